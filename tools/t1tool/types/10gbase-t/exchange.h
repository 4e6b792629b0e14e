/* SPDX-License-Identifier: GPL-2.0 */
/* Exchange_THP_Coefficients: the handshake of 55.4.2.5.14. */
#ifndef T1TOOL_T10G_EXCHANGE_H
#define T1TOOL_T10G_EXCHANGE_H

#include "infofield.h"
#include "precoder.h"

/**
 * struct t10g_exchange - it starts as zeros
 * @acknowledged: how many of our groups the partner has
 * @received: how many of its groups we have
 * @thp_next: those
 */
struct t10g_exchange {
	unsigned int acknowledged;
	unsigned int received;
	struct t10g_thp thp_next;
};

void t10g_exchange_hear(struct t10g_exchange *exchange, const struct t10g_infofield *info);
void t10g_exchange_say(const struct t10g_exchange *exchange, const struct t10g_thp *wanted,
		       struct t10g_infofield *info);

/* coeff_exchange_done */
static inline bool t10g_exchange_done(const struct t10g_exchange *exchange)
{
	return exchange->acknowledged == T10G_GROUPS && exchange->received == T10G_GROUPS;
}

#endif /* T1TOOL_T10G_EXCHANGE_H */
