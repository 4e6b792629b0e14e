// SPDX-License-Identifier: GPL-2.0
/* Usage: record-volts FILE [CHANNEL [OTHER-CHANNEL]]
 *
 * Prints the volts that t1tool's readers give, one sample or pair of samples on each line.
 */
#include <stdlib.h>

#include "io/record.h"

/* An odd size puts the ends of reads where the readers least expect them. */
#define SIZE	1021

int main(int argc, char **argv)
{
	const char *other = argc > 3 ? argv[3] : NULL;
	float volts[SIZE], others[SIZE];
	struct record record;
	struct input input;
	size_t count;

	if (argc < 2)
		return 2;
	input_open(&input, argv[1]);
	record_open_pair(&record, &input, 0, argv[2], other);
	while ((count = record_read_pair(&record, volts, other ? others : NULL, SIZE))) {
		for (size_t i = 0; i < count; i++) {
			if (other)
				printf("%.9g %.9g\n", volts[i], others[i]);
			else
				printf("%.9g\n", volts[i]);
		}
	}
	record_close(&record);
	return 0;
}
