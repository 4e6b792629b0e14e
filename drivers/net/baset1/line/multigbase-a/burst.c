// SPDX-License-Identifier: GPL-2.0
/* A burst's refresh header, and the payload and InfoField of a training burst. */
#include "../symbols.h"
#include "burst.h"

/* The refresh header (202.3.5.2.1). */

/* PRBS11, by Equation (202-8). */
#define TAP		9
#define DEGREE		MGA_PRBS11_DEGREE

#define LONGEST_HEADER	960

/* The mark that is XORed onto a header's last eight octets, the first octet lowest. */
#define MARK		0xf0f0f0f001010101ULL
#define MARK_BITS	64

/* Checking PRBS11's recurrence removes the sequence in any phase. That leaves zeros and
 * then %CHECKED_MARK, both inverted on a reversed pair, and turns each wrong symbol into
 * three.
 */
#define CHECKED_MARK	(MARK ^ MARK << TAP ^ MARK << DEGREE)
#define CHECKS		128
#define TOLERANCE	9
/* The mark repeats its octets, so one octet before its end only 14 checks differ. */
#define EARLY_MARK	(CHECKED_MARK << 8)

#define WORD_SYMBOLS	32

/* PRBS11 as PAM2 symbols, continued past its period so that any header lies in one piece. */
static u8 prbs11[BASET1_PACKED_SIZE(MGA_PRBS11_PERIOD + LONGEST_HEADER)];

void baset1_mga_header_init(void)
{
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, BIT(TAP) | BIT(DEGREE), BIT(DEGREE) - 1);
	for (size_t i = 0; i < sizeof(prbs11); i++)
		prbs11[i] = baset1_pam2_map(baset1_lfsr_next(&lfsr, BASET1_SYMBOLS_PER_BYTE));
}

bool baset1_mga_prbs11_bit(u32 n)
{
	return baset1_symbol_get(prbs11, n % MGA_PRBS11_PERIOD) < 0;
}

void baset1_mga_header_make(const struct mga_path *path, u32 *phase, struct mga_symbols *symbols,
			    struct baset1_run *run)
{
	u8 *mark = symbols->packed + BASET1_PACKED_SIZE(path->header_symbols - MARK_BITS);

	*run = (struct baset1_run){
		.start = run->start,
		.symbols = prbs11,
		.offset = *phase,
		.count = path->header_symbols,
		.period = path->symbol_ticks,
		.alphabet = BASET1_PAM2,
	};
	baset1_run_copy(run, run->count, symbols->packed, 0);
	run->symbols = symbols->packed;
	run->offset = 0;
	*phase = (*phase + run->count) % MGA_PRBS11_PERIOD;

	for (unsigned int bit = 0; bit < MARK_BITS; bit += 16, mark += 4)
		put_unaligned_le32(get_unaligned_le32(mark) ^ baset1_pam2_map(0) ^
				   baset1_pam2_map((u16)(MARK >> bit)), mark);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_header_make);

/* Shift in the low @count bits of @signs; from 1 to %WORD_SYMBOLS. */
static void push(struct mga_header_hunt *hunt, u64 signs, unsigned int count)
{
	u64 all = hunt->signs >> count | signs << (64 - count);
	u64 checks = (all ^ all << TAP ^ all << DEGREE) >> (64 - count);

	hunt->signs = all;
	hunt->older = hunt->older >> count | hunt->recent << (64 - count);
	hunt->recent = hunt->recent >> count | checks << (64 - count);
}

static bool is_found(struct mga_header_hunt *hunt)
{
	unsigned int wrong = hweight64(hunt->older) + hweight64(hunt->recent ^ CHECKED_MARK);
	u64 recent;

	hunt->reversed = wrong >= CHECKS - TOLERANCE;
	if (!hunt->reversed && wrong > TOLERANCE)
		return false;
	recent = hunt->reversed ? ~hunt->recent : hunt->recent;
	return hweight64(recent ^ CHECKED_MARK) < hweight64(recent ^ EARLY_MARK);
}

