/* SPDX-License-Identifier: GPL-2.0 */
/* One direction of a cable: the runs that are committed but have not arrived. */
#ifndef BASET1_SIM_WIRE_H
#define BASET1_SIM_WIRE_H

#include <linux/baset1/afe.h>
#include <linux/list.h>

/* A run that owns its symbols. */
struct sim_span {
	struct list_head list;
	struct baset1_run run;
	u8 symbols[ALIGN(BASET1_PACKED_SIZE(BASET1_MAX_RUN), sizeof(u64))];
};

/**
 * struct sim_wire - one direction
 * @spans: in the order of their time
 * @spare: set aside, since a section cannot wait for memory
 * @spares: how many
 * @committed: line time at which the last span ends
 * @piece: a copy to hand out, as of a part of the first span
 */
struct sim_wire {
	struct list_head spans;
	struct list_head spare;
	unsigned int spares;
	u64 committed;
	struct sim_span piece;
};

void sim_wire_init(struct sim_wire *wire);
void sim_wire_free(struct sim_wire *wire);
void sim_wire_reserve(struct sim_wire *wire);
void sim_wire_send(struct sim_wire *wire, const struct baset1_run *run);
struct sim_span *sim_wire_copy(struct sim_wire *wire, const struct baset1_run *run);
struct sim_span *sim_wire_arrival(struct sim_wire *wire, u64 now, bool cut);

static inline bool sim_wire_has_room(const struct sim_wire *wire)
{
	return wire->spares;
}

#endif /* BASET1_SIM_WIRE_H */
