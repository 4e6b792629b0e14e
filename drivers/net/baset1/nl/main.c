// SPDX-License-Identifier: GPL-2.0
/* The family, and the way from a request to a PHY that cannot go away under it. */
#include <linux/ethtool.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/rtnetlink.h>

#include "nl.h"

struct command {
	void (*run)(struct t1nl_request *req);
	bool changes;
	bool replies;
	bool needs_oam;
};

static const struct command commands[BASET1_CMD_MAX + 1] = {
	[BASET1_CMD_STATUS_GET]		= { t1nl_status_get, .replies = true },
	[BASET1_CMD_REGS_GET]		= { t1nl_regs_get, .replies = true },
	[BASET1_CMD_TEST_MODE_SET]	= { t1nl_test_mode_set, .changes = true },
	[BASET1_CMD_TRAINING_SET]	= { t1nl_training_set, .changes = true, .needs_oam = true },
	[BASET1_CMD_OAM_GET]		= { t1nl_oam_get, .replies = true, .needs_oam = true },
	[BASET1_CMD_OAM_PING]		= { t1nl_oam_ping, .changes = true, .replies = true,
					    .needs_oam = true },
	[BASET1_CMD_OAM_SEND]		= { t1nl_oam_send, .changes = true, .replies = true,
					    .needs_oam = true },
	[BASET1_CMD_OAM_RECV]		= { t1nl_oam_recv, .changes = true, .replies = true,
					    .needs_oam = true },
	[BASET1_CMD_OAM_STATUS_SET]	= { t1nl_oam_status_set, .changes = true },
	[BASET1_CMD_TC10_GET]		= { t1nl_tc10_get, .replies = true },
	[BASET1_CMD_TC10_SET]		= { t1nl_tc10_set, .changes = true },
	[BASET1_CMD_SLEEP]		= { t1nl_sleep, .changes = true },
	[BASET1_CMD_WAKE]		= { t1nl_wake, .changes = true },
};

static void run_on_phy(struct t1nl_request *req, const struct command *command)
{
	struct phy_device *phydev = req->phydev;

	if (!t1nl_lock(phydev)) {
		t1nl_fail(req, -EAGAIN, "the PHY's driver is being bound or unbound");
		return;
	}
	if (phydev->mdio.dev.driver) {
		if (command->changes)
			baset1_phy_check_reset(phydev);
		t1nl_identify(req);
		if (!req->error && command->needs_oam && !baset1_type_has_oam(req->type))
			t1nl_fail(req, -EOPNOTSUPP, req->type->no_oam);
		if (!req->error)
			command->run(req);
	} else {
		t1nl_fail(req, -ENODEV, "the PHY has no driver");
	}
	t1nl_unlock(phydev);
}

/* The bus may be the MAC's, and have no clock until ethtool's begin() has run. */
static void run_on_mac(struct t1nl_request *req, const struct command *command)
{
	struct net_device *netdev = req->netdev;
	const struct ethtool_ops *ops = netdev->ethtool_ops;
	int ret;

	if (!netif_device_present(netdev)) {
		t1nl_fail(req, -ENODEV, "the interface is suspended or detached");
		return;
	}
	ret = ops->begin ? ops->begin(netdev) : 0;
	if (ret) {
		t1nl_fail(req, ret, "the interface's driver refuses access");
		return;
	}

	req->phydev = netdev->phydev;
	if (req->phydev)
		run_on_phy(req, command);
	else if (netif_running(netdev))
		t1nl_fail(req, -EOPNOTSUPP, "the interface has no PHY");
	else
		t1nl_fail(req, -EOPNOTSUPP,
			  "the interface has no PHY, or none while it is down: bring it up, or name the MDIO device");

	if (ops->complete)
		ops->complete(netdev);
}

/* RTNL keeps the interface's PHY attached. */
static void run_on_interface(struct t1nl_request *req, const struct command *command)
{
	struct device *parent = req->netdev->dev.parent;

	if (req->reply)
		t1nl_put_u32(req, BASET1_A_IFINDEX, req->netdev->ifindex);
	if (parent)
		pm_runtime_get_sync(parent);
	run_on_mac(req, command);
	if (parent)
		pm_runtime_put(parent);
}

/* Have @run read the PHY of @req->netdev on the module's own behalf. The caller holds RTNL. */
void t1nl_query(struct t1nl_request *req, void (*run)(struct t1nl_request *req))
{
	run_on_interface(req, &(struct command){ run });
}

static void run_on_ifindex(struct t1nl_request *req, const struct command *command, u32 ifindex)
{
	req->netdev = __dev_get_by_index(genl_info_net(req->info), ifindex);
	if (req->netdev)
		run_on_interface(req, command);
	else
		t1nl_fail(req, -ENODEV, "no such interface");
}

/* @phydev may be unregistered at any time, but its bus and the bus's parent are held. */
static void run_on_named_phy(struct t1nl_request *req, const struct command *command,
			     struct phy_device *phydev, struct device *parent)
{
	struct net_device *netdev;

