// SPDX-License-Identifier: GPL-2.0
/* Reads the export of Rohde & Schwarz's RTO, RTE and RTP, in the layout that the maker's own
 * RTxReadBin reads. NAME.bin has the settings, as XML elements <Prop Name="..." Value="...">.
 * NAME.Wfm.bin has a code for the samples' type and their count, and then each acquisition: an
 * optional time stamp, and rows with an optional time and a sample of each channel. Settling
 * samples at both ends are not part of the record. All numbers are little-endian, whatever the
 * setting ByteOrder says.
 */
#include <expat.h>
#include <strings.h>
#include <unistd.h>

#include "binary.h"
#include "text.h"

#define SAMPLES_SUFFIX		".Wfm.bin"
#define SETTINGS_SUFFIX		".bin"
#define HEADER_SIZE		8
/* The settings include a screenshot, and take about 70 kB. */
#define MAX_SETTINGS_MIB	16
#define MAX_SOURCES		8
#define VALUE_SIZE		64

enum code {
	CODE_INT8 = 0,
	CODE_INT16 = 1,
	CODE_FLOAT = 4,
	CODE_DOUBLE = 5,
	CODE_TIMES_AND_FLOATS = 6,
};

/* The settings from EXPORT_STATE on are lists, with a value for each source. */
enum key {
	SOURCE_TYPE,
	TRACE_TYPE,
	SIGNAL_FORMAT,
	RESOLUTION,
	LENGTH,
	HARDWARE_LENGTH,
	LEADING,
	X_START,
	HARDWARE_X_START,
	ACQUISITIONS,
	TIMESTAMPS,
	LEVELS,
	DIVISIONS,
	MULTI_CHANNEL,
	SOURCE,
	SCALE,
	POSITION,
	OFFSET,
	EXPORT_STATE,
	MULTI_SOURCE,
	MULTI_SCALE,
	MULTI_POSITION,
	MULTI_OFFSET,
	KEYS
};

static const char *const key_names[KEYS] = {
	[SOURCE_TYPE]		= "SourceType",
	[TRACE_TYPE]		= "TraceType",
	[SIGNAL_FORMAT]		= "SignalFormat",
	[RESOLUTION]		= "SignalResolution",
	[LENGTH]		= "SignalRecordLength",
	[HARDWARE_LENGTH]	= "SignalHardwareRecordLength",
	[LEADING]		= "LeadingSettlingSamples",
	[X_START]		= "XStart",
	[HARDWARE_X_START]	= "HardwareXStart",
	[ACQUISITIONS]		= "NumberOfAcquisitions",
	[TIMESTAMPS]		= "TimestampState",
	[LEVELS]		= "NofQuantisationLevels",
	[DIVISIONS]		= "VerticalDivisionCount",
	[MULTI_CHANNEL]		= "MultiChannelExport",
	[SOURCE]		= "Source",
	[SCALE]			= "VerticalScale",
	[POSITION]		= "VerticalPosition",
	[OFFSET]		= "VerticalOffset",
	[EXPORT_STATE]		= "MultiChannelExportState",
	[MULTI_SOURCE]		= "MultiChannelSource",
	[MULTI_SCALE]		= "MultiChannelVerticalScale",
	[MULTI_POSITION]	= "MultiChannelVerticalPosition",
	[MULTI_OFFSET]		= "MultiChannelVerticalOffset",
};

/* A setting that the file lacks is empty. One that is no list has only the first value. */
struct settings {
	struct input *input;
	char values[KEYS][MAX_SOURCES][VALUE_SIZE];
};

static bool ends_with(const char *path, const char *suffix)
{
	return strlen(path) >= strlen(suffix) &&
	       !strcasecmp(path + strlen(path) - strlen(suffix), suffix);
}

static bool holds_settings(const struct input *input)
{
	return memmem(input->head, min_t(size_t, input->head_len, 8), "<?xml", 5) &&
	       memmem(input->head, input->head_len, "<Database", 9);
}

/* The file of samples has no magic number. It is recognised under any name, so that its channels
 * are never read as one channel of raw floats.
 */
