// SPDX-License-Identifier: GPL-2.0
/* Making training frames and their InfoFields, and locking to them. */
#include "training.h"
#include "scrambler.h"

/* The InfoField's body in training. The seed is sent S14 first. */
#define BODY_SEED	GENMASK(14, 0)
#define BODY_EEE	BIT(15)
#define BODY_OAM	BIT(16)
#define BODY_USER	GENMASK(23, 17)

static u32 training_body(const struct t1000_infofield *info)
{
	return baset1_bits_reverse(info->seed, T1000_SEED_BITS) |
	       (info->abilities.eee ? BODY_EEE : 0) | (info->abilities.oam ? BODY_OAM : 0) |
	       FIELD_PREP(BODY_USER, info->abilities.user_field);
}

void baset1_t1000_infofield_pack(const struct t1000_infofield *info, u8 *octets)
{
	bool countdown = info->message & T1000_MESSAGE_COUNTDOWN;
	struct baset1_infofield fields = {
		.count = info->pfc,
		.message = info->message,
		.body = countdown ? info->switch_pfc : training_body(info),
	};

	baset1_infofield_pack(&fields, octets);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_infofield_pack);

/* How far, from 1 to @limit, the bits of @octets must move before they start with a
 * delimiter. @limit is at most 40.
 */
static unsigned int infofield_distance(const u8 *octets, unsigned int limit)
{
	u64 bits = get_unaligned_le64(octets) >> 1, matches = U64_MAX;

#pragma GCC unroll 24
	for (unsigned int i = 0; i < 8 * BASET1_DELIMITER_OCTETS; i++)
		matches &= (BASET1_DELIMITER & BIT(i) ? bits : ~bits) >> i;
	return __ffs64(matches | BIT_ULL(limit - 1)) + 1;
}

/* Whether @message is one of the rows of Tables 97-7 and 97-8. */
static bool is_legal(u8 message)
{
	return message == 0x00 || message == 0x10 || message == 0x30 || message == 0x70;
}

/* Update the fields of @info that @octets carry. Returns false, with no change,
 * if they are damaged or illegal.
 */
bool baset1_t1000_infofield_unpack(const u8 *octets, struct t1000_infofield *info)
{
	struct baset1_infofield fields;
	u32 body;

	if (!baset1_infofield_unpack(octets, &fields) || !is_legal(fields.message))
		return false;

	body = fields.body;
	if (fields.message & T1000_MESSAGE_COUNTDOWN) {
		info->switch_pfc = body;
	} else if (body & BODY_SEED) {
		info->seed = baset1_bits_reverse(body, T1000_SEED_BITS);
		info->abilities.eee = body & BODY_EEE;
		info->abilities.oam = body & BODY_OAM;
		info->abilities.user_field = FIELD_GET(BODY_USER, body);
	} else {
		return false;
	}
	info->pfc = fields.count;
	info->message = fields.message;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_infofield_unpack);

#define INFOFIELD_START	(T1000_FRAME_SYMBOLS - T1000_PARTIAL_SYMBOLS)
#define INFOFIELD_END	(INFOFIELD_START + T1000_INFOFIELD_BITS)

/* The step divides every length here, and both scramblers can make it in one shift. */
#define STEP_BITS	12
#define STEP_BYTES	(STEP_BITS / BASET1_SYMBOLS_PER_BYTE)

#define TAKE_SYMBOLS	32

/* The degree of both training scramblers. */
#define DEGREE		33
#define FRAME_BYTES	BASET1_PACKED_SIZE(T1000_FRAME_SYMBOLS)
/* The bits that are set in every packed byte of PAM2. */
#define PAM2_ZEROS	0x55

/* With the right scrambler state, an InfoField turns up well within this. */
#define SEARCH_SYMBOLS	(4 * T1000_FRAME_SYMBOLS)

static const u64 polys[BASET1_ROLES] = {
	[BASET1_MASTER]	= BIT_ULL(13) | BIT_ULL(33),	/* (97-5) */
	[BASET1_SLAVE]	= BIT_ULL(20) | BIT_ULL(33),	/* (97-6) */
};

