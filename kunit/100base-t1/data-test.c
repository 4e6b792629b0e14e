// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1's PCS with no PMA: known answers, every length, and damage. */
#include "../fixture/vectors.h"
#include "line/100base-t1/phy.h"

/* The scrambler state and the timing with which the known answers were made. */
#define CELLS		0x1a2b3c4d5ULL
#define LEAD_PAIRS	400
#define GAP_PAIRS	40

/* The most symbols that baset1_t100_hunt_run() may need to lock. */
#define HUNT_SYMBOLS	257

/* A frame's pairs, from its SSD to its ESD and with both. */
#define FRAME_PAIRS(len)	(DIV_ROUND_UP(8 * ((len) + 12), 3) + 3)

static struct t100_tx *start_tx(struct t1_fixture *f)
{
	struct baset1_port *port = &f->station.port;
	struct t100_tx *tx = &t100_phy(port)->tx;

	port->mac.octet_ticks = T100_OCTET_TICKS;
	baset1_t100_tx_start(tx, &port->mac, f->role, CELLS);
	tx->send_n = true;
	tx->send_data = true;
	tx->rcvr_ok = true;
	f->station.run = (struct baset1_run){};
	return tx;
}

static struct t100_rx *start_rx(struct t1_fixture *f, const struct t100_lock *lock)
{
	struct baset1_port *port = &f->station.port;

	memset(f->station.verdicts, 0, sizeof(f->station.verdicts));
	f->station.awaited = 0;
	f->station.arrived = 0;
	port->counters = (struct baset1_counters){};
	baset1_t100_rx_start(&t100_phy(port)->rx.pcs, &port->mac, &port->counters, lock);
	return &t100_phy(port)->rx.pcs;
}

/* Start the receiver in step with the transmitter's first pair. */
static struct t100_rx *start_rx_in_step(struct t1_fixture *f)
{
	struct t100_lock lock = { .role = f->role, .cells = CELLS, .polarity_known = true };

	return start_rx(f, &lock);
}

static struct baset1_run *send(struct t1_fixture *f, u32 pairs)
{
	struct baset1_run *run = &f->station.run;

	run->start = baset1_run_end(run);
	baset1_fpu_begin(f->impl, &t1_fpu_state);
	baset1_t100_tx_pairs(&t100_phy(&f->station.port)->tx, pairs, run);
	baset1_fpu_end(f->impl, &t1_fpu_state);
	return run;
}

static u32 draw_length(struct t1_fixture *f, u32 most)
{
	u32 longest = t1_random_range(&f->random, 0, 1) ? 9 : T100_RUN_PAIRS;

	return t1_random_range(&f->random, 1, min(most, longest));
}

/* Give @run to the receiver in pieces of random length. */
static void hear(struct t1_fixture *f, const struct baset1_run *run)
{
	baset1_fpu_begin(f->impl, &t1_fpu_state);
	for (struct baset1_run rest = *run; rest.count;) {
		struct baset1_run piece = rest;

		piece.count = draw_length(f, rest.count);
		baset1_run_skip(&rest, piece.count);
		baset1_t100_rx_run(&t100_phy(&f->station.port)->rx.pcs, &piece);
	}
	baset1_fpu_end(f->impl, &t1_fpu_state);
}

/* Give @run to the receiver at once, and return the line time at which it stops. */
static u64 hear_whole(struct t1_fixture *f, struct baset1_run run)
{
	baset1_fpu_begin(f->impl, &t1_fpu_state);
	baset1_t100_rx_run(&t100_phy(&f->station.port)->rx.pcs, &run);
	baset1_fpu_end(f->impl, &t1_fpu_state);
	return run.start;
}

static bool hunt(struct t1_fixture *f, struct baset1_run *run, struct t100_lock *lock)
{
	struct t100_hunt search = {};
	bool found = false;

	while (run->count && !found) {
		struct baset1_run piece = *run;

		piece.count = draw_length(f, run->count);
		found = baset1_t100_hunt_run(&search, &piece, lock);
		baset1_run_skip(run, piece.offset - run->offset);
	}
	return found;
}

