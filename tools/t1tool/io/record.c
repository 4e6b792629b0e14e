// SPDX-License-Identifier: GPL-2.0
#include "format.h"
#include "kind.h"

/* Smaller numbers would become denormal in a filter, and slow it down. */
#define MIN_VOLTS	(1 / 1e15f)
#define MIN_RATE	(1 / 1e6)
#define MAX_RATE	1e15
/* A fixed length lets the compiler use vectors. */
#define BATCH		64

static bool is_named_as_text(const struct input *input)
{
	return kind_is_named(input->name, "csv") || kind_is_named(input->name, "tsv");
}

/* Silence is the same in symbols and in floats, so it counts as neither. */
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
	return !kind_foreign(input) && (keysight_detect(input) || lecroy_detect(input) ||
					holds_text(input) || f32_detect(input));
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

void record_open(struct record *record, struct input *input, double rate, const char *channel)
{
	*record = (struct record){ .input = input, .rate = rate };
	input_peek(input);
	refuse_other_kinds(input);
	if (keysight_detect(input))
		keysight_open(record, channel);
	else if (lecroy_detect(input))
		lecroy_open(record, channel);
	else if (holds_text(input))
		text_open(record, channel);
	else if (is_named_as_text(input))
		die(input->name, "not CSV or TSV: it holds binary data");
	else if (kind_is_named(input->name, "trc"))
		die(input->name, "not a LeCroy .trc file: it does not start with WAVEDESC");
	else
		f32_open(record, channel);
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

void record_die_short(const struct record *record, u64 found, u64 stated)
{
	die(record->input->name,
	    "the file is cut short: it holds %llu of the %llu samples that its header states",
	    found, stated);
}

static bool is_plain(float volts)
{
	return (fabsf(volts) <= MAX_VOLTS) & ((fabsf(volts) >= MIN_VOLTS) | (volts == 0));
}

static bool batch_is_plain(const float *volts)
{
	int all = 1;

	for (size_t i = 0; i < BATCH; i++)
		all &= is_plain(volts[i]);
	return all;
}

static void mend(struct record *record, float *volts, size_t count)
{
	struct record_state *state = record->state;

	for (size_t i = 0; i < count; i++, record->samples++) {
		if (!(fabsf(volts[i]) <= MAX_VOLTS)) {
			volts[i] = state->last;
			record->invalid++;
			continue;
		}
		if (!is_plain(volts[i]))
			volts[i] = 0;
		if (record->samples == record->invalid)
			state->first = volts[i];
		state->varies |= volts[i] != state->first;
		state->last = volts[i];
	}
}

static void check_end(const struct record *record)
{
	if (input_interrupted())
		return;
	if (!record->samples)
		die(record->input->name, "the record holds no samples");
	if (record->invalid == record->samples)
		die(record->input->name, "all %llu samples are NaN, infinite or out of range",
		    record->samples);
}

size_t record_read(struct record *record, float *volts, size_t size)
{
	struct record_state *state = record->state;
	size_t count = state->read(record, volts, size), done;

	for (done = 0; done + BATCH <= count; done += BATCH) {
		if (state->varies && batch_is_plain(volts + done)) {
			state->last = volts[done + BATCH - 1];
			record->samples += BATCH;
		} else {
			mend(record, volts + done, BATCH);
		}
	}
	mend(record, volts + done, count - done);
	if (!count)
		check_end(record);
	return count;
}

void record_check(const struct record *record)
{
	const char *name = record->input->name;
	char summary[256];

	record_summary(record, summary, sizeof(summary));
	if (!record->samples)
		die(name, "interrupted before any sample came");
	if (record->invalid > record->samples / 16)
		die(name,
		    "no BASE-T1 signal: %llu are blank, NaN, infinite or out of range among %s",
		    record->invalid, summary);
	if (!record->state->varies)
		die(name, "no BASE-T1 signal: a constant %g V in all %s", record->state->first,
		    summary);
}

double record_share_done(const struct record *record)
{
	const struct record_state *state = record->state;
	u64 position = max(record->input->position, state->start);

	if (state->end <= state->start)
		return input_share_done(record->input);
	return fmin(1, (double)(position - state->start) / (state->end - state->start));
}
