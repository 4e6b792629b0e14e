// SPDX-License-Identifier: GPL-2.0
/* RS(450,406), against libfec and against the errors that were put in. */
#include <fec.h>
#include <stdio.h>

#include "plain.h"

static void *libfec;

static void widen(const struct t1000_frame *frame, unsigned int *word)
{
	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++)
		word[i] = t1000_frame_get(frame, i);
}

static bool is_word(const struct t1000_frame *frame, const unsigned int *word)
{
	unsigned int ours[T1000_RS_LENGTH];

	widen(frame, ours);
	return !memcmp(ours, word, sizeof(ours));
}

static void require_libfec_parity(const struct t1000_frame *frame, int round)
{
	unsigned int word[T1000_RS_LENGTH];

	widen(frame, word);
	encode_rs_int(libfec, word, word + T1000_RS_DATA);
	require(is_word(frame, word), "round %d", round);
}

static void encoding(const struct baset1_impl *impl)
{
	struct t1000_frame frame;

	for (int round = 0; round < 2000; round++) {
		t1_codeword_random(impl, &frame, &rng);
		require_libfec_parity(&frame, round);
	}
}

static void changing_oam(const struct baset1_impl *impl)
{
	struct t1000_frame frame;

	for (u16 change = 0; change < BIT(T1000_RS_BITS); change++) {
		u16 oam;

		t1_codeword_random(impl, &frame, &rng);
		oam = t1000_frame_oam(&frame) ^ change;
		baset1_t1000_fec_set_oam(&frame, oam);
		require(t1000_frame_oam(&frame) == oam, "OAM symbol %#x", oam);
		require_libfec_parity(&frame, change);
	}
}

static void decoding(const struct baset1_impl *impl)
{
	unsigned int word[T1000_RS_LENGTH];
	struct t1000_frame frame;

	for (int round = 0; round < 2000; round++) {
		int errors = round % 40, theirs, ours;

		t1_codeword_random(impl, &frame, &rng);
		t1_codeword_spoil(&frame, errors, &rng);
		widen(&frame, word);
		theirs = decode_rs_int(libfec, word, NULL, 0);
		ours = t1_codeword_decode(impl, &frame);
		require(ours == (theirs < 0 ? -EBADMSG : theirs), "%d errors: %d, not %d",
			errors, ours, theirs);
		require(is_word(&frame, word), "%d errors", errors);
	}
}

static void require_corrected(const struct baset1_impl *impl, struct t1000_frame *frame,
			      const struct t1000_frame *sent, unsigned int errors,
			      unsigned int bits)
{
	struct t1000_corrections corrected;

	require(baset1_t1000_fec_decode(impl, frame, &corrected), "%u errors", errors);
	require(!memcmp(frame, sent, sizeof(*sent)), "%u errors", errors);
	require(corrected.symbols == errors && corrected.bits == bits, "%u and %u, not %u and %u",
		corrected.symbols, corrected.bits, errors, bits);
}

static void scattered(const struct baset1_impl *sender, const struct baset1_impl *receiver)
{
	struct t1000_frame sent, frame;

	for (int round = 0; round < 4600; round++) {
		unsigned int errors = round % (T1_CORRECTABLE + 1), bits;

		t1_codeword_random(sender, &sent, &rng);
		frame = sent;
		bits = t1_codeword_spoil(&frame, errors, &rng);
		require_corrected(receiver, &frame, &sent, errors, bits);
	}
}

/* Equal values in a row make syndromes, and discrepancies, vanish. */
static void bursts(const struct baset1_impl *impl)
{
	struct t1000_frame sent, frame;

	t1_codeword_random(impl, &sent, &rng);
	for (unsigned int len = 1; len <= T1_CORRECTABLE; len++) {
		for (unsigned int first = 0; first + len <= T1000_RS_LENGTH; first++) {
			u16 value = draw(1, 511);

			frame = sent;
			for (unsigned int i = first; i < first + len; i++)
				t1000_frame_xor(&frame, i, value);
			require_corrected(impl, &frame, &sent, len, len * hweight16(value));
		}
	}
}

/* Fewer than one such word in 10^22 lies near enough to another codeword. */
static void too_many(const struct baset1_impl *impl)
{
	struct t1000_frame heard, frame;

	for (int round = 0; round < 4000; round++) {
		int errors = draw(T1_CORRECTABLE + 1, round % 2 ? 25 : T1000_RS_LENGTH);

		t1_codeword_random(impl, &heard, &rng);
		t1_codeword_spoil(&heard, errors, &rng);
		frame = heard;
		require(t1_codeword_decode(impl, &frame) == -EBADMSG, "%d errors", errors);
		require(!memcmp(&frame, &heard, sizeof(heard)), "%d errors", errors);
	}
}

/* The word is one error away from a word of the full code, in a place that is never sent. */
static void shortened_away(const struct baset1_impl *impl)
{
	void *full = init_rs_int(T1000_RS_BITS, T1_RS_POLY, 0, 1, T1000_RS_PARITY, 0);
	bool refused = true;

	for (unsigned int place = 0; place < T1_RS_PADDING; place++) {
		unsigned int word[T1_RS_PADDING + T1000_RS_LENGTH] = {};
		struct t1000_frame frame = {};

		word[place] = draw(1, 511);
		encode_rs_int(full, word, word + T1_RS_PADDING + T1000_RS_DATA);
		for (unsigned int i = 0; i < T1000_RS_LENGTH; i++)
			t1000_frame_xor(&frame, i, word[T1_RS_PADDING + i]);
		refused &= t1_codeword_decode(impl, &frame) == -EBADMSG;
	}
	free_rs_int(full);
	require(refused, "one of %d places", T1_RS_PADDING);
}

int main(void)
{
	properties_begin();
	libfec = init_rs_int(T1000_RS_BITS, T1_RS_POLY, 0, 1, T1000_RS_PARITY, T1_RS_PADDING);
	if (!libfec) {
		puts("Bail out! libfec refuses the code");
		return 1;
	}
	check_each_impl("libfec encodes alike", encoding);
	check_each_impl("a new OAM symbol leaves a codeword", changing_oam);
	check_each_impl("libfec decodes alike", decoding);
	check_each_pair("0 to 22 errors anywhere are corrected and counted", scattered);
	check_each_impl("every burst of up to 22 is corrected", bursts);
	check_each_impl("more errors are refused, and nothing is changed", too_many);
	check_each_impl("an error outside the shortened code is refused", shortened_away);
	free_rs_int(libfec);
	return properties_end();
}
