/* SPDX-License-Identifier: GPL-2.0 */
/* Lines in the spectrum of a stretch that could not be sliced. */
#ifndef T1TOOL_SLICER_PEAKS_H
#define T1TOOL_SLICER_PEAKS_H

#include "band.h"
#include "stretch.h"

/* Whether tones hold enough of the power to matter. Scrambled symbols have none. */
bool peaks_show_tones(const struct band *band, const struct stretch *stretch);
/* Whether the power of the signal rises and falls in a rhythm. */
bool peaks_show_modulation(const struct band *band, const struct stretch *stretch);
/* Whether the edges follow another clock more than they do the band's. */
bool peaks_show_other_clock(const struct band *band, const struct stretch *stretch);

#endif /* T1TOOL_SLICER_PEAKS_H */
