// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A in t1tool decode. A header shows where a payload begins, and each path
 * is tried on that. The burst that the stream starts in is placed by its end.
 */
#include "decode/receiver.h"
#include "line/multigbase-a/burst.h"
#include "listener.h"
#include "lock.h"
#include "type.h"

/* A bit for each &enum mga_path_id, and for each &enum mga_precoder, that the options rule out. */
static unsigned int excluded_paths, excluded_precoders;

/* Idles, Local Fault and the start of a frame are blocks known to the last bit. So
 * each block is taken to be one of those, which leaves 64 bits of the mask. If they
 * obey PRBS33, they give its register, and the FEC has the last word.
 */

#define DEGREE		MGA_PRBS33_DEGREE
/* The lower of the two taps. */
#define STRIDE		MGA_LEADER_TAP
/* Less than the shortest quiet. */
#define QUIET_PROBE	256
/* Wrong guesses that pass the mask's checks are rare, unless a file is made of them. */
#define MAX_GUESSES	4

/* The last two have /S/ in lane 0 and in lane 4 (Figure 202-7). */
static const u64 known_payloads[] = {
	MGA_IDLE_PAYLOAD, MGA_FAULT_PAYLOAD, 0xd555555555555578ULL, 0x5555550000000033ULL
};

/* Sets @lfsr to the register after the first 33 bits of @mask. */
static bool fits_pam2(u64 mask, struct baset1_lfsr *lfsr)
{
	struct baset1_lfsr running = { lfsr->poly, mask % BIT_ULL(DEGREE) };

	*lfsr = running;
	for (unsigned int bit = DEGREE; bit + STRIDE <= 64; bit += STRIDE)
		if (baset1_lfsr_next(&running, STRIDE) != (mask >> bit) % BIT(STRIDE))
			return false;
	return true;
}

/* @mask has DS[0] of 32 symbols and DS[1] of 31. Sets @lfsr to the register after those. */
static bool fits_pam4(u64 mask, struct baset1_lfsr *lfsr)
{
	u32 first = baset1_even_bits(mask), second = baset1_even_bits(mask >> 1);
	u32 rest = second ^ first << MGA_NEAR_CELL ^ first << MGA_FAR_CELL;

	lfsr->history = (u64)first << 1 | (rest >> (MGA_FAR_CELL - 1) & 1);
	return !(rest & GENMASK(30, MGA_FAR_CELL));
}

/* Sets the lock's PRBS33 on the assumption that the payload at @bit of superframe @n has
 * this @mask.
 */
static bool guess(struct mga_lock *lock, s64 n, u32 bit, u64 mask)
{
	const struct mga_path *path = lock->burst.path;
	bool pam4 = path->alphabet == BASET1_PAM4;
	u32 after = pam4 ? (bit + 1) / 2 + DEGREE - 1 : bit + DEGREE;

	lock->lfsr.poly = mga_prbs33_poly(lock->role);
	if (!(pam4 ? fits_pam4(mask >> bit % 2, &lock->lfsr) : fits_pam2(mask, &lock->lfsr)) ||
	    !lock->lfsr.history)
		return false;
	baset1_mga_prbs33_skip(&lock->lfsr,
			       MGA_PRBS33_PERIOD - n * path->superframe_symbols - after);
	return true;
}

/* A codeword of one path is often within the FEC's reach of another path's. But the slow
 * path falls quiet after one superframe, and a fast path has more.
 */
static bool is_confirmed(const struct mga_lock *lock, const struct window *window, s64 n)
{
	const struct burst *burst = &lock->burst;
	enum mga_proof proof = mga_lock_prove(lock, window, n);

	if (!proof)
		return false;
	if (burst->path->superframes == 1)
		return burst_is_quiet(window, burst_end(burst), QUIET_PROBE);
	for (s64 other = 0; proof != MGA_CLEAN && other < burst->path->superframes; other++)
		if (other != n && mga_lock_prove(lock, window, other))
			return true;
	return proof == MGA_CLEAN;
}

/* With a register of zeros, a modem leaves the bits scrambled. */
static void load_scrambled(const struct mga_lock *lock, const struct window *window, s64 n,
			   struct mga_blocks *blocks)
{
	struct mga_superframe superframe = {};
	struct mga_lock plain = *lock;

