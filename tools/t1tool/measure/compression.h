/* SPDX-License-Identifier: GPL-2.0 */
/* How much power a gentle bend has taken from scrambled symbols. */
#ifndef T1TOOL_MEASURE_COMPRESSION_H
#define T1TOOL_MEASURE_COMPRESSION_H

#include "findings.h"
#include "trace.h"

/* Sets &findings.compression_db from the first window, and &findings.clipped if it is great. */
void compression_measure(struct findings *findings, const struct trace *trace);

#endif /* T1TOOL_MEASURE_COMPRESSION_H */
