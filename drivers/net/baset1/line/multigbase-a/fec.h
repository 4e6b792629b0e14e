/* SPDX-License-Identifier: GPL-2.0 */
/* RS(128,122) and RS(130,124) over GF(2^8), and their interleaving (202.3.2.2.14 to
 * 202.3.2.2.16). Octet j of a superframe, message or parity, belongs to RS frame j % L.
 */
#ifndef BASET1_MGA_FEC_H
#define BASET1_MGA_FEC_H

#include "../rs.h"
#include "routines.h"

/**
 * struct mga_corrections - what the decoder did to a superframe
 * @bad: bit i is set if RS frame i is uncorrectable, and so left as it came
 * @frames: RS frames that were corrected
 * @symbols: octets that were changed in those frames
 * @bits: bits that were changed in those frames
 * @symbols_in: octets that were changed in each RS frame
 */
struct mga_corrections {
	u32 bad;
	u32 frames;
	u32 symbols;
	u32 bits;
	u8 symbols_in[MGA_MAX_DEPTH];
};

void baset1_mga_fec_init(void);
void baset1_mga_syndromes_init(void);
const struct baset1_rs *baset1_mga_fec_code(const struct mga_path *path);

/* Write the parity after the message. */
void baset1_mga_fec_encode(const struct baset1_impl *impl, const struct mga_path *path,
			   struct mga_superframe *superframe);

/* Correct in place. Returns false if any RS frame is uncorrectable. */
bool baset1_mga_fec_decode(const struct baset1_impl *impl, const struct mga_path *path,
			   struct mga_superframe *superframe, struct mga_corrections *corrections);

static inline u32 mga_message_octets(const struct mga_path *path)
{
	return path->depth * (path->length - MGA_PARITY_OCTETS);
}

#endif /* BASET1_MGA_FEC_H */
