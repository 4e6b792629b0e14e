/* SPDX-License-Identifier: GPL-2.0 */
/* Time-domain reflectometry: what an echo says of the cable. */
#ifndef BASET1_LINE_TDR_H
#define BASET1_LINE_TDR_H

#include "base.h"

#include <linux/baset1/echo.h>
#include <linux/baset1/reason.h>

/* The cable between two samples, in 0.1 mm, there and back at 0.66 c. */
#define BASET1_TDR_STEP		1319

enum baset1_cable_result baset1_tdr_judge(const struct baset1_echo *echo, u32 *fault_cm);

#endif /* BASET1_LINE_TDR_H */
