// SPDX-License-Identifier: GPL-2.0
/* TC10 keeps its timers, and no request or fault leaves a port stuck.
 *
 * Usage: test-tc10 [all]
 * With "all", there are 1000 random sleeps and wake-ups in place of 100.
 *
 * slow-arguments: all
 * slow-timeout: 1200
 */
#include <stdio.h>

#include "property.h"

/* The signals' own length, and two turnarounds. */
#define SLACK		BASET1_US(700)
/* A lost WUP's repeat, a start-up that fails, and one that does not. */
#define RECOVERY	T1_MS(600)

static struct t1_cable cable;
static struct t1_traffic traffic;
static const struct baset1_type *type;
static unsigned int rounds = 100;
static u64 signal_ticks;

static struct baset1_port *port_at(enum baset1_role end)
{
	return t1_port(&cable, end);
}

static enum baset1_tc10_state state_at(enum baset1_role end)
{
	return port_at(end)->tc10.state;
}

static bool both_are(enum baset1_tc10_state state)
{
	return state_at(0) == state && state_at(1) == state;
}

static void await_link(const char *when)
{
	require(t1_cable_await(&cable, true, RECOVERY) != T1_NEVER,
		"%s, %s: the ports are in %s and %s", type->name, when, port_at(0)->state_name,
		port_at(1)->state_name);
}

/* A link of @type with TC10 on, and with or without OAM, EEE and auto-negotiation. */
static void draw_link(u32 max_turnaround_us)
{
	bool autoneg = !draw(0, 3);
	const struct baset1_abilities abilities = {
		.eee = type->has_eee && draw(0, 1),
		.oam = !type->no_oam && draw(0, 1),
	};

	t1_cable_init(&cable, baset1_impl_find(NULL), autoneg ? 0 : draw(0, max_turnaround_us),
		      &rng);
	cable.reversed = draw(0, 1);
	cable.delay = draw(0, BASET1_NS(200));
	for (int end = 0; end < BASET1_ROLES; end++) {
		cable.ends[end].config.type = type;
		cable.ends[end].config.advertised = abilities;
		port_at(end)->controls.tc10 = true;
		port_at(end)->controls.tx_lpi = true;
		if (autoneg)
			t1_cable_advertise(&cable, end, type->ability);
		else
			t1_cable_start_end(&cable, end, end);
	}
	await_link("at first");
	t1_cable_run(&cable, T1_MS(2));
}

/* Returns the ticks that it took. */
static u64 await_state(enum baset1_role end, enum baset1_tc10_state state)
{
	u64 start = cable.clock;

	while (state_at(end) != state) {
		require(cable.clock - start < T1_MS(50), "%s: state %d, not %d", type->name,
			state_at(end), state);
		t1_cable_step(&cable);
	}
	return cable.clock - start;
}

static void count_signal(void *data, const struct baset1_run *run)
{
	if (run->alphabet != BASET1_SILENCE)
		signal_ticks += run->count * run->period;
}

static void require_no_errors(void)
{
	for (int end = 0; end < BASET1_ROLES; end++) {
		const struct baset1_counters *counters = &port_at(end)->counters;

		require(!counters->bad_ssds && !counters->rs_uncorrectable_frames &&
			!counters->oam_bad_frames, "%s", type->name);
	}
}

