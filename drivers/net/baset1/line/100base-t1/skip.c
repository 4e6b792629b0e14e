// SPDX-License-Identifier: GPL-2.0
/* Skipping 100BASE-T1's idles, by whole pairs: on a link, or from a master that is alone. */
#include "../skip.h"
#include "phy.h"

/* Words of keys obey the generator's recurrence, so each later word is a sum of present ones. */
static void skip_keys(struct t100_scrambler *scrambler, u32 pairs)
{
	u32 word = scrambler->pair / T100_WORD_PAIRS, tap = scrambler->tap;
	u32 words = (scrambler->pair % T100_WORD_PAIRS + pairs) / T100_WORD_PAIRS;
	u64 terms = baset1_lfsr_terms(BIT_ULL(T100_SCRAMBLER_CELLS) | BIT_ULL(tap), words);
	u64 keys[2 * T100_SCRAMBLER_CELLS - 1];

	for (unsigned int i = 0; i < T100_SCRAMBLER_CELLS; i++)
		keys[i] = scrambler->keys[(word + i) % T100_KEY_WORDS];
	for (unsigned int i = T100_SCRAMBLER_CELLS; i < ARRAY_SIZE(keys); i++)
		keys[i] = keys[i - T100_SCRAMBLER_CELLS] ^ keys[i - tap];

	for (unsigned int i = 0; i < T100_SCRAMBLER_CELLS; i++) {
		u64 sum = 0;

		for (u64 left = terms; left; left &= left - 1)
			sum ^= keys[i + __ffs64(left)];
		scrambler->keys[(word + words + i) % T100_KEY_WORDS] = sum;
	}
	scrambler->pair += pairs;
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
