// SPDX-License-Identifier: GPL-2.0
/* Reads Tektronix's .isf, which is the answer to the queries WFMPre? and CURVe? of the programmer
 * manuals. A preamble of settings such as "XINCR 4.0E-10;" is followed by ":CURVE #", a digit, that
 * many digits of a length, and that many bytes of samples. Further preambles and curves may follow,
 * for other channels or for the envelope of the same one.
 */
#include <ctype.h>
#include <strings.h>

#include "binary.h"
#include "text.h"

#define MAX_PREAMBLE	4096
#define MAX_PADDING	512

/* @text has a NUL after each setting. @start and @bytes say where the curve is. */
struct preamble {
	const struct input *input;
	char text[MAX_PREAMBLE];
	size_t len;
	u64 start;
	u64 bytes;
};

bool tektronix_isf_detect(const struct input *input)
{
	return kind_starts_with(input, ":WFMP") || kind_starts_with(input, ":WFMO");
}

/* Returns the value of the last setting whose name starts with @key, or "". A name may be short or
 * long, and may have a path such as ":WFMPRE:" before it.
 */
static const char *find(const struct preamble *preamble, const char *key)
{
	const char *value = "";

	for (const char *at = preamble->text; at < preamble->text + preamble->len;
	     at += strlen(at) + 1) {
		const char *end = at + strcspn(at, " "), *colon = memrchr(at, ':', end - at);

		if (!strncasecmp(colon ? colon + 1 : at, key, strlen(key)))
			value = end + strspn(end, " \"");
	}
	return value;
}

static bool says(const struct preamble *preamble, const char *key, const char *word)
{
	return !strncasecmp(find(preamble, key), word, strlen(word));
}

static double find_number(const struct preamble *preamble, const char *key)
{
	const char *value = find(preamble, key);
	struct number number;

	if (!number_parse((struct span){ value, value + strlen(value) }, &number))
		return NAN;
	return number.value;
}

static double need_number(const struct preamble *preamble, const char *key)
{
	double number = find_number(preamble, key);

	if (!isfinite(number))
		die(preamble->input->name, "its header is damaged: it has no number for %s", key);
	return number;
}

static char read_char(struct input *input, u64 start)
{
	char c;

	if (!input_read(input, &c, 1))
		binary_die_in_header(input, start);
	return c;
}

/* The count of digits is in hexadecimal, for curves of 1 GB and more. */
static u64 read_length(struct input *input, u64 start)
{
	char count[2] = { read_char(input, start) }, digits[16] = "";
	size_t len = strtoul(count, NULL, 16);

	for (size_t i = 0; i < len; i++)
		digits[i] = read_char(input, start);
	if (!len || strspn(digits, "0123456789") != len)
		die(input->name, "its header is damaged: the curve has no length");
	return strtoull(digits, NULL, 10);
}

/* Reads from the input's position, which is in the preamble that starts at @start. */
static void read_preamble(struct preamble *preamble, struct input *input, u64 start)
{
	bool quoted = false;
	char c;

	*preamble = (struct preamble){ .input = input };
	while ((c = read_char(input, start)) != '#' || quoted) {
		quoted ^= c == '"';
		preamble->text[preamble->len++] = !quoted && strchr(";\r\n", c) ? '\0' : c;
		if (preamble->len < MAX_PREAMBLE)
			continue;
		if (says(preamble, "ENC", "ASC"))
			die(input->name,
			    "its curve is text; send it with DATA:ENCDG RIBINARY, or save the record as CSV");
		die(input->name, "its header is damaged: no curve follows the settings");
	}
	preamble->bytes = read_length(input, start);
	preamble->start = input->position;
}

static enum sample_type find_type(const struct preamble *preamble)
{
	static const struct {
		const char *format;
		enum sample_type type;
	} types[] = {
		{ "RI", SAMPLE_S8 }, { "RI", SAMPLE_S16 }, { "RI", SAMPLE_S32 },
		{ "RP", SAMPLE_U8 }, { "RP", SAMPLE_U16 }, { "RP", SAMPLE_U32 },
		{ "FP", SAMPLE_F32 },
	};
	double width = need_number(preamble, "BYT_N");

	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (says(preamble, "BN_F", types[i].format) && sample_width(types[i].type) == width)
			return types[i].type;
	die(preamble->input->name,
	    "its header is damaged: BN_FMT and BYT_NR give no known type of sample");
}

static void add_curve(struct binary *file, const struct preamble *preamble)
{
	struct waveform waveform = {
		.start = preamble->start,
		.type = find_type(preamble),
		.big_endian = !says(preamble, "BYT_O", "LSB"),
		.gain = need_number(preamble, "YMU"),
		.rate = rate_from_interval(find_number(preamble, "XIN"), RATE_EPSILON),
	};
	unsigned int width = sample_width(waveform.type);
	double points = need_number(preamble, "NR_P");
	const char *name = find(preamble, "WFI");

	if (points * width != preamble->bytes)
		die(file->input->name,
		    "its header is damaged: it states %.15g samples of %u byte%s, and a curve of %llu bytes",
		    points, width, plural(width), preamble->bytes);
	waveform.count = preamble->bytes / width;
	waveform.offset = need_number(preamble, "YZE") -
			  need_number(preamble, "YOF") * waveform.gain;
	binary_add(file, &waveform, name, strcspn(name, ",\""));
}

/* Moves into the preamble after this one's curve, if there is one. A little padding may end the
 * file, but more is samples that the preamble does not count.
 */
static bool find_next(struct input *input, const struct preamble *preamble)
{
	u64 position = preamble->start + preamble->bytes;
	char c;

	if (input->size && position > input->size)
		die(input->name, "the file is cut short: it holds %llu of a curve's %llu bytes",
		    input->size - preamble->start, preamble->bytes);
	do {
		if (!input_read_at(input, position++, &c, 1))
			return false;
	} while (isspace((u8)c) || c == ';');
	if (c != ':' && input->size > position + MAX_PADDING)
		binary_die_long(input, preamble->start + preamble->bytes);
	return c == ':';
}

/* A pipe cannot go back, so it gives only its first curve of samples. */
void tektronix_isf_open(struct record *record, const char *channel, const char *other)
{
	struct binary *file = binary_new(record, "Tektronix .isf");
	const char *cause = HOLDS_NO_ANALOGUE;
	struct input *input = file->input;
	struct preamble preamble;
	u64 start = 0;

	for (;; start = input->position - 1) {
		read_preamble(&preamble, input, start);
		if (says(&preamble, "PT_F", "ENV"))
			cause = HOLDS_PEAKS;
		else if (says(&preamble, "XUN", "Hz"))
			cause = HOLDS_SPECTRUM;
		else
			add_curve(file, &preamble);
		if ((file->channels.count && !input->size) || !find_next(input, &preamble))
			break;
	}
	if (!file->channels.count)
		die(input->name, "%s", cause);
	binary_start(record, channel, other);
}
