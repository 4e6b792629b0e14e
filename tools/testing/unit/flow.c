// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdio.h>

#include "flow.h"

#define CONTENTS	4093
#define MEAN_TRAIN	8
/* Longer than the LPI timer, so that a link with EEE sleeps. */
#define LONGEST_PAUSE		BASET1_US(400)
/* A gap in the OAM symbols shows within two OAM frames, of a symbol in each LPI cycle. */
#define OAM_NOTICES	(2 * BASET1_OAM_SYMBOLS * BASET1_NS(86400))

struct flow flows[BASET1_ROLES];

static u8 pool[CONTENTS + BASET1_MAX_FRAME];

static __printf(2, 3) void report_error(struct flow *flow, const char *format, ...)
{
	va_list arguments;

	if (*flow->error)
		return;
	va_start(arguments, format);
	vsnprintf(flow->error, sizeof(flow->error), format, arguments);
	va_end(arguments);
}

static struct flow *sent_by(const struct baset1_mac *mac)
{
	return &flows[mac == &flows[1].from->mac];
}

static struct flow_entry *entry_of(struct flow *flow, u32 number)
{
	return &flow->entries[number % FLOW_FRAMES];
}

/* What follows a frame's number. It differs between the directions. */
static const u8 *contents(const struct flow *flow, u32 number)
{
	return pool + (2 * number + (flow - flows)) % CONTENTS;
}

static u32 draw_len(struct t1_random *random)
{
	static const u32 longest[] = { BASET1_MIN_FRAME, 128, 512, 1518, 1518, 1518 };
	u32 choice = t1_random_range(random, 0, 16 * ARRAY_SIZE(longest));

	return t1_random_range(random, BASET1_MIN_FRAME,
			       choice ? longest[choice % ARRAY_SIZE(longest)] : BASET1_MAX_FRAME);
}

static bool fetch(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	struct flow *flow = sent_by(mac);
	u32 number = flow->fetched;

	if (flow->from->now < flow->pause_until)
		return false;
	if (number - flow->settled == FLOW_FRAMES)
		report_error(flow, "the flow is full");

	frame->data = flow->frame;
	frame->len = draw_len(&flow->random);
	put_unaligned_le32(number, flow->frame);
	memcpy(flow->frame + sizeof(number), contents(flow, number),
	       frame->len - sizeof(number));
	*entry_of(flow, flow->fetched++) = (struct flow_entry){
		.start = flow->from->now,
		.len = frame->len,
	};
	return true;
}

/* Above a gigabit the pauses shrink, so that as much of the line is busy. */
static u32 draw_pause(struct flow *flow)
{
	u32 speed = max(baset1_port_tx_speed(flow->from), 1000U);

	return t1_random_range(&flow->random, 0, LONGEST_PAUSE * 1000 / speed);
}

static void sent(struct baset1_mac *mac, bool whole)
{
	struct flow *flow = sent_by(mac);
	struct flow_entry *entry = entry_of(flow, flow->fetched - 1);
	u64 now = flow->from->now;

	entry->end = now;
	if (!whole)
		entry->state = FLOW_CUT_SHORT;
	if (!t1_random_range(&flow->random, 0, MEAN_TRAIN - 1))
		flow->pause_until = now + draw_pause(flow);
}

static void receive(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct flow *flow = &flows[mac == &flows[1].to->mac];
	u32 number = get_unaligned_le32(frame->data);
	struct flow_entry *entry = entry_of(flow, number);

	if (frame->verdict != BASET1_FRAME_GOOD) {
		flow->last_count = flow->to->heard;
	} else if (number < flow->awaited) {
		report_error(flow, "frame %u arrived after frame %u", number, flow->awaited - 1);
	} else if (number >= flow->fetched || frame->len != entry->len ||
		   memcmp(frame->data + sizeof(number), contents(flow, number),
			  frame->len - sizeof(number))) {
		report_error(flow, "frame %u arrived changed", number);
	} else if (number < flow->settled || entry->state == FLOW_CUT_SHORT) {
		report_error(flow, "frame %u arrived after it was given up", number);
	} else {
		entry->state = FLOW_ARRIVED;
		flow->awaited = number + 1;
	}
}

static const struct baset1_mac_ops flow_ops = {
	.fetch		= fetch,
	.sent		= sent,
	.receive	= receive,
};

/* Become the MAC client of both ends. */
void flows_open(struct t1_cable *cable, u64 before, u64 after)
{
	draw_bytes(pool, sizeof(pool));
	for (enum baset1_role end = 0; end < BASET1_ROLES; end++) {
		struct flow *flow = &flows[end];

		memset(flow, 0, offsetof(struct flow, frame));
		flow->random.state = t1_random_u32(&rng);
		flow->from = t1_port(cable, end);
		flow->to = t1_port(cable, baset1_partner(end));
		flow->before = before;
		flow->after = after;
		flow->from->mac.ops = &flow_ops;
	}
}