static void sleep_and_wake(void)
{
	enum baset1_role asker = draw(0, 1), waker = draw(0, 1);
	u64 ticks;

	draw_link(100);
	baset1_tc10_request(port_at(asker), BASET1_TC10_REQUEST_SLEEP);
	require(await_state(!asker, BASET1_TC10_SLEEP_ACK) < SLACK, "%s", type->name);
	ticks = await_state(!asker, BASET1_TC10_SLEEP_REQUEST);
	require(ticks + BASET1_US(50) > T1_MS(8) && ticks < T1_MS(8) + BASET1_US(50), "%s",
		type->name);
	require(await_state(asker, BASET1_TC10_SLEEP) + await_state(!asker, BASET1_TC10_SLEEP) <
		2 * SLACK, "%s", type->name);
	require_no_errors();

	signal_ticks = 0;
	cable.ends[0].tap = count_signal;
	cable.ends[1].tap = count_signal;
	t1_cable_run(&cable, T1_MS(300));
	require(!signal_ticks && both_are(BASET1_TC10_SLEEP), "%s", type->name);
	for (int end = 0; end < BASET1_ROLES; end++)
		require(baset1_port_reason(port_at(end)) == BASET1_REASON_SLEEP &&
			port_at(end)->last_loss == BASET1_REASON_SLEEP &&
			port_at(end)->counters.sleeps == 1, "%s", type->name);

	cable.ends[!waker].tap = NULL;
	baset1_tc10_request(port_at(waker), BASET1_TC10_REQUEST_WAKE);
	require(await_state(!waker, BASET1_TC10_NORMAL) < SLACK, "%s", type->name);
	while (port_at(waker)->state == BASET1_PORT_WAKE_UP_PULSE)
		t1_cable_step(&cable);
	require(signal_ticks >= T1_MS(1) && signal_ticks < T1_MS(1) + BASET1_US(4), "%s",
		type->name);
	require(port_at(waker)->tc10.wake_reason == BASET1_WAKE_LOCAL &&
		port_at(!waker)->tc10.wake_reason == BASET1_WAKE_WUP, "%s", type->name);
	await_link("after a WUP");
	require(port_at(waker)->counters.tx_wup == 1 && !port_at(!waker)->counters.tx_wup, "%s",
		type->name);
}

static void start_traffic(void)
{
	t1_traffic_init(&traffic, &rng);
	for (int i = 0; i < 200; i++)
		t1_traffic_add(&traffic, draw(BASET1_MIN_FRAME, 1514));
	for (int end = 0; end < BASET1_ROLES; end++) {
		cable.ends[end].station.outgoing = &traffic;
		cable.ends[end].station.incoming = &traffic;
	}
	t1_cable_run(&cable, BASET1_US(draw(1, 200)));
}

static void require_unbroken_link(void)
{
	t1_cable_run(&cable, T1_MS(40));
	require(both_are(BASET1_TC10_NORMAL), "%s", type->name);
	require_no_errors();
	for (int end = 0; end < BASET1_ROLES; end++)
		require(!port_at(end)->counters.link_losses &&
			t1_station_intact(&cable.ends[end].station) == traffic.count, "%s",
			type->name);
}

/* The partner refuses always, refuses this once, or has TC10 off. */
static void time_out(void)
{
	enum baset1_role asker = draw(0, 1);
	struct baset1_port *partner;
	unsigned int how = draw(0, 2);
	u64 start;

	draw_link(100);
	partner = port_at(!asker);
	partner->controls.refuse_sleep = how == 0;
	partner->controls.tc10 = how != 2;
	start_traffic();

	start = cable.clock;
	baset1_tc10_request(port_at(asker), BASET1_TC10_REQUEST_SLEEP);
	await_state(asker, BASET1_TC10_SLEEP_REQUEST);
	if (how == 1) {
		t1_cable_run(&cable, T1_MS(draw(1, 7)));
		baset1_tc10_request(partner, BASET1_TC10_REFUSE_SLEEP);
	}
	await_state(asker, BASET1_TC10_NORMAL);
	require(cable.clock - start > T1_MS(16) && cable.clock - start < T1_MS(16) + SLACK, "%s",
		type->name);
	require(port_at(asker)->tc10.failure == BASET1_SLEEP_TIMEOUT, "%s", type->name);
	require(partner->counters.sleep_failures == (how != 2) &&
		partner->tc10.failure == (how == 2 ? 0 : BASET1_SLEEP_REFUSED), "%s", type->name);
	require_unbroken_link();
}

