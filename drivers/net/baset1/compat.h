/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between kernels, for the line code. compat-drivers.h and compat-kunit.h add what
 * the drivers and the tests need. All other code is written for the newest kernel. The HAVE_
 * names come from compat-probes.c.
 */
#ifndef BASET1_COMPAT_H
#define BASET1_COMPAT_H

#include <linux/bitops.h>

#include "compat-config.h"

/* Linux 6.1 has these two attributes only in its later stable releases. */
#ifndef __cleanup
#define __cleanup(func)	__attribute__((__cleanup__(func)))
#endif

#ifndef __uninitialized
#define __uninitialized
#endif

#ifdef HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#ifdef HAVE_LINUX_INT_LOG_H
#include <linux/int_log.h>
#else
/* The result has 24 bits of fraction. Each squaring of the mantissa gives the next bit. */
static inline unsigned int intlog2(u32 value)
{
	unsigned int log = __fls(value);
	u64 mantissa = value << (31 - log);

	for (int i = 0; i < 24; i++) {
		mantissa = mantissa * mantissa >> 31;
		log = log << 1 | mantissa >> 32;
		mantissa >>= mantissa >> 32;
	}
	return log;
}
#endif

#endif /* BASET1_COMPAT_H */
