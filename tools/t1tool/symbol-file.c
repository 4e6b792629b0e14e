// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "message.h"
#include "symbol-file.h"

#define SNIFF_BYTES	512
/* A fixed length lets the compiler use vectors. */
#define BATCH		128

static const struct {
	const char *magic;
	const char *kind;
} known_kinds[] = {
	{ "\xd4\xc3\xb2\xa1", "a pcap capture, which 't1tool encode' reads" },
	{ "\xa1\xb2\xc3\xd4", "a pcap capture, which 't1tool encode' reads" },
	{ "\x4d\x3c\xb2\xa1", "a pcap capture, which 't1tool encode' reads" },
	{ "\xa1\xb2\x3c\x4d", "a pcap capture, which 't1tool encode' reads" },
	{ "\n\r\r\n", "a pcapng capture, which 't1tool encode' reads" },
	{ "\x1f\x8b\x08", "compressed with gzip" },
	{ "\xfd\x37zXZ", "compressed with xz" },
	{ "\x28\xb5\x2f\xfd", "compressed with zstd" },
	{ "PK\x03\x04", "a zip archive" },
	{ "\xff\xfe", "UTF-16 text" },
	{ "\xef\xbb\xbf", "text" },
};

static bool is_text(const u8 *bytes, size_t size)
{
	size_t printable = 0;

	for (size_t i = 0; i < size; i++) {
		if (iscntrl(bytes[i]) && !isspace(bytes[i]))
			return false;
		printable += bytes[i] < 0x80;
	}
	return printable > size / 2;
}

static void refuse_other_kinds(const struct symbol_file *file, const u8 *bytes, size_t size)
{
	const char *kind = is_text(bytes, size) ? "text" : NULL;

	for (size_t i = 0; i < ARRAY_SIZE(known_kinds); i++) {
		size_t len = strlen(known_kinds[i].magic);

		if (size >= len && !memcmp(bytes, known_kinds[i].magic, len))
			kind = known_kinds[i].kind;
	}
	if (kind)
		die(file->input->name, "not a symbol file: it is %s", kind);
}

static bool is_stray(s8 byte)
{
	return (u8)(byte + 1) > 2;
}

static bool batch_has_strays(const s8 *bytes)
{
	u8 any = 0;

	for (size_t i = 0; i < BATCH; i++)
		any |= is_stray(bytes[i]);
	return any;
}

static void take_signs(struct symbol_file *file, s8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		file->stray_bytes += is_stray(bytes[i]);
		bytes[i] = (bytes[i] > 0) - (bytes[i] < 0);
	}
}

/* A pipe may bring the first bytes a few at a time. */
static size_t read_head(struct symbol_file *file, s8 *bytes, size_t size)
{
	size_t count = 0, more;

	do {
		more = input_read(file->input, bytes + count, size - count);
		count += more;
	} while (more && count < SNIFF_BYTES);
	refuse_other_kinds(file, (const u8 *)bytes, min_t(size_t, count, SNIFF_BYTES));
	return count;
}

static size_t read_symbols(struct symbol_source *source, s8 *levels, size_t size)
{
	struct symbol_file *file = container_of(source, struct symbol_file, source);
	size_t count, done;

	count = file->bytes ? input_read(file->input, levels, size) : read_head(file, levels, size);
	for (done = 0; done + BATCH <= count; done += BATCH)
		if (batch_has_strays(levels + done))
			take_signs(file, levels + done, BATCH);
	take_signs(file, levels + done, count - done);
	file->bytes += count;
	return count;
}

void symbol_file_open(struct symbol_file *file, const struct input *input)
{
	*file = (struct symbol_file){ .source.read = read_symbols, .input = input };
}

/* For a file that gave no signal: end the program if its bytes are to blame. */
void symbol_file_check(const struct symbol_file *file)
{
	if (!file->bytes && input_interrupted())
		die(file->input->name, "interrupted before any symbol came");
	if (!file->bytes)
		die(file->input->name, "the file is empty");
	if (file->stray_bytes > file->bytes / 16)
		die(file->input->name,
		    "not a symbol file: %llu of its %llu bytes are other than -1, 0 and +1",
		    file->stray_bytes, file->bytes);
}
