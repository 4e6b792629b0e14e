// SPDX-License-Identifier: GPL-2.0
/* The kinds of file that users give to t1tool, by design or by mistake. */
#include <strings.h>

#include "kind.h"

#define PCAP		"a pcap capture, which 't1tool encode' reads"
#define UNPACK		"; unpack it first"
#define EXPORT		"; save the record as CSV"
#define RIGOL		"a Rigol .wfm file; save the memory, not the screen, as .bin or CSV"
#define YOKOGAWA	"; save the waveform with the data type ASCII, which is CSV"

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
	{ "\x89HDF", "an HDF5 file, such as Keysight's .h5; save the record as .bin or CSV" },
	{ "\x89PNG", "a PNG picture" EXPORT },
	{ "MATLAB ", "a MATLAB file" EXPORT },
	{ "\x93NUMPY", "a NumPy array; write it with astype('<f4').tofile()" },
	{ "\x01\xff\xff\xff\xa5\xa5\x38", RIGOL },
	{ "\x01\xff\xff\xff\xa6\xa5\x38", RIGOL },
	{ "\xa5\xa5\xa4\x01", RIGOL },
	{ ":LLWFM", "a Tektronix .wfm file of the TDS series; save the record as .isf or CSV" },
	{ "LLWFM", "a Tektronix .wfm file of the TDS series; save the record as .isf or CSV" },
	{ "//YOKOGAWA", "the header of a Yokogawa .wvf file" YOKOGAWA },
	{ "TDSm", "a LabVIEW .tdms file" EXPORT },
	{ "MDF     ", "an MDF file" EXPORT },
};

/* Formats that are told by their names, since their first bytes are not documented. */
static const struct {
	const char *extension;
	const char *kind;
} foreign_names[] = {
	{ "wdf", "a Yokogawa .wdf file" YOKOGAWA },
	{ "wvf", "a Yokogawa .wvf file" YOKOGAWA },
	{ "psdata", "a PicoScope .psdata file; open it in PicoScope, and save it as CSV" },
	{ "mat", "a MATLAB file" EXPORT },
	{ "trf", "a Rohde & Schwarz .trf file" EXPORT },
	{ "tss", "a Tektronix session; save the waveform as .wfm" },
	{ "osc", "a Keysight composite file; save the waveform as .bin" },
};

bool kind_starts_with(const struct input *input, const char *magic)
{
	return input->head_len >= strlen(magic) && !memcmp(input->head, magic, strlen(magic));
}

/* These magic numbers of Rigol's have NULs. That of the DHO series is too common to count alone. */
static bool is_rigol_wfm(const struct input *input)
{
	u32 magic = get_unaligned_le32(input->head);

	return magic == 0x38a5a5 || magic == 0xa5a5 || magic == 0xa5a1 ||
	       (magic == 2 && kind_is_named(input->name, "wfm"));
}

/* Whether four channels' flags, and then a channel's volts per division with the index of its
 * prefix, are at @bytes.
 */
static bool has_siglent_channels(const u8 *bytes)
{
	u64 exponent = get_unaligned_le64(bytes + 16) >> 52;
	u32 flags = 0;

	for (size_t i = 0; i < 4; i++)
		flags |= get_unaligned_le32(bytes + i * sizeof(u32));
	return flags == 1 && exponent > 1023 - 32 && exponent < 1023 + 32 &&
	       get_unaligned_le32(bytes + 24) <= 16;
}

/* Siglent's .bin has no magic number. Its versions have up to two words before the channels, and
 * the latest has the model's name.
 */
static bool is_siglent(const struct input *input)
{
	const u8 *head = input->head;
	u32 version = get_unaligned_le32(head);

	return version <= 6 && (has_siglent_channels(head) || has_siglent_channels(head + 4) ||
				has_siglent_channels(head + 8) || !memcmp(head + 8, "SDS", 3));
}

const char *kind_foreign(const struct input *input)
{
	for (size_t i = 0; i < ARRAY_SIZE(foreign_kinds); i++)
		if (kind_starts_with(input, foreign_kinds[i].magic))
			return foreign_kinds[i].kind;
	for (size_t i = 0; i < ARRAY_SIZE(foreign_names); i++)
		if (kind_is_named(input->name, foreign_names[i].extension))
			return foreign_names[i].kind;
	if (is_rigol_wfm(input))
		return RIGOL;
	return is_siglent(input) ? "a Siglent .bin file" EXPORT : NULL;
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
	       kind_is_named(path, "tsv") || kind_is_named(path, "trc") ||
	       kind_is_named(path, "wfm") || kind_is_named(path, "isf");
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
