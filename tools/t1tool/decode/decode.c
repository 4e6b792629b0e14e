// SPDX-License-Identifier: GPL-2.0
/* t1tool decode: an oscilloscope's record, or symbols, to Ethernet frames. */
#include <assert.h>
#include <time.h>

#include "cli/message.h"
#include "cli/progress.h"
#include "conversation.h"
#include "decode/slicer/slicer.h"
#include "io/format.h"
#include "io/kind.h"
#include "io/pcapng.h"
#include "plot/plot.h"
#include "report.h"
#include "turns.h"

#define CAPTION_SIZE	128

/**
 * struct end - decodes what one end of the link sends
 * @decoder: the run that it is part of
 * @slicer: makes symbols of the end's samples; or NULL
 * @window: holds the symbols
 * @receiver: makes frames of the symbols
 * @timeline: takes the receiver's events
 * @name: see &findings.name
 * @title: the name and the sender, for the capture's interface and the plot's lane
 */
struct end {
	struct decoder *decoder;
	struct slicer *slicer;
	struct window window;
	struct receiver receiver;
	struct timeline timeline;
	char name[RECORD_NAME_SIZE];
	char title[RECORD_NAME_SIZE + CAPTION_SIZE];
};

/**
 * struct decoder - one run of the command
 * @input: the input file
 * @record: reads @input, if that holds samples
 * @leak: takes each end out of the other's channel; NULL without --other-channel
 * @file: reads @input, if that holds symbols
 * @source: reads from @file, and flushes the output before each wait
 * @end_count: 2 with --other-channel, or else 1
 * @ends: that of --channel first
 * @output: the capture file
 * @pcapng: writes the capture; has no output without -o
 * @good_only: damaged frames are left out of the capture
 */
