// SPDX-License-Identifier: GPL-2.0
/* Skipping 100BASE-T1's idles, by whole pairs: on a link, or from a master that is alone. */
#include "../skip.h"
#include "phy.h"

/* Words of keys obey the generator's recurrence, so each later word is a sum of present ones. */
static void skip_keys(struct t100_scrambler *scrambler, u32 pairs)
{
	u64 poly = BIT_ULL(T100_SCRAMBLER_CELLS) | BIT_ULL(scrambler->tap);
	u64 terms = baset1_lfsr_terms(poly, pairs / T100_WORD_PAIRS);

	t100_scrambler_take(scrambler, pairs % T100_WORD_PAIRS);
	baset1_t100_scrambler_refill(scrambler, T100_SCRAMBLER_CELLS * T100_WORD_PAIRS);
	scrambler->ready = 0;

	for (u8 *word = scrambler->keys; word < scrambler->keys + T100_SEED_SIZE; word += 8) {
		u64 sum = 0;

		for (u64 left = terms; left; left &= left - 1)
			sum ^= get_unaligned_le64(word + 8 * __ffs64(left));
		put_unaligned_le64(sum, word);
	}
}

static bool link_is_steady(const struct t100_phy *phy)
{
	const struct t100_tx *tx = &phy->tx;

	return phy->state == T100_SEND_IDLE_OR_DATA && !phy->rx.signal_lost &&
	       t100_tx_between_frames(tx) && !tx->left && tx->send_data && !tx->signal &&
	       tx->reversed == phy->rx.pcs.reversed;
}

static bool is_steady(const struct baset1_port *port, struct baset1_steady *steady)
{
	const struct t100_phy *phy = t100_phy(port);

	if (port->status.link ? !link_is_steady(phy) : port->status.block_lock)
		return false;
	if (!port->status.link) {
		steady->silent = port->role == BASET1_SLAVE;
		if (phy->state != (steady->silent ? T100_SLAVE_SILENT : T100_TRAINING))
			return false;
		if (steady->silent || port->controls.call_interval)
			return true;
	}

	steady->since = phy->steady_since;
	steady->pattern = (struct baset1_pattern){
		.step = T100_PAIR_TICKS,
		.cycle = T100_RUN_PAIRS * T100_PAIR_TICKS,
		.origin = port->now,
		.period = T100_SYMBOL_TICKS,
		.parts = { { 1, 2 * T100_RUN_PAIRS, BASET1_PAM3 } },
	};
	return true;
}

static void skip_transmit(struct baset1_port *port, u32 ticks)
{
	skip_keys(&t100_phy(port)->tx.scrambler, ticks / T100_PAIR_TICKS);
}

static bool follows(const struct baset1_port *port, const struct baset1_port *partner, u64 from)
{
	const struct t100_rx *rx = &t100_phy(port)->rx.pcs;

	return rx->state == T100_RX_IDLE && rx->send_n && rx->idle_ok && !rx->since_idles &&
	       !rx->false_carrier && !rx->signal && !rx->zeros && !rx->odd;
}

static void skip_receive(struct baset1_port *port, const struct baset1_port *partner, u64 from,
			 u32 ticks)
{
	skip_keys(&t100_phy(port)->rx.pcs.scrambler, ticks / T100_PAIR_TICKS);
}

const struct baset1_skip_ops baset1_t100_skip_ops = {
	.is_steady	= is_steady,
	.transmit	= skip_transmit,
	.follows	= follows,
	.receive	= skip_receive,
};
