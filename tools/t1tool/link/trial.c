// SPDX-License-Identifier: GPL-2.0
/* One trial: two ports of the line code start up on a cable, and send frames both ways.
 *
 *    traffic --> port --> channel --> port --------> check
 *                 |          `-> record`--> uncorrected --> check
 *                 `--> states, tap
 *
 * The other direction is the same. The clock is where the receivers are, and each
 * transmitter works ahead of it by the latency.
 */
#include <math.h>

#include "io/output.h"
#include "link.h"
#include "port/diagnosis.h"
#include "record.h"
#include "traffic.h"

/* The clock's step: half of the turnaround that Clause 98 allows. */
#define STEP		(BASET1_AN_TURNAROUND / 2)
/* The soft PCS's default. */
#define LPI_TIMER	BASET1_US(100)
#define TAP_PIECE	4096

/* Long enough for the last frame to arrive or, with EEE, for some cycles of LPI. */
#define REST		BASET1_US(20)
#define REST_WITH_EEE	BASET1_US(500)
/* Long enough to show the state in which TC10 has left the line. */
#define REST_AFTER_TC10	BASET1_US(500)
/* Some links stay up, and send nothing, while their ends train again. */
#define STALL_LIMIT	BASET1_US(50000)

/**
 * struct pair_end - one end of the cable
 * @setup: of the trial
 * @index: 0 for A, 1 for B
 * @port: the line code
 * @timeline: of the port's states
 * @state: the name of the present state
 * @event: the present state in @timeline
 * @signal: the TC10 signal of the port's last run
 * @link: the port had a link after its last run
 * @outgoing: the frames that the port sends
 * @placed: the time of the frame that is leaving
 * @pause_end: no frame is fetched before this time
 * @pauses: draws the pauses
 * @incoming: the channel from the other end
 * @check: of the frames that the port receives
 * @uncorrected: the same check, before the FEC
 * @turn: the last signal that the port has sent without a pause
 * @first_busy: the start of the turn in which it sent its first frame
 * @last_busy: the start of the turn in which it sent its last frame
 */
struct pair_end {
	const struct link_setup *setup;
	unsigned int index;
	struct baset1_port port;
	struct timeline *timeline;
	const char *state;
	struct timeline_event *event;
	enum baset1_tc10_signal signal;
	bool link;
	struct traffic outgoing;
	u64 placed;
	u64 pause_end;
	struct random pauses;
	struct baset1_channel incoming;
	struct traffic_check check;
	struct uncorrected uncorrected;
	struct baset1_turn turn;
	u64 first_busy;
	u64 last_busy;
};

/* @sleep_ns and @wake_ns are the requests that A has yet to make. @tc10 takes their outcome.
 * @earlier_wake_ups are B's before A's request: A also wakes a partner that falls asleep alone.
 */
struct pair {
	const struct link_setup *setup;
	u64 clock;
	u64 sleep_ns;
	u64 wake_ns;
	u64 earlier_wake_ups;
	struct link_tc10 *tc10;
	struct pair_end ends[LINK_ENDS];
};

static struct pair_end *end_of(struct baset1_mac *mac)
{
	return container_of(mac, struct pair_end, port.mac);
}

static bool fetch_frame(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	struct pair_end *end = end_of(mac);

	if (end->port.now < end->pause_end)
		return false;
	if (!end->outgoing.fetched)
		end->first_busy = end->turn.start;
	return traffic_fetch(&end->outgoing, frame);
}

static void frame_placed(struct baset1_mac *mac, u64 time)
{
	end_of(mac)->placed = time;
}

static void frame_sent(struct baset1_mac *mac, bool whole)
{
	struct pair_end *end = end_of(mac);
	const struct link_setup *setup = end->setup;

	end->outgoing.sent += whole;
	end->last_busy = end->turn.start;
	if (setup->pause_us)
		end->pause_end = end->port.now +
				 random_uniform(&end->pauses) * BASET1_US(setup->pause_us);
	if (setup->record && whole)
		link_record_frame(setup->record, end->index, &mac->tx.frame, end->placed);
}

static void take_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	traffic_check(&end_of(mac)->check, frame);
}

static const struct baset1_mac_ops mac_ops = {
	.fetch		= fetch_frame,
	.placed		= frame_placed,
	.sent		= frame_sent,
	.receive	= take_frame,
};

static void receive_run(struct baset1_channel *channel, const struct baset1_run *run)
{
	baset1_port_receive(&container_of(channel, struct pair_end, incoming)->port, run);
}

static u32 length_cm(const struct link_setup *setup)
{
	return lround(100 * setup->length);
}

