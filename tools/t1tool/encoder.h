/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool encode gives a PHY type to work with. */
#ifndef T1TOOL_ENCODER_H
#define T1TOOL_ENCODER_H

#include "capture.h"
#include "output.h"

/**
 * struct encoder - one run of the command
 * @capture: the frames
 * @output: the symbols
 * @mac: sends the frames
 * @role: the sender's
 * @seed: the scrambler's
 * @sending: the type sets it once the leading idles are out
 * @padded_frames: those that were short
 * @symbols: written so far
 * @rs_frames: the type counts them, if it has any
 */
struct encoder {
	struct capture capture;
	struct output output;
	struct baset1_mac mac;
	enum baset1_role role;
	u64 seed;
	bool sending;
	u64 padded_frames;
	u64 symbols;
	u64 rs_frames;
};

void encoder_write(struct encoder *encoder, const struct baset1_run *run);

#endif /* T1TOOL_ENCODER_H */
