/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool encode gives a PHY type to work with, and the way from there to the file. */
#ifndef T1TOOL_ENCODE_ENCODER_H
#define T1TOOL_ENCODE_ENCODER_H

#include "cli/command.h"
#include "dsp/random.h"
#include "io/capture.h"
#include "io/output.h"
#include "sample-file.h"
#include "wave.h"

/**
 * struct rs_shape - where RS symbols lie on the line
 * @length: RS symbols in an RS frame
 * @depth: how many RS frames are interleaved, one RS symbol at a time
 * @symbols: line symbols in an RS symbol
 * @spread: the most symbols by which a precoder can repeat an error later
 */
struct rs_shape {
	u32 length;
	u32 depth;
	u32 symbols;
	u32 spread;
};

/**
 * struct errors - puts in wrong symbols on purpose. Either @per_rs_frame or @ratio is 0.
 * @per_rs_frame: exactly this many RS symbols of each RS frame are made wrong
 * @ratio: the probability that a line symbol is made wrong
 * @random: picks the symbols
 * @gap: with a @ratio, the good symbols before the next wrong one
 * @injected: the line symbols changed so far
 */
struct errors {
	u32 per_rs_frame;
	double ratio;
	struct random random;
	u64 gap;
	u64 injected;
};

enum encode_source {
	SOURCE_CAPTURE,
	SOURCE_SYMBOLS,
	SOURCE_TEST_MODE,
};

enum encode_format {
	FORMAT_I8,
	FORMAT_F32,
	FORMAT_CSV,
	FORMATS
};

/**
 * struct encode_settings - the options of t1tool encode, checked and with defaults filled in
 * @type: the PHY type
 * @role: the sender's role
 * @path: the direction that is sent, if the type is asymmetric
 * @seed: seeds the scrambler, and all that is random
 * @source: where the symbols come from
 * @repeat: how many times the input is sent
 * @test_mode: its number, or 0
 * @duration: the length of a test mode, in seconds
 * @errors: --errors: RS symbols in each RS frame or, below 1, a ratio of line symbols
 * @rs: where the RS symbols lie; all zeros if the type has no FEC
 * @format: the output's format
 * @wave: the model of the line; %FORMAT_I8 uses only its skip and its polarity
 */
struct encode_settings {
	const struct phy_type *type;
	enum baset1_role role;
	struct phy_path path;
	u64 seed;
	enum encode_source source;
	u32 repeat;
	unsigned int test_mode;
	double duration;
	double errors;
	struct rs_shape rs;
	enum encode_format format;
	struct wave_config wave;
};

/**
 * struct encoder - one run of t1tool encode
 * @settings: what the user asked for
 * @input: the input file, unless a test mode is sent
 * @passes: how often the whole input has been sent
 * @capture: the input's frames
 * @mac: sends those frames
 * @sending: the PHY type sets this once the leading idles are out
 * @padded_frames: how many frames were too short
 * @rs_frames: counted by the PHY type, if it has FEC
 * @errors: damages the symbols
 * @wave: turns the symbols into samples, or is NULL
 * @sample_file: writes those samples
 * @output: the output file
 * @skip: how many symbols at the start are left out
 * @max_symbols: where a test mode ends
 * @sent: the symbols so far, including the skipped ones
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

/* Takes the settings and the open files, writes everything and closes the output. */
void encoder_run(struct encoder *encoder);
/* Writes one RS frame, or one group of interleaved RS frames, given as a single run. */
void encoder_write(struct encoder *encoder, const struct baset1_run *run);
/* Writes symbols that belong to no RS frame. */
void encoder_write_uncoded(struct encoder *encoder, const struct baset1_run *run);

static inline bool encoder_wants_more(const struct encoder *encoder)
{
	return encoder->sent < encoder->max_symbols;
}

#endif /* T1TOOL_ENCODE_ENCODER_H */
