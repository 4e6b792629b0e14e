// SPDX-License-Identifier: GPL-2.0
#include "power.h"

/* 55.5.3.4 is not in the fragment. */
#define NOMINAL_DBM	4.2
/* 55.4.2.5.14 */
#define SLAVE_LEVELS	2

double t10g_transmit_dbm(unsigned int pbo)
{
	return NOMINAL_DBM - T10G_PBO_STEP_DB * pbo;
}

/* Table 55-6: each bound that the power exceeds is one level more. */
unsigned int t10g_pbo_needed(double dbm)
{
	static const double bounds[] = { -5.0, -4.2, -3.3, -2.3, -1.1 };
	unsigned int level = 0;

	while (level < ARRAY_SIZE(bounds) && dbm > bounds[level])
		level++;
	return level;
}

unsigned int t10g_pbo_of_slave(unsigned int needed, unsigned int of_master)
{
	return min_t(int, max_t(int, needed, (int)of_master - SLAVE_LEVELS),
		     of_master + SLAVE_LEVELS);
}
