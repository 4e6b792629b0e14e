// SPDX-License-Identifier: GPL-2.0
/* The record passes through a queue of blocks. A block may become an example when it enters, and
 * is cancelled when it leaves, so the leaks are fitted to a signal before that signal comes out.
 */
#include "leak/paths.h"

/* In samples a second: a faster record is averaged down to less than twice this. */
#define ENOUGH_RATE	4e9
#define READ_SIZE	(16 << 10)
/* In square volts: no oscilloscope gives more, and sums of larger powers could overflow. */
#define MAX_POWER	1e18f

/* Half of the queue is always ahead: over 300 us, in which an end in LPI sends a refresh. */
#define QUEUE_BYTES	(12 << 20)

/* The novelty of the examples that is worth a fit, and that which is once the fit is settled. */
#define SOME_NOVELTY	0.4f
#define MUCH_NOVELTY	12

/* The ends come out unchanged up to this share of the symbol rate, and with nothing above it. */
#define PASS_BAND	0.75

/* Signals whose levels in the two channels are closer than this belong to neither. */
#define MIN_ISOLATION_DB	1
/* A fit to fewer examples can make any two channels look alike. */
#define MIN_EXAMPLES		4

#define SAME_SIGNAL \
	"both channels hold the same signal; each needs its own output of a directional coupler"
#define WRONG_END \
	"the first end to send is stronger in the other's channel; give the channels the same gain"

struct stream {
	struct leak *leak;
	size_t taken;
	float *volts;
};

/**
 * struct input - the record, as it is gathered into the next block
 * @source: gives the samples
 * @merged: how many of them are averaged into one
 * @summed: how many the next average has so far
 * @sums: their sum, for each channel
 * @taken: how many of @read have been used
 * @count: the number of @read
 * @read: the last samples that @source gave
 * @ended: @source has no more
 * @total: the number of averages so far
 * @filled: the number of @volts
 * @volts: the next block of each channel
 */
struct input {
	leak_source_fn *source;
	u32 merged;
	u32 summed;
	float sums[LEAK_ENDS];
	size_t taken;
	size_t count;
	float read[LEAK_ENDS][READ_SIZE];
	bool ended;
	u64 total;
	size_t filled;
	float *volts[LEAK_ENDS];
};

/**
 * struct leak - the canceller
 * @wait: lets the other reader run
 * @context: the argument of @wait and of the source
 * @input: the record
 * @format: of its blocks
 * @step: samples in a step of a block
 * @transform: of one block
 * @queue: the blocks from @left to @entered, in a ring; each is allocated when first used
 * @depth: the length of @queue
 * @entered: how many blocks have entered the queue
 * @left: how many have left it
 * @offsets: the mean of each channel
 * @examples: what the leaks are fitted to
 * @paths: the leaks
 * @taper: the gain of each bin of the band of @paths
 * @alone_until: the blocks before this one came out as one sender's
 * @lone_sender: that sender
 * @fault: see leak_fault()
 * @count: the samples that each of @streams holds
 * @streams: the ends
 */
struct leak {
	leak_wait_fn *wait;
	void *context;
	struct input input;
	struct block_format format;
	size_t step;
	struct transform transform;
	struct block **queue;
	size_t depth;
	u64 entered;
	u64 left;
	float offsets[LEAK_ENDS];
	struct examples examples;
	struct paths paths;
	float *taper;
	u64 alone_until;
	unsigned int lone_sender;
	const char *fault;
	size_t count;
	struct stream streams[LEAK_ENDS];
};

/* Blocks that come out together, so that the two readers seldom have to take turns. */
static size_t batch(const struct leak *leak)
{
	return max_t(size_t, (64 << 10) / leak->format.size, 1);
}

struct leak *leak_new(leak_source_fn *source, leak_wait_fn *wait, void *context, double rate)
{
	struct leak *leak = wave_alloc(sizeof(*leak));
	struct block_format *format = &leak->format;

	leak->wait = wait;
	leak->context = context;
	leak->input.source = source;
	leak->input.merged = rate <= SLICER_MAX_RATE ? fmax(rate / ENOUGH_RATE, 1) : 1;
	block_format_init(format, rate / leak->input.merged);
	transform_open(&leak->transform, format->size);
	leak->step = format->size / BLOCK_STEPS;
	leak->input.filled = BLOCK_PAST * leak->step;
	leak->depth = QUEUE_BYTES / (LEAK_ENDS * format->bins * sizeof(fftwf_complex));
	leak->queue = wave_alloc(leak->depth * sizeof(*leak->queue));
	leak->taper = wave_alloc(format->bins * sizeof(float));
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		leak->input.volts[end] = wave_alloc(format->size * sizeof(float));
		leak->streams[end].leak = leak;
		leak->streams[end].volts = wave_alloc(batch(leak) * format->size * sizeof(float));
	}
	return leak;
}

