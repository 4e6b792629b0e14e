// SPDX-License-Identifier: GPL-2.0
/* The InfoField (97.4.2.4). */
#include "suite.h"
#include "line/1000base-t1/training.h"

#define KNOWN_INFOFIELDS	4

static void parse_infofield(struct kunit *test, char *line, struct t1000_infofield *info,
			    u8 *octets)
{
	memset(info, 0, sizeof(*info));
	info->pfc = t1_take_number(test, &line, 0);
	info->message = t1_take_number(test, &line, 0);
	if (info->message & T1000_MESSAGE_COUNTDOWN) {
		info->switch_pfc = t1_take_number(test, &line, 0);
	} else {
		info->seed = t1_take_number(test, &line, 0);
		info->abilities.eee = t1_take_number(test, &line, 0);
		info->abilities.oam = t1_take_number(test, &line, 0);
		info->abilities.user_field = t1_take_number(test, &line, 0);
	}
	KUNIT_ASSERT_EQ(test, hex2bin(octets, line, T1000_INFOFIELD_OCTETS), 0);
}

static void matches_known_infofields(struct kunit *test)
{
	u8 known[T1000_INFOFIELD_OCTETS], packed[T1000_INFOFIELD_OCTETS];
	char *text = t1_vector_text(test, t1000_vector(test, "infofields.txt"));
	struct t1000_infofield info, unpacked;

	for (int n = 0; n < KNOWN_INFOFIELDS; n++) {
		parse_infofield(test, strsep(&text, "\n"), &info, known);
		baset1_t1000_infofield_pack(&info, packed);
		KUNIT_EXPECT_MEMEQ(test, packed, known, sizeof(known));

		memset(&unpacked, 0, sizeof(unpacked));
		KUNIT_EXPECT_TRUE(test, baset1_t1000_infofield_unpack(known, &unpacked));
		KUNIT_EXPECT_MEMEQ(test, &unpacked, &info, sizeof(info));
	}
	KUNIT_EXPECT_NULL(test, text);
}

static void refuses_any_flipped_bit(struct kunit *test)
{
	static const struct t1000_infofield sent = { .pfc = 14, .seed = T1_SCRAMBLER_SEED };
	u8 octets[T1000_INFOFIELD_OCTETS];
	struct t1000_infofield heard;

	memset(&heard, 0, sizeof(heard));
	for (int bit = 0; bit < T1000_INFOFIELD_BITS; bit++) {
		baset1_t1000_infofield_pack(&sent, octets);
		octets[bit / 8] ^= BIT(bit % 8);
		KUNIT_EXPECT_FALSE_MSG(test, baset1_t1000_infofield_unpack(octets, &heard),
				       "bit %d", bit);
	}
	KUNIT_EXPECT_NULL(test, memchr_inv(&heard, 0, sizeof(heard)));
}

static bool is_taken(const struct t1000_infofield *sent)
{
	u8 octets[T1000_INFOFIELD_OCTETS];
	struct t1000_infofield heard;

	baset1_t1000_infofield_pack(sent, octets);
	return baset1_t1000_infofield_unpack(octets, &heard);
}

static void takes_only_legal_messages(struct kunit *test)
{
	for (int message = 0; message <= U8_MAX; message++) {
		struct t1000_infofield sent = { .message = message, .seed = 1, .switch_pfc = 15 };
		bool legal = !message || message == 0x10 || message == 0x30 || message == 0x70;

		KUNIT_EXPECT_EQ_MSG(test, is_taken(&sent), legal, "message %#x", message);
	}
}

/* A seed of zero would stop the scrambler. */
static void refuses_a_seed_of_zero(struct kunit *test)
{
	struct t1000_infofield sent = { .abilities = { .eee = true, .user_field = 0x7f } };

	KUNIT_EXPECT_FALSE(test, is_taken(&sent));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(matches_known_infofields),
	KUNIT_CASE(refuses_any_flipped_bit),
	KUNIT_CASE(takes_only_legal_messages),
	KUNIT_CASE(refuses_a_seed_of_zero),
	{}
};

T1000_SUITE("baset1-infofield", cases);
