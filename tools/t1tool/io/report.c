// SPDX-License-Identifier: GPL-2.0
/* Says what was read. */
#include "format.h"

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
			 rate_text(stated, record->stated_rate));
	if (record->state->unit_assumed && record->rate < MIN_USEFUL_RATE)
		snprintf(override, sizeof(override),
			 " (if its times are not in seconds, give --rate)");
	if (record->others[0])
		snprintf(others, sizeof(others), " (--channel also takes %s)", record->others);
	snprintf(text, size, "%llu sample%s%s%s at %s%s%s", record->samples,
		 plural(record->samples), record->channel[0] ? " of channel " : "",
		 record->channel, rate_text(rate, record->rate), override, others);
}

void record_print(const struct record *record, FILE *file)
{
	char summary[256];

	record_summary(record, summary, sizeof(summary));
	fprintf(file, "Record:    %s, %s\n", record->format, summary);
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
	json_number(json, "samples", record->samples);
	json_number(json, "invalid_samples", record->invalid);
	json_rate(json, "rate", record->rate);
	json_rate(json, "stated_rate", record->stated_rate);
	if (record->uneven_line)
		json_number(json, "uneven_line", record->uneven_line);
	else
		json_null(json, "uneven_line");
	json_close(json, '}');
}