/* If a header ends within a word, its mark has begun, and zeros came before that. */
static bool may_end_soon(const struct mga_header_hunt *hunt)
{
	unsigned int ones = hweight64(hunt->older >> WORD_SYMBOLS);

	return hunt->recent && ~hunt->recent &&
	       (ones <= TOLERANCE || ones >= WORD_SYMBOLS - TOLERANCE);
}

/* The signs of the first @count symbols of @run. A whole word always starts on a byte boundary. */
static u32 first_signs(const struct baset1_run *run, u32 count)
{
	u8 copy[sizeof(u64)] = {};
	const u8 *word = copy;

	if (count == WORD_SYMBOLS && run->alphabet != BASET1_SILENCE)
		word = run->symbols + run->offset / BASET1_SYMBOLS_PER_BYTE;
	else
		baset1_run_copy(run, count, copy, 0);
	return baset1_even_bits(get_unaligned_le64(word) >> 1);
}

bool baset1_mga_header_hunt(struct mga_header_hunt *hunt, struct baset1_run *run)
{
	if (run->alphabet == BASET1_SILENCE && run->count > MGA_HUNT_SYMBOLS)
		baset1_run_skip(run, run->count - MGA_HUNT_SYMBOLS);

	while (run->count) {
		u32 count = min_t(u32, run->count,
				  WORD_SYMBOLS - run->offset % BASET1_SYMBOLS_PER_BYTE);
		u32 signs = first_signs(run, count);

		if (!may_end_soon(hunt)) {
			push(hunt, signs, count);
			baset1_run_skip(run, count);
			continue;
		}
		for (; count; count--, signs >>= 1) {
			push(hunt, signs, 1);
			baset1_run_skip(run, 1);
			if (is_found(hunt))
				return true;
		}
	}
	return false;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_header_hunt);

/* The InfoField (202.4.2.4). */

/* Octets 8 to 10 in training (Tables 202-10 and 202-11). */
#define BODY_DELAY_COUNT	GENMASK(6, 1)
#define BODY_DELAY_VALID	BIT(7)
#define BODY_VENDOR		GENMASK(15, 8)
#define BODY_PRECODER		GENMASK(17, 16)
#define BODY_OAM		BIT(18)
#define BODY_SPEED		GENMASK(20, 19)
#define BODY_SPEEDS		GENMASK(23, 21)

int baset1_mga_message_row(u8 message)
{
	static const u8 rows[] = { 0x00, 0x20, 0x60, 0x08, 0x28, 0x68 };

	for (unsigned int row = 0; row < ARRAY_SIZE(rows); row++)
		if (rows[row] == message)
			return row;
	return -1;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_message_row);

static u32 training_body(const struct mga_infofield *info)
{
	const struct baset1_abilities *abilities = &info->abilities;

	return FIELD_PREP(BODY_DELAY_COUNT, info->delay_count) |
	       FIELD_PREP(BODY_DELAY_VALID, info->delay_valid) |
	       FIELD_PREP(BODY_VENDOR, abilities->user_field) |
	       FIELD_PREP(BODY_PRECODER, mga_abilities(abilities)->precoder) |
	       FIELD_PREP(BODY_OAM, abilities->oam) | FIELD_PREP(BODY_SPEED, info->speed) |
	       FIELD_PREP(BODY_SPEEDS, mga_abilities(abilities)->speeds);
}

void baset1_mga_infofield_pack(const struct mga_infofield *info, u8 *octets)
{
	bool countdown = info->message & MGA_MESSAGE_COUNTDOWN;
	struct baset1_infofield fields = {
		.count = info->bc,
		.message = info->message,
		.body = countdown ? info->switch_bc : training_body(info),
	};

	baset1_infofield_pack(&fields, octets);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_infofield_pack);

static void take_training_body(struct mga_infofield *info, u32 body)
{
	info->delay_count = FIELD_GET(BODY_DELAY_COUNT, body);
	info->delay_valid = body & BODY_DELAY_VALID;
	info->speed = FIELD_GET(BODY_SPEED, body);
	info->abilities.user_field = FIELD_GET(BODY_VENDOR, body);
	info->abilities.oam = body & BODY_OAM;
	mga_abilities(&info->abilities)->precoder = FIELD_GET(BODY_PRECODER, body);
	mga_abilities(&info->abilities)->speeds = FIELD_GET(BODY_SPEEDS, body);
}

