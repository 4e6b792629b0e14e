/* SPDX-License-Identifier: GPL-2.0 */
/* The auto-negotiation pages of Clause 98 that t1tool decode meets. */
#ifndef T1TOOL_PAGES_H
#define T1TOOL_PAGES_H

#include "receiver.h"

extern const struct listener page_listener;

#endif /* T1TOOL_PAGES_H */
