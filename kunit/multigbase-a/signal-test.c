// SPDX-License-Identifier: GPL-2.0
/* What a MultiGBASE-A port puts on the line, against answers worked out from the draft;
 * and its test modes, loopback, OAM and margin.
 */
#include "line/multigbase-a/test-mode.h"
#include "suite.h"

#define RECORD_SYMBOLS	10000

struct record {
	struct baset1_run last;
	u32 gaps;
	u32 count;
	s8 levels[RECORD_SYMBOLS + MGA_MAX_SYMBOLS];
};

static void record_run(void *data, const struct baset1_run *run)
{
	struct record *record = data;

	if (run->alphabet == BASET1_SILENCE) {
		record->gaps += !!record->count;
	} else if (record->count < RECORD_SYMBOLS) {
		baset1_run_unpack(run, record->levels + record->count);
		record->count += run->count;
		record->last = *run;
	}
}

/* What a lone camera sends first in a test mode, which has no gaps. */
static const struct record *record_mode(struct kunit *test, struct baset1_config config,
					enum mga_path_id speed, u32 period)
{
	struct record *record = kunit_kzalloc(test, sizeof(*record), GFP_KERNEL);
	struct t1_cable *cable = mga_new_cable(test, 0, 0);
	struct t1_end *end = &cable->ends[MGA_LEADER];

	KUNIT_ASSERT_NOT_NULL(test, record);
	end->config = config;
	end->config.type = &baset1_multigbase_a;
	mga_config(&end->config)->camera = speed != MGA_SLOW;
	mga_abilities(&end->config.advertised)->speeds = BIT(speed) & MGA_ALL_SPEEDS;
	end->tap = record_run;
	end->tap_data = record;
	t1_cable_start_end(cable, MGA_LEADER, MGA_LEADER);
	t1_cable_run(cable, BASET1_US(400));

	KUNIT_ASSERT_GE(test, record->count, RECORD_SYMBOLS);
	KUNIT_EXPECT_EQ(test, record->gaps, 0);
	KUNIT_EXPECT_EQ(test, record->last.period, period);
	KUNIT_EXPECT_EQ(test, baset1_port_reason(end->port), BASET1_REASON_TEST_MODE);
	return record;
}

/* @start has + and - for the levels 1 and -1, and H and L for 3 and -3. */
static void expect_pattern(struct kunit *test, const struct record *record, const char *start,
			   u32 period)
{
	for (u32 n = 0; start[n]; n++)
		KUNIT_ASSERT_EQ_MSG(test, "L - + H"[record->levels[n] + 3], start[n],
				    "symbol %u of %s", n, start);
	KUNIT_EXPECT_EQ(test, memcmp(record->levels, record->levels + period,
				     RECORD_SYMBOLS - period), 0);
}

static void modes_2_and_6_are_square_waves(struct kunit *test)
{
	struct baset1_config config = { .test_mode = 2 };

	expect_pattern(test, record_mode(test, config, MGA_SLOW, 2), "+-", 2);
	expect_pattern(test, record_mode(test, config, MGA_10G, 1), "+-", 2);
	mga_config(&config)->jitter_pattern = MGA_JP03A;
	expect_pattern(test, record_mode(test, config, MGA_10G, 1), "-+", 2);
	mga_config(&config)->jitter_pattern = MGA_JP03B;
	expect_pattern(test, record_mode(test, config, MGA_10G, 1),
		       "-+-+-+-+-+-+-+-+-+-+-+-+-+-+-++-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-", 62);

	config.test_mode = 6;
	expect_pattern(test, record_mode(test, config, MGA_10G, 2),
		       "++++++++++++++++++++++++++++++------------------------------", 60);
}

/* 0, 3, 0, 3 and so on, through each precoder from a memory of zeros. */
static void mode_3_shows_the_precoder(struct kunit *test)
{
	static const char *const answers[] = { "LHLHLHLH", "LHH++--L", "LH-++-HL", "LHL+L-LL" };
	struct baset1_config config = { .test_mode = 3 };

	for (; mga_config(&config)->precoder < ARRAY_SIZE(answers); mga_config(&config)->precoder++)
		expect_pattern(test, record_mode(test, config, MGA_10G, 1),
			       answers[mga_config(&config)->precoder], 8);
}

