// SPDX-License-Identifier: GPL-2.0
/* Usage: frames FROM TO SHORTEST LONGEST COUNT [bad-fcs|gaps]
 *
 * Send COUNT numbered frames out of FROM, of each length in turn, and print how
 * many come in at TO. Fail if one arrives changed, twice or out of order.
 * SIGUSR1 ends the sending early; the number that were sent is then printed too.
 */
#include <arpa/inet.h>
#include <err.h>
#include <errno.h>
#include <linux/if_packet.h>
#include <net/ethernet.h>
#include <net/if.h>
#include <poll.h>
#include <signal.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <kernel-shim.h>

/* IEEE's first experimental EtherType. */
#define ETHERTYPE	0x88b5
#define LARGEST		16384
#define TIMEOUT_MS	1000
/* With "gaps", trains of this mean length have pauses of up to this between them. */
#define MEAN_TRAIN	16
#define LONGEST_GAP_US	800

struct numbered {
	struct ether_header header;
	uint32_t number;
	uint8_t payload[LARGEST];
} __packed;

static unsigned int shortest, longest;
static uint32_t arrived, next_allowed;
static sig_atomic_t stopped;

static void stop(int signal_number)
{
	stopped = 1;
}

/* Returns the length, beyond which the frame has zeros, as padding does. */
static size_t make_frame(uint32_t number, struct numbered *frame)
{
	size_t len = shortest + number % (longest - shortest + 1);
	uint32_t random = number;

	memset(frame, 0, ETH_ZLEN);
	memset(frame->header.ether_dhost, 0xff, ETH_ALEN);
	frame->header.ether_shost[0] = 2;
	frame->header.ether_type = htons(ETHERTYPE);
	frame->number = number;
	for (size_t i = 0; i < len - offsetof(struct numbered, payload); i++) {
		random = random * 1103515245 + 12345;
		frame->payload[i] = random >> 24;
	}
	return len;
}

static void set_option(int fd, int option, int value)
{
	if (setsockopt(fd, SOL_SOCKET, option, &value, sizeof(value)))
		err(2, "setsockopt");
}

static int open_interface(const char *name, uint16_t protocol)
{
	struct sockaddr_ll address = {
		.sll_family = AF_PACKET,
		.sll_protocol = htons(protocol),
		.sll_ifindex = if_nametoindex(name),
	};
	int fd = socket(AF_PACKET, SOCK_RAW, 0);

	if (fd < 0 || !address.sll_ifindex || bind(fd, (void *)&address, sizeof(address)))
		err(2, "%s", name);
	/* Room enough that only the driver can hold frames back, or lose them. */
	set_option(fd, SO_RCVBUFFORCE, 64 << 20);
	set_option(fd, SO_SNDBUFFORCE, 4 << 20);
	return fd;
}

static void take_arrivals(int fd)
{
	static struct numbered got, want;
	ssize_t len;

	while ((len = recv(fd, &got, sizeof(got), MSG_DONTWAIT)) >= 0) {
		size_t want_len = make_frame(got.number, &want);

		if (len != (want_len < ETH_ZLEN ? ETH_ZLEN : want_len) || memcmp(&got, &want, len))
			errx(1, "frame %u arrived changed", got.number);
		if (got.number < next_allowed)
			errx(1, "frame %u arrived after frame %u", got.number, next_allowed - 1);
		next_allowed = got.number + 1;
		arrived++;
	}
}

static void send_frame(int fd, uint32_t number)
{
	static struct numbered frame;
	size_t len = make_frame(number, &frame);

	while (send(fd, &frame, len, 0) < 0) {
		if (errno != ENOBUFS)
			err(2, "cannot send %zu octets", len);
		poll(NULL, 0, 1);
	}
}

int main(int argc, char **argv)
{
	struct pollfd to = { .events = POLLIN };
	const char *how = argc > 6 ? argv[6] : "";
	int slowdown = atoi(getenv("BASET1_SLOWDOWN") ?: "1");
	uint32_t count;
	int from;

	if (argc < 6)
		errx(2, "usage: frames FROM TO SHORTEST LONGEST COUNT [bad-fcs|gaps]");
	shortest = atoi(argv[3]);
	longest = atoi(argv[4]);
	count = atoi(argv[5]);
	if (shortest < offsetof(struct numbered, payload) || longest < shortest ||
	    longest > LARGEST)
		errx(2, "impossible lengths");

	from = open_interface(argv[1], 0);
	to.fd = open_interface(argv[2], ETHERTYPE);
	/* The last four octets, which are random, then stand for the FCS. */
	set_option(from, SO_NOFCS, !strcmp(how, "bad-fcs"));

	signal(SIGUSR1, stop);
	for (uint32_t number = 0; number < count; number++) {
		send_frame(from, number);
		if (!strcmp(how, "gaps") && !(random() % MEAN_TRAIN))
			usleep(random() % LONGEST_GAP_US);
		if (number % 256 == 255)
			take_arrivals(to.fd);
		if (stopped)
			count = number + 1;
	}
	while (next_allowed < count && poll(&to, 1, TIMEOUT_MS * slowdown) > 0)
		take_arrivals(to.fd);
	if (stopped)
		printf("%u %u\n", arrived, count);
	else
		printf("%u\n", arrived);
	return 0;
}
