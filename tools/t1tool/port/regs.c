// SPDX-License-Identifier: GPL-2.0
/* t1tool regs */
#include <linux/genetlink.h>

#include "device.h"
#include "line/register-table.h"

struct reading {
	u8 mmd;
	u16 address;
	bool was_read;
	u16 value;
	const struct baset1_register *names;
};

/* A register that only a newer kernel knows gets a title and no fields. */
static const struct baset1_register *register_names(u8 mmd, u16 address)
{
	static const struct baset1_field no_fields[1];
	static const struct baset1_register unknown = { .title = "Unknown", .fields = no_fields };
	struct baset1_register_map map = { baset1_shared_registers, .groups = 0xff };
	const struct baset1_register *reg;

	for (const struct baset1_type *const *type = baset1_types; *type; type++)
		baset1_map_add_type(&map, *type);
	reg = baset1_map_find(&map, mmd, address);
	return reg && reg->fields ? reg : &unknown;
}

static struct reading parse_reading(const struct nlattr *nest)
{
	struct reading reading = {};
	const struct nlattr *attr;

	mnl_attr_for_each_nested(attr, nest) {
		switch (mnl_attr_get_type(attr)) {
		case BASET1_A_REGISTER_MMD:
			reading.mmd = attr_number(attr);
			break;
		case BASET1_A_REGISTER_ADDRESS:
			reading.address = attr_number(attr);
			break;
		case BASET1_A_REGISTER_VALUE:
			reading.value = attr_number(attr);
			reading.was_read = true;
			break;
		}
	}
	reading.names = register_names(reading.mmd, reading.address);
	return reading;
}

static unsigned int field_value(const struct reading *reading, const struct baset1_field *field)
{
	return FIELD_GET(field->mask, reading->value);
}

/* The bits that are set and have no name. A chip may use what the standard reserves. */
static u16 other_bits(const struct reading *reading)
{
	return reading->value & ~baset1_named_bits(reading->names);
}

static void print_reading(const struct reading *reading)
{
	char place[sizeof("255.65535")];

	snprintf(place, sizeof(place), "%u.%u", reading->mmd, reading->address);
	if (!reading->was_read) {
		printf("%-7s ------  %s: left out, as private or changed by a read\n", place,
		       reading->names->title);
		return;
	}
	printf("%-7s 0x%04x  %s\n", place, reading->value, reading->names->title);
	for (const struct baset1_field *field = reading->names->fields; field->name; field++) {
		u8 high = fls64(field->mask) - 1, low = __ffs64(field->mask);

		snprintf(place, sizeof(place), high == low ? "%u" : "%u:%u", high, low);
		printf("%14s  %-24s%u\n", place, field->name, field_value(reading, field));
	}
	if (other_bits(reading))
		printf("%14s  %-24s0x%04x\n", "", "other_bits", other_bits(reading));
}

static void json_reading(const struct reading *reading, struct json *json)
{
	json_open(json, NULL, '{');
	json_number(json, "mmd", reading->mmd);
	json_number(json, "address", reading->address);
	json_string(json, "name", reading->names->title);
	if (reading->was_read) {
		json_number(json, "value", reading->value);
		json_open(json, "fields", '{');
		for (const struct baset1_field *field = reading->names->fields; field->name;
		     field++)
			json_number(json, field->name, field_value(reading, field));
		json_close(json, '}');
		json_number(json, "other_bits", other_bits(reading));
	} else {
		json_null(json, "value");
		json_null(json, "fields");
		json_null(json, "other_bits");
	}
	json_close(json, '}');
}

static void regs(const struct options *options)
{
	const struct nlattr *attr;
	struct device device;
	struct json json;

	device_open(&device, options->input);
	device_get(&device, BASET1_CMD_REGS_GET, options->clear);
	device_close(&device);

	if (options->json) {
		device_json_begin(&device, &json);
		json_open(&json, "registers", '[');
	}
	mnl_attr_for_each(attr, device.reply, GENL_HDRLEN) {
		struct reading reading;

		if (mnl_attr_get_type(attr) != BASET1_A_REGISTER)
			continue;
		reading = parse_reading(attr);
		if (options->json)
			json_reading(&reading, &json);
		else
			print_reading(&reading);
	}
	if (options->json) {
		json_close(&json, ']');
		json_end(&json);
	}
}

const struct command regs_command = {
	.name = "regs",
	.summary = "show the PHY's registers, with each bit named",
	.help = "Usage: t1tool regs [OPTION]... INTERFACE\n"
		"Show the PHY's Clause 45 registers, with each bit named. Those of a chip that\n"
		"a read would change are left out.\n\n"
		"      --clear  read those too, which clears their latches and counts\n"
		"      --json   report in JSON\n"
		"  -h, --help   print this text\n\n"
		"Examples:\n"
		"  t1tool regs t1a0\n",
	.options = BIT(OPTION_CLEAR) | BIT(OPTION_JSON),
	.on_port = true,
	.run = regs,
};
