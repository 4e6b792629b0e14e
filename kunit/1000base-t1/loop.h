/* SPDX-License-Identifier: GPL-2.0 */
/* 1000BASE-T1's FEC and PCS without the rest of the port: RS frames as arrays of RS
 * symbols, errors in them, and a station that listens to itself.
 */
#ifndef BASET1_TEST_T1000_LOOP_H
#define BASET1_TEST_T1000_LOOP_H

#include "line/1000base-t1/fec.h"
#include "line/1000base-t1/phy.h"
#include "../fixture/station.h"

#define T1_CORRECTABLE	22
/* The code of 97.3.2.2.12, as other Reed-Solomon libraries are told it. */
#define T1_RS_POLY	0x211
#define T1_RS_PADDING	(511 - T1000_RS_LENGTH)

void t1_codeword_load(struct t1000_frame *frame, const u16 *symbols, unsigned int count);
void t1_codeword_store(const struct t1000_frame *frame, u16 *symbols);
void t1_codeword_encode(const struct baset1_impl *impl, struct t1000_frame *frame);
void t1_codeword_random(const struct baset1_impl *impl, struct t1000_frame *frame,
			struct t1_random *random);
int t1_codeword_decode(const struct baset1_impl *impl, struct t1000_frame *frame);
unsigned int t1_codeword_spoil(struct t1000_frame *frame, unsigned int errors,
			       struct t1_random *random);

/* The PCS alone, with no training. The station sends and listens in the same role. */
void t1_pcs_start(struct t1_station *station, enum baset1_role role, u16 seed, bool reversed);
void t1_pcs_send(struct t1_station *station, u16 oam);
void t1_pcs_alter(struct t1_station *station, const struct t1000_frame *change);
unsigned int t1_pcs_spoil(struct t1_station *station, unsigned int errors,
			  struct t1_random *random);
void t1_pcs_hear(struct t1_station *station, const struct baset1_run *run);

#endif /* BASET1_TEST_T1000_LOOP_H */
