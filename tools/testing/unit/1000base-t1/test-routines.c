// SPDX-License-Identifier: GPL-2.0
/* The fast routines below the blocks, against their plain twins. */
#include <stdlib.h>

#include "line/1000base-t1/sync.h"
#include "line/1000base-t1/training.h"
#include "line/1000base-t1/phy.h"
#include "line/1000base-t1/routines.h"
#include "plain.h"
#include "../property.h"

/* Inputs end where their allocation does, for the sanitizer to guard. */
static u8 *draw_buffer(size_t size)
{
	u8 *buffer = malloc(size ?: 1);

	require(buffer, "%zu bytes", size);
	draw_bytes(buffer, size);
	return buffer;
}

static void crc_at(const struct baset1_impl *impl, size_t alignment, size_t len)
{
	u8 *buffer = draw_buffer(alignment + len);
	u32 start = t1_random_u32(&rng);
	u32 want = plain_crc32(start, buffer + alignment, len);
	u32 got = impl->crc32_le(start, buffer + alignment, len);

	free(buffer);
	require(got == want, "%zu octets at alignment %zu", len, alignment);
}

static void crc32_everywhere(const struct baset1_impl *impl)
{
	require(~plain_crc32(~0U, (const u8 *)"123456789", 9) == 0xcbf43926, "the check value");
	for (size_t len = 0; len <= 1522; len++)
		for (size_t alignment = 0; alignment < 16; alignment++)
			crc_at(impl, alignment, len);
	for (size_t len = BASET1_MAX_FRAME - 64; len <= BASET1_MAX_FRAME + BASET1_FCS_LEN; len++)
		crc_at(impl, draw(0, 31), len);
}

/* Where bit @n of an RS frame's octets is, if every block is a data block. */
static unsigned int data_position(unsigned int n)
{
	return T1000_LEAD_BITS + n + n / (8 * T1000_BLOCK_OCTETS) + 1;
}

static void packing_blocks(const struct baset1_impl *impl)
{
	for (int round = 0; round < 200; round++) {
		u16 oam = draw(0, BIT(T1000_RS_BITS) - 1);
		u8 *octets = draw_buffer(T1000_FRAME_OCTETS);
		struct t1000_frame got, want = {};

		for (unsigned int n = 0; n < 8 * T1000_FRAME_OCTETS; n++)
			baset1_bits_xor(want.bytes, data_position(n), plain_bit(octets, n));
		baset1_bits_xor(want.bytes, T1000_OAM_POSITION, oam);
		draw_bytes(&got, sizeof(got));
		t1000_routines(impl)->pack(octets, oam, &got);
		free(octets);
		require(!memcmp(&got, &want, T1000_PARITY_OFFSET), "round %d", round);
	}
}

static void unpacking_blocks(const struct baset1_impl *impl)
{
	for (int round = 0; round < 200; round++) {
		u8 octets[T1000_FRAME_OCTETS];
		struct t1000_frame frame;
		u64 controls, want = 0;

		draw_bytes(&frame, sizeof(frame));
		controls = t1000_routines(impl)->unpack(&frame, octets);
		for (unsigned int n = 0; n < 8 * T1000_FRAME_OCTETS; n++)
			require(plain_bit(octets, n) == plain_bit(frame.bytes, data_position(n)),
				"bit %u", n);
		for (unsigned int n = 0; n < T1000_BLOCKS; n++)
			if (plain_bit(frame.bytes, T1000_LEAD_BITS + n * T1000_BLOCK_BITS))
				want |= BIT_ULL(n);
		require(controls == want, "the headers of round %d", round);
	}
}

