/* SPDX-License-Identifier: GPL-2.0 */
/* The options of a simulated waveform, which t1tool encode and t1tool link share. */
#ifndef T1TOOL_ENCODE_WAVE_OPTIONS_H
#define T1TOOL_ENCODE_WAVE_OPTIONS_H

#include "cli/command.h"
#include "wave.h"

#define WAVE_OPTIONS \
	"rate=", "amplitude=", "ppm=", "jitter=", "distortion=", "droop=", "noise=", "offset=", \
	"bits="

#define WAVE_HELP \
	"      --rate RATE       samples a second, 50M to 100G\n" \
	"      --amplitude VOLTS of the top level\n" \
	"      --ppm N           by which the symbol clock is fast\n" \
	"      --jitter PS       RMS, of each edge\n" \
	"      --distortion PCT  by which a cubic term lowers the outer levels\n" \
	"      --droop MHZ       corner of the transmitter's high-pass filter\n" \
	"      --noise PCT       RMS, in percent of the amplitude\n" \
	"      --offset VOLTS    added to each sample\n" \
	"      --bits N          quantise to 2 to 16 bits\n"

/* Reads %WAVE_OPTIONS into @wave, whose type is set. */
void wave_parse(struct wave_config *wave, const struct options *options);
/* The name of one of %WAVE_OPTIONS that is given, or NULL. */
const char *wave_given_option(const struct options *options);
/* --duration in seconds, or 0 if it is not given. */
double wave_parse_duration(const struct options *options);

#endif /* T1TOOL_ENCODE_WAVE_OPTIONS_H */
