/* SPDX-License-Identifier: GPL-2.0 */
/* One try at one stretch: an equaliser for it, or the reason why there is none. */
#ifndef T1TOOL_SLICER_ATTEMPT_H
#define T1TOOL_SLICER_ATTEMPT_H

#include "equaliser.h"
#include "stretch.h"

enum slicer_fault attempt_band(const struct band *band, const struct stretch *stretch,
			       struct equaliser *equaliser);
enum slicer_fault attempt_all(const struct band *bands, const struct stretch *stretch,
			      struct equaliser *equaliser);

#endif /* T1TOOL_SLICER_ATTEMPT_H */
