// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>

#include "wire.h"

/* More than one step needs, and the most runs that one section sends. */
#define SPARES	32

void sim_wire_init(struct sim_wire *wire)
{
	INIT_LIST_HEAD(&wire->spans);
	INIT_LIST_HEAD(&wire->spare);
}

void sim_wire_free(struct sim_wire *wire)
{
	struct sim_span *span, *next;

	list_splice_init(&wire->spare, &wire->spans);
	list_for_each_entry_safe(span, next, &wire->spans, list)
		kfree(span);
}

static struct sim_span *take_spare(struct sim_wire *wire)
{
	struct sim_span *span = list_first_entry(&wire->spare, struct sim_span, list);

	list_del(&span->list);
	wire->spares--;
	return span;
}

/* Without memory the cable's clock only waits. */
void sim_wire_reserve(struct sim_wire *wire)
{
	while (wire->spares > SPARES)
		kfree(take_spare(wire));

	for (; wire->spares < SPARES; wire->spares++) {
		struct sim_span *span = kzalloc(sizeof(*span), GFP_KERNEL);

		if (!span)
			break;
		list_add(&span->list, &wire->spare);
	}
}

static void fill(struct sim_span *span, const struct baset1_run *run, u32 count)
{
	if (run->alphabet != BASET1_SILENCE)
		baset1_run_copy(run, count, span->symbols, 0);
	span->run = *run;
	span->run.symbols = span->symbols;
	span->run.offset = 0;
	span->run.count = count;
}

void sim_wire_send(struct sim_wire *wire, const struct baset1_run *run)
{
	struct sim_span *span = take_spare(wire);

	fill(span, run, run->count);
	list_add_tail(&span->list, &wire->spans);
	wire->committed = baset1_run_end(run);
}

/* It lasts until the wire is next used. */
struct sim_span *sim_wire_copy(struct sim_wire *wire, const struct baset1_run *run)
{
	fill(&wire->piece, run, run->count);
	return &wire->piece;
}

static struct sim_span *take_piece(struct sim_wire *wire, struct baset1_run *run, u32 count)
{
	fill(&wire->piece, run, count);
	baset1_run_skip(run, count);
	return &wire->piece;
}

/* The next span that has ended by @now; with @cut, also as much of one as has; or
 * NULL. It starts at the first of its symbols, and lasts until the wire is next used.
 */
struct sim_span *sim_wire_arrival(struct sim_wire *wire, u64 now, bool cut)
{
	struct sim_span *span = list_first_entry_or_null(&wire->spans, struct sim_span, list);
	struct baset1_run *run;

	if (!span)
		return NULL;
	run = &span->run;
	if (baset1_run_end(run) > now) {
		if (!cut || run->start + run->period > now)
			return NULL;
		return take_piece(wire, run, (u32)(now - run->start) / run->period);
	}

	list_move(&span->list, &wire->spare);
	wire->spares++;
	return run->offset ? sim_wire_copy(wire, run) : span;
}
