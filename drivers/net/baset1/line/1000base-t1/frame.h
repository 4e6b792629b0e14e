/* SPDX-License-Identifier: GPL-2.0 */
/* The RS frame of 1000BASE-T1 (97.3.2.2), as bits and as symbols. */
#ifndef BASET1_T1000_FRAME_H
#define BASET1_T1000_FRAME_H

#include "../bits.h"
#include "../monitor.h"
#include "../symbols.h"

#define T1000_SYMBOL_TICKS	8
#define T1000_OCTET_TICKS	48
#define T1000_FRAME_SYMBOLS	2700
#define T1000_FRAME_TICKS	(T1000_FRAME_SYMBOLS * T1000_SYMBOL_TICKS)
#define T1000_PARTIAL_FRAMES	15
#define T1000_PARTIAL_SYMBOLS	(T1000_FRAME_SYMBOLS / T1000_PARTIAL_FRAMES)

/* A refresh takes the place of a frame's last six partial frames (97.3.5.3). */
#define T1000_REFRESH_SYMBOLS	(6 * T1000_PARTIAL_SYMBOLS)
#define T1000_REFRESH_START	(T1000_FRAME_SYMBOLS - T1000_REFRESH_SYMBOLS)

/* Bad frames in a row that end block lock. */
#define T1000_BLOCK_LOCK_LIMIT	BASET1_BLOCK_LOCK_LIMIT

#define T1000_BLOCKS		45
#define T1000_BLOCK_BITS	81
#define T1000_BLOCK_OCTETS	10
#define T1000_FRAME_OCTETS	(T1000_BLOCKS * T1000_BLOCK_OCTETS)

#define T1000_RS_BITS		9
#define T1000_RS_LENGTH		450
#define T1000_RS_DATA		406
#define T1000_RS_PARITY		(T1000_RS_LENGTH - T1000_RS_DATA)
#define T1000_FRAME_BITS	(T1000_RS_LENGTH * T1000_RS_BITS)

/* Two zero RS symbols lead the frame in memory. They change no parity, and they
 * make the data a whole number of nine-byte chunks.
 */
#define T1000_LEAD_BITS		(2 * T1000_RS_BITS)
#define T1000_LEAD_SYMBOLS	(T1000_LEAD_BITS / 3 * 2)
#define T1000_RS_POSITION(i)	(T1000_LEAD_BITS + (i) * T1000_RS_BITS)
#define T1000_OAM_POSITION	T1000_RS_POSITION(T1000_RS_DATA - 1)
#define T1000_PARITY_OFFSET	(T1000_RS_POSITION(T1000_RS_DATA) / 8)

/* A frame's bits and its symbols both have slack, so the hot routines need no partial last step. */
struct t1000_frame {
	u8 bytes[536] __aligned(8);
};

struct t1000_symbols {
	u8 bytes[704] __aligned(8);
};

/* RS symbol @index of the codeword. */
static inline u16 t1000_frame_get(const struct t1000_frame *frame, unsigned int index)
{
	return baset1_bits_get(frame->bytes, T1000_RS_POSITION(index), T1000_RS_BITS);
}

static inline void t1000_frame_xor(struct t1000_frame *frame, unsigned int index, u16 value)
{
	baset1_bits_xor(frame->bytes, T1000_RS_POSITION(index), value);
}

static inline u16 t1000_frame_oam(const struct t1000_frame *frame)
{
	return t1000_frame_get(frame, T1000_RS_DATA - 1);
}

/* Zero the bits on either side of the codeword, where demapping leaves junk. */
static inline void t1000_frame_trim(struct t1000_frame *frame)
{
	unsigned int end = T1000_RS_POSITION(T1000_RS_LENGTH);

	put_unaligned_le64(get_unaligned_le64(frame->bytes) >> T1000_LEAD_BITS << T1000_LEAD_BITS,
			   frame->bytes);
	put_unaligned_le64(frame->bytes[end / 8] & (BIT(end % 8) - 1), frame->bytes + end / 8);
}

/* The packed byte that starts at symbol @index, a multiple of four. */
static inline const u8 *t1000_symbols_at(const struct t1000_symbols *symbols, unsigned int index)
{
	return symbols->bytes + (T1000_LEAD_SYMBOLS + index) / BASET1_SYMBOLS_PER_BYTE;
}

/* Describe one frame's @symbols; the start is left to the caller. */
static inline void t1000_symbols_run(const struct t1000_symbols *symbols,
				     enum baset1_alphabet alphabet, struct baset1_run *run)
{
	run->symbols = symbols->bytes;
	run->offset = T1000_LEAD_SYMBOLS;
	run->count = T1000_FRAME_SYMBOLS;
	run->period = T1000_SYMBOL_TICKS;
	run->alphabet = alphabet;
}

/**
 * struct t1000_framer - gathers whole frames from runs that are cut anywhere
 * @symbols: the frame's symbols
 * @start: line time of the frame's first symbol, once the frame is whole
 * @filled: symbols so far; zero it at a frame boundary
 */
struct t1000_framer {
	struct t1000_symbols symbols;
	u64 start;
	u32 filled;
};

/* Take symbols off @run, and return true as soon as a frame is whole. */
static inline bool t1000_framer_fill(struct t1000_framer *framer, struct baset1_run *run)
{
	u32 count = min_t(u32, run->count, T1000_FRAME_SYMBOLS - framer->filled);

	baset1_run_copy(run, count, framer->symbols.bytes, T1000_LEAD_SYMBOLS + framer->filled);
	baset1_run_skip(run, count);
	framer->filled += count;
	if (framer->filled < T1000_FRAME_SYMBOLS)
		return false;

	framer->filled = 0;
	framer->start = run->start - T1000_FRAME_TICKS;
	return true;
}

#endif /* BASET1_T1000_FRAME_H */
