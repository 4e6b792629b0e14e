/* SPDX-License-Identifier: GPL-2.0 */
/* The dimensions of MultiGBASE-A (Clause 202): its paths, bursts and TDD cycle. */
#ifndef BASET1_MGA_FORMAT_H
#define BASET1_MGA_FORMAT_H

#include "../status.h"

/* 202.3.6 */
#define MGA_CYCLE_TICKS		BASET1_NS(9600)
/* 202.7.1.6 */
#define MGA_MAX_DELAY_TICKS	BASET1_NS(160)

#define MGA_3_GBD_TICKS		2
#define MGA_6_GBD_TICKS		1

/* Symmetric training, at 3 GBd on every path (Tables 202-5 to 202-7). */
#define MGA_TS_HEADER_SYMBOLS	560
#define MGA_TS_PAYLOAD_SYMBOLS	12880

/* The contents of one RS frame. */
#define MGA_BLOCKS		15
#define MGA_BLOCK_BITS		65
#define MGA_PARITY_OCTETS	6

#define MGA_MAX_DEPTH		4
#define MGA_MAX_OCTETS		(MGA_MAX_DEPTH * 128)
#define MGA_MAX_SYMBOLS		2048

/* A fast path's id is its code for "Negotiated speed" (202.4.2.4.5). */
enum mga_path_id {
	MGA_2G5,
	MGA_5G,
	MGA_10G,
	MGA_SLOW,
	MGA_PATHS
};

/* The precoders, with their codes in PrecodeSel and 1.2311. Only PAM4 is precoded. */
enum mga_precoder {
	MGA_NO_PRECODER,
	MGA_1_MINUS_D,
	MGA_1_PLUS_D,
	MGA_1_MINUS_D2,
	MGA_PRECODERS
};

/* The draft lacks the precoders. These are Clause 149's: P(n) is G(n) + P(n-1),
 * G(n) - P(n-1) or G(n) + P(n-2), modulo 4.
 */
static inline unsigned int mga_precoder_delay(enum mga_precoder precoder)
{
	return precoder == MGA_1_MINUS_D2 ? 2 : 1;
}

static inline bool mga_precoder_subtracts(enum mga_precoder precoder)
{
	return precoder == MGA_1_PLUS_D;
}

/**
 * struct mga_path - one direction at one speed, from asymmetric training on
 * @speed: at the MAC, in Mb/s
 * @symbol_ticks: the symbol period
 * @alphabet: the alphabet of the payload in data mode; all else is PAM2
 * @header_symbols: N_r, the length of the refresh header
 * @superframes: superframes in a burst
 * @superframe_symbols: PAM symbols in each superframe
 * @depth: L, the RS frames in each superframe
 * @length: octets in an RS frame, with its parity
 * @oam_bits: OAM bits in an RS frame
 */
struct mga_path {
	u32 speed;
	u32 symbol_ticks;
	enum baset1_alphabet alphabet;
	u32 header_symbols;
	u32 superframes;
	u32 superframe_symbols;
	u32 depth;
	u32 length;
	u32 oam_bits;
};

extern const struct mga_path baset1_mga_path_table[MGA_PATHS];

/* A superframe's bits in wire order, the first lowest; bits.h needs the slack. */
struct mga_superframe {
	u8 octets[MGA_MAX_OCTETS + 32];
};

/* A superframe's symbols, packed as in a run. */
struct mga_symbols {
	u8 packed[BASET1_PACKED_SIZE(MGA_MAX_SYMBOLS) + 32];
};

/**
 * struct mga_abilities - this type's part of &struct baset1_abilities
 * @speeds: a bit for each fast &enum mga_path_id. A link needs one that both ends have.
 * @precoder: the &enum mga_precoder that the partner is asked to send with
 */
struct mga_abilities {
	u8 speeds;
	u8 precoder;
};

#define mga_abilities(abilities) \
	baset1_opaque(struct mga_abilities, &(abilities)->type_abilities[0])
BASET1_OPAQUE_FITS(struct mga_abilities, struct baset1_abilities, type_abilities);

/* N_p, the length of a burst's payload. */
static inline u32 mga_payload_symbols(const struct mga_path *path)
{
	return path->superframes * path->superframe_symbols;
}

static inline u32 mga_burst_ticks(const struct mga_path *path)
{
	return (path->header_symbols + mga_payload_symbols(path)) * path->symbol_ticks;
}

#endif /* BASET1_MGA_FORMAT_H */