void baset1_t1000_training_scrambler(struct baset1_lfsr *scrambler, enum baset1_role role,
				     u64 cells)
{
	baset1_lfsr_init(scrambler, polys[role], cells);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_training_scrambler);

/* Squaring a polynomial over GF(2) doubles its powers. So a scrambler's recurrence
 * holds between whole bytes of its sequence, and between words of any power of two.
 */
static __always_inline void extend_by(u8 *bytes, size_t end, size_t word, size_t tap, u8 constant)
{
	for (size_t i = DEGREE * word; i < end; i += word) {
		u64 near = 0, far = 0;

		memcpy(&near, bytes + i - tap * word, word);
		memcpy(&far, bytes + i - DEGREE * word, word);
		near ^= far ^ baset1_every_byte(constant);
		memcpy(bytes + i, &near, word);
	}
}

/* From the first %DEGREE bytes of a sequence XORed with @constant, make at least
 * @size, and at most seven more.
 */
static void extend(u8 *bytes, size_t size, u64 poly, u8 constant)
{
	size_t tap = __ffs64(poly);

	extend_by(bytes, min_t(size_t, size, 2 * DEGREE), 1, tap, constant);
	extend_by(bytes, min_t(size_t, size, 4 * DEGREE), 2, tap, constant);
	extend_by(bytes, min_t(size_t, size, 8 * DEGREE), 4, tap, constant);
	extend_by(bytes, size, 8, tap, constant);
}

/* @count symbols from @first on, as the bits that PAM2 would have sent. */
static u64 signs(const u8 *symbols, u32 first, unsigned int count)
{
	const u8 *bytes = symbols + first / BASET1_SYMBOLS_PER_BYTE;
	u32 skipped = first % BASET1_SYMBOLS_PER_BYTE, size = BASET1_PACKED_SIZE(skipped + count);
	u32 in_word = size >= sizeof(u64) ? sizeof(u64) : 0;
	u64 rest = 0, bits;

	while (size > in_word)
		rest = rest << 8 | bytes[--size];
	bits = baset1_even_bits(rest >> 1);
	if (in_word)
		bits = bits << 32 | baset1_even_bits(get_unaligned_le64(bytes) >> 1);
	return bits >> skipped & (BIT_ULL(count) - 1);
}

/* Make one training frame, by Equation (97-7). */
void baset1_t1000_training_frame(struct baset1_lfsr *scrambler, const struct t1000_infofield *info,
				 struct t1000_symbols *symbols)
{
	u8 *bytes = symbols->bytes + T1000_LEAD_SYMBOLS / BASET1_SYMBOLS_PER_BYTE;
	u8 octets[T1000_INFOFIELD_OCTETS];
	struct baset1_lfsr lfsr = *scrambler;

	for (unsigned int i = 0; i < DEGREE; i += STEP_BYTES)
		put_unaligned_le24(baset1_pam2_map(baset1_lfsr_next(&lfsr, STEP_BITS)), bytes + i);
	extend(bytes, FRAME_BYTES, lfsr.poly, PAM2_ZEROS);
	scrambler->history = signs(bytes, T1000_FRAME_SYMBOLS - DEGREE, DEGREE);

	for (unsigned int n = 0; n < INFOFIELD_START; n += T1000_PARTIAL_SYMBOLS)
		bytes[n / BASET1_SYMBOLS_PER_BYTE] ^= baset1_pam2_map(1) ^ baset1_pam2_map(0);

	baset1_t1000_infofield_pack(info, octets);
	bytes += INFOFIELD_START / BASET1_SYMBOLS_PER_BYTE;
	for (unsigned int i = 0; i < sizeof(octets); i += 2)
		put_unaligned_le32(get_unaligned_le32(bytes + 2 * i) ^ baset1_pam2_map(0) ^
				   baset1_pam2_map(get_unaligned_le16(octets + i)), bytes + 2 * i);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_training_frame);

