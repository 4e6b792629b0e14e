// SPDX-License-Identifier: GPL-2.0
/* Rohde & Schwarz's settings and samples, by either name. Expat is not instrumented. */
#include "../reader.h"

void fuzz_one(struct fuzz *input)
{
	const char *name = fuzz_take(input, 1) & 1 ? "record.bin" : "record.Wfm.bin";

	tool_set_companion(input, "record.bin");
	fuzz_reader(input, name, 1 << 18, "");
}