/* The first symbols of tm4 in the pseudo-code of 202.5.2.2. */
static void mode_4_is_prbs11(struct kunit *test)
{
	struct baset1_config config = { .test_mode = 4 };
	const char *pam2 = "+++++++++++---------++-------++++-----++--++";

	expect_pattern(test, record_mode(test, config, MGA_2G5, 2), pam2, 2047);
	expect_pattern(test, record_mode(test, config, MGA_5G, 1), pam2, 2047);
	expect_pattern(test, record_mode(test, config, MGA_10G, 1), "H+H+HH++HHHLLL-", 2047);
}

/* Every RS frame of idles is the same. So the line, less its PRBS33, repeats itself. */
static void mode_5_is_idles_without_a_gap(struct kunit *test)
{
	struct baset1_config config = { .test_mode = 5 };
	const s8 *s = record_mode(test, config, MGA_2G5, 2)->levels;
	u32 ones = 0;

	for (u32 n = 33; n < RECORD_SYMBOLS - 1024; n++) {
		int check = s[n] * s[n - 13] * s[n - 33];

		KUNIT_ASSERT_EQ(test, check, s[n + 1024] * s[n + 1011] * s[n + 991]);
		ones += n >= 65 && n < 975 && check < 0;
	}
	/* An idle block has five ones, and each shows three times. */
	KUNIT_EXPECT_EQ(test, ones, 14 * 5 * 3);
	KUNIT_EXPECT_EQ(test, record_mode(test, config, MGA_10G, 1)->last.alphabet, BASET1_PAM4);
}

/**
 * struct listener - a receiver that takes one bit at a time, with the draft's registers
 * @tap: the cell of PRBS33 that joins cell 32
 * @prbs11: that register
 * @prbs33: and that; it loads itself from the first symbols
 * @loaded: those
 * @in_burst: the last run was part of one
 * @bad_header_bits: they were not as in 202.3.5.2.1
 * @ones: in payloads once descrambled, but for their last 96 bits
 * @tail: those bits
 * @messages: each octet 7 that differed from the one before, the latest lowest
 * @octets_7_to_10: of the last InfoField
 * @repeats: how many in a row had those
 * @hasty: changes that came after fewer than 16
 */
struct listener {
	u32 tap;
	u32 prbs11;
	u64 prbs33;
	u32 loaded;
	bool in_burst;
	u32 bad_header_bits;
	u32 ones;
	u8 tail[12];
	u64 messages;
	u32 octets_7_to_10;
	u32 repeats;
	u32 hasty;
};

static void hear_header(struct listener *l, const struct baset1_run *run)
{
	static const u8 mark[] = { 0x01, 0x01, 0x01, 0x01, 0xf0, 0xf0, 0xf0, 0xf0 };

	for (u32 n = 0; n < run->count; n++) {
		int at = n - (run->count - 64);
		bool bit = at >= 0 && (mark[at / 8] >> at % 8 & 1);

		l->prbs11 = l->prbs11 << 1 | ((l->prbs11 >> 10 ^ l->prbs11 >> 8) & 1);
		l->bad_header_bits += baset1_run_symbol(run, n) != (bit ^ (l->prbs11 & 1) ? -1 : 1);
	}
}

static void hear_payload(struct listener *l, const struct baset1_run *run)
{
	l->ones += !!memchr_inv(l->tail, 0, sizeof(l->tail));
	for (u32 n = 0; n < run->count; n++) {
		bool bit = baset1_run_symbol(run, n) < 0;
		bool mask = l->loaded++ < 33 ? bit : (l->prbs33 >> 32 ^ l->prbs33 >> l->tap) & 1;
		int at = n - (run->count - 96);

		l->prbs33 = l->prbs33 << 1 | mask;
		if (at < 0)
			l->ones += bit ^ mask;
		else
			l->tail[at / 8] |= (bit ^ mask) << at % 8;
	}
}

static void hear_end(struct listener *l)
{
	u32 octets = get_unaligned_le32(l->tail + 6);

	if (!memcmp(l->tail, "\xbb\xa7", 3)) {
		if (l->tail[6] != (u8)l->messages)
			l->messages = l->messages << 8 | l->tail[6];
		if (l->repeats && octets != l->octets_7_to_10) {
			l->hasty += l->repeats < 16;
			l->repeats = 0;
		}
		l->octets_7_to_10 = octets;
		l->repeats++;
		memset(l->tail, 0, sizeof(l->tail));
	}
}

static void listen(void *data, const struct baset1_run *run)
{
	struct listener *l = data;

	if (run->alphabet == BASET1_SILENCE)
		hear_end(l);
	else if (l->in_burst)
		hear_payload(l, run);
	else
		hear_header(l, run);
	l->in_burst = run->alphabet != BASET1_SILENCE;
}

