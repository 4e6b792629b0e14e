// SPDX-License-Identifier: GPL-2.0
/* Tells the formats of a record apart, checks the samples that their readers give, and describes
 * the record. The reader of raw floats is here too.
 */
#include <unistd.h>

#include "binary.h"

/* A smaller voltage would become a denormal number in a filter, and slow the filter down. */
#define MIN_VOLTS	(1 / 1e15f)
#define MIN_RATE	(1 / 1e6)
#define MAX_RATE	1e15
/* Samples are checked in batches, since a fixed length lets the compiler use vectors. */
#define BATCH		64

struct second_file {
	struct input input;
	struct record record;
	char path[];
};

static const struct format {
	bool (*detect)(const struct input *input);
	void (*open)(struct record *record, const char *channel, const char *other);
} binary_formats[] = {
	{ keysight_detect, keysight_open },
	{ lecroy_detect, lecroy_open },
	{ tektronix_wfm_detect, tektronix_wfm_open },
	{ tektronix_isf_detect, tektronix_isf_open },
	{ rohde_schwarz_detect, rohde_schwarz_open },
};

static const struct format *find_binary_format(const struct input *input)
{
	for (size_t i = 0; i < ARRAY_SIZE(binary_formats); i++)
		if (binary_formats[i].detect(input))
			return &binary_formats[i];
	return NULL;
}

static float head_sample(const struct input *input, size_t index)
{
	return fabsf(float_from_bits(get_unaligned_le32(input->head + index * sizeof(float))));
}

static bool is_likely(double volts)
{
	return fabs(volts) > 1 / 1e9 && fabs(volts) < 1e5;
}

/* A raw .f32 record is little-endian 32-bit floats, in volts. Other data hardly ever reads as
 * nothing but likely voltages.
 */
static bool f32_detect(const struct input *input)
{
	size_t count = input->head_len / sizeof(float), likely = 0;

	for (size_t i = 0; i < count; i++) {
		float volts = head_sample(input, i);

		if (is_likely(volts))
			likely++;
		else if (volts)
			return false;
	}
	return likely >= 16;
}

static bool holds_other_data(const struct input *input)
{
	size_t count = input->head_len / sizeof(float), huge = 0;

	for (size_t i = 0; i < count; i++) {
		float volts = head_sample(input, i);

		huge += volts > MAX_VOLTS && volts < 9e37f;
	}
	return huge > count / 8;
}

/* A double's upper half reads as a likely float, so only the lower halves are counted. */
static void refuse_other_floats(const struct input *input)
{
	size_t count = input->head_len / sizeof(double), floats = 0, swapped = 0, doubles = 0;

	for (size_t i = 0; i < count; i++) {
		u64 bits = get_unaligned_le64(input->head + i * sizeof(double));

		doubles += is_likely(get_double(input->head + i * sizeof(double), false));
		floats += is_likely(float_from_bits(bits));
		swapped += is_likely(float_from_bits(__builtin_bswap32(bits)));
	}
	if (count >= 16 && floats <= count / 2 && max(doubles, swapped) > count * 3 / 4)
		die(input->name,
		    "it holds %s floats; save little-endian 32-bit ones, as NumPy's astype('<f4') does",
		    doubles > swapped ? "64-bit" : "big-endian");
}

static size_t f32_read(struct record *record, float *volts, float *other, size_t size)
{
	struct input *input = record->input;
	size_t bytes = input_read(input, volts, size * sizeof(float));

	if (bytes % sizeof(float))
		bytes += input_read_at(input, input->position, (u8 *)volts + bytes,
				       -bytes % sizeof(float));
	if (__BYTE_ORDER != __LITTLE_ENDIAN)
		for (size_t i = 0; i < bytes / sizeof(float); i++)
			volts[i] = float_from_bits(get_unaligned_le32(&volts[i]));
	return bytes / sizeof(float);
}