	for_each_netdev(genl_info_net(req->info), netdev) {
		if (netdev->phydev == phydev) {
			req->netdev = netdev;
			run_on_interface(req, command);
			return;
		}
	}
	if (phydev->attached_dev) {
		t1nl_fail(req, -EBUSY, "the PHY's interface is not in this network namespace");
		return;
	}

	req->phydev = phydev;
	if (parent)
		pm_runtime_get_sync(parent);
	run_on_phy(req, command);
	if (parent)
		pm_runtime_put(parent);
}

/* An MDIO device is named BUS:ADDRESS, and the name of the bus may have colons too. */
static void run_on_mdio_device(struct t1nl_request *req, const struct command *command,
			       const char *name)
{
	const char *colon = strrchr(name, ':');
	struct device *dev = NULL, *parent;
	char bus_name[MII_BUS_ID_SIZE];
	struct mii_bus *bus = NULL;

	if (colon && colon - name < sizeof(bus_name)) {
		strscpy(bus_name, name, colon - name + 1);
		bus = mdio_find_bus(bus_name);
	}
	if (bus)
		dev = device_find_child_by_name(&bus->dev, name);

	if (!dev) {
		t1nl_fail(req, -ENODEV, "no such MDIO device");
	} else if (!(to_mdio_device(dev)->flags & MDIO_DEVICE_FLAG_PHY)) {
		t1nl_fail(req, -EOPNOTSUPP, "the MDIO device is not a PHY");
	} else if (!t1nl_lock(to_phy_device(dev))) {
		t1nl_fail(req, -EAGAIN, "the PHY's driver is being bound or unbound");
	} else {
		/* The bus holds its parent for as long as one of its PHYs has a driver. */
		parent = dev->driver ? get_device(bus->dev.parent) : NULL;
		t1nl_unlock(to_phy_device(dev));
		run_on_named_phy(req, command, to_phy_device(dev), parent);
		put_device(parent);
	}
	put_device(dev);
	if (bus)
		put_device(&bus->dev);
}

/* The reply is allocated first, so that what a read clears is not lost for want of memory. */
static void *start_reply(struct t1nl_request *req)
{
	req->reply = genlmsg_new(GENLMSG_DEFAULT_SIZE, GFP_KERNEL);
	if (!req->reply)
		return NULL;
	return genlmsg_put_reply(req->reply, req->info, &t1nl_family, 0, req->info->genlhdr->cmd);
}

/* An MDIO device is in no namespace, so only the host's administrator may name one. */
static void check_target(struct t1nl_request *req)
{
	struct nlattr *name = req->info->attrs[BASET1_A_MDIO_DEVICE];

	if (!name)
		t1nl_require(req, BASET1_A_IFINDEX, "the request names no interface");
	else if (req->info->attrs[BASET1_A_IFINDEX])
		t1nl_refuse(req, name, -EINVAL, "name an interface or an MDIO device, not both");
	else if (!netlink_capable(req->skb, CAP_NET_ADMIN))
		t1nl_fail(req, -EPERM, "naming an MDIO device needs CAP_NET_ADMIN over the host");
}

static int t1nl_doit(struct sk_buff *skb, struct genl_info *info)
{
	const struct command *command = &commands[info->genlhdr->cmd];
	struct t1nl_request req = { .skb = skb, .info = info };
	void *header = NULL;

	/* GENL_UNS_ADMIN_PERM could neither depend on an attribute nor say why. */
	req.clear = command->changes || info->attrs[BASET1_A_CLEAR];
	if (req.clear && !t1nl_is_admin(&req)) {
		GENL_SET_ERR_MSG(info, "this needs CAP_NET_ADMIN over the interface's namespace");
		return -EPERM;
	}
	check_target(&req);
	if (req.error)
		return req.error;

	if (command->replies) {
		header = start_reply(&req);
		if (!header) {
			nlmsg_free(req.reply);
			return -ENOMEM;
		}
	}

	rtnl_lock();
	if (info->attrs[BASET1_A_IFINDEX])
		run_on_ifindex(&req, command, nla_get_u32(info->attrs[BASET1_A_IFINDEX]));
	else
		run_on_mdio_device(&req, command, nla_data(info->attrs[BASET1_A_MDIO_DEVICE]));
	rtnl_unlock();

	if (req.error || !header) {
		nlmsg_free(req.reply);
		return req.error;
	}
	genlmsg_end(req.reply, header);
	return genlmsg_reply(req.reply, info);
}

#define TARGET_POLICY						\
	[BASET1_A_IFINDEX]	= NLA_POLICY_MIN(NLA_U32, 1),	\
	[BASET1_A_MDIO_DEVICE]	= { .type = NLA_NUL_STRING }

static const struct nla_policy plain_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
};

static const struct nla_policy get_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
	[BASET1_A_CLEAR]	= { .type = NLA_FLAG },
};