/* Bit 0 of @way reverses the pair, and bit 1 puts TB first. */
static struct baset1_run known_stream(struct kunit *test, const char *kind, unsigned int way)
{
	struct t1_fixture *f = test->priv;
	const struct t1_vector *vector = t1_vector(test, "100base-t1/vectors/%s-%s.i8", kind,
						   t1_role_names[f->role]);
	struct baset1_run run = t1_vector_run(test, vector, way & 1);
	u8 *symbols = (u8 *)run.symbols;

	for (u32 i = 0; way & 2 && i < run.count; i += 2) {
		int ta = baset1_symbol_get(symbols, i);

		baset1_symbol_set(symbols, i, baset1_symbol_get(symbols, i + 1));
		baset1_symbol_set(symbols, i + 1, ta);
	}
	run.period = T100_SYMBOL_TICKS;
	return run;
}

static void expect_sent(struct kunit *test, struct baset1_run *known, u32 pairs)
{
	struct t1_fixture *f = test->priv;

	for (u32 count; pairs; pairs -= count) {
		const struct baset1_run *run;

		count = draw_length(f, pairs);
		run = send(f, count);
		KUNIT_ASSERT_EQ(test, run->count, 2 * count);
		for (u32 i = 0; i < run->count; i++)
			KUNIT_ASSERT_EQ_MSG(test, baset1_run_symbol(run, i),
					    baset1_run_symbol(known, i), "symbol %u",
					    known->offset + i);
		baset1_run_skip(known, run->count);
	}
}

static u64 errors(const struct t1_fixture *f)
{
	const struct baset1_counters *counters = &f->station.port.counters;

	return counters->bad_ssds + counters->bad_esds + counters->error_esds + counters->jabbers;
}

static void training_is_the_known_answer(struct kunit *test)
{
	struct baset1_run known = known_stream(test, "training", 0);
	struct t1_fixture *f = test->priv;
	struct t100_tx *tx = start_tx(f);

	/* In SEND_I a frame has to wait. */
	t1_traffic_add(&f->traffic, 60);
	tx->send_n = false;
	tx->rcvr_ok = false;
	expect_sent(test, &known, known.count / 2);
}

static void idles_that_could_be_training_are_not_taken_for_it(struct kunit *test)
{
	/* From these scrambler states, SEND_I and SEND_N agree in all that a search checks. */
	static const u64 cells[BASET1_ROLES] = {
		[BASET1_MASTER]	= 0xffdc0aa0,
		[BASET1_SLAVE]	= 0x6031858c,
	};
	struct t1_fixture *f = test->priv;
	struct t100_lock lock;

	for (int send_n = 0; send_n < 2; send_n++) {
		struct t100_tx *tx = start_tx(f);

		baset1_t100_tx_start(tx, &f->station.port.mac, f->role, cells[f->role]);
		tx->rcvr_ok = true;
		tx->send_n = send_n;
		KUNIT_ASSERT_TRUE(test, hunt(f, send(f, T100_HUNT_PAIRS + 1), &lock));
		KUNIT_EXPECT_TRUE(test, lock.send_n);
	}
}

static void data_is_the_known_answer(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (unsigned int way = 0; way < 4; way++) {
		struct baset1_run known = known_stream(test, "data", way);
		struct t100_tx *tx;

		t1_fixture_reset(f);
		t1_vector_frames(test, &f->traffic);
		tx = start_tx(f);
		tx->reversed = way & 1;
		tx->swapped = way & 2;
		tx->gap = GAP_PAIRS;
		tx->send_data = false;
		expect_sent(test, &known, LEAD_PAIRS);
		tx->send_data = true;
		expect_sent(test, &known, known.count / 2);
		KUNIT_EXPECT_EQ(test, f->station.sent, 12);
	}
}

