/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool encode gives a PHY type to work with, and the way from there to the file. */
#ifndef T1TOOL_ENCODER_H
#define T1TOOL_ENCODER_H

#include "encode-settings.h"
#include "errors.h"
#include "io/capture.h"
#include "sample-file.h"

/**
 * struct encoder - one run of the command
 * @settings: the user's
 * @input: the file, unless a test mode is sent
 * @passes: times that all of it has been sent
 * @capture: its frames
 * @mac: sends them
 * @sending: the type sets it once the leading idles are out
 * @padded_frames: those that were short
 * @rs_frames: the type counts them, if it has any
 * @errors: damages the symbols
 * @wave: turns them into samples, or is NULL
 * @sample_file: takes those
 * @output: the file
 * @skip: symbols that do not reach it
 * @max_symbols: where a test mode ends
 * @sent: symbols so far, with the skipped ones
 * @in_pages: the symbols now being sent are positions of Clause 98
 * @page_symbols: how many of @sent were such positions
 * @silence: zeros of a symbol file that wait for the next signal to give them a period
 */
struct encoder {
	struct encode_settings settings;
	struct input input;
	u32 passes;
	struct capture capture;
	struct baset1_mac mac;
	bool sending;
	u64 padded_frames;
	u64 rs_frames;
	struct errors errors;
	struct wave *wave;
	struct sample_file sample_file;
	struct output output;
	u64 skip;
	u64 max_symbols;
	u64 sent;
	bool in_pages;
	u64 page_symbols;
	u64 silence;
};

/* From the settings and the open files to a closed output. */
void encoder_run(struct encoder *encoder);
/* A type gives each RS frame, or those that are interleaved, as one run. */
void encoder_write(struct encoder *encoder, const struct baset1_run *run);
/* What lies between them. */
void encoder_write_uncoded(struct encoder *encoder, const struct baset1_run *run);

static inline bool encoder_wants_more(const struct encoder *encoder)
{
	return encoder->sent < encoder->max_symbols;
}

#endif /* T1TOOL_ENCODER_H */