	plain.lfsr = (struct baset1_lfsr){ .poly = mga_prbs33_poly(BASET1_MASTER) };
	mga_lock_read(&plain, window, n, &superframe);
	mga_blocks_unpack(lock->burst.path, &superframe, blocks);
}

static bool search_superframe(const struct receiver *receiver, struct mga_lock *lock, s64 n)
{
	unsigned int guesses = 0;
	struct mga_blocks blocks;

	load_scrambled(lock, receiver->window, n, &blocks);
	for (u32 block = 0; block < lock->burst.path->depth * MGA_BLOCKS; block++) {
		u32 bit = mga_block_bit(block) + 1;

		for (size_t i = 0; i < BASET1_ROLES * ARRAY_SIZE(known_payloads); i++) {
			u64 mask = mga_payload(&blocks, block) ^ known_payloads[i / BASET1_ROLES];

			lock->role = i % BASET1_ROLES;
			if (!(receiver->roles & BIT(lock->role)) || !guess(lock, n, bit, mask))
				continue;
			if (is_confirmed(lock, receiver->window, n))
				return true;
			if (++guesses == MAX_GUESSES)
				return false;
		}
	}
	return false;
}

/* If @burst is one of data from a sender that @receiver accepts, set @lock, and @proven
 * to the number of a good superframe.
 */
static bool search_burst(const struct receiver *receiver, const struct burst *burst,
			 struct mga_lock *lock, s64 *proven)
{
	bool pam4 = burst->path->alphabet == BASET1_PAM4;

	if (pam4 && !receiver->window->source->has_outer)
		return false;
	*lock = (struct mga_lock){ .burst = *burst };
	for (*proven = 0; *proven < burst->path->superframes; ++*proven) {
		if (!mga_lock_hears(lock, receiver->window, *proven))
			continue;
		for (lock->precoder = 0; lock->precoder < (pam4 ? MGA_PRECODERS : 1);
		     lock->precoder++)
			if (!(pam4 && excluded_precoders & BIT(lock->precoder)) &&
			    search_superframe(receiver, lock, *proven))
				return true;
	}
	return false;
}

/* These three count positions in the stream. */
#define LONGEST_HEADER		2048
#define SHORTEST_PAYLOAD	1024
#define GAP			32

static struct mga_decoder decoder;
static struct mga_startup startup;

/* What find() leaves for follow(): a training burst, or else a lock on data. */
static struct {
	bool is_training;
	struct mga_training training;
	struct mga_lock lock;
	s64 first;
	s64 proven;
	u64 start;
} found;

/* Headers after which nothing could be read, since the last signal. */
static u64 unread_headers;

static const char *configure(const struct options *options)
{
	if (options_given(options, "speed"))
		excluded_paths = ~(BIT(mga_option_speed(options)) | BIT(MGA_SLOW));
	if (options_given(options, "direction"))
		excluded_paths |= mga_option_slow(options) ? ~BIT(MGA_SLOW) : BIT(MGA_SLOW);
	if (options_given(options, "precoder"))
		excluded_precoders = ~BIT(mga_option_precoder(options));
	if (!excluded_paths && !excluded_precoders)
		return NULL;
	return "try without --phy, --speed, --direction and --precoder";
}

static void start(struct receiver *receiver)
{
	decoder = (struct mga_decoder){ .rs.receiver = receiver };
	startup = (struct mga_startup){ .receiver = receiver };
	unread_headers = 0;
}

static bool comes_again(struct window *window, struct burst burst)
{
	burst.payload += burst_cycle(&burst);
	window_fill(window, burst.payload);
	return burst_has_header(window, &burst);
}

/* Asymmetric training ends alike on every path, so an end alone does not tell which it is. */
static bool try_training(const struct receiver *receiver, const struct burst *burst, bool is_end)
{
	found.training.burst = *burst;
	found.is_training = mga_startup_read(receiver, &found.training) &&
			    (!is_end || burst->path == &baset1_mga_symmetric ||
			     comes_again(receiver->window, *burst));
	found.start = max_t(s64, burst_start(burst), receiver->window->first);
	return found.is_training;
}

static bool try_data(const struct receiver *receiver, const struct burst *burst)
{
	if (burst->path == &baset1_mga_symmetric ||
	    !search_burst(receiver, burst, &found.lock, &found.proven))
		return false;
	found.first = mga_follow_back(&found.lock, receiver->window, found.proven, &found.start);
	return true;
}

