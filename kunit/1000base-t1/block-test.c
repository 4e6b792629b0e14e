// SPDX-License-Identifier: GPL-2.0
/* 80B/81B (97.3.2.2.5). */
#include "line/1000base-t1/block.h"
#include "suite.h"

#define KNOWN_BLOCKS	65
#define HEADER_BITS	1

/* One line of blocks.txt. */
struct known_block {
	u8 octet[T1000_BLOCK_OCTETS];
	u8 kind[T1000_BLOCK_OCTETS];
	/* What each idle, and the last one, says. */
	bool ready[T1000_BLOCK_OCTETS];
	bool ends_ready;
	const char *bits;
};

static void parse_block(struct kunit *test, char *line, struct known_block *block)
{
	memset(block, 0, sizeof(*block));
	for (int n = 0; n < T1000_BLOCK_OCTETS; n++) {
		if (line[1] != ' ') {
			block->kind[n] = BASET1_GMII_DATA;
			block->octet[n] = t1_take_number(test, &line, 16);
			continue;
		}
		if (line[0] == 'I' || line[0] == 'N') {
			block->kind[n] = BASET1_GMII_IDLE;
			block->ready[n] = line[0] == 'I';
			block->ends_ready = block->ready[n];
		} else {
			block->kind[n] = line[0] == 'E' ? BASET1_GMII_ERROR : BASET1_GMII_LPI;
		}
		line += 2;
	}
	block->bits = line;
	KUNIT_ASSERT_EQ(test, strlen(line), T1000_BLOCK_BITS);
}

/* A check puts the block at every place in a frame, and so at every alignment. */
typedef void block_check(struct kunit *test, const struct known_block *block);

static void check_known_blocks(struct kunit *test, block_check *check)
{
	char *text = t1_vector_text(test, t1000_vector(test, "blocks.txt"));
	struct known_block block;
	int count = 0;

	for (; text; count++) {
		parse_block(test, strsep(&text, "\n"), &block);
		check(test, &block);
	}
	KUNIT_EXPECT_EQ(test, count, KNOWN_BLOCKS);
}

/* A transmitter's idles all say the same, but a known block may mix them. So
 * each byte of a block comes from the encoding whose flag its own octet has.
 */
static void try_encoding(struct kunit *test, const struct known_block *block)
{
	struct t1_fixture *f = test->priv;
	struct baset1_gmii *gmii = &t1000_phy(&f->station.port)->tx.gmii;
	struct t1000_frame frames[2];

	for (int n = 0; n < T1000_FRAME_OCTETS; n++) {
		gmii->octet[n] = block->octet[n % T1000_BLOCK_OCTETS];
		gmii->kind[n] = block->kind[n % T1000_BLOCK_OCTETS];
	}
	baset1_t1000_blocks_encode(gmii, false, 0, &frames[false]);
	baset1_t1000_blocks_encode(gmii, true, 0, &frames[true]);

	for (int i = 0; i < T1000_BLOCKS * T1000_BLOCK_BITS; i++) {
		int bit = i % T1000_BLOCK_BITS;
		bool ready = block->ready[max(bit - HEADER_BITS, 0) / 8];
		u64 got = baset1_bits_get(frames[ready].bytes, T1000_LEAD_BITS + i, 1);

		KUNIT_ASSERT_EQ_MSG(test, got, block->bits[bit] - '0', "bit %d of %s", bit,
				    block->bits);
	}
}

static void try_decoding(struct kunit *test, const struct known_block *block)
{
	bool has_idle = memchr(block->kind, BASET1_GMII_IDLE, T1000_BLOCK_OCTETS);
	struct t1_fixture *f = test->priv;
	struct baset1_gmii *gmii = &t1000_phy(&f->station.port)->rx.pcs.gmii;
	bool ready = !block->ends_ready;
	struct t1000_frame frame = {};

	for (int i = 0; i < T1000_BLOCKS * T1000_BLOCK_BITS; i++)
		baset1_bits_xor(frame.bytes, T1000_LEAD_BITS + i,
				block->bits[i % T1000_BLOCK_BITS] - '0');

	KUNIT_ASSERT_EQ_MSG(test, baset1_t1000_blocks_decode(&frame, gmii, &ready), 0, "%s",
			    block->bits);
	KUNIT_EXPECT_EQ_MSG(test, ready == block->ends_ready, has_idle, "%s", block->bits);
	for (int i = 0; i < T1000_FRAME_OCTETS; i++) {
		int n = i % T1000_BLOCK_OCTETS;

		KUNIT_ASSERT_EQ_MSG(test, gmii->kind[i], block->kind[n], "%s", block->bits);
		if (block->kind[n] == BASET1_GMII_DATA)
			KUNIT_ASSERT_EQ_MSG(test, gmii->octet[i], block->octet[n], "%s",
					    block->bits);
	}
}

static void encodes_known_blocks(struct kunit *test)
{
	check_known_blocks(test, try_encoding);
}

static void decodes_known_blocks(struct kunit *test)
{
	check_known_blocks(test, try_decoding);
}

/* 97.3.2.2.7. A byte is a pointer in its low five bits, and a code above. */
static void refuses_invalid_blocks(struct kunit *test)
{
	static const struct {
		const char *flaw;
		u8 payload[T1000_BLOCK_OCTETS];
	} blocks[] = {
		{ "a pointer past the block", { 0x0a } },
		{ "a pointer to the same octet again", { 0x50, 0x40 } },
		{ "a pointer backwards", { 0x12, 0x00, 0x40, 0x41 } },
		{ "more after the last octet", { 0x19, [9] = 0x40 } },
		{ "code 100", { 0x20 } },
		{ "code 110", { 0x60 } },
		{ "code 011", { 0xc0 } },
		{ "code 111, after a ready idle", { 0x50, 0xe1 } },
	};
	u8 octet[T1000_BLOCK_OCTETS], kind[T1000_BLOCK_OCTETS];

	for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
		bool ready = false;
		bool valid = baset1_t1000_control_decode(blocks[i].payload, octet, kind, &ready);

		KUNIT_EXPECT_FALSE_MSG(test, valid, "%s", blocks[i].flaw);
		KUNIT_EXPECT_FALSE_MSG(test, ready, "%s", blocks[i].flaw);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(encodes_known_blocks),
	KUNIT_CASE(decodes_known_blocks),
	KUNIT_CASE(refuses_invalid_blocks),
	{}
};

T1000_SUITE("baset1-block", cases);