static void f32_open(struct record *record, const char *channel, const char *other)
{
	const struct input *input = record->input;

	record->format = "raw .f32";
	refuse_other_floats(input);
	if (holds_other_data(input))
		die(input->name,
		    "not a record of samples: it is not text, a known oscilloscope's format or little-endian 32-bit floats; save the record as CSV");
	record_settle_rate(record, 0, "raw samples state no rate");
	if (channel && strcmp(channel, "1"))
		die(input->name, "raw samples are one channel; leave out --channel");
	channels_refuse_other(record, other);
	record_new_state(record, sizeof(*record->state));
	record->state->read = f32_read;
}

static bool is_named_as_text(const struct input *input)
{
	return kind_is_named(input->name, "csv") || kind_is_named(input->name, "tsv");
}

/* Silence has the same bytes in symbols and in floats, so it counts as neither. */
static bool holds_symbols(const struct input *input)
{
	return kind_may_be_symbols(input) && memchr_inv(input->head, 0, input->head_len) &&
	       memchr_inv(input->head, 0xff, input->head_len);
}

/* The bytes of a constant float can all be printable, and any float can start like a BOM. */
static bool holds_text(const struct input *input)
{
	if (kind_is_named(input->name, "f32") && !memchr(input->head, '\n', input->head_len))
		return false;
	return kind_encoding(input) && !(kind_starts_with(input, "\xff\xfe") && f32_detect(input));
}

bool record_detect(struct input *input, double rate)
{
	if (kind_is_named(input->name, "i8"))
		return false;
	input_peek(input);
	if (kind_names_record(input->name))
		return true;
	if (holds_symbols(input))
		return false;
	if (rate)
		return true;
	return !kind_foreign(input) &&
	       (find_binary_format(input) || holds_text(input) || f32_detect(input));
}

static void refuse_other_kinds(const struct input *input)
{
	if (!input->head_len)
		die(input->name, "%s", input_interrupted() ?
		    "interrupted before any sample came" : "the file is empty");
	if (kind_foreign(input))
		die(input->name, "not a record of samples: it is %s", kind_foreign(input));
	if (kind_is_named(input->name, "i8") || holds_symbols(input))
		die(input->name, "not a record of samples: it holds line symbols");
}

static void open_file(struct record *record, struct input *input, double rate, u32 segment,
		      const char *channel, const char *other)
{
	const struct format *format;

	*record = (struct record){
		.input = input, .segment = segment, .averaged = 1, .rate = rate,
	};
	input_peek(input);
	refuse_other_kinds(input);
	format = find_binary_format(input);
	if (format)
		format->open(record, channel, other);
	else if (holds_text(input))
		text_open(record, channel, other);
	else if (is_named_as_text(input))
		die(input->name, "not CSV or TSV: it holds binary data");
	else if (kind_is_named(input->name, "trc"))
		die(input->name, "not a LeCroy .trc file: it does not start with WAVEDESC");
	else if ((kind_is_named(input->name, "wfm") || kind_is_named(input->name, "isf")) &&
		 !f32_detect(input))
		die(input->name,
		    "it has no header of a Tektronix .wfm or .isf file; save the record as CSV");
	else
		f32_open(record, channel, other);
}

/* Returns the length of FILE if @other is FILE or FILE:CHANNEL, or else 0. A file's name has a dot
 * or a slash, so that a file named "2" does not hide channel 2.
 */
static size_t find_second_file(const char *other)
{
	char path[PATH_MAX], *colon;

	snprintf(path, sizeof(path), "%s", other);
	while (strpbrk(path, "./")) {
		if (!access(path, F_OK))
			return strlen(path);
		colon = strrchr(path, ':');
		if (!colon)
			break;
		*colon = '\0';
	}
	return 0;
}

static bool has_file(const struct record *record, const struct input *input)
{
	const struct input *companion = &record->state->companion;

	return input_is_same(record->input, input) ||
	       (companion->name && input_is_same(companion, input));
}

