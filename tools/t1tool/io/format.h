/* SPDX-License-Identifier: GPL-2.0 */
/* What the readers of the record formats share. */
#ifndef T1TOOL_IO_FORMAT_H
#define T1TOOL_IO_FORMAT_H

#include <float.h>
#include <limits.h>
#include <math.h>

#include "cli/message.h"
#include "kind.h"
#include "record.h"

/* A larger value is no measurement, but a mark for an overload, such as SCPI's 9.9e37. */
#define MAX_VOLTS	1e9f
/* Rates that differ by a smaller share are one rate, rounded to a float or to text. */
#define RATE_EPSILON	FLT_EPSILON
#define RATE_TEXT_SIZE	32
/* No slower record can hold a frame. */
#define MIN_USEFUL_RATE	100e6

/**
 * struct stream - what the samples of one channel have been like
 * @valid: the number of valid samples
 * @last: the latest valid sample
 * @first: the first valid sample
 * @varies: some sample has differed from @first
 * @sum: the sum of the samples that are waiting to be averaged
 */
struct stream {
	u64 valid;
	float last;
	float first;
	bool varies;
	double sum;
};

/**
 * struct record_state - the first member of each format's own state
 * @read: as record_read_pair(), but the samples may be NaN or infinite, and @other may be NULL
 * @length: the number of samples that the header states, or 0 if they run to the end of the input
 * @streams: the channel and the other channel
 * @second: the file that has the other channel, or NULL
 * @companion: the other file of a format that has two; it has no name unless it is open
 * @companion_path: its name
 * @all_normal: no sample can be invalid or too small, so none needs a check
 * @unit_assumed: the rate comes from times that have no unit, and were taken to be seconds
 */
struct record_state {
	size_t (*read)(struct record *record, float *volts, float *other, size_t size);
	u64 length;
	struct stream streams[2];
	struct second_file *second;
	struct input companion;
	char companion_path[PATH_MAX];
	bool all_normal;
	bool unit_assumed;
};

/* The caller of these has put --rate, or 0, in &record.rate. */
void text_open(struct record *record, const char *channel, const char *other);
void keysight_open(struct record *record, const char *channel, const char *other);
void lecroy_open(struct record *record, const char *channel, const char *other);
void rohde_schwarz_open(struct record *record, const char *channel, const char *other);
void tektronix_isf_open(struct record *record, const char *channel, const char *other);
void tektronix_wfm_open(struct record *record, const char *channel, const char *other);

bool keysight_detect(const struct input *input);
bool lecroy_detect(const struct input *input);
bool rohde_schwarz_detect(const struct input *input);
bool tektronix_isf_detect(const struct input *input);
bool tektronix_wfm_detect(const struct input *input);

/* Allocates @size zeroed bytes that start with a struct record_state. record_close() frees them. */
void *record_new_state(struct record *record, size_t size);
/* record_close() closes the file. */
struct input *record_open_companion(struct record *record, const char *path);
/* Sets the sample rate from --rate or else from the rate @stated in the file. If both are 0, it
 * ends the program with the message @why.
 */
void record_settle_rate(struct record *record, double stated, const char *why);
/* Returns the segment that --channel has @wanted, from 1, or ends the program. */
u32 record_pick_segment(const struct record *record, u32 segments, const char *wanted);
noreturn void record_die_short(const struct input *input, u64 found, u64 stated);

const char *rate_text(char *text, double rate);
/* Returns the rate that has this sample @interval, rounded if that moves it by less than the
 * share @doubt.
 */
double rate_from_interval(double interval, double doubt);

static inline float float_from_bits(u32 bits)
{
	float value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

#define MAX_CHANNELS		256
#define CHANNEL_NAME_SIZE	40

/* The statistics of a channel's first samples. @squares is summed about the mean. */
struct spread {
	u64 count;
	double mean;
	double squares;
};

/* @source is the index of the channel's column or waveform in the format's own state. */
struct channel {
	char name[CHANNEL_NAME_SIZE];
	unsigned int source;
	struct spread spread;
};

/* A stream's samples are those of @plus, less those of @minus if that is not NULL. */
struct choice {
	const struct channel *plus;
	const struct channel *minus;
};

/* @complete says that each spread covers the whole record. The second of @chosen is empty unless
 * two channels are read.
 */
struct channels {
	struct channel all[MAX_CHANNELS];
	unsigned int count;
	bool complete;
	struct choice chosen[2];
};

void spread_add(struct spread *spread, double volts);
/* Copies text from a file into CHANNEL_NAME_SIZE bytes, with '?' for what cannot be shown. */
void copy_printable(char *to, const char *from, size_t len);
const char *channel_short_name(const char *name);
/* Turns "CH1" into "CH1:3", and an empty @name into "3". */
void name_add_segment(char *name, size_t size, u32 segment);
/* @wanted is --channel and @other is --other-channel; each may be NULL. The record's sample rate
 * must be known.
 */
void channels_choose(struct channels *channels, struct record *record, const char *wanted,
		     const char *other);
/* Ends the program if a format that has one channel is asked for an @other. */
void channels_refuse_other(const struct record *record, const char *other);

#endif /* T1TOOL_IO_FORMAT_H */