struct decoder {
	struct input input;
	struct record record;
	struct leak *leak;
	struct symbol_file file;
	struct symbol_source source;
	unsigned int end_count;
	struct end ends[LEAK_ENDS];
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

static size_t read_pair(void *context, float *volts, float *other, size_t size)
{
	struct decoder *decoder = context;

	before_reading(decoder, decoder->record.samples, record_share_done(&decoder->record));
	return record_read_pair(&decoder->record, volts, other, size);
}

static size_t read_samples(void *context, float *volts, size_t size)
{
	return read_pair(context, volts, NULL, size);
}

static void write_frame(struct receiver *receiver, const struct packet *packet)
{
	struct decoder *decoder = container_of(receiver, struct end, receiver)->decoder;

	if (decoder->pcapng.output && !(decoder->good_only && packet->flags))
		pcapng_write(&decoder->pcapng, packet);
}

static bool asks_for_plot(const struct options *options, const char *kind)
{
	return !strcmp(options_text(options, "plot-kind") ?: "", kind);
}

/* An option that belongs to one PHY type implies that type. --role is that of the first end. */
static void choose_signals(struct receiver *receiver, const struct options *options)
{
	const struct phy_type *type = options_phy(options) ?: options_implied_phy(options);
	unsigned int others = ~options->roles & (BIT(BASET1_ROLES) - 1);

	receiver->only_type = type;
	receiver->roles = receiver->end && others ? others : options->roles;
	if (receiver->has_other && (type ?: phy_default())->bursts)
		die_usage(options->command,
			  "%s takes no --other-channel: its ends take turns, and need no coupler",
			  (type ?: phy_default())->name);
	if (!type)
		return;
	options_refuse_foreign(options, type);
	if (type->listener->configure)
		receiver->restriction = type->listener->configure(options);
}

static void set_up_ends(struct decoder *decoder, const struct options *options)
{
	bool has_other = options_given(options, "other-channel");

	static_assert(LEAK_ENDS == PCAPNG_INTERFACES, "each end has an interface");
	static_assert(LEAK_ENDS == TIMELINE_MAX_LANES, "each end has a lane");
	decoder->end_count = has_other ? LEAK_ENDS : 1;
	for (unsigned int i = 0; i < decoder->end_count; i++) {
		struct end *end = &decoder->ends[i];

		end->decoder = decoder;
		end->receiver = (struct receiver){
			.deliver = write_frame,
			.end = i,
			.has_other = has_other,
			.window = &end->window,
			.events.timeline = &end->timeline,
		};
		choose_signals(&end->receiver, options);
	}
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

static void add_slicer(struct end *end, slicer_read_fn *read, void *context, double rate,
		       const struct phy_type *type)
{
	end->slicer = slicer_new(read, context, rate, type);
	if (!end->slicer)
		die_errno(end->decoder->input.name);
	end->window.source = slicer_source(end->slicer);
	end->receiver.slicer = end->slicer;
}

/* An end is named after its channel, or after its file where the channels do not tell. */
static void name_ends(struct decoder *decoder)
{
	const struct record *record = &decoder->record;
	const char *names[LEAK_ENDS] = { record->channel, record->other_channel };

	if (record->other_input && (!*names[0] || !strcmp(names[0], names[1]))) {
		names[0] = basename(record->input->name);
		names[1] = basename(record->other_input->name);
	}
	for (unsigned int i = 0; i < LEAK_ENDS; i++)
		copy_printable(decoder->ends[i].name, names[i], strlen(names[i]));
	if (!strcmp(decoder->ends[0].name, decoder->ends[1].name))
		for (unsigned int i = 0; i < LEAK_ENDS; i++)
			sprintf(decoder->ends[i].name, "%u", i + 1);
}

static void let_other_end_run(void *context, unsigned int end)
{
	turns_pass(end);
}

/* A type that is given keeps a slicer from reading ahead for bursts, which two ends never send. */
static void open_both_ends(struct decoder *decoder)
{
	if (decoder->pcapng.output)
		pcapng_hold(&decoder->pcapng);
	name_ends(decoder);
	decoder->leak = leak_new(read_pair, let_other_end_run, decoder, decoder->record.rate);
	for (unsigned int i = 0; i < LEAK_ENDS; i++)
		add_slicer(&decoder->ends[i], leak_read, leak_stream(decoder->leak, i),
			   leak_rate(decoder->leak),
			   decoder->ends[i].receiver.only_type ?: phy_default());
}

static void open_source(struct decoder *decoder, const struct options *options)
{
	const char *const sample_options[] = { "rate", "channel", "other-channel", NULL };
	const char *given = options_first_given(options, sample_options);
	const struct phy_type *only_type = decoder->ends->receiver.only_type;
	const struct phy_type *type = only_type ?: phy_with_pam4();
	double rate = options_rate(options);

	if (record_detect(&decoder->input, rate)) {
		record_open_pair(&decoder->record, &decoder->input, rate,
				 options_text(options, "channel"),
				 options_text(options, "other-channel"));
		record_refuse_output(&decoder->record, options->output);
		record_refuse_output(&decoder->record, options_text(options, "plot"));
		if (decoder->end_count > 1)
			open_both_ends(decoder);
		else
			add_slicer(decoder->ends, read_samples, decoder, decoder->record.rate,
				   only_type);
		return;
	}
	if (given || asks_for_plot(options, "eye"))
		die(decoder->input.name, "%s%s needs a record of samples, and this is not one",
		    given ? "--" : "an eye", given ?: "");
	symbol_file_open(&decoder->file, &decoder->input, type && type->has_pam4);
	decoder->source.read = read_symbols;
	decoder->ends->window.source = &decoder->source;
}

static void receive_end(void *context, unsigned int end)
{
	struct decoder *decoder = context;

	receiver_run(&decoder->ends[end].receiver);
}

static void receive(struct decoder *decoder)
{
	progress_start("decoding", decoder->ends->slicer ? "samples" : "symbols");
	if (decoder->leak)
		turns_run(receive_end, decoder);
	else
		receive_end(decoder, 0);
	progress_end();
}

/* Two ends are drawn as a timeline unless an eye is asked for, which is then the first end's. */
static void draw(struct plot *plot, const struct options *options, const struct decoder *decoder,
		 const struct findings *findings)
{
	bool is_eye = decoder->leak ? asks_for_plot(options, "eye") :
				      findings->slicer && !asks_for_plot(options, "timeline");
	char caption[CAPTION_SIZE], subtitle[NAME_MAX + sizeof(decoder->ends->title) + 2];
	struct plot_heading heading = { is_eye ? "Eye after the equaliser" : "Timeline", subtitle };
	struct plot_lane lanes[LEAK_ENDS];

	if (decoder->leak)
		conversation_caption(findings, caption, sizeof(caption));
	else
		decode_caption(findings, caption, sizeof(caption));
	snprintf(subtitle, sizeof(subtitle), "%.*s: %s", NAME_MAX, basename(decoder->input.name),
		 decoder->leak && is_eye ? decoder->ends->title : caption);
	for (unsigned int i = 0; i < decoder->end_count; i++)
		lanes[i] = (struct plot_lane){ decoder->ends[i].title, &decoder->ends[i].timeline };
	if (is_eye)
		plot_eye(plot, &heading, slicer_eye(findings->slicer));
	else
		plot_timeline(plot, &heading, lanes, decoder->end_count);
}

static void give_title(struct end *end, const struct findings *findings)
{
	struct pcapng_interface *interface = &end->decoder->pcapng.interfaces[end->receiver.end];
	size_t len = strlen(end->name);

	memcpy(mempcpy(end->title, end->name, len), ": ", 2);
	decode_caption(findings, end->title + len + 2, sizeof(end->title) - len - 2);
	interface->name = end->name;
	interface->description = end->title;
}

static void conclude(struct decoder *decoder, const struct options *options, struct plot *plot)
{
	struct findings findings[LEAK_ENDS];

	for (unsigned int i = 0; i < decoder->end_count; i++) {
		struct end *end = &decoder->ends[i];

		findings[i] = (struct findings){
			.name = end->name,
			.receiver = &end->receiver,
			.record = end->slicer ? &decoder->record : NULL,
			.slicer = end->slicer,
			.symbols = &decoder->file,
			.leak = decoder->leak,
		};
		if (decoder->leak)
			give_title(end, &findings[i]);
	}
	decode_check(findings);
	if (options->output)
		pcapng_finish(&decoder->pcapng);
	draw(plot, options, decoder, findings);
	decode_report(plot_is_stdout(plot) ? stderr : output_report_file(&decoder->output), options,
		      findings);
	flush_stdout();
	if (options->output)
		output_commit(&decoder->output);
	plot_commit(plot);
}

static void decode(const struct options *options)
{
	static struct decoder decoder;
	struct plot *plot;

	set_up_ends(&decoder, options);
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
	for (unsigned int i = 0; i < decoder.end_count; i++)
		slicer_free(decoder.ends[i].slicer);
	leak_free(decoder.leak);
	record_close(&decoder.record);
}

const struct command decode_command = {
	.name = "decode",
	.summary = "find the frames in an oscilloscope's record, or in symbols",
	.help = "Usage: t1tool decode [OPTION]... FILE [-o CAPTURE]\n"
		"Find the Ethernet frames in one direction of a link, or in both, and show the\n"
		"timeline. FILE is line symbols (.i8) or an oscilloscope's record: CSV, TSV, .bin\n"
		"of Keysight, Rigol or Rohde & Schwarz, LeCroy .trc, Tektronix .wfm or .isf, or\n"
		"raw .f32. It may start anywhere, at any speed. A file named - is standard input\n"
		"or output. Ctrl-C ends the input and keeps the capture. One channel with data\n"
		"of both ends fails, unless --role chooses one.\n\n"
		"  -o, --output FILE     write the frames as pcapng; without it, only report\n"
		"      --good-only       leave out damaged frames, instead of flagging them\n"
		"      --start WHEN      the capture's date: now, or seconds since 1970. By\n"
		"                        default now for a tap, and 0 for a file or a pipe\n"
		"      --rate RATE       samples a second, such as 2.5G, if FILE does not say\n"
		"      --channel NAME    a channel, a segment, or a difference such as CH1-CH2\n"
		"      --other-channel NAME\n"
		"                        the coupler's other output: a channel of FILE, another\n"
		"                        file, or FILE:CHANNEL. Both ends are decoded together\n"
		"      --phy TYPE        accept only that PHY type's signal\n"
		"      --role ROLE       accept only a master's signal, or only a slave's; with\n"
		"                        two ends, the role in --channel\n"
		"      --plot FILE       draw as SVG a record's eye, or the timeline of symbols\n"
		"                        or of two ends\n"
		"      --plot-kind KIND  draw this one: eye or timeline\n"
		"      --json            report in JSON\n"
		"  -h, --help            print this text\n\n"
		"Examples:\n"
		"  t1tool decode record.csv -o frames.pcapng\n"
		"  t1tool decode record.bin --channel 1 --other-channel 2 -o both.pcapng\n"
		"  t1tool decode --rate 2.5G record.f32 --plot eye.svg\n"
		"  t1tool decode --json line.i8 | jq .rs_corrected_symbols\n"
		"  t1tool decode /sys/kernel/debug/baset1-sim/0/tap_a -o - | tshark -r -\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_ROLE) | BIT(OPTION_JSON),
	.own_options = (const char *const []){
		"good-only", "start=", "rate=", "channel=", "other-channel=", "plot=",
		"plot-kind=", NULL
	},
	.run = decode,
};