static void open_second_file(struct record *record, double rate, const char *other, size_t len)
{
	struct second_file *second = calloc(1, sizeof(*second) + len + 1);
	char one_rate[RATE_TEXT_SIZE], other_rate[RATE_TEXT_SIZE];

	if (!second)
		die_errno(other);
	record->state->second = second;
	record->other_input = &second->input;
	input_open(&second->input, memcpy(second->path, other, len));
	open_file(&second->record, &second->input, rate, record->segment,
		  other[len] ? other + len + 1 : NULL, NULL);
	if (record->segment && second->record.segment && second->record.segment != record->segment)
		die(second->path, "the channels must be of one segment");
	if (fabs(second->record.rate / record->rate - 1) > RATE_EPSILON)
		die(second->path,
		    "its rate is %s, and that of %s is %s; save both from one acquisition",
		    rate_text(other_rate, second->record.rate), record->input->name,
		    rate_text(one_rate, record->rate));
	copy_printable(record->other_channel, basename(second->path), len);
	if (second->record.channel[0])
		snprintf(record->other_channel, sizeof(record->other_channel), "%s",
			 second->record.channel);
	if (has_file(record, &second->input) && !strcmp(record->channel, second->record.channel))
		die(second->path, "--other-channel names the channel that is already being read");
}

void record_open_pair(struct record *record, struct input *input, double rate, const char *channel,
		      const char *other)
{
	size_t len = other ? find_second_file(other) : 0;

	open_file(record, input, rate, 0, channel, len ? NULL : other);
	if (len)
		open_second_file(record, rate, other, len);
	record->averaged = ceil(record->rate / RECORD_MAX_RATE);
	record->rate /= record->averaged;
	record->stated_rate /= record->averaged;
}

void record_open(struct record *record, struct input *input, double rate, const char *channel)
{
	record_open_pair(record, input, rate, channel, NULL);
}

struct input *record_open_companion(struct record *record, const char *path)
{
	struct record_state *state = record->state;

	snprintf(state->companion_path, sizeof(state->companion_path), "%s", path);
	input_open(&state->companion, state->companion_path);
	return &state->companion;
}

void record_refuse_output(const struct record *record, const char *path)
{
	const struct record_state *state = record->state;

	if (!path)
		return;
	if (input_is_at(record->input, path) ||
	    (state->companion.name && input_is_at(&state->companion, path)))
		die(path, "the output is the same file as an input");
	if (state->second)
		record_refuse_output(&state->second->record, path);
}

void *record_new_state(struct record *record, size_t size)
{
	record->state = calloc(1, size);
	if (!record->state)
		die_errno(record->input->name);
	return record->state;
}

void record_close(struct record *record)
{
	if (record->state && record->state->second) {
		record_close(&record->state->second->record);
		close(record->other_input->fd);
		free(record->state->second);
		record->other_input = NULL;
	}
	if (record->state && record->state->companion.name)
		close(record->state->companion.fd);
	free(record->state);
	record->state = NULL;
}

void record_settle_rate(struct record *record, double stated, const char *why)
{
	record->stated_rate = stated >= MIN_RATE && stated <= MAX_RATE ? stated : 0;
	if (!record->rate)
		record->rate = record->stated_rate;
	if (!record->rate)
		die(record->input->name,
		    "%s; give the sample rate with --rate, such as --rate 2.5G",
		    why);
}

static double three_digits(double value)
{
	double unit = pow(10, floor(log10(value)) - 2);

	return round(value / unit) * unit;
}

double rate_from_interval(double interval, double doubt)
{
	double by_rate, by_interval, rate_off, interval_off;

	if (!(interval >= 1 / MAX_RATE && interval <= 1 / MIN_RATE))
		return 0;
	by_rate = three_digits(1 / interval);
	by_interval = 1 / three_digits(interval);
	rate_off = fabs(by_rate * interval - 1);
	interval_off = fabs(by_interval * interval - 1);
	if (rate_off <= doubt)
		return by_rate;
	return interval_off <= doubt ? by_interval : 1 / interval;
}

/* Time passes between segments, so they cannot be joined. */
u32 record_pick_segment(const struct record *record, u32 segments, const char *wanted)
{
	unsigned long segment = 0;
	char *end = NULL;

	if (wanted)
		segment = strtoul(wanted, &end, 10);
	if (!segment || segment > segments || *end)
		die(record->input->name,
		    "it is a sequence of %u segments; pick one, from --channel 1 to --channel %u",
		    segments, segments);
	return segment;
}

