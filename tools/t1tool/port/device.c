// SPDX-License-Identifier: GPL-2.0
#include <linux/genetlink.h>
#include <linux/if.h>
#include <linux/rtnetlink.h>
#include <time.h>
#include <unistd.h>

#include "cli/message.h"
#include "device.h"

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

/* How long to retry while the PHY's device lock is taken. The kernel may not wait for it. */
#define RETRY_MS	1000

#define UNLOADED	"baset1-nl has been unloaded"

static struct nlmsghdr *start_request(struct device *device, u16 family, u8 command)
{
	struct nlmsghdr *request;
	struct genlmsghdr *header;

	/* libmnl leaves an attribute's padding as it finds it. */
	memset(device->request_buffer, 0, sizeof(device->request_buffer));
	request = mnl_nlmsg_put_header(device->request_buffer);
	request->nlmsg_type = family;
	request->nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK;
	header = mnl_nlmsg_put_extra_header(request, sizeof(*header));
	header->cmd = command;
	header->version = BASET1_FAMILY_VERSION;
	return request;
}

static void index_reply(struct device *device, const struct nlmsghdr *reply)
{
	const struct nlattr *attr;

	device->reply = reply;
	mnl_attr_for_each(attr, reply, GENL_HDRLEN)
		if (mnl_attr_get_type(attr) <= BASET1_A_MAX)
			device->attrs[mnl_attr_get_type(attr)] = attr;
}

/* NETLINK_CAP_ACK keeps the request's payload out of the acknowledgment. */
static int take_ack(struct device *device, const struct nlmsghdr *ack)
{
	const struct nlmsgerr *result = mnl_nlmsg_get_payload(ack);
	const struct nlattr *attr;

	device->refusal = strerror(-result->error);
	mnl_attr_for_each(attr, ack, sizeof(*result))
		if (mnl_attr_get_type(attr) == NLMSGERR_ATTR_MSG &&
		    !mnl_attr_validate(attr, MNL_TYPE_NUL_STRING))
			device->refusal = mnl_attr_get_str(attr);
	return -result->error;
}

/* Any reply comes first, and the acknowledgment goes behind it in the buffer. */
static int exchange(struct device *device)
{
	struct nlmsghdr *request = (struct nlmsghdr *)device->request_buffer;
	size_t used = 0;

	device->reply = NULL;
	memset(device->attrs, 0, sizeof(device->attrs));
	request->nlmsg_seq = ++device->sequence;
	if (mnl_socket_sendto(device->socket, request, request->nlmsg_len) < 0)
		die_errno("netlink");

	for (;;) {
		const struct nlmsghdr *message = (struct nlmsghdr *)(device->reply_buffer + used);
		ssize_t len = mnl_socket_recvfrom(device->socket, device->reply_buffer + used,
						  sizeof(device->reply_buffer) - used);

		if (len < 0)
			die_errno("netlink");
		if (!mnl_nlmsg_ok(message, len) || message->nlmsg_seq != device->sequence)
			die("netlink", "the kernel's message does not answer the request");
		if (message->nlmsg_type == NLMSG_ERROR)
			return take_ack(device, message);
		index_reply(device, message);
		used += MNL_ALIGN(len);
	}
}

static void open_socket(struct device *device, int protocol)
{
	int on = 1;

	device->socket = mnl_socket_open2(protocol, SOCK_CLOEXEC);
	if (!device->socket || mnl_socket_bind(device->socket, 0, MNL_SOCKET_AUTOPID) ||
	    mnl_socket_setsockopt(device->socket, NETLINK_CAP_ACK, &on, sizeof(on)) ||
	    mnl_socket_setsockopt(device->socket, NETLINK_EXT_ACK, &on, sizeof(on)))
		die_errno("netlink");
}

/* Returns 0 if the family, which the last reply describes, has no such group. */
static u32 find_group(const struct device *device, const char *name)
{
	const struct nlattr *group, *attr;

	if (!device_has(device, CTRL_ATTR_MCAST_GROUPS))
		return 0;
	mnl_attr_for_each_nested(group, device->attrs[CTRL_ATTR_MCAST_GROUPS]) {
		bool found = false;
		u32 id = 0;

		mnl_attr_for_each_nested(attr, group) {
			if (mnl_attr_get_type(attr) == CTRL_ATTR_MCAST_GRP_ID)
				id = attr_number(attr);
			if (mnl_attr_get_type(attr) == CTRL_ATTR_MCAST_GRP_NAME)
				found = !strcmp(mnl_attr_get_str(attr), name);
		}
		if (found)
			return id;
	}
	return 0;
}

/* Asking for the family makes the kernel load its module. */
static void find_family(struct device *device)
{
	int error;

	mnl_attr_put_strz(start_request(device, GENL_ID_CTRL, CTRL_CMD_GETFAMILY),
			  CTRL_ATTR_FAMILY_NAME, BASET1_FAMILY_NAME);
	error = exchange(device);
	if (error == ENOENT)
		die(device->name, "the kernel lacks the module baset1-nl, or cannot load it");
	if (error)
		device_die(device, error);
	device->family = device_number(device, CTRL_ATTR_FAMILY_ID);
	device->monitor_group = find_group(device, BASET1_MCGRP_MONITOR);
	device->chips_group = find_group(device, BASET1_MCGRP_CHIPS);
}

/* Accepts alternative names too. if_nametoindex() takes none of 16 characters or more. A name
 * with a colon that no interface has is left to the kernel, as that of an MDIO device.
 */
