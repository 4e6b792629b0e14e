// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1 in t1tool decode: the search for its idles, and the reading of a lock. */
#include "cli/message.h"
#include "decode/receiver.h"
#include "decode/window.h"
#include "line/100base-t1/pcs.h"
#include "listener.h"

/**
 * struct idle_lock - what a search of the idles has found
 * @pcs: how to read the pair at @start
 * @signal: the TC10 signal that the idles carry
 * @start: the earliest position that is seen to belong to the signal
 * @end: the position after the idles that gave the lock
 */
struct idle_lock {
	struct t100_lock pcs;
	enum baset1_tc10_signal signal;
	u64 start;
	u64 end;
};

/* A PHY locks in training, where Sd[0] gives it Scr[0] of one pair after another.
 * On a full line there are never 33 idles in a row. But an idle also shows Sd[2],
 * which is Scr[6] xor Scr[16] xor a constant. That gives the 16 bits from before
 * the gap, and leaves a test of the later idles that needs no state.
 */

#define EARLIER		T100_WORD_PAIRS
#define SY2_NEAR_CELL	6
#define TESTED_PAIRS	(GAP_PAIRS - EARLIER)
/* Bits that a gap gives beyond the scrambler's state. */
#define SPARE_BITS	(EARLIER + GAP_PAIRS - T100_SCRAMBLER_CELLS)

#define BLOCK_WORDS	4
#define BLOCK_PAIRS	(BLOCK_WORDS * T100_WORD_PAIRS)
/* The places in a block where a whole gap can start. */
#define BLOCK_STARTS	(BLOCK_PAIRS - GAP_PAIRS + 1)

/* A signal that ends within so many pairs shows no whole preamble. */
#define LAST_PAIRS	(T100_DELIMITER_PAIRS + T100_WORD_PAIRS)

/* The preamble after the SSD, as far as a word of pairs holds it. */
#define PREAMBLE_BITS	0xaaaaaaaaaaaaULL

/* Loads @count words of pairs. Past the end of the stream, the pairs are (0, 0). */
static void load_words(const struct window *window, u64 position, u64 *words, u32 count)
{
	u8 symbols[BLOCK_WORDS * sizeof(u64)] = {};

	if (position < window->end)
		window_pack(window, position,
			    min_t(u64, 2 * count * T100_WORD_PAIRS, window->end - position),
			    symbols);
	for (u32 i = 0; i < count; i++)
		words[i] = t100_load(symbols + i * sizeof(u64));
}

static u64 load_pairs(const struct window *window, u64 position, bool swapped)
{
	u64 pairs;

	load_words(window, position, &pairs, 1);
	return swapped ? t100_swap(pairs) : pairs;
}

/* Scr[0] of the %EARLIER pairs before a gap, and then of its own. */
static u64 recover_bits(u64 sd0, u64 sy2)
{
	u64 known = (sd0 & (BIT_ULL(GAP_PAIRS) - 1)) << EARLIER, bits = known;

	/* The first six bits depend on what the first round finds. */
	for (int round = 0; round < 2; round++)
		bits = known | (u16)(sy2 ^ bits >> (EARLIER - SY2_NEAR_CELL));
	return bits;
}

static struct baset1_lfsr first_state(u64 bits, enum baset1_role role)
{
	return (struct baset1_lfsr){
		.poly = t100_scrambler_poly(role),
		.history = bits & (BIT_ULL(T100_SCRAMBLER_CELLS) - 1),
	};
}

static bool obeys(u64 bits, enum baset1_role role)
{
	struct baset1_lfsr lfsr = first_state(bits, role);

	return baset1_lfsr_peek(&lfsr, SPARE_BITS) == bits >> T100_SCRAMBLER_CELLS;
}

static u64 idles_of(const struct idle_lock *lock, u64 keys)
{
	return t100_idles(keys ^ t100_signal_bits(lock->signal), lock->pcs.send_n,
			  lock->pcs.rcvr_ok);
}

