/* SPDX-License-Identifier: GPL-2.0 */
/* The command line of t1tool link. Anything wrong with it ends the program. */
#ifndef T1TOOL_LINK_PARSE_H
#define T1TOOL_LINK_PARSE_H

#include "cli/command.h"
#include "link.h"

void link_parse_setup(const struct options *options, struct link_setup *setup);
struct link_range link_parse_range(const struct options *options, const struct link_setup *setup);

#endif /* T1TOOL_LINK_PARSE_H */