static void search_anew(struct t1000_training_rx *rx, u64 poly)
{
	memset(rx, 0, sizeof(*rx));
	baset1_lfsr_hunt_init(&rx->hunt, poly);
}

/* Start to search for the training frames of a transmitter that has @role. */
void baset1_t1000_training_rx_start(struct t1000_training_rx *rx, enum baset1_role role)
{
	search_anew(rx, polys[role]);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_training_rx_start);

/* The search needs a run of unmodified scrambler bits, and each partial frame has one. */
static void find_scrambler(struct t1000_training_rx *rx, struct baset1_run *run)
{
	if (baset1_lfsr_hunt_run(&rx->hunt, run))
		rx->phase = T1000_FIND_INFOFIELD;
}

/* On a reversed pair the hunt holds the sequence inverted, so it predicts the
 * inverse of the next bit as it will arrive.
 */
static __always_inline u32 next_mask(struct t1000_training_rx *rx, unsigned int width)
{
	struct baset1_lfsr *lfsr = &rx->hunt.lfsr;
	u32 bits = baset1_lfsr_peek(lfsr, width) ^ (rx->hunt.reversed ? BIT(width) - 1 : 0);

	baset1_lfsr_push(lfsr, bits, width);
	return bits;
}

/* Descramble @count symbols, at most %TAKE_SYMBOLS, into the InfoField window. */
static void take_symbols(struct t1000_training_rx *rx, struct baset1_run *run, u32 count)
{
	u64 bits = 0, high = get_unaligned_le32(rx->window + 8);

	for (u32 done = 0; done < count; done += STEP_BITS)
		bits |= (u64)next_mask(rx, min_t(u32, count - done, STEP_BITS)) << done;
	if (run->alphabet != BASET1_SILENCE)
		bits ^= signs(run->symbols, run->offset, count);
	high |= bits << 32;
	put_unaligned_le64(get_unaligned_le64(rx->window) >> count | high << (64 - count),
			   rx->window);
	put_unaligned_le32(high >> count, rx->window + 8);
	baset1_run_skip(run, count);
	rx->position += count;
}

/* Move the scrambler on by @count symbols: at least %DEGREE bytes' worth, and at most a frame. */
static void leap(struct t1000_training_rx *rx, u32 count)
{
	u8 bits[T1000_FRAME_SYMBOLS / 8 + 2 * sizeof(u64)];

	for (unsigned int i = 0; i < DEGREE; i += 2 * STEP_BITS / 8) {
		u32 first = next_mask(rx, STEP_BITS);

		put_unaligned_le24(first | next_mask(rx, STEP_BITS) << STEP_BITS, bits + i);
	}
	extend(bits, count / 8 + 4, rx->hunt.lfsr.poly, rx->hunt.reversed ? 0xff : 0);
	rx->hunt.lfsr.history = baset1_bits_get(bits, count - DEGREE, DEGREE);
}

static void pass_symbols(struct t1000_training_rx *rx, struct baset1_run *run, u32 end)
{
	u32 count = min(run->count, end - rx->position);

	if (count >= 8 * DEGREE)
		leap(rx, count);
	else
		for (u32 done = 0; done < count; done += STEP_BITS)
			next_mask(rx, min_t(u32, count - done, STEP_BITS));
	baset1_run_skip(run, count);
	rx->position += count;
}

static bool take_infofield(struct t1000_training_rx *rx, const struct baset1_run *run)
{
	if (!baset1_t1000_infofield_unpack(rx->window, &rx->info))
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
	u32 limit = min_t(u32, run->count, SEARCH_SYMBOLS - rx->position);

	limit = min_t(u32, limit, TAKE_SYMBOLS);
	take_symbols(rx, run, infofield_distance(rx->window, limit));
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
		u32 count = min_t(u32, run->count, INFOFIELD_END - rx->position);

		take_symbols(rx, run, min_t(u32, count, TAKE_SYMBOLS));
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
enum t1000_training_event baset1_t1000_training_receive(struct t1000_training_rx *rx,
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
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_training_receive);
