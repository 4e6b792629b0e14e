// SPDX-License-Identifier: GPL-2.0
/* 64B/65B (202.3.2.2.2 to 202.3.2.2.11), and the arcs of its state diagrams (202.3.7). */
#include "line/multigbase-a/block.h"
#include "suite.h"

/* XGMII characters, with TXC in bit 8. Those of Table 202-3: */
#define TXC	0x100
#define I	0x107
#define S	0x1fb
#define T	0x1fd
#define E	0x1fe
#define Q	0x19c
#define F	0x15c
#define R0	0x11c
#define R1	0x13c
#define R2	0x17c
#define R3	0x1bc
#define R4	0x1dc
#define R5	0x1f7

static const struct {
	u16 character;
	u8 code;
} codes[] = {
	{ I, 0x00 }, { E, 0x1e }, { R0, 0x2d }, { R1, 0x33 },
	{ R2, 0x4b }, { R3, 0x55 }, { R4, 0x66 }, { R5, 0x78 },
};

struct known_block {
	enum mga_block_type type;
	u16 lanes[MGA_LANES];
	/* The payload is in wire order. */
	u8 payload[MGA_LANES];
};

/* Worked out from the formats of Figure 49-7, not by any encoder. */
static const struct known_block known[] = {
	{ MGA_D, { 0x1e, 1, 2, 3, 0xfb, 5, 6, 0xfd }, { 0x1e, 1, 2, 3, 0xfb, 5, 6, 0xfd } },

	{ MGA_C, { I, I, I, I, I, I, I, I }, { 0x1e } },
	{ MGA_C, { R0, R1, R2, R3, R4, R5, R0, R1 },
	  { 0x1e, 0xad, 0xd9, 0xb2, 0x6a, 0xc6, 0xb7, 0x66 } },
	{ MGA_C, { I, I, I, I, Q, 5, 6, 7 }, { 0x2d, 0, 0, 0, 0, 5, 6, 7 } },
	{ MGA_C, { I, I, I, E, Q, 5, 6, 7 }, { 0x2d, 0, 0, 0xc0, 0x03, 5, 6, 7 } },
	{ MGA_C, { R0, R1, R2, R3, F, 5, 6, 7 }, { 0x2d, 0xad, 0xd9, 0xb2, 0xfa, 5, 6, 7 } },
	{ MGA_C, { Q, 1, 2, 3, I, I, I, I }, { 0x4b, 1, 2, 3 } },
	{ MGA_C, { F, 1, 2, 3, R4, R5, R0, R1 }, { 0x4b, 1, 2, 3, 0x6f, 0xc6, 0xb7, 0x66 } },
	{ MGA_C, { Q, 0, 0, 1, Q, 0, 0, 1 }, { 0x55, 0, 0, 1, 0, 0, 0, 1 } },
	{ MGA_C, { Q, 1, 2, 3, F, 5, 6, 7 }, { 0x55, 1, 2, 3, 0xf0, 5, 6, 7 } },
	{ MGA_C, { F, 1, 2, 3, Q, 5, 6, 7 }, { 0x55, 1, 2, 3, 0x0f, 5, 6, 7 } },

	{ MGA_S, { I, I, I, I, S, 5, 6, 7 }, { 0x33, 0, 0, 0, 0, 5, 6, 7 } },
	{ MGA_S, { R0, R1, R2, R3, S, 5, 6, 7 }, { 0x33, 0xad, 0xd9, 0xb2, 0x0a, 5, 6, 7 } },
	{ MGA_S, { Q, 1, 2, 3, S, 5, 6, 7 }, { 0x66, 1, 2, 3, 0, 5, 6, 7 } },
	{ MGA_S, { F, 1, 2, 3, S, 5, 6, 7 }, { 0x66, 1, 2, 3, 0x0f, 5, 6, 7 } },
	{ MGA_S, { S, 1, 2, 3, 4, 5, 6, 0xd5 }, { 0x78, 1, 2, 3, 4, 5, 6, 0xd5 } },

	{ MGA_T, { T, I, I, I, I, I, I, I }, { 0x87 } },
	{ MGA_T, { T, I, I, I, I, I, I, E }, { 0x87, 0, 0, 0, 0, 0, 0, 0x3c } },
	{ MGA_T, { T, R1, R2, R3, R4, R5, R0, R1 },
	  { 0x87, 0x80, 0xd9, 0xb2, 0x6a, 0xc6, 0xb7, 0x66 } },
	{ MGA_T, { 0xff, T, I, I, I, I, I, I }, { 0x99, 0xff } },
	{ MGA_T, { 9, T, R2, R3, R4, R5, R0, R1 },
	  { 0x99, 9, 0xc0, 0xb2, 0x6a, 0xc6, 0xb7, 0x66 } },
	{ MGA_T, { 9, 0xff, T, I, I, I, I, I }, { 0xaa, 9, 0xff } },
	{ MGA_T, { 9, 1, T, R3, R4, R5, R0, R1 }, { 0xaa, 9, 1, 0xa0, 0x6a, 0xc6, 0xb7, 0x66 } },
	{ MGA_T, { 9, 1, 0xff, T, I, I, I, I }, { 0xb4, 9, 1, 0xff } },
	{ MGA_T, { 9, 1, 2, T, R4, R5, R0, R1 }, { 0xb4, 9, 1, 2, 0x60, 0xc6, 0xb7, 0x66 } },
	{ MGA_T, { 9, 1, 2, 0xff, T, I, I, I }, { 0xcc, 9, 1, 2, 0xff } },
	{ MGA_T, { 9, 1, 2, 3, T, R5, R0, R1 }, { 0xcc, 9, 1, 2, 3, 0xc0, 0xb7, 0x66 } },
	{ MGA_T, { 9, 1, 2, 3, 0xff, T, I, I }, { 0xd2, 9, 1, 2, 3, 0xff } },
	{ MGA_T, { 9, 1, 2, 3, 4, T, R0, R1 }, { 0xd2, 9, 1, 2, 3, 4, 0xb4, 0x66 } },
	{ MGA_T, { 9, 1, 2, 3, 4, 0xff, T, I }, { 0xe1, 9, 1, 2, 3, 4, 0xff } },
	{ MGA_T, { 9, 1, 2, 3, 4, 5, T, R1 }, { 0xe1, 9, 1, 2, 3, 4, 5, 0x66 } },
	{ MGA_T, { 9, 1, 2, 3, 4, 5, 0xff, T }, { 0xff, 9, 1, 2, 3, 4, 5, 0xff } },

	{ MGA_E, { E, I, I, I, I, I, I, I }, { 0x1e, 0x1e } },
	{ MGA_E, { I, I, I, I, I, I, I, E }, { 0x1e, 0, 0, 0, 0, 0, 0, 0x3c } },
};

