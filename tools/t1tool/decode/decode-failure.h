/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool decode says when it has found nothing. */
#ifndef T1TOOL_DECODE_FAILURE_H
#define T1TOOL_DECODE_FAILURE_H

#include "decode-report.h"

/* Returns only if there was a signal. */
void decode_check(const struct findings *findings);

#endif /* T1TOOL_DECODE_FAILURE_H */
