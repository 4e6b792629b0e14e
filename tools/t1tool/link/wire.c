// SPDX-License-Identifier: GPL-2.0
#include "cli/message.h"
#include "line/1000base-t1/frame.h"
#include "line/multigbase-a/format.h"
#include "wire.h"

/* A run that owns its symbols. No port sends a longer one than an RS frame. */
struct wire_span {
	struct wire_span *next;
	struct baset1_run run;
	u8 symbols[sizeof(struct t1000_symbols)];
};

static struct wire_span *append_span(struct wire *wire)
{
	struct wire_span *span = wire->spare ?: calloc(1, sizeof(*span));

	if (!span)
		die_errno("link");
	wire->spare = span->next;
	span->next = NULL;
	if (wire->first)
		wire->last->next = span;
	else
		wire->first = span;
	wire->last = span;
	return span;
}

static void retire_span(struct wire *wire)
{
	struct wire_span *span = wire->first;

	wire->first = span->next;
	span->next = wire->spare;
	wire->spare = span;
}

void wire_send(struct wire *wire, const struct baset1_run *run)
{
	struct wire_span *span = append_span(wire);

	span->run = *run;
	span->run.start += wire->delay;
	span->run.symbols = span->symbols;
	span->run.offset = 0;
	if (run->alphabet == BASET1_SILENCE)
		return;

	baset1_run_copy(run, run->count, span->symbols, 0);
	if (wire->reversed)
		baset1_symbols_negate(span->symbols, run->count, run->alphabet);
	if (wire->shared)
		turns_send(&wire->turns, run);
	else if (run->period == BASET1_DME_TICKS)
		baset1_stretch_add(&wire->page, run);
}

/* Pages and bursts have no echo canceller: an end that is sending slices the sum of two. */
static void slice(struct wire *wire, struct wire *back, struct baset1_run *run, u8 *symbols)
{
	bool page = run->period == BASET1_DME_TICKS;
	bool slow = page || run->period == MGA_3_GBD_TICKS;

	slicer_noise_apply(&wire->noise, slow ? wire->slow_snr_db : wire->snr_db, run, symbols);
	if (page)
		slicer_noise_garble(&wire->noise, run, symbols, &back->page);
	if (wire->shared) {
		struct baset1_stretch overlap = turns_hear(&back->turns, run);

		slicer_noise_garble(&wire->noise, run, symbols, &overlap);
	}
}

bool wire_receive(struct wire *wire, struct wire *back, u64 now, struct baset1_run *run)
{
	struct wire_span *span = wire->first;

	if (!span || span->run.start + span->run.period > now)
		return false;
	*run = span->run;
	run->count = min_t(u64, run->count, (now - run->start) / run->period);
	if (run->alphabet != BASET1_SILENCE)
		slice(wire, back, run, span->symbols);

	baset1_run_skip(&span->run, run->count);
	if (!span->run.count)
		retire_span(wire);
	return true;
}

void wire_free(struct wire *wire)
{
	while (wire->first)
		retire_span(wire);
	while (wire->spare) {
		struct wire_span *span = wire->spare;

		wire->spare = span->next;
		free(span);
	}
}
