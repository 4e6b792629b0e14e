// SPDX-License-Identifier: GPL-2.0
#include "loop.h"

/* The RS symbols after the first @count are zero. */
void t1_codeword_load(struct t1000_frame *frame, const u16 *symbols, unsigned int count)
{
	memset(frame, 0, sizeof(*frame));
	for (unsigned int i = 0; i < count; i++)
		t1000_frame_xor(frame, i, symbols[i]);
}

void t1_codeword_store(const struct t1000_frame *frame, u16 *symbols)
{
	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++)
		symbols[i] = t1000_frame_get(frame, i);
}

void t1_codeword_encode(const struct baset1_impl *impl, struct t1000_frame *frame)
{
	baset1_fpu_begin(impl, &t1_fpu_state);
	t1000_fec_encode(impl, frame);
	baset1_fpu_end(impl, &t1_fpu_state);
}

void t1_codeword_random(const struct baset1_impl *impl, struct t1000_frame *frame,
			struct t1_random *random)
{
	memset(frame, 0, sizeof(*frame));
	for (unsigned int i = 0; i < T1000_RS_DATA; i++)
		t1000_frame_xor(frame, i, t1_random_range(random, 0, BIT(T1000_RS_BITS) - 1));
	t1_codeword_encode(impl, frame);
}

/* Returns the number of RS symbols corrected, or -EBADMSG. */
int t1_codeword_decode(const struct baset1_impl *impl, struct t1000_frame *frame)
{
	struct t1000_corrections corrected;
	bool good;

	baset1_fpu_begin(impl, &t1_fpu_state);
	good = baset1_t1000_fec_decode(impl, frame, &corrected);
	baset1_fpu_end(impl, &t1_fpu_state);
	return good ? corrected.symbols : -EBADMSG;
}

/* Change exactly @errors RS symbols, and return the number of bits changed. */
unsigned int t1_codeword_spoil(struct t1000_frame *frame, unsigned int errors,
			       struct t1_random *random)
{
	unsigned int bits = 0;

	for (unsigned int left = T1000_RS_LENGTH; errors; left--) {
		u16 value;

		if (t1_random_range(random, 1, left) > errors)
			continue;
		value = t1_random_range(random, 1, BIT(T1000_RS_BITS) - 1);
		t1000_frame_xor(frame, left - 1, value);
		bits += hweight16(value);
		errors--;
	}
	return bits;
}

void t1_pcs_start(struct t1_station *station, enum baset1_role role, u16 seed, bool reversed)
{
	struct baset1_port *port = &station->port;
	struct t1000_scrambler scrambler;

	baset1_fpu_begin(port->mac.impl, &t1_fpu_state);
	baset1_t1000_scrambler_seed(&scrambler, role, seed);
	baset1_t1000_tx_start(&t1000_phy(port)->tx, &port->mac, &scrambler);
	baset1_t1000_rx_start(&t1000_phy(port)->rx.pcs, &port->mac, &port->counters, &scrambler,
			      reversed);
	baset1_fpu_end(port->mac.impl, &t1_fpu_state);
}

void t1_pcs_send(struct t1_station *station, u16 oam)
{
	station->run.start = baset1_run_end(&station->run);
	baset1_fpu_begin(station->port.mac.impl, &t1_fpu_state);
	baset1_t1000_tx_frame(&t1000_phy(&station->port)->tx, oam, &station->run);
	baset1_fpu_end(station->port.mac.impl, &t1_fpu_state);
}

/* XOR @change into the RS frame last sent; that commutes with the scrambling. */
void t1_pcs_alter(struct t1_station *station, const struct t1000_frame *change)
{
	struct t1000_symbols *symbols = &t1000_phy(&station->port)->tx.symbols;
	const struct baset1_impl *impl = station->port.mac.impl;
	static const struct t1000_frame zeros;
	struct t1000_frame bits = {};

	baset1_fpu_begin(impl, &t1_fpu_state);
	t1000_call(impl, demap, symbols, false, zeros.bytes, &bits);
	t1000_call(impl, map, &bits, change->bytes, symbols);
	baset1_fpu_end(impl, &t1_fpu_state);
}

/* As t1_codeword_spoil(), on the RS frame last sent. */
unsigned int t1_pcs_spoil(struct t1_station *station, unsigned int errors,
			  struct t1_random *random)
{
	struct t1000_frame change = {};
	unsigned int bits = t1_codeword_spoil(&change, errors, random);

	t1_pcs_alter(station, &change);
	return bits;
}

void t1_pcs_hear(struct t1_station *station, const struct baset1_run *run)
{
	struct t1000_pma_rx *rx = &t1000_phy(&station->port)->rx;
	struct baset1_run rest = *run;

	baset1_fpu_begin(station->port.mac.impl, &t1_fpu_state);
	while (rx->pcs.monitor.block_lock && t1000_framer_fill(&rx->framer, &rest))
		baset1_t1000_rx_frame(&rx->pcs, &rx->framer.symbols, rx->framer.start);
	baset1_fpu_end(station->port.mac.impl, &t1_fpu_state);
}