static const struct known_block errors = {
	MGA_E, { E, E, E, E, E, E, E, E }, { 0x1e, 0x1e, 0x8f, 0xc7, 0xe3, 0xf1, 0x78, 0x3c }
};

/* Each control block, a letter to a lane, and the bits of its payload that are unused. */
static const struct layout {
	u8 field;
	enum mga_block_type type;
	const char *lanes;
	u64 unused;
} layouts[] = {
	{ 0x1e, MGA_C, "CCCCCCCC" },
	{ 0x2d, MGA_C, "CCCCODDD" },
	{ 0x4b, MGA_C, "ODDDCCCC" },
	{ 0x55, MGA_C, "ODDDODDD" },
	{ 0x33, MGA_S, "CCCCSDDD", GENMASK_ULL(39, 36) },
	{ 0x66, MGA_S, "ODDDSDDD", GENMASK_ULL(39, 36) },
	{ 0x78, MGA_S, "SDDDDDDD" },
	{ 0x87, MGA_T, "TCCCCCCC", GENMASK_ULL(14, 8) },
	{ 0x99, MGA_T, "DTCCCCCC", GENMASK_ULL(21, 16) },
	{ 0xaa, MGA_T, "DDTCCCCC", GENMASK_ULL(28, 24) },
	{ 0xb4, MGA_T, "DDDTCCCC", GENMASK_ULL(35, 32) },
	{ 0xcc, MGA_T, "DDDDTCCC", GENMASK_ULL(42, 40) },
	{ 0xd2, MGA_T, "DDDDDTCC", GENMASK_ULL(49, 48) },
	{ 0xe1, MGA_T, "DDDDDDTC", BIT_ULL(56) },
	{ 0xff, MGA_T, "DDDDDDDT" },
};

#define LAYOUTS_END	(layouts + ARRAY_SIZE(layouts))

static struct mga_raw raw_of(const u16 *lanes)
{
	struct mga_raw raw = {};

