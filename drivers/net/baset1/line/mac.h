/* SPDX-License-Identifier: GPL-2.0 */
/* The MAC converts between Ethernet frames and GMII octets: preamble, padding, FCS and gap. */
#ifndef BASET1_LINE_MAC_H
#define BASET1_LINE_MAC_H

#include "impl.h"

/* Frame lengths here leave out the FCS. */
#define BASET1_MIN_FRAME	60
#define BASET1_MAX_FRAME	10240
#define BASET1_FCS_LEN		4
#define BASET1_PREAMBLE		0x55
#define BASET1_PREAMBLE_LEN	8	/* with the SFD */
#define BASET1_GAP_LEN		12

/* The CRC of any frame together with its good FCS. */
#define BASET1_FCS_RESIDUE	0xdebb20e3

#define BASET1_GMII_OCTETS	450

enum baset1_gmii_kind {
	BASET1_GMII_DATA,
	BASET1_GMII_IDLE,
	BASET1_GMII_ERROR,
	BASET1_GMII_LPI,
	/* An octet of an invalid block, whose real kind is unknown. */
	BASET1_GMII_LOST,
};

/* A sequence of GMII transfers. @octet is valid only where @kind is data. */
struct baset1_gmii {
	u8 octet[BASET1_GMII_OCTETS];
	u8 kind[BASET1_GMII_OCTETS];
};

/**
 * struct baset1_tx_frame - a frame to send
 * @data: stays valid until the frame is reported sent
 * @len: at most %BASET1_MAX_FRAME, plus the FCS if it has one
 * @has_fcs: send the frame as it is, and add neither padding nor an FCS
 */
struct baset1_tx_frame {
	const u8 *data;
	u32 len;
	bool has_fcs;
};

enum baset1_verdict {
	BASET1_FRAME_GOOD,
	/* The frame touched an invalid block or an error code, or arrived during hi_rfer. */
	BASET1_FRAME_DAMAGED,
	BASET1_FRAME_BAD_PREAMBLE,
	BASET1_FRAME_RUNT,
	BASET1_FRAME_TOO_LONG,
	BASET1_FRAME_BAD_FCS,
	BASET1_VERDICTS
};

/**
 * struct baset1_rx_frame - a frame received, good or not
 * @data: what followed the SFD; valid during the callback
 * @len: without the FCS if the frame is good, else all that was kept
 * @time: line time of the first octet of @data
 * @verdict: the result of the MAC's checks; only a good frame may be passed on
 */
struct baset1_rx_frame {
	const u8 *data;
	u32 len;
	u64 time;
	enum baset1_verdict verdict;
};

struct baset1_mac;
struct baset1_observer;

/**
 * struct baset1_mac_ops - the MAC's client. These may run inside an FPU section.
 * @fetch: gives the next frame to send, if there is one
 * @placed: optional; the frame last fetched has its place on the line. @time is that of its
 *	first octet after the SFD, reckoned as for a frame that is received.
 * @sent: the frame last fetched has left, @whole or cut short
 * @receive: takes a frame
 */
struct baset1_mac_ops {
	bool (*fetch)(struct baset1_mac *mac, struct baset1_tx_frame *frame);
	void (*placed)(struct baset1_mac *mac, u64 time);
	void (*sent)(struct baset1_mac *mac, bool whole);
	void (*receive)(struct baset1_mac *mac, const struct baset1_rx_frame *frame);
};

enum baset1_mac_part {
	BASET1_MAC_IDLE,
	BASET1_MAC_PREAMBLE,
	BASET1_MAC_DATA,
	BASET1_MAC_TRAILER,
	BASET1_MAC_GAP,
};

struct baset1_mac_tx {
	struct baset1_tx_frame frame;
	const u8 *next;
	enum baset1_mac_part part;
	u32 left;
	u8 trailer[BASET1_MIN_FRAME + BASET1_FCS_LEN];
};

