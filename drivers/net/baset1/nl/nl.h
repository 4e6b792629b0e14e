/* SPDX-License-Identifier: GPL-2.0 */
/* The "baset1" generic netlink family. It knows a PHY through MDIO alone. */
#ifndef BASET1_NL_H
#define BASET1_NL_H

#include <linux/baset1.h>
#include <linux/baset1/mdio-vendor.h>
#include <linux/bitfield.h>
#include <linux/netdevice.h>
#include <linux/phy.h>
#include <net/genetlink.h>

#include "compat.h"

/* The first is the only one that has a link; at 100 Mb/s, none has. */
#define T1NL_TEST_MODE_CLOCK	1
#define T1NL_TEST_MODE_BER	7

/**
 * struct t1nl_request - a request that holds RTNL and the PHY's locks
 * @skb: as it came
 * @info: the same, parsed
 * @netdev: the interface that it names
 * @phydev: that interface's PHY, which has a driver
 * @reply: NULL if the command has none
 * @soft: the PHY is the soft PCS, so MMD 30 is ours
 * @types: those that it has, as in 1.18
 * @autoneg: Clause 98 is on
 * @speed: of the BASE-T1 type in use; 0 while negotiation has settled none
 * @clear: reads may clear latches and counts
 * @error: the first. Later reads give 0 and writes do nothing, so a handler
 *	need not check each.
 */
struct t1nl_request {
	const struct sk_buff *skb;
	struct genl_info *info;
	struct net_device *netdev;
	struct phy_device *phydev;
	struct sk_buff *reply;
	bool soft;
	u16 types;
	bool autoneg;
	int speed;
	bool clear;
	int error;
};

/* Else 1000BASE-T1's registers are the ones to use, while negotiating too. */
static inline bool t1nl_is_100(const struct t1nl_request *req)
{
	return req->speed == SPEED_100;
}

/* MultiGBASE-A has no codes of its own, so only the soft PCS is taken for it. */
static inline bool t1nl_is_mga(const struct t1nl_request *req)
{
	return req->types & BASET1_PMA_BT1_MG_ABLE;
}

/* Of the PMA's or the PCS's control register. Its status registers follow it. */
static inline u16 t1nl_control_register(const struct t1nl_request *req, int mmd)
{
	if (!t1nl_is_mga(req))
		return mmd == MDIO_MMD_PMAPMD ? BASET1_PMA_CTRL : MDIO_PCS_1000BT1_CTRL;
	return mmd == MDIO_MMD_PMAPMD ? BASET1_MG_PMA_CTRL : BASET1_MG_PCS_CTRL;
}

/* The partner's follows it. */
static inline u16 t1nl_training_register(const struct t1nl_request *req)
{
	return t1nl_is_mga(req) ? BASET1_MG_TRAINING : BASET1_PMA_TRAINING;
}

static inline u16 t1nl_test_register(const struct t1nl_request *req)
{
	if (t1nl_is_mga(req))
		return BASET1_MG_TEST;
	return t1nl_is_100(req) ? BASET1_PMA_100_TEST : BASET1_PMA_TEST;
}

/* Whether a test mode takes the place of a link. */
static inline bool t1nl_is_pattern(const struct t1nl_request *req, u8 test_mode)
{
	return test_mode && (t1nl_is_100(req) || test_mode != T1NL_TEST_MODE_CLOCK);
}

/* mode.c */
u32 t1nl_phy_id(const struct phy_device *phydev);
void t1nl_identify(struct t1nl_request *req);
void t1nl_put_mode(struct t1nl_request *req, bool has_partner);

/* multigbase-a.c */
void t1nl_put_mga(struct t1nl_request *req);

/* access.c: registers and replies */
void t1nl_fail(struct t1nl_request *req, int error, const char *message);
struct nlattr *t1nl_require(struct t1nl_request *req, int type, const char *message);
bool t1nl_is_admin(const struct t1nl_request *req);
u16 t1nl_read_word(struct t1nl_request *req, int mmd, u16 reg);
u16 t1nl_read(struct t1nl_request *req, int mmd, u16 reg);
bool t1nl_read_latching(struct t1nl_request *req, int mmd, u16 reg, u16 *value);
u64 t1nl_read_counter(struct t1nl_request *req, enum baset1_counter counter);
u64 t1nl_read_stat(struct t1nl_request *req, enum baset1_stat stat);
void t1nl_write(struct t1nl_request *req, int mmd, u16 reg, u16 value);
u8 t1nl_test_mode(struct t1nl_request *req);
bool t1nl_loopback(struct t1nl_request *req);
bool t1nl_link(struct t1nl_request *req);
void t1nl_put(struct t1nl_request *req, int type, int len, const void *data);

static inline void t1nl_put_u8(struct t1nl_request *req, int type, u8 value)
{
	t1nl_put(req, type, sizeof(value), &value);
}

static inline void t1nl_put_bool(struct t1nl_request *req, int type, bool value)
{
	t1nl_put_u8(req, type, value);
}

static inline void t1nl_put_u32(struct t1nl_request *req, int type, u32 value)
{
	t1nl_put(req, type, sizeof(value), &value);
}

/* Unaligned, as nla_put_uint() has it: the ynl client of Linux 6.12 cannot read a pad. */
static inline void t1nl_put_u64(struct t1nl_request *req, int type, u64 value)
{
	t1nl_put(req, type, sizeof(value), &value);
}

/**
 * struct t1nl_acks - what became of an interface's OAM messages
 * @queued: how many there have been
 * @acked: the last one that the partner acknowledged
 * @toggle: that of the last one queued
 */
struct t1nl_acks {
	u64 queued;
	u64 acked;
	bool toggle;
};

/* acks.c */
extern struct notifier_block t1nl_acks_notifier;
struct t1nl_acks *t1nl_acks_find(const struct net_device *netdev);
struct t1nl_acks *t1nl_acks_create(const struct net_device *netdev);
void t1nl_acks_note(const struct net_device *netdev, u16 oam_tx);

/* The commands */
void t1nl_status_get(struct t1nl_request *req);
void t1nl_regs_get(struct t1nl_request *req);
void t1nl_test_mode_set(struct t1nl_request *req);
void t1nl_training_set(struct t1nl_request *req);
void t1nl_oam_get(struct t1nl_request *req);
void t1nl_oam_ping(struct t1nl_request *req);
void t1nl_oam_send(struct t1nl_request *req);
void t1nl_oam_recv(struct t1nl_request *req);
void t1nl_oam_status_set(struct t1nl_request *req);

#endif /* BASET1_NL_H */
