// SPDX-License-Identifier: GPL-2.0
/* The 64B/65B Transmit and Receive processes. */
#include "block-stream.h"

/* The line time of the symbol that has the first bit of a lane of data block @n. */
static u64 time_of(const struct mga_place *place, u32 n, u32 lane)
{
	const struct mga_path *path = place->path;
	u64 start = place->start;
	u32 bit = 1 + 8 * lane;

	if (n == path->depth * MGA_BLOCKS)
		start = place->next;
	else
		bit += n / MGA_BLOCKS * 8 * MGA_GROUP_OCTETS + n % MGA_BLOCKS * MGA_BLOCK_BITS;
	return start + (path->alphabet == BASET1_PAM4 ? bit / 2 : bit) * path->symbol_ticks;
}

/* The transmit side: from a MAC to blocks. */

#define COLUMN		4

/* One transition of Figure 202-20. */
static void put_raw(struct mga_block_tx *tx, const struct mga_raw *raw, struct mga_blocks *blocks,
		    u32 n)
{
	struct mga_block block;

	tx->state = mga_tx_next_state(tx->state, baset1_mga_encode(raw, &block));
	if (unlikely(tx->state == MGA_STATE_E))
		block = (struct mga_block){ MGA_ERROR_PAYLOAD, true };
	mga_put_block(blocks, n, &block);
}

static u32 take_octets(struct mga_block_tx *tx, struct baset1_mac *mac, u8 *octets, u32 count)
{
	u32 taken = baset1_mac_transmit_data(mac, octets, count);

	tx->drained = !baset1_mac_sending(mac);
	return taken;
}

/* The /S/ comes as soon as the gap allows, in place of the preamble's first octet. */
static void put_start(struct mga_block_tx *tx, struct baset1_mac *mac, struct mga_blocks *blocks,
		      const struct mga_place *place, u32 n)
{
	u8 octets[MGA_LANES];
	u32 lane = tx->gap;

	baset1_mac_place(mac, time_of(place, n + 1, lane));
	take_octets(tx, mac, octets + lane, MGA_LANES - lane);
	if (lane)
		memset(octets, MGA_XGMII_IDLE, COLUMN);
	octets[lane] = MGA_XGMII_START;
	put_raw(tx, &(struct mga_raw){ get_unaligned_le64(octets), GENMASK(lane, 0) }, blocks, n);
}

/* Block @n holds the frame's last octets, before @lane. The gap, which counts from the
 * /T/, is cut to end with a column while the deficit allows, and else is stretched.
 */
static void put_terminate(struct mga_block_tx *tx, struct mga_blocks *blocks, u32 n, u32 lane)
{
	u64 control = baset1_every_byte(MGA_XGMII_IDLE) << 8 | MGA_XGMII_TERMINATE;
	u64 data = mga_payload(blocks, n) & (BIT_ULL(8 * lane) - 1);
	u32 end = lane + BASET1_GAP_LEN + tx->deficit;

	put_raw(tx, &(struct mga_raw){ data | control << 8 * lane, MGA_ALL_LANES << lane },
		blocks, n);
	tx->deficit = end % COLUMN;
	tx->gap = end - tx->deficit - MGA_LANES;
}

/* A superframe of idles is longer than any gap, so it also makes up any deficit. */
bool baset1_mga_blocks_rest(struct mga_block_tx *tx, struct baset1_mac *mac, bool may_start)
{
	if (tx->state == MGA_STATE_D || (may_start && baset1_mac_has_work(mac)))
		return false;
	*tx = (struct mga_block_tx){ .state = mga_tx_next_state(tx->state, MGA_C) };
	return true;
}

void baset1_mga_blocks_transmit(struct mga_block_tx *tx, struct baset1_mac *mac, bool may_start,
				struct mga_blocks *blocks, const struct mga_place *place)
{
	u32 count = place->path->depth * MGA_BLOCKS, n = 0;

	blocks->control = 0;
	while (n < count) {
		if (tx->state == MGA_STATE_D) {
			/* A data block is its octets, and leaves the state as it is. */
			u32 taken = tx->drained ? 0 :
				    take_octets(tx, mac, blocks->payloads + MGA_LANES * n,
						MGA_LANES * (count - n));

			n += taken / MGA_LANES;
			if (n < count)
				put_terminate(tx, blocks, n++, taken % MGA_LANES);
		} else if (tx->gap >= MGA_LANES) {
			tx->state = mga_tx_next_state(tx->state, MGA_C);
			mga_fill_blocks(blocks, n, n + 1, MGA_IDLE_PAYLOAD);
			tx->gap -= MGA_LANES;
			n++;
		} else if (baset1_mga_blocks_rest(tx, mac, may_start)) {
			mga_fill_blocks(blocks, n, count, MGA_IDLE_PAYLOAD);
			n = count;
		} else {
			put_start(tx, mac, blocks, place, n++);
		}
	}
}

/* Go to TX_INIT. A frame that is under way is cut short. */
void baset1_mga_blocks_reset(struct mga_block_tx *tx, struct baset1_mac *mac)
{
	if (tx->state == MGA_STATE_D && !tx->drained)
		baset1_mac_abort_transmit(mac);
	*tx = (struct mga_block_tx){};
}

