// SPDX-License-Identifier: GPL-2.0
/* Usage: pack-samples TYPE STEP ZERO COLUMN... <FLOATS >ROWS
 *
 * Stores each of the volts as a row, with (volts * COLUMN - ZERO) / STEP in each column. A column
 * "t" is a double that counts the rows. TYPE is as for Perl's pack: c, C, s, S, l, L, f or d, with
 * ">" after it for big-endian.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "line/base.h"

#define MAX_COLUMNS	8

static void put(const char *type, double value)
{
	int width = strchr("cC", *type) ? 1 : strchr("sS", *type) ? 2 : *type == 'd' ? 8 : 4;
	union {
		float value;
		u32 bits;
	} narrow = { value };
	union {
		double value;
		u64 bits;
	} wide = { value };
	u64 bits = *type == 'f' ? narrow.bits : *type == 'd' ? wide.bits : llrint(value);

	for (int i = 0; i < width; i++)
		putchar_unlocked(bits >> 8 * (type[1] == '>' ? width - 1 - i : i));
}

int main(int argc, char **argv)
{
	double gains[MAX_COLUMNS], step, zero;
	int columns = argc - 4;
	float volts;

	if (columns < 1 || columns > MAX_COLUMNS)
		return 2;
	step = atof(argv[2]);
	zero = atof(argv[3]);
	for (int i = 0; i < columns; i++)
		gains[i] = argv[4 + i][0] == 't' ? NAN : atof(argv[4 + i]);
	for (u64 row = 0; fread_unlocked(&volts, sizeof(volts), 1, stdin); row++) {
		for (int i = 0; i < columns; i++) {
			if (isnan(gains[i]))
				put("d", row);
			else
				put(argv[1], (volts * gains[i] - zero) / step);
		}
	}
	return fclose(stdout) ? 1 : 0;
}