static void find_interface(struct device *device)
{
	struct nlmsghdr *request = mnl_nlmsg_put_header(device->request_buffer);
	bool has_colon = strchr(device->name, ':');
	size_t length = strlen(device->name);
	int error = ENODEV;

	request->nlmsg_type = RTM_GETLINK;
	request->nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK;
	mnl_nlmsg_put_extra_header(request, sizeof(struct ifinfomsg));
	open_socket(device, NETLINK_ROUTE);
	if (length < ALTIFNAMSIZ) {
		mnl_attr_put_strz(request, length < IFNAMSIZ ? IFLA_IFNAME : IFLA_ALT_IFNAME,
				  device->name);
		error = exchange(device);
	}
	if (error == ENODEV && (!has_colon || length >= ALTIFNAMSIZ))
		die(device->name, "no such interface");
	if (error && error != ENODEV)
		device_die(device, error);
	if (!error)
		device->ifindex =
			((struct ifinfomsg *)mnl_nlmsg_get_payload(device->reply))->ifi_index;
	device_close(device);
}

void device_open(struct device *device, const char *name)
{
	*device = (struct device){ .name = name };
	if (name)
		find_interface(device);
	open_socket(device, NETLINK_GENERIC);
	find_family(device);
}

void device_close(struct device *device)
{
	mnl_socket_close(device->socket);
}

struct nlmsghdr *device_request(struct device *device, u8 command)
{
	struct nlmsghdr *request = start_request(device, device->family, command);

	if (device->ifindex)
		mnl_attr_put_u32(request, BASET1_A_IFINDEX, device->ifindex);
	else
		mnl_attr_put_strz(request, BASET1_A_MDIO_DEVICE, device->name);
	return request;
}

int device_try(struct device *device)
{
	struct wait wait = wait_start(RETRY_MS);
	int error;

	do
		error = exchange(device);
	while (error == EAGAIN && wait_more(&wait));
	if (error == ENOENT)
		device->refusal = UNLOADED;
	return error;
}

int device_exit_status(int error)
{
	return error == ENOLINK || error == ENOTCONN ? EXIT_NO_LINK : EXIT_FAILURE;
}

void device_die(const struct device *device, int error)
{
	die_with(device_exit_status(error), device->name, "%s", device->refusal);
}

void device_call(struct device *device)
{
	int error = device_try(device);

	if (error)
		device_die(device, error);
}

void device_get(struct device *device, u8 command, bool clear)
{
	struct nlmsghdr *request = device_request(device, command);

	if (clear)
		mnl_attr_put(request, BASET1_A_CLEAR, 0, "");
	device_call(device);
}

static int join(struct device *device, u32 group)
{
	return mnl_socket_setsockopt(device->socket, NETLINK_ADD_MEMBERSHIP, &group, sizeof(group));
}

/* The controller's group, which has the controller's number, tells of the family's end. */
void device_listen(struct device *device)
{
	if (!device->monitor_group)
		die(device->name, "the module baset1-nl is too old to report events");
	if (join(device, GENL_ID_CTRL) || join(device, device->monitor_group) ||
	    (join(device, device->chips_group) && errno != EPERM))
		die_errno("netlink");
}

int device_next_event(struct device *device)
{
	const struct nlmsghdr *message = (struct nlmsghdr *)device->reply_buffer;
	const struct genlmsghdr *header = mnl_nlmsg_get_payload(message);

	for (;;) {
		struct sockaddr_nl sender = {};
		socklen_t size = sizeof(sender);
		ssize_t len = recvfrom(mnl_socket_get_fd(device->socket), device->reply_buffer,
				       sizeof(device->reply_buffer), MSG_DONTWAIT,
				       (struct sockaddr *)&sender, &size);

		if (len < 0 && (errno == EAGAIN || errno == ENOBUFS))
			return errno;
		if (len < 0)
			die_errno("netlink");
		if (sender.nl_pid || !mnl_nlmsg_ok(message, len))
			continue;

		memset(device->attrs, 0, sizeof(device->attrs));
		index_reply(device, message);
		if (message->nlmsg_type == device->family && header->cmd == BASET1_CMD_EVENT)
			return 0;
		if (message->nlmsg_type == GENL_ID_CTRL && header->cmd == CTRL_CMD_DELFAMILY &&
		    device_number(device, CTRL_ATTR_FAMILY_ID) == device->family)
			die(device->name, UNLOADED);
	}
}

u64 attr_number(const struct nlattr *attr)
{
	switch (attr ? mnl_attr_get_payload_len(attr) : 0) {
	case sizeof(u8):
		return mnl_attr_get_u8(attr);
	case sizeof(u16):
		return mnl_attr_get_u16(attr);
	case sizeof(u32):
		return mnl_attr_get_u32(attr);
	case sizeof(u64):
		return mnl_attr_get_u64(attr);
	default:
		return 0;
	}
}

const char *device_string(const struct device *device, int type)
{
	const struct nlattr *attr = device->attrs[type];

	return attr && !mnl_attr_validate(attr, MNL_TYPE_NUL_STRING) ? mnl_attr_get_str(attr) : "";
}

void device_json_bool(const struct device *device, struct json *json, const char *key, int type)
{
	if (device_has(device, type))
		json_bool(json, key, device_number(device, type));
	else
		json_null(json, key);
}

void device_json_number(const struct device *device, struct json *json, const char *key, int type)
{
	if (device_has(device, type))
		json_number(json, key, device_number(device, type));
	else
		json_null(json, key);
}

void device_json_begin(const struct device *device, struct json *json)
{
	json_begin(json, stdout);
	json_string(json, "interface", device->name);
}
