// SPDX-License-Identifier: GPL-2.0
#include "line/bits.h"
#include "line/multigbase-a/burst.h"
#include "line/multigbase-a/fec.h"
#include "lock.h"

/* One stray symbol does not end the quiet. */
#define SIGNAL_PROBE	16

/* A level's low two bits are its code. In PAM4 the low one is set for -1 and +3. */
static void make_codes(const s8 *levels, const u8 *outer, u32 count, s8 *codes)
{
	u32 i = 0;

	for (; i + 8 <= count; i += 8)
		put_unaligned_le64((get_unaligned_le64(levels + i) >> 1 & baset1_every_byte(3)) ^
				   get_unaligned_le64(outer + i), codes + i);
	for (; i < count; i++)
		codes[i] = levels[i] >> 1 ^ outer[i];
}

static void load(const struct window *window, s64 position, u32 count, u32 hold, bool pam4,
		 struct mga_symbols *symbols)
{
	s64 first = DIV_ROUND_UP(max_t(s64, (s64)window->first - position, 0), hold);
	s64 end = min_t(s64, ((s64)window->end - position) / hold, count);
	s8 codes[MGA_MAX_SYMBOLS];
	const s8 *levels;

	memset(codes, 0, count);
	if (first < end) {
		position += first * hold;
		levels = window_at(window, position);
		if (pam4)
			make_codes(levels, window_outer_at(window, position), end - first,
				   codes + first);
		else if (hold == 1)
			memcpy(codes + first, levels, end - first);
		else
			for (s64 i = first; i < end; i++, levels += hold)
				codes[i] = *levels;
	}
	window_pack_codes(codes, count, symbols->packed);
}

void burst_load(const struct window *window, const struct burst *burst, s64 position,
		enum baset1_alphabet alphabet, struct mga_symbols *symbols)
{
	load(window, position, burst->path->superframe_symbols, burst->hold,
	     alphabet == BASET1_PAM4, symbols);
}

/* The hunt has seen one position of each pair, and stands at @next. Was it the second? */
static bool is_late(const struct window *window, s64 next)
{
	int votes = 0;

	for (s64 at = next - 2; at > max_t(s64, next - MGA_HUNT_SYMBOLS, window->first); at -= 2) {
		const s8 *level = window_at(window, at);

		votes += (level[0] == level[-1]) - (level[0] == level[1]);
	}
	return votes > 0;
}

static bool hunt_with(const struct window *window, s64 from, s64 to, u32 hold, struct burst *burst)
{
	struct mga_header_hunt hunt = {};
	struct mga_symbols symbols;

	while (from + hold <= to) {
		struct baset1_run run = {
			.symbols = symbols.packed,
			.count = min_t(s64, (to - from) / hold, MGA_MAX_SYMBOLS),
			.alphabet = BASET1_PAM2,
		};
		bool found;

		load(window, from, run.count, hold, false, &symbols);
		found = baset1_mga_header_hunt(&hunt, &run);
		from += run.offset * hold;
		if (found) {
			burst->hold = hold;
			burst->payload = from - (hold > 1 && is_late(window, from));
			burst->reversed = hunt.reversed;
			return true;
		}
	}
	return false;
}

bool burst_hunt(const struct window *window, s64 from, s64 to, struct burst *burst)
{
	bool found;

	from = max_t(s64, from, window->first);
	to = min_t(s64, to, window->end);
	found = hunt_with(window, from, to, 1, burst);
	return hunt_with(window, from, found ? burst->payload : to, BURST_MAX_HOLD, burst) || found;
}

bool burst_has_header(const struct window *window, const struct burst *burst)
{
	s64 length = MGA_HUNT_SYMBOLS * burst->hold;
	struct burst found;

	return burst_is_held(window, burst->payload - length, length) &&
	       hunt_with(window, burst->payload - length, burst->payload, burst->hold, &found) &&
	       found.payload == burst->payload && found.reversed == burst->reversed;
}

bool burst_is_quiet(const struct window *window, s64 position, u32 count)
{
	s64 from = max_t(s64, position, window->first);
	s64 to = min_t(s64, position + count, window->end), zeros = 0;

	if (from >= to)
		return true;
	if (!memchr(window_at(window, from), 0, to - from))
		return false;
	for (s64 at = from; at < to; at++)
		zeros += !*window_at(window, at);
	return 2 * zeros > to - from;
}