static const struct nla_policy test_mode_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
	[BASET1_A_TEST_MODE]	= NLA_POLICY_MAX(NLA_U8, 7),
	[BASET1_A_JITTER_PATTERN] = NLA_POLICY_MAX(NLA_U32, BASET1_JITTER_PATTERN_JP03B),
	[BASET1_A_TEST_PRECODER] = NLA_POLICY_MAX(NLA_U32, BASET1_PRECODER_1_MINUS_D2),
};

static const struct nla_policy training_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
	[BASET1_A_USER_FIELD]	= { .type = NLA_U8 },
	[BASET1_A_OAM]		= NLA_POLICY_MAX(NLA_U8, 1),
	[BASET1_A_MAX_SPEED]	= { .type = NLA_U32 },
	[BASET1_A_PRECODER_REQUEST] = NLA_POLICY_MAX(NLA_U32, BASET1_PRECODER_1_MINUS_D2),
};

static const struct nla_policy send_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
	[BASET1_A_OAM_NUMBER]	= NLA_POLICY_MAX(NLA_U8, BASET1_OAM_NUMBER_MAX),
	[BASET1_A_OAM_DATA]	= NLA_POLICY_EXACT_LEN(BASET1_OAM_DATA_LEN),
};

static const struct nla_policy oam_status_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
	[BASET1_A_OAM_STATUS]	= NLA_POLICY_EXACT_LEN(BASET1_OAM_STATUS_LEN),
};

static const struct nla_policy tc10_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
	[BASET1_A_TC10]		= NLA_POLICY_MAX(NLA_U8, 1),
	[BASET1_A_TC10_REFUSE]	= NLA_POLICY_MAX(NLA_U8, 1),
	[BASET1_A_WAKE_GROUP]	= { .type = NLA_U8 },
};

static const struct nla_policy sleep_policy[BASET1_A_MAX + 1] = {
	TARGET_POLICY,
	[BASET1_A_FORCE]	= { .type = NLA_FLAG },
};

#define OPERATION(command, rules) \
	{ .cmd = command, .doit = t1nl_doit, .policy = rules, .maxattr = BASET1_A_MAX }

static const struct genl_ops operations[] = {
	OPERATION(BASET1_CMD_STATUS_GET, get_policy),
	OPERATION(BASET1_CMD_REGS_GET, get_policy),
	OPERATION(BASET1_CMD_TEST_MODE_SET, test_mode_policy),
	OPERATION(BASET1_CMD_TRAINING_SET, training_policy),
	OPERATION(BASET1_CMD_OAM_GET, get_policy),
	OPERATION(BASET1_CMD_OAM_PING, plain_policy),
	OPERATION(BASET1_CMD_OAM_SEND, send_policy),
	OPERATION(BASET1_CMD_OAM_RECV, plain_policy),
	OPERATION(BASET1_CMD_OAM_STATUS_SET, oam_status_policy),
	OPERATION(BASET1_CMD_TC10_GET, plain_policy),
	OPERATION(BASET1_CMD_TC10_SET, tc10_policy),
	OPERATION(BASET1_CMD_SLEEP, sleep_policy),
	OPERATION(BASET1_CMD_WAKE, plain_policy),
};

/* A listener to the second group has chips' registers read, which not everybody may ask for. */
static const struct genl_multicast_group groups[] = {
	[T1NL_GROUP_MONITOR]	= { BASET1_MCGRP_MONITOR },
	[T1NL_GROUP_CHIPS]	= { BASET1_MCGRP_CHIPS, .flags = GENL_MCAST_CAP_NET_ADMIN },
};

struct genl_family t1nl_family __ro_after_init = {
	.name		= BASET1_FAMILY_NAME,
	.version	= BASET1_FAMILY_VERSION,
	.module		= THIS_MODULE,
	.netnsok	= true,
	.parallel_ops	= true,
	.ops		= operations,
	.n_ops		= ARRAY_SIZE(operations),
	.mcgrps		= groups,
	.n_mcgrps	= ARRAY_SIZE(groups),
};

static int __init t1nl_init(void)
{
	int ret = t1nl_keep_init();

	if (ret)
		return ret;
	ret = register_netdevice_notifier(&t1nl_acks_notifier);
	if (ret)
		goto exit_keep;
	ret = genl_register_family(&t1nl_family);
	if (ret)
		goto unregister_notifier;
	ret = register_netdevice_notifier(&t1nl_events_notifier);
	if (ret)
		goto unregister_family;
	return 0;

unregister_family:
	genl_unregister_family(&t1nl_family);
unregister_notifier:
	unregister_netdevice_notifier(&t1nl_acks_notifier);
exit_keep:
	t1nl_keep_exit();
	return ret;
}
module_init(t1nl_init);

static void __exit t1nl_exit(void)
{
	unregister_netdevice_notifier(&t1nl_events_notifier);
	genl_unregister_family(&t1nl_family);
	unregister_netdevice_notifier(&t1nl_acks_notifier);
	t1nl_keep_exit();
}
module_exit(t1nl_exit);

MODULE_ALIAS_GENL_FAMILY(BASET1_FAMILY_NAME);
MODULE_DESCRIPTION("BASE-T1 test modes, OAM, sleep and events over generic netlink");
MODULE_LICENSE("GPL");
