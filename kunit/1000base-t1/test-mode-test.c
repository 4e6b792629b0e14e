// SPDX-License-Identifier: GPL-2.0
/* The test modes (97.5.2) and the loopback (97.3.7.3). */
#include "suite.h"
#include "line/1000base-t1/test-mode.h"

/* A little more than break_link_timer. */
#define STARTED		BASET1_US(320)
#define FRAMES		20

/* Start one end in @mode and run it past its first silence. The case then runs it. */
static struct t1_end *start_alone(struct kunit *test, u8 mode, struct baset1_run *first)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	struct t1_end *end = &cable->ends[f->role];

	end->config.test_mode = mode;
	t1_cable_start_end(cable, f->role, f->role);
	end->plug->transmit(end, first, STARTED);
	KUNIT_ASSERT_EQ(test, first->alphabet, BASET1_SILENCE);
	end->plug->transmit(end, first, STARTED);
	return end;
}

static void expect_periodic(struct kunit *test, u8 mode, const s8 *levels, u32 period)
{
	struct baset1_run run;
	struct t1_end *end = start_alone(test, mode, &run);

	for (u32 done = 0; done < FRAMES * T1000_FRAME_SYMBOLS;) {
		KUNIT_ASSERT_EQ(test, run.period, T1000_SYMBOL_TICKS);
		for (u32 n = 0; n < run.count; n++, done++)
			KUNIT_ASSERT_EQ_MSG(test, baset1_run_symbol(&run, n), levels[done % period],
					    "symbol %u", done);
		end->plug->transmit(end, &run, U64_MAX);
	}
}

static void expect_square(struct kunit *test, u8 mode, u32 half)
{
	s8 levels[30];

	memset(levels, 1, half);
	memset(levels + half, -1, half);
	expect_periodic(test, mode, levels, 2 * half);
}

static void mode_2_is_three_up_and_three_down(struct kunit *test)
{
	expect_square(test, 2, 3);
}

static void mode_6_is_fifteen_up_and_fifteen_down(struct kunit *test)
{
	expect_square(test, 6, 15);
}

static void mode_4_is_the_known_sequence(struct kunit *test)
{
	const struct t1_vector *vector = t1000_vector(test, "test-mode-4.i8");

	expect_periodic(test, 4, (const s8 *)vector->start, vector->end - vector->start);
}

/* The known stream opens with four idle frames. Frames on offer must stay. */
static void mode_5_is_the_known_idle(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct t1_vector *vector = t1000_vector(test, "data-%s.i8", t1_role_names[f->role]);
	struct baset1_run run;
	struct t1_end *end = start_alone(test, 5, &run);

	t1_offer_frames(f, 1);
	baset1_t1000_scrambler_seed(&t1000_test(end->port)->tx.scrambler, f->role,
				    T1_SCRAMBLER_SEED);
	for (int n = 0; n < 4; n++) {
		end->plug->transmit(end, &run, U64_MAX);
		t1_vector_expect(test, vector, n * T1000_FRAME_SYMBOLS, &run);
	}
	KUNIT_EXPECT_EQ(test, end->station.fetched, 0);
}

/* Table 97-2, by T[1] + 1 and T[0] + 1. */
static const s8 bits_of_pair[3][3] = { { 0, 2, 3 }, { 1, -1, 7 }, { 5, 4, 6 } };

/* Zeros leave the bare scrambler: each bit follows from two earlier ones. */
static void mode_7_is_the_bare_scrambler(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	int tap = f->role == BASET1_MASTER ? 4 : 11;
	struct baset1_run run;
	struct t1_end *end = start_alone(test, 7, &run);
	u32 history = 0, count = 0;

	for (int frame = 0; frame < FRAMES; frame++) {
		for (u32 n = 0; n < run.count; n += 2) {
			int bits = bits_of_pair[baset1_run_symbol(&run, n + 1) + 1]
					       [baset1_run_symbol(&run, n) + 1];

			KUNIT_ASSERT_GE(test, bits, 0);
			for (int k = 0; k < 3; k++) {
				history = history << 1 | (bits >> k & 1);
				if (++count > 15 && (history ^ history >> tap ^ history >> 15) & 1)
					KUNIT_FAIL_AND_ABORT(test, "bit %u", count);
			}
		}
		KUNIT_ASSERT_NE(test, history, 0);
		end->plug->transmit(end, &run, U64_MAX);
	}
	KUNIT_EXPECT_EQ(test, count, FRAMES * T1000_FRAME_BITS);
}

/* The end under test starts @offset symbols after its partner. */
static struct t1_cable *both_in_mode_7(struct kunit *test, u32 offset, bool reversed)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	u32 step = cable->step;

	cable->reversed = reversed;
	cable->ends[BASET1_MASTER].config.test_mode = 7;
	cable->ends[BASET1_SLAVE].config.test_mode = 7;
	t1_cable_start_end(cable, baset1_partner(f->role), baset1_partner(f->role));
	cable->step = offset * T1000_SYMBOL_TICKS;
	t1_cable_step(cable);
	cable->step = step;
	t1_cable_start_end(cable, f->role, f->role);
	t1_cable_run(cable, STARTED);
	return cable;
}

static void mode_7_locks_at_any_offset_and_polarity(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (int n = 0; n < 16; n++) {
		struct t1_cable *cable = both_in_mode_7(test, 1000 + n / 2 * 171, n % 2);

		t1_cable_run(cable, 100 * T1000_FRAME_TICKS);
		for (int end = 0; end < BASET1_ROLES; end++) {
			const struct baset1_port *port = t1_port(&f->cable, end);

			KUNIT_EXPECT_TRUE(test, port->status.pattern_lock);
			KUNIT_EXPECT_EQ(test, port->status.reversed, n % 2);
			KUNIT_EXPECT_GE(test, port->counters.test_bits, 100 * T1000_FRAME_BITS);
			KUNIT_EXPECT_EQ(test, port->counters.test_bit_errors, 0);
			KUNIT_EXPECT_FALSE(test, port->status.link);
		}
	}
}

