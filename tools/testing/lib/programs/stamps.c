// SPDX-License-Identifier: GPL-2.0
/* Usage: stamps FROM TO COUNT [PRIORITY [ptp]]
 *
 * Send COUNT short frames out of FROM, one at a time, with hardware timestamps at both ends.
 * With "ptp" they have PTP's EtherType. Print a line for each, in nanoseconds:
 *
 *	FLIGHT LEAST-WAIT MOST-WAIT SENT
 *
 * FLIGHT is the receive stamp less the transmit stamp. The waits end at the transmit stamp, and
 * start at readings of FROM's clock just after and just before send(). SENT is the transmit
 * stamp less the first frame's.
 */
#include <arpa/inet.h>
#include <err.h>
#include <fcntl.h>
#include <linux/ethtool.h>
#include <linux/if_packet.h>
#include <linux/net_tstamp.h>
#include <linux/sockios.h>
#include <net/ethernet.h>
#include <net/if.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

/* IEEE's second experimental EtherType. */
#define ETHERTYPE	0x88b6
#define TIMEOUT_MS	20000
#define LONGEST_GAP_US	2000
/* SCM_TIMESTAMPING has three times, and this one is the hardware's. */
#define HARDWARE_STAMP	2
#define CLOCK_OF(fd)	((clockid_t)(~(unsigned int)(fd) << 3 | 3))

static long long ns_of(const struct timespec *time)
{
	return time->tv_sec * 1000000000LL + time->tv_nsec;
}

static void ask_interface(int fd, const char *name, unsigned long command, void *data)
{
	struct ifreq request = { .ifr_data = data };

	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", name);
	if (ioctl(fd, command, &request))
		err(2, "%s", name);
}

static void set_option(int fd, int option, int value)
{
	if (setsockopt(fd, SOL_SOCKET, option, &value, sizeof(value)))
		err(2, "setsockopt");
}

static int open_interface(const char *name, int protocol)
{
	struct hwtstamp_config config = {
		.tx_type = HWTSTAMP_TX_ON,
		.rx_filter = HWTSTAMP_FILTER_ALL,
	};
	struct sockaddr_ll address = {
		.sll_family = AF_PACKET,
		.sll_protocol = htons(protocol),
		.sll_ifindex = if_nametoindex(name),
	};
	int fd = socket(AF_PACKET, SOCK_RAW, 0);

	if (fd < 0 || !address.sll_ifindex || bind(fd, (void *)&address, sizeof(address)))
		err(2, "%s", name);
	ask_interface(fd, name, SIOCSHWTSTAMP, &config);
	set_option(fd, SO_TIMESTAMPING, SOF_TIMESTAMPING_TX_HARDWARE |
		   SOF_TIMESTAMPING_RX_HARDWARE | SOF_TIMESTAMPING_RAW_HARDWARE);
	return fd;
}

static clockid_t open_clock(int fd, const char *name)
{
	struct ethtool_ts_info info = { .cmd = ETHTOOL_GET_TS_INFO };
	char path[32];

	ask_interface(fd, name, SIOCETHTOOL, &info);
	snprintf(path, sizeof(path), "/dev/ptp%d", info.phc_index);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		err(2, "%s", path);
	return CLOCK_OF(fd);
}

static long long read_clock(clockid_t clock)
{
	struct timespec time;

	if (clock_gettime(clock, &time))
		err(2, "clock_gettime");
	return ns_of(&time);
}

/* @flags is MSG_ERRQUEUE for a frame that was sent, or 0 for one that arrives. */
static long long await_stamp(int fd, int flags)
{
	struct pollfd wanted = { .fd = fd, .events = flags ? 0 : POLLIN };
	struct cmsghdr control[32];
	struct msghdr message = { .msg_control = control, .msg_controllen = sizeof(control) };

	if (poll(&wanted, 1, TIMEOUT_MS) < 1 || recvmsg(fd, &message, flags | MSG_DONTWAIT) < 0)
		errx(1, flags ? "no transmit stamp came" : "no frame arrived");
	for (struct cmsghdr *c = CMSG_FIRSTHDR(&message); c; c = CMSG_NXTHDR(&message, c))
		if (c->cmsg_level == SOL_SOCKET && c->cmsg_type == SCM_TIMESTAMPING)
			return ns_of((struct timespec *)CMSG_DATA(c) + HARDWARE_STAMP);
	errx(1, "a frame has no stamp");
}

int main(int argc, char **argv)
{
	int protocol = argc > 5 && !strcmp(argv[5], "ptp") ? ETH_P_1588 : ETHERTYPE;
	struct ether_header frame[5] = {
		{ .ether_dhost = { 3 }, .ether_shost = { 2 }, .ether_type = htons(protocol) },
	};
	long long first = 0;
	clockid_t clock;
	int from, to;

	if (argc < 4)
		errx(2, "usage: stamps FROM TO COUNT [PRIORITY [ptp]]");
	from = open_interface(argv[1], 0);
	to = open_interface(argv[2], protocol);
	clock = open_clock(from, argv[1]);
	set_option(from, SO_PRIORITY, argc > 4 ? atoi(argv[4]) : 0);

	for (int count = atoi(argv[3]); count > 0; count--) {
		long long before = read_clock(clock), after, sent;

		if (send(from, frame, sizeof(frame), 0) < 0)
			err(2, "send");
		after = read_clock(clock);
		sent = await_stamp(from, MSG_ERRQUEUE);
		first = first ?: sent;
		printf("%lld %lld %lld %lld\n", await_stamp(to, 0) - sent, sent - after,
		       sent - before, sent - first);
		usleep(random() % LONGEST_GAP_US);
	}
	return 0;
}