/**
 * struct baset1_mac_rx - the frame that is arriving
 * @start: line time of the frame's first octet
 * @len: octets seen, which stops at one more than @octets holds
 * @errored: the frame had an error code
 * @after_loss: the frame follows lost octets with no idle between, so may be a tail
 * @head_reported: the frame that ran into the lost octets has been reported
 * @refusing: hi_rfer is set, and no frame may pass (Figure 97-12)
 * @octets: the frame, from its preamble on
 */
struct baset1_mac_rx {
	u64 start;
	u32 len;
	bool errored;
	bool after_loss;
	bool head_reported;
	bool refusing;
	u8 octets[BASET1_PREAMBLE_LEN + BASET1_MAX_FRAME + BASET1_FCS_LEN];
};

/* A MAC, which its client embeds in its own structure. @octet_ticks is 0 on a line whose
 * octets are not evenly spaced; the PCS then gives the time of the first octet after the
 * SFD. @observer is optional: see observer.h. @run_start is the line time of the run that is
 * being made. While the MAC is @paused, it fetches no frame.
 */
struct baset1_mac {
	const struct baset1_mac_ops *ops;
	const struct baset1_impl *impl;
	struct baset1_observer *observer;
	u32 octet_ticks;
	u64 run_start;
	bool paused;
	struct baset1_mac_tx tx;
	struct baset1_mac_rx rx;
};

void baset1_mac_init(struct baset1_mac *mac, const struct baset1_mac_ops *ops,
		     const struct baset1_impl *impl, u32 octet_ticks);

bool baset1_mac_has_work(struct baset1_mac *mac);
bool baset1_mac_transmit(struct baset1_mac *mac, struct baset1_gmii *gmii, u32 count);
u32 baset1_mac_transmit_data(struct baset1_mac *mac, u8 *octets, u32 count);

void baset1_mac_receive(struct baset1_mac *mac, const struct baset1_gmii *gmii, u32 count,
			u64 time);
void baset1_mac_receive_data(struct baset1_mac *mac, const u8 *octets, u32 len, u64 time);
void baset1_mac_receive_word(struct baset1_mac *mac, u64 word, u32 len, u64 time);
void baset1_mac_receive_error(struct baset1_mac *mac);
void baset1_mac_receive_idle(struct baset1_mac *mac);
void baset1_mac_receive_loss(struct baset1_mac *mac);

void baset1_mac_abort_transmit(struct baset1_mac *mac);
void baset1_mac_abort(struct baset1_mac *mac);

u32 baset1_gmii_span(const struct baset1_gmii *gmii, u32 first, u32 count);

/* While @refusing, frames are still delimited, so that they can be counted. */
static inline void baset1_mac_refuse(struct baset1_mac *mac, bool refusing)
{
	mac->rx.refusing = refusing;
}

/* For a PCS that uses baset1_mac_transmit_data(): when the octet after the SFD goes out. */
static inline void baset1_mac_place(struct baset1_mac *mac, u64 time)
{
	if (mac->ops->placed)
		mac->ops->placed(mac, time);
}

/* Whether a frame, or the gap after it, is under way. */
static inline bool baset1_mac_sending(const struct baset1_mac *mac)
{
	return mac->tx.part != BASET1_MAC_IDLE;
}

/* Whether the next @count octets, and one more, all lie in the frame's own buffer. */
static inline bool baset1_mac_is_amid_data(const struct baset1_mac *mac, u32 count)
{
	return mac->tx.part == BASET1_MAC_DATA && mac->tx.left > count;
}

/* Take those @count octets where they lie. They are valid until the next call into the MAC. */
static inline const u8 *baset1_mac_take_data(struct baset1_mac *mac, u32 count)
{
	mac->tx.left -= count;
	mac->tx.next += count;
	return mac->tx.next - count;
}

#endif /* BASET1_LINE_MAC_H */
