// SPDX-License-Identifier: GPL-2.0
/* strtod() follows the locale, takes no decimal comma and is several times slower. */
#include <math.h>

#include "cells.h"

#define UNICODE_MINUS	"\xe2\x88\x92"
#define MAX_EXPONENT	400

static const struct {
	const char *name;
	enum quantity quantity;
} units[] = {
	{ "s", QUANTITY_SECONDS }, { "sec", QUANTITY_SECONDS }, { "secs", QUANTITY_SECONDS },
	{ "second", QUANTITY_SECONDS }, { "seconds", QUANTITY_SECONDS },
	{ "v", QUANTITY_VOLTS }, { "volt", QUANTITY_VOLTS }, { "volts", QUANTITY_VOLTS },
	{ "hz", QUANTITY_RATE }, { "s/s", QUANTITY_RATE }, { "sa/s", QUANTITY_RATE },
	{ "sps", QUANTITY_RATE },
};

/* The micro sign comes in UTF-8, as a Greek letter and in Latin-1. */
static const struct {
	const char *name;
	int exponent;
} prefixes[] = {
	{ "", 0 }, { "m", -3 }, { "milli", -3 }, { "u", -6 }, { "micro", -6 },
	{ "\xc2\xb5", -6 }, { "\xce\xbc", -6 }, { "\xb5", -6 }, { "n", -9 },
	{ "nano", -9 }, { "p", -12 }, { "pico", -12 }, { "k", 3 }, { "g", 9 },
};

static double power_of_ten(int exponent)
{
	static const double powers[] = {
		1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
		1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24, 1e25, 1e26, 1e27, 1e28, 1e29,
	};

	if (exponent <= 0 && -exponent < (int)ARRAY_SIZE(powers))
		return 1 / powers[-exponent];
	return pow(10, exponent);
}

/* Case is not to be trusted, so M is mega in a rate and milli elsewhere. */
struct unit unit_parse(struct span text)
{
	if (span_len(text) > 2 && (*text.start == '(' || *text.start == '['))
		text = span_trim((struct span){ text.start + 1, text.end - 1 });
	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		struct unit unit = { .scale = power_of_ten(prefixes[i].exponent) };
		struct span rest = text;

		if (!span_len(text) || !span_starts(text, prefixes[i].name))
			continue;
		rest.start += strlen(prefixes[i].name);
		for (size_t j = 0; j < ARRAY_SIZE(units) && !unit.quantity; j++)
			if (span_is(rest, units[j].name))
				unit.quantity = units[j].quantity;
		if (unit.quantity == QUANTITY_RATE && prefixes[i].exponent == -3)
			unit.scale = 1e6;
		if (unit.quantity)
			return unit;
	}
	return (struct unit){ .scale = 1 };
}

static bool is_digit(const char *at, const char *end)
{
	return at < end && *at >= '0' && *at <= '9';
}

static bool is_point(const char *at, const char *end)
{
	return at < end && (*at == '.' || *at == ',');
}

/* The value is @digits times ten to the @exponent. */
struct decimal {
	u64 digits;
	int exponent;
};

static const char *scan_digits(const char *at, const char *end, struct decimal *decimal)
{
	for (; is_digit(at, end); at++) {
		if (decimal->digits < U64_MAX / 20)
			decimal->digits = decimal->digits * 10 + (*at - '0');
		else
			decimal->exponent++;
	}
	return at;
}

static const char *scan_sign(const char *at, const char *end, bool *negative)
{
	*negative = at < end && *at == '-';
	if (at < end && (*at == '-' || *at == '+'))
		return at + 1;
	*negative = end - at >= 3 && !memcmp(at, UNICODE_MINUS, 3);
	return *negative ? at + 3 : at;
}

static const char *scan_exponent(const char *start, const char *end, struct decimal *decimal)
{
	const char *at;
	bool negative;
	int exponent = 0;

	if (start == end || (*start != 'e' && *start != 'E'))
		return start;
	at = scan_sign(start + 1, end, &negative);
	if (!is_digit(at, end))
		return start;
	for (; is_digit(at, end); at++)
		exponent = min(exponent * 10 + (*at - '0'), MAX_EXPONENT);
	decimal->exponent += negative ? -exponent : exponent;
	return at;
}

/* A mark groups thousands if it comes twice, or the other one follows, as in 1.234,5. */
static bool has_groups(const char *at, const char *end)
{
	const char *start = at;
	char mark = *at;

	while (end - at >= 4 && *at == mark && is_digit(at + 1, end) && is_digit(at + 2, end) &&
	       is_digit(at + 3, end))
		at += 4;
	if (is_point(at, end))
		return *at != mark;
	return at - start > 4 && !is_digit(at, end);
}

const char *number_scan(struct span text, struct number *number)
{
	const char *end = text.end, *at, *fraction;
	struct decimal decimal = {};
	bool negative;

	at = scan_sign(text.start, end, &negative);
	if (!is_digit(at + is_point(at, end), end))
		return NULL;
	at = scan_digits(at, end, &decimal);
	if (is_point(at, end) && has_groups(at, end))
		for (char mark = *at; at < end && *at == mark;)
			at = scan_digits(at + 1, end, &decimal);
	if (is_point(at, end)) {
		fraction = at + 1;
		at = scan_digits(fraction, end, &decimal);
		decimal.exponent -= at - fraction;
	}
	at = scan_exponent(at, end, &decimal);
	number->digit = power_of_ten(decimal.exponent);
	number->value = (negative ? -number->digit : number->digit) * (s64)decimal.digits;
	number->quantity = QUANTITY_NONE;
	return at;
}

/* As C, Windows, Excel, R and PicoScope spell them. */
static bool is_invalid_sample(struct span text)
{
	static const char *const words[] = {
		"nan", "nan(ind)", "inf", "infinity", "\xe2\x88\x9e", "#n/a", "n/a", "na", "null",
		"#num!", "#div/0!", "#value!", "1.#inf", "1.#ind", "1.#qnan",
	};
	bool negative;

	text.start = scan_sign(text.start, text.end, &negative);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (span_is(text, words[i]))
			return true;
	return false;
}

bool number_parse(struct span text, struct number *number)
{
	const char *end;
	struct unit unit;

	if (!span_len(text))
		return false;
	end = number_scan(text, number);
	if (end == text.end)
		return true;
	if (end) {
		unit = unit_parse(span_trim((struct span){ end, text.end }));
		number->value *= unit.scale;
		number->digit *= unit.scale;
		number->quantity = unit.quantity;
		if (unit.quantity)
			return true;
	}
	*number = (struct number){ .value = NAN };
	return is_invalid_sample(text);
}
