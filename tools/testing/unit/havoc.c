// SPDX-License-Identifier: GPL-2.0
#include "havoc.h"
#include "ledger.h"

#define LONGEST_SLIP	8

const char *const havoc_names[HAVOC_KINDS] = {
	[HAVOC_CUT]		= "cut",
	[HAVOC_BURST]		= "burst",
	[HAVOC_NOISE]		= "noise",
	[HAVOC_DROP]		= "dropped symbols",
	[HAVOC_REPEAT]		= "repeated symbols",
	[HAVOC_REVERSAL]	= "reversal",
	[HAVOC_RESET]		= "reset",
	[HAVOC_ROLES]		= "role change",
	[HAVOC_STALL]		= "AFE stall",
};

/**
 * struct victim - what the faults have done to one end
 * @slip: symbols that are yet to be repeated or, below zero, dropped
 * @skew: ticks by which slips have moved its receiver's count of time
 * @stalls: those that hold its port stopped
 */
struct victim {
	int slip;
	s64 skew;
	unsigned int stalls;
};

static struct {
	struct t1_cable *cable;
	const struct t1_plug *station_plug;
	struct t1_plug plug;
	struct havoc_fault faults[HAVOC_FAULTS];
	struct havoc_fault *next;
	struct victim victims[BASET1_ROLES];
	bool reversed;
	u8 symbols[T1_RUN_SIZE];
} havoc;

static void make_writable(struct baset1_run *run)
{
	if (run->symbols != havoc.symbols)
		baset1_run_copy(run, run->count, havoc.symbols, 0);
	run->symbols = havoc.symbols;
	run->offset = 0;
}

/* The codes of PAM4 wrap at four. */
static int other_code(enum baset1_alphabet alphabet, int code)
{
	return alphabet == BASET1_PAM4 ? code + draw(1, 3) : (code + 1 + draw(1, 2)) % 3 - 1;
}

/* Below 10 Gb/s a line with bursts carries PAM2, which fails only at a larger error measure. */
static u32 scale_mse(const struct baset1_port *port, u32 mse)
{
	if (!port->type->octet_ticks && baset1_port_rx_speed(port) < 10000)
		return 4 * mse;
	return mse;
}

static void add_noise(const struct havoc_fault *fault, enum baset1_role end, struct baset1_run *run)
{
	make_writable(run);
	run->mse = max(run->mse, scale_mse(t1_port(havoc.cable, end), fault->mse));
	for (u32 i = draw(0, 2 * fault->size); i < run->count; i += draw(1, 2 * fault->size))
		baset1_symbol_set(havoc.symbols, i,
				  other_code(run->alphabet, baset1_symbol_get(havoc.symbols, i)));
}

static void spoil(const struct havoc_fault *fault, enum baset1_role end, struct baset1_run *run)
{
	bool befalls = fault->both || fault->victim == end;

	if (fault->kind == HAVOC_STALL || (fault->kind == HAVOC_CUT && befalls)) {
		if (t1_port(havoc.cable, end)->status.rx_lpi && run->alphabet != BASET1_SILENCE)
			ledger_hide(&ledgers[baset1_partner(end)], run);
		run->alphabet = BASET1_SILENCE;
	} else if (fault->kind == HAVOC_BURST && befalls) {
		t1_cable_spoil(havoc.cable, fault->size, run);
	} else if (fault->kind == HAVOC_NOISE && befalls && run->alphabet != BASET1_SILENCE) {
		add_noise(fault, end, run);
	}
}

/* An AFE counts the symbols that it gives, so a slip moves its time and leaves no gap.
 * Silence outside LPI puts that right.
 */
static void slip_and_deliver(struct t1_end *end, struct baset1_run *run)
{
	struct victim *victim = &havoc.victims[end - havoc.cable->ends];
	u32 count = min_t(u32, abs(victim->slip), run->count);
	s64 true_length = (s64)run->count * run->period - victim->skew;
	struct baset1_run again;

	run->start += victim->skew;
	if (run->alphabet == BASET1_SILENCE && !end->port->status.block_lock) {
		if (victim->skew && true_length > 0) {
			run->count = true_length;
			run->period = 1;
			victim->skew = 0;
		}
	} else if (victim->slip > 0) {
		again = *run;
		again.count = count;
		havoc.station_plug->receive(end, &again);
		run->start = baset1_run_end(&again);
		victim->skew += count * run->period;
		victim->slip -= count;
	} else if (victim->slip < 0) {
		run->offset += count;
		run->count -= count;
		victim->skew -= count * run->period;
		victim->slip += count;
	}
	if (run->count)
		havoc.station_plug->receive(end, run);
}

/* Shorten @run so that no fault starts or ends inside it. */
static void stop_at_edge(struct baset1_run *run)
{
	for (struct havoc_fault *fault = havoc.faults; fault < havoc.next; fault++) {
		u64 edge = fault->start > run->start ? fault->start : fault->end;

		if (edge > run->start && edge < baset1_run_end(run))
			run->count = DIV_ROUND_UP(edge - run->start, run->period);
	}
}