static bool gap_matches(const struct window *window, const struct idle_lock *lock, u64 bits)
{
	const struct t100_lock *pcs = &lock->pcs;

	for (u32 done = 0; done < GAP_PAIRS; done += T100_WORD_PAIRS) {
		u64 heard = load_pairs(window, lock->start + 2 * done, pcs->swapped);
		u64 idles = idles_of(lock, baset1_t100_keys(bits >> done));

		if (t100_first(heard ^ idles, min(GAP_PAIRS - done, T100_WORD_PAIRS)))
			return false;
	}
	return true;
}

/* One gap in 2048 fits both roles. A later one decides, and is followed back. */
static bool try_gap(const struct window *window, struct idle_lock *lock, u64 bits)
{
	bool master = obeys(bits, BASET1_MASTER);

	if (master == obeys(bits, BASET1_SLAVE))
		return false;
	lock->pcs.role = master ? BASET1_MASTER : BASET1_SLAVE;
	/* Only SEND_N carries signals. */
	for (int send_n = !!lock->signal; send_n < 2; send_n++) {
		lock->pcs.send_n = send_n;
		if (gap_matches(window, lock, bits))
			return true;
	}
	return false;
}

/* The keys of the pair that @lfsr has just made, and of no other. */
static u64 last_keys(const struct baset1_lfsr *lfsr)
{
	return baset1_t100_keys(lfsr->history >> (T100_SCRAMBLER_CELLS - 1 - EARLIER));
}

/* Whether a preamble is at @position, in either polarity. @lfsr is before its SSD. */
static bool is_preamble(const struct window *window, u64 position, bool swapped,
			struct baset1_lfsr lfsr)
{
	u64 sd = t100_demap(load_pairs(window, position, swapped)), wrong;

	for (u32 i = 0; i < T100_DELIMITER_PAIRS + T100_WORD_PAIRS; i++)
		baset1_lfsr_next(&lfsr, 1);
	wrong = t100_gather(sd ^ baset1_t100_keys(lfsr.history >> 1)) ^ PREAMBLE_BITS;
	return !wrong || wrong == BIT_ULL(3 * T100_WORD_PAIRS) - 1;
}

static void step_back(struct baset1_lfsr *lfsr)
{
	const unsigned int newest = T100_SCRAMBLER_CELLS - 1;
	u64 oldest = lfsr->history >> newest ^ lfsr->history >> (newest - __ffs64(lfsr->poly));

	lfsr->history = (lfsr->history & ~BIT_ULL(newest)) << 1 | (oldest & 1);
}

static bool is_idle(u64 pairs, u64 keys)
{
	for (unsigned int kind = 0; kind < 4; kind++)
		if (!t100_first(pairs ^ t100_idles(keys, kind & 1, kind & 2), 1))
			return true;
	return false;
}

/* Move back over idles and frames, but not over silence, where the PCS would stop. The
 * gaps before may be cut, or have errors. Returns whether it passed a preamble.
 */
static bool go_back(const struct window *window, struct idle_lock *lock, u64 bits)
{
	struct baset1_lfsr lfsr = first_state(bits, lock->pcs.role);
	u64 at = lock->start + 2 * (T100_SCRAMBLER_CELLS - EARLIER), state = 0;
	u64 signal = t100_signal_bits(lock->signal);
	u32 streak = T100_WORD_PAIRS, zeros = 0;
	bool had_preamble = false;

	while (at >= window->first + 2 && at + 2 * T100_RCV_MAX_PAIRS > lock->start) {
		u64 pairs = load_pairs(window, at -= 2, lock->pcs.swapped);
		bool starts_frame;

		zeros = t100_first(pairs, 1) ? 0 : zeros + 1;
		if (zeros >= T100_SILENT_PAIRS)
			break;
		streak = is_idle(pairs, last_keys(&lfsr) ^ signal) ? streak + 1 : 0;
		step_back(&lfsr);
		starts_frame = !t100_first(pairs, T100_DELIMITER_PAIRS) &&
			       is_preamble(window, at + 2 * T100_DELIMITER_PAIRS, lock->pcs.swapped,
					   lfsr);
		had_preamble |= starts_frame;
		if (streak >= T100_WORD_PAIRS || starts_frame) {
			lock->start = at;
			state = lfsr.history;
		}
	}
	lock->pcs.cells = baset1_bits_reverse(state, T100_SCRAMBLER_CELLS);
	return had_preamble;
}