static struct t1_cable *new_mode_7_cable(struct kunit *test, u8 speeds)
{
	struct t1_cable *cable = mga_new_cable(test, speeds, 0);

	cable->ends[MGA_LEADER].config.test_mode = 7;
	cable->ends[MGA_FOLLOWER].config.test_mode = 7;
	return cable;
}

/* In mode 7 the data are zeros too, so both scramblers lie bare from start to end. */
static void both_scramblers_run_on_through_every_phase(struct kunit *test)
{
	struct t1_cable *cable = new_mode_7_cable(test, BIT(MGA_2G5));
	struct listener listeners[BASET1_ROLES] = {
		[MGA_LEADER] = { .tap = 12, .prbs11 = 0x7ff, .messages = 0xff },
		[MGA_FOLLOWER] = { .tap = 19, .prbs11 = 0x7ff, .messages = 0xff },
	};

	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		cable->ends[end].tap = listen;
		cable->ends[end].tap_data = &listeners[end];
	}
	t1_cable_start(cable);
	mga_await_state(test, MGA_LEADER, "PCS_DATA");

	for (struct listener *l = listeners; l < listeners + BASET1_ROLES; l++) {
		KUNIT_EXPECT_EQ(test, l->bad_header_bits, 0);
		KUNIT_EXPECT_EQ(test, l->ones, 0);
		KUNIT_EXPECT_EQ(test, l->hasty, 0);
	}
	/* The rows of Table 202-9. */
	KUNIT_EXPECT_EQ(test, listeners[MGA_LEADER].messages, 0xff002060082868ULL);
	KUNIT_EXPECT_EQ(test, listeners[MGA_FOLLOWER].messages, 0xff2060082868ULL);
}

/* @n picks the phase, path, polarity and start. @errors count back from the end. */
static bool is_found_despite(struct mga_symbols *symbols, u32 n, const u32 *errors, u32 count)
{
	struct mga_header_hunt hunt = {};
	u32 phase = n / 2 % MGA_PRBS11_PERIOD;
	struct baset1_run run = {};

	baset1_mga_header_make(&baset1_mga_path_table[n / 2 % MGA_PATHS], &phase, symbols, &run);
	while (count--) {
		u32 at = run.count - errors[count];

		baset1_symbol_set(symbols->packed, at, -baset1_run_symbol(&run, at));
	}
	if (n % 2)
		baset1_symbols_negate(symbols->packed, run.count, BASET1_PAM2);
	baset1_run_skip(&run, n % 37);

	return baset1_mga_header_hunt(&hunt, &run) && !run.count && hunt.reversed == n % 2;
}

static void a_header_is_found_despite_errors(struct kunit *test)
{
	struct mga_symbols *symbols = kunit_kzalloc(test, sizeof(*symbols), GFP_KERNEL);
	struct t1_fixture *f = test->priv;
	u32 errors[3], n = 0, missed = 0;

	KUNIT_ASSERT_NOT_NULL(test, symbols);
	for (errors[0] = 1; errors[0] <= MGA_HUNT_SYMBOLS; errors[0]++) {
		for (errors[1] = 1; errors[1] < errors[0]; errors[1]++, n++) {
			KUNIT_ASSERT_TRUE_MSG(test, is_found_despite(symbols, n, errors, 2),
					      "errors at %u and %u", errors[0], errors[1]);
			errors[2] = t1_random_range(&f->random, 1, MGA_HUNT_SYMBOLS);
			missed += !is_found_despite(symbols, n, errors, 3);
		}
	}
	KUNIT_EXPECT_LE(test, missed, n / 500);
}

