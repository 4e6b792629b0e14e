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

static void write_frame(struct receiver *receiver, const struct baset1_rx_frame *frame, u64 ns)
{
	struct decoder *decoder = container_of(receiver, struct decoder, receiver);

	if (decoder->pcapng.output)
		pcapng_write(&decoder->pcapng, frame->data, frame->len, ns);
}

/* Negotiation names no type or role, so it will not do if one was asked for. */
static bool has_signal(const struct receiver *receiver)
{
	bool choosy = receiver->only_type || hweight16(receiver->roles) == 1;

	if (receiver->lock_count)
		return true;
	return receiver->no_frames && !receiver->unreadable && (receiver->unlocked.type || !choosy);
}

/* Names the types that were listened for. Returns the symbols that they need. */
static u32 name_types(const struct receiver *receiver, char *text, size_t size)
{
	u32 needed = 0;
	int len = 0;

	for (size_t i = 0; i < PHY_TYPES; i++) {
		if (!receiver_accepts(receiver, phy_types[i]))
			continue;
		len += snprintf(text + len, size - len, "%sno %s signal", len ? " and " : "",
				phy_types[i]->name);
		needed = max(needed, phy_types[i]->min_symbols);
	}
	return needed;
}

static noreturn void die_without_signal(const struct decoder *decoder)
{
	const struct receiver *receiver = &decoder->receiver;
	const char *name = decoder->input.name;
	u64 symbols = decoder->window.end;
	char none[32 * PHY_TYPES];
	u32 needed = name_types(receiver, none, sizeof(none));

	if (receiver->unreadable)
		die(name, "%s", receiver->unreadable);
	symbol_file_check(&decoder->file);
	if (!receiver->heard_level && !receiver->no_frames)
		die(name, "no signal: the line is silent for all %llu symbol%s", symbols,
		    plural(symbols));
	if (symbols < needed)
		die(name,
		    "%s in %llu symbol%s, which may be too short: a stream that is cut anywhere needs %u, and more if it has errors",
		    none, symbols, plural(symbols), needed);
	if (hweight16(receiver->roles) == 1)
		die(name, "%s from a %s in %llu symbols; try without --role", none,
		    role_name(__ffs64(receiver->roles)), symbols);
	if (receiver->only_type)
		die(name, "%s in %llu symbols; try without --phy", none, symbols);
	die(name, "%s in %llu symbols: no negotiation, start-up, idles or RS frame", none, symbols);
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
	receiver->window = &decoder.window;
	receiver->only_type = options->phy;
	receiver->roles = options->roles;
	receiver_run(receiver);
	if (!has_signal(receiver))
		die_without_signal(&decoder);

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
		"stream may start anywhere: its PHY type, role, polarity and scrambler state are\n"
		"found, and its auto-negotiation pages are shown. A file named - is standard\n"
		"input or output. Ctrl-C ends an endless input and keeps the capture.\n\n"
		"  -o, --output FILE  write the good frames as pcapng; without it, only report\n"
		"      --phy TYPE     accept only 100base-t1, or only 1000base-t1\n"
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
