/* SPDX-License-Identifier: GPL-2.0 */
/* What every target shares. See Documentation/internals/fuzzing.rst. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdnoreturn.h>

#include "line/base.h"

/* What is left of one input. Past its end it reads as zeros. */
struct fuzz {
	const u8 *data;
	size_t size;
};

/* Each target defines it. It must keep nothing from one input to the next. */
void fuzz_one(struct fuzz *input);

/* The next @octets, up to 8, as a little-endian number. */
u64 fuzz_take(struct fuzz *input, unsigned int octets);

#define fuzz_pick(input, array) \
	({ typeof(array) *_all = &(array); (*_all)[fuzz_take(input, 1) % ARRAY_SIZE(*_all)]; })

noreturn void fuzz_fail(const char *file, int line, const char *claim);

#define require(claim)	((claim) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #claim))

#endif /* FUZZ_H */
