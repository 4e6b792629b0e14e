// SPDX-License-Identifier: GPL-2.0
#include <time.h>
#include <unistd.h>

#include "wait.h"

/* A pause is a quarter of the wait so far: an OAM frame takes 43 us, yet a long
 * wait must not keep RTNL and the MDIO bus busy.
 */
#define SHORTEST_PAUSE_US	100
#define LONGEST_PAUSE_US	20000

static u64 now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

struct wait wait_start(u32 timeout_ms)
{
	return (struct wait){ now_us(), timeout_ms * 1000ULL };
}

u64 wait_elapsed_us(const struct wait *wait)
{
	return now_us() - wait->start_us;
}

bool wait_more(const struct wait *wait)
{
	u64 elapsed = wait_elapsed_us(wait), pause_us = max(elapsed / 4, SHORTEST_PAUSE_US);

	if (elapsed >= wait->limit_us)
		return false;
	pause_us = min(pause_us, LONGEST_PAUSE_US);
	usleep(min(pause_us, wait->limit_us - elapsed));
	return true;
}
