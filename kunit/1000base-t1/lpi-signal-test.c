// SPDX-License-Identifier: GPL-2.0
/* LPI as an instrument would see it, on the grid of the master's first frame. */
#include "suite.h"

#define PARTIAL_TICKS	(T1000_PARTIAL_SYMBOLS * T1000_SYMBOL_TICKS)
#define CYCLE		360
#define CYCLE_FRAMES	(CYCLE / T1000_PARTIAL_FRAMES)
#define PERIODS		16384
#define KNOWN_OAM	0x181

/* Tables 97-3 and 97-4, in partial frames. */
static const u32 refresh_start[BASET1_ROLES] = { [BASET1_MASTER] = 354, [BASET1_SLAVE] = 189 };
static const u32 wake_start[BASET1_ROLES] = { [BASET1_MASTER] = 15, [BASET1_SLAVE] = 0 };

enum content { QUIET, REFRESH, SLEEP, IDLE, DATA, UNREADABLE };

/**
 * struct scope - what one end sent
 * @f: its station decodes, with a scrambler that never pauses
 * @origin: line time of the master's first training frame
 * @first: the first frame period that was PAM3
 * @end: the one after the last that had a signal
 * @scrambler: at @first
 * @at: an &enum content for each period from @origin
 */
struct scope {
	struct t1_fixture *f;
	u64 origin;
	u32 first;
	u32 end;
	struct t1000_scrambler scrambler;
	u8 at[PERIODS];
};

/* Whatever is sent must end with its frame period. */
static enum content read_frame(struct scope *scope, u32 period, struct baset1_run run)
{
	struct t1000_pma_rx *rx = &t1000_phy(&scope->f->station.port)->rx;
	u32 count = run.count;

	if (baset1_run_end(&run) != scope->origin + (period + 1ULL) * T1000_FRAME_TICKS)
		return UNREADABLE;
	rx->framer.filled = T1000_FRAME_SYMBOLS - count;
	t1000_framer_fill(&rx->framer, &run);
	rx->pcs.scrambler = scope->scrambler;
	baset1_t1000_scrambler_skip(&rx->pcs.scrambler, period - scope->first);
	rx->pcs.heard_idle_frame = false;

	if (count == 6 * T1000_PARTIAL_SYMBOLS)
		return baset1_t1000_rx_refresh(&rx->pcs, &rx->framer.symbols) ? REFRESH :
										UNREADABLE;
	if (count != T1000_FRAME_SYMBOLS ||
	    !baset1_t1000_rx_frame(&rx->pcs, &rx->framer.symbols, 0))
		return UNREADABLE;
	if (rx->pcs.heard_sleep)
		return SLEEP;
	return rx->pcs.heard_idle_frame ? IDLE : DATA;
}

static void record(void *data, const struct baset1_run *run)
{
	struct scope *scope = data;
	struct t1_fixture *f = scope->f;
	u64 period;

	if (!scope->origin && run->alphabet == BASET1_PAM2 && run->count == T1000_FRAME_SYMBOLS)
		scope->origin = run->start;
	period = div_u64(run->start - scope->origin, T1000_FRAME_TICKS);
	if (run->alphabet != BASET1_PAM3 || period >= PERIODS)
		return;

	if (!scope->first) {
		scope->first = period;
		baset1_t1000_scrambler_seed(&scope->scrambler, f->role,
					    t1000_phy(t1_port(&f->cable, f->role))->info.seed);
	}
	scope->at[period] = read_frame(scope, period, *run);
	scope->end = period + 1;
}

static void record_origin(void *data, const struct baset1_run *run)
{
	if (run->alphabet == BASET1_PAM2)
		record(data, run);
}

static struct scope *scope_link(struct kunit *test, u32 turnaround_us)
{
	struct scope *scope = kunit_kzalloc(test, sizeof(*scope), GFP_KERNEL);
	struct t1_cable *cable = t1_new_cable(test, turnaround_us);
	struct t1_fixture *f = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, scope);
	scope->f = f;
	for (int end = 0; end < BASET1_ROLES; end++) {
		cable->ends[end].config.advertised = (struct baset1_abilities){ true, true };
		cable->ends[end].tap = end == f->role ? record : record_origin;
		cable->ends[end].tap_data = scope;
		t1_port(cable, end)->controls.tx_lpi = true;
	}
	t1_link_up(test);
	return scope;
}

/* Figure 97-14. Returns how many refreshes there were. */
static u32 expect_legal(struct kunit *test, const struct scope *scope)
{
	enum baset1_role role = scope->f->role;
	u32 refreshes = 0, sleeps = 0, resting = 0;
	const struct baset1_counters *counters = &t1_port(&scope->f->cable, role)->counters;
	bool asleep = false;

	for (u32 n = scope->first; n < scope->end; n++) {
		u32 pfc = n * T1000_PARTIAL_FRAMES;
		bool window = pfc % 30 == wake_start[role];
		bool refresh = (pfc + 9) % CYCLE == refresh_start[role];
		enum content is = scope->at[n];

		if (!asleep) {
			KUNIT_ASSERT_TRUE_MSG(test, is == IDLE || is == DATA ||
					      (is == SLEEP && window), "%d at pfc %u", is, pfc);
			asleep = is == SLEEP;
			sleeps += asleep;
		} else if (is == IDLE && window) {
			asleep = false;
		} else {
			KUNIT_ASSERT_EQ_MSG(test, is, refresh ? REFRESH : QUIET, "at pfc %u", pfc);
			refreshes += refresh;
			resting++;
		}
	}
	KUNIT_EXPECT_EQ(test, counters->tx_lpi_sleeps, sleeps);
	KUNIT_EXPECT_EQ(test, counters->tx_lpi_wakes, sleeps - asleep);
	t1_expect_between(test, "the time asleep", counters->tx_lpi_ticks,
			  (u64)resting * T1000_FRAME_TICKS,
			  (u64)(resting + CYCLE_FRAMES) * T1000_FRAME_TICKS);
	return refreshes;
}

