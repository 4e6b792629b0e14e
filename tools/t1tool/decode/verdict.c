// SPDX-License-Identifier: GPL-2.0
#include "io/pcapng.h"
#include "verdict.h"

/* Only a frame that is known to be whole ends in its FCS. */
const struct cause causes[BASET1_VERDICTS] = {
	[BASET1_FRAME_DAMAGED] = { "damaged", "symbol error", PCAPNG_SYMBOL_ERROR },
	[BASET1_FRAME_BAD_PREAMBLE] = { "bad_preamble", "bad preamble", PCAPNG_PREAMBLE_ERROR },
	[BASET1_FRAME_RUNT] = { "too_short", "too short", PCAPNG_TOO_SHORT },
	[BASET1_FRAME_TOO_LONG] = { "too_long", "too long", PCAPNG_TOO_LONG },
	[BASET1_FRAME_BAD_FCS] = { "bad_fcs", "bad FCS", PCAPNG_CRC_ERROR | PCAPNG_HAS_FCS },
};
