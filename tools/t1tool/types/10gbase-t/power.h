/* SPDX-License-Identifier: GPL-2.0 */
/* Power back-off (55.4.3.1). */
#ifndef T1TOOL_T10G_POWER_H
#define T1TOOL_T10G_POWER_H

#include "pma.h"

#define T10G_PBO_STEP_DB	2
/* 55.4.2.5.14 */
#define T10G_TRAINING_PBO	4

/* Of one pair's transmitter. */
double t10g_transmit_dbm(unsigned int pbo);
/* What to ask of a partner that would be heard at @dbm with no back-off. */
unsigned int t10g_pbo_needed(double dbm);
/* What a slave asks for instead, given the master's request. */
unsigned int t10g_pbo_of_slave(unsigned int needed, unsigned int of_master);

#endif /* T1TOOL_T10G_POWER_H */
