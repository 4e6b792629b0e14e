/* SPDX-License-Identifier: GPL-2.0 */
/* As much of KUnit, and of the kernel around it, as the known answers need. */
#ifndef CROSS_KUNIT_TEST_H
#define CROSS_KUNIT_TEST_H

#include <kernel-shim.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#define KUNIT_PARAM_DESC_SIZE	128

enum kunit_status {
	KUNIT_SUCCESS,
	KUNIT_FAILURE,
	KUNIT_SKIPPED,
};

/* @escape ends the case. */
struct kunit {
	void *priv;
	const void *param_value;
	enum kunit_status status;
	char skip_reason[128];
	jmp_buf escape;
};

struct kunit_case {
	void (*run)(struct kunit *test);
	const char *name;
	const void *(*next_param)(const void *previous, char *description);
};

struct kunit_suite {
	const char *name;
	int (*init)(struct kunit *test);
	void (*exit)(struct kunit *test);
	struct kunit_case *test_cases;
};

#define KUNIT_PARAM_GENERATOR(name, ...)	const void *(name)(__VA_ARGS__)
#define KUNIT_CASE_PARAM(function, generator) \
	{ .run = (function), .name = #function, .next_param = (generator) }
#define KUNIT_CASE(function)	KUNIT_CASE_PARAM(function, NULL)
#define KUNIT_CASE_PARAM_ATTR(function, generator, ...)	KUNIT_CASE_PARAM(function, generator)

/* The linker makes an array of this section. */
#define kunit_test_suite(suite) \
	static const struct kunit_suite *entry __attribute((used, section("suites"))) = &(suite)

void kunit_check(struct kunit *test, bool fatal, bool holds, const char *file, int line,
		 const char *condition);
__printf(2, 3) void kunit_give_up(struct kunit *test, const char *format, ...);

/* A failure is told by its place and its condition, without the message. */
#define CHECK(test, fatal, holds, text)	kunit_check(test, fatal, holds, __FILE__, __LINE__, text)
#define EXPECT(test, holds)		CHECK(test, false, holds, #holds)
#define ASSERT(test, holds)		CHECK(test, true, holds, #holds)

#define KUNIT_FAIL(test, format, ...)	CHECK(test, false, false, format)
#define KUNIT_FAIL_AND_ABORT(test, format, ...)	CHECK(test, true, false, format)
#define kunit_skip(test, ...)		kunit_give_up(test, __VA_ARGS__)
#define kunit_info(test, ...)		((void)(test), printf("# " __VA_ARGS__))

#define KUNIT_EXPECT_EQ(test, a, b, ...)	EXPECT(test, (a) == (b))
#define KUNIT_EXPECT_NE(test, a, b, ...)	EXPECT(test, (a) != (b))
#define KUNIT_EXPECT_LT(test, a, b, ...)	EXPECT(test, (a) < (b))
#define KUNIT_EXPECT_LE(test, a, b, ...)	EXPECT(test, (a) <= (b))
#define KUNIT_EXPECT_GT(test, a, b, ...)	EXPECT(test, (a) > (b))
#define KUNIT_EXPECT_GE(test, a, b, ...)	EXPECT(test, (a) >= (b))
#define KUNIT_EXPECT_PTR_EQ(test, a, b, ...)	EXPECT(test, (a) == (b))
#define KUNIT_EXPECT_MEMEQ(test, a, b, size)	EXPECT(test, !memcmp(a, b, size))
#define KUNIT_EXPECT_STREQ(test, a, b)			EXPECT(test, !strcmp(a, b))
#define KUNIT_EXPECT_TRUE(test, a, ...)		EXPECT(test, (a))
#define KUNIT_EXPECT_FALSE(test, a, ...)	EXPECT(test, !(a))
#define KUNIT_EXPECT_NULL(test, a, ...)		EXPECT(test, !(a))
#define KUNIT_EXPECT_NOT_NULL(test, a, ...)	EXPECT(test, (a))
#define KUNIT_EXPECT_EQ_MSG			KUNIT_EXPECT_EQ
#define KUNIT_EXPECT_NE_MSG			KUNIT_EXPECT_NE
#define KUNIT_EXPECT_TRUE_MSG			KUNIT_EXPECT_TRUE
#define KUNIT_EXPECT_FALSE_MSG			KUNIT_EXPECT_FALSE
#define KUNIT_EXPECT_NOT_NULL_MSG		KUNIT_EXPECT_NOT_NULL

#define KUNIT_ASSERT_EQ(test, a, b, ...)	ASSERT(test, (a) == (b))
#define KUNIT_ASSERT_NE(test, a, b, ...)	ASSERT(test, (a) != (b))
#define KUNIT_ASSERT_LT(test, a, b, ...)	ASSERT(test, (a) < (b))
#define KUNIT_ASSERT_LE(test, a, b, ...)	ASSERT(test, (a) <= (b))
#define KUNIT_ASSERT_GT(test, a, b, ...)	ASSERT(test, (a) > (b))
#define KUNIT_ASSERT_GE(test, a, b, ...)	ASSERT(test, (a) >= (b))
#define KUNIT_ASSERT_STREQ(test, a, b)			ASSERT(test, !strcmp(a, b))
#define KUNIT_ASSERT_TRUE(test, a, ...)		ASSERT(test, (a))
#define KUNIT_ASSERT_FALSE(test, a, ...)	ASSERT(test, !(a))
#define KUNIT_ASSERT_NULL(test, a, ...)		ASSERT(test, !(a))
#define KUNIT_ASSERT_NOT_NULL(test, a, ...)	ASSERT(test, (a))
#define KUNIT_ASSERT_EQ_MSG			KUNIT_ASSERT_EQ
#define KUNIT_ASSERT_NE_MSG			KUNIT_ASSERT_NE
#define KUNIT_ASSERT_LT_MSG			KUNIT_ASSERT_LT
#define KUNIT_ASSERT_GE_MSG			KUNIT_ASSERT_GE
#define KUNIT_ASSERT_TRUE_MSG			KUNIT_ASSERT_TRUE
#define KUNIT_ASSERT_FALSE_MSG			KUNIT_ASSERT_FALSE
#define KUNIT_ASSERT_NOT_NULL_MSG		KUNIT_ASSERT_NOT_NULL

/* What a case allocates lasts until the program ends. */
static inline void *kunit_kcalloc(struct kunit *test, size_t count, size_t size, int flags)
{
	return calloc(count, size);
}

#define kunit_kzalloc(test, size, flags)	kunit_kcalloc(test, 1, size, flags)
#define kunit_kmalloc				kunit_kzalloc
#define kunit_kfree(test, pointer)		((void)(test), free(pointer))
#define vzalloc(size)				calloc(1, size)
#define vfree(pointer)				free(pointer)

#define NOT_BUILT(...)		0
#define IS_ENABLED		NOT_BUILT
#define IS_REACHABLE		NOT_BUILT
#define module_param		NO_EXPORT
#define module_param_named	NO_EXPORT
#define MODULE_PARM_DESC	NO_EXPORT
#define MODULE_DESCRIPTION	NO_EXPORT
#define MODULE_IMPORT_NS	NO_EXPORT
#define MODULE_LICENSE		NO_EXPORT

#define strscpy(to, from, size)	snprintf(to, size, "%s", from)

int hex2bin(u8 *to, const char *text, size_t size);
char *strim(char *text);
int kstrtou32(const char *text, unsigned int base, u32 *number);

#endif /* CROSS_KUNIT_TEST_H */
