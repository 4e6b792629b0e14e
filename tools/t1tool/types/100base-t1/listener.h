/* SPDX-License-Identifier: GPL-2.0 */
/* 100BASE-T1 in t1tool decode: its part in the search, and in the report. */
#ifndef T1TOOL_100BASE_T1_LISTENER_H
#define T1TOOL_100BASE_T1_LISTENER_H

#include "decode/receiver.h"

extern const struct listener t100_listener;
extern const struct standard t100_standard;

#endif /* T1TOOL_100BASE_T1_LISTENER_H */
