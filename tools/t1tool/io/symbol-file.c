// SPDX-License-Identifier: GPL-2.0
#include "cli/message.h"
#include "kind.h"
#include "symbol-file.h"
#include "types/phy-type.h"

/* A fixed length lets the compiler use vectors. */
#define BATCH		128

static void refuse_other_kinds(struct input *input)
{
	const char *kind;

	input_peek(input);
	kind = kind_foreign(input);
	if (!kind && kind_encoding(input))
		kind = kind_encoding(input) == ENCODING_BYTES ? "text" : "UTF-16 text";
	if (kind)
		die(input->name, "not a symbol file: it is %s", kind);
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

static bool is_outer(s8 byte)
{
	return (byte == 3) | (byte == -3);
}

static bool take_pam4_batch(struct symbol_file *file, const s8 *bytes)
{
	u8 outer = 0, beyond = 0;

	for (size_t i = 0; i < BATCH; i++) {
		outer += is_outer(bytes[i]);
		beyond += is_stray(bytes[i]);
	}
	if (!file->takes_pam4 || outer != beyond)
		return false;
	file->outer_bytes += outer;
	return true;
}

static void take_signs(struct symbol_file *file, s8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (file->takes_pam4 && is_outer(bytes[i])) {
			file->outer_bytes++;
			continue;
		}
		file->stray_bytes += is_stray(bytes[i]);
		file->refused_bytes += is_outer(bytes[i]);
		bytes[i] = (bytes[i] > 0) - (bytes[i] < 0);
	}
}

static size_t read_symbols(struct symbol_source *source, s8 *levels, size_t size)
{
	struct symbol_file *file = container_of(source, struct symbol_file, source);
	size_t count, done;

	if (!file->bytes)
		refuse_other_kinds(file->input);
	count = input_read(file->input, levels, size);
	for (done = 0; done + BATCH <= count; done += BATCH)
		if (batch_has_strays(levels + done) && !take_pam4_batch(file, levels + done))
			take_signs(file, levels + done, BATCH);
	take_signs(file, levels + done, count - done);
	file->bytes += count;
	source->has_outer = file->outer_bytes;
	return count;
}

void symbol_file_open(struct symbol_file *file, struct input *input, bool takes_pam4)
{
	*file = (struct symbol_file){
		.source.read = read_symbols, .input = input, .takes_pam4 = takes_pam4
	};
}

/* For a file that gave no signal: end the program if its bytes are to blame. */
void symbol_file_check(const struct symbol_file *file)
{
	if (!file->bytes && input_interrupted())
		die(file->input->name, "interrupted before any symbol came");
	if (!file->bytes)
		die(file->input->name, "the file is empty");
	if (file->stray_bytes > file->bytes / 16 && file->stray_bytes == file->refused_bytes &&
	    phy_with_pam4())
		die(file->input->name, "it has the levels of PAM4, so it needs --phy %s",
		    phy_with_pam4()->name);
	if (file->stray_bytes > file->bytes / 16)
		die(file->input->name,
		    "not a symbol file: %llu of its %llu bytes are other than -1, 0 and +1",
		    file->stray_bytes + file->outer_bytes, file->bytes);
}
