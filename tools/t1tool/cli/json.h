/* SPDX-License-Identifier: GPL-2.0 */
/* Writes one JSON object on one line. */
#ifndef T1TOOL_JSON_H
#define T1TOOL_JSON_H

#include <stdio.h>

#include "line/base.h"

struct json {
	FILE *file;
	bool needs_comma;
};

void json_begin(struct json *json, FILE *file);
void json_end(struct json *json);

/* @key is NULL inside an array. */
void json_open(struct json *json, const char *key, char bracket);
void json_close(struct json *json, char bracket);
void json_null(struct json *json, const char *key);
void json_bool(struct json *json, const char *key, bool value);
void json_number(struct json *json, const char *key, u64 value);
void json_tenths(struct json *json, const char *key, u32 tenths);
/* Writes ten significant digits, or null if @value is not finite. */
void json_real(struct json *json, const char *key, double value);
/* A NULL @text is null. */
void json_string(struct json *json, const char *key, const char *text);

#endif /* T1TOOL_JSON_H */