/* A gap leaves few bits to check, and bytes that repeat or hardly change can pass for
 * one. So the scrambler must go on, through more idles or into a frame's preamble. Where the
 * signal ends first, the preamble of an earlier frame will do.
 */
static bool goes_on(const struct window *window, const struct idle_lock *lock, u64 bits)
{
	const struct t100_lock *pcs = &lock->pcs;
	struct baset1_lfsr lfsr = first_state(bits, pcs->role);
	struct idle_lock earlier = *lock;

	for (u32 i = T100_SCRAMBLER_CELLS - EARLIER; i < SURE_PAIRS; i++) {
		u64 at = lock->start + 2 * i, pairs = load_pairs(window, at, pcs->swapped);

		if (!t100_first(pairs, T100_DELIMITER_PAIRS) &&
		    is_preamble(window, at + 2 * T100_DELIMITER_PAIRS, pcs->swapped, lfsr))
			return true;
		baset1_lfsr_next(&lfsr, 1);
		if (t100_first(pairs ^ idles_of(lock, last_keys(&lfsr)), 1))
			return !load_pairs(window, at + 2 * LAST_PAIRS, false) &&
			       go_back(window, &earlier, bits);
	}
	return true;
}

/* A stream may begin inside a TC10 signal, which inverts a bit of each idle. */
static bool try_signals(const struct window *window, struct idle_lock *lock, u64 sd0, u64 sy2,
			u64 *bits)
{
	for (unsigned int signal = BASET1_TC10_NO_SIGNAL; signal <= BASET1_TC10_WUR; signal++) {
		lock->signal = signal;
		*bits = recover_bits(t100_signal_bits(signal) & 1 ? ~sd0 : sd0, sy2);
		if (try_gap(window, lock, *bits) && goes_on(window, lock, *bits))
			return true;
	}
	return false;
}

/* A bit for each place where @count bits in a row of @bits start. */
static u64 runs_of(u64 bits, unsigned int count)
{
	while (--count)
		bits &= bits >> 1;
	return bits;
}

/* @lock comes with the block's position and pair order. @bits gets recover_bits()'s. */
static bool search_block(const struct window *window, const u64 *words, struct idle_lock *lock,
			 u64 *bits)
{
	u64 sd0 = 0, sd2 = 0, status, starts, block = lock->start;

	for (u32 i = 0; i < BLOCK_WORDS; i++) {
		u64 pairs = lock->pcs.swapped ? t100_swap(words[i]) : words[i];

		sd0 |= t100_lane_bits(t100_idle_sd0(pairs)) << i * T100_WORD_PAIRS;
		sd2 |= t100_lane_bits(t100_idle_sd2(pairs)) << i * T100_WORD_PAIRS;
	}
	status = (sd2 ^ sd0 << SY2_NEAR_CELL ^ sd0 << EARLIER) >> EARLIER;
	starts = runs_of(~(status ^ status >> 1), TESTED_PAIRS - 1) & (BIT_ULL(BLOCK_STARTS) - 1);

	for (; starts; starts &= starts - 1) {
		unsigned int first = __ffs64(starts);

		lock->start = block + 2 * first;
		lock->pcs.rcvr_ok = status >> first & 1;
		if (try_signals(window, lock, sd0 >> first,
				(lock->pcs.rcvr_ok ? ~sd2 : sd2) >> first, bits))
			return true;
	}
	return false;
}

static bool search_orders(const struct window *window, unsigned int roles, u64 block,
			  struct idle_lock *lock, u64 *bits)
{
	u64 words[BLOCK_WORDS];

	load_words(window, block, words, BLOCK_WORDS);
	if (!memchr_inv(words, 0, sizeof(words)))
		return false;
	for (int swapped = 0; swapped < 2; swapped++) {
		*lock = (struct idle_lock){ .start = block, .pcs.swapped = swapped };
		if (search_block(window, words, lock, bits) && roles & BIT(lock->pcs.role))
			return true;
	}
	return false;
}

