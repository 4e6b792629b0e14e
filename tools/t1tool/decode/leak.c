// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "dsp/memory.h"
#include "leak.h"

#define BLOCK	(32 << 10)

struct stream {
	struct leak *leak;
	size_t taken;
	float volts[BLOCK];
};

struct leak {
	leak_source_fn *source;
	leak_wait_fn *wait;
	void *context;
	double rate;
	size_t count;
	bool ended;
	struct stream streams[LEAK_ENDS];
};

struct leak *leak_new(leak_source_fn *source, leak_wait_fn *wait, void *context, double rate)
{
	struct leak *leak = wave_alloc(sizeof(*leak));

	leak->source = source;
	leak->wait = wait;
	leak->context = context;
	leak->rate = rate;
	for (size_t end = 0; end < LEAK_ENDS; end++)
		leak->streams[end].leak = leak;
	return leak;
}

void leak_free(struct leak *leak)
{
	fftwf_free(leak);
}

double leak_rate(const struct leak *leak)
{
	return leak->rate;
}

void *leak_stream(struct leak *leak, unsigned int end)
{
	return &leak->streams[end];
}

size_t leak_read(void *context, float *samples, size_t size)
{
	struct stream *stream = context;
	struct leak *leak = stream->leak;
	struct stream *streams = leak->streams;

	while (stream->taken == leak->count && !leak->ended) {
		if (streams[0].taken != streams[1].taken) {
			leak->wait(leak->context, stream - streams);
			continue;
		}
		leak->count = leak->source(leak->context, streams[0].volts, streams[1].volts,
					   BLOCK);
		leak->ended = !leak->count;
		streams[0].taken = 0;
		streams[1].taken = 0;
	}
	size = min(size, leak->count - stream->taken);
	memcpy(samples, stream->volts + stream->taken, size * sizeof(float));
	stream->taken += size;
	return size;
}

size_t leak_read_pair(void *context, float *first, float *second, size_t size)
{
	struct leak *leak = context;

	return leak_read(&leak->streams[1], second, leak_read(&leak->streams[0], first, size));
}

struct leak_isolation leak_isolation(const struct leak *leak, unsigned int end)
{
	return (struct leak_isolation){ NAN, NAN };
}

const char *leak_fault(const struct leak *leak)
{
	return NULL;
}
