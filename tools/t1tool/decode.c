// SPDX-License-Identifier: GPL-2.0
/* t1tool decode: symbols to Ethernet frames. */
#include "decode-report.h"
#include "message.h"
#include "pcapng.h"
#include "symbol-file.h"

/* @source is @file's, with a flush before each wait. @pcapng may have no output. */
struct decoder {
	struct input input;
	struct symbol_file file;
	struct symbol_source source;
	struct window window;
	struct receiver receiver;
	struct output output;
	struct pcapng pcapng;
};

static size_t flush_and_read(struct symbol_source *source, s8 *levels, size_t size)
{
	struct decoder *decoder = container_of(source, struct decoder, source);

	if (decoder->pcapng.output)
		output_flush_stream(&decoder->output);
	return decoder->file.source.read(&decoder->file.source, levels, size);
}

static void write_frame(struct receiver *receiver, const struct baset1_rx_frame *frame)
{
	struct decoder *decoder = container_of(receiver, struct decoder, receiver);

	if (decoder->pcapng.output)
		pcapng_write(&decoder->pcapng, frame->data, frame->len,
			     frame->time / BASET1_TICKS_PER_NS);
}

/* Start-up does not make up for data that cannot be read. */
static bool has_signal(const struct receiver *receiver)
{
	const struct acquirer *acquirer = &receiver->acquirer;

	return receiver->lock_count || receiver->only_zeros ||
	       (startup_heard(&acquirer->startup) && !acquirer->heard_scrambler);
}

static noreturn void die_without_signal(const struct decoder *decoder,
					const struct options *options)
{
	const struct acquirer *acquirer = &decoder->receiver.acquirer;
	const char *name = decoder->input.name;
	u64 symbols = decoder->window.end;

	if (acquirer->heard_scrambler)
		die(name, "a %s scrambler is there, but its RS frames have too many errors",
		    options->phy);
	symbol_file_check(&decoder->file);
	if (!acquirer->heard_level)
		die(name, "no signal: the line is silent for all %llu symbol%s", symbols,
		    plural(symbols));
	if (symbols < SURE_OF_A_FRAME)
		die(name,
		    "no %s signal in %llu symbol%s, which may be too short: a stream that is cut anywhere needs %u, and more if it has errors",
		    options->phy, symbols, plural(symbols), SURE_OF_A_FRAME);
	if (hweight16(options->roles) == 1)
		die(name, "no %s signal from a %s in %llu symbols; try without --role",
		    options->phy, role_name(__ffs64(options->roles)), symbols);
	die(name, "no %s signal in %llu symbols: no SEND_S, training or RS frame", options->phy,
	    symbols);
}

static void decode(const struct options *options)
{
	static struct decoder decoder;
	struct receiver *receiver = &decoder.receiver;

	input_open(&decoder.input, options->input);
	if (options->output) {
		output_open(&decoder.output, options->output, &decoder.input);
		decoder.pcapng.output = &decoder.output;
	}
	input_end_on_signal(&decoder.input);

	symbol_file_open(&decoder.file, &decoder.input);
	decoder.source.read = flush_and_read;
	decoder.window.source = &decoder.source;
	receiver->deliver = write_frame;
	receiver_run(receiver, &decoder.window, options->roles);
	if (!has_signal(receiver))
		die_without_signal(&decoder, options);

	if (options->output)
		pcapng_finish(&decoder.pcapng);
	decode_report(output_report_file(&decoder.output), options, receiver,
		      decoder.file.stray_bytes);
	output_commit(&decoder.output);
}

const struct command decode_command = {
	.name = "decode",
	.summary = "find the Ethernet frames in line symbols",
	.help = "Usage: t1tool decode [OPTION]... SYMBOLS [-o CAPTURE]\n"
		"Find the Ethernet frames in a file of line symbols, one signed byte each. The\n"
		"stream may start anywhere: its role, polarity, RS frames and scrambler state\n"
		"are found. A file named - is standard input or output. Ctrl-C ends an endless\n"
		"input and keeps the capture.\n\n"
		"  -o, --output FILE  write the good frames as pcapng; without it, only report\n"
		"      --phy TYPE     1000base-t1, the default\n"
		"      --role ROLE    accept only a master's signal, or only a slave's\n"
		"      --json         report in JSON\n"
		"  -h, --help         print this text\n\n"
		"Examples:\n"
		"  t1tool decode line.i8 -o frames.pcapng\n"
		"  t1tool decode --json line.i8 | jq .rs_corrected_symbols\n"
		"  t1tool decode /sys/kernel/debug/baset1-sim/0/tap_a -o - | tshark -r -\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_ROLE) | BIT(OPTION_JSON),
	.run = decode,
};
