/* SPDX-License-Identifier: GPL-2.0 */
/* 100BASE-T1's hot loops, for each instruction set. */
#ifndef BASET1_T100_ROUTINES_H
#define BASET1_T100_ROUTINES_H

#include "../impl.h"
#include "pairs.h"

/* A routine may read and write this many bytes past its last pair, key or octet. */
#define T100_SLACK	64

/* Each routine takes @count pairs, at least one, and their keys. */

/* Map the data that starts at bit @bit, 0 to 7, of @octets. */
typedef void t100_encode_t(u8 *symbols, const u8 *keys, u32 count, const u8 *octets,
			   unsigned int bit);
/* The inverse, which keeps the bits below @bit. Returns how many pairs come before a (0, 0). */
typedef u32 t100_decode_t(const u8 *symbols, const u8 *keys, u32 count, u8 *octets,
			  unsigned int bit, bool reversed);
/* Write t100_idles() of the keys, with @signal's bits of each inverted. */
typedef void t100_make_idles_t(u8 *symbols, const u8 *keys, u32 count, u64 signal, bool send_n,
			       bool rcvr_ok);
/* Returns @count if all the pairs are t100_idles() of the keys, and otherwise at most the
 * index of the first that is not.
 */
typedef u32 t100_match_idles_t(const u8 *symbols, const u8 *keys, u32 count, bool send_n,
			       bool rcvr_ok);

t100_encode_t baset1_t100_encode_portable, baset1_t100_encode_neon;
t100_decode_t baset1_t100_decode_portable, baset1_t100_decode_neon;
t100_make_idles_t baset1_t100_make_idles_portable, baset1_t100_make_idles_neon;
t100_match_idles_t baset1_t100_match_idles_portable, baset1_t100_match_idles_neon;

/* Call a routine of @impl. A run is so short that a call through a table would cost much. */
#ifdef __AARCH64EL__
#define t100_call(impl, routine, args...) ({					\
	const struct baset1_impl *__impl = (impl);				\
										\
	__impl->id == BASET1_IMPL_NEON ?					\
		baset1_fpu_call(__impl, baset1_t100_##routine##_neon(args)) :	\
		baset1_t100_##routine##_portable(args);				\
})
#else
#define t100_call(impl, routine, args...) \
	((void)(impl), baset1_t100_##routine##_portable(args))
#endif

#endif /* BASET1_T100_ROUTINES_H */
