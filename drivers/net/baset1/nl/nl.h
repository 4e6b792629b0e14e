/* SPDX-License-Identifier: GPL-2.0 */
/* The "baset1" generic netlink family. It knows a PHY through MDIO, and a soft port's events. */
#ifndef BASET1_NL_H
#define BASET1_NL_H

#include <linux/baset1.h>
#include <linux/baset1/mdio-vendor.h>
#include <linux/bitfield.h>
#include <linux/netdevice.h>
#include <linux/phy.h>
#include <net/genetlink.h>

#include "compat-drivers.h"
#include "line/registers.h"
#include "parts.h"
#include "phy/listener.h"

#define T1NL_NOT_TAKEN	"the PHY did not take the setting"

/* MMD 30 has the family's codes, after one for "none". */
#define T1NL_SAME_CODE(in_register, in_reply)	static_assert((in_register) - 1 == (in_reply))

enum t1nl_group {
	T1NL_GROUP_MONITOR,
	T1NL_GROUP_CHIPS,
};

/**
 * struct t1nl_request - a request that holds RTNL and the PHY's locks
 * @skb: the request
 * @info: the request, parsed; NULL for the module's own accesses
 * @netdev: the PHY's interface, or NULL if it has none
 * @phydev: the PHY, which has a driver
 * @part: what parts.h has for the PHY, or NULL
 * @reply: NULL if the command has none
 * @soft: the PHY is the soft PCS, so MMD 30 is ours
 * @codes: the PHY's abilities, as in 1.18
 * @map: the PHY's types, and their registers
 * @type: the type in use; or the fastest, while negotiation has settled none
 * @autoneg: Clause 98 is on
 * @resolved: @type is forced, or negotiation has settled on it
 * @clear: reads may clear latches and counts
 * @error: the first error. Later reads give 0 and writes do nothing, so a handler
 *	need not check each.
 */
struct t1nl_request {
	const struct sk_buff *skb;
	struct genl_info *info;
	struct net_device *netdev;
	struct phy_device *phydev;
	const struct baset1_real_part *part;
	struct sk_buff *reply;
	bool soft;
	u16 codes;
	struct baset1_register_map map;
	const struct baset1_type *type;
	bool autoneg;
	bool resolved;
	bool clear;
	int error;
};

static inline bool t1nl_is_asymmetric(const struct t1nl_request *req)
{
	return baset1_type_is_asymmetric(req->type);
}

/* Whether the type in use has control and status registers besides 1.0 and 3.0. */
static inline bool t1nl_has_control(const struct t1nl_request *req)
{
	return req->soft || req->type->groups & BASET1_GROUP_CONTROL;
}

/* NULL unless the PHY is known to have only Clause 22 registers. */
static inline const struct baset1_clause_22_bits *t1nl_clause_22(const struct t1nl_request *req)
{
	return req->part ? req->part->clause_22 : NULL;
}

/* A switch's port may run its PHY without an interface. */
static inline bool t1nl_is_running(const struct t1nl_request *req)
{
	return req->netdev ? netif_running(req->netdev) : phy_is_started(req->phydev);
}

static inline bool t1nl_is_unattached(const struct t1nl_request *req)
{
	return !req->netdev && !phy_is_started(req->phydev);
}

/* main.c */
extern struct genl_family t1nl_family;
void t1nl_query(struct t1nl_request *req, void (*run)(struct t1nl_request *req));

/* events.c */
extern struct notifier_block t1nl_events_notifier;

/* chip.c */
bool t1nl_chip_has_new_link(struct t1nl_request *req);
int t1nl_chip_sqi(struct t1nl_request *req);
void t1nl_put_chip_state(struct t1nl_request *req, bool link, u8 test_mode, bool asleep);

/* keep.c */
struct t1nl_keeper *t1nl_keeper(struct t1nl_request *req);
void t1nl_keep_training(struct t1nl_keeper *keeper, u16 mask, u16 set);
void t1nl_keep_test_mode(struct t1nl_keeper *keeper, struct t1nl_request *req, u8 mode);
int t1nl_keep_init(void);
void t1nl_keep_exit(void);

/* oam.c */
void t1nl_check_oam_ability(struct t1nl_request *req);

/* settings.c */
void t1nl_write_test_mode(struct t1nl_request *req, u8 mode);

/* mode.c */
u32 t1nl_phy_id(const struct phy_device *phydev);
bool t1nl_may_be_base_t1(const struct phy_device *phydev);
void t1nl_identify(struct t1nl_request *req);
bool t1nl_is_forced_master(struct t1nl_request *req);
void t1nl_put_mode(struct t1nl_request *req, bool has_partner);

/* asymmetric.c */
void t1nl_set_asymmetric_training(struct t1nl_request *req);
void t1nl_put_asymmetric(struct t1nl_request *req);

/* access.c: registers and replies */
bool t1nl_lock(struct phy_device *phydev);
void t1nl_unlock(struct phy_device *phydev);
void t1nl_fail(struct t1nl_request *req, int error, const char *message);
struct nlattr *t1nl_require(struct t1nl_request *req, int type, const char *message);
bool t1nl_is_admin(const struct t1nl_request *req);
int t1nl_bus_read(struct phy_device *phydev, int mmd, u16 reg);
u16 t1nl_read_word(struct t1nl_request *req, int mmd, u16 reg);
u16 t1nl_read(struct t1nl_request *req, int mmd, u16 reg);
u16 t1nl_read_bits(struct t1nl_request *req, const struct baset1_bits *bits);
u16 t1nl_read_and_clear(struct t1nl_request *req, int mmd, u16 reg);
bool t1nl_read_latching(struct t1nl_request *req, int mmd, u16 reg, u16 *value);
u64 t1nl_read_counter(struct t1nl_request *req, enum baset1_counter counter);
u64 t1nl_read_stat(struct t1nl_request *req, enum baset1_stat stat);
void t1nl_refuse(struct t1nl_request *req, const struct nlattr *attr, int error, const char *why);
void t1nl_change_pma(struct t1nl_request *req, u16 reg, u16 mask, u16 set, const char *refusal);
void t1nl_write(struct t1nl_request *req, int mmd, u16 reg, u16 value);
void t1nl_write_bits(struct t1nl_request *req, const struct baset1_bits *bits, u16 field);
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

/* Leaves out the code for "none"; see T1NL_SAME_CODE(). */
static inline void t1nl_put_code(struct t1nl_request *req, int type, u32 code)
{
	if (code)
		t1nl_put_u32(req, type, code - 1);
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
void t1nl_tc10_get(struct t1nl_request *req);
void t1nl_tc10_set(struct t1nl_request *req);
void t1nl_sleep(struct t1nl_request *req);
void t1nl_wake(struct t1nl_request *req);

#endif /* BASET1_NL_H */