/* What the cable takes off the SNR of symbols of that @period. */
double link_loss_db(const struct link_setup *setup, u32 period)
{
	return (double)baset1_cable_loss_mdb(length_cm(setup), period) / BASET1_MDB_PER_DB;
}

static void start_noise(struct pair *pair)
{
	const struct link_setup *setup = pair->setup;
	u32 snr_mdb = lround(setup->snr_db * BASET1_MDB_PER_DB);

	for (unsigned int i = 0; i < LINK_ENDS; i++)
		if (setup->frames[!i])
			pair->ends[i].incoming.settings.snr_mdb = snr_mdb;
}

static void start_channel(struct baset1_channel *channel, const struct link_setup *setup,
			  unsigned int sender)
{
	baset1_channel_init(channel, receive_run);
	baset1_channel_seed(channel, setup->seed, sender);
	channel->settings.length_cm = length_cm(setup);
	channel->settings.delay = baset1_cable_delay(length_cm(setup));
	channel->settings.reversed = setup->reversed;
}

static void start_port(struct baset1_port *port, const struct link_setup *setup, unsigned int end,
		       u32 entropy)
{
	const struct phy_type *type = setup->type;
	enum baset1_role role = setup->roles[end];
	struct baset1_config config = {
		.role = role,
		.entropy = entropy,
		.advertised = { .eee = setup->eee, .oam = true },
		.autoneg = setup->autoneg,
		.base_page = BASET1_PAGE_IEEE_802_3 | type->line->ability |
			     (role == BASET1_MASTER ? BASET1_PAGE_MASTER : 0) |
			     (setup->force_roles ? BASET1_PAGE_FORCE_ROLE : 0),
	};

	if (link_ops(setup)->configure)
		link_ops(setup)->configure(&config, end);
	baset1_port_init(port, type->line, &mac_ops, baset1_impl_find(NULL));
	port->controls.tx_lpi = setup->eee;
	port->controls.tx_lpi_timer = LPI_TIMER;
	port->controls.tc10 = link_has_tc10(setup);
	baset1_port_start(port, &config);
}

/* Start both ports, which will write the timelines of @result. */
static struct pair *pair_new(const struct link_setup *setup, struct link_result *result)
{
	struct pair *pair = calloc(1, sizeof(*pair));
	struct random random;

	if (!pair)
		die_errno("link");
	pair->setup = setup;
	pair->sleep_ns = setup->sleep_ns;
	pair->wake_ns = setup->wake_ns;
	pair->tc10 = &result->tc10;
	result->tc10 = (struct link_tc10){
		.asleep_ns = LINK_NEVER, .woken_ns = LINK_NEVER, .up_again_ns = LINK_NEVER
	};
	random_seed(&random, setup->seed, RANDOM_ERRORS);
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		struct pair_end *end = &pair->ends[i];

		end->setup = setup;
		end->index = i;
		random_seed(&end->pauses, link_end_seed(setup, i), RANDOM_PAUSES);
		traffic_init(&end->outgoing, i, setup->size - BASET1_FCS_LEN, &random);
		end->check.traffic = &pair->ends[!i].outgoing;
		end->timeline = &result->ends[i].timeline;
		start_channel(&end->incoming, setup, !i);
		/* Skip a number. Which one the port gets decides what a --seed sends. */
		random_next(&random);
		start_port(&end->port, setup, i, random_next(&random));
	}
	return pair;
}

static void pair_free(struct pair *pair)
{
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		struct baset1_channel *channel = &pair->ends[i].incoming;

		baset1_channel_drop_queue(channel);
		while (channel->spares)
			free(baset1_channel_take_spare(channel));
	}
	free(pair);
}

static const char *state_name(const struct baset1_port *port, const struct baset1_run *run)
{
	if (port->stage && port->stage->substate)
		return port->stage->substate(port, run);
	return port->status.tx_lpi ? "LPI" : port->state_name;
}

/* @run is the state's first. */
static enum timeline_kind state_kind(const struct baset1_port *port, const struct baset1_run *run)
{
	if (port->state == BASET1_PORT_SLEEP)
		return TIMELINE_SLEEP;
	if (port->state == BASET1_PORT_WAKE_UP_PULSE)
		return TIMELINE_WUP;

	switch (port->state_kind) {
	case BASET1_STATE_SILENT:
		return TIMELINE_SILENCE;
	case BASET1_STATE_AUTONEG:
		return TIMELINE_PAGES;
	case BASET1_STATE_HANDSHAKE:
		return run->alphabet == BASET1_SILENCE ? TIMELINE_SILENCE : TIMELINE_SEND_S;
	case BASET1_STATE_TRAINING:
		return TIMELINE_TRAINING;
	default:
		return port->status.tx_lpi ? TIMELINE_LPI : TIMELINE_DATA;
	}
}

