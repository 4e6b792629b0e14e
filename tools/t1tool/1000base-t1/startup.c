// SPDX-License-Identifier: GPL-2.0
#include "line/1000base-t1/sync.h"
#include "startup.h"

/* Any stretch of PAM2 that a hunt can use holds one whole group. */
#define GROUP	32
#define CHUNK	(64 * GROUP)

/* Forget what was under way, as the symbols up to @position are not for us. */
void startup_skip_to(struct startup *startup, u64 position)
{
	startup->position = position;
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		baset1_lfsr_hunt_init(&startup->role[role].hunt, t1000_send_s_poly(role));
		t1000_training_rx_start(&startup->role[role].training, role);
	}
}

void startup_init(struct startup *startup, unsigned int roles)
{
	*startup = (struct startup){ .roles = roles };
	startup_skip_to(startup, 0);
}

/* The hunts go symbol by symbol, so spare them silence, PAM3 and constants. */
static bool may_hold_pam2(const s8 *levels, u32 count)
{
	for (; count >= GROUP; count -= GROUP, levels += GROUP)
		if (!memchr(levels, 0, GROUP) && memchr(levels, -levels[0], GROUP))
			return true;
	return count;
}

static void take_infofield(struct startup_role *heard)
{
	heard->infofields++;
	heard->reversed = heard->training.hunt.reversed;
	if (heard->training.info.seed)
		heard->info = heard->training.info;
}

static void listen_for_training(struct startup *startup, struct startup_role *heard,
				struct baset1_run run)
{
	while (run.count) {
		if (t1000_training_receive(&heard->training, &run) == T1000_TRAINING_INFOFIELD) {
			take_infofield(heard);
			startup->heard_to = run.start / T1000_SYMBOL_TICKS;
		}
	}
}

static bool is_training(const struct startup_role *heard)
{
	return heard->training.phase == T1000_FRAMED && !heard->training.missed;
}

static void listen_to_run(struct startup *startup, const struct baset1_run *run)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		struct startup_role *heard = &startup->role[role];
		struct baset1_run rest = *run;

		if (!(startup->roles & BIT(role)) ||
		    is_training(&startup->role[baset1_partner(role)]))
			continue;
		listen_for_training(startup, heard, *run);
		if (!heard->send_s && !is_training(heard) &&
		    baset1_lfsr_hunt_run(&heard->hunt, &rest)) {
			heard->send_s = true;
			startup->heard_to = rest.start / T1000_SYMBOL_TICKS;
		}
	}
}

/* Take the symbols from the last position up to @to. */
void startup_listen(struct startup *startup, const struct window *window, u64 to)
{
	u8 symbols[BASET1_PACKED_SIZE(CHUNK)];

	while (startup->position < to) {
		struct baset1_run run = {
			.start = startup->position * T1000_SYMBOL_TICKS,
			.symbols = symbols,
			.count = min_t(u64, to - startup->position, CHUNK),
			.period = T1000_SYMBOL_TICKS,
			.alphabet = BASET1_PAM2,
		};

		if (!may_hold_pam2(window_at(window, startup->position), run.count)) {
			startup_skip_to(startup, startup->position + run.count);
			continue;
		}
		window_pack(window, startup->position, run.count, symbols);
		listen_to_run(startup, &run);
		startup->position += run.count;
	}
}

bool startup_heard(const struct startup *startup)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		if (startup->role[role].send_s || startup->role[role].infofields)
			return true;
	return false;
}
