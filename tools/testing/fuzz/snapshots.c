// SPDX-License-Identifier: GPL-2.0
/* A start-up takes milliseconds of line, and a timeout up to seconds. So each is run
 * once, and an input begins just before one of the changes that were seen.
 */
#include <stdio.h>

#include "partner.h"
#include "line/crc.h"

#define MAX_SNAPSHOTS	256
#define MAX_QUEUED	8
#define STEPS_BETWEEN	16

/* A cable without the unused part of its queues. */
struct snapshot {
	u32 situation;
	struct t1_random random;
	u8 cable[offsetof(struct t1_cable, ends)];
	u8 ends[BASET1_ROLES][offsetof(struct t1_end, queue)];
	struct baset1_span queued[BASET1_ROLES][MAX_QUEUED];
	u32 queued_count[BASET1_ROLES];
};

static struct snapshot snapshots[MAX_SNAPSHOTS];
static unsigned int count, variant;

static void save(const struct t1_cable *cable, struct snapshot *snapshot)
{
	snapshot->random = *cable->random;
	memcpy(snapshot->cable, cable, sizeof(snapshot->cable));
	for (unsigned int i = 0; i < BASET1_ROLES; i++) {
		const struct t1_end *end = &cable->ends[i];
		u32 n = 0;

		memcpy(snapshot->ends[i], end, sizeof(snapshot->ends[i]));
		for (struct baset1_span *span = end->outgoing.first; span; span = span->next, n++) {
			require(n < MAX_QUEUED);
			snapshot->queued[i][n] = *span;
			snapshot->queued[i][n].run.symbols = snapshot->queued[i][n].symbols;
		}
		snapshot->queued_count[i] = n;
	}
}

/* A port points into itself, so @cable must be the one that was saved. */
static void load(struct t1_cable *cable, const struct snapshot *snapshot)
{
	*cable->random = snapshot->random;
	memcpy(cable, snapshot->cable, sizeof(snapshot->cable));
	for (unsigned int i = 0; i < BASET1_ROLES; i++) {
		struct t1_end *end = &cable->ends[i];

		memcpy(end, snapshot->ends[i], sizeof(snapshot->ends[i]));
		end->outgoing.first = NULL;
		end->outgoing.spare = NULL;
		end->outgoing.spares = 0;
		end->spans_used = 0;
		for (u32 n = 0; n < snapshot->queued_count[i]; n++)
			t1_cable_send(end, &snapshot->queued[i][n].run);
	}
}

static u32 situation(struct t1_cable *cable)
{
	const struct baset1_port *port = t1_port(cable, PORT);
	const struct baset1_status *status = &port->status;
	const u8 facts[] = {
		port->config.role, port->state, baset1_port_reason(port), status->block_lock,
		status->loc_rcvr_ok, status->rem_rcvr_ok, status->tx_lpi, status->rx_lpi, variant,
	};
	u32 crc = baset1_crc32(0, (const u8 *)port->state_name, strlen(port->state_name));

	return baset1_crc32(crc, facts, sizeof(facts));
}

static void keep(struct t1_cable *cable, u32 met)
{
	for (unsigned int i = 0; i < count; i++)
		if (snapshots[i].situation == met)
			return;
	if (getenv("FUZZ_VERBOSE"))
		fprintf(stderr, "snapshot %u: %llu us, role %d, before %s, reason %d\n", count,
			cable->clock / BASET1_US(1), t1_port(cable, PORT)->role,
			t1_port(cable, PORT)->state_name, baset1_port_reason(t1_port(cable, PORT)));
	snapshots[count++].situation = met;
	require(count < MAX_SNAPSHOTS);
	save(cable, &snapshots[count]);
}

/* Runs for @ticks, or until the port's link changes. */
static void watch(struct t1_cable *cable, u64 ticks)
{
	const struct baset1_status *status = &t1_port(cable, PORT)->status;
	u64 until = cable->clock + ticks;
	bool link = status->link;

	for (u32 step = 0; cable->clock < until && status->link == link; step++) {
		if (step % STEPS_BETWEEN == 0)
			save(cable, &snapshots[count]);
		t1_cable_step(cable);
		keep(cable, situation(cable));
	}
}

static void start(struct t1_cable *cable, enum baset1_role role)
{
	t1_cable_init(cable, baset1_impl_find(NULL), 0, cable->random);
	for (unsigned int i = 0; i < BASET1_ROLES; i++) {
		enum baset1_role own = i == PORT ? role : baset1_partner(role);

		cable->ends[i].config = receiver.config;
		cable->ends[i].config.base_page |= own == BASET1_MASTER ? BASET1_PAGE_MASTER : 0;
		if (receiver.configure)
			receiver.configure(&cable->ends[i].config, i, variant);
		t1_cable_start_end(cable, i, own);
	}
}

static void take_in_role(struct t1_cable *cable, enum baset1_role role)
{
	struct t1_end *end = &cable->ends[PORT];
	unsigned int linked;

	start(cable, role);
	watch(cable, receiver.timeout);
	require(t1_cable_await(cable, true, receiver.timeout) != T1_NEVER);
	t1_cable_run(cable, BASET1_US(100));
	linked = count;
	save(cable, &snapshots[linked]);
	keep(cable, BASET1_ROLES * variant + role);
	/* The other variants fail in the same way, but take longer. */
	if (variant)
		return;

	for (unsigned int i = 0; i < BASET1_ROLES; i++)
		t1_port(cable, i)->controls.tx_lpi = true;
	watch(cable, T1_MS(1));

	/* A noisy line first ends the link, and then each attempt. */
	load(cable, &snapshots[linked]);
	end->mse = T1_MSE_11_DB;
	watch(cable, receiver.timeout);
	watch(cable, T1_MS(110));

	load(cable, &snapshots[linked]);
	end->fault = T1_CUT;
	watch(cable, receiver.timeout);
	watch(cable, T1_MS(35));
}

void snapshots_take(struct t1_cable *cable)
{
	for (variant = 0; variant <= receiver.more_variants; variant++) {
		take_in_role(cable, BASET1_MASTER);
		take_in_role(cable, BASET1_SLAVE);
	}
}

void snapshots_restore(struct t1_cable *cable, unsigned int choice)
{
	load(cable, &snapshots[choice % count]);
}
