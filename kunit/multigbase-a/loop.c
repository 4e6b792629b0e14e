// SPDX-License-Identifier: GPL-2.0
#include "loop.h"

#define PRBS33_CELLS	0x12b9b0a1dULL

void mga_loop_start(struct mga_loop *loop, const struct mga_path *path, struct t1_station *from,
		    struct t1_station *to, enum mga_precoder precoder)
{
	struct baset1_lfsr lfsr;

	memset(loop, 0, sizeof(*loop));
	loop->path = path;
	loop->from = from;
	loop->to = to;
	baset1_lfsr_init(&lfsr, mga_prbs33_poly(BASET1_MASTER), PRBS33_CELLS);

	baset1_fpu_begin(from->port.mac.impl, &t1_fpu_state);
	baset1_mga_tx_start(&loop->tx, &from->port.mac, path, &lfsr, precoder);
	baset1_mga_modem_start(&loop->tap, path, &lfsr, precoder);
	baset1_fpu_end(from->port.mac.impl, &t1_fpu_state);

	baset1_fpu_begin(to->port.mac.impl, &t1_fpu_state);
	baset1_mga_modem_start(&loop->relay, path, &lfsr, precoder);
	baset1_mga_rx_start(&loop->rx, &to->port.mac, &to->port.counters, path, &lfsr, precoder,
			    false);
	baset1_fpu_end(to->port.mac.impl, &t1_fpu_state);
}

void mga_loop_send(struct mga_loop *loop)
{
	const struct baset1_impl *impl = loop->from->port.mac.impl;
	struct baset1_run run = {};

	baset1_fpu_begin(impl, &t1_fpu_state);
	if (loop->sent++ % loop->path->superframes == 0) {
		baset1_mga_tx_begin_burst(&loop->tx, loop->oam);
		mga_modem_begin_burst(&loop->tap);
		mga_modem_begin_burst(&loop->relay);
		baset1_mga_rx_begin_burst(&loop->rx);
	}
	baset1_mga_tx_superframe(&loop->tx, &run);
	mga_demodulate(impl, &loop->tap, run.symbols, &loop->wire);
	baset1_fpu_end(impl, &t1_fpu_state);
}

u64 mga_loop_time(const struct mga_loop *loop, u32 superframe)
{
	const struct mga_path *path = loop->path;

	return superframe / path->superframes * MGA_CYCLE_TICKS +
	       superframe % path->superframes * path->superframe_symbols * path->symbol_ticks;
}

bool mga_loop_hear(struct mga_loop *loop)
{
	const struct baset1_impl *impl = loop->to->port.mac.impl;
	u64 start = mga_loop_time(loop, loop->sent - 1);
	bool good;

	baset1_fpu_begin(impl, &t1_fpu_state);
	mga_modulate(impl, &loop->relay, &loop->wire, &loop->symbols);
	good = baset1_mga_rx_superframe(&loop->rx, loop->symbols.packed, start);
	baset1_fpu_end(impl, &t1_fpu_state);
	return good;
}

void mga_loop_miss(struct mga_loop *loop)
{
	const struct baset1_impl *impl = loop->to->port.mac.impl;

	baset1_fpu_begin(impl, &t1_fpu_state);
	mga_modulate(impl, &loop->relay, &loop->wire, &loop->symbols);
	baset1_mga_rx_miss(&loop->rx);
	baset1_fpu_end(impl, &t1_fpu_state);
}

void mga_loop_pass(struct mga_loop *loop, u32 count, u32 bad)
{
	while (count--) {
		mga_loop_send(loop);
		mga_loop_ruin(loop, bad);
		mga_loop_hear(loop);
	}
}

bool mga_loop_busy(const struct mga_loop *loop)
{
	return loop->from->fetched < loop->from->outgoing->count || mga_tx_busy(&loop->tx);
}

/* 202.3.2.2.13: blocks have 65 bits, and after each 15 comes one bit of OAM. */
static u32 header_of(u32 n)
{
	return 65 * n + n / 15;
}

static bool bit_at(const struct mga_loop *loop, u32 position)
{
	return loop->wire.octets[position / 8] >> position % 8 & 1;
}

static void put_bit(struct mga_loop *loop, u32 position, bool bit)
{
	loop->wire.octets[position / 8] ^= (bit ^ bit_at(loop, position)) << position % 8;
}

struct mga_block mga_loop_block(const struct mga_loop *loop, u32 n)
{
	struct mga_block block = { .control = bit_at(loop, header_of(n)) };

	for (u32 i = 0; i < 64; i++)
		block.payload |= (u64)bit_at(loop, header_of(n) + 1 + i) << i;
	return block;
}

void mga_loop_put_block(struct mga_loop *loop, u32 n, struct mga_block block)
{
	put_bit(loop, header_of(n), block.control);
	for (u32 i = 0; i < 64; i++)
		put_bit(loop, header_of(n) + 1 + i, block.payload >> i & 1);
}

/* Change @count RS symbols in a row, and return the number of bits changed. */
u32 mga_loop_spoil(struct mga_loop *loop, u32 first, u32 count, struct t1_random *random)
{
	u32 bits = 0;

	while (count--) {
		u8 error = t1_random_range(random, 1, 255);

		loop->wire.octets[first++] ^= error;
		bits += hweight16(error);
	}
	return bits;
}

/* Four random errors may lie within three of another codeword. These four do not. */
void mga_loop_ruin(struct mga_loop *loop, u32 bad)
{
	for (u32 i = 0; i < (MGA_LOOP_CORRECTABLE + 1) * loop->path->depth; i++)
		if (bad & BIT(i % loop->path->depth))
			loop->wire.octets[i] ^= 0xff;
}

/* Give it the parity that makes it a codeword. */
void mga_loop_seal(struct mga_loop *loop)
{
	const struct baset1_impl *impl = loop->from->port.mac.impl;

	baset1_fpu_begin(impl, &t1_fpu_state);
	baset1_mga_fec_encode(impl, loop->path, &loop->wire);
	baset1_fpu_end(impl, &t1_fpu_state);
}