/* A station sends zeros with known bits changed, more of them than the FEC could correct. */
static void mode_7_counts_each_bad_bit(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct t1_station *sender = &f->station;
	struct baset1_run run;
	struct t1_end *end = start_alone(test, 7, &run);
	u64 errors = 0;

	t1_pcs_start(sender, baset1_partner(f->role), T1_SCRAMBLER_SEED, false);
	sender->run.start = run.start;
	for (int n = 0; n < 50; n++) {
		baset1_fpu_begin(f->impl, &t1_fpu_state);
		baset1_t1000_tx_zeros(&t1000_phy(&sender->port)->tx, 0, &sender->run);
		baset1_fpu_end(f->impl, &t1_fpu_state);
		errors += t1_pcs_spoil(sender, n, &f->random);
		end->plug->receive(end, &sender->run);
		sender->run.start += T1000_FRAME_TICKS;
	}
	KUNIT_EXPECT_EQ(test, end->port->counters.test_bits, 50 * T1000_FRAME_BITS);
	KUNIT_EXPECT_EQ(test, end->port->counters.test_bit_errors, errors);
}

static void mode_7_loses_and_finds_the_pattern(struct kunit *test)
{
	struct t1_cable *cable = both_in_mode_7(test, 1000, false);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *port = t1_port(cable, f->role);

	for (int n = 0; n < 8; n++) {
		t1_cable_glitch(cable, f->role, T1_CUT, BASET1_US(5 + 3 * n));
		KUNIT_EXPECT_FALSE(test, port->status.pattern_lock);
		t1_cable_run(cable, BASET1_US(30));
		KUNIT_EXPECT_TRUE(test, port->status.pattern_lock);
	}
	KUNIT_EXPECT_EQ_MSG(test, port->counters.test_bit_errors, 0, "silence has no bits");

	t1_cable_glitch(cable, f->role, T1_GARBAGE, BASET1_US(200));
	KUNIT_EXPECT_FALSE(test, port->status.pattern_lock);
	t1_cable_run(cable, BASET1_US(30));
	KUNIT_EXPECT_TRUE(test, port->status.pattern_lock);
}

static void set_mode(struct t1_fixture *f, u8 mode)
{
	f->cable.ends[f->role].config.test_mode = mode;
	t1_cable_start_end(&f->cable, f->role, f->role);
}

/* A listener in mode 7 must not take another pattern for its own. */
static void mode_7_ignores_other_patterns(struct kunit *test)
{
	static const u8 modes[] = { 0, 2, 4, 5, 6 };
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	enum baset1_role other = baset1_partner(f->role);

	cable->ends[other].config.test_mode = 7;
	t1_cable_start_end(cable, other, other);
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		set_mode(f, modes[i]);
		t1_cable_run(cable, T1_MS(5));
		KUNIT_EXPECT_EQ_MSG(test, t1_port(cable, other)->counters.test_bits, 0, "mode %u",
				    modes[i]);
	}
}

static void a_pattern_ends_the_link_and_modes_0_and_1_bring_it_back(struct kunit *test)
{
	static const u8 modes[] = { 2, 4, 5, 6, 7 };
	struct t1_cable *cable = t1_link_with(test, (struct baset1_abilities){});
	struct t1_fixture *f = test->priv;
	const struct baset1_port *partner = t1_port(cable, baset1_partner(f->role));

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		set_mode(f, modes[i]);
		t1_expect_link_within(test, false, T1_DROP_TIME);
		t1_cable_run(cable, T1_MS(10));
		KUNIT_EXPECT_EQ_MSG(test, partner->state, BASET1_PORT_HANDSHAKE, "mode %u",
				    modes[i]);
		set_mode(f, i % 2);
		t1_expect_link_within(test, true, T1_MS(100));
	}
}

/* A port in loopback goes on sending, and ignores what arrives. */
static void loopback_returns_frames(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	struct t1_end *end = &cable->ends[f->role];

	end->config.loopback = true;
	end->fault = T1_GARBAGE;
	t1_offer_frames(f, 32);
	t1_cable_start(cable);
	t1_cable_run(cable, T1_MS(1));

	KUNIT_EXPECT_EQ(test, t1_station_intact(&end->station), 32);
	KUNIT_EXPECT_EQ(test, end->port->counters.rs_uncorrectable_frames, 0);
	KUNIT_EXPECT_TRUE(test, baset1_port_hears_signal(t1_port(cable, baset1_partner(f->role))));
	KUNIT_EXPECT_FALSE(test, t1_port(cable, baset1_partner(f->role))->status.link);
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(mode_2_is_three_up_and_three_down),
	T1_CASE_EACH_ROLE(mode_4_is_the_known_sequence),
	T1_CASE(mode_5_is_the_known_idle),
	T1_CASE_EACH_ROLE(mode_6_is_fifteen_up_and_fifteen_down),
	T1_CASE(mode_7_is_the_bare_scrambler),
	T1_CASE(mode_7_locks_at_any_offset_and_polarity),
	T1_CASE(mode_7_counts_each_bad_bit),
	T1_CASE_EACH_ROLE(mode_7_loses_and_finds_the_pattern),
	T1_CASE_EACH_ROLE(mode_7_ignores_other_patterns),
	T1_CASE_EACH_ROLE(a_pattern_ends_the_link_and_modes_0_and_1_bring_it_back),
	T1_CASE(loopback_returns_frames),
	{}
};

T1000_SUITE("baset1-test-mode", cases);
