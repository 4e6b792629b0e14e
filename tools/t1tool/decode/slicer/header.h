/* SPDX-License-Identifier: GPL-2.0 */
/* Trains an equaliser on the refresh header of a MultiGBASE-A burst. */
#ifndef T1TOOL_SLICER_HEADER_H
#define T1TOOL_SLICER_HEADER_H

#include "equaliser.h"

/* In symbols: how far into a header the training may begin. */
#define HEADER_SLACK	128

/* @equaliser stands @lead symbols before the payload: a multiple of BLOCK. */
struct header {
	struct equaliser equaliser;
	u32 lead;
};

/* @header's equaliser has its band, time, period and offset. Returns whether there is one. */
bool header_train(struct header *header);

#endif /* T1TOOL_SLICER_HEADER_H */
