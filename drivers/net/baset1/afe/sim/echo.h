/* SPDX-License-Identifier: GPL-2.0 */
/* What an AFE on this cable would capture after a pulse. */
#ifndef BASET1_SIM_ECHO_H
#define BASET1_SIM_ECHO_H

#include <linux/baset1/echo.h>

#include "settings.h"

/* @power is all that arrives at this end, of %BASET1_MSE_UNIT. */
void sim_echo_capture(const struct sim_settings *settings, u32 power, struct baset1_echo *echo);

#endif /* BASET1_SIM_ECHO_H */
