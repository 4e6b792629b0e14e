// SPDX-License-Identifier: GPL-2.0
/* Runs the KUnit suites that are linked with it, and prints TAP. With an argument, it runs
 * only those whose names contain it.
 */
#include <ctype.h>
#include <kunit/test.h>

#include "line/base.h"

extern const struct kunit_suite *__start_suites[], *__stop_suites[];

static unsigned int count, failed;

void kunit_check(struct kunit *test, bool fatal, bool holds, const char *file, int line,
		 const char *condition)
{
	if (holds)
		return;
	printf("# %s:%d: not true: %s\n", file, line, condition);
	test->status = KUNIT_FAILURE;
	if (fatal)
		longjmp(test->escape, 1);
}

void kunit_give_up(struct kunit *test, const char *format, ...)
{
	va_list arguments;

	test->status = KUNIT_SKIPPED;
	va_start(arguments, format);
	vsnprintf(test->skip_reason, sizeof(test->skip_reason), format, arguments);
	va_end(arguments);
	longjmp(test->escape, 1);
}

int hex2bin(u8 *to, const char *text, size_t size)
{
	for (; size--; text += 2)
		if (sscanf(text, "%2hhx", to++) != 1)
			return -EINVAL;
	return 0;
}

char *strim(char *text)
{
	for (size_t len = strlen(text); len && isspace(text[len - 1]); len--)
		text[len - 1] = '\0';
	while (isspace(*text))
		text++;
	return text;
}

int kstrtou32(const char *text, unsigned int base, u32 *number)
{
	char *end;
	u64 value = strtoull(text, &end, base);

	*number = value;
	return end == text || *end || value > U32_MAX ? -EINVAL : 0;
}

static void run_case(const struct kunit_suite *suite, const struct kunit_case *test_case,
		     const void *param, const char *description)
{
	static struct kunit test;

	test = (struct kunit){ .param_value = param };
	if (!setjmp(test.escape)) {
		KUNIT_ASSERT_EQ(&test, suite->init(&test), 0);
		test_case->run(&test);
	}
	suite->exit(&test);

	failed += test.status == KUNIT_FAILURE;
	printf("%s %u - %s.%s%s%s", test.status == KUNIT_FAILURE ? "not ok" : "ok", ++count,
	       suite->name, test_case->name, param ? ": " : "", description);
	if (test.status == KUNIT_SKIPPED)
		printf(" # SKIP %s", test.skip_reason);
	putchar('\n');
}

static void run_suite(const struct kunit_suite *suite)
{
	for (const struct kunit_case *test_case = suite->test_cases; test_case->run; test_case++) {
		char description[KUNIT_PARAM_DESC_SIZE] = "";
		const void *param = NULL;

		if (!test_case->next_param)
			run_case(suite, test_case, NULL, description);
		while (test_case->next_param && (param = test_case->next_param(param, description)))
			run_case(suite, test_case, param, description);
	}
}

int main(int argc, char **argv)
{
	setlinebuf(stdout);
	baset1_line_init();
	for (const struct kunit_suite **suite = __start_suites; suite < __stop_suites; suite++)
		if (argc < 2 || strstr((*suite)->name, argv[1]))
			run_suite(*suite);
	printf("1..%u\n", count);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
