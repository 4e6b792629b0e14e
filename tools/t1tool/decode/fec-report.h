/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool decode says of an RS code, in the timeline and after it. */
#ifndef T1TOOL_FEC_REPORT_H
#define T1TOOL_FEC_REPORT_H

#include "receiver.h"

/* So many RS @frames between two positions. In them, @symbols were corrected of the
 * @most that can be.
 */
void fec_tell_corrected(struct receiver *receiver, u64 start, u64 end, unsigned int frames,
			unsigned int symbols, unsigned int most);
void fec_tell_uncorrectable(struct receiver *receiver, u64 start, u64 end, unsigned int frames);

void fec_print(FILE *file, const struct baset1_counters *counters);
void fec_json(struct json *json, const struct baset1_counters *counters);

#endif /* T1TOOL_FEC_REPORT_H */