static void havoc_receive(struct t1_end *end, const struct baset1_run *run)
{
	for (struct baset1_run rest = *run; rest.count;) {
		struct baset1_run piece = rest;

		/* Silence may be longer than the buffers for what takes its place. */
		piece.count = min_t(u32, piece.count, T1_RUN_SIZE * BASET1_SYMBOLS_PER_BYTE);
		stop_at_edge(&piece);
		baset1_run_skip(&rest, piece.count);
		for (struct havoc_fault *fault = havoc.faults; fault < havoc.next; fault++)
			if (piece.start >= fault->start && piece.start < fault->end)
				spoil(fault, end - havoc.cable->ends, &piece);
		if (havoc.reversed && piece.alphabet != BASET1_SILENCE) {
			make_writable(&piece);
			baset1_symbols_negate(havoc.symbols, piece.count, piece.alphabet);
		}
		slip_and_deliver(end, &piece);
	}
}

void havoc_attach(struct t1_cable *cable)
{
	memset(&havoc, 0, sizeof(havoc));
	havoc.cable = cable;
	havoc.next = havoc.faults;
	havoc.station_plug = cable->ends[0].plug;
	havoc.plug = (struct t1_plug){ havoc.station_plug->transmit, havoc_receive };
	cable->ends[0].plug = &havoc.plug;
	cable->ends[1].plug = &havoc.plug;
}

/* Each power of two is as likely as the next. */
static u32 draw_scale(unsigned int least_bits, unsigned int most_bits)
{
	u32 low = BIT(draw(least_bits, most_bits - 1));

	return draw(low, 2 * low);
}

/* From 10 ns to 11 ms; a few outlast every timer of a start-up, with up to 180 ms. */
static u32 draw_length(enum havoc_kind kind)
{
	if (kind == HAVOC_DROP || kind == HAVOC_REPEAT)
		return 0;
	return draw(0, 63) ? draw_scale(6, 26) : draw_scale(26, 30);
}

/* Draw a fault that begins at @start. */
const struct havoc_fault *havoc_add(u64 start)
{
	struct havoc_fault *fault = havoc.next++;

	fault->kind = draw(0, HAVOC_KINDS - 1);
	fault->start = start;
	fault->end = start + draw_length(fault->kind);
	fault->victim = draw(0, 1);
	fault->both = draw(0, 1);
	if (fault->kind == HAVOC_NOISE) {
		/* The FEC gives out at about one symbol in 120, or in 300 with a short code. */
		fault->size = draw_scale(4, 12);
		fault->mse = draw(0, 3) ? T1_MSE_20_DB : draw(T1_MSE_16_DB, T1_MSE_11_DB);
	} else if (fault->kind == HAVOC_BURST) {
		fault->size = draw(T1_GARBAGE, T1_JAMMED);
	} else if (fault->kind == HAVOC_DROP || fault->kind == HAVOC_REPEAT) {
		fault->size = draw(1, LONGEST_SLIP);
	}
	return fault;
}

static void restart(enum baset1_role end)
{
	if (!havoc.victims[end].stalls)
		t1_cable_start_end(havoc.cable, end, havoc.cable->ends[end].config.role);
}

static void change_role(enum baset1_role end)
{
	struct baset1_config *config = &havoc.cable->ends[end].config;

	config->role = baset1_partner(config->role);
	config->base_page ^= BASET1_PAGE_MASTER;
	restart(end);
}

/* As the engine does when an AFE loses the line, and regains it. */
static void stall(enum baset1_role end, bool begins)
{
	havoc.victims[end].stalls += begins ? 1 : -1;
	baset1_port_stop(t1_port(havoc.cable, end), BASET1_REASON_AFE);
	restart(end);
}

/* A fault's start concerns its victim, and its end the other end. */
static void act(const struct havoc_fault *fault, bool begins)
{
	enum baset1_role end = begins ? fault->victim : baset1_partner(fault->victim);

	if (fault->kind == HAVOC_STALL)
		stall(fault->victim, begins);
	else if (fault->kind == HAVOC_ROLES)
		change_role(end);
	else if (!begins && !fault->both)
		return;
	else if (fault->kind == HAVOC_RESET)
		restart(end);
	else if (fault->kind == HAVOC_REVERSAL)
		havoc.reversed = !havoc.reversed;
	else if (fault->kind == HAVOC_DROP)
		havoc.victims[end].slip -= fault->size;
	else if (fault->kind == HAVOC_REPEAT)
		havoc.victims[end].slip += fault->size;
}

/* Before each step of the cable. */
void havoc_act(void)
{
	u64 clock = havoc.cable->clock;

	for (struct havoc_fault *fault = havoc.faults; fault < havoc.next; fault++) {
		if (!fault->begun && clock >= fault->start) {
			fault->begun = true;
			act(fault, true);
		} else if (fault->begun && !fault->over && clock >= fault->end) {
			fault->over = true;
			act(fault, false);
		}
	}
}
