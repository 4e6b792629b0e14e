/* SPDX-License-Identifier: GPL-2.0 */
/* 64B/65B (202.3.2.2.2 to 202.3.2.2.11) and its state diagrams (202.3.7). */
#ifndef BASET1_MGA_BLOCK_H
#define BASET1_MGA_BLOCK_H

#include "../bits.h"
#include "routines.h"

#define MGA_LANES		8
#define MGA_ALL_LANES		0xffU

/* Table 202-3 */
#define MGA_XGMII_IDLE		0x07
#define MGA_XGMII_START		0xfb
#define MGA_XGMII_TERMINATE	0xfd
#define MGA_XGMII_ERROR		0xfe
#define MGA_XGMII_SEQUENCE	0x9c
#define MGA_XGMII_SIGNAL	0x5c

/* tx_raw or rx_raw: two XGMII transfers. Lane n is byte n of @data and bit n of @control. */
struct mga_raw {
	u64 data;
	u8 control;
};

/* tx_coded or rx_coded: the data/ctrl header, then 64 bits with the first lowest. */
struct mga_block {
	u64 payload;
	bool control;
};

/* The payloads of IBLOCK_T, LBLOCK_T and EBLOCK_T. */
#define MGA_IDLE_PAYLOAD	0x1e
#define MGA_FAULT_PAYLOAD	0x0100000001000055ULL
#define MGA_ERROR_PAYLOAD	0x3c78f1e3c78f1e1eULL

/* T_BLOCK_TYPE and R_BLOCK_TYPE. */
enum mga_block_type {
	MGA_C,
	MGA_S,
	MGA_T,
	MGA_D,
	MGA_E,
	/* No block of Figure 202-7 at all; the diagrams take it as E. */
	MGA_INVALID,
};

enum mga_block_state {
	MGA_STATE_INIT,
	MGA_STATE_C,
	MGA_STATE_D,
	MGA_STATE_T,
	MGA_STATE_E,
};

/* ENCODE with T_TYPE, and DECODE with R_TYPE. What is invalid gives a block of errors. */
enum mga_block_type baset1_mga_encode(const struct mga_raw *raw, struct mga_block *block);
enum mga_block_type baset1_mga_decode(const struct mga_block *block, struct mga_raw *raw);

/* One transition of Figure 202-20. The draft lacks both diagrams; these are Clause 49's. */
static inline enum mga_block_state mga_tx_next_state(enum mga_block_state state,
						     enum mga_block_type type)
{
	bool may_be_between = state != MGA_STATE_D;
	bool may_be_within = state == MGA_STATE_D || state == MGA_STATE_E;

	switch (type) {
	case MGA_C:
		return may_be_between ? MGA_STATE_C : MGA_STATE_E;
	case MGA_S:
		return may_be_within ? MGA_STATE_E : MGA_STATE_D;
	case MGA_D:
		return may_be_within ? MGA_STATE_D : MGA_STATE_E;
	case MGA_T:
		return may_be_within ? MGA_STATE_T : MGA_STATE_E;
	default:
		return MGA_STATE_E;
	}
}

/* Figure 202-21 differs only in that a frame must be seen to have ended. */
static inline enum mga_block_state mga_rx_next_state(enum mga_block_state state,
						     enum mga_block_type type,
						     enum mga_block_type next)
{
	if (type == MGA_T && next != MGA_S && next != MGA_C)
		return MGA_STATE_E;
	return mga_tx_next_state(state, type);
}

/* Blocks in the message of a superframe: L groups, each of 15 blocks and then its
 * OAM bits (202.3.2.2.13).
 */

/* OAM bits at the start of each burst (202.3.9). The burst's other OAM bits are reserved. */
#define MGA_OAM_BITS		10

/* The distance from one group to the next, in a superframe that has several. */
#define MGA_GROUP_OCTETS	122
#define MGA_GROUP_PAYLOADS	(MGA_BLOCKS * MGA_LANES)

/**
 * struct mga_blocks - the blocks of one superframe
 * @payloads: end to end, so that a run of data blocks is a run of a frame's octets;
 *	then room for one more
 * @control: bit n is the header of block n
 */
struct mga_blocks {
	u8 payloads[MGA_MAX_DEPTH * MGA_GROUP_PAYLOADS + MGA_LANES];
	u64 control;
};

static inline u64 mga_payload(const struct mga_blocks *blocks, u32 n)
{
	return get_unaligned_le64(blocks->payloads + MGA_LANES * n);
}

static inline void mga_put_block(struct mga_blocks *blocks, u32 n, const struct mga_block *block)
{
	put_unaligned_le64(block->payload, blocks->payloads + MGA_LANES * n);
	blocks->control |= (u64)block->control << n;
}

/* Make blocks @first to @end - 1 control blocks with the same @payload. */
static inline void mga_fill_blocks(struct mga_blocks *blocks, u32 first, u32 end, u64 payload)
{
	for (u32 n = first; n < end; n++)
		put_unaligned_le64(payload, blocks->payloads + MGA_LANES * n);
	blocks->control |= BIT_ULL(end) - BIT_ULL(first);
}

/* Bit i of @oam is the superframe's OAM bit i. The parity is left to be written. */
void baset1_mga_blocks_pack(const struct baset1_impl *impl, const struct mga_path *path,
			    const struct mga_blocks *blocks, u32 oam,
			    struct mga_superframe *superframe);
u32 baset1_mga_superframe_oam(const struct mga_path *path, const struct mga_superframe *superframe);

static inline void mga_blocks_unpack_with(const struct baset1_impl *impl,
					  const struct mga_path *path,
					  const struct mga_superframe *superframe,
					  struct mga_blocks *blocks)
{
	u64 control = 0;

	for (u32 i = 0; i < path->depth; i++)
		control |= (u64)mga_call(impl, unpack_group,
					 superframe->octets + i * MGA_GROUP_OCTETS,
					 blocks->payloads + i * MGA_GROUP_PAYLOADS)
			   << i * MGA_BLOCKS;
	blocks->control = control;
}

/* Unpack with the portable routines, where speed does not matter. */
static inline void mga_blocks_unpack(const struct mga_path *path,
				     const struct mga_superframe *superframe,
				     struct mga_blocks *blocks)
{
	mga_blocks_unpack_with(&baset1_impl_portable, path, superframe, blocks);
}

/* The codeword of nothing but idles, with its OAM bits 0. */
void baset1_mga_idle_superframe(const struct baset1_impl *impl, const struct mga_path *path,
				struct mga_blocks *scratch, struct mga_superframe *superframe);

#endif /* BASET1_MGA_BLOCK_H */
