// SPDX-License-Identifier: GPL-2.0
#include "training.h"
#include "../symbols.h"

#define INFOFIELD_START	(T1000_FRAME_SYMBOLS - T1000_PARTIAL_SYMBOLS)
#define INFOFIELD_END	(INFOFIELD_START + T1000_INFOFIELD_BITS)

/* It divides every length here, and both scramblers can make it in one shift. */
#define STEP_BITS	12
#define STEP_BYTES	(STEP_BITS / BASET1_SYMBOLS_PER_BYTE)

/* With the right scrambler state, an InfoField turns up well within this. */
#define SEARCH_SYMBOLS	(4 * T1000_FRAME_SYMBOLS)

static const u64 polys[BASET1_ROLES] = {
	[BASET1_MASTER]	= BIT_ULL(13) | BIT_ULL(33),	/* (97-5) */
	[BASET1_SLAVE]	= BIT_ULL(20) | BIT_ULL(33),	/* (97-6) */
};

void t1000_training_scrambler(struct baset1_lfsr *scrambler, enum baset1_role role, u64 cells)
{
	baset1_lfsr_init(scrambler, polys[role], cells);
}
EXPORT_SYMBOL_IF_KUNIT(t1000_training_scrambler);

/* (97-7) */
void t1000_training_frame(struct baset1_lfsr *scrambler, const struct t1000_infofield *info,
			  struct t1000_symbols *symbols)
{
	u8 *bytes = symbols->bytes + T1000_LEAD_SYMBOLS / BASET1_SYMBOLS_PER_BYTE;
	u8 octets[T1000_INFOFIELD_OCTETS + sizeof(u64)] = {};
	struct baset1_lfsr lfsr = *scrambler;

	t1000_infofield_pack(info, octets);
	for (unsigned int n = 0; n < T1000_FRAME_SYMBOLS; n += STEP_BITS, bytes += STEP_BYTES) {
		u32 bits = baset1_lfsr_next(&lfsr, STEP_BITS);

		if (n >= INFOFIELD_START && n < INFOFIELD_END)
			bits ^= baset1_bits_get(octets, n - INFOFIELD_START, STEP_BITS);
		else
			bits ^= n % T1000_PARTIAL_SYMBOLS == 0;
		put_unaligned_le24(baset1_pam2_map(bits), bytes);
	}
	*scrambler = lfsr;
}
EXPORT_SYMBOL_IF_KUNIT(t1000_training_frame);

static void search_anew(struct t1000_training_rx *rx, u64 poly)
{
	memset(rx, 0, sizeof(*rx));
	baset1_lfsr_hunt_init(&rx->hunt, poly);
}

/* @role is the transmitter's. */
void t1000_training_rx_start(struct t1000_training_rx *rx, enum baset1_role role)
{
	search_anew(rx, polys[role]);
}
EXPORT_SYMBOL_IF_KUNIT(t1000_training_rx_start);

/* The hunt needs a clean stretch, and there is one in each partial frame. */
static void find_scrambler(struct t1000_training_rx *rx, struct baset1_run *run)
{
	if (baset1_lfsr_hunt_run(&rx->hunt, run))
		rx->phase = T1000_FIND_INFOFIELD;
}

/* On a reversed pair the hunt holds the sequence inverted, so it predicts the
 * inverse of the next bit as it will arrive.
 */
static u32 next_mask(struct t1000_training_rx *rx, unsigned int width)
{
	struct baset1_lfsr *lfsr = &rx->hunt.lfsr;
	u32 bits = baset1_lfsr_peek(lfsr, width) ^ (rx->hunt.reversed ? BIT(width) - 1 : 0);

	baset1_lfsr_push(lfsr, bits, width);
	return bits;
}