void leak_free(struct leak *leak)
{
	if (!leak)
		return;
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		fftwf_free(leak->input.volts[end]);
		fftwf_free(leak->streams[end].volts);
	}
	for (size_t i = 0; i < leak->depth; i++)
		fftwf_free(leak->queue[i]);
	fftwf_free(leak->queue);
	fftwf_free(leak->taper);
	examples_free(&leak->examples);
	paths_free(&leak->paths);
	transform_close(&leak->transform);
	fftwf_free(leak);
}

double leak_rate(const struct leak *leak)
{
	return leak->format.rate;
}

/* Moves samples that have been read into the block, until that has @size. */
static void gather(struct input *input, size_t size)
{
	size_t count = min(input->count - input->taken,
			   (size - input->filled) * input->merged - input->summed);
	size_t made = (input->summed + count) / input->merged;

	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		const float *from = input->read[end] + input->taken;
		float *to = input->volts[end] + input->filled, sum = input->sums[end];
		u32 summed = input->summed;

		if (input->merged == 1) {
			memcpy(to, from, count * sizeof(float));
			continue;
		}
		for (size_t i = 0; i < count; i++) {
			sum += from[i];
			if (++summed < input->merged)
				continue;
			*to++ = sum / summed;
			sum = 0;
			summed = 0;
		}
		input->sums[end] = sum;
	}
	input->summed = (input->summed + count) % input->merged;
	input->taken += count;
	input->filled += made;
	input->total += made;
}

/* Beyond its ends a record stays at its mean. */
static void pad(float *volts, size_t first, size_t end, size_t size)
{
	double sum = 0;

	if (end - first == size)
		return;
	for (size_t i = first; i < end; i++)
		sum += volts[i];
	for (size_t i = 0; i < size; i++)
		if (i < first || i >= end)
			volts[i] = sum / (end - first);
}

static void transform_block(struct leak *leak, struct block *block)
{
	size_t size = leak->format.size, hop = BLOCK_HOP * leak->step;
	struct transform *transform = &leak->transform;
	struct input *input = &leak->input;

	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		float *volts = input->volts[end], scale = 1.0f / size;

		pad(volts, leak->entered ? 0 : BLOCK_PAST * leak->step, input->filled, size);
		memcpy(transform->time, volts, size * sizeof(float));
		memmove(volts, volts + hop, (size - hop) * sizeof(float));
		fftwf_execute(transform->forward);
		for (size_t bin = 0; bin < leak->format.bins; bin++) {
			fftwf_complex value = scale * transform->spectrum[bin];

			block->bins[end][bin] = power_of(value) < MAX_POWER ? value : 0;
		}
	}
	input->filled -= min(input->filled, hop);
}

/* Returns false at the record's end. */
static bool enter_block(struct leak *leak)
{
	struct block **block = &leak->queue[leak->entered % leak->depth];
	struct input *input = &leak->input;

	while (input->filled < leak->format.size && !input->ended) {
		if (input->taken == input->count) {
			input->count = input->source(leak->context, input->read[0], input->read[1],
						     READ_SIZE);
			input->taken = 0;
			input->ended = !input->count;
		}
		gather(input, leak->format.size);
	}
	if (input->filled <= BLOCK_PAST * leak->step)
		return false;
	if (!*block)
		*block = block_new(&leak->format);
	transform_block(leak, *block);
	(*block)->number = leak->entered++;
	if (leak->format.fastest) {
		block_measure(*block, &leak->format);
		/* Padding misleads the fit, so a last block counts only for a new signal in it. */
		if (!input->ended || is_louder(&leak->examples, *block))
			examples_offer(&leak->examples, &leak->format, *block);
	}
	return true;
}

static void fit(struct leak *leak)
{
	struct paths *paths = &leak->paths;

	if (paths->is_alone) {
		leak->alone_until = leak->left;
		leak->lone_sender = paths->sender;
	}
	paths_fit(paths, &leak->format, &leak->examples);
	leak->examples.novelty = 0;
	for (size_t bin = 0; bin < paths->bins; bin++) {
		double beyond = fmax((double)bin / paths->bins - PASS_BAND, 0) / (1 - PASS_BAND);

		leak->taper[bin] = (1 + cos(M_PI * beyond)) / 2;
	}
	if (paths->first_alone[!leak->lone_sender] < leak->alone_until)
		leak->fault = WRONG_END;
}

