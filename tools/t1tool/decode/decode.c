// SPDX-License-Identifier: GPL-2.0
/* t1tool decode: an oscilloscope's record, or symbols, to Ethernet frames. */
#include <time.h>

#include "cli/message.h"
#include "cli/progress.h"
#include "decode/slicer/slicer.h"
#include "io/kind.h"
#include "io/pcapng.h"
#include "plot/plot.h"
#include "report.h"

/**
 * struct decoder - one run of the command
 * @input: the input file
 * @record: reads @input, if that holds samples
 * @slicer: makes symbols of those samples; or NULL
 * @file: reads @input, if that holds symbols
 * @source: reads from @file, and flushes the output before each wait
 * @window: holds the symbols
 * @receiver: makes frames of the symbols
 * @timeline: takes the receiver's events
 * @output: the capture file
 * @pcapng: writes the capture; has no output without -o
 * @good_only: damaged frames are left out of the capture
 */
struct decoder {
	struct input input;
	struct record record;
	struct slicer *slicer;
	struct symbol_file file;
	struct symbol_source source;
	struct window window;
	struct receiver receiver;
	struct timeline timeline;
	struct output output;
	struct pcapng pcapng;
	bool good_only;
};

static void before_reading(struct decoder *decoder, u64 done, double share)
{
	if (decoder->pcapng.output)
		output_flush_stream(&decoder->output);
	progress_update(done, share);
}

static size_t read_symbols(struct symbol_source *source, s8 *levels, size_t size)
{
	struct decoder *decoder = container_of(source, struct decoder, source);
	const struct input *input = &decoder->input;
	size_t count;

	before_reading(decoder, input->position,
		       input->size ? (double)input->position / input->size : PROGRESS_NO_TOTAL);
	count = decoder->file.source.read(&decoder->file.source, levels, size);
	source->has_outer = decoder->file.source.has_outer;
	return count;
}

static size_t read_samples(void *context, float *volts, size_t size)
{
	struct decoder *decoder = context;

	before_reading(decoder, decoder->record.samples, record_share_done(&decoder->record));
	return record_read(&decoder->record, volts, size);
}

static void write_frame(struct receiver *receiver, const struct packet *packet)
{
	struct decoder *decoder = container_of(receiver, struct decoder, receiver);

	if (decoder->pcapng.output && !(decoder->good_only && packet->flags))
		pcapng_write(&decoder->pcapng, packet);
}

static bool asks_for_plot(const struct options *options, const char *kind)
{
	return !strcmp(options_text(options, "plot-kind") ?: "", kind);
}

/* An option that belongs to one PHY type implies that type. */
static void choose_signals(struct receiver *receiver, const struct options *options)
{
	const struct phy_type *type = options_phy(options) ?: options_implied_phy(options);

	receiver->only_type = type;
	receiver->roles = options->roles;
	if (!type)
		return;
	options_refuse_foreign(options, type);
	if (type->listener->configure)
		receiver->restriction = type->listener->configure(options);
}

static void check_options(const struct options *options)
{
	const char *kind = options_text(options, "plot-kind");

	options_rate(options);
	if (kind && !asks_for_plot(options, "eye") && !asks_for_plot(options, "timeline"))
		die_usage(options->command, "--plot-kind is eye or timeline, not '%s'", kind);
	if (kind && !options_given(options, "plot"))
		die_usage(options->command, "--plot-kind needs --plot FILE");
}

/* A name in ".pcap" is accepted, since programs that read pcap read pcapng too. */
static void check_output_name(const struct options *options)
{
	if (kind_names_other(options->output, "pcapng") && !kind_is_named(options->output, "pcap"))
		die_usage(options->command, "-o writes pcapng, but '%s' names another format",
			  options->output);
}

/* The date of the first symbol. Only a tap is known to be live: a pipe may bring an old file. */
static u64 start_ns(const struct options *options, const struct input *input)
{
	const char *text = options_text(options, "start") ?: input_is_tap(input) ? "now" : "0";
	double seconds = options_quantity("start", text);
	struct timespec start = {};

	if (!strcmp(text, "now"))
		clock_gettime(CLOCK_REALTIME, &start);
	else if (!(seconds >= 0 && seconds <= U32_MAX && seconds == (u32)seconds))
		die_usage(options->command, "--start is now, or whole seconds since 1970; not '%s'",
			  text);
	else
		start.tv_sec = seconds;
	return start.tv_sec * 1000000000ULL + start.tv_nsec;
}

static void open_source(struct decoder *decoder, const struct options *options)
{
	const char *channel = options_text(options, "channel");
	const struct phy_type *type = decoder->receiver.only_type ?: phy_with_pam4();
	double rate = options_rate(options);

	if (record_detect(&decoder->input, rate)) {
		record_open(&decoder->record, &decoder->input, rate, channel);
		decoder->slicer = slicer_new(read_samples, decoder, decoder->record.rate,
					     decoder->receiver.only_type);
		if (!decoder->slicer)
			die_errno(decoder->input.name);
		decoder->window.source = slicer_source(decoder->slicer);
		return;
	}
	if (rate || channel || asks_for_plot(options, "eye"))
		die(decoder->input.name, "%s needs a record of samples, and this is not one",
		    rate ? "--rate" : channel ? "--channel" : "an eye");
	symbol_file_open(&decoder->file, &decoder->input, type && type->has_pam4);
	decoder->source.read = read_symbols;
	decoder->window.source = &decoder->source;
}