/* Tables 202-9 to 202-11 by hand; the CRCs are from the register of Figure 202-25. */
static void infofields_have_the_drafts_octets(struct kunit *test)
{
	static const struct mga_infofield fields[] = {
		{
			.bc = 0x123456, .message = MGA_MESSAGE_RCVR_OK, .speed = MGA_10G,
			.delay_count = 30, .delay_valid = true,
			.abilities = {
				.oam = true, .user_field = 0xa5, .type_abilities = { 7, 2 },
			},
		},
		{ .bc = 16776959, .message = 0x68, .switch_bc = 15 },
	};
	static const u8 answers[][12] = {
		{ 0xbb, 0xa7, 0x00, 0x56, 0x34, 0x12, 0x20, 0xbc, 0xa5, 0xf6, 0xbb, 0x40 },
		{ 0xbb, 0xa7, 0x00, 0xff, 0xfe, 0xff, 0x68, 0x0f, 0x00, 0x00, 0x22, 0xa6 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		struct mga_infofield info = {};
		u8 octets[12];

		baset1_mga_infofield_pack(&fields[i], octets);
		KUNIT_EXPECT_MEMEQ(test, octets, answers[i], sizeof(octets));
		KUNIT_EXPECT_TRUE(test, baset1_mga_infofield_unpack(answers[i], &info));
		baset1_mga_infofield_pack(&info, octets);
		KUNIT_EXPECT_MEMEQ(test, octets, answers[i], sizeof(octets));

		for (u32 bit = 0; bit < 8 * sizeof(octets); bit++) {
			octets[bit / 8] ^= BIT(bit % 8);
			KUNIT_EXPECT_FALSE(test, baset1_mga_infofield_unpack(octets, &info));
			octets[bit / 8] ^= BIT(bit % 8);
		}
	}
}

static void flip_a_symbol(void *data, const struct baset1_run *run)
{
	struct mga_tx *tx = data;

	/* Without a precoder, the sign is one bit in PAM4 too. */
	if (run->alphabet != BASET1_SILENCE && run->symbols == tx->symbols.packed && tx->index == 1)
		tx->symbols.packed[7] ^= run->alphabet == BASET1_PAM4 ? 3 : 2;
}

static void mode_7_counts_each_wrong_bit(struct kunit *test)
{
	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		struct t1_cable *cable = new_mode_7_cable(test, MGA_ALL_SPEEDS);
		const struct baset1_port *port = t1_port(cable, !end);
		u64 bits;

		t1_cable_start(cable);
		t1_cable_run(cable, MGA_LINK_TIME);
		KUNIT_EXPECT_TRUE(test, port->status.pattern_lock);
		KUNIT_EXPECT_EQ(test, baset1_port_reason(port), BASET1_REASON_TEST_MODE);
		KUNIT_EXPECT_EQ(test, port->counters.test_bit_errors, 0);

		bits = port->counters.test_bits;
		cable->ends[end].tap = flip_a_symbol;
		cable->ends[end].tap_data = &mga_phy(t1_port(cable, end))->tx.pcs;
		cable->step = MGA_CYCLE_TICKS;
		t1_cable_run(cable, 50 * MGA_CYCLE_TICKS);
		cable->ends[end].tap = NULL;
		t1_cable_run(cable, 50 * MGA_CYCLE_TICKS);
		KUNIT_EXPECT_EQ(test, port->counters.test_bit_errors, 50);
		KUNIT_EXPECT_EQ(test, port->counters.test_bits - bits,
				mga_config(&port->config)->camera ? 100 * 1040 : 100 * 102400);

		t1_cable_glitch(cable, !end, T1_CUT, T1_MS(1));
		KUNIT_EXPECT_FALSE(test, port->status.pattern_lock);
		t1_cable_run(cable, MGA_LINK_TIME);
		KUNIT_EXPECT_TRUE(test, port->status.pattern_lock);
	}
}

static void mode_1_is_a_link(struct kunit *test)
{
	mga_new_cable(test, MGA_ALL_SPEEDS, 0)->ends[MGA_LEADER].config.test_mode = 1;
	t1_link_up(test);
	mga_expect_traffic(test);
}

static void each_end_loops_back_its_own_path(struct kunit *test)
{
	for (u32 speed = MGA_2G5; speed <= MGA_10G; speed++) {
		struct t1_cable *cable = mga_new_cable(test, BIT(speed), 0);

		cable->ends[MGA_LEADER].config.loopback = true;
		cable->ends[MGA_FOLLOWER].config.loopback = true;
		t1_cable_fault(cable, T1_CUT);
		t1_link_up(test);
		mga_expect_traffic(test);
	}
}