/* @edge has the position of the payload's start, or else of its end. */
static bool try_paths(const struct receiver *receiver, const struct burst *edge, bool is_end)
{
	for (int data = 0; data < 2; data++) {
		for (enum mga_path_id id = 0; id <= MGA_PATHS; id++) {
			struct burst burst = *edge;

			burst.path = id < MGA_PATHS ? &baset1_mga_path_table[id] :
						      &baset1_mga_symmetric;
			if (burst.hold > burst.path->symbol_ticks ||
			    (id < MGA_PATHS && excluded_paths & BIT(id)))
				continue;
			if (is_end)
				burst.payload -= burst_end(&burst) - burst.payload;
			if (data ? try_data(receiver, &burst) :
				   try_training(receiver, &burst, is_end))
				return true;
		}
	}
	return false;
}

static bool try_cut_burst(const struct receiver *receiver)
{
	const struct window *window = receiver->window;
	u64 end = min_t(u64, window->end, MGA_CYCLE_TICKS);
	const s8 *levels = window_at(window, 0);
	static const s8 zeros[GAP];
	const s8 *gap = memmem(levels, end, zeros, GAP);
	struct burst edge = { .payload = gap ? gap - levels : end }, whole;

	if (edge.payload < SHORTEST_PAYLOAD || memchr(levels + edge.payload - GAP, 0, GAP) ||
	    burst_hunt(window, 0, edge.payload, &whole))
		return false;
	for (edge.hold = 1; edge.hold <= BURST_MAX_HOLD; edge.hold++) {
		for (int reversed = 0; reversed < 2; reversed++) {
			edge.reversed = reversed;
			if (try_paths(receiver, &edge, true))
				return true;
		}
	}
	return false;
}

static bool try_headers(const struct receiver *receiver, s64 from, s64 to)
{
	struct burst edge;

	while (burst_hunt(receiver->window, from, to, &edge)) {
		window_fill(receiver->window, edge.payload + MGA_CYCLE_TICKS);
		if (try_paths(receiver, &edge, false))
			return true;
		unread_headers++;
		from = edge.payload + SHORTEST_PAYLOAD;
	}
	return false;
}

/* A header with each symbol twice may pass for a page of Clause 98, so look beyond @to. */
static bool find(struct receiver *receiver, u64 from, u64 to, u64 *first)
{
	window_fill(receiver->window, max_t(u64, to + LONGEST_HEADER, MGA_CYCLE_TICKS));
	if (!(!from && try_cut_burst(receiver)) &&
	    !try_headers(receiver, from, to + LONGEST_HEADER))
		return false;
	if (found.start > to)
		return false;
	*first = found.start;
	return true;
}

static u64 follow(struct receiver *receiver)
{
	unread_headers = 0;
	if (found.is_training)
		return mga_startup_follow(&startup, found.training);
	decoder.lock = found.lock;
	decoder.next = found.first;
	decoder.proven = found.proven;
	return mga_follow(&decoder, found.start);
}

static void yield(struct receiver *receiver, u64 position)
{
	mga_decoder_yield(&decoder, position);
}

static void finish(struct receiver *receiver)
{
	static const char *const messages[] = {
		"multigbase-a bursts are there, but no good RS frame with idles or the start of a frame: too many errors, too short a stream, or test mode 7",
		"multigbase-a bursts are there, but no good one of the kind asked for; try without --role, --speed, --direction and --precoder",
	};
	bool restricted = receiver->restriction || hweight16(receiver->roles) == 1;

	if (receiver->lock_count || receiver->unreadable || receiver->unlocked.type)
		return;
	if (startup.infofields && unread_headers <= MGA_WATCHDOG_CYCLES) {
		receiver->unlocked = startup.sender;
		receiver->no_frames = "the stream holds start-up, and no good RS frame of data";
	} else if (unread_headers) {
		receiver->unreadable = messages[restricted];
	}
}

static void json_keys(struct json *json, const struct receiver *receiver)
{
	json_number(json, "bursts", decoder.bursts);
}

static bool json_training(struct json *json, const struct receiver *receiver)
{
	return mga_startup_json(&startup, json);
}

const struct listener mga_listener = {
	.configure	= configure,
	.start		= start,
	.yield		= yield,
	.finish		= finish,
	.find		= find,
	.follow		= follow,
	.json		= json_keys,
	.json_training	= json_training,
};
