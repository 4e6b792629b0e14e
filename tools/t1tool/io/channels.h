/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses among the channels of a record. */
#ifndef T1TOOL_RECORD_CHANNELS_H
#define T1TOOL_RECORD_CHANNELS_H

#include "record.h"

#define MAX_CHANNELS		256
#define CHANNEL_NAME_SIZE	40

/* Of a channel's first samples. */
struct spread {
	u64 count;
	double mean;
	double squares;
};

/* @source is the format's own: a column or a waveform. */
struct channel {
	char name[CHANNEL_NAME_SIZE];
	unsigned int source;
	struct spread spread;
};

/* The samples are those of @plus, less those of @minus if there is one.
 * @complete says that the spreads are of the whole record.
 */
struct channels {
	struct channel all[MAX_CHANNELS];
	unsigned int count;
	bool complete;
	const struct channel *plus;
	const struct channel *minus;
};

void spread_add(struct spread *spread, double volts);
/* Makes a file's text fit to be shown, in CHANNEL_NAME_SIZE bytes. */
void copy_printable(char *to, const char *from, size_t len);
const char *channel_short_name(const char *name);
/* @wanted is --channel, or NULL. The rate must be settled. */
void channels_choose(struct channels *channels, struct record *record, const char *wanted);

#endif /* T1TOOL_RECORD_CHANNELS_H */
