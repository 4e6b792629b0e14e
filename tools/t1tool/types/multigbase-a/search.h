/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the scrambler of a burst of data, with no training. */
#ifndef T1TOOL_MGA_SEARCH_H
#define T1TOOL_MGA_SEARCH_H

#include "decode/receiver.h"
#include "lock.h"

/* A bit for each &enum mga_path_id, and for each &enum mga_precoder, that the options rule out. */
extern unsigned int mga_excluded_paths, mga_excluded_precoders;

/* If @burst is one of data from a sender that @receiver accepts, set @lock, and @proven
 * to the number of a good superframe.
 */
bool mga_search(const struct receiver *receiver, const struct burst *burst, struct mga_lock *lock,
		s64 *proven);

#endif /* T1TOOL_MGA_SEARCH_H */
