/* SPDX-License-Identifier: GPL-2.0 */
/* What the lines above or beside a table say about its samples. */
#ifndef T1TOOL_RECORD_SETTINGS_H
#define T1TOOL_RECORD_SETTINGS_H

#include "cells.h"

/* What no line states stays zero. */
struct record_settings {
	double rate;
	u64 length;
	u32 segments;
	struct unit time_unit;
	struct unit level_unit;
};

bool settings_is_name(struct span cell);
/* For a name with its value behind it. */
void settings_scan_line(struct record_settings *settings, struct span line, char separator);
/* For a name with its value below it, as Rigol's "Increment". */
void settings_scan_pair(struct record_settings *settings, struct span name, struct span value);

#endif /* T1TOOL_RECORD_SETTINGS_H */
