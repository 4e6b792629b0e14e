// SPDX-License-Identifier: GPL-2.0
/* SEND_S, training and the switch to PAM3, against the known signals. */
#include "suite.h"
#include "line/1000base-t1/sync.h"
#include "line/crc.h"

#define SEND_S_PERIOD		255
#define KNOWN_CELLS		0x1a2b3c4d5ULL
#define PAM2_FRAMES		4
#define OAM_SYMBOLS		12
#define SWITCH_PFC		15360

static const struct t1000_infofield known_info = {
	.pfc		= 14,
	.message	= 0x10,
	.seed		= T1_SCRAMBLER_SEED,
	.abilities	= { .eee = true, .oam = true, .user_field = 0x2a },
};

static const struct t1_vector *own_vector(struct kunit *test, const char *signal)
{
	struct t1_fixture *f = test->priv;

	return t1000_vector(test, "%s-%s.i8", signal, t1_role_names[f->role]);
}

static struct baset1_run own_run(struct kunit *test, const char *signal, bool reversed)
{
	return t1_vector_run(test, own_vector(test, signal), reversed);
}

static void sends_known_send_s(struct kunit *test)
{
	u8 symbols[BASET1_PACKED_SIZE(2 * SEND_S_PERIOD)] = {};
	struct baset1_run run = { .symbols = symbols, .count = SEND_S_PERIOD };
	struct t1_fixture *f = test->priv;

	run.alphabet = BASET1_PAM2;
	baset1_t1000_send_s(f->role, 0xff, symbols, 2 * SEND_S_PERIOD);
	t1_vector_expect(test, own_vector(test, "send-s"), 0, &run);
	run.offset = SEND_S_PERIOD;
	t1_vector_expect(test, own_vector(test, "send-s"), 0, &run);
}

/* Play @run to a new port of @role that listens for SEND_S. */
static bool detects(struct t1_fixture *f, enum baset1_role role, struct baset1_run run)
{
	struct baset1_port *port;

	t1_cable_init(&f->cable, f->impl, 0, &f->random);
	port = t1_port(&f->cable, role);
	t1_cable_start_end(&f->cable, role, role);
	t1_cable_run(&f->cable, BASET1_US(310));

	run.start = f->cable.clock;
	baset1_fpu_begin(f->impl, &t1_fpu_state);
	baset1_port_receive(port, &run);
	baset1_fpu_end(f->impl, &t1_fpu_state);
	return t1000_sync(port)->sigdet;
}

static void detects_only_the_partners_send_s(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	enum baset1_role partner = baset1_partner(f->role);

	for (int reversed = 0; reversed < 2; reversed++) {
		struct baset1_run send_s = own_run(test, "send-s", reversed);
		struct baset1_run other = own_run(test, "training", reversed);

		KUNIT_EXPECT_TRUE(test, detects(f, partner, send_s));
		KUNIT_EXPECT_FALSE(test, detects(f, f->role, send_s));
		KUNIT_EXPECT_FALSE(test, detects(f, partner, other));
	}
}

static void expect_training_frame(struct kunit *test, const struct t1_vector *vector, int index,
				  struct baset1_lfsr *scrambler, const struct t1000_infofield *info)
{
	struct t1000_symbols symbols;
	struct baset1_run run;

	baset1_t1000_training_frame(scrambler, info, &symbols);
	t1000_symbols_run(&symbols, BASET1_PAM2, &run);
	t1_vector_expect(test, vector, index * T1000_FRAME_SYMBOLS, &run);
}

static void sends_known_training(struct kunit *test)
{
	struct t1000_infofield info = known_info;
	struct t1_fixture *f = test->priv;
	struct baset1_lfsr scrambler;

	baset1_t1000_training_scrambler(&scrambler, f->role, KNOWN_CELLS);
	for (int n = 0; n < PAM2_FRAMES; n++, info.pfc += T1000_PARTIAL_FRAMES)
		expect_training_frame(test, own_vector(test, "training"), n, &scrambler, &info);
}

/* Wherever in the first frame it starts, it has the last three InfoFields. */
static void expect_lock(struct kunit *test, struct baset1_run run, u32 skipped, bool reversed)
{
	struct t1_fixture *f = test->priv;
	struct t1000_training_rx rx;
	int infofields = 0;

	baset1_t1000_training_rx_start(&rx, f->role);
	baset1_run_skip(&run, skipped);
	while (run.count)
		infofields += baset1_t1000_training_receive(&rx, &run) == T1000_TRAINING_INFOFIELD;

	KUNIT_ASSERT_GE_MSG(test, infofields, PAM2_FRAMES - !!skipped, "from symbol %u", skipped);
	KUNIT_ASSERT_EQ(test, rx.hunt.reversed, reversed);
	KUNIT_ASSERT_EQ(test, rx.frame_start, PAM2_FRAMES * T1000_FRAME_TICKS);
	KUNIT_ASSERT_EQ(test, rx.frame_pfc, PAM2_FRAMES * T1000_PARTIAL_FRAMES);
	KUNIT_ASSERT_EQ(test, rx.info.message, known_info.message);
	KUNIT_ASSERT_EQ(test, rx.info.seed, known_info.seed);
	KUNIT_EXPECT_MEMEQ(test, &rx.info.abilities, &known_info.abilities,
			   sizeof(known_info.abilities));
}

