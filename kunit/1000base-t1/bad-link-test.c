// SPDX-License-Identifier: GPL-2.0
/* A partner that breaks the rules of training, LPI and negotiation, or flaps. */
#include "bad-partner.h"

#define INFOFIELD_SYMBOL	(T1000_LEAD_SYMBOLS + T1000_FRAME_SYMBOLS - T1000_PARTIAL_SYMBOLS)

enum lie {
	COUNTDOWN_INTO_THE_PAST,
	COUNTDOWN_INTO_THE_FAR_FUTURE,
	COUNTDOWN_THAT_KEEPS_MOVING,
	COUNTDOWN_OFF_THE_FRAMES,
	COUNTDOWN_THAT_ENDS_AT_ONCE,
	COUNTDOWN_WITH_NO_SEED,
	WRONG_SEED,
	SEED_OF_ZERO,
	ILLEGAL_MESSAGE,
	ANYTHING,
	/* The only wrong InfoField that still leads to a link. */
	COUNT_OFF_THE_GRID,
};

static void lie(struct t1_rig *h, struct t1000_infofield *info)
{
	switch ((enum lie)h->variant) {
	case COUNTDOWN_INTO_THE_PAST:
		info->switch_pfc -= 300 * T1000_PARTIAL_FRAMES;
		break;
	case COUNTDOWN_INTO_THE_FAR_FUTURE:
		info->switch_pfc += 500000 * T1000_PARTIAL_FRAMES;
		break;
	case COUNTDOWN_THAT_KEEPS_MOVING:
		info->switch_pfc = info->pfc + 1 + 100 * T1000_PARTIAL_FRAMES;
		break;
	case COUNTDOWN_OFF_THE_FRAMES:
		info->switch_pfc += 7;
		break;
	case COUNTDOWN_THAT_ENDS_AT_ONCE:
		info->switch_pfc = info->pfc + 1;
		break;
	case COUNTDOWN_WITH_NO_SEED:
		info->message = 0x70;
		break;
	case WRONG_SEED:
		info->seed = info->seed % T1000_SEED_MAX + 1;
		break;
	case SEED_OF_ZERO:
		info->seed = 0;
		break;
	case ILLEGAL_MESSAGE:
		info->message |= t1_random_range(h->random, 1, 15);
		break;
	case ANYTHING:
		info->message = 0x70 >> t1_random_range(h->random, 0, 3) & 0x70;
		info->pfc = t1_random_u32(h->random);
		info->switch_pfc = info->pfc + 1;
		info->seed = t1_random_range(h->random, 0, T1000_SEED_MAX);
		break;
	case COUNT_OFF_THE_GRID:
		info->pfc += 7;
		info->switch_pfc += 7;
		break;
	}
}

/* Negate the symbols in which the lie differs from the truth. */
static void forge_infofield(struct t1_rig *h, struct baset1_run *run)
{
	u8 truth[T1000_INFOFIELD_OCTETS], forged[T1000_INFOFIELD_OCTETS];
	u8 *symbols = t1000_phy(h->partner)->tx.symbols.bytes;
	struct t1000_infofield info;

	if (run->alphabet != BASET1_PAM2 || run->count != T1000_FRAME_SYMBOLS)
		return;
	info = t1000_phy(h->partner)->info;
	baset1_t1000_infofield_pack(&info, truth);
	lie(h, &info);
	baset1_t1000_infofield_pack(&info, forged);
	for (u32 bit = 0, at = INFOFIELD_SYMBOL; bit < T1000_INFOFIELD_BITS; bit++, at++)
		if ((truth[bit / 8] ^ forged[bit / 8]) & BIT(bit % 8))
			baset1_symbol_set(symbols, at, -baset1_symbol_get(symbols, at));
}

static void expect_no_link_from(struct kunit *test, enum lie lie)
{
	struct t1_rig *h = t1_rig_start(test, T1_GIGABIT);

	h->variant = lie;
	t1_misbehave(h, forge_infofield, T1_MS(8));
	KUNIT_EXPECT_EQ(test, h->link_changes, 0);
	t1_expect_recovery(h);
}

#define WRONG_CASE(name, lie)				\
	static void name(struct kunit *test)		\
	{						\
		expect_no_link_from(test, lie);		\
	}