static void training_gives_a_lock_from_any_symbol(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (unsigned int way = 0; way < 4; way++) {
		struct baset1_run known = known_stream(test, "training", way);

		for (; known.count > HUNT_SYMBOLS; baset1_run_skip(&known, 1)) {
			struct baset1_run run = known;
			struct t100_lock lock;

			KUNIT_ASSERT_TRUE(test, hunt(f, &run, &lock));
			KUNIT_ASSERT_EQ(test, run.offset % 2, 0);
			KUNIT_ASSERT_EQ(test, lock.role, f->role);
			KUNIT_ASSERT_FALSE(test, lock.send_n);
			KUNIT_ASSERT_FALSE(test, lock.polarity_known);
			KUNIT_ASSERT_EQ(test, lock.rcvr_ok, (bool)(way & 1));
			KUNIT_ASSERT_EQ(test, lock.swapped, (bool)(way & 2));
		}
	}
}

/* The gaps are too short for a lock, so a cut after the lead finds the idles at the end. */
static void known_data_decodes_from_any_symbol(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_vector_frames(test, &f->traffic);
	for (unsigned int way = 0; way < 4; way++) {
		struct baset1_run known = known_stream(test, "data", way);

		for (u32 cut = 0; cut < known.count - HUNT_SYMBOLS; cut += cut < 130 ? 1 : 701) {
			bool in_lead = cut < 2 * LEAD_PAIRS - HUNT_SYMBOLS;
			struct baset1_run run = known;
			struct t100_lock lock;
			struct t100_rx *rx;

			baset1_run_skip(&run, cut);
			KUNIT_ASSERT_TRUE(test, hunt(f, &run, &lock));
			rx = start_rx(f, &lock);
			hear(f, &run);

			KUNIT_ASSERT_EQ_MSG(test, t1_station_intact(&f->station), in_lead ? 12 : 0,
					    "way %u, cut at %u", way, cut);
			KUNIT_ASSERT_EQ(test, errors(f) + t1_station_refused(&f->station), 0);
			KUNIT_ASSERT_EQ(test, rx->polarity_known, in_lead);
			KUNIT_ASSERT_EQ(test, rx->reversed, in_lead && way & 1);
			KUNIT_ASSERT_EQ(test, rx->rem_rcvr_ok, in_lead || !(way & 1));
		}
	}
}

static void every_length_crosses(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	u64 bits = 0;

	for (u32 len = 60; len <= 1518; len++)
		t1_traffic_add(&f->traffic, len);
	t1_traffic_add(&f->traffic, 9014);
	t1_traffic_add(&f->traffic, BASET1_MAX_FRAME);
	for (u32 n = 0; n < f->traffic.count; n++)
		bits += 8 * (f->traffic.frames[n].len + 24);
	t1_traffic_add(&f->traffic, 14);

	start_tx(f);
	start_rx_in_step(f);
	while (f->station.sent < f->traffic.count)
		hear(f, send(f, draw_length(f, T100_RUN_PAIRS)));
	hear(f, send(f, 10));

	KUNIT_EXPECT_EQ(test, t1_station_intact(&f->station), f->traffic.count);
	KUNIT_EXPECT_EQ(test, errors(f) + t1_station_refused(&f->station), 0);
	/* The last frame shows that the line carried 100 Mb/s, to within a pair. */
	KUNIT_EXPECT_EQ(test, f->station.last_time,
			div_u64(bits + 2, 3) * T100_PAIR_TICKS + 8 * T100_OCTET_TICKS);
}

#define SHORT_LEN	60
#define FIRST_SSD	20
#define SECOND_SSD	(FIRST_SSD + FRAME_PAIRS(SHORT_LEN) + 29)
#define SECOND_ESD	(SECOND_SSD + FRAME_PAIRS(SHORT_LEN) - 3)

/* Three short frames on a full line, as one run in a buffer of its own. */
static u8 *three_frames(struct kunit *test, struct baset1_run *run)
{
	u8 *symbols = kunit_kzalloc(test, T100_RUN_SIZE, GFP_KERNEL);
	struct t1_fixture *f = test->priv;
	struct t100_tx *tx = start_tx(f);

	KUNIT_ASSERT_NOT_NULL(test, symbols);
	for (int n = 0; n < 3; n++)
		t1_traffic_add(&f->traffic, SHORT_LEN);
	tx->send_data = false;
	baset1_run_copy(send(f, FIRST_SSD), 2 * FIRST_SSD, symbols, 0);
	tx->send_data = true;
	*run = *send(f, 800);
	baset1_run_copy(run, run->count, symbols, 2 * FIRST_SSD);
	run->symbols = symbols;
	return symbols;
}

