/* SPDX-License-Identifier: GPL-2.0 */
/* Reads one or two channels of an oscilloscope's record as streams of volts. */
#ifndef T1TOOL_IO_RECORD_H
#define T1TOOL_IO_RECORD_H

#include "cli/json.h"
#include "input.h"

#define RECORD_NAME_SIZE	96
/* An oscilloscope gets a higher rate only by interpolating, so averaging down to this one loses
 * nothing of a BASE-T1 signal.
 */
#define RECORD_MAX_RATE		200e9

/**
 * struct record - an open record; read-only for its user
 * @input: the file
 * @other_input: the file of @other_channel if that is not @input, or else NULL
 * @format: such as "CSV" or "LeCroy .trc"
 * @channel: such as "CH1" or "CH1-CH2"; empty if the file names none
 * @other_channel: the second channel of a pair, or else empty
 * @others: the file's other channels if --channel was not given, or else empty
 * @segment: the segment that is read, from 1, of a binary sequence whose segments share one header;
 *	or 0. While the second file of a pair is being opened, it is that of the first file.
 * @averaged: how many of the file's samples make one that record_read() gives; 1 unless the
 *	file's rate is above RECORD_MAX_RATE
 * @rate: the rate of the samples that record_read() gives, in samples a second
 * @stated_rate: what @rate is by the file's own statement, or 0
 * @samples: the number of samples that record_read() has given
 * @file_samples: the number of the file's samples that have been read
 * @invalid: how many of those were blank, NaN or infinite, and so repeat the sample before; in
 *	a pair, the greater of the two counts
 * @uneven_line: the first line whose time is out of step, which only --rate allows; or 0
 * @state: private to the reader of the file's format
 */
struct record {
	struct input *input;
	struct input *other_input;
	const char *format;
	char channel[RECORD_NAME_SIZE];
	char other_channel[RECORD_NAME_SIZE];
	char others[RECORD_NAME_SIZE];
	u32 segment;
	u32 averaged;
	double rate;
	double stated_rate;
	u64 samples;
	u64 file_samples;
	u64 invalid;
	u64 uneven_line;
	struct record_state *state;
};

/* Whether @input holds samples and not symbols, by its name and its first bytes,
 * which it leaves unread. @rate is --rate, or 0.
 */
bool record_detect(struct input *input, double rate);

/* @rate is --rate, or 0. @channel is --channel, or NULL. Ends the program unless the input is a
 * record whose sample rate and channel are then known.
 */
void record_open(struct record *record, struct input *input, double rate, const char *channel);

/* Gives up to @size finite samples, and returns 0 only at the end. Ends the program if the file
 * is damaged or has no sample, unless a signal such as SIGINT ended the input.
 */
size_t record_read(struct record *record, float *volts, size_t size);

/* As record_open(), for two channels. @other is --other-channel: a channel of @input, another file,
 * or FILE:CHANNEL. If it is NULL, the record has one channel.
 */
void record_open_pair(struct record *record, struct input *input, double rate, const char *channel,
		      const char *other);

/* As record_read(), and gives the samples of the other channel at the same times in @other. */
size_t record_read_pair(struct record *record, float *volts, float *other, size_t size);

/* Ends the program if @path, which may be NULL, names one of the record's files. */
void record_refuse_output(const struct record *record, const char *path);

/* For a record that gave no signal: ends the program if its samples are to
 * blame, as when they are constant.
 */
void record_check(const struct record *record);

/* The share of the record that has been read, or a negative number if its length is unknown. */
double record_share_done(const struct record *record);

/* Writes a text such as "1200 samples of channel CH1 at 2 GS/s". It is cut to fit @size. */
void record_summary(const struct record *record, char *text, size_t size);
/* Prints the "Record:" lines of a report. */
void record_print(const struct record *record, FILE *file);
/* Adds the member "record" to the open JSON object. */
void record_json(const struct record *record, struct json *json);

/* The record's counts stay valid afterwards, but it can no longer be described or printed. */
void record_close(struct record *record);

#endif /* T1TOOL_IO_RECORD_H */
