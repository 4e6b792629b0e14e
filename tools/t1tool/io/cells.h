/* SPDX-License-Identifier: GPL-2.0 */
/* The cells of a line, and the numbers and units in them, whatever the locale. */
#ifndef T1TOOL_RECORD_CELLS_H
#define T1TOOL_RECORD_CELLS_H

#include "lines.h"

#define MAX_COLUMNS	256

enum quantity {
	QUANTITY_NONE,
	QUANTITY_SECONDS,
	QUANTITY_VOLTS,
	QUANTITY_RATE,
};

/* @scale takes a number to seconds, volts or samples a second. */
struct unit {
	enum quantity quantity;
	double scale;
};

/* @digit is the worth of the last digit. Both are scaled if the cell names a @quantity. */
struct number {
	double value;
	double digit;
	enum quantity quantity;
};

/* The cells have neither quotes nor spaces around them. Those past the limit are lost. */
struct row {
	unsigned int count;
	struct span cells[MAX_COLUMNS];
};

/* A space as @separator stands for any run of spaces and tabs. */
void row_split(struct row *row, struct span line, char separator);

static inline struct span row_cell(const struct row *row, unsigned int column)
{
	return column < row->count ? row->cells[column] : (struct span){};
}

struct span span_trim(struct span text);
/* Both ignore case. */
bool span_is(struct span text, const char *word);
bool span_starts(struct span text, const char *word);

/* Returns the end of the digits that @text starts with, or NULL if there are none. */
const char *number_scan(struct span text, struct number *number);
/* The whole of @text: digits with or without a unit, or a word for NaN or infinity. */
bool number_parse(struct span text, struct number *number);
/* The whole of @text, such as "mV", "(us)" or "Second". */
struct unit unit_parse(struct span text);

#endif /* T1TOOL_RECORD_CELLS_H */