s64 burst_skip_quiet(struct window *window, s64 position, s64 limit)
{
	window_fill(window, limit + SIGNAL_PROBE);
	limit = min_t(s64, limit, window->end);
	while (position < limit) {
		const s8 *levels = window_at(window, position);
		const s8 *signal = memchr_inv(levels, 0, limit - position);

		if (!signal)
			break;
		position += signal - levels;
		if (!burst_is_quiet(window, position, SIGNAL_PROBE))
			return position;
		position++;
	}
	return limit;
}

static s64 modulo(s64 value, s64 modulus)
{
	return (value % modulus + modulus) % modulus;
}

u32 mga_lock_index(const struct mga_lock *lock, s64 n)
{
	return modulo(n, lock->burst.path->superframes);
}

struct burst mga_lock_burst(const struct mga_lock *lock, s64 n)
{
	struct burst burst = lock->burst;

	burst.payload += (n - mga_lock_index(lock, n)) / burst.path->superframes *
			 burst_cycle(&burst);
	return burst;
}

s64 mga_lock_position(const struct mga_lock *lock, s64 n)
{
	return mga_lock_burst(lock, n).payload +
	       mga_lock_index(lock, n) * burst_superframe(&lock->burst);
}

struct baset1_lfsr mga_lock_lfsr(const struct mga_lock *lock, s64 n)
{
	struct baset1_lfsr lfsr = lock->lfsr;

	baset1_mga_prbs33_skip(&lfsr,
			       modulo(n * lock->burst.path->superframe_symbols, MGA_PRBS33_PERIOD));
	return lfsr;
}

/* The precoder's output P(n), from 0 to 3. */
static u32 precoded(const struct window *window, s64 position, bool reversed)
{
	bool high = (*window_at(window, position) > 0) != reversed;
	u32 outer = *window_outer_at(window, position);

	return high ? 2 + outer : 1 - outer;
}

void mga_lock_tune(const struct mga_lock *lock, const struct window *window, s64 n,
		   struct mga_modem *modem)
{
	struct baset1_lfsr lfsr = mga_lock_lfsr(lock, n);
	s64 position = mga_lock_position(lock, n);
	bool reversed = lock->burst.reversed;

	baset1_mga_modem_start(modem, lock->burst.path, &lfsr, lock->precoder);
	modem->reversed = reversed;
	if (lock->precoder && mga_lock_index(lock, n) && burst_is_held(window, position - 2, 2))
		modem->pam4.memory = precoded(window, position - 2, reversed) |
				     precoded(window, position - 1, reversed) << 2;
}

void mga_lock_read(const struct mga_lock *lock, const struct window *window, s64 n,
		   struct mga_superframe *superframe)
{
	const struct burst *burst = &lock->burst;
	struct mga_symbols symbols;
	struct mga_modem modem;

	mga_lock_tune(lock, window, n, &modem);
	burst_load(window, burst, mga_lock_position(lock, n), burst->path->alphabet, &symbols);
	mga_demodulate(baset1_impl_find(NULL), &modem, symbols.packed, superframe);
}

bool mga_lock_hears(const struct mga_lock *lock, const struct window *window, s64 n)
{
	s64 position = mga_lock_position(lock, n), length = burst_superframe(&lock->burst);

	return burst_is_held(window, position, length) && !burst_is_quiet(window, position, length);
}

static bool has_valid_blocks(const struct mga_path *path, const struct mga_superframe *superframe)
{
	struct mga_blocks blocks;
	struct mga_raw raw;

	mga_blocks_unpack(path, superframe, &blocks);
	for (u32 n = 0; n < path->depth * MGA_BLOCKS; n++) {
		struct mga_block block = { mga_payload(&blocks, n), blocks.control >> n & 1 };

		if (baset1_mga_decode(&block, &raw) == MGA_INVALID)
			return false;
	}
	return true;
}

/* The FEC would "correct" one RS frame of noise in fifty, but not into valid blocks. */
enum mga_proof mga_lock_prove(const struct mga_lock *lock, const struct window *window, s64 n)
{
	const struct mga_path *path = lock->burst.path;
	struct mga_superframe superframe = {};
	struct mga_corrections corrections;

	if (!mga_lock_hears(lock, window, n))
		return MGA_NO_PROOF;
	mga_lock_read(lock, window, n, &superframe);
	if (!baset1_mga_fec_decode(baset1_impl_find(NULL), path, &superframe, &corrections))
		return MGA_NO_PROOF;
	if (!corrections.frames)
		return MGA_CLEAN;
	return has_valid_blocks(path, &superframe) ? MGA_CORRECTED : MGA_NO_PROOF;
}
