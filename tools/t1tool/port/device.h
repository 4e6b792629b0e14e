/* SPDX-License-Identifier: GPL-2.0 */
/* An interface's PHY, through the "baset1" generic netlink family. */
#ifndef T1TOOL_DEVICE_H
#define T1TOOL_DEVICE_H

#include <libmnl/libmnl.h>
#include <linux/baset1.h>
#include <stdnoreturn.h>

#include "cli/command.h"
#include "cli/json.h"

#define DEVICE_REQUEST_SIZE	256
#define DEVICE_REPLY_SIZE	8192

/**
 * struct device - one interface, and the last reply about it
 * @name: as the user gave it
 * @ifindex: it stays ours if the interface is renamed
 * @socket: generic netlink
 * @family: the family's number
 * @sequence: of the last request
 * @refusal: the kernel's words, or else strerror()'s, for the last error
 * @reply: the last, or NULL if there was none
 * @attrs: its attributes; NULL for those that it lacks
 * @request_buffer: what device_request() builds
 * @reply_buffer: what the members above point into
 */
struct device {
	const char *name;
	u32 ifindex;
	struct mnl_socket *socket;
	u16 family;
	u32 sequence;
	const char *refusal;
	const struct nlmsghdr *reply;
	const struct nlattr *attrs[BASET1_A_MAX + 1];
	char request_buffer[DEVICE_REQUEST_SIZE] __aligned(MNL_ALIGNTO);
	char reply_buffer[DEVICE_REPLY_SIZE] __aligned(MNL_ALIGNTO);
};

void device_open(struct device *device, const char *name);
void device_close(struct device *device);

/* Start a request, add any attributes to it, and then make the call. */
struct nlmsghdr *device_request(struct device *device, u8 command);
/* Returns 0 or a positive errno. */
int device_try(struct device *device);
int device_exit_status(int error);
noreturn void device_die(const struct device *device, int error);
void device_call(struct device *device);
void device_get(struct device *device, u8 command, bool clear);

u64 attr_number(const struct nlattr *attr);

static inline bool device_has(const struct device *device, int type)
{
	return device->attrs[type];
}

/* 0 if the reply lacks it. */
static inline u64 device_number(const struct device *device, int type)
{
	return attr_number(device->attrs[type]);
}

const char *device_string(const struct device *device, int type);

/* Each is null if the reply lacks it. */
void device_json_bool(const struct device *device, struct json *json, const char *key, int type);
void device_json_number(const struct device *device, struct json *json, const char *key, int type);
/* Starts a report with the interface's name. */
void device_json_begin(const struct device *device, struct json *json);

#endif /* T1TOOL_DEVICE_H */
