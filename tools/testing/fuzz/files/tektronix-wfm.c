// SPDX-License-Identifier: GPL-2.0
/* Tektronix's .wfm. */
#include "../reader.h"

void fuzz_one(struct fuzz *input)
{
	fuzz_reader(input, "record.wfm", 1 << 18, "");
}
