/* SPDX-License-Identifier: GPL-2.0 */
/* Between a superframe and its symbols: scrambling, then PAM2, or Gray coding,
 * precoding and PAM4 (202.3.2.2.17 to 202.3.2.2.20).
 */
#ifndef BASET1_MGA_PAM_H
#define BASET1_MGA_PAM_H

#include "routines.h"
#include "scrambler.h"

/**
 * struct mga_pam4 - a precoder or its inverse
 * @precoder: which precoder
 * @memory: P(n-2) in the lowest two bits, and P(n-1) in the next two
 */
struct mga_pam4 {
	enum mga_precoder precoder;
	u32 memory;
};

/**
 * struct mga_modem - one direction's payload; too large for the kernel's stack
 * @path: the payload's dimensions
 * @reversed: the pair's polarity is reversed; a receiver may set this at any time
 * @pam4: the precoder; unused on a PAM2 path
 * @scrambler: stands before the next superframe
 */
struct mga_modem {
	const struct mga_path *path;
	bool reversed;
	struct mga_pam4 pam4;
	struct mga_scrambler scrambler;
};

/**
 * struct mga_pam_tables - lookup tables, each with an entry for every nibble
 * @pam2: the nibble's four PAM2 symbols
 * @signs: the bits of four PAM2 symbols, from their signs in the order 0, 2, 1, 3
 * @feedback: the four symbols that a precoder with this memory repeats while G(n) is 0
 */
struct mga_pam_tables {
	u8 pam2[16];
	u8 signs[16];
	u8 feedback[MGA_PRECODERS][16];
};

extern struct mga_pam_tables baset1_mga_pam_tables;

void baset1_mga_pam_init(void);

/* @lfsr is the sender's PRBS33 before the first symbol. The pair starts as not reversed. */
void baset1_mga_modem_start(struct mga_modem *modem, const struct mga_path *path,
			    const struct baset1_lfsr *lfsr, enum mga_precoder precoder);

static inline u32 mga_superframe_octets(const struct mga_path *path)
{
	return path->depth * path->length;
}

static inline void mga_modulate(const struct baset1_impl *impl, struct mga_modem *modem,
				const struct mga_superframe *superframe,
				struct mga_symbols *symbols)
{
	mga_call(impl, map, modem, superframe->octets, symbols->packed);
}

/* Demap one superframe. This reads no further, so @packed may point into a run. */
static inline void mga_demodulate(const struct baset1_impl *impl, struct mga_modem *modem,
				  const u8 *packed, struct mga_superframe *superframe)
{
	mga_call(impl, demap, modem, packed, superframe->octets);
}

/* The draft is silent on the precoder's memory between bursts. We clear it. */
static inline void mga_modem_begin_burst(struct mga_modem *modem)
{
	modem->pam4.memory = 0;
}

/* Pass over a superframe that was not heard. A precoder's memory is then wrong, which
 * may spoil the first octet of the next.
 */
static inline void mga_modem_miss(struct mga_modem *modem)
{
	baset1_mga_scrambler_take(&modem->scrambler, mga_superframe_octets(modem->path));
}

#endif /* BASET1_MGA_PAM_H */