/* Call this after each @run that the port sends. */
static void note_state(struct pair_end *end, const struct baset1_run *run)
{
	const struct baset1_port *port = &end->port;
	u64 start_ns = run->start / BASET1_TICKS_PER_NS;
	const char *name = state_name(port, run);

	if (!end->state || strcmp(name, end->state)) {
		end->state = name;
		end->event = timeline_add(end->timeline, state_kind(port, run), start_ns, start_ns,
					  name);
	} else if (end->event->kind == TIMELINE_SEND_S) {
		end->event->count += run->alphabet != BASET1_SILENCE;
	}
	end->event->end_ns = baset1_run_end(run) / BASET1_TICKS_PER_NS;

	if (port->status.link != end->link) {
		end->link = port->status.link;
		timeline_add(end->timeline, TIMELINE_LINK, start_ns, start_ns,
			     end->link ? "link up" : "link down");
	}
}

static void note_signal(struct pair_end *end, const struct baset1_run *run)
{
	enum baset1_tc10_signal signal = end->port.tc10.sending;
	enum timeline_kind kind = timeline_kind_of_signal(signal);

	if (signal && signal != end->signal)
		timeline_add(end->timeline, kind, run->start / BASET1_TICKS_PER_NS, 0,
			     timeline_kind_name(kind));
	if (signal)
		timeline_latest(end->timeline, kind)->end_ns = end->event->end_ns;
	end->signal = signal;
}

/* A port holds one request at a time. */
static void request_if_due(struct baset1_port *port, u64 *ns, enum baset1_tc10_request request)
{
	if (port->now / BASET1_TICKS_PER_NS < *ns || port->tc10.request)
		return;
	baset1_tc10_request(port, request);
	*ns = LINK_NEVER;
}

static void write_symbols(const struct link_setup *setup, struct baset1_run rest)
{
	u32 times = setup->tap_period ? rest.period / setup->tap_period : 1;
	s8 levels[TAP_PIECE];

	while (rest.count) {
		struct baset1_run piece = rest;

		piece.count = min_t(u32, rest.count, TAP_PIECE / times);
		baset1_run_unpack_repeated(&piece, times, levels);
		output_write(setup->tap, levels, piece.count * times);
		baset1_run_skip(&rest, piece.count);
	}
}

static void send_run(struct baset1_channel *channel, const struct baset1_run *run)
{
	if (!channel->spares) {
		struct baset1_span *span = calloc(1, sizeof(*span));

		if (!span)
			die_errno("link");
		baset1_channel_add_spare(channel, span);
	}
	baset1_channel_send(channel, run);
}

/* As on the virtual cable, a port has no latency while it negotiates. */
static void transmit(struct pair *pair, unsigned int index)
{
	const struct link_setup *setup = pair->setup;
	struct pair_end *end = &pair->ends[index];
	struct baset1_port *port = &end->port;
	u64 until = pair->clock + (baset1_port_negotiates(port) ? 0 : BASET1_US(setup->latency_us));

	while (port->now < until) {
		struct baset1_run run;

		if (!index) {
			request_if_due(port, &pair->sleep_ns, BASET1_TC10_REQUEST_SLEEP);
			request_if_due(port, &pair->wake_ns, BASET1_TC10_REQUEST_WAKE);
		}
		baset1_port_transmit(port, &run, until);
		note_state(end, &run);
		note_signal(end, &run);
		if (setup->tap && setup->tapped_end == index)
			write_symbols(setup, run);
		if (run.alphabet != BASET1_SILENCE)
			baset1_turn_add(&end->turn, &run);
		send_run(&pair->ends[!index].incoming, &run);
	}
}

static bool both_linked(const struct pair *pair)
{
	return pair->ends[0].port.status.link && pair->ends[1].port.status.link;
}

static bool both_in(const struct pair *pair, enum baset1_tc10_state state)
{
	return pair->ends[0].port.tc10.state == state && pair->ends[1].port.tc10.state == state;
}

static void note_first(u64 *ns, bool happens, const struct baset1_port *port)
{
	if (happens && *ns == LINK_NEVER)
		*ns = port->now / BASET1_TICKS_PER_NS;
}

static bool has_slept(const struct pair *pair)
{
	return pair->ends[0].port.last_loss == BASET1_REASON_SLEEP ||
	       pair->ends[1].port.last_loss == BASET1_REASON_SLEEP;
}