static bool holds_samples(const struct input *input)
{
	const u64 widest_row = 64;
	u32 code, count;

	if (ends_with(input->name, SAMPLES_SUFFIX))
		return true;
	if (input->head_len <= HEADER_SIZE || kind_may_be_symbols(input))
		return false;
	code = get_unaligned_le32(input->head);
	count = get_unaligned_le32(input->head + sizeof(u32));
	if (count && (code == CODE_FLOAT || code == CODE_TIMES_AND_FLOATS))
		return true;
	return count && code <= CODE_INT16 && input->size > HEADER_SIZE &&
	       !((input->size - HEADER_SIZE) % count) &&
	       (input->size - HEADER_SIZE) / count <= widest_row;
}

bool rohde_schwarz_detect(const struct input *input)
{
	return holds_settings(input) || holds_samples(input);
}

/* Opens the other file of the two. A copy by way of FAT may have changed the case of its name. */
static struct input *open_companion(struct record *record, bool has_settings)
{
	static const char *const wfm[] = { ".Wfm", ".wfm", ".WFM" };
	static const char *const bin[] = { ".bin", ".BIN", ".Bin" };
	const char *own = has_settings ? SETTINGS_SUFFIX : SAMPLES_SUFFIX;
	const char *what = has_settings ? "settings" : "samples";
	const char *name = record->input->name;
	int stem = strlen(name) - strlen(own);
	char path[PATH_MAX];

	if (!ends_with(name, own) || !record->input->size)
		die(name,
		    "it has the %s of a Rohde & Schwarz .Wfm.bin export, which cannot come through a pipe or under another name; keep NAME.bin beside NAME.Wfm.bin, and give either",
		    what);
	for (size_t i = 0; i < ARRAY_SIZE(wfm) * ARRAY_SIZE(bin); i++) {
		snprintf(path, sizeof(path), "%.*s%s%s", stem, name,
			 has_settings ? wfm[i / ARRAY_SIZE(bin)] : "", bin[i % ARRAY_SIZE(bin)]);
		if (!access(path, F_OK))
			return record_open_companion(record, path);
	}
	die(name,
	    "it has only the %s of a Rohde & Schwarz export; copy %.*s%s from the oscilloscope too",
	    what, stem, name, has_settings ? SAMPLES_SUFFIX : SETTINGS_SUFFIX);
}

static void keep_values(char (*values)[VALUE_SIZE], bool is_list, const char **attributes)
{
	for (; *attributes; attributes += 2) {
		const char *name = attributes[0];
		unsigned int index = 0;

		if (is_list && strlen(name) == 3 && !strncmp(name, "I_", 2))
			index = name[2] - '0';
		else if (is_list || strcmp(name, "Value"))
			continue;
		if (index < MAX_SOURCES)
			snprintf(values[index], VALUE_SIZE, "%s", attributes[1]);
	}
}

static void start_element(void *context, const char *element, const char **attributes)
{
	struct settings *settings = context;
	const char **name = attributes;

	while (*name && strcmp(*name, "Name"))
		name += 2;
	if (strcmp(element, "Prop") || !*name)
		return;
	for (enum key key = 0; key < KEYS; key++)
		if (!strcmp(name[1], key_names[key]))
			keep_values(settings->values[key], key >= EXPORT_STATE, attributes);
}

static void read_settings(struct settings *settings)
{
	struct input *input = settings->input;
	enum XML_Error error;
	unsigned long line;
	XML_Parser parser;
	void *text;

	if (!input->size)
		die(input->name, "the file is cut short: it has no settings");
	if (input->size > MAX_SETTINGS_MIB << 20)
		die(input->name, "its settings are longer than the limit of %u MiB",
		    MAX_SETTINGS_MIB);
	parser = XML_ParserCreate(NULL);
	text = parser ? XML_GetBuffer(parser, input->size) : NULL;
	if (!text)
		die(input->name, "%s", strerror(ENOMEM));
	XML_SetUserData(parser, settings);
	XML_SetStartElementHandler(parser, start_element);
	XML_ParseBuffer(parser, input_read_at(input, 0, text, input->size), true);
	error = XML_GetErrorCode(parser);
	line = XML_GetCurrentLineNumber(parser);
	XML_ParserFree(parser);

	if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN)
		die(input->name, "the file is cut short: its XML ends on line %lu", line);
	if (error)
		die(input->name, "its XML is damaged on line %lu: %s", line,
		    XML_ErrorString(error));
}

