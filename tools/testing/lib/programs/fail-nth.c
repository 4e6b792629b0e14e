// SPDX-License-Identifier: GPL-2.0
/* Usage: fail-nth N load MODULE-FILE | write FILE TEXT | open FILE | up INTERFACE
 *        fail-nth N request FAMILY COMMAND INTERFACE
 *
 * Make one system call, in which the kernel's Nth allocation fails. Print "failed",
 * or "spared" if it made fewer, and then the call's errno or "OK". If N is "all", every
 * allocation fails that debugfs selects with "task-filter", and only the errno is printed.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <net/if.h>
#include <linux/baset1.h>
#include <linux/genetlink.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

static const char *nth;
static int control;
static bool spared;

static int need(int result, const char *what)
{
	if (result < 0)
		err(2, "%s", what);
	return result;
}

static void arm(void)
{
	need(write(control, nth, strlen(nth)), "fail-nth");
}

/* Returns the errno of the call that gave @result. */
static int disarm(long result)
{
	int error = result < 0 ? errno : 0;
	char left;

	need(pread(control, &left, 1, 0), "fail-nth");
	need(write(control, "0", 1), "fail-nth");
	spared = left != '0';
	return error;
}

static int load(const char *path)
{
	static char image[32 << 20];
	int size = need(read(need(open(path, O_RDONLY), path), image, sizeof(image)), path);

	arm();
	return disarm(syscall(SYS_init_module, image, size, ""));
}

static int write_file(const char *path, const char *text)
{
	int fd = need(open(path, O_WRONLY), path);

	arm();
	return disarm(write(fd, text, strlen(text)));
}

static int open_file(const char *path)
{
	arm();
	return disarm(open(path, O_RDONLY));
}

static int bring_up(const char *name)
{
	int fd = need(socket(AF_INET, SOCK_DGRAM, 0), "socket");
	struct ifreq request = {};

	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", name);
	need(ioctl(fd, SIOCGIFFLAGS, &request), name);
	request.ifr_flags |= IFF_UP;
	arm();
	return disarm(ioctl(fd, SIOCSIFFLAGS, &request));
}

static int request(int family, int command, const char *name)
{
	int fd = need(socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC), "socket"), error;
	struct {
		struct nlmsghdr header;
		struct genlmsghdr generic;
		struct nlattr port;
		uint32_t ifindex;
		struct nlattr data;
		uint8_t octets[8];
	} message = {
		.header.nlmsg_len = sizeof(message),
		.header.nlmsg_type = family,
		.header.nlmsg_flags = NLM_F_REQUEST,
		.generic.cmd = command,
		.port = { NLA_HDRLEN + sizeof(message.ifindex), BASET1_A_IFINDEX },
		.ifindex = if_nametoindex(name),
		.data = { NLA_HDRLEN + sizeof(message.octets), BASET1_A_OAM_DATA },
	};
	struct {
		struct nlmsghdr header;
		struct nlmsgerr result;
	} reply;

	if (command != BASET1_CMD_OAM_SEND)
		message.header.nlmsg_len -= message.data.nla_len;
	arm();
	error = disarm(send(fd, &message, message.header.nlmsg_len, 0));
	if (error)
		return error;
	if (recv(fd, &reply, sizeof(reply), MSG_DONTWAIT) < 0)
		return errno;
	return reply.header.nlmsg_type == NLMSG_ERROR ? -reply.result.error : 0;
}

static int act(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[0], "load"))
		return load(argv[1]);
	if (argc == 3 && !strcmp(argv[0], "write"))
		return write_file(argv[1], argv[2]);
	if (argc == 2 && !strcmp(argv[0], "open"))
		return open_file(argv[1]);
	if (argc == 2 && !strcmp(argv[0], "up"))
		return bring_up(argv[1]);
	if (argc == 4 && !strcmp(argv[0], "request"))
		return request(strtol(argv[1], NULL, 0), atoi(argv[2]), argv[3]);
	errx(2, "usage: fail-nth N load|write|open|up|request ARGUMENT...");
}

int main(int argc, char **argv)
{
	bool all = argc > 1 && !strcmp(argv[1], "all");
	const char *path = all ? "/proc/self/make-it-fail" : "/proc/self/fail-nth";
	int error;

	/* The kernel retries a page fault that finds no memory, which would use up the failures. */
	if (all)
		need(mlockall(MCL_CURRENT), "mlockall");
	control = need(open(path, O_RDWR), path);
	nth = all ? "1" : argv[1];
	error = act(argc - 2, argv + 2);
	if (!all)
		printf("%s ", spared ? "spared" : "failed");
	puts(error ? strerrorname_np(error) : "OK");
	return 0;
}