/* @roles has a bit for each role that the sender may have. */
static bool idle_search(const struct window *window, unsigned int roles, u64 from, u64 to,
			struct idle_lock *lock)
{
	u64 bits;

	for (u64 block = from; block + 2 * GAP_PAIRS <= to; block += 2 * BLOCK_STARTS) {
		if (!search_orders(window, roles, block, lock, &bits) &&
		    !search_orders(window, roles, block + 1, lock, &bits))
			continue;
		lock->end = lock->start + 2 * GAP_PAIRS;
		if (lock->end > to)
			return false;
		go_back(window, lock, bits);
		return true;
	}
	return false;
}

/* The PCS takes 2 ms to give up a lock. Here the symbols are kept, so the search
 * then starts over from the last idles or good frame. Nothing after a slip is
 * missed, and what the PCS made of another signal is not counted. The search never
 * goes back to the SSD of a frame that was delivered, so none comes twice.
 */

#define WORD_SYMBOLS	(2 * T100_WORD_PAIRS)
/* An error can make an idle of the other kind, but not in this many words in a row. */
#define STEADY_WORDS	4
/* How far a WUP may be from its nominal length. */
#define WUP_TOLERANCE	BASET1_US(300)

/* What idles say. Until a frame gives the polarity, only a change of status means anything. */
enum mode {
	MODE_TRAINING,
	MODE_TRAINING_OTHER_STATUS,
	MODE_NORMAL,
};

/**
 * struct t100_decoder - reads the symbols of one lock
 * @receiver: takes the frames
 * @record: the lock's entry in the report
 * @mac: checks the frames
 * @pcs: delimits the frames
 * @unproven: the errors that @pcs has counted since the lock was last seen to hold
 * @proven_to: the position where the lock was last seen to hold
 * @delivered_to: the end of the SSD of the last frame that the receiver was given
 * @had_good_frame: a frame was good, so the polarity is certain
 * @mode: the mode that the timeline shows
 * @other_words: how many words of idles in a row have shown another mode
 * @other_from: the position of the first of those words
 * @mode_changed: the lock has had more than one mode
 * @at_end: a bad frame is now one that the stream's end has cut
 */
struct t100_decoder {
	struct receiver *receiver;
	struct lock_record *record;
	struct baset1_mac mac;
	struct t100_rx pcs;
	struct baset1_counters unproven;
	u64 proven_to;
	u64 delivered_to;
	bool had_good_frame;
	enum mode mode;
	unsigned int other_words;
	u64 other_from;
	bool mode_changed;
	bool at_end;
};

/**
 * struct heard - the listener's state for one end
 * @found: what find() leaves for follow()
 * @decoder: reads that lock
 * @has_locked: there has been a lock
 */
static struct heard {
	struct idle_lock found;
	struct t100_decoder decoder;
	bool has_locked;
} ends[LEAK_ENDS];

static void start(struct receiver *receiver)
{
	ends[receiver->end].has_locked = false;
}

static bool find(struct receiver *receiver, u64 from, u64 to, u64 *start)
{
	struct idle_lock *found = &ends[receiver->end].found;

	if (!idle_search(receiver->window, receiver->roles, from, to, found))
		return false;
	*start = found->start;
	return true;
}

static bool has_errors(const struct baset1_counters *counters)
{
	return counters->bad_ssds || counters->bad_esds || counters->error_esds ||
	       counters->jabbers;
}

static void prove(struct t100_decoder *decoder, u64 position)
{
	struct baset1_counters *counters = &decoder->receiver->counters;
	struct baset1_counters *unproven = &decoder->unproven;

	decoder->proven_to = max(decoder->proven_to, position);
	if (!has_errors(unproven))
		return;
	counters->bad_ssds += unproven->bad_ssds;
	counters->bad_esds += unproven->bad_esds;
	counters->error_esds += unproven->error_esds;
	counters->jabbers += unproven->jabbers;
	*unproven = (struct baset1_counters){};
}

/* After an SSD that is a pair too long, a preamble looks inverted. So the next
 * one may change the polarity again, until a frame is good.
 */
