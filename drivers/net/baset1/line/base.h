/* SPDX-License-Identifier: GPL-2.0 */
/* Definitions that all line code shares. The line code builds in the kernel and in
 * userspace, and never allocates, locks, sleeps, logs or reads a clock.
 */
#ifndef BASET1_LINE_BASE_H
#define BASET1_LINE_BASE_H

#ifdef __KERNEL__
#include <kunit/visibility.h>
#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "compat.h"
#else
#include <assert.h>
#include <kernel-shim.h>
#endif

#include <linux/baset1/run.h>

enum baset1_role {
	BASET1_SLAVE,
	BASET1_MASTER,
	BASET1_ROLES
};

static inline enum baset1_role baset1_partner(enum baset1_role role)
{
	return role == BASET1_MASTER ? BASET1_SLAVE : BASET1_MASTER;
}

/* View opaque storage, given as &storage[0], as the @type that its owner keeps there. The
 * result is const if the storage is.
 */
#define baset1_opaque(type, storage)							\
	((typeof(__builtin_choose_expr(__builtin_types_compatible_p(typeof(storage), u8 *), \
				       (type *)NULL, (const type *)NULL)))(storage))

/* Check at build time that @type fits the opaque storage that is @member of @container. */
#define BASET1_OPAQUE_FITS(type, container, member...)					\
	static_assert(sizeof(type) <= sizeof(((container *)NULL)->member) &&		\
		      offsetof(container, member) % __alignof__(type) == 0,		\
		      #type " does not fit its storage")

/* Fill the tables of the line code and of every PHY type. Call it once, before any other use. */
void baset1_line_init(void);

#endif /* BASET1_LINE_BASE_H */
