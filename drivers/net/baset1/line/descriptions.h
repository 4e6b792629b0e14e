/* SPDX-License-Identifier: GPL-2.0 */
/* The PHY types that are built, for the modules that have no line code. The list is static, so
 * only one file of a module includes it.
 */
#ifndef BASET1_LINE_DESCRIPTIONS_H
#define BASET1_LINE_DESCRIPTIONS_H

#ifdef CONFIG_BASET1_MULTIGBASE_A
#include "multigbase-a/description.h"
#endif
#ifdef CONFIG_BASET1_1000BASE_T1
#include "1000base-t1/description.h"
#endif
#ifdef CONFIG_BASET1_100BASE_T1
#include "100base-t1/description.h"
#endif

/* The fastest type comes first. An entry with no name ends the list. */
static const struct baset1_type baset1_descriptions[] = {
#ifdef CONFIG_BASET1_MULTIGBASE_A
	{ MGA_DESCRIPTION },
#endif
#ifdef CONFIG_BASET1_1000BASE_T1
	{ T1000_DESCRIPTION },
#endif
#ifdef CONFIG_BASET1_100BASE_T1
	{ T100_DESCRIPTION },
#endif
	{}
};

#endif /* BASET1_LINE_DESCRIPTIONS_H */
