/* SPDX-License-Identifier: GPL-2.0 */
/* What the readers of each format share. */
#ifndef T1TOOL_RECORD_FORMAT_H
#define T1TOOL_RECORD_FORMAT_H

#include <float.h>
#include <math.h>

#include "cli/message.h"
#include "record.h"

/* Beyond it lie marks for overload, such as SCPI's 9.9e37, and no measurement. */
#define MAX_VOLTS	1e9f
/* Rates that differ by a smaller share are one rate, rounded to a float or to text. */
#define RATE_EPSILON	FLT_EPSILON
#define RATE_TEXT_SIZE	32
/* No slower record can hold a frame. */
#define MIN_USEFUL_RATE	100e6

/**
 * struct record_state - the start of each format's own state
 * @read: as record_read(), but the samples may be NaN or infinite
 * @start: where in the input the samples are
 * @end: where they end, or 0 if the input does so too
 * @last: the latest valid sample
 * @first: the first one
 * @varies: whether any has differed from that
 * @unit_assumed: the rate comes from times that were only taken to be seconds
 */
struct record_state {
	size_t (*read)(struct record *record, float *volts, size_t size);
	u64 start;
	u64 end;
	float last;
	float first;
	bool varies;
	bool unit_assumed;
};

/* Each finds --rate, or 0, in @record->rate. */
void text_open(struct record *record, const char *channel);
void f32_open(struct record *record, const char *channel);
void keysight_open(struct record *record, const char *channel);
void lecroy_open(struct record *record, const char *channel);

bool keysight_detect(const struct input *input);
bool lecroy_detect(const struct input *input);
bool f32_detect(const struct input *input);

/* @size zeroed bytes that start with a struct record_state, until record_close(). */
void *record_new_state(struct record *record, size_t size);
/* @stated is 0 if the file has no rate, and @why then says so. */
void record_settle_rate(struct record *record, double stated, const char *why);
/* From 1. @wanted is --channel, or NULL. */
u32 record_pick_segment(const struct record *record, u32 segments, const char *wanted);
noreturn void record_die_short(const struct record *record, u64 found, u64 stated);

const char *rate_text(char *text, double rate);
/* The rate with @interval, made round if that moves it by less than the share @doubt. */
double rate_from_interval(double interval, double doubt);

static inline float float_from_bits(u32 bits)
{
	float value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

#endif /* T1TOOL_RECORD_FORMAT_H */