bool baset1_mga_infofield_unpack(const u8 *octets, struct mga_infofield *info)
{
	struct baset1_infofield fields;

	if (!baset1_infofield_unpack(octets, &fields) ||
	    baset1_mga_message_row(fields.message) < 0 || fields.count >= MGA_BC_MODULUS)
		return false;

	if (fields.message & MGA_MESSAGE_COUNTDOWN)
		info->switch_bc = fields.body;
	else
		take_training_body(info, fields.body);
	info->bc = fields.count;
	info->message = fields.message;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_infofield_unpack);

/* The training payload (202.3.5). */

#define SYMMETRIC_PIECES	7

const struct mga_path baset1_mga_symmetric = {
	.symbol_ticks		= MGA_3_GBD_TICKS,
	.alphabet		= BASET1_PAM2,
	.header_symbols		= MGA_TS_HEADER_SYMBOLS,
	.superframes		= SYMMETRIC_PIECES,
	.superframe_symbols	= MGA_TS_PAYLOAD_SYMBOLS / SYMMETRIC_PIECES,
};
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_symmetric);

/* Every piece, and the InfoField, is an even number of octets. */
static void map(u8 *packed, const u8 *octets, u32 size)
{
	for (u32 i = 0; i < size; i += 2)
		put_unaligned_le32(baset1_pam2_map(get_unaligned_le16(octets + i)), packed + 2 * i);
}

void baset1_mga_training_make(const struct mga_path *path, struct mga_scrambler *scrambler,
			      const struct mga_infofield *info, struct mga_symbols *symbols,
			      struct baset1_run *run)
{
	u32 size = path->superframe_symbols / 8, first = size - BASET1_INFOFIELD_OCTETS;
	const u8 *mask = baset1_mga_scrambler_take(scrambler, size);
	u8 octets[BASET1_INFOFIELD_OCTETS];

	map(symbols->packed, mask, size);
	if (info) {
		baset1_mga_infofield_pack(info, octets);
		for (u32 i = 0; i < sizeof(octets); i++)
			octets[i] ^= mask[first + i];
		map(symbols->packed + 2 * first, octets, sizeof(octets));
	}

	*run = (struct baset1_run){
		.start = run->start,
		.symbols = symbols->packed,
		.count = path->superframe_symbols,
		.period = path->symbol_ticks,
		.alphabet = BASET1_PAM2,
	};
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_training_make);

void baset1_mga_training_read(const struct mga_path *path, struct mga_scrambler *scrambler,
			      const struct mga_symbols *symbols, bool reversed, u8 *octets)
{
	u32 size = path->superframe_symbols / 8, first = size - BASET1_INFOFIELD_OCTETS;
	const u8 *mask = baset1_mga_scrambler_take(scrambler, size);

	for (u32 i = first; i < size; i++)
		*octets++ = baset1_even_bits(get_unaligned_le16(symbols->packed + 2 * i) >> 1) ^
			    mask[i] ^ (reversed ? 0xff : 0);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_training_read);

bool baset1_mga_training_acquire(const struct mga_path *path, struct mga_scrambler *scrambler,
				 const struct mga_symbols *symbols, bool reversed,
				 enum baset1_role sender)
{
	struct baset1_run run = {
		.symbols = symbols->packed,
		.count = path->superframe_symbols,
		.alphabet = BASET1_PAM2,
	};
	struct baset1_lfsr_hunt hunt;

	baset1_lfsr_hunt_init(&hunt, mga_prbs33_poly(sender));
	if (!baset1_lfsr_hunt_run(&hunt, &run) || hunt.reversed != reversed)
		return false;

	if (reversed)
		hunt.lfsr.history ^= BIT_ULL(baset1_lfsr_degree(&hunt.lfsr)) - 1;
	baset1_mga_prbs33_skip(&hunt.lfsr, MGA_PRBS33_PERIOD - run.offset);
	baset1_mga_scrambler_start(scrambler, &hunt.lfsr, BASET1_PAM2);
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_training_acquire);
