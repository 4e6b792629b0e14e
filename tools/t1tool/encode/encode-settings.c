// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/message.h"
#include "dsp/cable.h"
#include "encode-settings.h"
#include "io/kind.h"

#define MAX_REPEAT		10000000
#define MAX_SKIP		1e9
#define MAX_TEST_MODE		7
/* The least that BroadR-Reach 5.4.3 takes jitter over. */
#define DEFAULT_DURATION	0.001
#define MIN_DURATION		0.000001
#define MAX_DURATION		10
#define MIN_AMPLITUDE		0.001
#define MAX_VOLTS		100
#define MAX_DROOP		100e6
/* Past a third, the cubic would fold the outer levels back. */
#define MAX_DISTORTION		30
/* The range of --errors for a type that has no RS frames. check_errors() refuses most of it. */
#define MAX_ERRORS		450
#define MAX_BITS		16
#define PS_PER_TICK		(1000.0 / BASET1_TICKS_PER_NS)

const char *const encode_format_names[FORMATS] = { "i8", "f32", "csv" };

/* output_open() refuses that, and names the graver mistake. */
static bool overwrites_input(const struct options *options)
{
	struct stat input, output;

	return options->input && !stat(options->input, &input) && !stat(options->output, &output) &&
	       S_ISREG(output.st_mode) && input.st_dev == output.st_dev &&
	       input.st_ino == output.st_ino;
}

static enum encode_format parse_format(const struct options *options)
{
	const char *text = options_text(options, "format");

	for (enum encode_format format = 0; format < FORMATS; format++)
		if (text ? !strcasecmp(text, encode_format_names[format]) :
			   kind_is_named(options->output, encode_format_names[format]))
			return format;
	if (text)
		die_usage("encode", "--format is i8, f32 or csv, not '%s'", text);
	if (kind_names_other(options->output, "i8") && !overwrites_input(options))
		die_usage("encode",
			  "'%s' names a format that encode does not write; name it .f32, .csv or .i8",
			  options->output);
	return FORMAT_I8;
}

static double parse_duration(const char *text)
{
	double seconds = options_quantity("duration", text);

	if (seconds >= MIN_DURATION && seconds <= MAX_DURATION)
		return seconds;
	die_usage("encode", "--duration is from 1us to 10s, such as 200us or 1.5ms; not '%s'",
		  text);
}

static noreturn void refuse_test_mode(const struct phy_type *type, const char *text)
{
	char list[sizeof(", 0") * MAX_TEST_MODE], *end = list;

	for (unsigned int mode = 1; mode <= MAX_TEST_MODE; mode++)
		if (type->test_modes & BIT(mode))
			end += sprintf(end, "%s%u", end == list ? "" : ", ", mode);
	die_usage("encode", "--test-mode is one of %s for %s, not '%s'", list, type->name, text);
}

static void parse_test_mode(struct encode_settings *settings, const struct options *options)
{
	const char *mode = options_text(options, "test-mode");
	const char *duration = options_text(options, "duration");

	if (options->input)
		die_usage("encode", "a test mode takes no input file, but '%s' is given",
			  options->input);
	if (options_given(options, "repeat"))
		die_usage("encode", "--repeat is for an input file; a test mode takes --duration");
	settings->source = SOURCE_TEST_MODE;
	settings->test_mode = mode[0] - '0';
	if (strlen(mode) != 1 || settings->test_mode > MAX_TEST_MODE ||
	    !(settings->type->test_modes & BIT(settings->test_mode)))
		refuse_test_mode(settings->type, mode);
	settings->duration = duration ? parse_duration(duration) : DEFAULT_DURATION;
}

static void parse_input(struct encode_settings *settings, const struct options *options)
{
	if (!options->input)
		die_usage("encode", "no input file given, and no --test-mode");
	if (options_given(options, "duration"))
		die_usage("encode", "--duration is for a test mode; an input file takes --repeat");
	settings->source = kind_is_named(options->input, "i8") ? SOURCE_SYMBOLS : SOURCE_CAPTURE;
	settings->repeat = options_whole(options, "repeat", 1, MAX_REPEAT, 1);
}

