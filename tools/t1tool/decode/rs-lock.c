// SPDX-License-Identifier: GPL-2.0
#include "rs-lock.h"

/* Corrections are routine, so only a longer pause than between errors starts a new event. */
#define CORRECTION_BURST_NS	(10 * ERROR_BURST_NS)

/* The worst case shows how much margin the FEC had left. */
void report_corrected(struct receiver *receiver, u64 start, u64 end, unsigned int frames,
		      unsigned int symbols, unsigned int most)
{
	struct timeline *timeline = receiver->events.timeline;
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
		timeline_describe(event, "at worst %u of the %u RS symbols that can be corrected",
				  symbols, most);
	}
}

void report_uncorrectable(struct receiver *receiver, u64 start, u64 end, unsigned int frames)
{
	struct timeline_event *event;

	event = timeline_join(receiver->events.timeline, TIMELINE_UNCORRECTABLE,
			      receiver_ns(receiver, start), receiver_ns(receiver, end),
			      ERROR_BURST_NS, "");
	event->count += frames - 1;
}

static void receive_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct rs_lock *rs = container_of(mac, struct rs_lock, mac);
	bool is_tail = rs->at_start && !frame_had_sfd(mac, frame);

	if (frame->verdict == BASET1_FRAME_GOOD ||
	    (!is_tail && !rs->at_edge && frame->time >= rs->whole_from))
		receiver_take_frame(rs->receiver, mac, frame);
	rs->at_start &= is_tail;
}

void rs_lock_init(struct rs_lock *rs, struct receiver *receiver, u32 octet_ticks)
{
	static const struct baset1_mac_ops mac_ops = { .receive = receive_frame };

	*rs = (struct rs_lock){ .receiver = receiver };
	baset1_mac_init(&rs->mac, &mac_ops, baset1_impl_find(NULL), octet_ticks);
}

void rs_lock_open(struct rs_lock *rs, const struct lock_record *record, enum timeline_kind kind,
		  u64 start, bool long_oam_frames)
{
	rs->record = receiver_add_lock(rs->receiver, record, kind, start);
	rs->receiver->has_fec = true;
	oam_watch_start(&rs->receiver->oam, long_oam_frames);
}

void rs_lock_add_bad(struct rs_lock *rs, u64 start, u64 end, unsigned int frames)
{
	report_uncorrectable(rs->receiver, start, end, frames);
	rs->receiver->counters.rs_frames += frames;
	rs->receiver->counters.rs_uncorrectable_frames += frames;
	rs->record->rs_frames += frames;
}

void rs_lock_lost(struct rs_lock *rs, bool certain)
{
	events_lock_lost(rs->receiver, rs->trailing ? "no good RS frame follows" : "", certain);
}
