// SPDX-License-Identifier: GPL-2.0
/* A cable that skips ends up as one that steps: same state, same counters, same next symbols.
 *
 * Two cables start alike and meet the same random events. One only steps, as baset1-sim does.
 * The other skips whenever it can.
 *
 * Usage: test-skip [all]
 * With "all", there are ten times as many cables.
 *
 * slow-arguments: all
 * slow-timeout: 1200
 */
#include <stdio.h>
#include <stdlib.h>

#include "channel/skip.h"
#include "property.h"

#define GRID		BASET1_SKIP_GRID
#define SPARES		32
/* Enough steps to overwrite what is only scratch, even in LPI. */
#define SCRATCH_STEPS	8
/* Ends that hear nothing count as alone after 31 ms. */
#define ALONE		T1_MS(36)

struct end {
	struct t1_station station;
	struct baset1_channel incoming;
	bool plugged;
	u64 frame_times;
	u32 spans_used;
	struct baset1_span spans[T1_LONG_QUEUE_RUNS];
};

struct cable {
	u64 now;
	struct end ends[2];
};

static struct cable cables[2];
static struct cable *const stepper = &cables[0], *const skipper = &cables[1];

static const struct baset1_type *type;
static const struct baset1_impl *impl;
static struct baset1_config configs[2];
static struct t1_traffic traffic;
static unsigned int scale = 1, number;
static u64 latency, skipped;
static bool counting;
static const char *last_event;

static struct baset1_port *port_of(struct cable *cable, unsigned int end)
{
	return &cable->ends[end].station.port;
}

static void arrive(struct baset1_channel *channel, const struct baset1_run *run)
{
	struct end *end = container_of(channel, struct end, incoming);
	u64 last = end->station.last_time;

	if (end->plugged)
		baset1_port_receive(&end->station.port, run);
	end->frame_times += end->station.last_time == last ? 0 : end->station.last_time;
}

static u32 full_step(void)
{
	return baset1_type_is_asymmetric(type) ? GRID / 3 : GRID;
}

static void send_until(struct end *from, struct end *to, u64 goal)
{
	struct baset1_channel *channel = &to->incoming;

	while (channel->sent < goal) {
		u64 until = min(goal, channel->sent + full_step());
		struct baset1_run run = {
			.start = channel->sent, .count = until - channel->sent, .period = 1
		};

		while (channel->spares < SPARES) {
			require(to->spans_used < ARRAY_SIZE(to->spans), "%s", type->name);
			baset1_channel_add_spare(channel, &to->spans[to->spans_used++]);
		}
		if (from->plugged)
			baset1_port_transmit(&from->station.port, &run, until);
		baset1_channel_send(channel, &run);
	}
}

static void step(struct cable *cable)
{
	bool negotiates[] = {
		baset1_port_negotiates(port_of(cable, 0)), baset1_port_negotiates(port_of(cable, 1))
	};
	u32 grid = full_step();
	struct end *ends = cable->ends;
	struct baset1_run run;
	u64 next;

	if (negotiates[0] || negotiates[1])
		grid = GRID / 16;
	next = (cable->now / grid + 1) * grid;
	for (unsigned int i = 0; i < 2; i++)
		baset1_channel_note_turns(&ends[i].incoming, &ends[!i].incoming, cable->now);
	for (unsigned int i = 0; i < 2; i++) {
		while (baset1_channel_next(&ends[i].incoming, cable->now, negotiates[i], &run))
			baset1_channel_deliver(&ends[i].incoming, &run);
		send_until(&ends[i], &ends[!i], next + (negotiates[i] ? 0 : latency));
	}
	cable->now = next;
}

static void step_to(struct cable *cable, u64 time)
{
	while (cable->now < time)
		step(cable);
}

static bool plan(struct baset1_skip *skip, u64 until)
{
	struct baset1_channel *incoming[2];
	struct baset1_port *ports[2];

	for (unsigned int i = 0; i < 2; i++) {
		ports[i] = skipper->ends[i].plugged ? port_of(skipper, i) : NULL;
		incoming[i] = &skipper->ends[i].incoming;
	}
	return baset1_skip_plan(skip, ports, incoming, skipper->now, until);
}

static bool try_skip(u64 until)
{
	struct baset1_skip skip;

	if (!plan(&skip, until))
		return false;
	skipper->now = baset1_skip_run(&skip);
	require(skipper->now <= until, "%s", type->name);
	skipped += counting ? skip.ticks : 0;
	return true;
}