WRONG_CASE(countdown_into_the_past, COUNTDOWN_INTO_THE_PAST)
WRONG_CASE(countdown_into_the_far_future, COUNTDOWN_INTO_THE_FAR_FUTURE)
WRONG_CASE(countdown_that_keeps_moving, COUNTDOWN_THAT_KEEPS_MOVING)
WRONG_CASE(countdown_off_the_frames, COUNTDOWN_OFF_THE_FRAMES)
WRONG_CASE(countdown_that_ends_at_once, COUNTDOWN_THAT_ENDS_AT_ONCE)
WRONG_CASE(countdown_with_no_seed, COUNTDOWN_WITH_NO_SEED)
WRONG_CASE(wrong_seed, WRONG_SEED)
WRONG_CASE(seed_of_zero, SEED_OF_ZERO)
WRONG_CASE(illegal_message, ILLEGAL_MESSAGE)
WRONG_CASE(random_infofields, ANYTHING)

static void forge_sleep_and_wake(struct t1_rig *h, struct baset1_run *run)
{
	if (t1_open_frame(h, run))
		t1_seal_gmii(h, 0, h->turn % 2 ? BASET1_GMII_IDLE : BASET1_GMII_LPI);
}

static void sleep_and_wake_in_every_frame(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT_EEE);

	t1_misbehave(h, forge_sleep_and_wake, T1_MS(10));
	t1_expect_recovery(h);
	KUNIT_EXPECT_EQ(test, h->port->counters.rx_lpi_sleeps, DIV_ROUND_UP(h->turn, 2));
	KUNIT_EXPECT_EQ(test, h->port->counters.rx_lpi_wakes, DIV_ROUND_UP(h->turn, 2));
	KUNIT_EXPECT_EQ(test, h->link_changes, 1);
}

static void forge_stray_sleep(struct t1_rig *h, struct baset1_run *run)
{
	if (h->turn % 7 == 3 && t1_open_frame(h, run))
		t1_seal_gmii(h, 0, BASET1_GMII_LPI);
}

static void sleep_inside_frames(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT_EEE);

	t1_offer_frames(test->priv, 1000);
	t1_misbehave(h, forge_stray_sleep, T1_MS(7));
	t1_expect_between(test, "frames spared", t1_station_intact(h->stack), 100, 900);
	KUNIT_EXPECT_GT(test, t1_verdicts(h, BASET1_FRAME_BAD_FCS), 100);
	t1_expect_recovery(h);
	KUNIT_EXPECT_EQ(test, h->link_changes, 1);
}

/* A sleep frame, then quiet. With a variant, a refresh comes in that frame of each cycle. */
static void forge_bad_quiet(struct t1_rig *h, struct baset1_run *run)
{
	struct t1000_phy *phy = t1000_phy(h->partner);
	u32 place;

	if (!t1_open_frame(h, run))
		return;
	div_u64_rem(phy->pfc - T1000_PARTIAL_FRAMES, 24 * T1000_PARTIAL_FRAMES, &place);
	if (!h->turn) {
		t1_seal_gmii(h, 0, BASET1_GMII_LPI);
	} else if (h->variant && place == h->variant * T1000_PARTIAL_FRAMES) {
		memset(&h->frame, 0, sizeof(h->frame));
		t1_seal_frame(h);
		memset(phy->tx.symbols.bytes, 0,
		       BASET1_PACKED_SIZE(T1000_LEAD_SYMBOLS + T1000_REFRESH_START));
	} else {
		run->alphabet = BASET1_SILENCE;
	}
}

static bool survives_quiet(struct t1_rig *h, u32 refresh_frame)
{
	h->variant = refresh_frame;
	h->turn = 0;
	h->forge = forge_bad_quiet;
	/* The Refresh Monitor's 4.32 ms, and two cycles. */
	return !t1_await(h, false, BASET1_US(4500));
}

static void expect_quiet_to_end(struct t1_rig *h, u32 refresh_frame, enum baset1_reason why)
{
	KUNIT_EXPECT_FALSE(h->test, survives_quiet(h, refresh_frame));
	KUNIT_EXPECT_EQ(h->test, h->port->last_loss, why);
	t1_expect_recovery(h);
}

static void lpi_without_eee(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT);

	t1_misbehave(h, forge_sleep_and_wake, T1_MS(2));
	KUNIT_EXPECT_EQ(test, h->link_changes, 1);
	expect_quiet_to_end(h, 0, BASET1_REASON_NO_SIGNAL);
	KUNIT_EXPECT_EQ(test, h->port->counters.rx_lpi_sleeps, 0);
}

static void refreshes_missing(struct kunit *test)
{
	expect_quiet_to_end(t1_rig_link(test, T1_GIGABIT_EEE), 0, BASET1_REASON_NO_SIGNAL);
}

static void refreshes_misplaced(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT_EEE);
	u32 right = h->partner->role == BASET1_MASTER ? 23 : 12;

	KUNIT_EXPECT_TRUE(test, survives_quiet(h, right));
	expect_quiet_to_end(h, right - 1, BASET1_REASON_NO_SIGNAL);
}

