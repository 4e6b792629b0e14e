// SPDX-License-Identifier: GPL-2.0
/* The InfoField that ends each training frame on pair A, and the exchange that it carries. */
#include <math.h>

#include "pma.h"

/* The standard counts octets from 1. */
#define OCT(n)		((n) - 1)

#define SETTING_VALID	BIT(7)
#define SETTING_PBO	GENMASK(6, 4)

/* Octets 9 and 10, as one word. */
#define SNR_MARGIN	GENMASK(15, 12)
#define COUNT		GENMASK(9, 0)
#define RECEIVED	GENMASK(7, 4)
#define SENT		GENMASK(3, 0)

/* 55.4.2.5.7: half decibels, with 0 dB at 5. It rounds down, and so promises no more. */
u8 t10g_margin_code(double margin_db)
{
	return isnan(margin_db) ? 0 : fmin(fmax(floor(2 * margin_db) + 5, 1), 15);
}

static u8 pack_setting(struct t10g_setting setting)
{
	return setting.valid ? SETTING_VALID | FIELD_PREP(SETTING_PBO, setting.pbo) : 0;
}

static struct t10g_setting unpack_setting(u8 octet)
{
	bool valid = octet & SETTING_VALID;

	return (struct t10g_setting){ valid, valid ? FIELD_GET(SETTING_PBO, octet) : 0 };
}

/* 55.4.2.5.14 b: the pair and the group within it each count 1, 2, 3, 0. */
static u8 add_to_both(u8 group, u8 step)
{
	return (group / 4 + step) % 4 * 4 + (group + step) % 4;
}

void t10g_infofield_pack(const struct t10g_infofield *info, u8 *octets)
{
	u16 word = FIELD_PREP(SNR_MARGIN, info->snr_margin);

	memset(octets, 0, T10G_INFOFIELD_OCTETS);
	if (info->message & T10G_COEFF_EXCHANGE) {
		word |= FIELD_PREP(RECEIVED, add_to_both(info->group_received, 1)) |
			FIELD_PREP(SENT, add_to_both(info->group_sent, 1));
		memcpy(octets + OCT(11), info->coefficients, T10G_GROUP_SIZE);
	} else if (info->message & T10G_TRANSITIONS) {
		word |= FIELD_PREP(COUNT, info->transition_count);
	}
	octets[OCT(5)] = pack_setting(info->current);
	octets[OCT(6)] = pack_setting(info->next);
	octets[OCT(7)] = pack_setting(info->requested);
	octets[OCT(8)] = info->message;
	octets[OCT(9)] = word >> 8;
	octets[OCT(10)] = word;
	baset1_infofield_seal(octets, OCT(5), T10G_INFOFIELD_OCTETS);
}

/* Tables 55-4 and 55-5. */
static bool is_legal(u8 message, enum baset1_role sender)
{
	switch (message) {
	case 0:
	case T10G_EN_SLAVE_TX:
	case T10G_EN_SLAVE_TX | T10G_LOC_RCVR_STATUS:
	case T10G_EN_SLAVE_TX | T10G_TRANS_TO_COEFF_EXCH:
	case T10G_EN_SLAVE_TX | T10G_COEFF_EXCHANGE:
	case T10G_EN_SLAVE_TX | T10G_TRANS_TO_FINE_ADJUST:
	case T10G_EN_SLAVE_TX | T10G_LOC_RCVR_STATUS | T10G_TRANS_TO_PCS_TEST:
		return true;
	case T10G_LOC_RCVR_STATUS:
		return sender == BASET1_SLAVE;
	default:
		return false;
	}
}

bool t10g_infofield_unpack(const u8 *octets, enum baset1_role sender, struct t10g_infofield *info)
{
	u16 word = octets[OCT(9)] << 8 | octets[OCT(10)];

	if (!baset1_infofield_is_intact(octets, OCT(5), T10G_INFOFIELD_OCTETS) ||
	    !is_legal(octets[OCT(8)], sender))
		return false;

	*info = (struct t10g_infofield){
		.current = unpack_setting(octets[OCT(5)]),
		.next = unpack_setting(octets[OCT(6)]),
		.requested = unpack_setting(octets[OCT(7)]),
		.message = octets[OCT(8)],
		.snr_margin = FIELD_GET(SNR_MARGIN, word),
	};
	if (info->message & T10G_COEFF_EXCHANGE) {
		info->group_received = add_to_both(FIELD_GET(RECEIVED, word), 3);
		info->group_sent = add_to_both(FIELD_GET(SENT, word), 3);
		memcpy(info->coefficients, octets + OCT(11), T10G_GROUP_SIZE);
	} else if (info->message & T10G_TRANSITIONS) {
		info->transition_count = FIELD_GET(COUNT, word);
	}
	return true;
}

/* "Nothing yet" has the code of the last group. That is safe: the last is sent only
 * once the one before it has been acknowledged.
 */

void t10g_exchange_hear(struct t10g_exchange *exchange, const struct t10g_infofield *info)
{
	/* A partner that has finished sends no handshake, so this is its last acknowledgment. */
	if (info->message & T10G_TRANS_TO_FINE_ADJUST && exchange->acknowledged == T10G_GROUPS - 1)
		exchange->acknowledged++;
	if (!(info->message & T10G_COEFF_EXCHANGE))
		return;
	if (info->group_received == exchange->acknowledged)
		exchange->acknowledged++;
	if (info->group_sent == exchange->received)
		memcpy((s8 *)&exchange->thp_next + T10G_GROUP_SIZE * exchange->received++,
		       info->coefficients, T10G_GROUP_SIZE);
}

void t10g_exchange_say(const struct t10g_exchange *exchange, const struct t10g_thp *wanted,
		       struct t10g_infofield *info)
{
	info->message |= T10G_COEFF_EXCHANGE;
	info->group_received = (exchange->received + T10G_GROUPS - 1) % T10G_GROUPS;
	info->group_sent = min_t(unsigned int, exchange->acknowledged, T10G_GROUPS - 1);
	memcpy(info->coefficients, (const s8 *)wanted + T10G_GROUP_SIZE * info->group_sent,
	       T10G_GROUP_SIZE);
}