void record_die_short(const struct input *input, u64 found, u64 stated)
{
	die(input->name,
	    "the file is cut short: it holds %llu of the %llu samples that its header states",
	    found, stated);
}

static bool is_normal(float volts)
{
	return (fabsf(volts) <= MAX_VOLTS) & ((fabsf(volts) >= MIN_VOLTS) | (volts == 0));
}

static bool batch_is_normal(const float *volts)
{
	int all = 1;

	for (size_t i = 0; i < BATCH; i++)
		all &= is_normal(volts[i]);
	return all;
}

static void replace_invalid(struct stream *stream, float *volts, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (!(fabsf(volts[i]) <= MAX_VOLTS)) {
			volts[i] = stream->last;
			continue;
		}
		if (!is_normal(volts[i]))
			volts[i] = 0;
		if (!stream->valid++)
			stream->first = volts[i];
		stream->varies |= volts[i] != stream->first;
		stream->last = volts[i];
	}
}

static void check_samples(struct record *record, struct stream *stream, float *volts, size_t count)
{
	bool all_normal = record->state->all_normal;
	size_t done;

	for (done = 0; done + BATCH <= count; done += BATCH) {
		if (stream->varies && (all_normal || batch_is_normal(volts + done))) {
			stream->last = volts[done + BATCH - 1];
			stream->valid += BATCH;
		} else {
			replace_invalid(stream, volts + done, BATCH);
		}
	}
	replace_invalid(stream, volts + done, count - done);
	record->invalid = max(record->invalid, record->file_samples - stream->valid);
}

static void check_end(const struct record *record)
{
	if (input_interrupted())
		return;
	if (!record->file_samples)
		die(record->input->name, "the record holds no samples");
	if (record->invalid == record->file_samples)
		die(record->input->name, "all %llu samples are NaN, infinite or out of range",
		    record->file_samples);
}

/* Reads as many samples from the second file as the first has just given, and returns how many. */
static size_t read_second_file(struct record *record, float *volts, size_t count)
{
	struct record *second = &record->state->second->record;
	size_t done = 0, more;

	do {
		more = record_read(second, volts + done, count ? count - done : 1);
		done += more;
	} while (more && done < count);
	if (done != count && !input_interrupted())
		die(done < count ? second->input->name : record->input->name,
		    "it ends after %llu samples, and %s has more; save both from one acquisition",
		    record->file_samples + min(done, count),
		    done < count ? record->input->name : second->input->name);
	record->invalid = max(record->invalid, second->invalid);
	return min(done, count);
}

static size_t read_file(struct record *record, float *volts, float *other, size_t size)
{
	struct record_state *state = record->state;
	size_t count = state->read(record, volts, state->second ? NULL : other, size);

	if (other && state->second)
		count = read_second_file(record, other, count);
	record->file_samples += count;
	check_samples(record, &state->streams[0], volts, count);
	if (other)
		check_samples(record, &state->streams[1], other, count);
	if (!count)
		check_end(record);
	return count;
}

/* Replaces the @count samples that have just been read by the averages that they complete, and
 * returns how many those are.
 */
static size_t average(const struct record *record, struct stream *stream, float *volts,
		      size_t count)
{
	u32 summed = (record->file_samples - count) % record->averaged;
	size_t made = 0;

	for (size_t i = 0; i < count; i++) {
		stream->sum += volts[i];
		if (++summed < record->averaged)
			continue;
		volts[made++] = stream->sum / summed;
		stream->sum = 0;
		summed = 0;
	}
	return made;
}

size_t record_read_pair(struct record *record, float *volts, float *other, size_t size)
{
	struct stream *streams = record->state->streams;
	size_t count, made;

	do {
		count = read_file(record, volts, other, size);
		made = record->averaged > 1 ? average(record, &streams[0], volts, count) : count;
		if (record->averaged > 1 && other)
			average(record, &streams[1], other, count);
	} while (count && !made);
	record->samples += made;
	return made;
}

