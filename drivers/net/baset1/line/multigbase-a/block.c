// SPDX-License-Identifier: GPL-2.0
/* 64B/65B blocks, and their place in a superframe.
 *
 * The draft lacks Figure 202-7, so these are the blocks of Clause 49.
 */
#include "block.h"
#include "fec.h"

#define CODE_BITS	7
#define O_CODE_BITS	4
#define O_SIGNAL	0xf
#define ERROR_CODE	0x1e

/* Table 202-3 without the idle, whose code is 0. */
static const struct {
	u8 xgmii;
	u8 code;
} characters[] = {
	{ MGA_XGMII_ERROR, ERROR_CODE },
	{ 0x1c, 0x2d }, { 0x3c, 0x33 }, { 0x7c, 0x4b },
	{ 0xbc, 0x55 }, { 0xdc, 0x66 }, { 0xf7, 0x78 },
};

/**
 * struct format - a control block of Figure 202-7
 * @field: the block type field
 * @type: the block's type, if all its characters are valid
 * @control: the lanes with control characters
 * @codes: the control lanes that have a control code
 * @sets: the control lanes that have an O code
 * @data: the bytes of the other lanes
 * @plain: the control characters if all codes are 0, which is /I/ or /Q/
 */
struct format {
	u8 field;
	u8 type;
	u8 control;
	u8 codes;
	u8 sets;
	u64 data;
	u64 plain;
};

/* The formats, indexed by the upper half of the type field, which no two share. */
static const struct format formats[16] = {
	[0x0] = { 0x00, MGA_INVALID },
	[0x1] = { 0x1e, MGA_C, 0xff, 0xff, 0x00, 0x0000000000000000, 0x0707070707070707 },
	[0x2] = { 0x2d, MGA_C, 0x1f, 0x0f, 0x10, 0xffffff0000000000, 0x0000009c07070707 },
	[0x3] = { 0x33, MGA_S, 0x1f, 0x0f, 0x00, 0xffffff0000000000, 0x000000fb07070707 },
	[0x4] = { 0x4b, MGA_C, 0xf1, 0xf0, 0x01, 0x00000000ffffff00, 0x070707070000009c },
	[0x5] = { 0x55, MGA_C, 0x11, 0x00, 0x11, 0xffffff00ffffff00, 0x0000009c0000009c },
	[0x6] = { 0x66, MGA_S, 0x11, 0x00, 0x01, 0xffffff00ffffff00, 0x000000fb0000009c },
	[0x7] = { 0x78, MGA_S, 0x01, 0x00, 0x00, 0xffffffffffffff00, 0x00000000000000fb },
	[0x8] = { 0x87, MGA_T, 0xff, 0xfe, 0x00, 0x0000000000000000, 0x07070707070707fd },
	[0x9] = { 0x99, MGA_T, 0xfe, 0xfc, 0x00, 0x00000000000000ff, 0x070707070707fd00 },
	[0xa] = { 0xaa, MGA_T, 0xfc, 0xf8, 0x00, 0x000000000000ffff, 0x0707070707fd0000 },
	[0xb] = { 0xb4, MGA_T, 0xf8, 0xf0, 0x00, 0x0000000000ffffff, 0x07070707fd000000 },
	[0xc] = { 0xcc, MGA_T, 0xf0, 0xe0, 0x00, 0x00000000ffffffff, 0x070707fd00000000 },
	[0xd] = { 0xd2, MGA_T, 0xe0, 0xc0, 0x00, 0x000000ffffffffff, 0x0707fd0000000000 },
	[0xe] = { 0xe1, MGA_T, 0xc0, 0x80, 0x00, 0x0000ffffffffffff, 0x07fd000000000000 },
	[0xf] = { 0xff, MGA_T, 0x80, 0x00, 0x00, 0x00ffffffffffffff, 0xfd00000000000000 },
};

/* A lane's code has the same place in every format. */
static unsigned int code_shift(unsigned int lane)
{
	return 8 + CODE_BITS * lane;
}

static unsigned int o_code_shift(unsigned int lane)
{
	return lane ? 36 : 32;
}

/* Data keeps its lane, but for the room that the type field needs before a /T/. */
static unsigned int data_shift(const struct format *format)
{
	return format->type == MGA_T ? 8 : 0;
}

static u8 character_at(const struct mga_raw *raw, unsigned int lane)
{
	return raw->data >> 8 * lane;
}

/* The only format that @raw may fit. @raw has a control character. */
static const struct format *format_for(const struct mga_raw *raw)
{
	bool starts = character_at(raw, 4) == MGA_XGMII_START;

	switch (raw->control) {
	case 0xff:
		return &formats[character_at(raw, 0) == MGA_XGMII_TERMINATE ? 0x8 : 0x1];
	case 0x1f:
		return &formats[starts ? 0x3 : 0x2];
	case 0xf1:
		return &formats[0x4];
	case 0x11:
		return &formats[starts ? 0x6 : 0x5];
	case 0x01:
		return &formats[0x7];
	default:
		return &formats[0x8 + __ffs64(raw->control)];
	}
}

/* Whether @block has eight control codes, with an /E/ among them. */
static bool carries_error(const struct mga_block *block)
{
	if ((u8)block->payload != MGA_IDLE_PAYLOAD)
		return false;
	for (u64 codes = block->payload >> code_shift(0); codes; codes >>= CODE_BITS)
		if (codes % BIT(CODE_BITS) == ERROR_CODE)
			return true;
	return false;
}

