// SPDX-License-Identifier: GPL-2.0
/* Rigol's .bin. */
#include "../reader.h"

void fuzz_one(struct fuzz *input)
{
	fuzz_reader(input, "record.bin", 1 << 18, "RG");
}