static void note_tc10(struct pair *pair)
{
	const struct baset1_port *a = &pair->ends[0].port, *b = &pair->ends[1].port;
	struct link_tc10 *tc10 = pair->tc10;

	tc10->ends_asleep = both_in(pair, BASET1_TC10_SLEEP);
	tc10->failure = tc10->failure ?: a->tc10.failure;
	if (a->tc10.wake_reason != BASET1_WAKE_LOCAL && !tc10->wake_signal)
		pair->earlier_wake_ups = b->counters.wake_ups;
	else
		tc10->wake_signal = a->counters.tx_wur ? "WUR" : "WUP";
	note_first(&tc10->asleep_ns, tc10->ends_asleep, a);
	note_first(&tc10->woken_ns, b->counters.wake_ups > pair->earlier_wake_ups, b);
	note_first(&tc10->up_again_ns, has_slept(pair) && both_linked(pair), a);
}

static void pair_step(struct pair *pair)
{
	struct pair_end *ends = pair->ends;
	struct baset1_run run;

	pair->clock += STEP;
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		transmit(pair, i);
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		baset1_channel_note_turns(&ends[i].incoming, &ends[!i].incoming, pair->clock);
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		while (baset1_channel_next(&ends[i].incoming, pair->clock, true, &run)) {
			/* Unlike the transmitters, the two channels keep in step. */
			if (pair->setup->record)
				link_record_run(pair->setup->record, !i, &run);
			baset1_channel_deliver(&ends[i].incoming, &run);
		}
	}
	if (link_has_tc10(pair->setup))
		note_tc10(pair);
}

static u64 frames_sent(const struct pair *pair)
{
	return (u64)pair->ends[0].outgoing.sent + pair->ends[1].outgoing.sent;
}

static bool start_up(struct pair *pair)
{
	while (!both_linked(pair) && pair->clock < LINK_START_UP_LIMIT)
		pair_step(pair);
	return both_linked(pair);
}

static void rest(struct pair *pair)
{
	const struct link_setup *setup = pair->setup;
	u64 until = pair->clock + BASET1_US(setup->latency_us) +
		    (setup->eee ? REST_WITH_EEE : REST);

	while (pair->clock < until)
		pair_step(pair);
}

static bool has_requests_left(const struct pair *pair)
{
	return pair->sleep_ns != LINK_NEVER || pair->wake_ns != LINK_NEVER;
}

/* Whether the ends stay as they are, asleep or linked, until the next request. */
static bool is_settled(const struct pair *pair)
{
	const struct baset1_tc10 *a = &pair->ends[0].port.tc10;

	return both_in(pair, BASET1_TC10_SLEEP) ||
	       (both_in(pair, BASET1_TC10_NORMAL) && both_linked(pair) && !a->sending);
}

/* Goes on until A has made all its requests, and the ends have acted on them. */
static void finish_requests(struct pair *pair)
{
	u64 last_request = pair->clock, answered;

	while (has_requests_left(pair) || pair->ends[0].port.tc10.request) {
		pair_step(pair);
		last_request = pair->clock;
		if (!pair->setup->carry_on(frames_sent(pair))) {
			pair->sleep_ns = LINK_NEVER;
			pair->wake_ns = LINK_NEVER;
		}
	}
	do {
		answered = pair->clock + 2 * BASET1_US(pair->setup->latency_us) + REST_AFTER_TC10;
		while (pair->clock < answered)
			pair_step(pair);
	} while (!is_settled(pair) && pair->clock - last_request < LINK_START_UP_LIMIT);
}

static bool has_frames_left(const struct pair_end *end)
{
	return end->outgoing.sent < end->outgoing.limit;
}

/* Returns false if the link fails, stalls or sleeps for good first. */
static bool send_frames(struct pair *pair)
{
	struct pair_end *a = &pair->ends[0], *b = &pair->ends[1];
	u64 sent = 0, moved = pair->clock;

	a->outgoing.limit = pair->setup->frames[0];
	b->outgoing.limit = pair->setup->frames[1];
	while (has_frames_left(a) || has_frames_left(b)) {
		if (!both_linked(pair) && has_slept(pair) &&
		    pair->tc10->up_again_ns == LINK_NEVER) {
			finish_requests(pair);
			moved = pair->clock;
		}
		if (!both_linked(pair) || pair->clock - moved > STALL_LIMIT)
			return false;
		pair_step(pair);
		if (frames_sent(pair) == sent)
			continue;
		sent = frames_sent(pair);
		moved = pair->clock;
		if (!pair->setup->carry_on(sent)) {
			a->outgoing.limit = a->outgoing.fetched;
			b->outgoing.limit = b->outgoing.fetched;
		}
	}
	return true;
}

