// SPDX-License-Identifier: GPL-2.0
/* What an AFE may do to runs: join them, cut them anywhere, lose or add symbols, and
 * recover another rate. They keep coming in order and without gaps.
 */
#include "contract.h"
#include "partner.h"

#define LONGEST_PIECE	8192

/**
 * struct front_end - between the cable and the port
 * @held: what has come and is not passed on yet; it starts where the port has got to
 * @arrived: the cable's time; lost symbols leave @held behind it
 * @piece: the symbols in a run that the port gets, or 0 for as they come
 * @period: that the port is told, or 0 for the true one
 * @slip: symbols to lose or, below 0, to add
 * @symbols: those of @held
 */
static struct front_end {
	struct baset1_run held;
	u64 arrived;
	u32 piece;
	u32 period;
	int slip;
	u8 symbols[BASET1_PACKED_SIZE(LONGEST_PIECE + T1_FRAME_SYMBOLS)];
} afe;

static void transmit(struct t1_end *end, struct baset1_run *run, u64 until)
{
	u64 start = end->port->now;

	baset1_port_transmit(end->port, run, until);
	require_valid_run(end->port, run, start);
}

/* The symbols end where their buffer does, so that a read past them is caught. */
static void pass_on(struct t1_end *end, u32 count)
{
	static u8 buffer[sizeof(afe.symbols)];
	struct baset1_run run = afe.held;
	u32 size;

	run.count = count;
	run.offset %= BASET1_SYMBOLS_PER_BYTE;
	run.symbols = NULL;
	size = BASET1_PACKED_SIZE(run.offset + count);
	if (run.alphabet != BASET1_SILENCE)
		run.symbols = memcpy(buffer + sizeof(buffer) - size,
				     afe.symbols + afe.held.offset / BASET1_SYMBOLS_PER_BYTE, size);
	baset1_port_receive(end->port, &run);
	baset1_run_skip(&afe.held, count);
}

static void flush(struct t1_end *end)
{
	while (afe.held.count)
		pass_on(end, min(afe.held.count, afe.piece ?: U32_MAX));
	afe.held.offset = 0;
}

static void hold(struct t1_end *end, const struct baset1_run *run, u32 count)
{
	struct baset1_run *held = &afe.held;
	u32 period = afe.period ?: run->period;

	if (held->alphabet != run->alphabet || held->period != period)
		flush(end);
	held->alphabet = run->alphabet;
	held->period = period;
	held->mse = run->mse;
	count = min_t(u64, count, (afe.arrived - baset1_run_end(held)) / period);
	if (run->alphabet != BASET1_SILENCE)
		baset1_run_copy(run, count, afe.symbols, held->count);
	held->count += count;
	if (held->count >= afe.piece)
		flush(end);
}

static void receive(struct t1_end *end, const struct baset1_run *run)
{
	u32 slip = min_t(u32, abs(afe.slip), run->count);

	afe.arrived = baset1_run_end(run);
	hold(end, run, run->count - (afe.slip > 0 ? slip : 0));
	if (afe.slip < 0)
		hold(end, run, slip);
	afe.slip = 0;
}

const struct t1_plug front_end_plug = { transmit, receive };

void front_end_start(struct t1_end *end)
{
	afe = (struct front_end){ .held.start = end->port->heard, .arrived = end->port->heard };
	end->plug = &front_end_plug;
}

void front_end_disturb(struct fuzz *input)
{
	/* The true period, and those of DME, 750 MBd, 66.7 MBd, 3 GBd and 6 GBd. */
	static const u32 periods[] = { 0, BASET1_DME_TICKS, 8, 90, 2, 1 };

	switch (fuzz_take(input, 1) % 3) {
	case 0:
		afe.piece = fuzz_take(input, 2) % LONGEST_PIECE;
		break;
	case 1:
		afe.period = fuzz_pick(input, periods);
		break;
	default:
		afe.slip = (s8)fuzz_take(input, 1);
	}
}

/* Silence makes up for the time that was lost. */
void front_end_restore(struct t1_end *end)
{
	struct baset1_run silence = { .period = T1_SYMBOL_TICKS };

	afe.piece = 0;
	afe.period = 0;
	afe.slip = 0;
	hold(end, &silence, U32_MAX);
}
