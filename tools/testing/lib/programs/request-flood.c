// SPDX-License-Identifier: GPL-2.0
/* Usage: request-flood ask|retrain|updown|speed INTERFACE SEED COUNT
 *
 * Make COUNT requests of a kind, far closer together than one program for each
 * could, and print a line for each that succeeds.
 */
#include <err.h>
#include <net/if.h>
#include <linux/ethtool.h>
#include <linux/sockios.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#define LONGEST_GAP_US	2000

static struct ifreq request;
static int fd;

static bool ethtool(void *data)
{
	request.ifr_data = data;
	return !ioctl(fd, SIOCETHTOOL, &request);
}

static bool ask(void)
{
	static const uint32_t commands[] = {
		ETHTOOL_GSET, ETHTOOL_GSTATS, ETHTOOL_GPHYSTATS, ETHTOOL_GPFLAGS, ETHTOOL_GFECPARAM,
	};
	uint32_t data[1024] = { commands[random() % (sizeof(commands) / sizeof(*commands))] };

	return ethtool(data);
}

static bool retrain(void)
{
	return ethtool(&(struct ethtool_value){ random() % 2 ? ETHTOOL_NWAY_RST : ETHTOOL_RESET,
						ETH_RESET_PHY });
}

static bool updown(void)
{
	if (ioctl(fd, SIOCGIFFLAGS, &request))
		return false;
	request.ifr_flags ^= IFF_UP;
	return !ioctl(fd, SIOCSIFFLAGS, &request);
}

static bool speed(void)
{
	struct ethtool_cmd settings = { .cmd = ETHTOOL_GSET };

	if (!ethtool(&settings))
		return false;
	settings.cmd = ETHTOOL_SSET;
	settings.autoneg = AUTONEG_DISABLE;
	settings.duplex = DUPLEX_FULL;
	ethtool_cmd_speed_set(&settings, random() % 2 ? SPEED_100 : SPEED_1000);
	if (ethtool(&settings))
		return true;
	/* An asymmetric port refuses 100 and 1000 Mb/s, so try its own speeds. */
	ethtool_cmd_speed_set(&settings, SPEED_2500 << random() % 3);
	return ethtool(&settings);
}

static bool (*find_kind(const char *name))(void)
{
	if (!strcmp(name, "ask"))
		return ask;
	if (!strcmp(name, "retrain"))
		return retrain;
	if (!strcmp(name, "updown"))
		return updown;
	if (!strcmp(name, "speed"))
		return speed;
	errx(2, "no such kind: %s", name);
}

int main(int argc, char **argv)
{
	bool (*act)(void);

	if (argc != 5)
		errx(2, "usage: request-flood ask|retrain|updown|speed INTERFACE SEED COUNT");
	act = find_kind(argv[1]);
	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", argv[2]);
	srandom(atoi(argv[3]));
	fd = socket(AF_INET, SOCK_DGRAM, 0);
	if (fd < 0)
		err(2, "socket");

	for (int count = atoi(argv[4]); count > 0; count--) {
		if (act())
			puts(argv[1]);
		usleep(random() % LONGEST_GAP_US);
	}
	return 0;
}