static void take_polarity(struct t100_decoder *decoder, const struct baset1_rx_frame *frame)
{
	decoder->had_good_frame |= frame->verdict == BASET1_FRAME_GOOD;
	decoder->pcs.polarity_known = decoder->had_good_frame;
	decoder->record->sender.polarity = polarity_of(decoder->pcs.reversed);
}

static enum mode mode_of(bool send_n, bool status)
{
	if (send_n)
		return MODE_NORMAL;
	return status ? MODE_TRAINING_OTHER_STATUS : MODE_TRAINING;
}

static enum timeline_kind kind_of(enum mode mode)
{
	return mode == MODE_NORMAL ? TIMELINE_DATA : TIMELINE_TRAINING;
}

/* @position is that of a word of idles. */
static void watch_mode(struct t100_decoder *decoder, u64 position)
{
	enum mode mode = mode_of(decoder->pcs.send_n, decoder->pcs.rem_rcvr_ok);
	bool same_kind = kind_of(mode) == kind_of(decoder->mode);

	if (mode == decoder->mode) {
		decoder->other_words = 0;
		return;
	}
	if (!decoder->other_words++)
		decoder->other_from = position;
	if (decoder->other_words < STEADY_WORDS)
		return;
	events_extend(decoder->receiver, decoder->other_from);
	events_begin(decoder->receiver, kind_of(mode), decoder->other_from,
		     same_kind ? "its receiver's status changes" : "");
	decoder->mode = mode;
	decoder->mode_changed = true;
	decoder->other_words = 0;
}

/* Noise makes an SSD and the start of a preamble now and then, but no SFD after them. */
static bool may_be_noise(const struct t100_decoder *decoder, const struct baset1_rx_frame *frame)
{
	return decoder->unproven.bad_ssds && !frame_had_sfd(&decoder->mac, frame);
}

static void receive_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct t100_decoder *decoder = container_of(mac, struct t100_decoder, mac);
	u64 end = frame->time + (frame->len + BASET1_FCS_LEN) * T100_OCTET_TICKS;

	if (may_be_noise(decoder, frame))
		return;
	take_polarity(decoder, frame);
	if (frame->verdict == BASET1_FRAME_GOOD)
		prove(decoder, end / T100_SYMBOL_TICKS);
	else if (decoder->at_end)
		return;
	decoder->delivered_to = frame->time / T100_SYMBOL_TICKS + 2 * T100_DELIMITER_PAIRS;
	receiver_take_frame(decoder->receiver, mac, frame);
}

static const struct baset1_mac_ops mac_ops = {
	.receive = receive_frame,
};

/* @earlier pairs of the signal came before the word from @start to @end. */
static void watch_signal(struct t100_decoder *decoder, u32 earlier, u64 start, u64 end)
{
	struct t100_rx *pcs = &decoder->pcs;

	if (pcs->heard)
		events_hear_tc10(decoder->receiver, pcs->heard, start - 2 * earlier,
				 pcs->signal == pcs->heard ? end : start);
	else if (!pcs->since_idles)
		events_hear_tc10(decoder->receiver, BASET1_TC10_NO_SIGNAL, start, end);
	pcs->heard = BASET1_TC10_NO_SIGNAL;
}

/* Takes one word of pairs at a time, so that the end of the idles is known to within a word. */
static u32 receive_word(struct t100_decoder *decoder, const struct window *window, u64 position)
{
	u8 symbols[BASET1_PACKED_SIZE(WORD_SYMBOLS)];
	u32 count = min_t(u64, window->end - position, WORD_SYMBOLS);
	u32 signal_pairs = decoder->pcs.signal_pairs;
	struct baset1_run run = {
		.start = position * T100_SYMBOL_TICKS,
		.symbols = symbols,
		.count = count,
		.period = T100_SYMBOL_TICKS,
		.alphabet = BASET1_PAM3,
	};

	window_pack(window, position, count, symbols);
	baset1_t100_rx_run(&decoder->pcs, &run);
	watch_signal(decoder, signal_pairs, position, position + count);
	if (decoder->pcs.since_idles)
		return count;
	watch_mode(decoder, position);
	/* An error after the word's idles may be the start of another signal. */
	if (decoder->pcs.false_carrier)
		decoder->proven_to = max(decoder->proven_to, position);
	else
		prove(decoder, position);
	return count;
}