/* Hear @run with @count symbols from @first on at @level. */
static void hear_damaged(struct t1_fixture *f, const struct baset1_run *run, u8 *symbols,
			 u32 first, u32 count, int level)
{
	u8 saved[4];

	memcpy(saved, symbols + first / 4, sizeof(saved));
	for (u32 i = first; i < first + count; i++)
		baset1_symbol_set(symbols, i, level);
	start_rx_in_step(f);
	hear(f, run);
	memcpy(symbols + first / 4, saved, sizeof(saved));
}

static void a_bad_delimiter_is_counted_and_costs_its_frame(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &f->station.port.counters;
	struct baset1_run run;
	u8 *symbols = three_frames(test, &run);

	for (u32 i = 0; i < 6; i++) {
		for (u32 count = 1; i + count <= 6; count++) {
			hear_damaged(f, &run, symbols, 2 * SECOND_SSD + i, count, 1);
			KUNIT_EXPECT_EQ(test, f->station.arrived, 0x5);
			KUNIT_EXPECT_EQ(test, counters->bad_ssds, 1);
			KUNIT_EXPECT_EQ(test, errors(f), 1);

			/* Zeros in place of ESD3 make an SSD of it. */
			hear_damaged(f, &run, symbols, 2 * SECOND_ESD + i, count, i < 4 ? -1 : 0);
			KUNIT_EXPECT_EQ(test, f->station.arrived, 0x5);
			KUNIT_EXPECT_EQ(test, counters->bad_esds, 1);
			KUNIT_EXPECT_EQ(test, errors(f), 1);
			KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);
		}
	}
}

static void no_wrong_pair_costs_two_frames(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct baset1_run run;
	u8 *symbols = three_frames(test, &run);

	for (u32 i = 2 * (SECOND_SSD - 29); i < 2 * (SECOND_ESD + 32); i++) {
		for (int level = -2; level <= 1; level++) {
			hear_damaged(f, &run, symbols, i, 2 - i % 2, level);
			KUNIT_ASSERT_EQ_MSG(test, f->station.arrived | 0x2, 0x7,
					    "%d at symbol %u", level, i);
			KUNIT_ASSERT_EQ(test, f->station.unexpected, 0);
			KUNIT_ASSERT_TRUE(test, f->station.arrived == 0x7 || errors(f) ||
					  t1_station_refused(&f->station));
		}
	}
}

static void the_error_esd_spoils_one_frame(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_run *run;

	t1_traffic_add(&f->traffic, SHORT_LEN);
	t1_traffic_add(&f->traffic, SHORT_LEN);
	start_tx(f)->error = true;
	start_rx_in_step(f);
	run = send(f, 600);
	for (u32 i = 0; i < 6; i++)
		KUNIT_EXPECT_EQ(test, baset1_run_symbol(run, 2 * FRAME_PAIRS(SHORT_LEN) - 6 + i),
				i < 4 ? 0 : -1);

	hear(f, run);
	KUNIT_EXPECT_EQ(test, f->station.arrived, 0x2);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.error_esds, 1);
	KUNIT_EXPECT_EQ(test, errors(f), 1);
}

static void the_jabber_timer_ends_a_frame_with_no_esd(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct t100_tx *tx = start_tx(f);
	struct t100_rx *rx = start_rx_in_step(f);
	struct baset1_run *run;

	t1_traffic_add(&f->traffic, SHORT_LEN);
	hear(f, send(f, FRAME_PAIRS(SHORT_LEN) - 3));
	run = send(f, 3);
	memset(tx->symbols, 0x55, 2);
	hear(f, run);

	while (!t1_station_refused(&f->station) && run->start < T1_MS(2))
		hear(f, send(f, 1));
	KUNIT_EXPECT_EQ(test, baset1_run_end(run), BASET1_US(1080));
	KUNIT_EXPECT_EQ(test, f->station.port.counters.jabbers, 1);

	t1_traffic_add(&f->traffic, SHORT_LEN);
	hear(f, send(f, 300));
	KUNIT_EXPECT_TRUE(test, rx->locked);
	KUNIT_EXPECT_EQ(test, f->station.arrived, 0x2);
	KUNIT_EXPECT_EQ(test, errors(f), 1);
}