#define same(condition, format, ...)							\
	require(condition, "%s, cable %u, end %u, at %llu us, after %s" format, type->name,	\
		number, end, (unsigned long long)(stepper->now / BASET1_US(1)), last_event,	\
		##__VA_ARGS__)

/* Compare a member of an end between the two cables. */
#define same_member(path...) \
	same(!memcmp(&stepper->ends[end].path, &skipper->ends[end].path, \
		     sizeof(stepper->ends[end].path)), "")
#define same_in_port(path...)	same_member(station.port.path)

static const struct baset1_span *signal_from(const struct baset1_span *span, u64 time)
{
	while (span && (span->run.start < time || span->run.alphabet == BASET1_SILENCE))
		span = span->next;
	return span;
}

static void compare_queues(unsigned int end)
{
	const struct baset1_span *one = stepper->ends[end].incoming.first;
	const struct baset1_span *other = skipper->ends[end].incoming.first;

	for (;; one = one->next, other = other->next) {
		one = signal_from(one, stepper->now - GRID / 3);
		other = signal_from(other, stepper->now - GRID / 3);
		same(!one == !other, "");
		if (!one)
			return;
		same(one->run.start == other->run.start && one->run.count == other->run.count, "");
		same(!memcmp(one->symbols, other->symbols, one->run.count / 4), "");
	}
}

/* A pointer into a cable differs by the distance between the two. */
static void compare_stages(unsigned int end)
{
	const u8 *one = port_of(stepper, end)->stage_state;
	const u8 *other = port_of(skipper, end)->stage_state;

	for (size_t i = 0; i < BASET1_STAGE_STATE_SIZE; i += sizeof(uintptr_t)) {
		uintptr_t a, b;

		memcpy(&a, one + i, sizeof(a));
		memcpy(&b, other + i, sizeof(b));
		same(a == b || b - a == sizeof(struct cable), ": offset %zu", i);
	}
}

/* signal_since follows the end of each silent run, and those may be cut in other places. */
static void compare_tc10(unsigned int end)
{
	const struct baset1_tc10 *one = &port_of(stepper, end)->tc10;
	struct baset1_tc10 other;

	memcpy(&other, &port_of(skipper, end)->tc10, sizeof(other));
	same(llabs((s64)(one->signal_since - other.signal_since)) <= GRID, "");
	other.signal_since = one->signal_since;
	same(!memcmp(one, &other, sizeof(other)), "");
}

static void compare_end(unsigned int end)
{
	const struct baset1_port *one = port_of(stepper, end), *other = port_of(skipper, end);

	same_in_port(state);
	same_in_port(entered);
	same_in_port(now);
	/* Without a link, silence may be cut into other runs, each of which arrives whole. */
	same(llabs((s64)(one->heard - other->heard)) <= (one->status.link ? 0 : GRID), "");
	same_in_port(status);
	same_in_port(counters);
	same_in_port(oam);
	compare_tc10(end);
	same_in_port(an);
	same_in_port(random);
	same_in_port(history);
	same_in_port(last_signal);
	same_in_port(mse);
	same_in_port(mse_meter.worst_peak);
	/* The meter's windows end with runs, and without RS frames the steps cut those. */
	if (type->fec_symbols)
		same_in_port(mse_meter);
	same(baset1_port_reason(one) == baset1_port_reason(other), "");

	same_member(station.fetched);
	same_member(station.verdicts);
	same_member(frame_times);
	same_member(incoming.noise);
	same_member(incoming.symbols);
	same_member(incoming.errors);
	same_member(incoming.lost);
	same_member(incoming.skew);
	same_member(incoming.connector.overlaps);
	compare_queues(end);
}

static bool has_frames(void)
{
	return (skipper->ends[0].station.outgoing && port_of(skipper, 0)->status.link &&
		skipper->ends[0].station.fetched < traffic.count) ||
	       (skipper->ends[1].station.outgoing && port_of(skipper, 1)->status.link &&
		skipper->ends[1].station.fetched < traffic.count);
}

/* Run both cables on. Skips have random lengths, and may follow each other with no step. */
static void run(u64 ticks)
{
	u64 until = (stepper->now + ticks + GRID - 1) / GRID * GRID;

	step_to(stepper, until);
	while (skipper->now < until) {
		u64 length = (u64)GRID * (draw(0, 2) ? draw(1, 2000) : draw(1, 20));

		if (has_frames() || !try_skip(min(until, skipper->now + length)) || draw(0, 1))
			step_to(skipper, min(until, skipper->now + 1));
	}
}

static void step_both(unsigned int steps)
{
	u64 until = stepper->now + (u64)steps * GRID;

	step_to(stepper, until);
	step_to(skipper, until);
}

static void compare(void)
{
	step_both(2);
	compare_end(0);
	compare_end(1);
}

/* A skip leaves scratch buffers as they were, until the same steady state overwrites them. */
static void compare_steady(void)
{
	compare();
	/* MultiGBASE-A's scramblers keep a ring, which a skip fills from another place. */
	if (baset1_type_is_asymmetric(type) || !port_of(stepper, 0)->status.link ||
	    !port_of(stepper, 1)->status.link)
		return;
	step_both(SCRATCH_STEPS);
	compare_stages(0);
	compare_stages(1);
}

static void start(unsigned int end)
{
	for (struct cable *cable = cables; cable < cables + 2; cable++)
		baset1_port_start(port_of(cable, end), &configs[end]);
}

static void stop(unsigned int end)
{
	for (struct cable *cable = cables; cable < cables + 2; cable++)
		baset1_port_stop(port_of(cable, end), BASET1_REASON_OFF);
}

/* Copy @size octets at @member of the first cable to the second. */
static void mirror(const void *member, size_t size)
{
	memcpy((u8 *)skipper + ((const u8 *)member - (const u8 *)stepper), member, size);
}

/* Give a member of an end the same value in both cables. */
#define set(index, value, path...) do {				\
	struct end *first = &stepper->ends[index];		\
								\
	first->path = (value);					\
	mirror(&first->path, sizeof(first->path));		\
} while (0)
#define set_control(end, name, value)	set(end, value, station.port.controls.name)
#define set_channel(end, name, value)	set(end, value, incoming.settings.name)