static void wake_on_a_link(void)
{
	enum baset1_role waker = draw(0, 1);
	bool interrupts = draw(0, 1);

	draw_link(100);
	start_traffic();
	if (interrupts) {
		baset1_tc10_request(port_at(draw(0, 1)), BASET1_TC10_REQUEST_SLEEP);
		t1_cable_run(&cable, T1_MS(draw(1, 7)));
	}
	baset1_tc10_request(port_at(waker), BASET1_TC10_REQUEST_WAKE);
	t1_cable_run(&cable, SLACK);
	require(port_at(!waker)->tc10.wake_reason == BASET1_WAKE_WUR, "%s", type->name);
	require_unbroken_link();
	for (int end = 0; end < BASET1_ROLES; end++)
		require(port_at(end)->counters.wake_ups == 1 && !port_at(end)->counters.tx_wup &&
			port_at(end)->tc10.failure == (interrupts ? BASET1_SLEEP_WOKEN : 0), "%s",
			type->name);
}

/* The user restarts a port that sleeps, or switches its TC10 off. */
static void restart_asleep(void)
{
	enum baset1_role end = draw(0, 1);
	struct baset1_port *port;

	draw_link(100);
	port = port_at(end);
	baset1_tc10_request(port, BASET1_TC10_REQUEST_SLEEP);
	await_state(0, BASET1_TC10_SLEEP);
	await_state(1, BASET1_TC10_SLEEP);
	port->controls.tc10 = draw(0, 1);
	if (port->controls.tc10) {
		const struct baset1_config config = port->config;

		baset1_port_stop(port, BASET1_REASON_OFF);
		t1_cable_run(&cable, T1_MS(draw(0, 300)));
		require(state_at(!end) == BASET1_TC10_SLEEP, "%s", type->name);
		baset1_port_start(port, &config);
	}
	await_link("after a restart");
}

/* The cable is cut for the whole of the first WUP. */
static void lose_wup(void)
{
	enum baset1_role waker = draw(0, 1);

	draw_link(100);
	baset1_tc10_request(port_at(draw(0, 1)), BASET1_TC10_REQUEST_SLEEP);
	await_state(0, BASET1_TC10_SLEEP);
	await_state(1, BASET1_TC10_SLEEP);
	t1_cable_fault(&cable, T1_CUT);
	baset1_tc10_request(port_at(waker), BASET1_TC10_REQUEST_WAKE);
	t1_cable_run(&cable, T1_MS(5));
	require(state_at(!waker) == BASET1_TC10_SLEEP, "%s", type->name);
	t1_cable_fault(&cable, T1_NO_FAULT);
	await_link("after a lost WUP");
}

/* Errors must not pass for a signal. */
static void errors_are_no_signal(void)
{
	draw_link(100);
	start_traffic();
	for (int i = 0; i < 300; i++) {
		t1_cable_glitch(&cable, draw(0, 1), T1_GARBAGE, draw(1, BASET1_US(20)));
		t1_cable_run(&cable, BASET1_US(draw(1, 200)));
	}
	for (int end = 0; end < BASET1_ROLES; end++)
		require(!port_at(end)->counters.rx_lps && !port_at(end)->counters.rx_wur, "%s",
			type->name);
}

/* Run on for a time that often ends near a step of the negotiation. */
static void draw_pause(void)
{
	t1_cable_run(&cable, BASET1_US(draw(0, 1) ? draw(0, 600) : draw(0, 9000)));
}

static void draw_disturbance(void)
{
	static const enum t1_fault faults[] = { T1_CUT, T1_GARBAGE, T1_JAMMED };
	struct baset1_port *port = port_at(draw(0, 1));

	switch (draw(0, 6)) {
	case 0:
	case 1:
		baset1_tc10_request(port, BASET1_TC10_REQUEST_SLEEP);
		break;
	case 2:
		baset1_tc10_request(port, draw(BASET1_TC10_REFUSE_SLEEP, BASET1_TC10_FORWARD_WAKE));
		break;
	case 3:
		t1_cable_fault(&cable, T1_CUT);
		draw_pause();
		t1_cable_fault(&cable, T1_NO_FAULT);
		break;
	case 4:
		t1_cable_glitch(&cable, draw(0, 1), faults[draw(0, 2)], BASET1_US(draw(1, 1500)));
		break;
	}
}

