// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "json.h"
#include "message.h"

static void start_value(struct json *json, const char *key)
{
	if (json->needs_comma)
		fputs(", ", json->file);
	if (key)
		fprintf(json->file, "\"%s\": ", key);
	json->needs_comma = true;
}

void json_open(struct json *json, const char *key, char bracket)
{
	start_value(json, key);
	fputc(bracket, json->file);
	json->needs_comma = false;
}

void json_close(struct json *json, char bracket)
{
	fputc(bracket, json->file);
	json->needs_comma = true;
}

void json_begin(struct json *json, FILE *file)
{
	*json = (struct json){ .file = file };
	json_open(json, NULL, '{');
}

void json_end(struct json *json)
{
	fputs("}\n", json->file);
}

void json_null(struct json *json, const char *key)
{
	start_value(json, key);
	fputs("null", json->file);
}

void json_bool(struct json *json, const char *key, bool value)
{
	start_value(json, key);
	fputs(value ? "true" : "false", json->file);
}

void json_number(struct json *json, const char *key, u64 value)
{
	start_value(json, key);
	fprintf(json->file, "%llu", value);
}

void json_tenths(struct json *json, const char *key, u32 tenths)
{
	start_value(json, key);
	fprintf(json->file, "%u.%u", tenths / 10, tenths % 10);
}

void json_real(struct json *json, const char *key, double value)
{
	if (!isfinite(value)) {
		json_null(json, key);
		return;
	}
	start_value(json, key);
	fprintf(json->file, "%.10g", value);
}

/* Returns the bytes taken. JSON cannot hold a byte that is not UTF-8, so that becomes U+FFFD. */
static unsigned int put_character(FILE *file, const char *text)
{
	unsigned int len = printable_len(text);
	u8 byte = *text;

	if (byte == '"' || byte == '\\')
		fputc('\\', file);
	if (len)
		fwrite(text, 1, len, file);
	else
		fprintf(file, "\\u%04x", byte < 0x80 ? byte : 0xfffd);
	return len ?: 1;
}

void json_string(struct json *json, const char *key, const char *text)
{
	if (!text) {
		json_null(json, key);
		return;
	}
	start_value(json, key);
	fputc('"', json->file);
	while (*text)
		text += put_character(json->file, text);
	fputc('"', json->file);
}