static void the_jabber_timer_ends_inside_a_long_run(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct t100_tx *tx = start_tx(f);
	struct t100_rx *rx = start_rx_in_step(f);

	t1_traffic_add(&f->traffic, SHORT_LEN);
	hear(f, send(f, FRAME_PAIRS(SHORT_LEN) - 3));
	for (u32 pairs = 0; pairs < T100_RCV_MAX_PAIRS; pairs += T100_RUN_PAIRS) {
		struct baset1_run *run = send(f, T100_RUN_PAIRS);

		memset(tx->symbols, 0x55, sizeof(tx->symbols));
		hear_whole(f, *run);
	}
	KUNIT_EXPECT_EQ(test, f->station.port.counters.jabbers, 1);
	KUNIT_EXPECT_GE(test, rx->frame_pairs, 36000);
	KUNIT_EXPECT_LT(test, rx->frame_pairs, 36000 + T100_WORD_PAIRS);
}

/* One idle after each frame is too few to trust, so the lock lasts for twice rcv_max_timer. */
static void a_lock_with_no_idles_ends_inside_a_long_run(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct t100_rx *rx = start_rx_in_step(f);
	u64 lost = 0;

	start_tx(f)->gap = 1;
	for (int n = 0; n < 20; n++)
		t1_traffic_add(&f->traffic, 1514);
	while (rx->locked && lost < T1_MS(3))
		lost = hear_whole(f, *send(f, T100_RUN_PAIRS));
	KUNIT_EXPECT_GT(test, lost, BASET1_US(2160));
	KUNIT_EXPECT_LE(test, lost, BASET1_US(2160) + T100_WORD_PAIRS * T100_PAIR_TICKS);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_GOOD], 17);
}

static void garbage_gives_no_frame_and_no_lock(struct kunit *test)
{
	u8 *symbols = kunit_kzalloc(test, 100, GFP_KERNEL);
	struct baset1_run run = { .symbols = symbols, .count = 400, .period = T100_SYMBOL_TICKS,
				  .alphabet = BASET1_PAM3 };
	struct t1_fixture *f = test->priv;
	struct t100_rx *rx = start_rx_in_step(f);
	struct t100_lock lock;

	KUNIT_ASSERT_NOT_NULL(test, symbols);
	/* Every pattern of four symbols, and then noise. */
	for (unsigned int round = 1; round < 2000; round++) {
		struct baset1_run copy = run;

		if (round < 256)
			memset(symbols, round, 100);
		else
			t1_random_fill(&f->random, symbols, 100);
		KUNIT_ASSERT_FALSE(test, hunt(f, &copy, &lock));
		hear(f, &run);
	}
	KUNIT_EXPECT_FALSE(test, rx->locked);
	KUNIT_EXPECT_FALSE(test, rx->silent);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_GOOD], 0);
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(training_is_the_known_answer),
	T1_CASE(data_is_the_known_answer),
	T1_CASE_EACH_ROLE(training_gives_a_lock_from_any_symbol),
	T1_CASE_EACH_ROLE(idles_that_could_be_training_are_not_taken_for_it),
	T1_CASE(known_data_decodes_from_any_symbol),
	T1_CASE_EACH_ROLE(every_length_crosses),
	T1_CASE_EACH_ROLE(a_bad_delimiter_is_counted_and_costs_its_frame),
	T1_CASE_EACH_ROLE(no_wrong_pair_costs_two_frames),
	T1_CASE_EACH_ROLE(the_error_esd_spoils_one_frame),
	T1_CASE_EACH_ROLE(the_jabber_timer_ends_a_frame_with_no_esd),
	T1_CASE_EACH_ROLE(the_jabber_timer_ends_inside_a_long_run),
	T1_CASE_EACH_ROLE(a_lock_with_no_idles_ends_inside_a_long_run),
	T1_CASE_EACH_ROLE(garbage_gives_no_frame_and_no_lock),
	{}
};

T1_SUITE("baset1-100-data", cases);