static void draw_config(unsigned int end, bool autoneg, const struct baset1_abilities *abilities)
{
	configs[end] = (struct baset1_config){
		.type = type,
		.role = end,
		.entropy = draw(0, U32_MAX - 1),
		.advertised = *abilities,
		.autoneg = autoneg,
		.base_page = type->ability | BASET1_PAGE_IEEE_802_3,
	};
	if (baset1_type_is_asymmetric(type))
		configs[end].type_config[0] = end ^ number / 3 % 2;
}

static void draw_cable(void)
{
	static const u32 longest_us[] = { 0, 30, 200, 200, 1000, BASET1_CABLE_MAX_LATENCY_US };
	bool autoneg = type->ability && !draw(0, 3), reversed = draw(0, 1);
	struct baset1_abilities abilities = {
		.eee = type->has_eee && number % 2,
		.oam = !type->no_oam && draw(0, 1),
	};
	u32 length_cm = draw(0, 1500);

	/* These are the speeds and the precoder of struct mga_abilities. */
	if (baset1_type_is_asymmetric(type)) {
		abilities.type_abilities[0] = BIT(number % 3);
		abilities.type_abilities[1] = draw(0, 3);
	}
	latency = BASET1_US(draw(0, longest_us[draw(0, ARRAY_SIZE(longest_us) - 1)]));
	t1_traffic_init(&traffic, &rng);
	last_event = "the start";

	for (unsigned int i = 0; i < 2; i++) {
		u32 seed = draw(0, U32_MAX - 1);

		for (struct cable *cable = cables; cable < cables + 2; cable++) {
			struct end *end = &cable->ends[i];

			cable->now = 0;
			memset(end, 0, offsetof(struct end, spans));
			t1_station_init(&end->station, impl);
			end->station.outgoing = i == number % 2 ? &traffic : NULL;
			end->station.incoming = &traffic;
			end->plugged = true;
			baset1_channel_init(&end->incoming, arrive);
			baset1_channel_seed(&end->incoming, seed, i);
		}
		set_channel(i, delay, baset1_cable_delay(length_cm));
		set_channel(i, length_cm, length_cm);
		set_channel(i, snr_mdb, BASET1_CABLE_DEFAULT_SNR_DB * BASET1_MDB_PER_DB);
		set_channel(i, reversed, reversed);
		set_control(i, tc10, draw(0, 1));
		set_control(i, tx_lpi, draw(0, 3));
		set_control(i, tx_lpi_timer, BASET1_US(draw(0, 2000)));
		set_control(i, tx_lpi_link_wait, BASET1_US(draw(0, 5000)));
		set_control(i, fast_down, draw(0, 1));
		set_control(i, fast_down_timer, T1_MS(1));
		draw_config(i, autoneg, &abilities);
	}
}

