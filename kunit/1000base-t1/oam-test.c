// SPDX-License-Identifier: GPL-2.0
/* OAM's frames against known answers, and ping and health on a link. */
#include "suite.h"

#define SYMBOL_BITS	9
/* The frame that is leaving, the next, and the same again for the answer. */
#define ROUND_TRIP	((4 * BASET1_OAM_SYMBOLS + 4) * T1000_FRAME_TICKS)

static const struct baset1_abilities with_oam = { .oam = true };

static const struct baset1_oam_frame sample = {
	.health = BASET1_HEALTH_GOOD,
	.valid = true,
	.message = { 1, { 1, 2, 3, 4, 5, 6, 7, 8 } },
};

/* "FIELD=VALUE message=OCTETS" */
static struct baset1_oam_frame take_fields(struct kunit *test, char **line)
{
	const char *field = strsep(line, "=");
	u32 value = t1_take_number(test, line, 10);
	struct baset1_oam_frame frame = {
		.health		= strcmp(field, "health") ? 0 : value,
		.ping_tx	= !strcmp(field, "ping_tx"),
		.ping_rx	= !strcmp(field, "ping_rx"),
		.valid		= !strcmp(field, "valid"),
		.toggle		= !strcmp(field, "toggle"),
		.ack		= !strcmp(field, "ack"),
		.tog_ack	= !strcmp(field, "tog_ack"),
		.message.number	= strcmp(field, "number") ? 0 : value,
	};

	KUNIT_ASSERT_STREQ(test, strsep(line, "="), "message");
	KUNIT_ASSERT_EQ(test, hex2bin(frame.message.octets, strsep(line, " "), BASET1_OAM_OCTETS),
			0);
	return frame;
}

static void packs_and_unpacks_known_frames(struct kunit *test)
{
	char *text = t1_vector_text(test, t1000_vector(test, "oam.txt")), *line;
	int count = 0;

	for (; (line = strsep(&text, "\n")); count++) {
		struct baset1_oam_frame frame = take_fields(test, &line), unpacked = {};
		u16 known[BASET1_OAM_SYMBOLS], packed[BASET1_OAM_SYMBOLS];

		for (int n = 0; n < BASET1_OAM_SYMBOLS; n++)
			known[n] = t1_take_number(test, &line, 16);
		baset1_oam_pack(&frame, packed);
		KUNIT_EXPECT_MEMEQ(test, packed, known, sizeof(known));
		KUNIT_EXPECT_TRUE(test, baset1_oam_unpack(known, &unpacked));
		KUNIT_EXPECT_MEMEQ(test, &unpacked, &frame, sizeof(frame));
	}
	KUNIT_EXPECT_EQ(test, count, 9);
}

/* The known stream carries the sample, so it must land in the mailbox. */
static void takes_the_message_of_the_known_stream(struct kunit *test)
{
	struct baset1_run run = t1_vector_run(test, t1000_vector(test, "switch-master.i8"), false);
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_end *slave = &cable->ends[BASET1_SLAVE];
	const struct baset1_oam *oam = &slave->port->oam;

	slave->config.advertised = with_oam;
	t1_cable_start(cable);
	t1_cable_run(cable, BASET1_US(400));
	run.start = cable->clock;
	slave->plug->receive(slave, &run);

	KUNIT_EXPECT_TRUE(test, oam->inbox_full);
	KUNIT_EXPECT_MEMEQ(test, &oam->inbox, &sample.message, sizeof(sample.message));
	KUNIT_EXPECT_EQ(test, oam->heard.health, BASET1_HEALTH_GOOD);
}

