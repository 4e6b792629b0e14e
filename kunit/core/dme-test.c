// SPDX-License-Identifier: GPL-2.0
/* Clause 98's pages as symbols. */
#include "../fixture/suite.h"

#define DELIMITER_SYMBOLS	26

/* From a bit-serial model of the coding and of the CRC's shift register. */
static const struct {
	u64 page;
	const char *lines[4];
} answers[] = {
	{ 0x000000b54141, {
		"+-++--+----+-+----++---+-+",
		"-+--++--++--+-++-+--++--++--+-++-+--+-++-+-+--+-",
		"++--++--++--++--++--++--++--++--++--++--++--++--",
		"+-++-+--+-++--++--+-++--+-++--++--",
	} },
	{ 0xdeadbeefa805, {
		"+-++--+----+-+----++---+-+",
		"-+--+-++--++--++--++--+-++-+--+-+-+-+-+-++-+-+-+",
		"--+-+-+-+-+-++-+-+--+-+-++-+--+-++-+-+-+-+--+-+-",
		"+-++--+-++--+-+-+-++-+--+-+-++-+--",
	} },
};

static void pages_match_the_model(struct kunit *test)
{
	for (int n = 0; n < 2 * ARRAY_SIZE(answers); n++) {
		char levels[BASET1_DME_SYMBOLS + 1] = "", model[2 * BASET1_DME_SYMBOLS];
		const char *const *lines = answers[n / 2].lines;
		u8 symbols[BASET1_DME_SIZE] = {};
		struct baset1_run run = {};
		bool negative = n % 2;

		baset1_dme_encode(answers[n / 2].page, negative, symbols, &run);
		KUNIT_ASSERT_EQ(test, baset1_run_end(&run), BASET1_NS(4680));
		for (u32 i = 0; i < run.count; i++)
			levels[i] = "-0+"[1 + baset1_run_symbol(&run, i) * (negative ? -1 : 1)];
		snprintf(model, sizeof(model), "%s%s%s%s", lines[0], lines[1], lines[2], lines[3]);
		KUNIT_EXPECT_STREQ(test, levels, model);
	}
}

/* The last event, when @run comes in two pieces. */
static enum baset1_dme_event detect(struct baset1_dme_rx *rx, struct baset1_run run, u32 cut)
{
	enum baset1_dme_event last = BASET1_DME_NOTHING;
	struct baset1_run pieces[] = { run, run };

	pieces[0].count = cut;
	baset1_run_skip(&pieces[1], cut);
	for (struct baset1_run *piece = pieces; piece < pieces + 2; piece++)
		while (piece->count)
			last = baset1_dme_receive(rx, piece) ?: last;
	return last;
}

static void a_page_may_be_cut_anywhere(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct baset1_dme_rx rx = {};
	struct baset1_run run = {};

	for (u32 cut = 0; cut <= BASET1_DME_SYMBOLS; cut++) {
		u64 page = (u64)t1_random_u32(&f->random) << 16 ^ t1_random_u32(&f->random);
		u8 symbols[BASET1_DME_SIZE] = {};

		baset1_dme_encode(page, cut % 2, symbols, &run);
		KUNIT_ASSERT_EQ(test, detect(&rx, run, cut), BASET1_DME_PAGE);
		KUNIT_EXPECT_EQ(test, rx.page, page);
		KUNIT_EXPECT_EQ(test, rx.start, run.start);
		run.start = baset1_run_end(&run);
	}
}

static enum baset1_dme_event detect_scaled(u32 first, u32 end, int factor)
{
	u8 symbols[BASET1_DME_SIZE] = {};
	struct baset1_dme_rx rx = {};
	struct baset1_run run = {};

	baset1_dme_encode(answers[1].page, false, symbols, &run);
	for (u32 i = first; i < end; i++)
		baset1_symbol_set(symbols, i, factor * baset1_symbol_get(symbols, i));
	return detect(&rx, run, 0);
}

/* Inverting all later symbols changes one transition, which only the CRC may notice. */
static void no_damage_passes(struct kunit *test)
{
	for (u32 i = 1; i < BASET1_DME_SYMBOLS; i++) {
		enum baset1_dme_event event = i < DELIMITER_SYMBOLS ? BASET1_DME_NOTHING :
								      BASET1_DME_DAMAGED;

		KUNIT_EXPECT_EQ_MSG(test, detect_scaled(i, i + 1, -1), event, "%u", i);
		KUNIT_EXPECT_EQ_MSG(test, detect_scaled(i, i + 1, 0), event, "%u", i);
		KUNIT_EXPECT_EQ_MSG(test, detect_scaled(i, BASET1_DME_SYMBOLS, -1), event, "%u", i);
		KUNIT_EXPECT_EQ_MSG(test, detect_scaled(i, BASET1_DME_SYMBOLS, 0), event, "%u", i);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(pages_match_the_model),
	KUNIT_CASE(a_page_may_be_cut_anywhere),
	KUNIT_CASE(no_damage_passes),
	{}
};

T1_SUITE("baset1-dme", cases);