static bool has_link(void)
{
	return port_of(stepper, 0)->status.link && port_of(stepper, 1)->status.link;
}

static void draw_link(void)
{
	draw_cable();
	start(0);
	start(1);
	while (!has_link()) {
		require(stepper->now < T1_MS(300), "%s, cable %u has no link", type->name, number);
		run(T1_MS(1));
	}
}

/* Run on, and require that nearly all of the time is skipped. */
static void require_skips(u64 ticks)
{
	skipped = 0;
	counting = true;
	run(ticks);
	counting = false;
	require(skipped > ticks / 10 * 7, "%s, cable %u, after %s, in %s and %s", type->name,
		number, last_event, port_of(skipper, 0)->state_name,
		port_of(skipper, 1)->state_name);
	compare_steady();
}

static void add_frames(void)
{
	for (u32 left = draw(1, 3); left; left--)
		t1_traffic_add(&traffic, draw(0, 1) ? BASET1_MIN_FRAME : draw(60, 1514));
}

static void idle_link(void)
{
	struct t1_station *sender = &skipper->ends[number % 2].station;
	struct baset1_skip skip;

	draw_link();
	run(T1_MS(10) + 3 * latency);
	require_skips(T1_MS(number ? 20 : 600 / (1 + 9 * baset1_type_is_asymmetric(type))));

	/* A frame that waits at the end of a skip neither prevents it nor is sent. */
	for (int tries = 0; !plan(&skip, skipper->now + T1_MS(1)); tries++) {
		require(tries < 10, "%s", type->name);
		step_both(1);
	}
	step_to(stepper, skipper->now + skip.ticks);
	add_frames();
	require(try_skip(stepper->now) && skipper->now == stepper->now, "%s", type->name);
	require(!sender->fetched, "%s", type->name);
	run(T1_MS(1) + latency);
	require(t1_station_intact(&skipper->ends[!(number % 2)].station) == traffic.count, "%s",
		type->name);
	compare();
}

/* An SNR at which errors are from microseconds to many milliseconds apart. */
static u32 draw_snr(unsigned int end)
{
	const struct baset1_channel *channel = &stepper->ends[end].incoming;
	static const u32 least_mdb[] = { 0, 11500, 16500, 21500 };

	return least_mdb[channel->alphabet] + draw(0, 4000) +
	       baset1_cable_loss_mdb(channel->settings.length_cm, type->symbol_ticks);
}

static const char *draw_port_event(unsigned int end)
{
	switch (draw(0, 8)) {
	case 0:
		set(end, draw(0, 15), station.port.oam.outbox.number);
		set(end, true, station.port.oam.outbox_full);
		return "an OAM message";
	case 1:
		set(0, false, station.port.oam.inbox_full);
		set(1, false, station.port.oam.inbox_full);
		return "reading the inboxes";
	case 2:
		set(end, !port_of(stepper, end)->oam.sent.ping_tx, station.port.oam.sent.ping_tx);
		return "a ping";
	case 3:
		set_control(end, tx_lpi, !port_of(stepper, end)->controls.tx_lpi);
		return "a change of tx_lpi";
	case 4:
		set_control(end, tc10, !port_of(stepper, end)->controls.tc10);
		return "a change of tc10";
	case 5:
		for (struct cable *cable = cables; cable < cables + 2; cable++)
			baset1_tc10_request(port_of(cable, end), BASET1_TC10_REQUEST_WAKE);
		return "a wake-up";
	default:
		add_frames();
		return "frames";
	}
}

static const char *draw_line_event(unsigned int end)
{
	/* After a skip, the quiet before a refresh may wait for the next step to arrive. */
	step_both(1);
	switch (draw(0, 9)) {
	case 0:
		set_channel(end, burst_symbols, draw(1, 40));
		set_channel(end, burst_period_us, draw(100, 5000));
		set_channel(end, epoch, stepper->now);
		return "bursts";
	case 1:
		set(end, draw(0, 1) ? draw(1, 3) : -1, incoming.slip);
		return "a slip";
	case 2:
		set_channel(end, cut, true);
		run(draw(1, 4) * GRID);
		set_channel(end, cut, false);
		return "a short cut";
	case 3:
		set_control(end, tx_disable, true);
		run(GRID);
		set_control(end, tx_disable, false);
		return "a short silence";
	case 4:
		set_channel(end, reversed, !stepper->ends[end].incoming.settings.reversed);
		return "a reversal";
	case 5:
		set_channel(end, delay, draw(0, 400));
		return "a new delay";
	default:
		set_channel(end, snr_mdb, draw_snr(end));
		return "noise";
	}
}

