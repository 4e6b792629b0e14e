// SPDX-License-Identifier: GPL-2.0
/* Usage: bursts <SYMBOLS
 *
 * Print the start and the length of each span of signal that has silence on
 * both sides. PAM3 may begin or end with a 0, so either can be out by one.
 */
#include <stdio.h>

/* PAM3 has two zeros in a row at most. */
#define SILENCE	8

int main(void)
{
	long start = -1, last = -1;
	int symbol;

	for (long at = 0; (symbol = getchar_unlocked()) != EOF; at++) {
		if (symbol) {
			if (at - last > SILENCE)
				start = at;
			last = at;
		} else if (start >= 0 && at - last == SILENCE) {
			printf("%ld %ld\n", start, last - start + 1);
		}
	}
	return 0;
}