	for (int lane = 0; lane < MGA_LANES; lane++) {
		raw.data |= (u64)(lanes[lane] % TXC) << 8 * lane;
		raw.control |= lanes[lane] / TXC << lane;
	}
	return raw;
}

static void expect_encoding(struct kunit *test, const u16 *lanes, enum mga_block_type type,
			    u64 payload)
{
	struct mga_raw raw = raw_of(lanes);
	struct mga_block block;

	if (type == MGA_INVALID)
		payload = get_unaligned_le64(errors.payload);
	KUNIT_ASSERT_EQ_MSG(test, baset1_mga_encode(&raw, &block), type, "%016llx, TXC %02x",
			    raw.data, raw.control);
	KUNIT_ASSERT_EQ(test, block.payload, payload);
	KUNIT_ASSERT_EQ(test, block.control, type != MGA_D);
}

static void expect_decoding(struct kunit *test, u64 payload, enum mga_block_type type,
			    const u16 *lanes)
{
	struct mga_raw raw, want = raw_of(type == MGA_INVALID ? errors.lanes : lanes);
	struct mga_block block = { payload, type != MGA_D };

	KUNIT_ASSERT_EQ_MSG(test, baset1_mga_decode(&block, &raw), type, "%016llx", payload);
	KUNIT_ASSERT_EQ_MSG(test, raw.data, want.data, "%016llx", payload);
	KUNIT_ASSERT_EQ_MSG(test, raw.control, want.control, "%016llx", payload);
}

static void expect_both(struct kunit *test, const u16 *lanes, enum mga_block_type type, u64 payload)
{
	expect_encoding(test, lanes, type, payload);
	expect_decoding(test, payload, type, lanes);
}

static void known_answers(struct kunit *test)
{
	for (int n = 0; n < ARRAY_SIZE(known); n++)
		expect_both(test, known[n].lanes, known[n].type,
			    get_unaligned_le64(known[n].payload));
	expect_both(test, errors.lanes, MGA_E, get_unaligned_le64(errors.payload));
}

/* The characters of the block that is all zeros after its type field. */
static void fill_lanes(const struct layout *layout, u16 *lanes)
{
	static const u16 characters[] = { ['C'] = I, ['O'] = Q, ['S'] = S, ['T'] = T };

	for (int lane = 0; lane < MGA_LANES; lane++)
		lanes[lane] = characters[(u8)layout->lanes[lane]];
}

static void every_type_field(struct kunit *test)
{
	for (u32 field = 0; field < 256; field++) {
		enum mga_block_type type = MGA_INVALID;
		u16 lanes[MGA_LANES] = {};

		for (const struct layout *layout = layouts; layout < LAYOUTS_END; layout++) {
			if (layout->field == field) {
				type = layout->type;
				fill_lanes(layout, lanes);
			}
		}
		expect_decoding(test, field, type, lanes);
	}
}

static void try_control_codes(struct kunit *test, const struct layout *layout, u16 *lanes, int lane)
{
	for (u64 code = 0; code < 128; code++) {
		u64 payload = layout->field | code << (8 + 7 * lane);
		enum mga_block_type type = MGA_INVALID;

		for (int n = 0; n < ARRAY_SIZE(codes); n++) {
			if (codes[n].code != code)
				continue;
			lanes[lane] = codes[n].character;
			type = layout->field == 0x1e && lanes[lane] == E ? MGA_E : layout->type;
			expect_encoding(test, lanes, type, payload);
		}
		expect_decoding(test, payload, type, lanes);
	}
}

static void try_o_codes(struct kunit *test, const struct layout *layout, u16 *lanes, int lane)
{
	for (u64 code = 0; code < 16; code++) {
		u64 payload = layout->field | code << (32 + lane);

		lanes[lane] = code ? F : Q;
		if (code == 0x0 || code == 0xf)
			expect_both(test, lanes, layout->type, payload);
		else
			expect_decoding(test, payload, MGA_INVALID, lanes);
	}
}

static void every_code_in_every_lane(struct kunit *test)
{
	u16 lanes[MGA_LANES];

	for (const struct layout *layout = layouts; layout < LAYOUTS_END; layout++) {
		for (int lane = 0; lane < MGA_LANES; lane++) {
			fill_lanes(layout, lanes);
			if (layout->lanes[lane] == 'C')
				try_control_codes(test, layout, lanes, lane);
			if (layout->lanes[lane] == 'O')
				try_o_codes(test, layout, lanes, lane);
		}
	}
}

