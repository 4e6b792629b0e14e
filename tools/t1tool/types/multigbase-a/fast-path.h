/* SPDX-License-Identifier: GPL-2.0 */
/* MultiGBASE-A's two directions, in a reply to status-get. */
#ifndef T1TOOL_FAST_PATH_H
#define T1TOOL_FAST_PATH_H

#include "port/device.h"

extern const struct command fast_path_command;

/* Only for such a port. */
void print_paths(const struct device *device);
/* For any: one of another type has one speed both ways, and null for the rest. */
void json_paths(const struct device *device, struct json *json);
/* NULL if the reply lacks the attribute. */
const char *precoder_name(const struct device *device, int type);

#endif /* T1TOOL_FAST_PATH_H */
