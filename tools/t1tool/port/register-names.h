/* SPDX-License-Identifier: GPL-2.0 */
/* The names of the Clause 45 registers and of their bits. */
#ifndef T1TOOL_REGISTER_NAMES_H
#define T1TOOL_REGISTER_NAMES_H

#include "line/base.h"

struct register_field {
	const char *name;
	u16 mask;
};

/* @fields go from the highest bit down, and end at one with no name. */
struct register_names {
	u8 mmd;
	u16 address;
	const char *title;
	const struct register_field *fields;
};

/* One that a newer kernel adds has a title and no fields. */
const struct register_names *register_names(u8 mmd, u16 address);

#endif /* T1TOOL_REGISTER_NAMES_H */