/* With two senders, a difference of gain adds to one isolation what it takes from the other. */
static bool is_same_signal(const struct paths *paths)
{
	const struct leak_isolation *isolation = paths->isolation;

	if (paths->is_alone)
		return isolation[paths->sender].before_db < MIN_ISOLATION_DB;
	return isolation[0].before_db + isolation[1].before_db < MIN_ISOLATION_DB;
}

static void fill_queue(struct leak *leak)
{
	const struct paths *paths = &leak->paths;
	const struct examples *examples = &leak->examples;
	bool is_known;

	while (leak->entered - leak->left < leak->depth && enter_block(leak))
		;
	for (u64 i = 0; !leak->left && i < leak->entered; i++)
		for (unsigned int end = 0; end < LEAK_ENDS; end++)
			leak->offsets[end] += crealf(leak->queue[i]->bins[end][0]) / leak->entered;
	is_known = paths->is_settled && paths->type == examples->type;
	if (examples->count && examples->novelty > (is_known ? MUCH_NOVELTY : SOME_NOVELTY))
		fit(leak);
	if (leak->input.ended && examples->count >= MIN_EXAMPLES && paths->type &&
	    is_same_signal(paths))
		leak->fault = SAME_SIGNAL;
}

/* What is left of a leak could still be sliced, so a silent end is set to its offset. A step
 * that is close to a loud one stays, since a signal may begin or end in it.
 */
static void mute_and_copy(const struct leak *leak, unsigned int end, float *to)
{
	float limit = SILENT_SHARE * leak->examples.level[end] * leak->step;
	const float *volts = leak->transform.time;
	float offset = leak->offsets[end];
	size_t step = leak->step;
	u32 loud = 0;

	for (size_t i = 0; i < BLOCK_STEPS; i++)
		loud |= (u32)(dot(volts + i * step, volts + i * step, step) >= limit) << i;
	loud |= loud >> 1 | loud << 1 | loud << 2;
	for (size_t i = BLOCK_PAST; i < BLOCK_PAST + BLOCK_HOP; i++) {
		float gain = loud >> i & 1;

		for (size_t at = i * step; at < (i + 1) * step; at += LANES, to += LANES) {
			lanes_t lanes = offset + gain * lanes_at(volts + at);

			memcpy(to, &lanes, sizeof(lanes));
		}
	}
}

static void leave_block(struct leak *leak)
{
	struct block *block = leak->queue[leak->left % leak->depth];
	struct transform *transform = &leak->transform;
	const struct paths *paths = &leak->paths;
	size_t hop = BLOCK_HOP * leak->step;

	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		block->bins[end][0] -= leak->offsets[end];
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		size_t bins = paths->type ? paths->bins : leak->format.bins;

		for (size_t bin = 0; bin < bins; bin++)
			transform->spectrum[bin] = !paths->type ? block->bins[end][bin] :
				leak->taper[bin] * paths_cancel(paths, block, end, bin);
		memset(transform->spectrum + bins, 0,
		       (transform->bins - bins) * sizeof(fftwf_complex));
		fftwf_execute(transform->backward);
		mute_and_copy(leak, end, leak->streams[end].volts + leak->count);
	}
	leak->count += min_t(u64, hop, leak->input.total - leak->left * hop);
	leak->left++;
}

/* Returns false at the record's end. */
static bool refill_streams(struct leak *leak)
{
	leak->count = 0;
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		leak->streams[end].taken = 0;
	if (!leak->fault && leak->entered - leak->left <= leak->depth / 2)
		fill_queue(leak);
	for (size_t i = 0; i < batch(leak) && leak->left < leak->entered && !leak->fault; i++)
		leave_block(leak);
	return leak->count;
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

	while (stream->taken == leak->count) {
		if (streams[0].taken != streams[1].taken)
			leak->wait(leak->context, stream - streams);
		else if (!refill_streams(leak))
			return 0;
	}
	size = min(size, leak->count - stream->taken);
	memcpy(samples, stream->volts + stream->taken, size * sizeof(float));
	stream->taken += size;
	return size;
}

struct leak_isolation leak_isolation(const struct leak *leak, unsigned int end)
{
	return leak->paths.type ? leak->paths.isolation[end] : (struct leak_isolation){ NAN, NAN };
}

const char *leak_fault(const struct leak *leak)
{
	return leak->fault;
}