static void take_symbol(struct t1000_training_rx *rx, struct baset1_run *run)
{
	u32 bit = (baset1_run_symbol(run, 0) < 0) ^ next_mask(rx, 1);
	u32 high = get_unaligned_le32(rx->window + 8);

	put_unaligned_le64(get_unaligned_le64(rx->window) >> 1 | (u64)high << 63, rx->window);
	put_unaligned_le32(high >> 1 | bit << 31, rx->window + 8);
	baset1_run_skip(run, 1);
	rx->position++;
}

static void pass_symbols(struct t1000_training_rx *rx, struct baset1_run *run, u32 end)
{
	u32 count = min(run->count, end - rx->position);

	for (u32 done = 0; done < count; done += STEP_BITS)
		next_mask(rx, min_t(u32, count - done, STEP_BITS));
	baset1_run_skip(run, count);
	rx->position += count;
}

static bool take_infofield(struct t1000_training_rx *rx, const struct baset1_run *run)
{
	if (!t1000_infofield_unpack(rx->window, &rx->info))
		return false;

	rx->phase = T1000_FRAMED;
	rx->position = INFOFIELD_END;
	rx->missed = 0;
	rx->frame_start = run->start - INFOFIELD_END * T1000_SYMBOL_TICKS;
	rx->frame_pfc = (rx->info.pfc - (T1000_PARTIAL_FRAMES - 1)) & T1000_PFC_MASK;
	return true;
}

static enum t1000_training_event find_infofield(struct t1000_training_rx *rx,
						struct baset1_run *run)
{
	take_symbol(rx, run);
	if (take_infofield(rx, run))
		return T1000_TRAINING_INFOFIELD;
	if (rx->position == SEARCH_SYMBOLS)
		search_anew(rx, rx->hunt.lfsr.poly);
	return T1000_TRAINING_MORE;
}

static enum t1000_training_event end_infofield(struct t1000_training_rx *rx,
					       const struct baset1_run *run)
{
	if (take_infofield(rx, run))
		return T1000_TRAINING_INFOFIELD;
	if (++rx->missed < T1000_BLOCK_LOCK_LIMIT)
		return T1000_TRAINING_MORE;
	search_anew(rx, rx->hunt.lfsr.poly);
	return T1000_TRAINING_LOST;
}

static enum t1000_training_event end_frame(struct t1000_training_rx *rx,
					   const struct baset1_run *run)
{
	const struct t1000_infofield *info = &rx->info;

	rx->position = 0;
	rx->frame_start = run->start;
	rx->frame_pfc = (rx->frame_pfc + T1000_PARTIAL_FRAMES) & T1000_PFC_MASK;
	if (info->message & T1000_MESSAGE_COUNTDOWN && info->seed &&
	    rx->frame_pfc == info->switch_pfc)
		return T1000_TRAINING_SWITCH;
	return T1000_TRAINING_MORE;
}

static enum t1000_training_event follow_frame(struct t1000_training_rx *rx, struct baset1_run *run)
{
	if (rx->position < INFOFIELD_START) {
		pass_symbols(rx, run, INFOFIELD_START);
	} else if (rx->position < INFOFIELD_END) {
		take_symbol(rx, run);
		if (rx->position == INFOFIELD_END)
			return end_infofield(rx, run);
	} else {
		pass_symbols(rx, run, T1000_FRAME_SYMBOLS);
		if (rx->position == T1000_FRAME_SYMBOLS)
			return end_frame(rx, run);
	}
	return T1000_TRAINING_MORE;
}

/* Take symbols off @run, up to the next event. */
enum t1000_training_event t1000_training_receive(struct t1000_training_rx *rx,
						 struct baset1_run *run)
{
	enum t1000_training_event event = T1000_TRAINING_MORE;

	while (run->count && event == T1000_TRAINING_MORE) {
		switch (rx->phase) {
		case T1000_FIND_SCRAMBLER:
			find_scrambler(rx, run);
			break;
		case T1000_FIND_INFOFIELD:
			event = find_infofield(rx, run);
			break;
		case T1000_FRAMED:
			event = follow_frame(rx, run);
			break;
		}
	}
	return event;
}
EXPORT_SYMBOL_IF_KUNIT(t1000_training_receive);
