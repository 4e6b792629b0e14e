// SPDX-License-Identifier: GPL-2.0
/* The kinds of file that users give to t1tool, by design or by mistake. */
#include <strings.h>

#include "kind.h"

#define PCAP		"a pcap capture, which 't1tool encode' reads"
#define UNPACK		"; unpack it first"
#define EXPORT		"; save the record as CSV"

static const struct {
	const char *magic;
	const char *kind;
} foreign_kinds[] = {
	{ "\xd4\xc3\xb2\xa1", PCAP },
	{ "\xa1\xb2\xc3\xd4", PCAP },
	{ "\x4d\x3c\xb2\xa1", PCAP },
	{ "\xa1\xb2\x3c\x4d", PCAP },
	{ "\n\r\r\n", "a pcapng capture, which 't1tool encode' reads" },
	{ "\x1f\x8b\x08", "compressed with gzip" UNPACK },
	{ "\xfd\x37zXZ", "compressed with xz" UNPACK },
	{ "\x28\xb5\x2f\xfd", "compressed with zstd" UNPACK },
	{ "BZh91AY", "compressed with bzip2" UNPACK },
	{ "7z\xbc\xaf", "a 7-Zip archive" UNPACK },
	{ "PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV" },
	{ "\xd0\xcf\x11\xe0", "an Excel workbook" EXPORT },
	{ "\x89HDF", "an HDF5 file" EXPORT },
	{ "\x89PNG", "a PNG picture" EXPORT },
	{ "MATLAB ", "a MATLAB file" EXPORT },
	{ "\x93NUMPY", "a NumPy array; write it with astype('<f4').tofile()" },
	{ "\x0f\x0f:WFM#", "a Tektronix .wfm file" EXPORT },
	{ "\xf0\xf0:WFM#", "a Tektronix .wfm file" EXPORT },
	{ ":WFMP", "a Tektronix .isf file" EXPORT },
	{ "\x01\xff\xff\xff\xa5\xa5\x38", "a Rigol .wfm file" EXPORT },
	{ "\x01\xff\xff\xff\xa6\xa5\x38", "a Rigol .wfm file" EXPORT },
	{ "RG01", "a Rigol .bin file" EXPORT },
	{ "RG03", "a Rigol .bin file" EXPORT },
};

bool kind_starts_with(const struct input *input, const char *magic)
{
	return input->head_len >= strlen(magic) && !memcmp(input->head, magic, strlen(magic));
}

/* Rohde & Schwarz's file of samples has no magic number, only a code for the samples' type and
 * their count. Channels are interleaved, and another file says how many there are.
 */
static bool is_rohde_schwarz(const struct input *input)
{
	enum { INT8 = 0, INT16 = 1, FLOAT = 4, TIMES_AND_FLOATS = 6 };
	const u64 header = 2 * sizeof(u32), widest_row = 64;
	const char *suffix = strcasestr(input->name, ".wfm.bin");
	u32 type, count;

	if (input->head_len <= header || kind_may_be_symbols(input))
		return false;
	type = get_unaligned_le32(input->head);
	count = get_unaligned_le32(input->head + sizeof(u32));
	if (!count || type > TIMES_AND_FLOATS)
		return false;
	if (type == FLOAT || type == TIMES_AND_FLOATS || (suffix && !suffix[strlen(".wfm.bin")]))
		return true;
	return (type == INT8 || type == INT16) && input->size > header &&
	       !((input->size - header) % count) && (input->size - header) / count <= widest_row;
}

const char *kind_foreign(const struct input *input)
{
	for (size_t i = 0; i < ARRAY_SIZE(foreign_kinds); i++)
		if (kind_starts_with(input, foreign_kinds[i].magic))
			return foreign_kinds[i].kind;
	return is_rohde_schwarz(input) ? "a Rohde & Schwarz .Wfm.bin file" EXPORT : NULL;
}

/* Text has no control characters, and is mostly ASCII. */
static bool is_text(const struct input *input, enum encoding encoding)
{
	size_t width = encoding == ENCODING_BYTES ? 1 : 2, count = input->head_len / width;
	bool big = encoding == ENCODING_UTF16_BE;
	size_t ascii = 0;

	for (size_t i = 0; i < count; i++) {
		const u8 *bytes = input->head + i * width;
		unsigned int code = width == 1 ? bytes[0] : bytes[big] | bytes[!big] << 8;

		if (code < '\t' || (code > '\r' && code < ' ') || code == 0x7f)
			return false;
		ascii += code < 0x80;
	}
	return ascii > count / 2;
}

enum encoding kind_encoding(const struct input *input)
{
	if (kind_starts_with(input, "\xef\xbb\xbf") || is_text(input, ENCODING_BYTES))
		return ENCODING_BYTES;
	if (kind_starts_with(input, "\xff\xfe") || is_text(input, ENCODING_UTF16_LE))
		return ENCODING_UTF16_LE;
	if (is_text(input, ENCODING_UTF16_BE))
		return ENCODING_UTF16_BE;
	return ENCODING_NONE;
}

bool kind_may_be_symbols(const struct input *input)
{
	for (size_t i = 0; i < input->head_len; i++)
		if ((u8)(input->head[i] + 1) > 2 && input->head[i] != 3 && input->head[i] != (u8)-3)
			return false;
	return input->head_len;
}

bool kind_is_named(const char *path, const char *extension)
{
	const char *dot = strrchr(path, '.');

	return dot && !strcasecmp(dot + 1, extension);
}

bool kind_names_record(const char *path)
{
	return kind_is_named(path, "f32") || kind_is_named(path, "csv") ||
	       kind_is_named(path, "tsv") || kind_is_named(path, "trc");
}

bool kind_names_other(const char *path, const char *extension)
{
	static const char *const formats[] = {
		"7z", "asc", "blf", "bmp", "bz2", "csv", "eps", "f32", "f64", "gif", "gz", "h5",
		"hdf5", "htm", "html", "i8", "isf", "jpeg", "jpg", "json", "lz4", "mat", "md",
		"mf4", "npy", "npz", "pcap", "pcapng", "pdf", "png", "ps", "svg", "svgz", "tar",
		"tgz", "tif", "tiff", "trc", "tsv", "txt", "vcd", "wav", "webp", "wfm", "xls",
		"xlsx", "xml", "xz", "yaml", "zip", "zst",
	};

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (kind_is_named(path, formats[i]))
			return strcmp(formats[i], extension);
	return false;
}