/* Values are names such as eRS_ONOFF_ON, whose last words tell them apart. */
static bool says(const struct settings *settings, enum key key, unsigned int index,
		 const char *words)
{
	return strstr(settings->values[key][index], words);
}

static double get_number(const struct settings *settings, enum key key, unsigned int index)
{
	const char *value = settings->values[key][index];
	struct number number;

	if (!number_parse((struct span){ value, value + strlen(value) }, &number) ||
	    !isfinite(number.value))
		die(settings->input->name, "its settings have no number for %s", key_names[key]);
	return number.value;
}

static u64 get_count(const struct settings *settings, enum key key)
{
	double count = get_number(settings, key, 0);

	if (count < 0 || count > U32_MAX || count != floor(count))
		die(settings->input->name, "its settings are damaged: %s is %g", key_names[key],
		    count);
	return count;
}

static void check_contents(const struct settings *settings)
{
	const char *name = settings->input->name;

	if (says(settings, SOURCE_TYPE, 0, "DIGITAL") || says(settings, SOURCE_TYPE, 0, "MSO_BUS"))
		die(name, HOLDS_NO_ANALOGUE);
	if (says(settings, TRACE_TYPE, 0, "ENVELOPE"))
		die(name, HOLDS_PEAKS);
}

/* Sets the type of @waveform, and the column of the first channel. */
static void find_type(struct waveform *waveform, const struct binary *file,
		      const struct settings *settings, u32 code)
{
	static const struct {
		enum sample_type type;
		const char *format;
	} types[] = {
		[CODE_INT8]		= { SAMPLE_S8, "FORMAT_INT8" },
		[CODE_INT16]		= { SAMPLE_S16, "FORMAT_INT16" },
		[CODE_FLOAT]		= { SAMPLE_F32, "FORMAT_FLOAT" },
		[CODE_DOUBLE]		= { SAMPLE_F64, "DOUBLE" },
		[CODE_TIMES_AND_FLOATS]	= { SAMPLE_F32, "FORMAT_XYDOUBLEFLOAT" },
	};

	if (code >= ARRAY_SIZE(types) || !types[code].type)
		die(file->input->name,
		    "Rohde & Schwarz's sample type %u is not read; export floats, or 8 or 16 bits",
		    code);
	if (settings->values[SIGNAL_FORMAT][0][0] &&
	    !says(settings, SIGNAL_FORMAT, 0, types[code].format))
		die(file->input->name,
		    "its type of sample is not that in %s; the two files must be of one export",
		    settings->input->name);
	waveform->type = types[code].type;
	waveform->column = code == CODE_TIMES_AND_FLOATS ? sizeof(double) : 0;
}

/* Old firmware states no count of leading samples, but only the times. */
static double count_leading(const struct settings *settings)
{
	if (settings->values[LEADING][0][0])
		return get_count(settings, LEADING);
	return round((get_number(settings, X_START, 0) -
		      get_number(settings, HARDWARE_X_START, 0)) /
		     get_number(settings, RESOLUTION, 0));
}

/* @stated is the count in the file of samples. Old firmware counts those of all channels. An export
 * of the history may have fewer acquisitions than its settings state.
 */
