/* SPDX-License-Identifier: GPL-2.0 */
/* A directional coupler in the cable, and an oscilloscope at its two outputs.
 *
 *   A's symbols -> wave -+---------> + -> noise, converter -> A's channel
 *                        `-> leak -. ^
 *                        .-> leak -|-'
 *                        |         v
 *   B's symbols -> wave -+-------> + ---> noise, converter -> B's channel
 */
#ifndef T1TOOL_LINK_COUPLER_H
#define T1TOOL_LINK_COUPLER_H

#include "encode/sample-file.h"
#include "encode/wave.h"
#include "link.h"

/**
 * struct coupler_config - the coupler and the oscilloscope
 * @wave: the transmitters and the oscilloscope; its cable, polarity and seed are not used
 * @position: metres of cable between A and the coupler
 * @isolation_db: in each channel, the power of its own end's data over that of the other's
 * @flat: the leak is a positive factor and no more
 * @first_end: the end on channel 1
 * @start: line time of the first sample
 */
struct coupler_config {
	struct wave_config wave;
	double position;
	double isolation_db;
	bool flat;
	unsigned int first_end;
	u64 start;
};

struct coupler;

/* Exits if there is no memory. */
struct coupler *coupler_new(const struct coupler_config *config, const struct link_setup *setup,
			    struct sample_file *file);
/* The ticks that the symbols of @end take to reach the coupler. */
u32 coupler_delay(const struct coupler *coupler, unsigned int end);
/* Takes each run that @end sends. The two ends must keep in step, to some microseconds. */
void coupler_send(struct coupler *coupler, unsigned int end, const struct baset1_run *run);
/* Writes the samples that the waves still hold, and frees the coupler. */
void coupler_finish(struct coupler *coupler);

#endif /* T1TOOL_LINK_COUPLER_H */
