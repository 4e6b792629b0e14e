// SPDX-License-Identifier: GPL-2.0
/* t1tool encode: Ethernet frames to symbols. */
#include "capture.h"
#include "command.h"
#include "json.h"
#include "line/1000base-t1/pcs.h"
#include "message.h"
#include "output.h"

/* Idle RS frames before the first Ethernet frame, and after the last. */
#define LEADING_IDLE	4
#define TRAILING_IDLE	1

/* @sending is false while the leading idles go out. */
struct encoder {
	struct capture capture;
	struct output output;
	struct baset1_mac mac;
	struct t1000_tx tx;
	enum baset1_role role;
	bool sending;
	u64 padded_frames;
	u64 rs_frames;
};

static bool fetch_frame(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	struct encoder *encoder = container_of(mac, struct encoder, mac);

	if (!encoder->sending || encoder->capture.ended)
		return false;
	*frame = encoder->capture.frame;
	encoder->padded_frames += frame->len < BASET1_MIN_FRAME;
	return true;
}

static void frame_sent(struct baset1_mac *mac, bool whole)
{
	capture_next(&container_of(mac, struct encoder, mac)->capture);
}

static const struct baset1_mac_ops mac_ops = {
	.fetch	= fetch_frame,
	.sent	= frame_sent,
};

static void write_rs_frames(struct encoder *encoder, unsigned int count)
{
	s8 levels[T1000_FRAME_SYMBOLS];
	struct baset1_run run = {};

	while (count--) {
		t1000_tx_frame(&encoder->tx, 0, &run);
		baset1_run_unpack(&run, levels);
		output_write(&encoder->output, levels, sizeof(levels));
		encoder->rs_frames++;
	}
}

static void write_stream(struct encoder *encoder, u16 seed)
{
	struct t1000_scrambler scrambler;

	baset1_mac_init(&encoder->mac, &mac_ops, baset1_impl_find(NULL), T1000_OCTET_TICKS);
	t1000_scrambler_seed(&scrambler, encoder->role, seed);
	t1000_tx_start(&encoder->tx, &encoder->mac, &scrambler);

	write_rs_frames(encoder, LEADING_IDLE);
	encoder->sending = true;
	while (!encoder->capture.ended || baset1_mac_sending(&encoder->mac))
		write_rs_frames(encoder, 1);
	write_rs_frames(encoder, TRAILING_IDLE);
}

static void report_text(const struct encoder *encoder, const struct options *options, FILE *file)
{
	u64 ns = encoder->rs_frames * T1000_FRAME_TICKS / BASET1_TICKS_PER_NS;

	fprintf(file, "Signal:    %s, %s, seed 0x%04x\n", options->phy, role_name(encoder->role),
		options->seed);
	fprintf(file, "Frames:    %llu, %llu padded\n", encoder->capture.frames,
		encoder->padded_frames);
	fprintf(file, "Symbols:   %llu in %llu RS frames, %.1f us\n",
		encoder->rs_frames * T1000_FRAME_SYMBOLS, encoder->rs_frames, ns / 1e3);
}

static void report_json(const struct encoder *encoder, const struct options *options, FILE *file)
{
	struct json json;

	json_begin(&json, file);
	json_string(&json, "input", options->input);
	json_string(&json, "output", options->output);
	json_string(&json, "phy", options->phy);
	json_string(&json, "role", role_name(encoder->role));
	json_number(&json, "seed", options->seed);
	json_number(&json, "symbols", encoder->rs_frames * T1000_FRAME_SYMBOLS);
	json_number(&json, "duration_ns",
		    encoder->rs_frames * T1000_FRAME_TICKS / BASET1_TICKS_PER_NS);
	json_number(&json, "rs_frames", encoder->rs_frames);
	json_number(&json, "frames", encoder->capture.frames);
	json_number(&json, "padded_frames", encoder->padded_frames);
	json_end(&json);
}

static void encode(const struct options *options)
{
	static struct encoder encoder;
	struct input input;

	if (!options->output)
		die_usage("encode", "no output given: add -o FILE, or -o - for standard output");
	encoder.role = options->roles & BIT(BASET1_MASTER) ? BASET1_MASTER : BASET1_SLAVE;

	input_open(&input, options->input);
	output_open(&encoder.output, options->output, &input);
	capture_open(&encoder.capture, &input);
	write_stream(&encoder, options->seed);
	capture_close(&encoder.capture);
	output_close(&encoder.output);

	if (options->json)
		report_json(&encoder, options, output_report_file(&encoder.output));
	else
		report_text(&encoder, options, output_report_file(&encoder.output));
	output_commit(&encoder.output);
}

const struct command encode_command = {
	.name = "encode",
	.summary = "turn a capture of Ethernet frames into line symbols",
	.help = "Usage: t1tool encode [OPTION]... CAPTURE -o SYMBOLS\n"
		"Turn the Ethernet frames of a pcap or pcapng file into line symbols, one\n"
		"signed byte each. The frames are taken to have no FCS, and go out back to\n"
		"back. A file named - is standard input or output.\n\n"
		"  -o, --output FILE  where the symbols go\n"
		"      --phy TYPE     1000base-t1, the default\n"
		"      --role ROLE    the sender's: master, the default, or slave\n"
		"      --seed N       the scrambler's, 1 to 0x7fff; 0x4e35 by default\n"
		"      --json         report in JSON\n"
		"  -h, --help         print this text\n\n"
		"Examples:\n"
		"  t1tool encode frames.pcap -o line.i8\n"
		"  t1tool encode --role slave --seed 0x1234 frames.pcapng -o line.i8\n"
		"  tcpdump -r all.pcap -w - udp | t1tool encode - -o udp.i8\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_ROLE) | BIT(OPTION_SEED) |
		   BIT(OPTION_JSON),
	.run = encode,
};
