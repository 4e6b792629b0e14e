/* SPDX-License-Identifier: GPL-2.0 */
/* What OAM's commands share. */
#ifndef T1TOOL_OAM_H
#define T1TOOL_OAM_H

#include "device.h"
#include "wait.h"

#define OAM_TIMEOUT_MS	5000

/* Make the request that was built, again while the outbox is full. Returns 0, or
 * the last errno.
 */
int oam_submit(struct device *device, const struct wait *wait);
/* One to @size octets in hexadecimal. Those that are left out are not touched. */
bool oam_parse_octets(const char *text, u8 *octets, size_t size);
/* @text needs two characters for each, and one more. */
const char *oam_format_octets(const u8 *octets, size_t size, char *text);
/* For the two bits of an OAM frame. */
const char *oam_health_name(unsigned int health);
/* By the last reply to oam-get. */
bool oam_link_lost(const struct device *device, u32 epoch);

#endif /* T1TOOL_OAM_H */
