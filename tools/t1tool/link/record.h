/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool link saves of both ends: a record of two channels, and the frames that they sent. */
#ifndef T1TOOL_LINK_RECORD_H
#define T1TOOL_LINK_RECORD_H

#include "line/mac.h"
#include "link.h"

/* Returns NULL without --record. */
struct link_record *link_record_parse(const struct options *options,
				      const struct link_setup *setup);
/* Opens the files and rehearses the trial. Returns whether one of the files is standard output. */
bool link_record_open(struct link_record *record);
/* @run is as @end sent it, before the cable. */
void link_record_run(struct link_record *record, unsigned int end, const struct baset1_run *run);
/* @time is the line time of the frame's first octet. */
void link_record_frame(struct link_record *record, unsigned int end,
		       const struct baset1_tx_frame *frame, u64 time);
void link_record_close(struct link_record *record);
void link_record_text(const struct link_record *record, FILE *file);
void link_record_json(const struct link_record *record, struct json *json);
void link_record_commit(struct link_record *record);

#endif /* T1TOOL_LINK_RECORD_H */
