// SPDX-License-Identifier: GPL-2.0
/* 80B/81B, against its plain twin. */
#include "line/1000base-t1/block.h"
#include "plain.h"
#include "../property.h"

#define DATA_BITS	(T1000_BLOCKS * T1000_BLOCK_BITS)
/* Each of ten characters is data, an idle, an error or LPI. */
#define PATTERNS	BIT(2 * T1000_BLOCK_OCTETS)

static u16 character_at(const struct baset1_gmii *gmii, unsigned int n, bool ready)
{
	switch (gmii->kind[n]) {
	case BASET1_GMII_DATA:
		return gmii->octet[n];
	case BASET1_GMII_IDLE:
		return ready ? PLAIN_IDLE_READY : PLAIN_IDLE_NOT_READY;
	case BASET1_GMII_ERROR:
		return PLAIN_ERROR;
	case BASET1_GMII_LPI:
		return PLAIN_LPI;
	default:
		return PLAIN_CONTROL | 0xff;
	}
}

static void block_bits(const struct t1000_frame *frame, unsigned int block, u8 *bits)
{
	for (unsigned int i = 0; i < T1000_BLOCK_BITS; i++)
		bits[i] = plain_bit(frame->bytes, T1000_LEAD_BITS + block * T1000_BLOCK_BITS + i);
}

static void require_encoded(const struct baset1_gmii *gmii, bool ready,
			    const struct t1000_frame *frame, unsigned int block)
{
	u8 got[T1000_BLOCK_BITS], want[T1000_BLOCK_BITS];
	u16 characters[T1000_BLOCK_OCTETS];

	for (unsigned int n = 0; n < T1000_BLOCK_OCTETS; n++)
		characters[n] = character_at(gmii, block * T1000_BLOCK_OCTETS + n, ready);
	plain_block_encode(characters, want);
	block_bits(frame, block, got);
	require(!memcmp(got, want, sizeof(want)), "block %u", block);
}

/* Returns whether the block is valid. @ready follows its idles. */
static bool require_decoded(const struct t1000_frame *frame, unsigned int block,
			    const struct baset1_gmii *gmii, bool *ready)
{
	u16 want[T1000_BLOCK_OCTETS];
	u8 bits[T1000_BLOCK_BITS];
	bool valid;

	block_bits(frame, block, bits);
	valid = plain_block_decode(bits, want);
	for (unsigned int n = 0; n < T1000_BLOCK_OCTETS; n++) {
		unsigned int place = block * T1000_BLOCK_OCTETS + n;

		if (valid && (want[n] == PLAIN_IDLE_READY || want[n] == PLAIN_IDLE_NOT_READY))
			*ready = want[n] == PLAIN_IDLE_READY;
		require(valid ? character_at(gmii, place, *ready) == want[n] :
				gmii->kind[place] == BASET1_GMII_LOST, "octet %u", place);
	}
	return valid;
}

/* Returns the number of invalid blocks. */
static unsigned int decode_both_ways(const struct t1000_frame *frame)
{
	bool ready = draw(0, 1), plain_ready = ready;
	unsigned int invalid, plain_invalid = 0;
	struct baset1_gmii gmii;

	invalid = baset1_t1000_blocks_decode(frame, &gmii, &ready);
	for (unsigned int block = 0; block < T1000_BLOCKS; block++)
		plain_invalid += !require_decoded(frame, block, &gmii, &plain_ready);
	require(invalid == plain_invalid, "%u, not %u", invalid, plain_invalid);
	require(ready == plain_ready, "rem_phy_ready is %d", ready);
	return invalid;
}

static void encode_both_ways(struct baset1_gmii *gmii, struct t1000_frame *frame)
{
	bool ready = draw(0, 1);
	u16 oam = draw(0, 511);

	draw_bytes(gmii->octet, sizeof(gmii->octet));
	memset(frame, 0xff, sizeof(*frame));
	baset1_t1000_blocks_encode(gmii, ready, oam, frame);
	for (unsigned int block = 0; block < T1000_BLOCKS; block++)
		require_encoded(gmii, ready, frame, block);
	require(t1000_frame_oam(frame) == oam, "OAM symbol %#x", oam);
	require(!baset1_bits_get(frame->bytes, 0, T1000_LEAD_BITS), "OAM symbol %#x", oam);
}

static void every_pattern(void)
{
	struct baset1_gmii gmii;
	struct t1000_frame frame;

	for (u32 first = 0; first < PATTERNS; first += T1000_BLOCKS) {
		for (unsigned int i = 0; i < T1000_FRAME_OCTETS; i++)
			gmii.kind[i] = (first + i / T1000_BLOCK_OCTETS) >>
				       2 * (i % T1000_BLOCK_OCTETS) & 3;
		encode_both_ways(&gmii, &frame);
		require(!decode_both_ways(&frame), "patterns from %#x", first);
	}
}

/* Whole blocks of data, and of idles, have paths of their own. */
static void draw_spans(struct baset1_gmii *gmii)
{
	u8 kind = BASET1_GMII_DATA;

	for (unsigned int i = 0; i < T1000_FRAME_OCTETS; i++) {
		if (!draw(0, 20))
			kind = draw(BASET1_GMII_DATA, BASET1_GMII_IDLE);
		gmii->kind[i] = kind;
	}
}

static void flipped_bits(void)
{
	unsigned int invalid = 0;
	struct baset1_gmii gmii;
	struct t1000_frame frame;

	for (int round = 0; round < 3000; round++) {
		draw_spans(&gmii);
		encode_both_ways(&gmii, &frame);
		for (int flips = draw(0, 60); flips; flips--)
			baset1_bits_xor(frame.bytes, T1000_LEAD_BITS + draw(0, DATA_BITS - 1), 1);
		invalid += decode_both_ways(&frame);
	}
	require(invalid > 1000, "only %u invalid blocks were tried", invalid);
}

static void random_bits(void)
{
	struct t1000_frame frame;

	for (int round = 0; round < 3000; round++) {
		draw_bytes(&frame, sizeof(frame));
		decode_both_ways(&frame);
	}
}

int main(void)
{
	properties_begin();
	check("every pattern of control characters", every_pattern);
	check("blocks of data and idles, with bits flipped", flipped_bits);
	check("random bits decode alike", random_bits);
	return properties_end();
}
