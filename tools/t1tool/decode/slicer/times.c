// SPDX-License-Identifier: GPL-2.0
#include "times.h"

/* A report asks about the first events and a decoder about the latest. */
static void drop_middle(struct times *times)
{
	memmove(times->marks + TIMES_KEPT / 4, times->marks + TIMES_KEPT / 2,
		TIMES_KEPT / 2 * sizeof(times->marks[0]));
	times->count -= TIMES_KEPT / 4;
}

/* Positions never fall. */
void times_mark(struct times *times, u64 position, double time)
{
	if (times->count && times->marks[times->count - 1].position == position)
		times->count--;
	if (times->count == TIMES_KEPT)
		drop_middle(times);
	times->marks[times->count++] = (struct time_mark){ position, time };
}

double times_at(const struct times *times, u64 position)
{
	const struct time_mark *low = times->marks, *high;

	if (times->count < 2)
		return low->time;
	high = low + times->count - 1;
	while (high - low > 1) {
		const struct time_mark *middle = low + (high - low) / 2;

		if (middle->position <= position)
			low = middle;
		else
			high = middle;
	}
	return low->time + (high->time - low->time) * (position - low->position) /
			   (high->position - low->position);
}