/* Parity must find one bad bit, and the CRC two bad bits in one symbol. */
static void refuses_any_one_or_two_bad_bits(struct kunit *test)
{
	static const struct baset1_oam_frame untouched;
	struct baset1_oam_frame frame = {};
	u16 symbols[BASET1_OAM_SYMBOLS];

	for (int first = 0; first < BASET1_OAM_SYMBOLS * SYMBOL_BITS; first++) {
		for (int second = 0; second <= first; second++) {
			baset1_oam_pack(&sample, symbols);
			symbols[first / SYMBOL_BITS] ^= BIT(first % SYMBOL_BITS);
			if (second != first)
				symbols[second / SYMBOL_BITS] ^= BIT(second % SYMBOL_BITS);
			KUNIT_ASSERT_FALSE_MSG(test, baset1_oam_unpack(symbols, &frame),
					       "bits %d and %d", first, second);
		}
	}
	KUNIT_EXPECT_MEMEQ(test, &frame, &untouched, sizeof(frame));
}

static void feed(struct baset1_oam *oam, const u16 *symbols, int first,
		 struct baset1_counters *counters)
{
	for (int n = first; n < BASET1_OAM_SYMBOLS; n++)
		baset1_oam_receive(oam, symbols[n], counters);
}

static void finds_the_frame_from_any_symbol(struct kunit *test)
{
	u16 symbols[BASET1_OAM_SYMBOLS];

	baset1_oam_pack(&sample, symbols);
	for (int first = 1; first < BASET1_OAM_SYMBOLS; first++) {
		struct baset1_counters counters = {};
		struct baset1_oam oam = {};

		feed(&oam, symbols, first, &counters);
		KUNIT_EXPECT_FALSE(test, oam.inbox_full);
		feed(&oam, symbols, 0, &counters);
		KUNIT_EXPECT_TRUE(test, oam.inbox_full);
		KUNIT_EXPECT_EQ(test, counters.oam_frames, 1);
		KUNIT_EXPECT_EQ(test, counters.oam_bad_frames, 1);
	}
}

static void a_lost_symbol_costs_one_frame(struct kunit *test)
{
	u16 symbols[BASET1_OAM_SYMBOLS];

	for (int lost = 0; lost < BASET1_OAM_SYMBOLS; lost++) {
		struct baset1_counters counters = {};
		struct baset1_oam oam = {};

		baset1_oam_pack(&sample, symbols);
		symbols[lost] = BASET1_OAM_LOST;
		feed(&oam, symbols, 0, &counters);
		KUNIT_EXPECT_FALSE(test, oam.inbox_full);
		baset1_oam_pack(&sample, symbols);
		feed(&oam, symbols, 0, &counters);
		KUNIT_EXPECT_EQ(test, counters.oam_frames, 1);
		KUNIT_EXPECT_EQ(test, counters.oam_bad_frames, 1);
	}
}

static void frames_follow_each_other_without_gaps(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_oam);
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &t1_port(cable, f->role)->counters;

	t1_offer_frames(f, 100);
	t1_cable_run(cable, T1_MS(2));
	KUNIT_EXPECT_GT(test, counters->oam_frames, 80);
	KUNIT_EXPECT_EQ(test, counters->oam_frames,
			div_u64(counters->rs_frames, BASET1_OAM_SYMBOLS));
	KUNIT_EXPECT_EQ(test, counters->oam_bad_frames, 0);
}

static void needs_both_ends(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].config.advertised = with_oam;
	t1_link_up(test);
	t1_port(cable, f->role)->oam.outbox_full = true;
	for (int n = 0; n < 100; n++) {
		t1_cable_step(cable);
		for (int end = 0; end < BASET1_ROLES; end++) {
			const struct t1000_rx *rx = &t1000_phy(t1_port(cable, end))->rx.pcs;

			KUNIT_ASSERT_EQ(test, t1000_frame_oam(&rx->frame), 0);
		}
	}
	KUNIT_EXPECT_TRUE(test, t1_port(cable, f->role)->oam.outbox_full);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->counters.oam_bad_frames, 0);
}

