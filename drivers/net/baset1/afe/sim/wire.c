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

void sim_wire_send(struct sim_wire *wire, const struct baset1_run *run)
{
	struct sim_span *span = take_spare(wire);

	if (run->alphabet != BASET1_SILENCE)
		baset1_run_copy(run, run->count, span->symbols, 0);
	span->run = *run;
	span->run.symbols = span->symbols;
	span->run.offset = 0;
	list_add_tail(&span->list, &wire->spans);
	wire->committed = baset1_run_end(run);
}

/* The next span that has ended by @now, or NULL. It lasts until the wire is
 * next reserved or sent on.
 */
struct sim_span *sim_wire_arrival(struct sim_wire *wire, u64 now)
{
	struct sim_span *span = list_first_entry_or_null(&wire->spans, struct sim_span, list);

	if (!span || baset1_run_end(&span->run) > now)
		return NULL;
	list_move(&span->list, &wire->spare);
	wire->spares++;
	return span;
}
