// SPDX-License-Identifier: GPL-2.0
/* What MultiGBASE-A's PCS makes of blocks that the FEC has passed (202.3.2.3). */
#include "suite.h"
#include "line/crc.h"

#define BODY_BLOCKS	8
#define PREAMBLE	0xd555555555555555ULL

/* A frame of the least length, with its FCS. */
static void make_body(struct t1_fixture *f, u8 *body)
{
	const struct baset1_tx_frame *frame = &f->traffic.frames[0];

	memcpy(body, frame->data, frame->len);
	put_unaligned_le32(~baset1_crc32(~0U, body, frame->len), body + frame->len);
}

/* A digit is that block of @body. X is invalid, Q an ordered set, and P a preamble as data. */
static struct mga_block block_for(char letter, const u8 *body)
{
	switch (letter) {
	case '0' ... '7':
		return (struct mga_block){ get_unaligned_le64(body + 8 * (letter - '0')), false };
	case 'P':
		return (struct mga_block){ PREAMBLE, false };
	case 'S':
		return (struct mga_block){ 0xd555555555555578, true };
	case 'T':
		return (struct mga_block){ 0x87, true };
	case 'Q':
		return (struct mga_block){ 0x0100000001000055, true };
	case 'E':
		return (struct mga_block){ 0x1e1e, true };
	case 'X':
		return (struct mga_block){ 0x1f, true };
	default:
		return (struct mga_block){ 0x1e, true };
	}
}

/* Put the blocks of @script among idles, from block @first of the loop on. */
static void play(struct t1_fixture *f, const char *script, u32 first)
{
	struct mga_loop *loop = mga_new_loop(f);
	u8 body[BODY_BLOCKS * MGA_LANES];

	f->station.outgoing = NULL;
	t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	*t1_traffic_add(&f->traffic, 0) = f->traffic.frames[0];
	make_body(f, body);

	for (; *script; first = 0) {
		mga_loop_send(loop);
		for (u32 n = first; n < mga_loop_blocks(loop) && *script; n++)
			mga_loop_put_block(loop, n, block_for(*script++, body));
		mga_loop_seal(loop);
		mga_loop_hear(loop);
	}
	mga_loop_pass(loop, 1, 0);
}

static const struct script {
	const char *blocks;
	u32 good;
	u32 damaged;
} scripts[] = {
	{ "S01234567T", 1, 0 },
	{ "QS01234567TQ", 1, 0 },
	{ "S01234567TS01234567T", 2, 0 },
	/* R_TYPE_NEXT */
	{ "S01234567TE", 0, 1 },
	{ "S01234567TX", 0, 1 },
	{ "S01234567TT", 0, 1 },
	{ "S01234567T0", 0, 1 },
	{ "S01234567TCE", 1, 0 },
	/* No /T/ */
	{ "S01234567C", 0, 1 },
	{ "S01234567Q", 0, 1 },
	{ "S01234567ET", 0, 1 },
	/* One frame is counted once, though it comes in two pieces. */
	{ "S0123E4567T", 0, 1 },
	{ "S0123X4567T", 0, 1 },
	{ "S0123C4567T", 0, 1 },
	/* RX_E is left by a C, or by a T that is seen to end a frame, but not by an S. */
	{ "ES01234567T", 0, 1 },
	{ "ECS01234567T", 1, 0 },
	{ "ETS01234567T", 1, 0 },
	{ "TS01234567T", 0, 1 },
	{ "S01S01234567T", 0, 1 },
	/* With no /S/, a whole frame may be only the contents of another. */
	{ "P01234567T", 0, 1 },
	{ "EP01234567T", 0, 1 },
	{ "S01XP01234567T", 0, 2 },
};

/* Each script meets the end of a superframe at each of its blocks. */
static void follows_the_receive_diagram(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const u32 *verdicts = f->station.verdicts;
	u32 blocks = mga_path_of(f)->depth * MGA_BLOCKS;

	for (const struct script *s = scripts; s < scripts + ARRAY_SIZE(scripts); s++) {
		for (u32 first = blocks - MGA_BLOCKS; first < blocks; first++) {
			play(f, s->blocks, first);
			KUNIT_ASSERT_EQ_MSG(test, verdicts[BASET1_FRAME_GOOD], s->good, "%s at %u",
					    s->blocks, first);
			KUNIT_ASSERT_EQ_MSG(test, verdicts[BASET1_FRAME_DAMAGED], s->damaged,
					    "%s at %u", s->blocks, first);
			KUNIT_ASSERT_EQ(test, t1_station_refused(&f->station), s->damaged);
			KUNIT_ASSERT_EQ(test, f->station.unexpected, 0);
			KUNIT_ASSERT_EQ(test, f->station.port.counters.invalid_blocks,
					!!strchr(s->blocks, 'X'));
		}
	}
}

static void the_mac_judges_a_valid_stream(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	play(f, "S01234576T", 0);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_BAD_FCS], 1);
	play(f, "S0123456T", 0);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_RUNT], 1);
	play(f, "ST", 0);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_RUNT], 1);
}

/* A frame's time is that of the symbol with the first bit after the SFD, even if a quiet gap
 * comes first.
 */
