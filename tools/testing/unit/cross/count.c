// SPDX-License-Identifier: GPL-2.0
/* Full-size frames through PCS Transmit and Receive, for count-instructions, which
 * finds the three marks by their names in an emulator's trace.
 */
#include "count.h"
#include "line/1000base-t1/pcs.h"

#define FRAME_LEN	1514

#define MARK(name) __attribute((noipa)) void name(void) { }

MARK(mark_tx)
MARK(mark_rx)
MARK(mark_end)

static u8 data[FRAME_LEN];
static unsigned int arrived;
struct baset1_counters rx_counters;
struct baset1_mac station;

static bool fetch(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	*frame = (struct baset1_tx_frame){ .data = data, .len = sizeof(data) };
	return true;
}

static void sent(struct baset1_mac *mac, bool whole)
{
}

static void receive(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	arrived += frame->verdict == BASET1_FRAME_GOOD;
}

/* Returns the octets that the line has carried. */
static u32 run_1000base_t1(void)
{
	struct t1000_scrambler scrambler;
	static struct t1000_tx tx;
	static struct t1000_rx rx;
	struct baset1_run run;

	baset1_t1000_scrambler_seed(&scrambler, BASET1_MASTER, 1);
	baset1_t1000_tx_start(&tx, &station, &scrambler);
	baset1_t1000_rx_start(&rx, &station, &rx_counters, &scrambler, false);

	for (int n = 0; n < RS_FRAMES; n++) {
		mark_tx();
		baset1_t1000_tx_frame(&tx, 0, &run);
		mark_rx();
		baset1_t1000_rx_frame(&rx, &tx.symbols, 0);
		mark_end();
	}
	return RS_FRAMES * T1000_FRAME_OCTETS;
}

int main(int argc, char **argv)
{
	static const struct baset1_mac_ops ops = { fetch, sent, receive };
	const struct baset1_impl *impl = baset1_impl_find(argv[1]);
	u32 octets;

	if (!impl || (argc > 2 && !run_path))
		return 2;
	for (size_t i = 0; i < sizeof(data); i++)
		data[i] = random();
	baset1_line_init();
	baset1_mac_init(&station, &ops, impl, T1000_OCTET_TICKS);

	octets = argc > 2 ? run_path(atoi(argv[2])) : run_1000base_t1();
	if (!octets)
		return 2;
	return rx_counters.rs_corrected_frames || arrived != octets /
	       (BASET1_PREAMBLE_LEN + FRAME_LEN + BASET1_FCS_LEN + BASET1_GAP_LEN);
}
