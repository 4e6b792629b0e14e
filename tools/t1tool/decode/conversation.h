/* SPDX-License-Identifier: GPL-2.0 */
/* What only both ends of a link together show: the roles, the negotiation and the time to link.
 * Each function takes the findings of the two @ends, and describes the latest start-up.
 */
#ifndef T1TOOL_DECODE_CONVERSATION_H
#define T1TOOL_DECODE_CONVERSATION_H

#include "report.h"

void conversation_print(FILE *file, const struct findings *ends);
/* Adds the member "link" to the open JSON object. */
void conversation_json(struct json *json, const struct findings *ends);
/* Whether and when the link came up, in a few words. */
void conversation_caption(const struct findings *ends, char *text, size_t size);

#endif /* T1TOOL_DECODE_CONVERSATION_H */