static void frames_have_their_line_time(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	u32 blocks = mga_path_of(f)->depth * MGA_BLOCKS;
	u32 symbol_bits = mga_path_of(f)->speed == 10000 ? 2 : 1;

	for (u32 first = 0; first < blocks; first++) {
		u32 n = (first + 1) % blocks, bit = 65 * n + n / 15 + 1;

		play(f, "S01234567T", first);
		KUNIT_ASSERT_EQ(test, f->station.last_time,
				mga_loop_time(&mga_test_loop, (first + 1) / blocks) +
				bit / symbol_bits * mga_path_of(f)->symbol_ticks);
	}
}

static void pass_alike(struct mga_loop *loop, u32 first, struct mga_block block)
{
	mga_loop_send(loop);
	for (u32 n = first; n < mga_loop_blocks(loop); n++)
		mga_loop_put_block(loop, n, block);
	mga_loop_seal(loop);
	mga_loop_hear(loop);
}

static void expect_recovery(struct kunit *test, struct mga_loop *loop)
{
	struct t1_fixture *f = test->priv;

	mga_loop_pass(loop, 1, 0);
	t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	mga_loop_pass(loop, 1, 0);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_GOOD], 1);
	KUNIT_EXPECT_EQ(test, f->station.unexpected, 0);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rfer_errors, 0);
}

static void an_endless_frame_is_one_too_long(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	pass_alike(loop, mga_loop_blocks(loop) - 1, block_for('S', NULL));
	for (int n = 0; n < 600; n++)
		pass_alike(loop, 0, block_for('P', NULL));
	KUNIT_EXPECT_EQ(test, t1_station_refused(&f->station), 0);

	mga_loop_send(loop);
	mga_loop_put_block(loop, 0, block_for('T', NULL));
	mga_loop_seal(loop);
	mga_loop_hear(loop);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_TOO_LONG], 1);
	expect_recovery(test, loop);
}

/* Fifteen values of the type field are valid. */
static void superframes_of_every_type_field(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	for (u32 field = 0; field < 256; field++)
		pass_alike(loop, 0, (struct mga_block){ field, true });
	KUNIT_EXPECT_EQ(test, f->station.port.counters.invalid_blocks,
			(256 - 15) * mga_loop_blocks(loop));

	for (u32 field = 0; field < 256; field++) {
		u64 payload = (u64)t1_random_u32(&f->random) << 32 | t1_random_u32(&f->random);

		pass_alike(loop, 0, (struct mga_block){ payload << 8 | field, true });
	}
	expect_recovery(test, loop);
}

static void end_recording(struct t1_fixture *f)
{
	baset1_fpu_begin(f->impl, &t1_fpu_state);
	baset1_mga_rx_end(&mga_test_loop.rx);
	baset1_fpu_end(f->impl, &t1_fpu_state);
}

static void a_recording_ends(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	/* The frame's /T/ is in the last block, and waits for the next. */
	u32 len = (mga_path_of(f)->depth * MGA_BLOCKS - 2) * MGA_LANES - BASET1_FCS_LEN;

	mga_new_loop(f);
	t1_traffic_add(&f->traffic, len);
	mga_loop_pass(&mga_test_loop, 1, 0);
	KUNIT_EXPECT_TRUE(test, mga_tx_busy(&mga_test_loop.tx));
	KUNIT_EXPECT_EQ(test, f->station.arrived, 0);
	end_recording(f);
	KUNIT_EXPECT_EQ(test, f->station.arrived, 1);

	mga_new_loop(f);
	t1_traffic_add(&f->traffic, len + MGA_LANES);
	mga_loop_pass(&mga_test_loop, 1, 0);
	end_recording(f);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);
}

/* The symbol is in the burst's first ten RS frames, or on the slow path in its only one. */
static void oam_is_lost_with_any_of_its_bits(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (u32 lost = 0; lost < mga_path_of(f)->superframes; lost++) {
		struct mga_loop *loop = mga_new_loop(f);

		loop->oam = 0x2b5;
		mga_loop_pass(loop, lost, 0);
		mga_loop_pass(loop, 1, BIT(0));
		mga_loop_pass(loop, mga_path_of(f)->superframes - lost - 1, 0);
		KUNIT_ASSERT_EQ(test, loop->rx.oam,
				lost * mga_path_of(f)->depth < 10 ? MGA_OAM_LOST : 0x2b5);
		mga_loop_pass(loop, mga_path_of(f)->superframes, 0);
		KUNIT_ASSERT_EQ(test, loop->rx.oam, 0x2b5);
	}
}

static struct kunit_case cases[] = {
	MGA_CASE_EACH_PATH(follows_the_receive_diagram),
	MGA_CASE_EACH_PATH(the_mac_judges_a_valid_stream),
	MGA_CASE_EACH_PATH(frames_have_their_line_time),
	MGA_CASE_EACH_PATH(an_endless_frame_is_one_too_long),
	MGA_CASE_EACH_PATH(superframes_of_every_type_field),
	MGA_CASE_EACH_PATH(a_recording_ends),
	MGA_CASE_EACH_PATH(oam_is_lost_with_any_of_its_bits),
	{}
};

T1_SUITE("baset1-mga-receive", cases);