static bool has_settled(void)
{
	return both_are(BASET1_TC10_SLEEP) ||
	       (both_are(BASET1_TC10_NORMAL) && port_at(0)->status.link && port_at(1)->status.link);
}

/* Whatever has happened, the two ends come to agree by themselves: both sleep, or both link. */
static void await_agreement(unsigned int round)
{
	u64 start = cable.clock, since = start;

	while (cable.clock - since < T1_MS(10)) {
		require(cable.clock - start < T1_MS(2500), "%s, round %u: %s and %s", type->name,
			round, port_at(0)->state_name, port_at(1)->state_name);
		t1_cable_step(&cable);
		if (!has_settled())
			since = cable.clock;
	}
}

static void nobody_sticks(void)
{
	unsigned int slept = 0;

	for (unsigned int round = 0; round < rounds; round++) {
		if (round % 10 == 0)
			draw_link(round % 20 ? 2000 : 50);
		baset1_tc10_request(port_at(draw(0, 1)), BASET1_TC10_REQUEST_SLEEP);
		for (u32 left = draw(0, 3); left; left--) {
			draw_pause();
			draw_disturbance();
		}
		await_agreement(round);
		slept += both_are(BASET1_TC10_SLEEP);

		baset1_tc10_request(port_at(draw(0, 1)), BASET1_TC10_REQUEST_WAKE);
		draw_pause();
		if (!draw(0, 3))
			baset1_tc10_request(port_at(draw(0, 1)), BASET1_TC10_REQUEST_WAKE);
		else if (!draw(0, 5))
			t1_cable_glitch(&cable, draw(0, 1), T1_CUT, BASET1_US(draw(1, 1500)));
		await_agreement(round);
		require(both_are(BASET1_TC10_NORMAL), "%s, round %u", type->name, round);
	}
	printf("# %s slept in %u rounds of %u\n", type->name, slept, rounds);
	require(slept > rounds / 3 && slept < rounds, "%s", type->name);
}

static void (*each_time)(void);
static unsigned int times;

static void with_each_type(void)
{
	for (const struct baset1_type *const *next = baset1_types; *next; next++) {
		type = *next;
		for (unsigned int i = 0; type->wake_up_pulse && i < times; i++)
			each_time();
	}
}

static void check_each_type(const char *name, void (*property)(void), unsigned int count)
{
	each_time = property;
	times = count;
	for (const struct baset1_type *const *next = baset1_types; *next; next++)
		if ((*next)->wake_up_pulse)
			return check(name, with_each_type);
	skip(name, "no PHY type with TC10 is built");
}

int main(int argc, char **argv)
{
	if (argc > 2 || (argc == 2 && strcmp(argv[1], "all"))) {
		fprintf(stderr, "Usage: test-tc10 [all]\n");
		return 2;
	}
	if (argc == 2)
		rounds = 1000;

	properties_begin();
	check_each_type("a link sleeps after 8 ms, and wakes by a WUP", sleep_and_wake, 8);
	check_each_type("a refused request times out, and loses no frame", time_out, 9);
	check_each_type("a WUR wakes a link, and loses no frame", wake_on_a_link, 8);
	check_each_type("a sleeping port that is restarted wakes its partner", restart_asleep, 8);
	check_each_type("a WUP that is lost is repeated", lose_wup, 8);
	check_each_type("errors do not pass for LPS or WUR", errors_are_no_signal, 2);
	check_each_type("crossing requests and faults leave no port stuck", nobody_sticks, 1);
	return properties_end();
}