static void receive_lock(struct t100_decoder *decoder, struct window *window, u64 position)
{
	while (decoder->pcs.locked) {
		window_fill(window, position + WORD_SYMBOLS);
		if (position == window->end)
			break;
		position += receive_word(decoder, window, position);
		window_release(window, min(position, decoder->proven_to), 0);
	}
	if (decoder->pcs.locked && !has_errors(&decoder->unproven))
		prove(decoder, position);
	else if (decoder->pcs.silent && !has_errors(&decoder->unproven))
		prove(decoder, decoder->pcs.now / T100_SYMBOL_TICKS - 2 * decoder->pcs.zeros);
	decoder->proven_to = max(decoder->proven_to, decoder->delivered_to);
	decoder->at_end = true;
	baset1_mac_receive_loss(&decoder->mac);
}

/* A WUP is the idles of training, and only its length and the silence around it tell it apart. */
static bool is_wup(const struct t100_decoder *decoder)
{
	u64 ticks = decoder->record->symbols * T100_SYMBOL_TICKS;

	return decoder->mode != MODE_NORMAL && !decoder->mode_changed &&
	       ticks >= BASET1_WUP_TIME - WUP_TOLERANCE &&
	       ticks <= BASET1_WUP_TIME + WUP_TOLERANCE &&
	       events_between_silences(decoder->receiver);
}

static u64 follow(struct receiver *receiver)
{
	struct t100_decoder *decoder = &ends[receiver->end].decoder;
	const struct idle_lock *found = &ends[receiver->end].found;
	enum mode mode = mode_of(found->pcs.send_n, found->pcs.rcvr_ok);
	struct lock_record *record = receiver_add_lock(receiver, &(struct lock_record){
		.sender = sender_of(&phy_100base_t1, found->pcs.role, POLARITY_UNKNOWN),
		.start = found->start,
		.scrambler_state = found->pcs.cells,
		.pair_order = found->pcs.swapped ? "tb-ta" : "ta-tb",
	}, kind_of(mode), found->start);

	*decoder = (struct t100_decoder){
		.receiver = receiver, .record = record, .proven_to = found->end, .mode = mode
	};
	baset1_mac_init(&decoder->mac, &mac_ops, baset1_impl_find(NULL), T100_OCTET_TICKS);
	baset1_t100_rx_start(&decoder->pcs, &decoder->mac, &decoder->unproven, &found->pcs);
	receive_lock(decoder, receiver->window, found->start);

	record->symbols = decoder->proven_to - found->start;
	clock_hear(&receiver->clock, T100_SYMBOL_TICKS, decoder->proven_to);
	events_extend(receiver, decoder->proven_to);
	if (is_wup(decoder))
		receiver->events.state = timeline_change_kind(receiver->events.timeline,
							      TIMELINE_TRAINING, TIMELINE_WUP);
	else if (decoder->proven_to < receiver->window->end)
		events_lock_lost(receiver, decoder->pcs.silent ? "" : "no idles follow",
				 !decoder->pcs.locked);
	ends[receiver->end].has_locked = true;
	return decoder->proven_to;
}

static void print_counts(FILE *file, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	if (!ends[receiver->end].has_locked)
		return;
	fprintf(file,
		"PCS:       %llu bad SSD%s, %llu bad ESD%s, %llu error ESD%s, %llu jabber%s\n",
		counters->bad_ssds, plural(counters->bad_ssds),
		counters->bad_esds, plural(counters->bad_esds),
		counters->error_esds, plural(counters->error_esds),
		counters->jabbers, plural(counters->jabbers));
}

static void json_keys(struct json *json, const struct receiver *receiver)
{
	json_number(json, "bad_ssds", receiver->counters.bad_ssds);
	json_number(json, "bad_esds", receiver->counters.bad_esds);
	json_number(json, "error_esds", receiver->counters.error_esds);
	json_number(json, "jabbers", receiver->counters.jabbers);
}

const struct listener t100_listener = {
	.start		= start,
	.find		= find,
	.follow		= follow,
	.print_counts	= print_counts,
	.json		= json_keys,
};
