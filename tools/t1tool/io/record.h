/* SPDX-License-Identifier: GPL-2.0 */
/* Reads one channel of an oscilloscope's record as a stream of volts. */
#ifndef T1TOOL_RECORD_H
#define T1TOOL_RECORD_H

#include "cli/json.h"
#include "input.h"

#define RECORD_NAME_SIZE	96

/**
 * struct record - set by record_open(), and read-only for its user
 * @input: the file
 * @format: such as "CSV" or "LeCroy .trc"
 * @channel: such as "CH1" or "CH1-CH2"; empty if the file names none
 * @others: the file's other channels, if --channel did not choose, else empty
 * @rate: in samples a second: the one to use
 * @stated_rate: the file's own, or 0 if it has none
 * @samples: how many record_read() has given
 * @invalid: how many of them were blank, NaN or infinite, and repeat the one before
 * @uneven_line: the first whose time is out of step, which only --rate allows, or 0
 * @state: the reader's own
 */
struct record {
	struct input *input;
	const char *format;
	char channel[RECORD_NAME_SIZE];
	char others[RECORD_NAME_SIZE];
	double rate;
	double stated_rate;
	u64 samples;
	u64 invalid;
	u64 uneven_line;
	struct record_state *state;
};

/* Whether @input holds samples and not symbols, by its name and its first bytes,
 * which it leaves unread. @rate is --rate, or 0.
 */
bool record_detect(struct input *input, double rate);

/* @rate is --rate, or 0. @channel is --channel, or NULL. It dies unless the
 * input is a record whose rate and channel are then settled.
 */
void record_open(struct record *record, struct input *input, double rate, const char *channel);

/* Gives up to @size finite samples, and returns 0 only at the end. It dies if
 * the file is damaged or has no sample, but not if a signal has ended the input.
 */
size_t record_read(struct record *record, float *volts, size_t size);

/* For a record that gave no signal: ends the program if its samples are to
 * blame, as when they are constant.
 */
void record_check(const struct record *record);

/* From 0 to 1, or negative if the length is unknown, as a pipe's is. */
double record_share_done(const struct record *record);

/* Such as "1200 samples of CH1 at 2 GS/s", for a message. 256 bytes hold it all. */
void record_summary(const struct record *record, char *text, size_t size);
/* Whole lines of a report. */
void record_print(const struct record *record, FILE *file);
/* The member "record" of an open object. */
void record_json(const struct record *record, struct json *json);

/* Its counts stay valid, but it can no longer be described or printed. */
void record_close(struct record *record);

#endif /* T1TOOL_RECORD_H */
