// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's Reed-Solomon codes against the draft, known answers and libfec. */
#include <fec.h>
#include <limits.h>
#include <stdio.h>

#include "line/multigbase-a/fec.h"
#include "line/multigbase-a/pam.h"
#include "../property.h"

#define LONGEST		130
#define KNOWN_WORDS	16

static void *libfec[MGA_PATHS], *full_code;

static unsigned int rounds(unsigned int usual)
{
	return getenv("BASET1_STRESS") ? 100 * usual : usual;
}

static bool same(const struct mga_path *path, const struct mga_superframe *a,
		 const struct mga_superframe *b)
{
	return !memcmp(a->octets, b->octets, mga_superframe_octets(path));
}

static void interleave(const struct mga_path *path, const u8 *word, unsigned int frame,
		       struct mga_superframe *superframe)
{
	for (unsigned int i = 0; i < path->length; i++)
		superframe->octets[i * path->depth + frame] = word[i];
}

static void draw_word(const struct mga_path *path, u8 *word)
{
	draw_bytes(word, path->length);
	encode_rs_char(libfec[path - baset1_mga_path_table], word,
		       word + path->length - MGA_PARITY_OCTETS);
}

static void draw_codewords(const struct mga_path *path, struct mga_superframe *superframe)
{
	u8 word[LONGEST];

	draw_bytes(superframe, sizeof(*superframe));
	for (unsigned int frame = 0; frame < path->depth; frame++) {
		draw_word(path, word);
		interleave(path, word, frame, superframe);
	}
}

static void generator(void)
{
	static const u16 table_202_4[] = { 38, 227, 32, 218, 1, 63, 1 };

	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++)
		require(!memcmp(baset1_mga_fec_code(path)->generator, table_202_4,
				sizeof(table_202_4)),
			"%u Mb/s", path->speed);
}

/* The encoder makes @good from its message, whatever follows that; the decoder passes it. */
static void require_codewords(const struct baset1_impl *impl, const struct mga_path *path,
			      const struct mga_superframe *good)
{
	struct mga_superframe ours;
	struct mga_corrections corrected;

	draw_bytes(&ours, sizeof(ours));
	memcpy(ours.octets, good->octets, mga_message_octets(path));
	baset1_mga_fec_encode(impl, path, &ours);
	require(same(path, &ours, good), "%u Mb/s", path->speed);
	require(baset1_mga_fec_decode(impl, path, &ours, &corrected) && !corrected.frames &&
		same(path, &ours, good), "%u Mb/s", path->speed);
}

static void encoding(const struct baset1_impl *impl)
{
	struct mga_superframe good;

	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		for (unsigned int round = rounds(300); round; round--) {
			draw_codewords(path, &good);
			require_codewords(impl, path, &good);
		}
	}
}

static FILE *open_known(unsigned int length)
{
	const char *extra = getenv("BASET1_EXTRA");
	char name[PATH_MAX];

	if (!extra)
		return NULL;
	snprintf(name, sizeof(name), "%s/vectors/reed-solomon/rs%u_%u.hex", extra, length,
		 length - MGA_PARITY_OCTETS);
	return fopen(name, "r");
}

static bool read_known(unsigned int length, u8 (*words)[LONGEST])
{
	FILE *file = open_known(length);
	unsigned int count = 0;

	if (!file)
		return false;
	while (count < KNOWN_WORDS * length &&
	       fscanf(file, "%hhx", &words[count / length][count % length]) == 1)
		count++;
	fclose(file);
	return count == KNOWN_WORDS * length;
}

/* Each word takes each place in a superframe. */
static void known_answers(const struct baset1_impl *impl)
{
	u8 words[KNOWN_WORDS][LONGEST];
	struct mga_superframe good;

	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		require(read_known(path->length, words), "the words of %u octets", path->length);
		for (unsigned int first = 0; first < KNOWN_WORDS; first++) {
			for (unsigned int frame = 0; frame < path->depth; frame++)
				interleave(path, words[(first + frame) % KNOWN_WORDS], frame,
					   &good);
			require_codewords(impl, path, &good);
		}
	}
}

/* @copy equals @good, and does so again afterwards. */
static void require_corrected(const struct baset1_impl *impl, const struct mga_path *path,
			      const struct mga_superframe *good, struct mga_superframe *copy,
			      const u32 *places, const u8 *values, unsigned int count)
{
	unsigned int bits = 0, frames = 0;
	struct mga_corrections corrected;

	for (unsigned int i = 0; i < count; i++) {
		copy->octets[places[i]] ^= values[i];
		bits += hweight16(values[i]);
		frames |= BIT(places[i] % path->depth);
	}
	require(baset1_mga_fec_decode(impl, path, copy, &corrected) && same(path, copy, good) &&
		corrected.symbols == count && corrected.bits == bits &&
		corrected.frames == hweight16(frames),
		"%u Mb/s, %u errors from octet %u", path->speed, count, places[0]);
}

