// SPDX-License-Identifier: GPL-2.0
/* RS(450,406) (97.3.2.2.12). */
#include <linux/rslib.h>

#include "suite.h"

#define KNOWN_CODEWORDS	16
#define WITH_RSLIB	(IS_REACHABLE(CONFIG_REED_SOLOMON) && \
			 IS_ENABLED(CONFIG_REED_SOLOMON_ENC16) && \
			 IS_ENABLED(CONFIG_REED_SOLOMON_DEC16))

static void expect_word(struct kunit *test, const struct t1000_frame *frame, const u16 *word)
{
	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++)
		KUNIT_ASSERT_EQ_MSG(test, t1000_frame_get(frame, i), word[i], "RS symbol %u", i);
}

static void take_word(struct kunit *test, char **text, u16 *word)
{
	char *line = strsep(text, "\n");

	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++)
		word[i] = t1_take_number(test, &line, 16);
}

static void matches_known_codewords(struct kunit *test)
{
	char *text = t1_vector_text(test, t1000_vector(test, "rs450_406.hex"));
	struct t1_fixture *f = test->priv;
	struct t1000_frame *frame = &t1000_phy(&f->station.port)->tx.frame;
	u16 word[T1000_RS_LENGTH];

	for (int n = 0; n < KNOWN_CODEWORDS; n++) {
		take_word(test, &text, word);
		t1_codeword_load(frame, word, T1000_RS_DATA);
		t1_codeword_encode(f->impl, frame);
		expect_word(test, frame, word);

		for (int errors = 0; errors <= T1_CORRECTABLE; errors++) {
			t1_codeword_spoil(frame, errors, &f->random);
			KUNIT_ASSERT_EQ(test, t1_codeword_decode(f->impl, frame), errors);
			expect_word(test, frame, word);
		}
		t1_codeword_spoil(frame, T1_CORRECTABLE + 1, &f->random);
		KUNIT_EXPECT_EQ(test, t1_codeword_decode(f->impl, frame), -EBADMSG);
	}
	KUNIT_EXPECT_NULL(test, text);
}

#if WITH_RSLIB
KUNIT_DEFINE_ACTION_WRAPPER(free_rs_action, free_rs, struct rs_control *);

static void agrees_with_rslib(struct kunit *test)
{
	struct rs_control *rs = init_rs(T1000_RS_BITS, T1_RS_POLY, 0, 1, T1000_RS_PARITY);
	struct t1_fixture *f = test->priv;
	struct t1000_frame *frame = &t1000_phy(&f->station.port)->tx.frame;
	u16 word[T1000_RS_LENGTH], *parity = word + T1000_RS_DATA;

	KUNIT_ASSERT_NOT_NULL(test, rs);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_rs_action, rs), 0);

	for (int round = 0; round < 300; round++) {
		int theirs;

		t1_codeword_random(f->impl, frame, &f->random);
		t1_codeword_store(frame, word);
		memset(parity, 0, T1000_RS_PARITY * sizeof(*parity));
		KUNIT_ASSERT_EQ(test, encode_rs16(rs, word, T1000_RS_DATA, parity, 0), 0);
		expect_word(test, frame, word);

		t1_codeword_spoil(frame, round % 30, &f->random);
		t1_codeword_store(frame, word);
		theirs = decode_rs16(rs, word, parity, T1000_RS_DATA, NULL, 0, NULL, 0, NULL);
		KUNIT_ASSERT_EQ(test, t1_codeword_decode(f->impl, frame), theirs);
		expect_word(test, frame, word);
	}
}
#else
static void agrees_with_rslib(struct kunit *test)
{
	kunit_skip(test, "lib/reed_solomon is not built for 16-bit symbols");
}
#endif

static struct kunit_case cases[] = {
	T1_CASE_EACH_IMPL(matches_known_codewords),
	T1_CASE_EACH_IMPL(agrees_with_rslib),
	{}
};

T1000_SUITE("baset1-fec", cases);