static void meet_events(const char *(*draw_event)(unsigned int end), unsigned int count)
{
	draw_link();
	for (; count; count--) {
		run(draw(0, 2) ? BASET1_US(draw(0, 4000)) + 2 * latency : draw(1, 10) * GRID);
		if (draw(0, 1))
			compare();
		last_event = draw_event(draw(0, 1));
	}
	run(T1_MS(3) + 2 * latency);
	compare();
}

static void port_events(void)
{
	meet_events(draw_port_event, 16);
}

static void line_events(void)
{
	meet_events(draw_line_event, 4);
}

static void sleep_and_wake(void)
{
	enum baset1_tc10_request request = BASET1_TC10_REQUEST_SLEEP;

	if (!type->wake_up_pulse)
		return;
	/* A port that is forced to sleep hears its partner call, if that has a handshake. */
	if (type->handshake && number % 4 >= 2)
		request = BASET1_TC10_FORCE_SLEEP;
	draw_link();
	set_control(0, tc10, true);
	set_control(1, tc10, true);
	run(T1_MS(3) + latency);
	for (struct cable *cable = cables; cable < cables + 2; cable++)
		baset1_tc10_request(port_of(cable, number % 2), request);
	last_event = "a request for sleep";
	run(T1_MS(60));
	/* With a long latency the ends may disagree until a WUP is repeated. */
	if (latency > T1_MS(1))
		run(T1_MS(300));
	require_skips(T1_MS(100));
	for (struct cable *cable = cables; cable < cables + 2; cable++)
		baset1_tc10_request(port_of(cable, number / 2 % 2), BASET1_TC10_REQUEST_WAKE);
	last_event = "a wake-up";
	run(T1_MS(30));
	compare();
}

static void lone_ports(void)
{
	unsigned int other = draw(0, 2) ? BASET1_SLAVE : BASET1_MASTER, how = number % 4;
	static const char *const ways[] = { "a cut", "a partner off", "no partner", "both off" };

	draw_cable();
	last_event = ways[how];
	if (type->has_energy_detect && !draw(0, 2))
		set_control(BASET1_MASTER, call_interval, BASET1_US(draw(2500, 9000)));
	set_channel(0, cut, how == 0);
	set_channel(1, cut, how == 0);
	set(other, how != 2, plugged);
	if (how != 3)
		start(!other);
	if (how == 0)
		start(other);
	run(ALONE);
	require_skips(T1_MS(20));

	if (how == 2)
		return;
	set_channel(0, cut, false);
	set_channel(1, cut, false);
	if (how)
		start(other);
	if (how == 3)
		start(!other);
	run(T1_MS(15));
	compare();
	stop(other);
	last_event = "a stop";
	run(T1_MS(5) + latency);
	compare();
}

static void (*each_time)(void);
static unsigned int times;

static void with_each_type(void)
{
	impl = baset1_impl_find(NULL);
	for (const struct baset1_type *const *next = baset1_types; *next; next++) {
		type = *next;
		for (number = 0; number < times / (1 + baset1_type_is_asymmetric(type)); number++)
			each_time();
	}
}

static void check_each_type(const char *name, void (*property)(void), unsigned int count)
{
	each_time = property;
	times = count * scale;
	check(name, with_each_type);
}

int main(int argc, char **argv)
{
	if (argc > 2 || (argc == 2 && strcmp(argv[1], "all"))) {
		fprintf(stderr, "Usage: test-skip [all]\n");
		return 2;
	}
	if (argc == 2)
		scale = 10;

	properties_begin();
	check_each_type("an idle link is skipped, exactly", idle_link, 12);
	check_each_type("frames, OAM and settings are not skipped over", port_events, 12);
	check_each_type("errors and faults are not skipped over", line_events, 24);
	check_each_type("a link that sleeps is skipped, and wakes", sleep_and_wake, 8);
	check_each_type("ports that are off or alone are skipped, exactly", lone_ports, 16);
	return properties_end();
}