size_t record_read(struct record *record, float *volts, size_t size)
{
	return record_read_pair(record, volts, NULL, size);
}

void record_check(const struct record *record)
{
	const struct stream *streams = record->state->streams;
	const char *name = record->input->name;
	char summary[512];

	record_summary(record, summary, sizeof(summary));
	if (!record->file_samples)
		die(name, "interrupted before any sample came");
	if (record->invalid > record->file_samples / 16)
		die(name,
		    "no BASE-T1 signal: %llu are blank, NaN, infinite or out of range among %s",
		    record->invalid, summary);
	if (!streams[0].varies && !streams[1].varies)
		die(name, "no BASE-T1 signal: a constant %g V in all %s", streams[0].first,
		    summary);
}

double record_share_done(const struct record *record)
{
	u64 length = record->state->length;

	return length ? (double)record->file_samples / length : input_share_done(record->input);
}

/* @text has RATE_TEXT_SIZE bytes. */
const char *rate_text(char *text, double rate)
{
	static const char *const prefixes[] = { "", "k", "M", "G" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(prefixes) - 1 && rate >= 999.99995; i++)
		rate /= 1000;
	snprintf(text, RATE_TEXT_SIZE, "%.7g %sS/s", rate, prefixes[i]);
	return text;
}

static bool is_overridden(const struct record *record)
{
	return record->stated_rate && fabs(record->rate / record->stated_rate - 1) > RATE_EPSILON;
}

void record_summary(const struct record *record, char *text, size_t size)
{
	char rate[RATE_TEXT_SIZE], stated[RATE_TEXT_SIZE], override[80] = "";
	char others[RECORD_NAME_SIZE + 32] = "";

	if (is_overridden(record))
		snprintf(override, sizeof(override), " (--rate overrides the file's %s)",
			 rate_text(stated, record->stated_rate * record->averaged));
	if (record->state->unit_assumed && record->rate < MIN_USEFUL_RATE)
		snprintf(override, sizeof(override),
			 " (if its times are not in seconds, give --rate)");
	if (record->others[0])
		snprintf(others, sizeof(others), " (--channel also takes %s)", record->others);
	snprintf(text, size, "%llu sample%s%s%s%s%s at %s%s%s", record->file_samples,
		 plural(record->file_samples), record->channel[0] ? " of channel " : "",
		 record->channel, record->other_channel[0] ? " and of channel " : "",
		 record->other_channel, rate_text(rate, record->rate * record->averaged), override,
		 others);
}

void record_print(const struct record *record, FILE *file)
{
	char summary[512];

	record_summary(record, summary, sizeof(summary));
	fprintf(file, "Record:    %s, %s\n", record->format, summary);
	if (record->averaged > 1)
		fprintf(file, "Record:    each %u samples are averaged into one\n",
			record->averaged);
	if (record->invalid)
		fprintf(file,
			"Record:    %llu blank, NaN or infinite, each taken as the sample before\n",
			record->invalid);
	if (record->uneven_line)
		fprintf(file,
			"Record:    time is out of step on line %llu, which --rate overrides\n",
			record->uneven_line);
}

static void json_rate(struct json *json, const char *key, double rate)
{
	if (rate)
		json_number(json, key, llround(rate));
	else
		json_null(json, key);
}

void record_json(const struct record *record, struct json *json)
{
	json_open(json, "record", '{');
	json_string(json, "format", record->format);
	json_string(json, "channel", record->channel[0] ? record->channel : NULL);
	if (record->other_channel[0])
		json_string(json, "other_channel", record->other_channel);
	json_number(json, "samples", record->file_samples);
	json_number(json, "invalid_samples", record->invalid);
	json_rate(json, "rate", record->rate * record->averaged);
	json_rate(json, "stated_rate", record->stated_rate * record->averaged);
	if (record->uneven_line)
		json_number(json, "uneven_line", record->uneven_line);
	else
		json_null(json, "uneven_line");
	json_close(json, '}');
}
