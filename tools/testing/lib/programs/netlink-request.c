// SPDX-License-Identifier: GPL-2.0
/* Usage: netlink-request COMMAND [TYPE:SIZE:VALUE]...
 *
 * Send the "baset1" family a request that t1tool would not, and print its errno
 * and its message. All are numbers; a value is 0 unless its size is 1 or 4.
 */
#include <err.h>
#include <libmnl/libmnl.h>
#include <linux/genetlink.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char buffer[8192];
static struct nlmsghdr *const message = (struct nlmsghdr *)buffer;
static struct mnl_socket *nl;

static void start(int family, int command)
{
	struct genlmsghdr *header;

	mnl_nlmsg_put_header(buffer);
	message->nlmsg_type = family;
	message->nlmsg_flags = NLM_F_REQUEST;
	header = mnl_nlmsg_put_extra_header(message, sizeof(*header));
	header->cmd = command;
}

static void exchange(void)
{
	if (mnl_socket_sendto(nl, message, message->nlmsg_len) < 0 ||
	    mnl_socket_recvfrom(nl, buffer, sizeof(buffer)) < 0)
		err(1, "netlink");
}

static const struct nlattr *find(size_t offset, int type)
{
	const struct nlattr *attr;

	mnl_attr_for_each(attr, message, offset)
		if (mnl_attr_get_type(attr) == type)
			return attr;
	return NULL;
}

static int find_family(void)
{
	start(GENL_ID_CTRL, CTRL_CMD_GETFAMILY);
	mnl_attr_put_strz(message, CTRL_ATTR_FAMILY_NAME, "baset1");
	exchange();
	if (message->nlmsg_type == NLMSG_ERROR)
		errx(1, "no such family");
	return mnl_attr_get_u16(find(GENL_HDRLEN, CTRL_ATTR_FAMILY_ID));
}

static void put(const char *text)
{
	static const char zeros[64];
	unsigned int type, size, value;

	if (sscanf(text, "%u:%u:%u", &type, &size, &value) != 3 || size > sizeof(zeros))
		errx(2, "bad attribute: %s", text);
	if (size == 1)
		mnl_attr_put_u8(message, type, value);
	else if (size == 4)
		mnl_attr_put_u32(message, type, value);
	else
		mnl_attr_put(message, type, size, zeros);
}

int main(int argc, char **argv)
{
	const struct nlmsgerr *result = mnl_nlmsg_get_payload(message);
	const struct nlattr *words;
	int on = 1;

	if (argc < 2)
		errx(2, "usage: netlink-request COMMAND [TYPE:SIZE:VALUE]...");
	nl = mnl_socket_open(NETLINK_GENERIC);
	if (!nl || mnl_socket_setsockopt(nl, NETLINK_CAP_ACK, &on, sizeof(on)) ||
	    mnl_socket_setsockopt(nl, NETLINK_EXT_ACK, &on, sizeof(on)))
		err(1, "netlink");

	start(find_family(), atoi(argv[1]));
	message->nlmsg_flags |= NLM_F_ACK;
	for (int i = 2; i < argc; i++)
		put(argv[i]);
	exchange();

	if (message->nlmsg_type != NLMSG_ERROR || !result->error) {
		puts("OK");
		return 0;
	}
	words = find(sizeof(*result), NLMSGERR_ATTR_MSG);
	printf("%s: %s\n", strerrorname_np(-result->error), words ? mnl_attr_get_str(words) : "");
	return 0;
}