/* Returns the lane's bits of the payload, or 0 if it may not hold this character. */
static u64 encode_rare(const struct format *format, unsigned int lane, u8 character)
{
	if (format->sets & BIT(lane) && character == MGA_XGMII_SIGNAL)
		return (u64)O_SIGNAL << o_code_shift(lane);
	for (size_t i = 0; i < ARRAY_SIZE(characters); i++)
		if (format->codes & BIT(lane) && character == characters[i].xgmii)
			return (u64)characters[i].code << code_shift(lane);
	return 0;
}

static enum mga_block_type encode_control(const struct mga_raw *raw, struct mga_block *block)
{
	const struct format *format = format_for(raw);
	u64 rare = (raw->data & ~format->data) ^ format->plain;

	if (raw->control != format->control)
		return MGA_INVALID;

	block->payload = format->field | (raw->data & format->data) << data_shift(format);
	for (unsigned int lane = 0; rare; lane++, rare >>= 8) {
		u64 bits;

		if (!(u8)rare)
			continue;
		bits = encode_rare(format, lane, character_at(raw, lane));
		if (!bits)
			return MGA_INVALID;
		block->payload |= bits;
	}
	return carries_error(block) ? MGA_E : format->type;
}

enum mga_block_type baset1_mga_encode(const struct mga_raw *raw, struct mga_block *block)
{
	enum mga_block_type type;

	*block = (struct mga_block){ raw->data, raw->control };
	if (!block->control)
		return MGA_D;

	type = encode_control(raw, block);
	if (type == MGA_INVALID)
		block->payload = MGA_ERROR_PAYLOAD;
	return type;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_encode);

/* Returns the character, or 0 if the lane's code is none of Table 202-3. */
static u8 decode_lane(const struct format *format, unsigned int lane, u64 payload)
{
	u8 code = (payload >> code_shift(lane)) % BIT(CODE_BITS);

	if (format->sets & BIT(lane)) {
		code = (payload >> o_code_shift(lane)) % BIT(O_CODE_BITS);
		if (!code)
			return MGA_XGMII_SEQUENCE;
		return code == O_SIGNAL ? MGA_XGMII_SIGNAL : 0;
	}
	for (size_t i = 0; i < ARRAY_SIZE(characters); i++)
		if (code == characters[i].code)
			return characters[i].xgmii;
	return code ? 0 : MGA_XGMII_IDLE;
}

static enum mga_block_type decode_control(const struct mga_block *block, struct mga_raw *raw)
{
	const struct format *format = &formats[block->payload >> 4 & 0xf];

	if ((u8)block->payload != format->field)
		return MGA_INVALID;

	raw->control = format->control;
	raw->data = (block->payload >> data_shift(format) & format->data) | format->plain;
	if (block->payload == (format->field | (raw->data & format->data) << data_shift(format)))
		return format->type;

	/* Some code is not 0, or else an unused bit is set, which we are to ignore. */
	for (unsigned int lane = 0; lane < MGA_LANES; lane++) {
		u8 character;

		if (!((format->codes | format->sets) & BIT(lane)))
			continue;
		character = decode_lane(format, lane, block->payload);
		if (!character)
			return MGA_INVALID;
		raw->data ^= (u64)(character ^ character_at(raw, lane)) << 8 * lane;
	}
	return carries_error(block) ? MGA_E : format->type;
}

enum mga_block_type baset1_mga_decode(const struct mga_block *block, struct mga_raw *raw)
{
	enum mga_block_type type;

	*raw = (struct mga_raw){ .data = block->payload };
	if (!block->control)
		return MGA_D;

	type = decode_control(block, raw);
	if (type == MGA_INVALID)
		*raw = (struct mga_raw){ baset1_every_byte(MGA_XGMII_ERROR), MGA_ALL_LANES };
	return type;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_decode);

/* Block n of a group starts at bit n of its word n. Unrolled, every shift is a constant. */

#define OAM_POSITION	(MGA_BLOCKS * MGA_BLOCK_BITS)

void baset1_mga_blocks_pack(const struct baset1_impl *impl, const struct mga_path *path,
			    const struct mga_blocks *blocks, u32 oam,
			    struct mga_superframe *superframe)
{
	for (u32 i = 0; i < path->depth; i++) {
		u32 control = (blocks->control >> i * MGA_BLOCKS) % BIT(MGA_BLOCKS);

		mga_call(impl, pack_group, blocks->payloads + i * MGA_GROUP_PAYLOADS, control,
			 oam >> i & (BIT(path->oam_bits) - 1),
			 superframe->octets + i * MGA_GROUP_OCTETS);
	}
}

u32 baset1_mga_superframe_oam(const struct mga_path *path, const struct mga_superframe *superframe)
{
	u32 oam = 0;

	for (u32 i = 0; i < path->depth; i++)
		oam |= baset1_bits_get(superframe->octets + i * MGA_GROUP_OCTETS, OAM_POSITION,
				       path->oam_bits) << i;
	return oam;
}

void baset1_mga_idle_superframe(const struct baset1_impl *impl, const struct mga_path *path,
				struct mga_blocks *scratch, struct mga_superframe *superframe)
{
	scratch->control = 0;
	mga_fill_blocks(scratch, 0, path->depth * MGA_BLOCKS, MGA_IDLE_PAYLOAD);
	baset1_mga_blocks_pack(impl, path, scratch, 0, superframe);
	baset1_mga_fec_encode(impl, path, superframe);
}
