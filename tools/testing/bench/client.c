// SPDX-License-Identifier: GPL-2.0
/* What sits above the two MACs: it offers frames to one, copies those that the other
 * delivers as a driver does, and checks them while the clock is stopped.
 */
#include <math.h>
#include <stdlib.h>

#include "bench.h"

#define FRAME_LEN	1514
/* Enough that no branch predictor learns them. */
#define FRAMES		256
/* Octets that one batch can deliver, at 512 a run or fewer. */
#define INBOX		(BENCH_BATCH * 512 + FRAME_LEN)

static u8 frames[FRAMES][FRAME_LEN];

static struct {
	bool sending;
	u32 frame_len;
	u64 fetched;
	u64 checked;
	u32 arrived;
	u8 inbox[INBOX];
} client;

static bool fetch(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	if (!client.sending)
		return false;
	frame->data = frames[client.fetched++ % FRAMES];
	frame->len = client.frame_len;
	return true;
}

static void sent(struct baset1_mac *mac, bool whole)
{
	if (!whole)
		bench_fail("the link dropped");
}

static void receive(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	if (frame->verdict != BASET1_FRAME_GOOD || frame->len != client.frame_len ||
	    client.arrived + frame->len > INBOX)
		bench_fail("a bad frame arrived");
	memcpy(client.inbox + client.arrived, frame->data, frame->len);
	client.arrived += frame->len;
}

const struct baset1_mac_ops bench_client = { .fetch = fetch, .sent = sent, .receive = receive };

/* A call of random() for each octet would make up most of an emulator's trace. */
void bench_client_init(void)
{
	u32 state = random();

	for (int n = 0; n < FRAMES; n++)
		for (int i = 0; i < FRAME_LEN; i++)
			frames[n][i] = (state = state * 1664525 + 1013904223) >> 24;
}

static void check_inbox(void)
{
	for (u32 n = 0; n < client.arrived; n += client.frame_len)
		if (memcmp(client.inbox + n, frames[client.checked++ % FRAMES], client.frame_len))
			bench_fail("a frame arrived changed");
	client.arrived = 0;
}

static struct bench_times time_batches(const struct bench_steps *steps, unsigned int errors)
{
	struct bench_times times = {};

	for (int batch = 0; batch < BENCH_BATCHES; batch++) {
		double start = bench_clock_ns();

		steps->transmit();
		times.encode += (bench_clock_ns() - start) / (BENCH_BATCHES * BENCH_BATCH);
		if (errors)
			steps->damage(errors);
		start = bench_clock_ns();
		steps->receive();
		times.decode += (bench_clock_ns() - start) / (BENCH_BATCHES * BENCH_BATCH);
		check_inbox();
	}
	return times;
}

/* The times of one run. A run has room for @octets, and fills it but for @slack in all. */
struct bench_times bench_traffic(const struct bench_case *line, const struct bench_steps *steps,
				 u32 octets, u32 slack)
{
	u32 frame_len = line->load == BENCH_SMALLEST ? BASET1_MIN_FRAME : FRAME_LEN;
	u32 line_octets = frame_len + BASET1_PREAMBLE_LEN + BASET1_FCS_LEN + BASET1_GAP_LEN;
	/* A frame is delivered at the first octet of its gap. */
	u32 room = BENCH_RUNS * octets + BASET1_GAP_LEN - 1;
	struct bench_times best = { INFINITY, INFINITY };

	client.sending = line->load == BENCH_FULL || line->load == BENCH_SMALLEST;
	client.frame_len = frame_len;
	client.fetched = 0;
	client.checked = 0;

	for (int figure = 0; figure < BENCH_FIGURES; figure++) {
		struct bench_times times = time_batches(steps, line->errors);

		best.encode = fmin(best.encode, times.encode);
		best.decode = fmin(best.decode, times.decode);
	}

	if (!client.sending)
		room = slack;
	if (client.checked > room / line_octets || client.checked < (room - slack) / line_octets)
		bench_fail("the line did not carry what the case says");
	client.sending = false;
	return best;
}