static void ping_is_echoed(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_oam);
	struct t1_fixture *f = test->priv;
	struct baset1_oam *oam = &t1_port(cable, f->role)->oam;

	for (int n = 1; n <= 4; n++) {
		oam->sent.ping_tx = n % 2;
		t1_cable_run(cable, BASET1_OAM_SYMBOLS * T1000_FRAME_TICKS);
		KUNIT_EXPECT_TRUE(test, baset1_oam_waiting(oam));
		t1_cable_run(cable, ROUND_TRIP);
		KUNIT_EXPECT_EQ(test, oam->heard.ping_rx, n % 2);
		KUNIT_EXPECT_FALSE(test, baset1_oam_waiting(oam));
		KUNIT_EXPECT_FALSE(test, oam->heard.ping_tx);
	}
}

static u8 health_at(struct kunit *test, u32 mse)
{
	struct t1_fixture *f = test->priv;

	f->cable.ends[f->role].mse = mse;
	t1_cable_run(&f->cable, ROUND_TRIP);
	KUNIT_EXPECT_EQ(test, t1_port(&f->cable, f->role)->oam.heard.health, BASET1_HEALTH_GOOD);
	return t1_port(&f->cable, baset1_partner(f->role))->oam.heard.health;
}

static void health_follows_the_margin(struct kunit *test)
{
	t1_link_with(test, with_oam);
	KUNIT_EXPECT_EQ(test, health_at(test, T1_MSE_20_DB), BASET1_HEALTH_GOOD);
	KUNIT_EXPECT_EQ(test, health_at(test, T1_MSE_16_DB), BASET1_HEALTH_MARGINAL);
	KUNIT_EXPECT_EQ(test, health_at(test, T1_MSE_13_DB), BASET1_HEALTH_MARGINAL);
	KUNIT_EXPECT_EQ(test, health_at(test, T1_MSE_20_DB), BASET1_HEALTH_GOOD);
}

static void eee_without_oam_sends_only_health(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, (struct baset1_abilities){ .eee = true });
	struct t1_fixture *f = test->priv;
	struct baset1_oam *oam = &t1_port(cable, f->role)->oam;

	oam->sent.ping_tx = true;
	oam->outbox_full = true;
	KUNIT_EXPECT_EQ(test, health_at(test, T1_MSE_16_DB), BASET1_HEALTH_MARGINAL);
	KUNIT_EXPECT_EQ(test, health_at(test, T1_MSE_13_DB), BASET1_HEALTH_LEAVE_LPI);
	KUNIT_EXPECT_FALSE(test, oam->heard.ping_rx);
	KUNIT_EXPECT_TRUE(test, oam->outbox_full);
}

static void failing_gives_2_to_4_ms_of_notice(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_oam);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *partner = t1_port(cable, baset1_partner(f->role));

	cable->ends[f->role].mse = T1_MSE_11_DB;
	while (partner->oam.heard.health != BASET1_HEALTH_FAILING && cable->clock < T1_MS(100))
		t1_cable_step(cable);
	t1_expect_between(test, "the notice", t1_cable_await_end(cable, f->role, false, T1_MS(10)),
			  T1_MS(2), T1_MS(4));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(packs_and_unpacks_known_frames),
	T1_CASE_EACH_IMPL(takes_the_message_of_the_known_stream),
	KUNIT_CASE(refuses_any_one_or_two_bad_bits),
	KUNIT_CASE(finds_the_frame_from_any_symbol),
	KUNIT_CASE(a_lost_symbol_costs_one_frame),
	T1_CASE(frames_follow_each_other_without_gaps),
	T1_CASE_EACH_ROLE(needs_both_ends),
	T1_CASE_EACH_ROLE(ping_is_echoed),
	T1_CASE_EACH_ROLE(health_follows_the_margin),
	T1_CASE_EACH_ROLE(eee_without_oam_sends_only_health),
	T1_CASE_EACH_ROLE(failing_gives_2_to_4_ms_of_notice),
	{}
};

T1000_SUITE("baset1-oam", cases);