/* With no frame at which a refresh is due, nothing would ever end this link. */
static void count_off_the_grid_then_gone(struct kunit *test)
{
	struct t1_rig *h = t1_rig_start(test, T1_GIGABIT_EEE);

	h->variant = COUNT_OFF_THE_GRID;
	h->forge = forge_infofield;
	KUNIT_ASSERT_TRUE(test, t1_await(h, true, T1_MS(100)));
	t1_expect_link_within(test, true, T1_MS(10));
	expect_quiet_to_end(h, 0, BASET1_REASON_NO_SIGNAL);
}

static void forge_next_pages(struct t1_rig *h, struct baset1_run *run)
{
	h->partner->an.next_page = BASET1_PAGE_NEXT | t1_random_u32(h->random);
	h->partner->an.next_page_loaded = true;
}

static void endless_next_pages(struct kunit *test)
{
	struct t1_rig *h = t1_rig_start(test, T1_NEGOTIATED);
	struct t1_fixture *f = test->priv;

	t1_cable_advertise(&f->cable, baset1_partner(f->role), T1_BOTH_SPEEDS | BASET1_PAGE_NEXT);
	t1_misbehave(h, forge_next_pages, T1_MS(10));
	KUNIT_EXPECT_FALSE(test, t1_await(h, true, T1_MS(100)));
	KUNIT_EXPECT_GT(test, h->port->counters.an_pages, 1000);
	KUNIT_EXPECT_EQ(test, h->link_changes, 0);
	KUNIT_EXPECT_EQ(test, baset1_port_reason(h->port), BASET1_REASON_PARTNER_NOT_READY);

	h->partner->an.next_page = BASET1_PAGE_NULL_MESSAGE;
	h->partner->an.next_page_loaded = true;
	t1_expect_recovery(h);
	KUNIT_EXPECT_EQ(test, h->port->counters.an_retries, 0);
}

static void flap(struct kunit *test, enum t1_mode mode)
{
	struct t1_rig *h = t1_rig_start(test, mode);
	u32 flaps = t1_stress ? 50 : T1_LOG_BURST;
	struct t1_fixture *f = test->priv;

	for (u32 n = 0; n < flaps; n++) {
		KUNIT_ASSERT_TRUE(test, t1_await(h, true, T1_MS(100)));
		t1_cable_start_end(&f->cable, baset1_partner(f->role), baset1_partner(f->role));
		KUNIT_ASSERT_TRUE(test, t1_await(h, false, T1_MS(1)));
	}
	t1_expect_recovery(h);
	KUNIT_EXPECT_EQ(test, atomic_read(&h->netdev->carrier_up_count), flaps + 1);

	flush_delayed_work(&h->chip->pcs->netdev->link_log.summary);
	t1_count_log(h);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(h->last_line, "Link is Up"), "%s", h->last_line);
}

static void flapping(struct kunit *test)
{
	flap(test, T1_GIGABIT);
}

static void flapping_100(struct kunit *test)
{
	flap(test, T1_100_MBIT);
}

static void flapping_negotiated(struct kunit *test)
{
	flap(test, T1_NEGOTIATED);
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(countdown_into_the_past),
	T1_CASE_EACH_ROLE(countdown_into_the_far_future),
	T1_CASE_EACH_ROLE(countdown_that_keeps_moving),
	T1_CASE_EACH_ROLE(countdown_off_the_frames),
	T1_CASE_EACH_ROLE(countdown_that_ends_at_once),
	T1_CASE_EACH_ROLE(countdown_with_no_seed),
	T1_CASE_EACH_ROLE(wrong_seed),
	T1_CASE_EACH_ROLE(seed_of_zero),
	T1_CASE_EACH_ROLE(illegal_message),
	T1_CASE_EACH_ROLE(random_infofields),
	T1_CASE_EACH_ROLE(count_off_the_grid_then_gone),
	T1_CASE_EACH_ROLE(sleep_and_wake_in_every_frame),
	T1_CASE_EACH_ROLE(sleep_inside_frames),
	T1_CASE_EACH_ROLE(lpi_without_eee),
	T1_CASE_EACH_ROLE(refreshes_missing),
	T1_CASE_EACH_ROLE(refreshes_misplaced),
	KUNIT_CASE(endless_next_pages),
	KUNIT_CASE(flapping),
	KUNIT_CASE(flapping_100),
	KUNIT_CASE(flapping_negotiated),
	{}
};

T1_SUITE("baset1-hostile-link", cases);
