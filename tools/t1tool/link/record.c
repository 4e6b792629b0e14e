// SPDX-License-Identifier: GPL-2.0
/* A record must know beforehand when the link comes up, and when the trial ends. So the trial
 * is first rehearsed without the coupler, which costs little beside the samples.
 */
#include <math.h>
#include <unistd.h>

#include "coupler.h"
#include "encode/wave-options.h"
#include "io/kind.h"
#include "io/pcapng.h"
#include "record.h"

#define DEFAULT_ISOLATION_DB	20
#define MAX_ISOLATION_DB	200
#define MAX_START		3600
/* Of each channel. A Keysight .bin then stays under 2 GiB. */
#define MAX_SAMPLES		250000000
#define AFTER_LINK_UP		"up+"

/**
 * struct link_record - the two files
 * @setup: of the trial
 * @path: of the record
 * @sent_path: of the frames, or NULL
 * @config: the coupler; its start counts from link up at first, if @after_link_up
 * @after_link_up: --start counts from link up
 * @duration: --duration in seconds, or 0
 * @coupler: makes the samples; NULL in the rehearsal
 * @file: writes the samples
 * @output: the file at @path
 * @pcapng: writes the frames
 * @sent_output: the file at @sent_path
 * @frames: of each end, that lie wholly in the record
 */
struct link_record {
	const struct link_setup *setup;
	const char *path;
	const char *sent_path;
	struct coupler_config config;
	bool after_link_up;
	double duration;
	struct coupler *coupler;
	struct sample_file file;
	struct output output;
	struct pcapng pcapng;
	struct output sent_output;
	u64 frames[LINK_ENDS];
};

/* The rehearsal has passed the record's end, or the longest record's. */
static bool rehearsed_enough;

static void parse_start(struct link_record *record, const char *text)
{
	size_t prefix = strlen(AFTER_LINK_UP);
	double seconds;

	record->after_link_up = !strncmp(text, AFTER_LINK_UP, prefix);
	seconds = options_quantity("duration", text + (record->after_link_up ? prefix : 0));
	if (!(seconds >= 0 && seconds <= MAX_START))
		die_usage("link",
			  "--start is a line time up to %ds, such as 7ms, or up+50us from link up; not '%s'",
			  MAX_START, text);
	record->config.start = llround(seconds * 1e9) * BASET1_TICKS_PER_NS;
}

static void check_length(const struct link_record *record, double seconds)
{
	double rate = record->config.wave.rate;

	if (round(seconds * rate) > MAX_SAMPLES)
		die_usage("link",
			  "a record holds %d million samples at most, %.6g ms at this rate: give a shorter --duration",
			  MAX_SAMPLES / 1000000, MAX_SAMPLES / rate * 1e3);
}

static void parse_record(struct link_record *record, const struct options *options)
{
	const struct link_setup *setup = record->setup;
	bool binary = kind_is_named(record->path, "bin");

	if (setup->type->bursts)
		die_usage("link", "%s takes no --record: its ends take turns, and need no coupler",
			  setup->type->name);
	if (!binary && !kind_is_named(record->path, "csv") && strcmp(record->path, "-"))
		die_usage("link", "--record writes two channels as FILE.bin or FILE.csv, not '%s'",
			  record->path);
	record->config = (struct coupler_config){
		.wave.type = setup->type,
		.position = options_real(options, "coupler", 0, setup->length, setup->length / 2),
		.isolation_db = options_real(options, "isolation", 0, MAX_ISOLATION_DB,
					     DEFAULT_ISOLATION_DB),
		.flat = options_given(options, "flat-leak"),
		.first_end = setup->roles[0] != BASET1_MASTER && setup->roles[1] == BASET1_MASTER,
	};
	wave_parse(&record->config.wave, options);
	parse_start(record, options_text(options, "start") ?: "0");
	record->duration = wave_parse_duration(options);
	check_length(record, record->duration);
	record->file = (struct sample_file){
		.output = &record->output,
		.layout = binary ? SAMPLES_KEYSIGHT : SAMPLES_CSV,
		.channels = LINK_ENDS,
		.rate = record->config.wave.rate,
	};
}

struct link_record *link_record_parse(const struct options *options,
				      const struct link_setup *setup)
{
	static const char *const names[] = {
		"sent", "start", "duration", "isolation", "flat-leak", "coupler", NULL
	};
	const char *detail = options_first_given(options, names) ?: wave_given_option(options);
	static struct link_record record;

	record.setup = setup;
	record.path = options_text(options, "record");
	record.sent_path = options_text(options, "sent");
	if (detail && !record.path)
		die_usage("link", "--%s is for a record: add --record FILE", detail);
	if (!record.path)
		return NULL;
	if (setup->is_sweep)
		die_usage("link", "--sweep makes many links, and --record saves one: drop either");
	if (record.sent_path && kind_names_other(record.sent_path, "pcapng"))
		die_usage("link", "--sent writes pcapng, which '%s' does not name",
			  record.sent_path);
	parse_record(&record, options);
	return &record;
}

