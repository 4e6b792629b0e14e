/* SPDX-License-Identifier: GPL-2.0 */
/* The symbol clock, from the spectral line of the squared slope. */
#ifndef T1TOOL_SLICER_TONE_H
#define T1TOOL_SLICER_TONE_H

#include "band.h"
#include "stretch.h"

/* @range is how far the clock may be from its nominal rate, as a share of that. */
bool tone_find(const struct band *band, const struct stretch *stretch, double range,
	       double *period);

#endif /* T1TOOL_SLICER_TONE_H */
