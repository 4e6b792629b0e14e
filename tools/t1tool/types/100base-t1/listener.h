/* SPDX-License-Identifier: GPL-2.0 */
/* 100BASE-T1 in t1tool decode: its part in the search, and in the report. */
#ifndef T1TOOL_100BASE_T1_LISTENER_H
#define T1TOOL_100BASE_T1_LISTENER_H

#include "decode/receiver.h"

/* The shortest gap between two frames holds this many idles. */
#define GAP_PAIRS	28
/* This many idles in a row are a signal, though no frame follows. */
#define SURE_PAIRS	96
/* This many symbols hold those or a whole gap, unless a frame has more than 1522 octets.
 * With its preamble and ESD such a frame takes 4083 pairs.
 */
#define SURE_OF_A_GAP	(2 * (4083 + 2 * SURE_PAIRS))

extern const struct listener t100_listener;
extern const struct standard t100_standard;

#endif /* T1TOOL_100BASE_T1_LISTENER_H */