static bool makes_rs_frames(const struct encode_settings *settings)
{
	if (!settings->rs.length)
		return false;
	return settings->source == SOURCE_CAPTURE || settings->test_mode == 5 ||
	       settings->test_mode == 7;
}

static void check_errors(const struct encode_settings *settings)
{
	double errors = settings->errors;

	if (errors >= 1 && errors != floor(errors))
		die_usage("encode", "--errors is a ratio below 1, or a whole number of RS symbols");
	if (errors >= 1 && !makes_rs_frames(settings))
		die_usage("encode",
			  "--errors %g counts in each RS frame, but encode makes none here; give a ratio, such as 1e-4",
			  errors);
}

static void refuse_waveform_options(const struct options *options)
{
	static const char *const names[] = {
		"rate", "amplitude", "ppm", "jitter", "distortion", "droop", "length", "noise",
		"offset", "bits",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (options_given(options, names[i]))
			die_usage("encode",
				  "--%s is for a waveform: name the output .f32 or .csv, or give --format",
				  names[i]);
}

static void parse_waveform(struct wave_config *wave, const struct options *options)
{
	const struct phy_type *type = wave->type;
	double max_jitter = floor(WAVE_MAX_JITTER * type->symbol_ticks * PS_PER_TICK + 0.5);

	wave->rate = options_rate(options) ?: type->default_rate;
	if (wave->rate < WAVE_MIN_RATE || wave->rate > WAVE_MAX_RATE)
		die_usage("encode", "--rate is from %gM to %gG for a waveform, not '%s'",
			  WAVE_MIN_RATE / 1e6, WAVE_MAX_RATE / 1e9, options_text(options, "rate"));
	wave->amplitude = options_real(options, "amplitude", MIN_AMPLITUDE, MAX_VOLTS,
				       type->amplitude);
	wave->ppm = options_real(options, "ppm", -WAVE_MAX_PPM, WAVE_MAX_PPM, 0);
	wave->jitter = options_real(options, "jitter", 0, max_jitter, 0) / 1e12;
	wave->distortion = options_real(options, "distortion", 0, MAX_DISTORTION, 0) / 100;
	wave->droop = options_real(options, "droop", 0, MAX_DROOP / 1e6, 0) * 1e6;
	wave->length = options_real(options, "length", 0, CABLE_MAX_LENGTH, 0);
	wave->noise = options_real(options, "noise", 0, 100, 0) / 100;
	wave->offset = options_real(options, "offset", -MAX_VOLTS, MAX_VOLTS, 0);
	wave->bits = options_whole(options, "bits", 2, MAX_BITS, 0);
}

void encode_settings_parse(struct encode_settings *settings, const struct options *options)
{
	const struct phy_type *type = options_phy(options) ?: phy_default();

	*settings = (struct encode_settings){
		.type = type,
		.role = options->roles & BIT(BASET1_MASTER) ? BASET1_MASTER : BASET1_SLAVE,
		.seed = options_seed(options, type),
	};
	if (options_given(options, "test-mode"))
		parse_test_mode(settings, options);
	else
		parse_input(settings, options);
	if (!options->output)
		die_usage("encode", "no output given: add -o FILE, or -o - for standard output");
	settings->format = parse_format(options);
	options_refuse_foreign(options, type);
	if (type->configure)
		type->configure(settings, options);
	settings->errors = options_real(options, "errors", 0, settings->rs.length ?: MAX_ERRORS, 0);
	check_errors(settings);

	settings->wave = (struct wave_config){
		.type = settings->type,
		.seed = settings->seed,
		.reversed = options_given(options, "reversed"),
		.skip = options_real(options, "skip", 0, MAX_SKIP, 0),
	};
	if (settings->format != FORMAT_I8) {
		parse_waveform(&settings->wave, options);
		return;
	}
	refuse_waveform_options(options);
	if (settings->wave.skip != floor(settings->wave.skip))
		die_usage("encode", "--skip is a whole number, unless the output is a waveform");
}
