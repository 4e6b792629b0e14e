/* SPDX-License-Identifier: GPL-2.0 */
/* The equaliser's output between its decisions. */
#ifndef T1TOOL_SLICER_EYE_H
#define T1TOOL_SLICER_EYE_H

#include "equaliser.h"

void eye_add(struct slicer_eye *eye, const struct equaliser *equaliser, float gain,
	     const float *values);

#endif /* T1TOOL_SLICER_EYE_H */
