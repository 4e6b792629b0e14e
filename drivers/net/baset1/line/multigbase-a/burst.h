/* SPDX-License-Identifier: GPL-2.0 */
/* What a burst holds besides data, and where it lies in the TDD cycle. */
#ifndef BASET1_MGA_BURST_H
#define BASET1_MGA_BURST_H

#include "../infofield.h"
#include "scrambler.h"

/* The refresh header that starts each burst (202.3.5.2.1), and its PRBS11. */

#define MGA_PRBS11_PERIOD	2047
#define MGA_PRBS11_DEGREE	11

/* A hunt needs no more than this many of a header's last symbols. */
#define MGA_HUNT_SYMBOLS	(128 + MGA_PRBS11_DEGREE)

/**
 * struct mga_header_hunt - a search for the end of a header. Zero it to start.
 * @signs: the last symbols heard, as bits, the newest highest
 * @recent: the last 64 checks of PRBS11's recurrence, the newest highest
 * @older: the 64 checks before @recent
 * @reversed: the header that was found is inverted
 */
struct mga_header_hunt {
	u64 signs;
	u64 recent;
	u64 older;
	bool reversed;
};

void baset1_mga_header_init(void);

/* Bit @n of PRBS11, where bit 0 is the first that a register of ones makes. */
bool baset1_mga_prbs11_bit(u32 n);

/* Make a header of @path in @symbols, and describe it in @run, whose start is left alone.
 * @phase is the next bit of PRBS11: 0 for the first burst, and from then on kept by this
 * function.
 */
void baset1_mga_header_make(const struct mga_path *path, u32 *phase, struct mga_symbols *symbols,
			    struct baset1_run *run);

/* Take symbols off @run, and return true as soon as the next would be a payload's first.
 * Only signs are used. The search tolerates any two wrong symbols and nearly any three: a
 * few sets of three hide the header's end, or make it seem an octet early.
 */
bool baset1_mga_header_hunt(struct mga_header_hunt *hunt, struct baset1_run *run);

/* The InfoField that each training burst carries (202.4.2.4). */

/* BC24 goes from 16776959 to 0. */
#define MGA_BC_MODULUS		16776960

/* The message field. */
#define MGA_MESSAGE_ASYMMETRIC	BIT(3)
#define MGA_MESSAGE_RCVR_OK	BIT(5)
#define MGA_MESSAGE_COUNTDOWN	BIT(6)

/* The unit of delay_count, 16 symbols at 3 GBd, and the most that it can say. */
#define MGA_DELAY_TICKS		32
#define MGA_MAX_DELAY_COUNT	63U

/**
 * struct mga_infofield - the fields of an InfoField
 * @bc: BC24, the count of the burst that carries the InfoField
 * @message: the message field
 * @abilities: the sender's abilities. A countdown carries neither these nor the speed and
 *	delay.
 * @speed: the negotiated speed, as an &enum mga_path_id; 3 is reserved
 * @delay_count: the cable's delay, one way
 * @delay_valid: delay_count_valid
 * @switch_bc: PhaseSwBC24; sent only in a countdown
 */
struct mga_infofield {
	u32 bc;
	u8 message;
	struct baset1_abilities abilities;
	u8 speed;
	u8 delay_count;
	bool delay_valid;
	u32 switch_bc;
};

static inline u32 mga_bc_add(u32 bc, u32 bursts)
{
	return (bc + bursts) % MGA_BC_MODULUS;
}

/* Bursts from @from on to @to. */
static inline u32 mga_bc_distance(u32 from, u32 to)
{
	return (to + MGA_BC_MODULUS - from) % MGA_BC_MODULUS;
}

/* Whether @bc is @mark, or comes after it. */
static inline bool mga_bc_reached(u32 bc, u32 mark)
{
	return mga_bc_distance(mark, bc) < MGA_BC_MODULUS / 2;
}

/* The row of @message in Table 202-9, from 0, or -1 if the message is illegal. */
int baset1_mga_message_row(u8 message);

/* An InfoField's @octets are %BASET1_INFOFIELD_OCTETS long. */
void baset1_mga_infofield_pack(const struct mga_infofield *info, u8 *octets);
/* Update the fields of @info that @octets carry. Returns false, with no change, if
 * they are damaged or illegal.
 */
bool baset1_mga_infofield_unpack(const u8 *octets, struct mga_infofield *info);

/* The payload of a training burst (202.3.5): PRBS33 as PAM2, with an InfoField on it.
 *
 * It is made and read in pieces, as long and as many as its path has superframes.
 * The draft lacks N_inf. We put the InfoField at the end of the last piece.
 */

/* The dimensions of a burst in SEND_TS. It has no RS frames. */
extern const struct mga_path baset1_mga_symmetric;

/* Make the payload's next piece in @symbols, and describe it in @run, whose start is left
 * alone. @scrambler was started for PAM2. @info is NULL for every piece but the last.
 */
void baset1_mga_training_make(const struct mga_path *path, struct mga_scrambler *scrambler,
			      const struct mga_infofield *info, struct mga_symbols *symbols,
			      struct baset1_run *run);

/* Get the %BASET1_INFOFIELD_OCTETS from a last piece. @scrambler stands before that piece,
 * and is left after it; baset1_mga_scrambler_skip() passes over the others.
 */
void baset1_mga_training_read(const struct mga_path *path, struct mga_scrambler *scrambler,
			      const struct mga_symbols *symbols, bool reversed, u8 *octets);

/* Start @scrambler before the piece in @symbols, if that has the sequence of @sender. */
bool baset1_mga_training_acquire(const struct mga_path *path, struct mga_scrambler *scrambler,
				 const struct mga_symbols *symbols, bool reversed,
				 enum baset1_role sender);

/* Where the two bursts lie in a TDD cycle (202.3.6, 202.4.2.4.11). */

/* From the end of the leader's burst to the follower's, at the follower's connector. */
#define MGA_SYMMETRIC_GAP_TICKS		800
#define MGA_ASYMMETRIC_GAP_TICKS	BASET1_NS(176)

/* tdd_watchdog_status (202.4.4.1) */
#define MGA_WATCHDOG_CYCLES		10

/* What a burst's payload is: tx_mode, but for SEND_Z. */
enum mga_mode {
	MGA_SEND_TS,
	MGA_SEND_TA,
	MGA_SEND_N,
};

/* From the start of the leader's burst, on the path @leader, to that of the follower's. */
static inline u32 mga_reply_ticks(const struct mga_path *leader, u32 delay_count)
{
	if (leader == &baset1_mga_symmetric)
		return mga_burst_ticks(leader) + MGA_SYMMETRIC_GAP_TICKS;
	return mga_burst_ticks(leader) + MGA_ASYMMETRIC_GAP_TICKS - delay_count * MGA_DELAY_TICKS;
}

static inline u32 mga_header_ticks(const struct mga_path *path)
{
	return path->header_symbols * path->symbol_ticks;
}

#endif /* BASET1_MGA_BURST_H */
