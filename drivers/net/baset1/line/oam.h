/* SPDX-License-Identifier: GPL-2.0 */
/* OAM (97.3.8): health, ping and a mailbox, in frames of twelve 9-bit symbols.
 *
 * Clause 202 takes its OAM frame from 149.3.9, whose text we do not have. A long frame
 * stands in for it: Clause 97's frame with four status octets before the CRC.
 */
#ifndef BASET1_LINE_OAM_H
#define BASET1_LINE_OAM_H

#include "status.h"

#define BASET1_OAM_SYMBOLS	12
#define BASET1_OAM_OCTETS	8
#define BASET1_OAM_STATUS_OCTETS 4
#define BASET1_OAM_LONG_SYMBOLS	(BASET1_OAM_SYMBOLS + BASET1_OAM_STATUS_OCTETS)
/* Stands for an OAM symbol whose RS frame was uncorrectable. */
#define BASET1_OAM_LOST		0xffff

enum baset1_health {
	BASET1_HEALTH_FAILING,
	BASET1_HEALTH_LEAVE_LPI,
	BASET1_HEALTH_MARGINAL,
	BASET1_HEALTH_GOOD,
};

struct baset1_oam_message {
	u8 number;
	u8 octets[BASET1_OAM_OCTETS];
};

struct baset1_oam_frame {
	u8 health;
	bool ping_tx;
	bool ping_rx;
	/* TC10's signals, and that the sender has TC10 on. */
	bool lps;
	bool wur;
	bool can_sleep;
	bool valid;
	bool toggle;
	bool ack;
	bool tog_ack;
	struct baset1_oam_message message;
	/* Only a long frame has status octets. */
	u8 status[BASET1_OAM_STATUS_OCTETS];
};

/**
 * struct baset1_oam - the OAM state of both directions; zero it to start
 * @long_frames: the PHY type uses frames of %BASET1_OAM_LONG_SYMBOLS
 * @outbox: the next message to send
 * @outbox_full: set by management; cleared when the message is taken for sending
 * @next_toggle: the toggle that the message in @outbox will carry
 * @acked: set by an acknowledgment, for management to clear
 * @acked_toggle: the toggle of the message that was acknowledged
 * @inbox: the last message stored; @sent.tog_ack is its toggle
 * @inbox_full: set when a message is stored; cleared by management
 * @expected_toggle: the toggle of the next new message
 * @sent: what our frames say. The client keeps its health, ping_tx, TC10 bits and status.
 * @heard: the partner's last good frame
 * @tx_index: index of the next symbol to send
 * @rx_index: index of the next symbol to arrive
 * @tx_symbols: the frame that is leaving
 * @rx_symbols: the frame that is arriving
 */
struct baset1_oam {
	bool long_frames;
	struct baset1_oam_message outbox;
	bool outbox_full;
	bool next_toggle;
	bool acked;
	bool acked_toggle;
	struct baset1_oam_message inbox;
	bool inbox_full;
	bool expected_toggle;
	struct baset1_oam_frame sent;
	struct baset1_oam_frame heard;
	u8 tx_index;
	u8 rx_index;
	u16 tx_symbols[BASET1_OAM_LONG_SYMBOLS];
	u16 rx_symbols[BASET1_OAM_LONG_SYMBOLS];
};

void baset1_oam_pack(const struct baset1_oam_frame *frame, u16 *symbols);
bool baset1_oam_unpack(const u16 *symbols, struct baset1_oam_frame *frame);

void baset1_oam_next_frame(struct baset1_oam *oam, bool link, struct baset1_counters *counters);
void baset1_oam_next_health_frame(struct baset1_oam *oam);
bool baset1_oam_receive(struct baset1_oam *oam, u16 symbol, struct baset1_counters *counters);
bool baset1_oam_overhear(struct baset1_oam *oam, u16 symbol);

static inline unsigned int baset1_oam_length(const struct baset1_oam *oam)
{
	return oam->long_frames ? BASET1_OAM_LONG_SYMBOLS : BASET1_OAM_SYMBOLS;
}

/* Reset OAM when training starts over before a link was up. The outbox keeps its message. */
static inline void baset1_oam_restart(struct baset1_oam *oam)
{
	oam->heard = (struct baset1_oam_frame){};
	oam->sent.ack = false;
	oam->tx_index = 0;
	oam->rx_index = 0;
	memset(oam->tx_symbols, 0, sizeof(oam->tx_symbols));
}

/* Whether the next symbol starts a frame. If so the caller makes one, or else zeros are sent. */
static inline bool baset1_oam_frame_due(const struct baset1_oam *oam)
{
	return !oam->tx_index;
}

static inline u16 baset1_oam_transmit(struct baset1_oam *oam)
{
	u16 symbol = oam->tx_symbols[oam->tx_index++];

	if (oam->tx_index == baset1_oam_length(oam))
		oam->tx_index = 0;
	return symbol;
}

/* Whether a message or a ping of ours still awaits its answer. */
static inline bool baset1_oam_waiting(const struct baset1_oam *oam)
{
	return oam->outbox_full || oam->sent.valid || oam->sent.ping_tx != oam->heard.ping_rx;
}

#endif /* BASET1_LINE_OAM_H */
