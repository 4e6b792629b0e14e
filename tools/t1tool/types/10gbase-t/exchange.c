// SPDX-License-Identifier: GPL-2.0
/* "Nothing yet" has the code of the last group. That is safe: the last is sent only
 * once the one before it has been acknowledged.
 */
#include "exchange.h"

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
