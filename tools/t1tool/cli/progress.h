/* SPDX-License-Identifier: GPL-2.0 */
/* One line on standard error, if that is a terminal, once work has lasted half a second. */
#ifndef T1TOOL_PROGRESS_H
#define T1TOOL_PROGRESS_H

#include "line/base.h"

#define PROGRESS_NO_TOTAL	(-1.0)

/* The arguments are like "decoding" and "samples". Both must last until progress_end(). */
void progress_start(const char *activity, const char *unit);
/* @done counts units. @share is from 0 to 1, or PROGRESS_NO_TOTAL. It costs a clock reading. */
void progress_update(u64 done, double share);
/* Erases the line. Call it before the report; die() and its like call it themselves. */
void progress_end(void);

#endif /* T1TOOL_PROGRESS_H */