/* Every single bit of data, which settles a linear map, and then random frames. */
static void check_parity(void (*routine)(const struct t1000_frame *frame, u8 *parity))
{
	for (unsigned int round = 0; round < T1000_RS_DATA * T1000_RS_BITS + 200; round++) {
		u16 data[T1000_RS_DATA] = {}, want[T1000_RS_PARITY];
		u8 got[T1000_PARITY_ROW], row[T1000_PARITY_ROW] = {};
		struct t1000_frame frame;

		draw_bytes(&frame, sizeof(frame));
		t1000_frame_trim(&frame);
		if (round < T1000_RS_DATA * T1000_RS_BITS) {
			memset(frame.bytes, 0, T1000_PARITY_OFFSET);
			baset1_bits_xor(frame.bytes, T1000_LEAD_BITS + round, 1);
		}
		for (unsigned int i = 0; i < T1000_RS_DATA; i++)
			data[i] = t1000_frame_get(&frame, i);
		baset1_rs_encode(&baset1_t1000_code, data, T1000_RS_DATA, want);
		for (unsigned int i = 0; i < T1000_RS_PARITY; i++)
			baset1_bits_xor(row, i * T1000_RS_BITS, want[i]);

		memset(got, 0xff, sizeof(got));
		routine(&frame, got);
		require(!memcmp(got, row, sizeof(row)), "round %u", round);
	}
}

static void parity(const struct baset1_impl *impl)
{
	check_parity(t1000_routines(impl)->parity);
}

#ifdef __AARCH64EL__
static void parity_without_pmull(void)
{
	check_parity(baset1_t1000_parity_neon);
}
#endif

static unsigned int masked_triple(const struct t1000_frame *frame, const u8 *mask,
				  unsigned int pair)
{
	unsigned int bits = 0;

	for (unsigned int i = 0; i < 3; i++) {
		unsigned int position = T1000_LEAD_BITS + 3 * pair + i;

		bits |= (plain_bit(frame->bytes, position) ^ plain_bit(mask, position)) << i;
	}
	return bits;
}

static int level_at(const struct t1000_symbols *symbols, unsigned int n)
{
	return baset1_symbol_get(symbols->bytes, T1000_LEAD_SYMBOLS + n);
}

static void mapping(const struct baset1_impl *impl)
{
	struct t1000_frame frame, mask;
	struct t1000_symbols symbols;

	for (int round = 0; round < 500; round++) {
		draw_bytes(&frame, sizeof(frame));
		draw_bytes(&mask, sizeof(mask));
		t1000_routines(impl)->map(&frame, mask.bytes, &symbols);
		for (unsigned int n = 0; n < T1000_FRAME_SYMBOLS; n++)
			require(level_at(&symbols, n) ==
				plain_3b2t(masked_triple(&frame, mask.bytes, n / 2), n % 2),
				"symbol %u", n);
	}
}

/* Random bytes hold (0,0) pairs too, and the code that is no level. */
static void demapping(const struct baset1_impl *impl)
{
	struct t1000_frame frame, mask;
	struct t1000_symbols symbols;

	for (int round = 0; round < 500; round++) {
		int sign = round % 2 ? -1 : 1;

		draw_bytes(&symbols, sizeof(symbols));
		draw_bytes(&mask, sizeof(mask));
		t1000_routines(impl)->demap(&symbols, sign < 0, mask.bytes, &frame);
		for (unsigned int n = 0; n < T1000_FRAME_SYMBOLS; n += 2)
			require(masked_triple(&frame, mask.bytes, n / 2) ==
				plain_2t3b(sign * level_at(&symbols, n),
					   sign * level_at(&symbols, n + 1)),
				"symbol %u, polarity %d", n, sign);
	}
}

/* Returns the cells after the frame. */
static u16 require_mask(const struct t1000_scrambler *scrambler, enum baset1_role role, u16 cells)
{
	const u8 *mask = t1000_scrambler_mask(scrambler);

	require(baset1_t1000_scrambler_state(scrambler) == cells, "role %d, cells %#x", role,
		cells);
	for (unsigned int i = 0; i < T1000_FRAME_BITS; i++)
		require(plain_bit(mask, T1000_LEAD_BITS + i) == plain_data_scrambler(&cells, role),
			"role %d, bit %u", role, i);
	return cells;
}

