// SPDX-License-Identifier: GPL-2.0
/* Tektronix's .isf. */
#include "../reader.h"

void fuzz_one(struct fuzz *input)
{
	fuzz_reader(input, "record.isf", 1 << 18, ":WFM");
}
