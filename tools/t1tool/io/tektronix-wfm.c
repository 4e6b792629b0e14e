// SPDX-License-Identifier: GPL-2.0
/* Reads Tektronix's .wfm, whose layout is that of the manual "Reference Waveform File Format"
 * (077-0220). One channel's header is followed by a table of the further FastFrame frames, and then
 * by the curve of each frame. A curve has samples for interpolation at both ends, which are not
 * part of the record.
 */
#include "binary.h"

/* Offsets in the file. */
#define MAGIC			2
#define VERSION			9
#define BYTES_PER_POINT		15
#define CURVE_BUFFER		16
#define LABEL			40
#define LABEL_SIZE		32
#define MORE_FRAMES		72
#define DATA_TYPE		122

/* Offsets in the description of a dimension. */
#define DIM_SCALE		0
#define DIM_OFFSET		8
#define DIM_FORMAT		72
#define DIM_STORAGE		76

/* The offset in the description of a time base. */
#define TYPE_OF_BASE		8

/* Offsets in the description of a curve. */
#define DATA_START		14
#define POSTCHARGE_START	18
#define POSTCHARGE_STOP		22
#define CURVE_INFO_SIZE		30

#define MAX_HEADER_SIZE		838
#define FRAME_INFO_SIZE		54

#define WFMDATA_VECTOR		2
#define EXPLICIT_SAMPLE		0
#define EXPLICIT_MIN_MAX	1
#define BASE_TIME		0

/* Where each version has the descriptions. */
static const struct layout {
	u16 volts;
	u16 time;
	u16 time_base;
	u16 curve;
} layouts[] = {
	{ 166, 478, 742, 790 },
	{ 168, 480, 744, 792 },
	{ 168, 488, 760, 808 },
};

bool tektronix_wfm_detect(const struct input *input)
{
	return kind_starts_with(input, "\x0f\x0f:WFM#") || kind_starts_with(input, "\xf0\xf0:WFM#");
}

static const struct layout *read_header(struct input *input, u8 *header)
{
	const struct layout *layout;
	unsigned int index;

	binary_read_header(input, 0, header, VERSION + 1);
	index = header[VERSION] - '1';
	if (memcmp(header + MAGIC, ":WFM#00", VERSION - MAGIC) || index >= ARRAY_SIZE(layouts))
		die(input->name,
		    "only versions 1 to 3 of Tektronix's .wfm are read; save the record as CSV");
	layout = &layouts[index];
	binary_read_header(input, 0, header, layout->curve + CURVE_INFO_SIZE);
	return layout;
}

static void check_contents(const struct input *input, const u8 *header, const struct layout *layout,
			   bool big_endian)
{
	u32 storage = get_u32(header + layout->volts + DIM_STORAGE, big_endian);

	if (storage == EXPLICIT_MIN_MAX)
		die(input->name, HOLDS_PEAKS);
	if (storage != EXPLICIT_SAMPLE || get_u32(header + DATA_TYPE, big_endian) != WFMDATA_VECTOR)
		die(input->name, HOLDS_NO_ANALOGUE);
	if (get_u32(header + layout->time_base + TYPE_OF_BASE, big_endian) != BASE_TIME)
		die(input->name, HOLDS_SPECTRUM);
}

static enum sample_type find_type(const struct input *input, u32 format, unsigned int width)
{
	static const enum sample_type types[] = {
		SAMPLE_S16, SAMPLE_S32, SAMPLE_U32, SAMPLE_NONE, SAMPLE_F32, SAMPLE_F64, SAMPLE_U8,
		SAMPLE_S8,
	};

	if (format >= ARRAY_SIZE(types) || !types[format])
		die(input->name, "Tektronix's sample format %u is not read; save the record as CSV",
		    format);
	if (sample_width(types[format]) != width)
		die(input->name,
		    "its header is damaged: it states samples of both %u and %u bytes",
		    sample_width(types[format]), width);
	return types[format];
}

static void find_curves(struct binary *file, struct waveform *waveform, const u8 *header,
			const struct layout *layout)
{
	bool big_endian = waveform->big_endian;
	u32 first = get_u32(header + layout->curve + DATA_START, big_endian);
	u32 end = get_u32(header + layout->curve + POSTCHARGE_START, big_endian);
	u32 size = get_u32(header + layout->curve + POSTCHARGE_STOP, big_endian);
	u64 more_frames = get_u32(header + MORE_FRAMES, big_endian);
	u64 buffer = get_u32(header + CURVE_BUFFER, big_endian);
	u64 headers = layout->curve + CURVE_INFO_SIZE + more_frames * FRAME_INFO_SIZE;
	u64 curves_end = buffer + (more_frames + 1) * size;
	unsigned int width = sample_width(waveform->type);

	if (buffer < headers)
		die(file->input->name,
		    "its header is damaged: samples cannot start at byte %llu, after the headers of %llu frame%s",
		    buffer, more_frames + 1, plural(more_frames + 1));
	if (first > end || end > size || first % width || end % width)
		die(file->input->name,
		    "its header is damaged: it puts the samples at bytes %u to %u of a curve of %u",
		    first, end, size);
	/* The file has the header and the curve of a frame that it does not count. */
	if (buffer >= headers + FRAME_INFO_SIZE && file->input->size >= curves_end + size)
		binary_die_long(file->input, curves_end);
	waveform->start = buffer + first;
	waveform->count = (end - first) / width;
	file->segments = more_frames + 1;
	file->segment_size = size;
}

void tektronix_wfm_open(struct record *record, const char *channel, const char *other)
{
	struct binary *file = binary_new(record, "Tektronix .wfm");
	u8 header[MAX_HEADER_SIZE];
	const struct layout *layout = read_header(file->input, header);
	const u8 *volts = header + layout->volts, *time = header + layout->time;
	bool big_endian = header[0] == 0xf0;
	struct waveform waveform = {
		.big_endian = big_endian,
		.gain = get_double(volts + DIM_SCALE, big_endian),
		.offset = get_double(volts + DIM_OFFSET, big_endian),
		.rate = rate_from_interval(get_double(time + DIM_SCALE, big_endian), RATE_EPSILON),
	};

	check_contents(file->input, header, layout, big_endian);
	waveform.type = find_type(file->input, get_u32(volts + DIM_FORMAT, big_endian),
				  header[BYTES_PER_POINT]);
	find_curves(file, &waveform, header, layout);
	binary_add(file, &waveform, (const char *)header + LABEL, LABEL_SIZE);
	binary_start(record, channel, other);
}
