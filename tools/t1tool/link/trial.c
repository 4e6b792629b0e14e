// SPDX-License-Identifier: GPL-2.0
/* The systems that the line code runs: start-up, frames both ways, and the result. */
#include <math.h>

#include "dsp/cable.h"
#include "line/multigbase-a/phy.h"
#include "pair.h"
#include "port/diagnosis.h"
#include "report.h"
#include "types/phy-type.h"

/* A link that can come up does so within two of the standard's attempts. */
#define START_UP_LIMIT	BASET1_US(250000)
/* Enough for the last frame to arrive, or with EEE for some cycles of LPI. */
#define REST		BASET1_US(20)
#define REST_WITH_EEE	BASET1_US(500)
/* A 100BASE-T1 link stays up, and sends nothing, while its ends train again. */
#define STALL_LIMIT	BASET1_US(50000)

static bool both_linked(const struct pair *pair)
{
	return pair->ends[0].port.status.link && pair->ends[1].port.status.link;
}

static u64 frames_sent(const struct pair *pair)
{
	return (u64)pair->ends[0].outgoing.sent + pair->ends[1].outgoing.sent;
}

static bool start_up(struct pair *pair)
{
	while (!both_linked(pair) && pair->clock < START_UP_LIMIT)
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

static bool has_frames_left(const struct pair_end *end)
{
	return end->outgoing.sent < end->outgoing.limit;
}

/* Returns false if the link fails, or stalls, first. */
static bool send_frames(struct pair *pair)
{
	struct pair_end *a = &pair->ends[0], *b = &pair->ends[1];
	u64 sent = 0, moved = pair->clock;

	a->outgoing.limit = pair->setup->frames[0];
	b->outgoing.limit = pair->setup->frames[1];
	while (has_frames_left(a) || has_frames_left(b)) {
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

		end->wire.noise.symbols = 0;
		end->wire.noise.errors = 0;
		if (pair->setup->system->fec && pair->setup->frames[!i])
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
		.symbols = from->wire.noise.symbols,
		.symbol_errors = from->wire.noise.errors,
		.rs_frames = now->rs_frames - before->rs_frames,
		.rs_corrected_frames = now->rs_corrected_frames - before->rs_corrected_frames,
		.rs_corrected_symbols = now->rs_corrected_symbols - before->rs_corrected_symbols,
		.rs_uncorrectable_frames = now->rs_uncorrectable_frames -
					   before->rs_uncorrectable_frames,
	};
}

/* Each fact comes from the end that had to learn it. */
static void note_agreement(struct link_agreement *agreed, const struct pair *pair)
{
	const struct baset1_port *host = &pair->ends[LINK_HOST].port;
	const struct baset1_port *camera = &pair->ends[LINK_CAMERA].port;

	*agreed = (struct link_agreement){
		.fast = mga_status(&host->status)->rx_path,
		.slow = mga_status(&camera->status)->rx_path,
		.precoder = mga_status(&camera->status)->precoder,
		.oam = baset1_port_has_oam(host) && baset1_port_has_oam(camera),
		.delay_count = mga_status(&(host->role == BASET1_SLAVE ? host : camera)->status)
				       ->delay_count,
	};
}

static void note_turns(struct link_end *end, const struct pair_end *own,
		       const struct pair_end *partner)
{
	end->has_gap = own->wire.turns.measured;
	end->least_gap = own->wire.turns.least_gap;
	if (partner->outgoing.sent)
		end->busy_ticks = partner->last_busy - partner->first_busy + MGA_CYCLE_TICKS;
}

static enum link_outcome exchange_frames(struct pair *pair, struct link_result *result)
{
	struct pair_end *ends = pair->ends;
	const struct baset1_counters before[] = { ends[0].port.counters, ends[1].port.counters };
	bool all_sent;

	start_counting(pair);
	pair_set_snr(pair, pair->setup->snr_db);
	rest(pair);
	all_sent = send_frames(pair);
	rest(pair);
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		count(&result->ends[i].incoming, &ends[!i], &ends[i], &before[i]);
	return all_sent && both_linked(pair) ? LINK_HELD : LINK_FAILED;
}

/* The port has no reason to give for a link that stands and carries nothing. */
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

static void describe(struct link_end *end, const struct baset1_port *port,
		     const struct pair_type *type, enum link_outcome outcome)
{
	enum baset1_reason reason = find_reason(port, outcome);

	if (reason != BASET1_REASON_NONE) {
		end->reason = diagnose_reason(reason, type->tool)->key;
		end->why = diagnose_reason(reason, type->tool)->why;
	}
	end->role = port->role;
	end->reversed = port->status.reversed;
	end->sqi = port->type->sqi(port);
	end->sleeps = port->counters.tx_lpi_sleeps;
	timeline_finish(&end->timeline);
}

static void run_trial(const struct link_setup *setup, struct link_result *result)
{
	struct pair *pair = pair_new(setup, result);

	pair_set_snr(pair, setup->clean_start ? INFINITY : setup->snr_db);
	if (start_up(pair)) {
		for (unsigned int i = 0; i < LINK_ENDS; i++)
			result->up_ns = max(result->up_ns,
					    timeline_latest(&result->ends[i].timeline,
							    TIMELINE_LINK)->start_ns);
		note_agreement(&result->agreed, pair);
		result->outcome = exchange_frames(pair, result);
	}
	result->end_ns = pair->clock / BASET1_TICKS_PER_NS;
	result->delay_ns = (double)pair->ends[0].wire.delay / BASET1_TICKS_PER_NS;
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		describe(&result->ends[i], &pair->ends[i].port, setup->system->data,
			 result->outcome);
		note_turns(&result->ends[i], &pair->ends[i], &pair->ends[!i]);
	}
	pair_free(pair);
}

const struct link_system link_100base_t1 = {
	.name		= "100base-t1",
	.has_autoneg	= true,
	.sweep		= { 16, 20, 0.25 },
	.max_length	= CABLE_MAX_LENGTH,
	.loss_db	= pair_loss_db,
	.run		= run_trial,
	.report_text	= link_report_text,
	.report_json	= link_report_json,
	.data		= &(const struct pair_type){ &baset1_100base_t1, &phy_100base_t1 },
};

const struct link_system link_1000base_t1 = {
	.name		= "1000base-t1",
	.fec		= "RS(450,406)",
	.has_autoneg	= true,
	.has_eee	= true,
	.sweep		= { 12.5, 19.5, 0.25 },
	.max_length	= CABLE_MAX_LENGTH,
	.loss_db	= pair_loss_db,
	.run		= run_trial,
	.report_text	= link_report_text,
	.report_json	= link_report_json,
	.data		= &(const struct pair_type){ &baset1_1000base_t1, &phy_1000base_t1 },
};

const struct link_system link_multigbase_a = {
	.name		= "multigbase-a",
	.fec		= "RS(128,122)",
	.two_paths	= true,
	.sweep		= { 8, 14, 0.25 },
	.max_length	= CABLE_MAX_LENGTH,
	.loss_db	= pair_loss_db,
	.run		= run_trial,
	.report_text	= link_report_text,
	.report_json	= link_report_json,
	.data		= &(const struct pair_type){ &baset1_multigbase_a, &phy_multigbase_a },
};
