// SPDX-License-Identifier: GPL-2.0
/* t1tool encode: Ethernet frames to symbols. */
#include "command.h"
#include "encoder.h"
#include "json.h"
#include "message.h"

#define PIECE	4096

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

void encoder_write(struct encoder *encoder, const struct baset1_run *run)
{
	struct baset1_run rest = *run;
	s8 levels[PIECE];

	while (rest.count) {
		struct baset1_run piece = rest;

		piece.count = min_t(u32, rest.count, PIECE);
		baset1_run_unpack(&piece, levels);
		output_write(&encoder->output, levels, piece.count);
		baset1_run_skip(&rest, piece.count);
	}
	encoder->symbols += run->count;
}

static u64 duration_ns(const struct encoder *encoder, const struct phy_type *type)
{
	return encoder->symbols * type->symbol_ticks / BASET1_TICKS_PER_NS;
}

static void report_text(const struct encoder *encoder, const struct phy_type *type, FILE *file)
{
	fprintf(file, "Signal:    %s, %s, seed 0x%04llx\n", type->name, role_name(encoder->role),
		encoder->seed);
	fprintf(file, "Frames:    %llu, %llu padded\n", encoder->capture.frames,
		encoder->padded_frames);
	fprintf(file, "Symbols:   %llu", encoder->symbols);
	if (encoder->rs_frames)
		fprintf(file, " in %llu RS frames", encoder->rs_frames);
	fprintf(file, ", %.1f us\n", duration_ns(encoder, type) / 1e3);
}

static void report_json(const struct encoder *encoder, const struct phy_type *type,
			const struct options *options, FILE *file)
{
	struct json json;

	json_begin(&json, file);
	json_string(&json, "input", options->input);
	json_string(&json, "output", options->output);
	json_string(&json, "phy", type->name);
	json_string(&json, "role", role_name(encoder->role));
	json_number(&json, "seed", encoder->seed);
	json_number(&json, "symbols", encoder->symbols);
	json_number(&json, "duration_ns", duration_ns(encoder, type));
	json_number(&json, "rs_frames", encoder->rs_frames);
	json_number(&json, "frames", encoder->capture.frames);
	json_number(&json, "padded_frames", encoder->padded_frames);
	json_end(&json);
}

static void encode(const struct options *options)
{
	const struct phy_type *type = options->phy ?: DEFAULT_PHY_TYPE;
	static struct encoder encoder;
	struct input input;

	encoder.seed = options_seed(options, type);
	if (!options->output)
		die_usage("encode", "no output given: add -o FILE, or -o - for standard output");
	encoder.role = options->roles & BIT(BASET1_MASTER) ? BASET1_MASTER : BASET1_SLAVE;

	input_open(&input, options->input);
	output_open(&encoder.output, options->output, &input);
	capture_open(&encoder.capture, &input);
	baset1_mac_init(&encoder.mac, &mac_ops, baset1_impl_find(NULL), type->octet_ticks);
	type->encode(&encoder);
	capture_close(&encoder.capture);
	output_close(&encoder.output);

	if (options->json)
		report_json(&encoder, type, options, output_report_file(&encoder.output));
	else
		report_text(&encoder, type, output_report_file(&encoder.output));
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
		"      --phy TYPE     1000base-t1, the default, or 100base-t1\n"
		"      --role ROLE    the sender's: master, the default, or slave\n"
		"      --seed N       the scrambler's: 1 to 0x7fff, by default 0x4e35; for\n"
		"                     100base-t1, 1 to 0x1ffffffff, by default 0x1a2b3c4d5\n"
		"      --json         report in JSON\n"
		"  -h, --help         print this text\n\n"
		"Examples:\n"
		"  t1tool encode frames.pcap -o line.i8\n"
		"  t1tool encode --phy 100base-t1 frames.pcap -o line.i8\n"
		"  t1tool encode --role slave --seed 0x1234 frames.pcapng -o line.i8\n"
		"  tcpdump -r all.pcap -w - udp | t1tool encode - -o udp.i8\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_ROLE) | BIT(OPTION_SEED) |
		   BIT(OPTION_JSON),
	.run = encode,
};
