// SPDX-License-Identifier: GPL-2.0
/* t1tool encode: Ethernet frames or a test mode to symbols or a waveform. */
#include <math.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/json.h"
#include "cli/message.h"
#include "dsp/cable.h"
#include "encoder.h"
#include "io/kind.h"
#include "wave-options.h"

#define MAX_REPEAT		10000000
#define MAX_SKIP		1e9
#define MAX_TEST_MODE		7
/* BroadR-Reach 5.4.3 measures jitter over at least this many seconds. */
#define DEFAULT_DURATION	0.001
/* The range of --errors for a type that has no RS frames. check_errors() refuses most of it. */
#define MAX_ERRORS		450

static const char *const format_names[FORMATS] = { "i8", "f32", "csv" };

/* output_open() refuses to overwrite the input, and that message matters more than ours. */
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
		if (text ? !strcasecmp(text, format_names[format]) :
			   kind_is_named(options->output, format_names[format]))
			return format;
	if (text)
		die_usage("encode", "--format is i8, f32 or csv, not '%s'", text);
	if (kind_names_other(options->output, "i8") && !overwrites_input(options))
		die_usage("encode",
			  "'%s' names a format that encode does not write; name it .f32, .csv or .i8",
			  options->output);
	return FORMAT_I8;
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
	settings->duration = wave_parse_duration(options) ?: DEFAULT_DURATION;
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

static void parse_settings(struct encode_settings *settings, const struct options *options)
{
	const struct phy_type *type = options_phy(options) ?: phy_default();
	const char *unused;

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
		wave_parse(&settings->wave, options);
		settings->wave.length = options_real(options, "length", 0, CABLE_MAX_LENGTH, 0);
		return;
	}
	unused = options_given(options, "length") ? "length" : wave_given_option(options);
	if (unused)
		die_usage("encode",
			  "--%s is for a waveform: name the output .f32 or .csv, or give --format",
			  unused);
	if (settings->wave.skip != floor(settings->wave.skip))
		die_usage("encode", "--skip is a whole number, unless the output is a waveform");
}

static u64 symbols_written(const struct encoder *encoder)
{
	return encoder->sent - encoder->skip;
}

static u64 duration_ns(const struct encoder *encoder)
{
	u64 ticks = encoder->settings.type->symbol_ticks;

	return (symbols_written(encoder) * ticks +
		encoder->page_symbols * (BASET1_DME_TICKS - ticks)) / BASET1_TICKS_PER_NS;
}

/* A symbol file is passed on unread, so its path is not known. */
static const struct phy_path *path_sent(const struct encode_settings *settings)
{
	static const struct phy_path unknown;

	return settings->source == SOURCE_SYMBOLS ? &unknown : &settings->path;
}

static void report_source(const struct encoder *encoder, FILE *file)
{
	const struct encode_settings *settings = &encoder->settings;

	fprintf(file, "Signal:    %s, %s, seed 0x%04llx", settings->type->name,
		settings->source == SOURCE_SYMBOLS ? "symbol file" :
						     role_name_in(settings->type, settings->role),
		settings->seed);
	phy_path_print(file, path_sent(settings));
	fputc('\n', file);
	if (settings->source == SOURCE_TEST_MODE)
		fprintf(file, "Test mode: %u\n", settings->test_mode);
	if (settings->source == SOURCE_CAPTURE)
		fprintf(file, "Frames:    %llu, %llu padded\n", encoder->capture.frames,
			encoder->padded_frames);
}

static void report_text(const struct encoder *encoder, FILE *file)
{
	const struct wave_config *wave = &encoder->settings.wave;
	bool giga = wave->rate >= 1e9;

	report_source(encoder, file);
	fprintf(file, "Symbols:   %llu", symbols_written(encoder));
	if (encoder->rs_frames)
		fprintf(file, " in %llu RS frames", encoder->rs_frames);
	fprintf(file, ", %.1f us\n", duration_ns(encoder) / 1e3);
	if (encoder->settings.errors)
		fprintf(file, "Errors:    %llu symbol%s changed\n", encoder->errors.injected,
			plural(encoder->errors.injected));
	if (encoder->settings.format != FORMAT_I8)
		fprintf(file, "Waveform:  %llu samples at %.10g %cS/s, sent at %g V into %g m\n",
			encoder->sample_file.samples, wave->rate / (giga ? 1e9 : 1e6),
			giga ? 'G' : 'M', wave->amplitude, wave->length);
}