static void find_rows(struct waveform *waveform, struct binary *file,
		      const struct settings *settings, u32 stated, unsigned int channels)
{
	u64 stamp = says(settings, TIMESTAMPS, 0, "ONOFF_ON") ? sizeof(double) : 0;
	u64 rows = get_count(settings, HARDWARE_LENGTH), bytes = file->input->size - HEADER_SIZE;
	u64 most = settings->values[ACQUISITIONS][0][0] ? get_count(settings, ACQUISITIONS) : 1;
	double leading = count_leading(settings);
	u64 segments;

	waveform->count = get_count(settings, LENGTH);
	if (!rows || !(leading >= 0 && leading + waveform->count <= rows))
		die(settings->input->name,
		    "its settings are damaged: %llu samples after %.15g for settling do not fit in %llu",
		    waveform->count, leading, rows);
	if (stated != rows && stated != rows * channels)
		die(file->input->name,
		    "its header states %u samples, and %s states %llu; the two files must be of one export",
		    stated, settings->input->name, rows);
	waveform->row_size = waveform->column + channels * sample_width(waveform->type);
	waveform->start = HEADER_SIZE + stamp + (u64)leading * waveform->row_size;
	file->segment_size = stamp + rows * waveform->row_size;
	segments = DIV_ROUND_UP(bytes, file->segment_size) ?: 1;
	if (segments > most)
		die(file->input->name,
		    "it is longer than the %llu acquisition%s of %u channel%s that %s states",
		    most, plural(most), channels, plural(channels), settings->input->name);
	if (bytes < segments * file->segment_size)
		record_die_short(file->input,
				 (bytes - min(bytes, segments * stamp)) / waveform->row_size,
				 most * rows);
	file->segments = segments;
}

/* A source such as eRS_SIGNAL_SOURCE_CH1_TR1 is named CH1. */
static void add_channel(struct binary *file, struct waveform *waveform,
			const struct settings *settings, bool multi, unsigned int index)
{
	static const char prefix[] = "eRS_SIGNAL_SOURCE_", suffix[] = "_TR1";
	const char *name = settings->values[multi ? MULTI_SOURCE : SOURCE][index];

	if (waveform->type == SAMPLE_S8 || waveform->type == SAMPLE_S16) {
		double scale = get_number(settings, multi ? MULTI_SCALE : SCALE, index);
		double position = get_number(settings, multi ? MULTI_POSITION : POSITION, index);
		double offset = get_number(settings, multi ? MULTI_OFFSET : OFFSET, index);

		waveform->gain = scale * get_number(settings, DIVISIONS, 0) /
				 get_number(settings, LEVELS, 0);
		waveform->offset = offset - position * scale;
	}
	if (!strncmp(name, prefix, strlen(prefix)))
		name += strlen(prefix);
	binary_add(file, waveform, name,
		   strlen(name) - (ends_with(name, suffix) ? strlen(suffix) : 0));
	waveform->column += sample_width(waveform->type);
}

void rohde_schwarz_open(struct record *record, const char *channel, const char *other)
{
	struct binary *file = binary_new(record, "Rohde & Schwarz .bin");
	bool has_settings = holds_settings(record->input), multi;
	struct input *companion = open_companion(record, has_settings);
	struct settings settings = { .input = has_settings ? record->input : companion };
	struct waveform waveform = { .gain = 1 };
	unsigned int sources[MAX_SOURCES], count = 0;
	u8 header[HEADER_SIZE];

	file->input = has_settings ? companion : record->input;
	read_settings(&settings);
	check_contents(&settings);
	multi = says(&settings, MULTI_CHANNEL, 0, "ONOFF_ON");
	for (unsigned int i = 0; i < MAX_SOURCES; i++)
		if (multi ? says(&settings, EXPORT_STATE, i, "ONOFF_ON") : !i)
			sources[count++] = i;
	if (!count)
		die(settings.input->name, HOLDS_NO_ANALOGUE);

	binary_read_header(file->input, 0, header, sizeof(header));
	if (!file->input->size)
		die(file->input->name, "these samples cannot come through a pipe");
	find_type(&waveform, file, &settings, get_unaligned_le32(header));
	find_rows(&waveform, file, &settings, get_unaligned_le32(header + sizeof(u32)), count);
	waveform.rate = rate_from_interval(get_number(&settings, RESOLUTION, 0), RATE_EPSILON);
	for (unsigned int i = 0; i < count; i++)
		add_channel(file, &waveform, &settings, multi, sources[i]);
	binary_start(record, channel, other);
}
