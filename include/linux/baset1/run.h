/* SPDX-License-Identifier: GPL-2.0 */
/* Line time, and the runs of symbols that pass between a port and its AFE. */
#ifndef _LINUX_BASET1_RUN_H
#define _LINUX_BASET1_RUN_H

#include <linux/types.h>

/* A tick is 1/6 ns, which divides the symbol period of every BASE-T1 line. */
#define BASET1_TICKS_PER_NS	6
#define BASET1_NS(ns)		((u64)(ns) * BASET1_TICKS_PER_NS)
#define BASET1_US(us)		(BASET1_NS(us) * 1000)

/* Clause 98 sends its pages as PAM2, one symbol to each position of 30 ns. */
#define BASET1_DME_TICKS	180
/* The longest receive-to-transmit turnaround that Clause 98 allows: from the end of a
 * received run to the first transmit position that is not committed.
 */
#define BASET1_AN_TURNAROUND	BASET1_US(4)

/* Symbols are packed two bits each, two's complement, the first lowest. In PAM4 the
 * code c stands for the level 2c + 1, in thirds of PAM2's.
 */
#define BASET1_SYMBOLS_PER_BYTE	4
#define BASET1_PACKED_SIZE(n)	(((n) + 3) / BASET1_SYMBOLS_PER_BYTE)

/* An error as large as the step from level 0 to level +1. */
#define BASET1_MSE_UNIT		0x1000000U
/* The symbols that a port averages the error over, as OPEN Alliance TC1 recommends. */
#define BASET1_MSE_WINDOW	0x10000

enum baset1_alphabet {
	BASET1_SILENCE,
	BASET1_PAM2,
	BASET1_PAM3,
	BASET1_PAM4,
};

/**
 * struct baset1_run - symbols that follow each other on the line
 * @start: line time of the first symbol, at the connector
 * @symbols: packed symbols; unused in silence
 * @offset: index in @symbols of the first symbol
 * @count: number of symbols
 * @period: ticks in one symbol
 * @mse: the slicer's mean square error, of %BASET1_MSE_UNIT; receive only
 * @alphabet: a receiver need not tell PAM2 from PAM3
 */
struct baset1_run {
	u64 start;
	const u8 *symbols;
	u32 offset;
	u32 count;
	u32 period;
	u32 mse;
	enum baset1_alphabet alphabet;
};

static inline u64 baset1_run_end(const struct baset1_run *run)
{
	return run->start + (u64)run->count * run->period;
}

/* Drop the first @count symbols. */
static inline void baset1_run_skip(struct baset1_run *run, u32 count)
{
	run->start += (u64)count * run->period;
	run->offset += count;
	run->count -= count;
}

static inline int baset1_symbol_get(const u8 *symbols, u32 index)
{
	int code = (symbols[index / 4] >> (index % 4 * 2)) & 3;

	return (code ^ 2) - 2;
}

static inline void baset1_symbol_set(u8 *symbols, u32 index, int level)
{
	unsigned int shift = index % 4 * 2;

	symbols[index / 4] &= ~(3 << shift);
	symbols[index / 4] |= (level & 3) << shift;
}

/* The level of a run's symbol: -1, 0 or +1, and in PAM4 -3, -1, +1 or +3. */
static inline int baset1_run_symbol(const struct baset1_run *run, u32 index)
{
	if (run->alphabet == BASET1_SILENCE)
		return 0;
	if (run->alphabet == BASET1_PAM4)
		return 2 * baset1_symbol_get(run->symbols, run->offset + index) + 1;
	return baset1_symbol_get(run->symbols, run->offset + index);
}

/* Copy the first @count symbols of @run to symbol @index of @to. */
void baset1_run_copy(const struct baset1_run *run, u32 count, u8 *to, u32 index);

/* Negate the first @count of @symbols, and the rest of their last byte. */
void baset1_symbols_negate(u8 *symbols, u32 count, enum baset1_alphabet alphabet);

/* Write each symbol of @run as one signed byte. */
void baset1_run_unpack(const struct baset1_run *run, s8 *levels);
/* Write each symbol of @run @times over, as a faster clock would sample it. */
void baset1_run_unpack_repeated(const struct baset1_run *run, u32 times, s8 *levels);

#endif /* _LINUX_BASET1_RUN_H */