static void receive(struct decoder *decoder)
{
	struct receiver *receiver = &decoder->receiver;

	receiver->deliver = write_frame;
	receiver->window = &decoder->window;
	receiver->slicer = decoder->slicer;
	receiver->events.timeline = &decoder->timeline;
	progress_start("decoding", decoder->slicer ? "samples" : "symbols");
	receiver_run(receiver);
	progress_end();
}

static void draw(struct plot *plot, const struct options *options, const struct findings *findings,
		 const char *name)
{
	struct plot_lane lane = { "", findings->receiver->events.timeline };
	char caption[128], subtitle[NAME_MAX + sizeof(caption) + 2];
	struct plot_heading heading = { "Timeline", subtitle };

	decode_caption(findings, caption, sizeof(caption));
	snprintf(subtitle, sizeof(subtitle), "%.*s: %s", NAME_MAX, basename(name), caption);
	if (findings->slicer && !asks_for_plot(options, "timeline")) {
		heading.title = "Eye after the equaliser";
		plot_eye(plot, &heading, slicer_eye(findings->slicer));
	} else {
		plot_timeline(plot, &heading, &lane, 1);
	}
}

static void conclude(struct decoder *decoder, const struct options *options, struct plot *plot)
{
	struct findings findings = {
		.receiver = &decoder->receiver,
		.record = decoder->slicer ? &decoder->record : NULL,
		.slicer = decoder->slicer,
		.symbols = &decoder->file,
	};

	decode_check(&findings);
	if (options->output)
		pcapng_finish(&decoder->pcapng);
	draw(plot, options, &findings, decoder->input.name);
	decode_report(plot_is_stdout(plot) ? stderr : output_report_file(&decoder->output), options,
		      &findings);
	flush_stdout();
	if (options->output)
		output_commit(&decoder->output);
	plot_commit(plot);
}

static void decode(const struct options *options)
{
	static struct decoder decoder;
	struct plot *plot;

	choose_signals(&decoder.receiver, options);
	check_options(options);
	decoder.good_only = options_given(options, "good-only");
	input_open(&decoder.input, options->input);
	decoder.pcapng.start_ns = start_ns(options, &decoder.input);
	if (options->output) {
		output_open(&decoder.output, options->output, &decoder.input);
		check_output_name(options);
		decoder.pcapng.output = &decoder.output;
	}
	plot = plot_open(options_text(options, "plot"), &decoder.input);
	input_end_on_signal(&decoder.input);

	open_source(&decoder, options);
	receive(&decoder);
	conclude(&decoder, options, plot);
	if (decoder.slicer) {
		slicer_free(decoder.slicer);
		record_close(&decoder.record);
	}
}

const struct command decode_command = {
	.name = "decode",
	.summary = "find the frames in an oscilloscope's record, or in symbols",
	.help = "Usage: t1tool decode [OPTION]... FILE [-o CAPTURE]\n"
		"Find the Ethernet frames in one direction of a link, and show its timeline. FILE\n"
		"is an oscilloscope's record (CSV, TSV, Keysight .bin, LeCroy .trc, raw .f32) or\n"
		"line symbols (.i8). It may start anywhere, at any speed. A file named - is\n"
		"standard input or output. Ctrl-C ends the input and keeps the capture. A record\n"
		"with data of both ends fails, unless --role chooses one.\n\n"
		"  -o, --output FILE     write the frames as pcapng; without it, only report\n"
		"      --good-only       leave out damaged frames, instead of flagging them\n"
		"      --start WHEN      the capture's date: now, or seconds since 1970. By\n"
		"                        default now for a tap, and 0 for a file or a pipe\n"
		"      --rate RATE       samples a second, such as 2.5G, if FILE does not say\n"
		"      --channel NAME    a channel, a segment, or a difference such as CH1-CH2\n"
		"      --phy TYPE        accept only that PHY type's signal\n"
		"      --role ROLE       accept only a master's signal, or only a slave's\n"
		"      --plot FILE       draw as SVG a record's eye, or symbols' timeline\n"
		"      --plot-kind KIND  draw this one: eye or timeline\n"
		"      --json            report in JSON\n"
		"  -h, --help            print this text\n\n"
		"Examples:\n"
		"  t1tool decode record.csv -o frames.pcapng\n"
		"  t1tool decode --rate 2.5G record.f32 --plot eye.svg\n"
		"  t1tool decode --json line.i8 | jq .rs_corrected_symbols\n"
		"  t1tool decode /sys/kernel/debug/baset1-sim/0/tap_a -o - | tshark -r -\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_ROLE) | BIT(OPTION_JSON),
	.own_options = (const char *const []){
		"good-only", "start=", "rate=", "channel=", "plot=", "plot-kind=", NULL
	},
	.run = decode,
};