void baset1_mga_blocks_fault(struct mga_block_tx *tx, struct baset1_mac *mac,
			     struct mga_blocks *blocks, u32 count)
{
	baset1_mga_blocks_reset(tx, mac);
	blocks->control = 0;
	mga_fill_blocks(blocks, 0, count, MGA_FAULT_PAYLOAD);
}

/* The receive side: from blocks to a MAC. */

/* Data that comes with no start is the tail of a frame. The MAC gets it only to count it. */
static void pass_data(struct mga_block_rx *rx, struct baset1_mac *mac, u64 data, u32 len,
		      bool tail)
{
	baset1_mac_receive_word(mac, data, len, rx->time);
	if (tail)
		baset1_mac_receive_error(mac);
}

/* Block @n has an /S/, which stands for an octet of preamble. So the frame itself
 * begins in the same lane of the next block.
 */
static void pass_start(struct mga_block_rx *rx, struct baset1_mac *mac, const struct mga_raw *raw,
		       const struct mga_place *place, u32 n)
{
	u32 lane = raw->control & BIT(4) ? 4 : 0;
	u64 data = (raw->data >> 8 * lane & ~0xffULL) | BASET1_PREAMBLE;

	rx->time = time_of(place, n + 1, lane);
	pass_data(rx, mac, data, MGA_LANES - lane, false);
}

/* Give the MAC a block of errors, EBLOCK_R. */
static void pass_errors(struct baset1_mac *mac)
{
	baset1_mac_receive_error(mac);
	baset1_mac_receive_loss(mac);
}

/* Make the transition for the held block of type T, now that the @next type is known. */
static void release(struct mga_block_rx *rx, struct baset1_mac *mac, enum mga_block_type next)
{
	bool tail = rx->state == MGA_STATE_E;

	rx->holding = false;
	rx->state = mga_rx_next_state(rx->state, MGA_T, next);
	pass_data(rx, mac, rx->held.data, __ffs64(rx->held.control),
		  tail || rx->state == MGA_STATE_E);
	if (rx->state == MGA_STATE_E)
		pass_errors(mac);
	else
		baset1_mac_receive_idle(mac);
}

/* The transition for any block but a T. Returns whether it has data for the MAC. */
static bool step(struct mga_block_rx *rx, struct baset1_mac *mac, enum mga_block_type type)
{
	rx->state = mga_rx_next_state(rx->state, type, MGA_E);
	if (rx->state == MGA_STATE_E)
		pass_errors(mac);
	else if (type != MGA_D)
		baset1_mac_receive_idle(mac);
	return rx->state == MGA_STATE_D;
}

/* Returns whether block @n is valid. */
static bool take_block(struct mga_block_rx *rx, struct baset1_mac *mac,
		       const struct mga_blocks *blocks, const struct mga_place *place, u32 n)
{
	struct mga_block block = { mga_payload(blocks, n), blocks->control >> n & 1 };
	struct mga_raw raw;
	enum mga_block_type type = baset1_mga_decode(&block, &raw);

	if (rx->holding)
		release(rx, mac, type);
	if (unlikely(rx->state != MGA_STATE_D && (type == MGA_D || type == MGA_T)))
		rx->time = time_of(place, n, 0);

	if (type == MGA_T) {
		rx->holding = true;
		rx->held = raw;
	} else if (step(rx, mac, type)) {
		if (type == MGA_S)
			pass_start(rx, mac, &raw, place, n);
		else
			pass_data(rx, mac, raw.data, MGA_LANES, true);
	}
	return type != MGA_INVALID;
}

/* Data in state D and idles in state C change no state, so they pass undecoded. */
u32 baset1_mga_blocks_receive(struct mga_block_rx *rx, struct baset1_mac *mac,
			      const struct mga_blocks *blocks, const struct mga_place *place)
{
	u32 count = place->path->depth * MGA_BLOCKS, invalid = 0;
	u64 control = blocks->control | BIT_ULL(count);

	for (u32 n = 0; n < count; n++) {
		if (rx->state == MGA_STATE_D && !rx->holding) {
			u32 run = __ffs64(control >> n);

			baset1_mac_receive_data(mac, blocks->payloads + MGA_LANES * n,
						MGA_LANES * run, rx->time);
			n += run;
		} else if (rx->state == MGA_STATE_C && !rx->holding) {
			while (n < count && control >> n & 1 &&
			       mga_payload(blocks, n) == MGA_IDLE_PAYLOAD)
				n++;
		}
		if (n < count)
			invalid += !take_block(rx, mac, blocks, place, n);
	}
	return invalid;
}

/* Only the first two blocks of one type can change the state, so two steps are enough. */
void baset1_mga_blocks_receive_all(struct mga_block_rx *rx, struct baset1_mac *mac,
				   enum mga_block_type type)
{
	if (rx->holding)
		release(rx, mac, type);
	if (rx->state == MGA_STATE_D)
		step(rx, mac, type);
	step(rx, mac, type);
}

/* Go to RX_INIT. There will be no R_TYPE_NEXT, so a frame that has its /T/ is judged by its FCS. */
void baset1_mga_blocks_end(struct mga_block_rx *rx, struct baset1_mac *mac)
{
	if (rx->holding)
		release(rx, mac, MGA_C);
	pass_errors(mac);
	rx->state = MGA_STATE_INIT;
}