static void data_scramblers(void)
{
	for (int round = 0; round < 200; round++) {
		u16 seed = round < 2 ? 1 : round < 4 ? T1000_SEED_MAX : draw(1, T1000_SEED_MAX);
		int frames = draw(1, 50), periods = draw(0, 1000);
		enum baset1_role role = round % 2;
		struct t1000_scrambler scrambler;
		u16 cells = seed;

		baset1_t1000_scrambler_seed(&scrambler, role, seed);
		for (int frame = 0; frame < frames; frame++) {
			cells = require_mask(&scrambler, role, cells);
			baset1_t1000_scrambler_skip(&scrambler, 1);
		}
		baset1_t1000_scrambler_skip(&scrambler, -frames - periods * T1000_SEED_MAX);
		require_mask(&scrambler, role, seed);
	}
}

static void training_frames(void)
{
	for (int round = 0; round < 200; round++) {
		struct t1000_infofield info = { .pfc = draw(0, T1000_PFC_MASK), .seed = round + 1 };
		u64 cells = (u64)draw(0, 1) << 32 | draw(1, U32_MAX);
		u8 octets[T1000_INFOFIELD_OCTETS];
		enum baset1_role role = round % 2;
		struct t1000_symbols symbols;
		struct baset1_lfsr scrambler;

		baset1_t1000_infofield_pack(&info, octets);
		baset1_t1000_training_scrambler(&scrambler, role, cells);
		for (int frame = 0; frame < 3; frame++) {
			baset1_t1000_training_frame(&scrambler, &info, &symbols);
			for (unsigned int n = 0; n < T1000_FRAME_SYMBOLS; n++)
				require(level_at(&symbols, n) ==
					plain_training_level(&cells, role, octets, n),
					"role %d, frame %d, symbol %u", role, frame, n);
		}
	}
}

/* One frame of plain symbols, in runs cut anywhere. Returns the InfoFields heard. */
static unsigned int hear_training(struct t1000_training_rx *rx, const u8 *symbols)
{
	struct baset1_run run = {
		.symbols = symbols, .alphabet = BASET1_PAM2, .period = T1000_SYMBOL_TICKS
	};
	unsigned int heard = 0;

	for (u32 done = 0; done < T1000_FRAME_SYMBOLS;) {
		run.offset = done;
		run.count = min(draw(1, BIT(draw(0, 13))), T1000_FRAME_SYMBOLS - done);
		done += run.count;
		while (run.count)
			heard += baset1_t1000_training_receive(rx, &run) ==
				 T1000_TRAINING_INFOFIELD;
	}
	return heard;
}

static void training_receiver(void)
{
	for (int round = 0; round < 100; round++) {
		u8 symbols[BASET1_PACKED_SIZE(T1000_FRAME_SYMBOLS)] = {};
		int sign = round / 2 % 2 ? -1 : 1;
		enum baset1_role role = round % 2;
		u8 octets[T1000_INFOFIELD_OCTETS];
		u64 cells = draw(1, U32_MAX);
		struct t1000_training_rx rx;

		baset1_t1000_training_rx_start(&rx, role);
		for (int frame = 0; frame < 20; frame++) {
			struct t1000_infofield info = { .pfc = draw(0, T1000_PFC_MASK), .seed = 1 };
			unsigned int heard;

			baset1_t1000_infofield_pack(&info, octets);
			for (unsigned int n = 0; n < T1000_FRAME_SYMBOLS; n++)
				baset1_symbol_set(symbols, n, sign *
						  plain_training_level(&cells, role, octets, n));
			heard = hear_training(&rx, symbols);
			require(heard == 1 && rx.info.pfc == info.pfc, "round %d, frame %d",
				round, frame);
		}
	}
}

static int plain_level(const u8 *symbols, unsigned int index)
{
	return plain_bit(symbols, 2 * index) - 2 * plain_bit(symbols, 2 * index + 1);
}