static void locks_to_known_training(struct kunit *test)
{
	for (int reversed = 0; reversed < 2; reversed++) {
		struct baset1_run run = own_run(test, "training", reversed);

		for (u32 skipped = 0; skipped < T1000_FRAME_SYMBOLS; skipped += 7)
			expect_lock(test, run, skipped, reversed);
	}
}

static void ignores_its_own_training(struct kunit *test)
{
	struct baset1_run run = own_run(test, "training", false);
	struct t1_fixture *f = test->priv;
	struct t1000_training_rx rx;

	baset1_t1000_training_rx_start(&rx, baset1_partner(f->role));
	KUNIT_EXPECT_EQ(test, baset1_t1000_training_receive(&rx, &run), T1000_TRAINING_MORE);
	KUNIT_EXPECT_EQ(test, rx.phase, T1000_FIND_SCRAMBLER);
}

static void loses_lock_after_40_frames(struct kunit *test)
{
	struct baset1_run run = own_run(test, "training", false);
	struct t1_fixture *f = test->priv;
	struct t1000_training_rx rx;

	baset1_t1000_training_rx_start(&rx, f->role);
	while (run.count)
		baset1_t1000_training_receive(&rx, &run);

	run.alphabet = BASET1_SILENCE;
	run.count = 39 * T1000_FRAME_SYMBOLS;
	KUNIT_EXPECT_EQ(test, baset1_t1000_training_receive(&rx, &run), T1000_TRAINING_MORE);
	run.count = T1000_FRAME_SYMBOLS;
	KUNIT_EXPECT_EQ(test, baset1_t1000_training_receive(&rx, &run), T1000_TRAINING_LOST);
}

/* Health 3, valid, number 1, octets 01 to 08, and their CRC (97.3.8). Parity is
 * even in the first symbol and odd in the rest.
 */
static u16 known_oam(int n)
{
	u8 octets[OAM_SYMBOLS] = { 0x03, 0x81, 1, 2, 3, 4, 5, 6, 7, 8 };

	put_unaligned_le16(baset1_crc16(octets, OAM_SYMBOLS - 2), octets + OAM_SYMBOLS - 2);
	return octets[n] | ((hweight8(octets[n]) + !!n) % 2) << 8;
}

static void sends_known_switch(struct kunit *test)
{
	const struct t1_vector *vector = own_vector(test, "switch");
	struct t1000_infofield info = known_info;
	struct t1_fixture *f = test->priv;
	struct baset1_lfsr scrambler;

	info.abilities.user_field = 0;
	info.switch_pfc = SWITCH_PFC;
	baset1_t1000_training_scrambler(&scrambler, f->role, KNOWN_CELLS);
	for (int n = 0; n < PAM2_FRAMES; n++) {
		info.pfc = SWITCH_PFC - (PAM2_FRAMES - 1 - n) * T1000_PARTIAL_FRAMES - 1;
		info.message = n < 2 ? 0x30 : 0x70;
		expect_training_frame(test, vector, n, &scrambler, &info);
	}
	for (int n = 0; n < OAM_SYMBOLS; n++) {
		t1_pcs_send(&f->station, known_oam(n));
		t1_vector_expect(test, vector, (PAM2_FRAMES + n) * T1000_FRAME_SYMBOLS,
				 &f->station.run);
	}
}

/* A slave that has just left the handshake hears it, a frame at a time. */
static void follow_switch(struct kunit *test, bool reversed)
{
	struct baset1_run run = own_run(test, "switch", reversed);
	struct t1_fixture *f = test->priv;
	struct baset1_port *port = t1_port(t1_new_cable(test, 0), BASET1_SLAVE);

	t1_cable_start(&f->cable);
	t1_cable_run(&f->cable, BASET1_US(400));
	KUNIT_ASSERT_EQ(test, port->state, BASET1_PORT_LINK_GOOD_CHECK);

	run.start = f->cable.clock;
	for (int n = -PAM2_FRAMES; n < OAM_SYMBOLS; n++) {
		run.count = T1000_FRAME_SYMBOLS;
		baset1_fpu_begin(f->impl, &t1_fpu_state);
		baset1_port_receive(port, &run);
		baset1_fpu_end(f->impl, &t1_fpu_state);
		baset1_run_skip(&run, run.count);

		KUNIT_EXPECT_EQ(test, port->counters.rs_frames, max(n + 1, 0));
		if (n >= 0)
			KUNIT_EXPECT_EQ(test, t1000_frame_oam(&t1000_phy(port)->rx.pcs.frame),
					known_oam(n));
	}
	KUNIT_EXPECT_EQ(test, port->counters.rs_corrected_frames, 0);
	KUNIT_EXPECT_EQ(test, port->counters.rs_uncorrectable_frames, 0);
	KUNIT_EXPECT_EQ(test, port->status.reversed, reversed);
	KUNIT_EXPECT_TRUE(test, port->status.loc_rcvr_ok);
}

static void follows_known_switch(struct kunit *test)
{
	follow_switch(test, false);
	follow_switch(test, true);
}

/* The known switch is a master's. */
static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(sends_known_send_s),
	T1_CASE_EACH_ROLE(detects_only_the_partners_send_s),
	T1_CASE_EACH_ROLE(sends_known_training),
	T1_CASE_EACH_ROLE(locks_to_known_training),
	T1_CASE_EACH_ROLE(ignores_its_own_training),
	T1_CASE_EACH_ROLE(loses_lock_after_40_frames),
	T1_CASE_EACH_IMPL(sends_known_switch),
	T1_CASE_EACH_IMPL(follows_known_switch),
	{}
};

T1000_SUITE("baset1-training", cases);
