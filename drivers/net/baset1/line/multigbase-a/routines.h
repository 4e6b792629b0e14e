/* SPDX-License-Identifier: GPL-2.0 */
/* MultiGBASE-A's hot routines, which have one version for each instruction set. */
#ifndef BASET1_MGA_ROUTINES_H
#define BASET1_MGA_ROUTINES_H

#include "../impl.h"
#include "format.h"

struct mga_modem;

/**
 * struct mga_routines - the versions for one instruction set
 * @pack_group: writes a group of 15 blocks, given their headers as @control, and then its
 *	OAM bits. It may read a sixteenth payload, and write zeros up to the 128th octet.
 * @unpack_group: writes the payloads of a group of 15 blocks, and perhaps a
 *	sixteenth that has no meaning. Returns the blocks' headers.
 * @remainders: divides each RS frame of a superframe by the generator. A
 *	remainder's octets are in wire order, the first lowest.
 * @map: scrambles a superframe, then maps it to the path's alphabet
 * @demap: the inverse of @map
 */
struct mga_routines {
	void (*pack_group)(const u8 *payloads, u32 control, u32 oam, u8 *group);
	u32 (*unpack_group)(const u8 *group, u8 *payloads);
	void (*remainders)(const struct mga_path *path, const u8 *octets, u64 *remainders);
	void (*map)(struct mga_modem *modem, const u8 *bits, u8 *packed);
	void (*demap)(struct mga_modem *modem, const u8 *packed, u8 *bits);
};

extern const struct mga_routines baset1_mga_impls[BASET1_IMPL_IDS];

/* Call a member of &struct mga_routines. */
#define mga_call(impl, routine, args...) ({					\
	const struct baset1_impl *__impl = (impl);				\
										\
	baset1_fpu_call(__impl, baset1_mga_impls[__impl->id].routine(args));	\
})

/* Only userspace, which has no FPU sections, may call a routine directly. */
#ifndef __KERNEL__
static inline const struct mga_routines *mga_routines(const struct baset1_impl *impl)
{
	return &baset1_mga_impls[impl->id];
}
#endif

void baset1_mga_remainders_portable(const struct mga_path *path, const u8 *octets, u64 *remainders);
void baset1_mga_map_portable(struct mga_modem *modem, const u8 *bits, u8 *packed);
void baset1_mga_demap_portable(struct mga_modem *modem, const u8 *packed, u8 *bits);

void baset1_mga_pack_group_avx2(const u8 *payloads, u32 control, u32 oam, u8 *group);
u32 baset1_mga_unpack_group_avx2(const u8 *group, u8 *payloads);
void baset1_mga_remainders_avx2(const struct mga_path *path, const u8 *octets, u64 *remainders);
void baset1_mga_map_avx2(struct mga_modem *modem, const u8 *bits, u8 *packed);
void baset1_mga_demap_avx2(struct mga_modem *modem, const u8 *packed, u8 *bits);

void baset1_mga_remainders_avx512(const struct mga_path *path, const u8 *octets, u64 *remainders);

void baset1_mga_remainders_neon(const struct mga_path *path, const u8 *octets, u64 *remainders);
void baset1_mga_map_neon(struct mga_modem *modem, const u8 *bits, u8 *packed);
void baset1_mga_demap_neon(struct mga_modem *modem, const u8 *packed, u8 *bits);

#endif /* BASET1_MGA_ROUTINES_H */
