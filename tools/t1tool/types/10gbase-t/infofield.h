/* SPDX-License-Identifier: GPL-2.0 */
/* The InfoField that ends each training frame on pair A (55.4.2.5). */
#ifndef T1TOOL_T10G_INFOFIELD_H
#define T1TOOL_T10G_INFOFIELD_H

#include "line/infofield.h"
#include "pma.h"

#define T10G_INFOFIELD_OCTETS	16
#define T10G_INFOFIELD_BITS	(8 * T10G_INFOFIELD_OCTETS)
/* Octets 1 to 4. Every octet goes lowest bit first. */
#define T10G_DELIMITER		BASET1_DELIMITER
#define T10G_DELIMITER_BITS	32

/* The message field (55.4.2.5.6). */
#define T10G_TRANS_TO_PCS_TEST		BIT(0)
#define T10G_TRANS_TO_FINE_ADJUST	BIT(1)
#define T10G_COEFF_EXCHANGE		BIT(2)
#define T10G_TRANS_TO_COEFF_EXCH	BIT(3)
#define T10G_EN_SLAVE_TX		BIT(4)	/* timing_lock_OK, from a slave */
#define T10G_LOC_RCVR_STATUS		BIT(5)
#define T10G_TRANSITIONS \
	(T10G_TRANS_TO_COEFF_EXCH | T10G_TRANS_TO_FINE_ADJUST | T10G_TRANS_TO_PCS_TEST)

/* Coefficients travel in groups: 0 is pair A's first four, and 15 is pair D's last. */
#define T10G_GROUP_SIZE		4
#define T10G_GROUPS		16

/* A transmitter setting. */
struct t10g_setting {
	bool valid;
	u8 pbo;
};

/**
 * struct t10g_infofield - its fields; @message chooses among the three forms
 * @current: the sender's setting
 * @next: its setting from PMA_Coeff_Exch on
 * @requested: of its partner
 * @message: the message field
 * @snr_margin: from t10g_margin_code()
 * @transition_count: frames that follow before a transition that is announced
 * @group_received: the last, in a coefficient exchange
 * @group_sent: the one in @coefficients
 * @coefficients: in 64ths
 */
struct t10g_infofield {
	struct t10g_setting current;
	struct t10g_setting next;
	struct t10g_setting requested;
	u8 message;
	u8 snr_margin;
	u16 transition_count;
	u8 group_received;
	u8 group_sent;
	s8 coefficients[T10G_GROUP_SIZE];
};

/* Not a number is a margin that is unknown. */
u8 t10g_margin_code(double margin_db);
void t10g_infofield_pack(const struct t10g_infofield *info, u8 *octets);
/* Returns false, with no change, if @octets are damaged, or illegal from that @sender. */
bool t10g_infofield_unpack(const u8 *octets, enum baset1_role sender, struct t10g_infofield *info);

#endif /* T1TOOL_T10G_INFOFIELD_H */
