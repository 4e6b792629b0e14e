// SPDX-License-Identifier: GPL-2.0
/* t1tool encode: Ethernet frames or a test mode to symbols or a waveform. */
#include "cli/json.h"
#include "cli/message.h"
#include "encoder.h"
#include "io/kind.h"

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

/* A symbol file is passed on, whatever it holds. */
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
	json_string(&json, "format", encode_format_names[settings->format]);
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

	encode_settings_parse(&encoder.settings, options);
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
		"      --rate RATE       samples a second, 50M to 100G\n"
		"      --amplitude VOLTS of the top level\n"
		"      --ppm N           by which the symbol clock is fast\n"
		"      --jitter PS       RMS, of each edge\n"
		"      --distortion PCT  by which a cubic term lowers the outer levels\n"
		"      --droop MHZ       corner of the transmitter's high-pass filter\n"
		"      --length METRES   of the worst cable allowed, up to 100 (0)\n"
		"      --noise PCT       RMS, in percent of the amplitude\n"
		"      --offset VOLTS    added to each sample\n"
		"      --bits N          quantise to 2 to 16 bits\n\n"
		"Examples:\n"
		"  t1tool encode frames.pcap -o line.i8\n"
		"  t1tool encode frames.pcap --rate 5G --length 15 --noise 1.5 -o line.f32\n"
		"  t1tool encode --test-mode 6 --duration 20us --droop 2 -o droop.csv\n"
		"  tcpdump -r all.pcap -w - udp | t1tool encode - -o udp.i8\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_ROLE) | BIT(OPTION_SEED) |
		   BIT(OPTION_JSON),
	.own_options = (const char *const []){
		"format=", "repeat=", "test-mode=", "duration=", "errors=", "skip=", "reversed",
		"rate=", "amplitude=", "ppm=", "jitter=", "distortion=", "droop=", "length=",
		"noise=", "offset=", "bits=", NULL
	},
	.no_input = true,
	.run = encode,
};