static void refreshes_lie_on_the_grid(struct kunit *test)
{
	static const u32 turnarounds_us[] = { 0, 100, 2000 };
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(turnarounds_us); i++) {
		struct scope *scope = scope_link(test, turnarounds_us[i]);

		t1_cable_run(&f->cable, 100ULL * CYCLE * PARTIAL_TICKS);
		KUNIT_EXPECT_GE(test, expect_legal(test, scope), 99);
		KUNIT_EXPECT_EQ(test, t1_port(&f->cable, f->role)->counters.tx_lpi_sleeps, 1);
	}
}

/* A frame is offered at each place in the cycle. Data must start in 10.8 us. */
static void wakes_in_time_from_anywhere(struct kunit *test)
{
	struct scope *scope = scope_link(test, 0);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *port = t1_port(&f->cable, f->role);

	for (int place = 0; place < CYCLE_FRAMES; place++) {
		u32 offered, data;

		t1_cable_run(&f->cable, BASET1_US(100));
		do {
			t1_cable_step(&f->cable);
			offered = div_u64(port->now - scope->origin, T1000_FRAME_TICKS);
		} while (offered % CYCLE_FRAMES != place);
		KUNIT_ASSERT_TRUE(test, port->status.tx_lpi);

		t1_offer_frames(f, 1);
		t1_cable_run(&f->cable, BASET1_US(30));
		for (data = offered; data < scope->end && scope->at[data] != DATA;)
			data++;
		t1_expect_between(test, "frame periods to wake", data - offered, 1, 2);
	}
	expect_legal(test, scope);
	KUNIT_EXPECT_EQ(test, port->counters.tx_lpi_wakes, CYCLE_FRAMES);
	KUNIT_EXPECT_EQ(test, t1_station_intact(&f->cable.ends[baset1_partner(f->role)].station),
			CYCLE_FRAMES);
}

static void sends_known_refresh(struct kunit *test)
{
	const struct t1_vector *vector = t1000_vector(test, "refresh-master.i8");
	struct t1_fixture *f = test->priv;
	struct t1_end *end = &f->cable.ends[BASET1_MASTER];
	struct t1000_phy *phy = t1000_phy(&end->station.port);
	struct baset1_run run;

	scope_link(test, 0);
	t1_cable_run(&f->cable, BASET1_US(100));
	while ((u32)phy->pfc % CYCLE != CYCLE - T1000_PARTIAL_FRAMES)
		end->plug->transmit(end, &run, U64_MAX);

	baset1_t1000_scrambler_seed(&phy->tx.scrambler, BASET1_MASTER, T1_SCRAMBLER_SEED);
	end->port->oam.tx_index = 1;
	end->port->oam.tx_symbols[1] = KNOWN_OAM;
	for (u32 done = 0; done < T1000_FRAME_SYMBOLS; done += run.count) {
		end->plug->transmit(end, &run, U64_MAX);
		t1_vector_expect(test, vector, done, &run);
	}
}

static void hears_known_refresh(struct kunit *test)
{
	const struct t1_vector *vector = t1000_vector(test, "refresh-master.i8");
	struct t1_fixture *f = test->priv;
	struct t1000_pma_rx *rx = &t1000_phy(&f->station.port)->rx;

	for (int reversed = 0; reversed < 2; reversed++) {
		struct baset1_run run = t1_vector_run(test, vector, reversed);
		bool good, good_again;
		u16 oam;

		t1_pcs_start(&f->station, BASET1_MASTER, T1_SCRAMBLER_SEED, reversed);
		KUNIT_ASSERT_TRUE(test, t1000_framer_fill(&rx->framer, &run));
		baset1_fpu_begin(f->impl, &t1_fpu_state);
		good = baset1_t1000_rx_refresh(&rx->pcs, &rx->framer.symbols);
		oam = t1000_frame_oam(&rx->pcs.frame);
		good_again = baset1_t1000_rx_refresh(&rx->pcs, &rx->framer.symbols);
		baset1_fpu_end(f->impl, &t1_fpu_state);

		KUNIT_EXPECT_TRUE(test, good);
		KUNIT_EXPECT_EQ(test, oam, KNOWN_OAM);
		KUNIT_EXPECT_FALSE_MSG(test, good_again, "the scrambler has moved on");
	}
}

/* The known refresh is a master's. */
static struct kunit_case cases[] = {
	T1_CASE_EACH_IMPL(sends_known_refresh),
	T1_CASE_EACH_IMPL(hears_known_refresh),
	T1_CASE(refreshes_lie_on_the_grid),
	T1_CASE(wakes_in_time_from_anywhere),
	{}
};

T1000_SUITE("baset1-lpi-signal", cases);
