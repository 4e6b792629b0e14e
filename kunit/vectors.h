/* SPDX-License-Identifier: GPL-2.0 */
/* The known answers in vectors/, from a bit-serial reference that shares no code
 * with the driver. A .i8 file has one signed byte a symbol, in wire order. The
 * streams carry the frames of frames.pcap.
 */
#ifndef BASET1_TEST_VECTORS_H
#define BASET1_TEST_VECTORS_H

#include "suite.h"

/* A file's content, with a NUL after it. */
struct t1_vector {
	const char *name;
	const char *start;
	const char *end;
};

/* The last has no name. */
extern const struct t1_vector t1_vectors[];

__printf(2, 3) const struct t1_vector *t1_vector(struct kunit *test, const char *format, ...);

struct baset1_run t1_vector_run(struct kunit *test, const struct t1_vector *vector, bool reversed);
void t1_vector_expect(struct kunit *test, const struct t1_vector *vector, u32 first,
		      const struct baset1_run *run);
void t1_vector_frames(struct kunit *test, struct t1_traffic *traffic);

char *t1_vector_text(struct kunit *test, const char *name);
u32 t1_take_number(struct kunit *test, char **line, unsigned int base);

#endif /* BASET1_TEST_VECTORS_H */