static void oam_crosses_at_one_symbol_a_burst(struct kunit *test)
{
	static const struct baset1_oam_message message = { 9, "camera!" };

	for (u32 n = 0; n < 3 * BASET1_ROLES; n++) {
		struct t1_cable *cable = mga_new_cable(test, BIT(n / 2), 0);
		struct baset1_port *from = t1_port(cable, n % 2), *to = t1_port(cable, !(n % 2));
		u64 frames;

		cable->ends[MGA_LEADER].config.advertised.oam = true;
		cable->ends[MGA_FOLLOWER].config.advertised.oam = true;
		t1_link_up(test);
		from->oam.outbox = message;
		from->oam.outbox_full = true;
		from->oam.sent.ping_tx = true;
		memcpy(from->oam.sent.status, "\x01\x80\xff\x5a", 4);

		frames = to->counters.oam_frames;
		t1_cable_run(cable, 10 * 16 * MGA_CYCLE_TICKS);
		t1_expect_between(test, "frames", to->counters.oam_frames - frames, 10, 11);
		KUNIT_EXPECT_EQ(test, to->counters.oam_bad_frames, 0);
		KUNIT_EXPECT_MEMEQ(test, &to->oam.inbox, &message, sizeof(message));
		KUNIT_EXPECT_MEMEQ(test, to->oam.heard.status, from->oam.sent.status, 4);
		KUNIT_EXPECT_TRUE(test, from->oam.acked && !baset1_oam_waiting(&from->oam));
		KUNIT_EXPECT_EQ(test, to->oam.heard.health, BASET1_HEALTH_GOOD);

		t1_cable_glitch(cable, !(n % 2), T1_CUT, 2 * MGA_CYCLE_TICKS);
		cable->ends[n % 2].mse = BASET1_MSE_UNIT;
		t1_cable_run(cable, T1_MS(1));
		t1_expect_between(test, "bad frames", to->counters.oam_bad_frames, 1, 2);
		KUNIT_EXPECT_EQ(test, to->oam.heard.health, BASET1_HEALTH_FAILING);
		KUNIT_EXPECT_EQ(test, to->counters.oam_rx_messages, 1);
	}
}

static void oam_needs_both_ends(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);

	cable->ends[MGA_LEADER].config.advertised.oam = true;
	t1_link_up(test);
	t1_cable_run(cable, T1_MS(1));
	for (struct t1_end *end = cable->ends; end < cable->ends + BASET1_ROLES; end++) {
		KUNIT_EXPECT_EQ(test, mga_phy(end->port)->rx.pcs.oam_bits, 0);
		KUNIT_EXPECT_EQ(test, end->port->counters.oam_frames, 0);
		KUNIT_EXPECT_EQ(test, end->port->counters.oam_bad_frames, 0);
	}
}

/* At 20 dB the variance is 0.0075, where PAM2 may have 0.0538 and PAM4 0.00617. */
static void the_margin_depends_on_the_path_received(struct kunit *test)
{
	struct t1_cable *cable = mga_link(test, MGA_ALL_SPEEDS);
	const struct baset1_port *camera = t1_port(cable, MGA_LEADER);
	const struct baset1_port *host = t1_port(cable, MGA_FOLLOWER);

	cable->ends[MGA_LEADER].mse = T1_MSE_20_DB;
	cable->ends[MGA_FOLLOWER].mse = T1_MSE_20_DB;
	t1_cable_run(cable, T1_MS(4));
	KUNIT_EXPECT_EQ(test, baset1_mga_snr_margin(camera), 86);
	KUNIT_EXPECT_EQ(test, baset1_mga_snr_margin(host), -8);
	KUNIT_EXPECT_EQ(test, camera->type->sqi(camera), 6);
	KUNIT_EXPECT_EQ(test, host->type->sqi(host), 2);

	cable->ends[MGA_FOLLOWER].mse = 0;
	t1_cable_run(cable, MGA_CYCLE_TICKS);
	KUNIT_EXPECT_EQ(test, host->type->sqi(host), 7);
	KUNIT_EXPECT_EQ(test, mga_history(host)->worst_mse.pam4, T1_MSE_20_DB);
	KUNIT_EXPECT_EQ(test, host->counters.link_losses, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(modes_2_and_6_are_square_waves),
	KUNIT_CASE(mode_3_shows_the_precoder),
	KUNIT_CASE(mode_4_is_prbs11),
	KUNIT_CASE(mode_5_is_idles_without_a_gap),
	T1_CASE_EACH_ROLE(both_scramblers_run_on_through_every_phase),
	KUNIT_CASE(a_header_is_found_despite_errors),
	KUNIT_CASE(infofields_have_the_drafts_octets),
	KUNIT_CASE(mode_7_counts_each_wrong_bit),
	KUNIT_CASE(mode_1_is_a_link),
	KUNIT_CASE(each_end_loops_back_its_own_path),
	KUNIT_CASE(oam_crosses_at_one_symbol_a_burst),
	KUNIT_CASE(oam_needs_both_ends),
	KUNIT_CASE(the_margin_depends_on_the_path_received),
	{}
};

T1_SUITE("baset1-mga-signal", cases);
