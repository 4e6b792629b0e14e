/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool decode says at the end. */
#ifndef T1TOOL_DECODE_REPORT_H
#define T1TOOL_DECODE_REPORT_H

#include <stdio.h>

#include "command.h"
#include "receiver.h"

void decode_report(FILE *file, const struct options *options, const struct receiver *receiver,
		   u64 stray_bytes);

#endif /* T1TOOL_DECODE_REPORT_H */