/* What start-up counted is no part of the result. */
static void start_counting(struct pair *pair)
{
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		struct pair_end *end = &pair->ends[i];

		end->incoming.symbols = 0;
		end->incoming.errors = 0;
		if (pair->setup->fec && pair->setup->frames[!i])
			uncorrected_start(&end->uncorrected, &end->port, end->check.traffic);
	}
}

static void count(struct link_counts *counts, const struct pair_end *from,
		  const struct pair_end *to, const struct baset1_counters *before)
{
	const struct traffic_check *raw = &to->uncorrected.check;
	const struct baset1_counters *now = &to->port.counters;

	*counts = (struct link_counts){
		.sent = from->outgoing.sent,
		.arrived = to->check.arrived,
		.arrived_before_fec = raw->traffic ? raw->arrived : to->check.arrived,
		.wrong = to->check.wrong,
		.symbols = to->incoming.symbols,
		.symbol_errors = to->incoming.errors,
		.rs_frames = now->rs_frames - before->rs_frames,
		.rs_corrected_frames = now->rs_corrected_frames - before->rs_corrected_frames,
		.rs_corrected_symbols = now->rs_corrected_symbols - before->rs_corrected_symbols,
		.rs_uncorrectable_frames = now->rs_uncorrectable_frames -
					   before->rs_uncorrectable_frames,
	};
}

static enum link_outcome exchange_frames(struct pair *pair, struct link_result *result)
{
	struct pair_end *ends = pair->ends;
	const struct baset1_counters before[] = { ends[0].port.counters, ends[1].port.counters };
	bool all_sent;

	start_counting(pair);
	start_noise(pair);
	rest(pair);
	all_sent = send_frames(pair);
	rest(pair);
	if (all_sent && link_has_tc10(pair->setup))
		finish_requests(pair);
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		count(&result->ends[i].incoming, &ends[!i], &ends[i], &before[i]);
	if (result->tc10.ends_asleep)
		return LINK_HELD;
	return all_sent && both_linked(pair) ? LINK_HELD : LINK_FAILED;
}

/* A port gives no reason while its link is up, even if that link carries nothing. */
static enum baset1_reason find_reason(const struct baset1_port *port, enum link_outcome outcome)
{
	if (outcome == LINK_NEVER_UP)
		return baset1_port_reason(port);
	if (!port->status.link)
		return port->last_loss;
	if (outcome == LINK_FAILED && !port->status.loc_rcvr_ok)
		return port->stage->diagnose(port);
	return BASET1_REASON_NONE;
}

static void describe(struct link_end *end, const struct pair *pair, unsigned int index,
		     enum link_outcome outcome)
{
	const struct pair_end *own = &pair->ends[index], *partner = &pair->ends[!index];
	const struct phy_type *type = pair->setup->type;
	const struct baset1_port *port = &own->port;
	enum baset1_reason reason = find_reason(port, outcome);

	if (reason != BASET1_REASON_NONE) {
		end->reason = diagnose_reason(reason, type)->key;
		end->why = diagnose_reason(reason, type)->why;
	}
	end->role = port->role;
	end->reversed = port->status.reversed;
	end->sqi = port->type->sqi(port);
	end->sleeps = port->counters.tx_lpi_sleeps;
	memcpy(end->noise, own->incoming.noise, sizeof(end->noise));
	end->connector = own->incoming.connector;
	end->busy_ticks = partner->last_busy - partner->first_busy;
	timeline_finish(&end->timeline);
}

void link_run_trial(const struct link_setup *setup, struct link_result *result)
{
	struct pair *pair = pair_new(setup, result);

	if (!setup->is_sweep)
		start_noise(pair);
	if (start_up(pair)) {
		for (unsigned int i = 0; i < LINK_ENDS; i++)
			result->up_ns = max(result->up_ns,
					    timeline_latest(&result->ends[i].timeline,
							    TIMELINE_LINK)->start_ns);
		if (link_ops(setup)->link_up)
			link_ops(setup)->link_up(&pair->ends[0].port, &pair->ends[1].port);
		result->outcome = exchange_frames(pair, result);
	}
	result->end_ns = pair->clock / BASET1_TICKS_PER_NS;
	result->delay_ns = (double)baset1_cable_delay(length_cm(setup)) / BASET1_TICKS_PER_NS;
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		describe(&result->ends[i], pair, i, result->outcome);
	pair_free(pair);
}
