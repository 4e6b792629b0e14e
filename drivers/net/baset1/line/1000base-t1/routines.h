/* SPDX-License-Identifier: GPL-2.0 */
/* 1000BASE-T1's hot routines, which have one version for each instruction set. */
#ifndef BASET1_T1000_ROUTINES_H
#define BASET1_T1000_ROUTINES_H

#include "../impl.h"
#include "frame.h"

/**
 * struct t1000_pam3_tables - Table 97-2, where a pair is one packed nibble
 * @map: three bits to a pair
 * @demap: a pair to three bits, for a straight and for a reversed line
 * @map_6_bits: @map, two at a time
 * @map_12_bits: @map, four at a time
 * @demap_byte: @demap, two at a time, shifted for each of four bytes in a row
 */
struct t1000_pam3_tables {
	u8 map[16];
	u8 demap[2][16];
	u8 map_6_bits[64] __aligned(16);
	u16 map_12_bits[4096];
	u32 demap_byte[2][4][256];
};

extern struct t1000_pam3_tables baset1_t1000_pam3;

void baset1_t1000_pam3_init(void);

/**
 * struct t1000_routines - the versions for one instruction set
 * @pack: does what baset1_t1000_blocks_pack() does
 * @unpack: does what baset1_t1000_blocks_unpack() does
 * @parity: writes the RS parity of a frame's blocks and OAM symbol, and then
 *	zeros, up to %T1000_PARITY_ROW bytes
 * @map: XORs a frame with @mask, then maps it by 3B2T (97.3.2.2.14)
 * @demap: the inverse of @map, for a pair that may be @reversed
 */
struct t1000_routines {
	void (*pack)(const u8 *octets, u16 oam, struct t1000_frame *frame);
	u64 (*unpack)(const struct t1000_frame *frame, u8 *octets);
	void (*parity)(const struct t1000_frame *frame, u8 *parity);
	void (*map)(const struct t1000_frame *frame, const u8 *mask, struct t1000_symbols *symbols);
	void (*demap)(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
		      struct t1000_frame *frame);
};

extern const struct t1000_routines baset1_t1000_impls[BASET1_IMPL_IDS];

/* Call a member of &struct t1000_routines. */
#define t1000_call(impl, routine, args...) ({					\
	const struct baset1_impl *__impl = (impl);				\
										\
	baset1_fpu_call(__impl, baset1_t1000_impls[__impl->id].routine(args));	\
})

/* Only userspace, which has no FPU sections, may call a routine directly. */
#ifndef __KERNEL__
static inline const struct t1000_routines *t1000_routines(const struct baset1_impl *impl)
{
	return &baset1_t1000_impls[impl->id];
}
#endif

void baset1_t1000_parity_avx2(const struct t1000_frame *frame, u8 *parity);
void baset1_t1000_parity_vpclmul(const struct t1000_frame *frame, u8 *parity);
void baset1_t1000_map_avx2(const struct t1000_frame *frame, const u8 *mask,
			   struct t1000_symbols *symbols);
void baset1_t1000_demap_avx2(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
			     struct t1000_frame *frame);

void baset1_t1000_pack_avx512(const u8 *octets, u16 oam, struct t1000_frame *frame);
u64 baset1_t1000_unpack_avx512(const struct t1000_frame *frame, u8 *octets);
void baset1_t1000_parity_avx512(const struct t1000_frame *frame, u8 *parity);
void baset1_t1000_map_avx512(const struct t1000_frame *frame, const u8 *mask,
			     struct t1000_symbols *symbols);
void baset1_t1000_demap_avx512(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
			       struct t1000_frame *frame);

void baset1_t1000_parity_neon(const struct t1000_frame *frame, u8 *parity);
void baset1_t1000_parity_pmull(const struct t1000_frame *frame, u8 *parity);
void baset1_t1000_map_neon(const struct t1000_frame *frame, const u8 *mask,
			   struct t1000_symbols *symbols);
void baset1_t1000_demap_neon(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
			     struct t1000_frame *frame);

#endif /* BASET1_T1000_ROUTINES_H */
