/* SPDX-License-Identifier: GPL-2.0 */
/* Why a stretch could not be sliced. */
#ifndef T1TOOL_SLICER_DIAGNOSE_H
#define T1TOOL_SLICER_DIAGNOSE_H

#include "band.h"
#include "stretch.h"

bool diagnose_repeats(const struct band *band, const struct stretch *stretch);
double diagnose_clipping(const struct band *band, const struct stretch *stretch);
enum slicer_fault diagnose_eye(const struct band *band, const struct stretch *stretch);

#endif /* T1TOOL_SLICER_DIAGNOSE_H */