/* The oscilloscope's time, from the first sample to the line time @ticks. */
static double seconds_at(const struct link_record *record, u64 ticks)
{
	return wave_seconds(&record->config.wave, ticks - record->config.start);
}

static bool rehearse_on(u64 frames)
{
	return !rehearsed_enough;
}

static void rehearse(struct link_record *record)
{
	struct coupler_config *config = &record->config;
	struct link_setup setup = *record->setup;
	static struct link_result result;
	double seconds;
	u64 end_ns;

	setup.carry_on = rehearse_on;
	link_run_trial(&setup, &result);
	if (record->after_link_up && result.outcome == LINK_NEVER_UP)
		link_die(&setup, &result);
	if (record->after_link_up)
		config->start += result.up_ns * BASET1_TICKS_PER_NS;

	/* What is sent later is still in the cable when the trial ends. */
	end_ns = result.end_ns - result.delay_ns;
	seconds = seconds_at(record, end_ns * BASET1_TICKS_PER_NS);
	if (seconds * config->wave.rate < 1)
		die_usage("link", "--start is at %.6g ms, but the trial ends at %.6g ms",
			  config->start / 1e6 / BASET1_TICKS_PER_NS, end_ns / 1e6);
	if (record->duration)
		seconds = fmin(seconds, record->duration);
	check_length(record, seconds);
	record->file.max_samples = llround(seconds * config->wave.rate);
}

bool link_record_open(struct link_record *record)
{
	struct output *output = &record->output;

	output_open(output, record->path, NULL);
	if (record->file.layout == SAMPLES_KEYSIGHT &&
	    (output->file == stdout || lseek(fileno(output->file), 0, SEEK_CUR) < 0))
		die(output->name, "a .bin cannot be written to a stream, but a .csv can");
	if (record->sent_path)
		output_open(&record->sent_output, record->sent_path, NULL);
	record->pcapng.output = &record->sent_output;
	rehearse(record);
	record->coupler = coupler_new(&record->config, record->setup, &record->file);
	return output->file == stdout || record->sent_output.file == stdout;
}

void link_record_run(struct link_record *record, unsigned int end, const struct baset1_run *run)
{
	u64 latest_link_up = record->after_link_up ? LINK_START_UP_LIMIT : 0;

	if (record->coupler)
		coupler_send(record->coupler, end, run);
	else if (seconds_at(record, run->start - latest_link_up) >
		 (record->duration ?: (MAX_SAMPLES + 1) / record->file.rate))
		rehearsed_enough = true;
}

static bool is_in_record(const struct link_record *record, u64 time, u32 len)
{
	u64 octet = record->setup->type->octet_ticks;

	return time >= record->config.start + BASET1_PREAMBLE_LEN * octet &&
	       seconds_at(record, time + (len + BASET1_FCS_LEN) * octet) * record->file.rate <=
	       record->file.max_samples;
}

void link_record_frame(struct link_record *record, unsigned int end,
		       const struct baset1_tx_frame *frame, u64 time)
{
	struct packet packet = { .data = frame->data, .len = frame->len };

	if (!record->coupler)
		return;
	time += coupler_delay(record->coupler, end);
	if (!is_in_record(record, time, frame->len))
		return;
	record->frames[end]++;
	packet.ns = llround(1e9 * seconds_at(record, time));
	if (record->sent_path)
		pcapng_write(&record->pcapng, &packet);
}

void link_record_close(struct link_record *record)
{
	coupler_finish(record->coupler);
	output_close(&record->output);
	if (record->sent_path)
		pcapng_finish(&record->pcapng);
}

void link_record_text(const struct link_record *record, FILE *file)
{
	const struct coupler_config *config = &record->config;
	const struct sample_file *samples = &record->file;

	fprintf(file,
		"Record:    %llu samples at %.10g MS/s, %.3f us from %.3f us, isolation %g dB\n",
		samples->samples, samples->rate / 1e6, samples->samples / samples->rate * 1e6,
		config->start / 1e3 / BASET1_TICKS_PER_NS, config->isolation_db);
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		unsigned int end = i ^ config->first_end;

		fprintf(file, "  CH%u:     %c, %llu whole frame%s\n", i + 1, link_end_name(end),
			record->frames[end], plural(record->frames[end]));
	}
}

void link_record_json(const struct link_record *record, struct json *json)
{
	const struct coupler_config *config = &record->config;

	json_open(json, "record", '{');
	json_number(json, "samples", record->file.samples);
	json_real(json, "sample_rate", record->file.rate);
	json_number(json, "start_ns", config->start / BASET1_TICKS_PER_NS);
	json_real(json, "isolation_db", config->isolation_db);
	json_real(json, "coupler_m", config->position);
	json_open(json, "channels", '[');
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		unsigned int end = i ^ config->first_end;

		json_open(json, NULL, '{');
		json_number(json, "end", end);
		json_number(json, "frames", record->frames[end]);
		json_close(json, '}');
	}
	json_close(json, ']');
	json_close(json, '}');
}

void link_record_commit(struct link_record *record)
{
	output_commit(&record->output);
	if (record->sent_path)
		output_commit(&record->sent_output);
}
