/* SPDX-License-Identifier: GPL-2.0 */
/* Finds an equaliser and a clock for a stretch, without knowing its symbols. */
#ifndef T1TOOL_SLICER_ACQUIRE_H
#define T1TOOL_SLICER_ACQUIRE_H

#include "equaliser.h"
#include "stretch.h"

/* With fewer, the taps could make symbols out of noise. */
#define ACQUIRE_MIN_SYMBOLS	(10 * BLOCK)
/* A page has 156, but its stretch may lack a step at either end. */
#define ACQUIRE_MIN_POSITIONS	140

/* @equaliser comes with its band, offset and a rough period and time. If the
 * result is true, it is ready to slice from about that time.
 */
bool acquire_symbols(struct equaliser *equaliser, const struct stretch *stretch);
bool acquire_page(struct equaliser *equaliser, const struct stretch *stretch);

#endif /* T1TOOL_SLICER_ACQUIRE_H */