static void single_errors(const struct baset1_impl *impl)
{
	struct mga_superframe good, copy;

	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		draw_codewords(path, &good);
		copy = good;
		for (u32 place = 0; place < mga_superframe_octets(path); place++)
			for (u8 value = 1; value; value++)
				require_corrected(impl, path, &good, &copy, &place, &value, 1);
	}
}

/* Implementations share the decoder, so one tries all the places. */
static void every_pair_and_triple(enum mga_path_id id)
{
	const struct baset1_impl *impl = baset1_impl_find(NULL);
	const struct mga_path *path = &baset1_mga_path_table[id];
	struct mga_superframe good, copy;
	u32 at[3];

	draw_codewords(path, &good);
	copy = good;
	for (at[0] = 0; at[0] < path->length; at[0]++) {
		for (at[1] = 0; at[1] < at[0]; at[1]++) {
			for (at[2] = 0; at[2] <= at[1]; at[2]++) {
				u8 values[] = { draw(1, 255), draw(1, 255), draw(1, 255) };

				require_corrected(impl, path, &good, &copy, at, values,
						  at[2] == at[1] ? 2 : 3);
			}
		}
	}
}

static void pairs_and_triples(void)
{
	every_pair_and_triple(MGA_2G5);
	every_pair_and_triple(MGA_SLOW);
}

/* Some error values make a syndrome zero, which has no logarithm. */
static void every_value(void)
{
	const struct baset1_impl *impl = baset1_impl_find(NULL);
	const struct mga_path *path = &baset1_mga_path_table[MGA_SLOW];
	struct mga_superframe good, copy;

	draw_codewords(path, &good);
	copy = good;
	for (unsigned int round = rounds(1); round; round--) {
		u32 at[] = { draw(0, 42), draw(43, 85), draw(86, 129) };
		u8 values[] = { 0, 0, draw(1, 255) };

		for (values[0] = 1; values[0]; values[0]++)
			for (values[1] = 1; values[1]; values[1]++)
				for (unsigned int count = 2; count <= 3; count++)
					require_corrected(impl, path, &good, &copy, at, values,
							  count);
	}
}

static void bursts(const struct baset1_impl *impl)
{
	struct mga_superframe good, copy;
	u32 places[3 * MGA_MAX_DEPTH];
	u8 values[3 * MGA_MAX_DEPTH];

	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		unsigned int count = 3 * path->depth;

		draw_codewords(path, &good);
		copy = good;
		for (u32 first = 0; first + count <= mga_superframe_octets(path); first++) {
			for (unsigned int i = 0; i < count; i++) {
				places[i] = first + i;
				values[i] = draw(1, 255);
			}
			require_corrected(impl, path, &good, &copy, places, values, count);
		}
	}
}

static void damage(const struct mga_path *path, u8 *word, unsigned int errors)
{
	bool hit[LONGEST] = {};

	while (errors) {
		u32 place = draw(0, path->length - 1);

		if (hit[place])
			continue;
		hit[place] = true;
		word[place] ^= draw(1, 255);
		errors--;
	}
}

/* libfec's verdict on the full code, where it cannot pass over an error in the padding. It
 * now and then leaves a word that is no codeword.
 */
static int libfec_decode(const struct mga_path *path, u8 *word)
{
	unsigned int padding = 255 - path->length;
	u8 padded[255] = {}, parity[MGA_PARITY_OCTETS];
	int count;

	memcpy(padded + padding, word, path->length);
	count = decode_rs_char(full_code, padded, NULL, 0);
	encode_rs_char(full_code, padded, parity);
	if (count < 0 || count > 3 || memchr_inv(padded, 0, padding) ||
	    memcmp(parity, padded + 255 - MGA_PARITY_OCTETS, MGA_PARITY_OCTETS))
		return -1;
	memcpy(word, padded + padding, path->length);
	return count;
}

static void add_errors(const struct mga_path *path, u8 *word)
{
	damage(path, word, draw(0, 8));
}

/* Add the syndromes of up to three errors, which may lie in the padding, and then perhaps
 * change one syndrome. Random errors seldom come so near to a word that can be corrected.
 */
static void add_near_miss(const struct mga_path *path, u8 *word)
{
	const struct baset1_rs *rs = baset1_mga_fec_code(path);
	u8 errors[255] = {}, parity[MGA_PARITY_OCTETS], factors[MGA_PARITY_OCTETS] = {};
	unsigned int changed = draw(0, MGA_PARITY_OCTETS - 1);

	for (unsigned int count = draw(0, 3); count; count--)
		errors[draw(0, 254)] = draw(1, 255);
	encode_rs_char(full_code, errors, parity);

	/* The generator without one root's factor is zero at the other roots. */
	factors[0] = draw(0, 1) * draw(1, 255);
	for (unsigned int root = 0; root < MGA_PARITY_OCTETS; root++)
		for (unsigned int i = MGA_PARITY_OCTETS - 1; root != changed && i; i--)
			factors[i] ^= rs->exp[rs->log[factors[i - 1]] + root];

	word += path->length - MGA_PARITY_OCTETS;
	for (unsigned int i = 0; i < MGA_PARITY_OCTETS; i++)
		word[i] ^= parity[i] ^ errors[255 - MGA_PARITY_OCTETS + i] ^ factors[i];
}

