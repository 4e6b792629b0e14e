/* SPDX-License-Identifier: GPL-2.0 */
/* Talks to an interface's PHY through the "baset1" generic netlink family. */
#ifndef T1TOOL_PORT_DEVICE_H
#define T1TOOL_PORT_DEVICE_H

#include <libmnl/libmnl.h>
#include <linux/baset1.h>
#include <stdnoreturn.h>

#include "cli/command.h"
#include "cli/json.h"
#include "line/base.h"

#define DEVICE_REQUEST_SIZE	256
#define DEVICE_REPLY_SIZE	8192

/**
 * struct device - one interface or MDIO device, and the last reply about it
 * @name: as the user gave it; NULL for a listener to every port
 * @ifindex: identifies the interface, even if it is renamed; 0 for an MDIO device
 * @socket: for generic netlink
 * @family: the netlink family's number
 * @monitor_group: the number of the multicast group that anybody may join
 * @chips_group: that of the group that needs CAP_NET_ADMIN
 * @sequence: the sequence number of the last request
 * @refusal: the last error, in the kernel's words or else in strerror()'s
 * @reply: the last reply, or NULL if the request had none
 * @attrs: the attributes of @reply; NULL for those that it lacks
 * @request_buffer: holds what device_request() builds
 * @reply_buffer: holds what @refusal, @reply and @attrs point to
 */
struct device {
	const char *name;
	u32 ifindex;
	struct mnl_socket *socket;
	u16 family;
	u32 monitor_group;
	u32 chips_group;
	u32 sequence;
	const char *refusal;
	const struct nlmsghdr *reply;
	const struct nlattr *attrs[BASET1_A_MAX + 1];
	char request_buffer[DEVICE_REQUEST_SIZE] __aligned(MNL_ALIGNTO);
	char reply_buffer[DEVICE_REPLY_SIZE] __aligned(MNL_ALIGNTO);
};

void device_open(struct device *device, const char *name);
void device_close(struct device *device);

/* Starts a request. The caller adds any attributes, and then makes the call. */
struct nlmsghdr *device_request(struct device *device, u8 command);
/* Makes the call. Returns 0 or a positive errno. */
int device_try(struct device *device);
int device_exit_status(int error);
noreturn void device_die(const struct device *device, int error);
void device_call(struct device *device);
void device_get(struct device *device, u8 command, bool clear);

/* Joins the groups that the user may join. No request may follow. */
void device_listen(struct device *device);
/* Makes the next event the reply. Returns 0, EAGAIN if none waits, or ENOBUFS after a loss. */
int device_next_event(struct device *device);

u64 attr_number(const struct nlattr *attr);

static inline bool device_has(const struct device *device, int type)
{
	return device->attrs[type];
}

/* Returns 0 if the reply lacks the attribute. */
static inline u64 device_number(const struct device *device, int type)
{
	return attr_number(device->attrs[type]);
}

/* Whether the PHY sends at one speed and receives at another. */
static inline bool device_is_asymmetric(const struct device *device)
{
	return device_has(device, BASET1_A_CAMERA);
}

/* Whether the PHY was named as an MDIO device, and has no MAC. */
static inline bool device_is_unattached(const struct device *device)
{
	return !device_has(device, BASET1_A_IFINDEX) && !device_number(device, BASET1_A_RUNNING);
}

const char *device_string(const struct device *device, int type);

/* These write null if the reply lacks the attribute. */
void device_json_bool(const struct device *device, struct json *json, const char *key, int type);
void device_json_number(const struct device *device, struct json *json, const char *key, int type);
/* Starts a report with the interface's name. */
void device_json_begin(const struct device *device, struct json *json);

/* A time limit for polling. The kernel never blocks a request, so t1tool has to repeat it. */
struct wait {
	u64 start_us;
	u64 limit_us;
};

struct wait wait_start(u32 timeout_ms);
/* Pauses before the next try. Returns false, at once, if the time is up. */
bool wait_more(const struct wait *wait);
u64 wait_elapsed_us(const struct wait *wait);

#endif /* T1TOOL_PORT_DEVICE_H */
