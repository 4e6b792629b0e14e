// SPDX-License-Identifier: GPL-2.0
#include "cli/message.h"
#include "fec-report.h"

/* Corrections are routine, so it takes a longer pause to part them than errors. */
#define CORRECTION_BURST_NS	(10 * ERROR_BURST_NS)

/* The worst case shows how much margin the FEC had left. */
void fec_tell_corrected(struct receiver *receiver, u64 start, u64 end, unsigned int frames,
			unsigned int symbols, unsigned int most)
{
	struct timeline *timeline = receiver->narrator.timeline;
	struct timeline_event *event = timeline_latest(timeline, TIMELINE_CORRECTED);
	u64 start_ns = receiver_ns(receiver, start);

	if (!event || start_ns > event->end_ns + CORRECTION_BURST_NS) {
		event = timeline_add(timeline, TIMELINE_CORRECTED, start_ns, 0, "");
		event->count = 0;
		receiver->worst_correction = 0;
	}
	event->count += frames;
	event->end_ns = receiver_ns(receiver, end);
	if (symbols > receiver->worst_correction) {
		receiver->worst_correction = symbols;
		timeline_describe(event, "at worst %u of the %u RS symbols that can be mended",
				  symbols, most);
	}
}

void fec_tell_uncorrectable(struct receiver *receiver, u64 start, u64 end, unsigned int frames)
{
	struct timeline_event *event;

	event = timeline_join(receiver->narrator.timeline, TIMELINE_UNCORRECTABLE,
			      receiver_ns(receiver, start), receiver_ns(receiver, end),
			      ERROR_BURST_NS, "");
	event->count += frames - 1;
}

void fec_print(FILE *file, const struct baset1_counters *counters)
{
	fprintf(file, "FEC:       %llu RS frame%s, %llu corrected (%llu RS symbol%s)",
		counters->rs_frames, plural(counters->rs_frames), counters->rs_corrected_frames,
		counters->rs_corrected_symbols, plural(counters->rs_corrected_symbols));
	fprintf(file, ", %llu uncorrectable", counters->rs_uncorrectable_frames);
	if (counters->invalid_blocks)
		fprintf(file, "; %llu invalid block%s", counters->invalid_blocks,
			plural(counters->invalid_blocks));
	fputc('\n', file);
}

void fec_json(struct json *json, const struct baset1_counters *counters)
{
	json_number(json, "rs_frames", counters->rs_frames);
	json_number(json, "rs_corrected_frames", counters->rs_corrected_frames);
	json_number(json, "rs_corrected_symbols", counters->rs_corrected_symbols);
	json_number(json, "rs_corrected_bits", counters->rs_corrected_bits);
	json_number(json, "rs_uncorrectable_frames", counters->rs_uncorrectable_frames);
	json_number(json, "invalid_blocks", counters->invalid_blocks);
}