static void unused_bits_are_ignored(struct kunit *test)
{
	u16 lanes[MGA_LANES];

	for (const struct layout *layout = layouts; layout < LAYOUTS_END; layout++) {
		fill_lanes(layout, lanes);
		expect_decoding(test, layout->field | layout->unused, layout->type, lanes);
	}
}

static char letter_of(u16 character)
{
	for (int n = 0; n < ARRAY_SIZE(codes); n++)
		if (character == codes[n].character)
			return 'C';
	if (character == Q || character == F)
		return 'O';
	if (character == S)
		return 'S';
	if (character == T)
		return 'T';
	return character & TXC ? '?' : 'D';
}

static bool has_a_layout(const u16 *lanes)
{
	char letters[MGA_LANES + 1] = {};

	for (int lane = 0; lane < MGA_LANES; lane++)
		letters[lane] = letter_of(lanes[lane]);
	for (const struct layout *layout = layouts; layout < LAYOUTS_END; layout++)
		if (!strcmp(layout->lanes, letters))
			return true;
	return !strcmp(letters, "DDDDDDDD");
}

static void expect_round_trip(struct kunit *test, const u16 *lanes)
{
	struct mga_raw raw = raw_of(lanes);
	struct mga_block block;
	enum mga_block_type type = baset1_mga_encode(&raw, &block);

	KUNIT_ASSERT_NE_MSG(test, type, MGA_INVALID, "%016llx, TXC %02x", raw.data, raw.control);
	expect_decoding(test, block.payload, type, lanes);
}

/* Any one character of any block is replaced by any other, data or control. */
static void misplaced_characters_become_errors(struct kunit *test)
{
	u16 lanes[MGA_LANES];

	for (const struct layout *layout = layouts; layout < LAYOUTS_END; layout++) {
		for (u32 n = 0; n < MGA_LANES * 2 * TXC; n++) {
			fill_lanes(layout, lanes);
			lanes[n % MGA_LANES] = n / MGA_LANES;
			if (has_a_layout(lanes))
				expect_round_trip(test, lanes);
			else
				expect_encoding(test, lanes, MGA_INVALID, 0);
		}
	}
}

/* A column for each of C, S, T, D, E and an invalid block, and in it the next state. */
static const char *const arcs[] = {
	[MGA_STATE_INIT]	= "CDEEEE",
	[MGA_STATE_C]		= "CDEEEE",
	[MGA_STATE_D]		= "EETDEE",
	[MGA_STATE_T]		= "CDEEEE",
	[MGA_STATE_E]		= "CETDEE",
};

/* The receiver's arcs for a T. Here the columns are R_TYPE_NEXT. */
static const char *const arcs_of_t[] = {
	[MGA_STATE_INIT]	= "EEEEEE",
	[MGA_STATE_C]		= "EEEEEE",
	[MGA_STATE_D]		= "TTEEEE",
	[MGA_STATE_T]		= "EEEEEE",
	[MGA_STATE_E]		= "TTEEEE",
};

static const char state_names[] = "ICDTE";

static void transmit_diagram(struct kunit *test)
{
	for (int state = 0; state < ARRAY_SIZE(arcs); state++)
		for (int type = 0; type <= MGA_INVALID; type++)
			KUNIT_EXPECT_EQ_MSG(test, state_names[mga_tx_next_state(state, type)],
					    arcs[state][type], "state %d, type %d", state, type);
}

static void expect_rx_arcs(struct kunit *test, int state, int type)
{
	for (int next = 0; next <= MGA_INVALID; next++)
		KUNIT_EXPECT_EQ_MSG(test, state_names[mga_rx_next_state(state, type, next)],
				    type == MGA_T ? arcs_of_t[state][next] : arcs[state][type],
				    "state %d, types %d and %d", state, type, next);
}

static void receive_diagram(struct kunit *test)
{
	for (int state = 0; state < ARRAY_SIZE(arcs); state++)
		for (int type = 0; type <= MGA_INVALID; type++)
			expect_rx_arcs(test, state, type);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(known_answers),
	KUNIT_CASE(every_type_field),
	KUNIT_CASE(every_code_in_every_lane),
	KUNIT_CASE(unused_bits_are_ignored),
	KUNIT_CASE(misplaced_characters_become_errors),
	KUNIT_CASE(transmit_diagram),
	KUNIT_CASE(receive_diagram),
	{}
};

T1_SUITE("baset1-mga-block", cases);