static int plain_run_level(const struct baset1_run *run, unsigned int n)
{
	return run->alphabet == BASET1_SILENCE ? 0 : plain_level(run->symbols, run->offset + n);
}

#define LONGEST_RUN	150

static void require_copy(const struct baset1_run *run, unsigned int index)
{
	u8 before[LONGEST_RUN], after[LONGEST_RUN];

	draw_bytes(before, sizeof(before));
	memcpy(after, before, sizeof(before));
	baset1_run_copy(run, run->count, after, index);
	for (unsigned int n = 0; n < sizeof(after) * BASET1_SYMBOLS_PER_BYTE; n++)
		require(plain_level(after, n) == (n >= index && n < index + run->count ?
			plain_run_level(run, n - index) : plain_level(before, n)),
			"%u symbols from %u to %u", run->count, run->offset, index);
}

static void require_unpack(const struct baset1_run *run)
{
	s8 levels[LONGEST_RUN + 8];

	memset(levels, 9, sizeof(levels));
	baset1_run_unpack(run, levels);
	for (unsigned int n = 0; n < sizeof(levels); n++)
		require(levels[n] == (n < run->count ? plain_run_level(run, n) : 9),
			"%u symbols from %u", run->count, run->offset);
}

static void runs(void)
{
	struct baset1_run run = {};

	for (run.count = 0; run.count <= LONGEST_RUN; run.count++) {
		for (run.offset = 0; run.offset < 8; run.offset++) {
			u8 *symbols = draw_buffer(BASET1_PACKED_SIZE(run.offset + run.count));

			run.alphabet = run.offset == 7 ? BASET1_SILENCE : BASET1_PAM3;
			run.symbols = run.alphabet == BASET1_SILENCE ? NULL : symbols;
			for (unsigned int index = 0; index < 8; index++)
				require_copy(&run, index);
			require_unpack(&run);
			free(symbols);
		}
	}
}

static void packing(void)
{
	u8 symbols[BASET1_PACKED_SIZE(LONGEST_RUN)];
	s8 levels[LONGEST_RUN] = {};

	for (unsigned int count = 0; count <= LONGEST_RUN; count++) {
		for (unsigned int n = 0; n < count; n++)
			levels[n] = draw(0, 2) ? draw(0, 255) : 0;
		baset1_symbols_pack(symbols, levels, count);
		for (unsigned int n = 0; n < count; n++)
			require(plain_level(symbols, n) == (levels[n] > 0) - (levels[n] < 0),
				"symbol %u of %u", n, count);
	}
}

static void fill_level(u8 *symbols, u32 count, int level)
{
	for (u32 n = 0; n < count; n++)
		baset1_symbol_set(symbols, n, level);
}

/* Draw constant levels of lengths near both limits, gathered into runs that are cut elsewhere. */
static void watchdog(void)
{
	static u8 line[BASET1_PACKED_SIZE(6 * 3000)], span[BASET1_PACKED_SIZE(3000)];

	for (int round = 0; round < 2000; round++) {
		struct baset1_run piece = { .symbols = span, .alphabet = BASET1_PAM3 };
		u32 total = 0, first_excess = U32_MAX;
		struct t1000_watchdog dog = {};

		for (int i = 0, level = draw(0, 2) - 1; i < 6; i++) {
			u32 limit = level ? 2925 : 1500;

			piece.count = draw(0, 1) ? draw(limit - 3, limit + 1) : draw(1, limit);
			if (piece.count > limit)
				first_excess = min(first_excess, total + limit);
			fill_level(span, piece.count, level);
			baset1_run_copy(&piece, piece.count, line, total);
			total += piece.count;
			level = (level + 1 + draw(1, 2)) % 3 - 1;
		}
		for (piece.symbols = line; piece.offset < total; piece.offset += piece.count) {
			piece.count = min(draw(1, 6000), total - piece.offset);
			baset1_t1000_watchdog_feed(&dog, &piece);
			require(dog.tripped == (piece.offset + piece.count > first_excess),
				"round %d, symbol %u", round, piece.offset + piece.count);
		}
	}
}