static void report_json(const struct encoder *encoder, const struct options *options, FILE *file)
{
	const struct encode_settings *settings = &encoder->settings;
	struct json json;

	json_begin(&json, file);
	json_string(&json, "input", options->input);
	json_string(&json, "output", options->output);
	json_string(&json, "phy", settings->type->name);
	json_string(&json, "role", settings->source == SOURCE_SYMBOLS ? NULL :
		    role_name_in(settings->type, settings->role));
	phy_path_json(&json, path_sent(settings));
	json_number(&json, "seed", settings->seed);
	json_number(&json, "symbols", symbols_written(encoder));
	json_number(&json, "duration_ns", duration_ns(encoder));
	json_number(&json, "rs_frames", encoder->rs_frames);
	json_number(&json, "frames", encoder->capture.frames);
	json_number(&json, "padded_frames", encoder->padded_frames);
	json_number(&json, "test_mode", settings->test_mode);
	json_number(&json, "injected_errors", encoder->errors.injected);
	json_string(&json, "format", format_names[settings->format]);
	if (settings->format != FORMAT_I8) {
		json_number(&json, "samples", encoder->sample_file.samples);
		json_real(&json, "sample_rate", settings->wave.rate);
		json_real(&json, "amplitude", settings->wave.amplitude);
	}
	json_end(&json);
}

static void open_files(struct encoder *encoder, const struct options *options)
{
	struct input *input = options->input ? &encoder->input : NULL;

	if (input)
		input_open(input, options->input);
	if (encoder->settings.repeat > 1 && encoder->input.start < 0)
		die(encoder->input.name, "--repeat cannot read a pipe again; save it to a file");
	output_open(&encoder->output, options->output, input);
}

static void identify_input(struct encoder *encoder)
{
	input_peek(&encoder->input);
	if (!kind_may_be_symbols(&encoder->input))
		return;
	if (encoder->settings.errors >= 1)
		die(encoder->input.name,
		    "it holds symbols, so --errors has no RS frames to count in; give a ratio, such as 1e-4");
	encoder->settings.source = SOURCE_SYMBOLS;
}

static void encode(const struct options *options)
{
	static struct encoder encoder;

	parse_settings(&encoder.settings, options);
	open_files(&encoder, options);
	if (encoder.settings.source == SOURCE_CAPTURE)
		identify_input(&encoder);
	encoder_run(&encoder);

	if (options->json)
		report_json(&encoder, options, output_report_file(&encoder.output));
	else
		report_text(&encoder, output_report_file(&encoder.output));
	output_commit(&encoder.output);
}

const struct command encode_command = {
	.name = "encode",
	.summary = "turn Ethernet frames or a test mode into symbols or a waveform",
	.help = "Usage: t1tool encode [OPTION]... CAPTURE|SYMBOLS.i8 -o FILE\n"
		"       t1tool encode [OPTION]... --test-mode N -o FILE\n"
		"Turn the Ethernet frames of a pcap or pcapng file into line symbols (.i8) or\n"
		"a simulated waveform (.f32, .csv). The frames go out back to back, each with\n"
		"the FCS that the capture declares, or else a new one. A file named - is standard\n"
		"input or output.\n\n"
		"  -o, --output FILE     its name gives the format\n"
		"      --format FORMAT   i8, f32 or csv, whatever the name\n"
		"      --phy TYPE        one of those below\n"
		"      --role ROLE       the sender's: master, the default, or slave\n"
		"      --seed N          of the scrambler, noise, jitter and errors, from 1\n"
		"      --repeat N        send the input N times\n"
		"      --test-mode N     send that test mode\n"
		"      --duration TIME   of a test mode, such as 200us (1ms)\n"
		"      --errors N        bad RS symbols in each RS frame; below 1, the ratio of\n"
		"                        line symbols that are bad\n"
		"      --skip N          leave out the first N symbols\n"
		"      --reversed        swap the wires\n"
		"      --json            report in JSON\n"
		"  -h, --help            print this text\n\n"
		"For a waveform:\n"
		"      --length METRES   of the worst cable allowed, up to 100 (0)\n"
		WAVE_HELP "\n"
		"Examples:\n"
		"  t1tool encode frames.pcap -o line.i8\n"
		"  t1tool encode frames.pcap --rate 5G --length 15 --noise 1.5 -o line.f32\n"
		"  t1tool encode --test-mode 6 --duration 20us --droop 2 -o droop.csv\n"
		"  tcpdump -r all.pcap -w - udp | t1tool encode - -o udp.i8\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_ROLE) | BIT(OPTION_SEED) |
		   BIT(OPTION_JSON),
	.own_options = (const char *const []){
		"format=", "repeat=", "test-mode=", "duration=", "errors=", "skip=", "reversed",
		"length=", WAVE_OPTIONS, NULL
	},
	.no_input = true,
	.run = encode,
};
