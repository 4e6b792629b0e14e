// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "replay.h"

bool replay_keep(struct replay *replay, size_t count)
{
	replay->kept = calloc(count, sizeof(float));
	replay->stops = true;
	while (replay->kept && replay->read && replay->count < count) {
		size_t more = replay->read(replay->context, replay->kept + replay->count,
					   count - replay->count);

		replay->count += more;
		if (!more)
			replay->read = NULL;
	}
	return replay->kept;
}

void replay_rewind(struct replay *replay)
{
	replay->taken = 0;
	replay->stops = false;
}

void replay_free(struct replay *replay)
{
	free(replay->kept);
}

size_t replay_read(void *context, float *samples, size_t size)
{
	struct replay *replay = context;

	if (replay->taken == replay->count && replay->read && !replay->stops)
		return replay->read(replay->context, samples, size);
	if (replay->taken == replay->count)
		return 0;
	size = min(size, replay->count - replay->taken);
	memcpy(samples, replay->kept + replay->taken, size * sizeof(float));
	replay->taken += size;
	return size;
}
