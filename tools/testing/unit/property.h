/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded property tests that print TAP. BASET1_SEED, in the environment,
 * replaces the default seed.
 */
#ifndef PROPERTY_H
#define PROPERTY_H

#include "../../../kunit/fixture/cable.h"

/* Seeded anew for each property, so that one's draws do not move another's. */
extern struct t1_random rng;

void properties_begin(void);
int properties_end(void);

void check(const char *name, void (*property)(void));
void check_each_impl(const char *name, void (*property)(const struct baset1_impl *impl));
void check_each_pair(const char *name, void (*property)(const struct baset1_impl *sender,
							const struct baset1_impl *receiver));
void skip(const char *name, const char *reason);

__printf(4, 5)
void property_fail(const char *file, int line, const char *condition, const char *format, ...);

/* End the property unless @condition holds. The rest says for which input. */
#define require(condition, ...) \
	((condition) ? (void)0 : property_fail(__FILE__, __LINE__, #condition, __VA_ARGS__))

static inline u32 draw(u32 low, u32 high)
{
	return t1_random_range(&rng, low, high);
}

static inline void draw_bytes(void *bytes, size_t len)
{
	t1_random_fill(&rng, bytes, len);
}

static inline bool plain_bit(const u8 *bytes, unsigned int position)
{
	return bytes[position / 8] >> position % 8 & 1;
}

#endif /* PROPERTY_H */
