/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of MultiGBASE-A's descriptor, its own options, and the names of their values. */
#ifndef T1TOOL_MULTIGBASE_A_TYPE_H
#define T1TOOL_MULTIGBASE_A_TYPE_H

#include "cli/command.h"
#include "line/multigbase-a/format.h"

extern const struct link_ops mga_link_ops;
extern const struct port_type mga_port;
extern const struct command fast_path_command;

/* A bad value is bad usage. Without the option, these give %MGA_10G, false and none. */
enum mga_path_id mga_option_speed(const struct options *options);
bool mga_option_slow(const struct options *options);
enum mga_precoder mga_option_precoder(const struct options *options);

/* As --direction and --precoder spell them. */
const char *mga_direction_name(const struct mga_path *path);
const char *mga_precoder_name(enum mga_precoder precoder);
/* Such as "2.5 Gb/s". */
const char *mga_speed_name(const struct mga_path *path);
struct phy_path mga_describe_path(const struct mga_path *path, enum mga_precoder precoder);

#endif /* T1TOOL_MULTIGBASE_A_TYPE_H */
