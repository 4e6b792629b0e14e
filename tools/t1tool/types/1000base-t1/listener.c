// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1 in t1tool decode: its part in the search, and in the report. */
#include "cli/command.h"
#include "cli/message.h"
#include "follow.h"

static struct acquirer acquirer;
static struct follower follower;
static struct lock found;
/* There is no lock, since the RS frames carry only zeros. */
static bool only_zeros;

static void start(struct receiver *receiver)
{
	acquirer_init(&acquirer, receiver);
	follower_init(&follower, receiver);
}

static void pass(struct receiver *receiver, u64 from, u64 to)
{
	acquirer_pass(&acquirer, from, to);
}

static void yield(struct receiver *receiver, u64 position)
{
	follower_yield(&follower, position);
}

static bool find(struct receiver *receiver, u64 from, u64 to, u64 *first)
{
	if (!acquire(&acquirer, from, to, &found))
		return false;
	*first = found.start;
	return true;
}

static u64 follow(struct receiver *receiver)
{
	return follower_run(&follower, &found);
}

static bool receive_zeros(struct receiver *receiver)
{
	if (!acquire_zeros(&acquirer, &found))
		return false;
	if (find_boundary_by_fcs(receiver->window, &found)) {
		follower_run(&follower, &found);
		follower_yield(&follower, receiver->window->end);
		return true;
	}
	only_zeros = true;
	receiver->unlocked = sender_of(&phy_1000base_t1, found.role, polarity_of(found.reversed));
	receiver->no_frames = "the RS frames carry only zeros, which show no boundary";
	clock_hear(&receiver->clock, T1000_SYMBOL_TICKS, receiver->window->end);
	narrate_begin(receiver, TIMELINE_DATA,
		      narrator_sound_from(&receiver->narrator, found.start), "");
	narrate_extend(receiver, receiver->window->end);
	return true;
}

/* SEND_S alone gives no polarity. */
static struct sender startup_sender(const struct startup_role *heard)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		if (heard[role].infofields)
			return sender_of(&phy_1000base_t1, role, polarity_of(heard[role].reversed));
	return sender_of(&phy_1000base_t1,
			 heard[BASET1_MASTER].send_s ? BASET1_MASTER : BASET1_SLAVE,
			 POLARITY_UNKNOWN);
}

static void finish(struct receiver *receiver)
{
	if (receiver->lock_count || receive_zeros(receiver))
		return;
	if (acquirer.heard_scrambler) {
		receiver->unreadable =
			"a 1000base-t1 scrambler is there, but its RS frames have too many errors";
	} else if (startup_heard(&acquirer.startup)) {
		receiver->unlocked = startup_sender(acquirer.startup.role);
		receiver->no_frames = "the stream holds only start-up, and no RS frame of data";
	}
}

static void print_lpi(FILE *file, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	if (!counters->rx_lpi_sleeps && !counters->rx_lpi_ticks)
		return;
	fprintf(file, "LPI:       %.1f us; %llu sleep%s, %llu wake%s",
		counters->rx_lpi_ticks / (double)BASET1_US(1), counters->rx_lpi_sleeps,
		plural(counters->rx_lpi_sleeps), counters->rx_lpi_wakes,
		plural(counters->rx_lpi_wakes));
	fprintf(file, "; refreshes: %llu good, %llu bad\n", follower.refreshes,
		counters->rx_lpi_bad_refreshes);
}

static bool json_training(struct json *json)
{
	const struct startup *startup = &acquirer.startup;
	bool slave = startup->role[BASET1_SLAVE].infofields;
	enum baset1_role role = slave ? BASET1_SLAVE : BASET1_MASTER;
	const struct startup_role *heard = &startup->role[role];

	if (!heard->infofields)
		return false;
	json_open(json, "training", '{');
	json_string(json, "role", role_name(role));
	json_number(json, "infofields", heard->infofields);
	if (heard->info.seed) {
		json_number(json, "seed", heard->info.seed);
		json_bool(json, "eee", heard->info.abilities.eee);
		json_bool(json, "oam", heard->info.abilities.oam);
		json_number(json, "user_field", heard->info.abilities.user_field);
	}
	json_close(json, '}');
	return true;
}

static void json_lpi(struct json *json, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	json_open(json, "lpi", '{');
	json_number(json, "duration_ns", counters->rx_lpi_ticks / BASET1_TICKS_PER_NS);
	json_number(json, "sleeps", counters->rx_lpi_sleeps);
	json_number(json, "wakes", counters->rx_lpi_wakes);
	json_number(json, "refreshes", follower.refreshes);
	json_number(json, "bad_refreshes", counters->rx_lpi_bad_refreshes);
	json_close(json, '}');
}

static void json_keys(struct json *json, const struct receiver *receiver)
{
	const struct startup *startup = &acquirer.startup;

	json_bool(json, "send_s",
		  startup->role[BASET1_MASTER].send_s || startup->role[BASET1_SLAVE].send_s);
	json_bool(json, "only_zeros", only_zeros);
	json_lpi(json, receiver);
}

const struct listener t1000_listener = {
	.start		= start,
	.pass		= pass,
	.yield		= yield,
	.finish		= finish,
	.find		= find,
	.follow		= follow,
	.print_counts	= print_lpi,
	.json		= json_keys,
	.json_training	= json_training,
};
