// SPDX-License-Identifier: GPL-2.0
/* The list of PHY types. */
#include "crc.h"
#include "registers.h"
#include "type.h"

const struct baset1_type *const baset1_types[] = {
#ifdef CONFIG_BASET1_MULTIGBASE_A
	&baset1_multigbase_a,
#endif
#ifdef CONFIG_BASET1_1000BASE_T1
	&baset1_1000base_t1,
#endif
#ifdef CONFIG_BASET1_100BASE_T1
	&baset1_100base_t1,
#endif
	NULL
};
EXPORT_SYMBOL_IF_KUNIT(baset1_types);

static_assert(ARRAY_SIZE(baset1_types) - 1 <= BASET1_MAX_TYPES, "raise BASET1_MAX_TYPES");

void baset1_line_init(void)
{
	baset1_crc_init();
	for (const struct baset1_type *const *type = baset1_types; *type; type++)
		if ((*type)->init)
			(*type)->init();
}
