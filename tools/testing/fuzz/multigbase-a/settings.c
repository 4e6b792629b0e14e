// SPDX-License-Identifier: GPL-2.0
#include "../contract.h"
#include "line/multigbase-a/phy.h"

void alter_type_settings(struct baset1_config *config, bool other_end, u32 bits)
{
	mga_config(config)->camera ^= other_end;
	mga_abilities(&config->advertised)->speeds ^= bits & MGA_ALL_SPEEDS;
	mga_abilities(&config->advertised)->precoder ^= bits >> 3 & 3;
	mga_config(config)->own_precoder = bits & 32;
	mga_config(config)->precoder = bits >> 6 & 3;
	mga_config(config)->jitter_pattern = bits >> 8 & 3;
}
