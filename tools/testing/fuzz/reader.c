// SPDX-License-Identifier: GPL-2.0
/* A record gives finite samples at a sane rate, and the same through a pipe as from a file. */
#include <math.h>

#include "io/record.h"
#include "reader.h"
#include "line/crc.h"

#define CHUNK	4096

struct outcome {
	u64 samples;
	u32 crc;
	double rate;
	bool first_curve_only;
	char channel[RECORD_NAME_SIZE];
};

struct job {
	const char *name;
	const char *channel;
	const char *other;
	double rate;
	size_t chunk;
	struct outcome *outcome;
};

static void read_samples(struct record *record, const struct job *job)
{
	float *volts = calloc(job->chunk, sizeof(*volts));
	float *other = job->other ? calloc(job->chunk, sizeof(*other)) : NULL;
	struct outcome *outcome = job->outcome;
	size_t count;

	while ((count = record_read_pair(record, volts, other, job->chunk))) {
		require(count <= job->chunk);
		for (size_t i = 0; i < count; i++)
			require(isfinite(volts[i]) && (!other || isfinite(other[i])));
		outcome->crc = baset1_crc32(outcome->crc, (u8 *)volts, count * sizeof(*volts));
		outcome->samples += count;
		require(record_share_done(record) <= 1);
	}
	require(record->samples == outcome->samples && record->invalid < record->file_samples);
}

static void read_record(const void *context)
{
	const struct job *job = context;
	struct record record;
	struct input input;
	struct json json;

	input_open(&input, job->name);
	record_detect(&input, job->rate);
	record_open_pair(&record, &input, job->rate, job->channel, job->other);
	require(isfinite(record.rate) && record.rate > 0);
	require(!job->rate || record.rate == job->rate);
	read_samples(&record, job);
	job->outcome->rate = record.rate;
	job->outcome->first_curve_only = strstr(record.format, ".isf");
	memcpy(job->outcome->channel, record.channel, sizeof(record.channel));

	record_print(&record, stdout);
	json_begin(&json, stdout);
	record_json(&record, &json);
	json_end(&json);
	record_check(&record);
	record_close(&record);
}

void fuzz_reader(struct fuzz *input, const char *name, size_t limit, const char *magic)
{
	static const char *const channels[] = {
		NULL, "1", "2", "3", "CH1", "ch2", "1-2", "CH1-CH2", "1:2", "1:1-2:1", "A", "-",
		"2:2",
	};
	static const char *const others[] = { NULL, "2", "3", "2:2" };
	static const size_t pieces[] = { 0, 61, 511, 4099 };
	struct outcome from_file = {}, from_pipe = {};
	struct job job = { .chunk = CHUNK, .outcome = &from_file };
	u8 flags = fuzz_take(input, 1);
	size_t piece = pieces[flags >> 2 & 3];
	bool file_read, pipe_read;

	job.name = flags & 1 ? "record" : name;
	job.rate = flags & 2 ? 250e6 : 0;
	job.channel = fuzz_pick(input, channels);
	job.other = others[flags >> 4 & 3];
	tool_set_file(input, limit, magic);
	tool_set_piece(0);
	file_read = tool_call(read_record, &job);
	if (!piece)
		return;

	job.chunk = piece;
	job.outcome = &from_pipe;
	tool_set_piece(piece);
	pipe_read = tool_call(read_record, &job);
	if (from_file.first_curve_only && strcmp(from_file.channel, from_pipe.channel))
		return;
	if (file_read && !strstr(tool_message(), "through a pipe"))
		require(pipe_read && from_pipe.samples == from_file.samples &&
			from_pipe.crc == from_file.crc && from_pipe.rate == from_file.rate);
}