/* The sum of the counters of ethtool -S that say that something could not be received. */
static u64 error_counts(const struct baset1_counters *counters)
{
	return counters->rs_uncorrectable_frames + counters->invalid_blocks + counters->bad_ssds +
	       counters->bad_esds + counters->jabbers + counters->block_lock_losses +
	       counters->link_losses;
}

static void settle(struct flow *flow, const struct flow_entry *entry)
{
	flow->totals.sent++;
	if (entry->state == FLOW_ARRIVED) {
		flow->last_arrival = entry->start;
		return;
	}

	flow->totals.lost++;
	flow->last_loss = entry->end;
	if (entry->state == FLOW_CUT_SHORT || flow->last_count + flow->before >= entry->start)
		return;
	if (flow->last_hidden + flow->before < entry->start)
		report_error(flow,
			     "frame %u, sent at %llu us, was lost with no count since %llu us",
			     flow->settled, entry->start / BASET1_US(1),
			     flow->last_count / BASET1_US(1));
	else if (flow->last_lpi_count >= entry->start)
		flow->totals.late++;
	else
		flow->uncounted++;
}

/* A cut keeps @run from a receiver that sleeps, and so expects silence. */
void flow_hide(struct flow *flow, const struct baset1_run *run)
{
	flow->last_hidden = baset1_run_end(run);
	flow->hidden += flow->last_hidden - run->start;
}

/* Each hidden RS frame takes an OAM symbol with it. Only twelve of them leave no gap. */
static void check_hidden(struct flow *flow, u64 clock)
{
	const struct baset1_counters *counters = &flow->to->counters;
	u64 counts = counters->oam_bad_frames + counters->rx_lpi_bad_refreshes;

	if (counts != flow->lpi_counts || !flow->to->status.link) {
		flow->lpi_counts = counts;
		flow->last_lpi_count = clock;
		flow->totals.late += flow->uncounted;
	} else if (clock < flow->last_hidden + OAM_NOTICES) {
		return;
	} else if (flow->hidden > (BASET1_OAM_SYMBOLS - 1) * T1_FRAME_TICKS &&
		   flow->hidden < (BASET1_OAM_SYMBOLS + 1) * T1_FRAME_TICKS) {
		flow->totals.unseen += flow->uncounted;
	} else if (flow->uncounted) {
		report_error(flow, "%u frames were lost in LPI by %llu us, and OAM counted nothing",
			     flow->uncounted, flow->last_hidden / BASET1_US(1));
	}
	flow->uncounted = 0;
	flow->hidden = 0;
}

/* The mailbox loses a message only together with its link. */
static void take_message(struct flow *flow, const struct baset1_oam_message *message)
{
	u32 number = get_unaligned_le32(message->octets);
	u32 link = get_unaligned_le16(message->octets + 4);

	if (number > flow->messages_sent || message->number != number % 16 ||
	    memcmp(message->octets + 6, contents(flow, number), 2))
		report_error(flow, "OAM message %u arrived changed", number);
	else if (number <= flow->last_message ||
		 (link == flow->last_message_link && number != flow->last_message + 1))
		report_error(flow, "OAM message %u arrived after %u", number, flow->last_message);
	flow->last_message = number;
	flow->last_message_link = link;
	flow->totals.messages++;
}

static void exchange_messages(struct flow *flow)
{
	struct baset1_oam *out = &flow->from->oam, *in = &flow->to->oam;

	if (in->inbox_full)
		take_message(flow, &in->inbox);
	in->inbox_full = false;

	if (out->outbox_full || !flow->from->status.link || !baset1_port_has_oam(flow->from))
		return;
	out->outbox.number = ++flow->messages_sent % 16;
	put_unaligned_le32(flow->messages_sent, out->outbox.octets);
	put_unaligned_le16(flow->from->counters.link_losses + 1, out->outbox.octets + 4);
	memcpy(out->outbox.octets + 6, contents(flow, flow->messages_sent), 2);
	out->outbox_full = true;
}

/* After each step of the cable: settle the outcome of each frame whose window has closed. */
void flow_check(struct flow *flow, u64 clock)
{
	u64 counts = error_counts(&flow->to->counters);

	if (counts != flow->counts || !flow->to->status.link)
		flow->last_count = clock;
	flow->counts = counts;
	check_hidden(flow, clock);

	for (; flow->settled < flow->fetched; flow->settled++) {
		const struct flow_entry *entry = entry_of(flow, flow->settled);

		if (!entry->end ||
		    (entry->state == FLOW_UNDER_WAY && clock < entry->end + flow->after))
			break;
		settle(flow, entry);
	}
	exchange_messages(flow);
}
