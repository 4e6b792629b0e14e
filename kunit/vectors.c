// SPDX-License-Identifier: GPL-2.0
#include "vectors.h"

#define PCAP_FILE_HEADER	24
#define PCAP_RECORD_HEADER	16
#define PCAP_RECORD_LENGTH	8

const struct t1_vector *t1_vector(struct kunit *test, const char *format, ...)
{
	const struct t1_vector *vector = t1_vectors;
	va_list arguments;
	char name[32];

	va_start(arguments, format);
	vsnprintf(name, sizeof(name), format, arguments);
	va_end(arguments);

	while (vector->name && strcmp(vector->name, name))
		vector++;
	KUNIT_ASSERT_NOT_NULL_MSG(test, vector->name, "no vector is called %s", name);
	return vector;
}

/* A symbol file as one run, from line time 0. */
struct baset1_run t1_vector_run(struct kunit *test, const struct t1_vector *vector, bool reversed)
{
	u32 count = vector->end - vector->start;
	u8 *symbols = kunit_kzalloc(test, BASET1_PACKED_SIZE(count), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, symbols);
	baset1_symbols_pack(symbols, (const s8 *)vector->start, count);
	if (reversed)
		t1_symbols_negate(symbols, BASET1_PACKED_SIZE(count));
	return (struct baset1_run){
		.symbols = symbols,
		.count = count,
		.period = T1000_SYMBOL_TICKS,
		.alphabet = BASET1_PAM3,
	};
}

/* @run must equal a symbol file, from its symbol @first on. */
void t1_vector_expect(struct kunit *test, const struct t1_vector *vector, u32 first,
		      const struct baset1_run *run)
{
	KUNIT_ASSERT_GT(test, run->count, 0);
	KUNIT_ASSERT_LE(test, first + run->count, vector->end - vector->start);
	for (u32 n = 0; n < run->count; n++)
		KUNIT_ASSERT_EQ_MSG(test, baset1_run_symbol(run, n), (s8)vector->start[first + n],
				    "%s, symbol %u", vector->name, first + n);
}

void t1_vector_frames(struct kunit *test, struct t1_traffic *traffic)
{
	const struct t1_vector *pcap = t1_vector(test, "frames.pcap");

	for (const char *record = pcap->start + PCAP_FILE_HEADER; record < pcap->end;) {
		u32 len = get_unaligned_le32(record + PCAP_RECORD_LENGTH);

		t1_traffic_add(traffic, len)->data = (const u8 *)record + PCAP_RECORD_HEADER;
		record += PCAP_RECORD_HEADER + len;
	}
	KUNIT_ASSERT_EQ(test, traffic->count, 12);
}

/* A copy for strsep(), without the last newline. */
char *t1_vector_text(struct kunit *test, const char *name)
{
	const struct t1_vector *vector = t1_vector(test, "%s", name);
	size_t size = vector->end - vector->start + 1;
	char *text = kunit_kmalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	return strim(memcpy(text, vector->start, size));
}

/* Take one word, "NUMBER" or "NAME=NUMBER", off @line. */
u32 t1_take_number(struct kunit *test, char **line, unsigned int base)
{
	char *word = strsep(line, " "), *equals;
	u32 number;

	KUNIT_ASSERT_NOT_NULL(test, word);
	equals = strchr(word, '=');
	KUNIT_ASSERT_EQ_MSG(test, kstrtou32(equals ? equals + 1 : word, base, &number), 0,
			    "'%s' is no number", word);
	return number;
}
