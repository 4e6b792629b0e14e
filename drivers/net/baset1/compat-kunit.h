/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between kernels, for the KUnit suites. */
#ifndef BASET1_COMPAT_KUNIT_H
#define BASET1_COMPAT_KUNIT_H

#include <kunit/test.h>
#include <linux/module.h>

#include "compat.h"

#ifdef HAVE_LINUX_HEX_H
#include <linux/hex.h>
#endif

#ifndef HAVE_MODULE_IMPORT_NS_STRING
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(name)	MODULE_INFO(import_ns, name)
#endif

/* The head of a function that gives a case its parameters. */
#ifdef HAVE_KUNIT_GENERATOR_TEST
#define KUNIT_PARAM_GENERATOR(name, ...)	const void *(name)(struct kunit *test, __VA_ARGS__)
#else
#define KUNIT_PARAM_GENERATOR(name, ...)	const void *(name)(__VA_ARGS__)
#endif

#ifndef KUNIT_FAIL_AND_ABORT
#define KUNIT_FAIL_AND_ABORT	KUNIT_ASSERT_FAILURE
#endif

#endif /* BASET1_COMPAT_KUNIT_H */
