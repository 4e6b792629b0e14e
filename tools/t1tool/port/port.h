/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands that work on a port share. A @device holds a reply to status-get. */
#ifndef T1TOOL_PORT_PORT_H
#define T1TOOL_PORT_PORT_H

#include <linux/baset1/tc10.h>

#include "device.h"

#define TEST_MODES	8

struct diagnosis;

/**
 * struct port_type - a PHY type's part in the commands on a port. The calls but @matches
 *	are optional.
 * @matches: whether the port is running as this type
 * @has_fec: the receiver has a block lock, whose register clears latches when it is read
 * @has_oam: the ends agree on OAM in training
 * @max_user_field: the highest user field that training can carry, or 0 if it has none
 * @test_modes: what each test mode sends
 * @reasons: indexed by &enum baset1_down_reason; an entry replaces the shared one
 * @reason_count: the length of @reasons
 * @diagnose: words for @reason that depend on the port's state, or NULL for the usual ones
 * @print_speed: prints the lines of t1tool status that replace "Speed:"
 * @json_status: adds the type's keys to t1tool status, whatever the port's type
 * @test_choice: names the variant of the present test mode, or returns NULL
 * @json_test_mode: adds the type's keys about test modes, whatever the port's type
 * @put_test_options: checks the type's options of t1tool test-mode, and adds them to
 *	@request unless that is NULL. @mode is -1 if none is being set.
 */
struct port_type {
	bool (*matches)(const struct device *device);
	bool has_fec;
	bool has_oam;
	int max_user_field;
	const char *test_modes[TEST_MODES];
	const struct diagnosis *reasons;
	size_t reason_count;
	const struct diagnosis *(*diagnose)(const struct device *device, u64 reason);
	void (*print_speed)(const struct device *device);
	void (*json_status)(const struct device *device, struct json *json);
	const char *(*test_choice)(const struct device *device);
	void (*json_test_mode)(const struct device *device, struct json *json);
	void (*put_test_options)(const struct options *options, int mode, struct nlmsghdr *request);
};

/* The port's PHY type. One that is not built in gets a descriptor that can do nothing. */
const struct phy_type *device_type(const struct device *device);

void print_test_mode(const struct device *device);
void json_test_mode(const struct device *device, struct json *json);
void print_user_field(const struct device *device);
void json_user_field(const struct device *device, struct json *json);
/* The state, in words, of an ability that both ends must advertise. */
const char *agreement(const struct device *device, int own_type, int partner_type);
/* Names the two health bits of an OAM frame. */
const char *oam_health_name(unsigned int health);

/**
 * struct term - the words for one of the family's codes
 * @key: its name in JSON
 * @text: its meaning, for people
 */
struct term {
	const char *key;
	const char *text;
};

/* Of a reply or an event. Both members are NULL if that lacks the attribute. */
struct term sleep_state(const struct device *device);
struct term sleep_error(const struct device *device);
struct term wake_cause(const struct device *device);
/* For a failure that the line code gives directly, as in t1tool link. */
struct term sleep_error_term(enum baset1_sleep_failure failure);
/* TC10's line and keys in t1tool status. */
void print_tc10(const struct device *device);
void json_tc10(const struct device *device, struct json *json);

#endif /* T1TOOL_PORT_PORT_H */
