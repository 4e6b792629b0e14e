/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a reply to status-get that several commands show. */
#ifndef T1TOOL_SETTINGS_H
#define T1TOOL_SETTINGS_H

#include "device.h"

/* It has no OAM, EEE or user field, and other test modes. */
bool is_100base_t1(const struct device *device);
bool is_multigbase_a(const struct device *device);
void print_test_mode(const struct device *device);
void json_test_mode(const struct device *device, struct json *json);
void print_user_field(const struct device *device);
void json_user_field(const struct device *device, struct json *json);
/* Of an ability that both ends must advertise. */
const char *agreement(const struct device *device, int own_type, int partner_type);

#endif /* T1TOOL_SETTINGS_H */