#define HUNT_SYMBOLS	4000

/* Draw a line with parts of the sequence in either polarity, of one level, and of noise. */
static void draw_line(u8 *symbols, u64 poly)
{
	for (u32 n = 0; n < HUNT_SYMBOLS;) {
		u32 end = min_t(u32, n + draw(1, 200), HUNT_SYMBOLS), kind = draw(0, 3);
		int sign = draw(0, 1) ? 1 : -1, level = (int)draw(0, 2) - 1;
		struct baset1_lfsr lfsr;

		baset1_lfsr_init(&lfsr, poly, draw(1, 0xff));
		for (; n < end; n++) {
			if (kind == 1)
				level = (int)draw(0, 2) - 1;
			else if (kind > 1)
				level = baset1_lfsr_next(&lfsr, 1) ? -sign : sign;
			baset1_symbol_set(symbols, n, level);
		}
	}
}

/* Returns the calls that found the sequence. */
static unsigned int hunt_both_ways(const u8 *symbols, u64 poly)
{
	struct baset1_run run = {
		.symbols = symbols, .alphabet = BASET1_PAM3, .count = HUNT_SYMBOLS
	};
	struct baset1_lfsr_hunt fast, slow;
	struct baset1_run one = run;
	unsigned int finds = 0;

	baset1_lfsr_hunt_init(&fast, poly);
	baset1_lfsr_hunt_init(&slow, poly);
	while (run.count) {
		bool found = baset1_lfsr_hunt_run(&fast, &run), is = false;
		u32 left = run.count;

		for (u32 n = one.offset; n < HUNT_SYMBOLS - left; n++) {
			bool last = n + 1 == HUNT_SYMBOLS - left;
			u32 streak = slow.streak;

			one.count = 1;
			is = baset1_lfsr_hunt_run(&slow, &one);
			/* A call passes over a find only in a streak that is full throughout. */
			require(!is || last || (streak == slow.streak && streak == fast.streak),
				"a find at %u is missed", n);
		}
		require(found == is && fast.lfsr.history == slow.lfsr.history &&
			fast.streak == slow.streak && fast.reversed == slow.reversed,
			"poly %#llx, %u symbols from the end", (unsigned long long)poly, left);
		finds += found;
	}
	return finds;
}

static void words_agree_with_symbols(void)
{
	u8 symbols[BASET1_PACKED_SIZE(HUNT_SYMBOLS)] = {};
	unsigned int finds = 0;

	for (int round = 0; round < 200; round++) {
		struct baset1_lfsr training;
		u64 poly;

		baset1_t1000_training_scrambler(&training, round % 2, 1);
		poly = round / 2 % 2 ? training.poly : baset1_t1000_send_s_poly(round % 2);
		draw_line(symbols, poly);
		finds += hunt_both_ways(symbols, poly);
	}
	require(finds > 1000, "%u finds", finds);
}

int main(void)
{
	properties_begin();
	check_each_impl("CRC-32 at every length and alignment", crc32_everywhere);
	check_each_impl("data blocks are packed", packing_blocks);
	check_each_impl("blocks are unpacked, and their headers found", unpacking_blocks);
	check_each_impl("RS parity, against the shift register", parity);
#ifdef __AARCH64EL__
	check("RS parity with NEON that has no PMULL", parity_without_pmull);
#endif
	check_each_impl("3B2T", mapping);
	check_each_impl("3B2T undone, in both polarities", demapping);
	check("the data scramblers, forwards and back", data_scramblers);
	check("training frames", training_frames);
	check("every InfoField is heard, however runs are cut", training_receiver);
	check("a hunt by words finds what one by symbols does", words_agree_with_symbols);
	check("runs are copied and unpacked at any offset", runs);
	check("levels are packed by their sign", packing);
	check("the watchdog trips at the same symbol however runs are cut", watchdog);
	return properties_end();
}
