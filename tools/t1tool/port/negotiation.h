/* SPDX-License-Identifier: GPL-2.0 */
/* The speed and the base pages, in a reply to status-get. */
#ifndef T1TOOL_NEGOTIATION_H
#define T1TOOL_NEGOTIATION_H

#include "device.h"

void print_speed(const struct device *device);
void print_negotiation(const struct device *device);
void json_negotiation(const struct device *device, struct json *json);

#endif /* T1TOOL_NEGOTIATION_H */