static void decode_alike(const struct baset1_impl *impl, const struct mga_path *path,
			 void (*spoil)(const struct mga_path *path, u8 *word))
{
	struct mga_superframe ours, theirs;
	struct mga_corrections corrected, want = {};
	u8 word[LONGEST];

	for (unsigned int frame = 0; frame < path->depth; frame++) {
		int count;

		draw_word(path, word);
		spoil(path, word);
		interleave(path, word, frame, &ours);
		count = libfec_decode(path, word);
		interleave(path, word, frame, &theirs);
		want.bad |= (count < 0) << frame;
		want.symbols += max(count, 0);
	}
	require(baset1_mga_fec_decode(impl, path, &ours, &corrected) == !want.bad &&
		corrected.bad == want.bad && corrected.symbols == want.symbols &&
		same(path, &ours, &theirs), "%u Mb/s", path->speed);
}

static void decoding(const struct baset1_impl *impl)
{
	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++)
		for (unsigned int round = rounds(1000); round; round--)
			decode_alike(impl, path, add_errors);
}

static void near_misses(void)
{
	for (unsigned int round = rounds(50000); round; round--)
		decode_alike(baset1_impl_find(NULL), &baset1_mga_path_table[round % MGA_PATHS],
			     add_near_miss);
}

/* Such a word is one error from a codeword of the full code, but that error has no place. */
static void error_in_padding(const struct baset1_impl *impl)
{
	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		unsigned int padding = 255 - path->length;

		for (unsigned int place = 0; place < padding; place++) {
			struct mga_superframe superframe = {};
			struct mga_corrections corrected;
			u8 word[255] = {};

			word[place] = draw(1, 255);
			encode_rs_char(full_code, word, word + 255 - MGA_PARITY_OCTETS);
			interleave(path, word + padding, 0, &superframe);
			require(!baset1_mga_fec_decode(impl, path, &superframe, &corrected) &&
				corrected.bad == BIT(0), "%u Mb/s, place %u", path->speed, place);
		}
	}
}

/* Returns whether the decoder found another codeword. */
static bool miscorrects(const struct baset1_impl *impl, const struct mga_path *path,
			unsigned int errors)
{
	struct mga_superframe word = {};
	struct mga_corrections corrected;

	damage(path, word.octets, errors);
	if (!baset1_mga_fec_decode(impl, path, &word, &corrected))
		return false;
	require(corrected.frames, "%u errors pass for none", errors);
	return true;
}

/* The codewords are 7 symbols apart. Of all words, the share within 3 symbols of one
 * is about C(n, 3) * 255^3 / 2^48: 2.0% and 2.1%.
 */
static void too_many_errors(void)
{
	static const unsigned int counts[] = { 4, 5, 6, 32 };
	const struct baset1_impl *impl = baset1_impl_find(NULL);
	unsigned int total = rounds(10000);

	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		for (size_t i = 0; path->depth == 1 && i < ARRAY_SIZE(counts); i++) {
			unsigned int wrong = 0;

			for (unsigned int round = 0; round < total; round++)
				wrong += miscorrects(impl, path, counts[i]);
			printf("# %u octets, %u errors: %.2f%% of %u miscorrected\n", path->length,
			       counts[i], 100.0 * wrong / total, total);
			require(wrong > total / 100 && wrong < 3 * total / 100, "%u", wrong);
		}
	}
}

int main(void)
{
	static const char known[] = "the reference's codewords, at every depth";
	FILE *file = open_known(LONGEST);

	properties_begin();
	full_code = init_rs_char(8, 0x11d, 0, 1, MGA_PARITY_OCTETS, 0);
	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++)
		libfec[path - baset1_mga_path_table] =
			init_rs_char(8, 0x11d, 0, 1, MGA_PARITY_OCTETS, 255 - path->length);

	check("the generator is that of Table 202-4", generator);
	if (file && !fclose(file))
		check_each_impl(known, known_answers);
	else
		skip(known, "needs EXTRA=DIR with DIR/vectors");
	check_each_impl("libfec encodes alike, at every depth", encoding);
	check_each_impl("libfec decodes 0 to 8 errors alike, at every depth", decoding);
	check("and words that are one syndrome from being correctable", near_misses);
	check_each_impl("every single error is corrected", single_errors);
	check("errors in every two and every three places are corrected", pairs_and_triples);
	check("so is every pair of values, with and without a third error", every_value);
	check_each_impl("a burst of 3 x L octets is corrected anywhere", bursts);
	check_each_impl("no error is found in the padding", error_in_padding);
	check("more errors never pass for none, and 2% are miscorrected", too_many_errors);
	return properties_end();
}
