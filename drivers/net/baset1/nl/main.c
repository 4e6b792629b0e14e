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
};

static struct genl_family family;

/* RTNL keeps the PHY attached, but only its device's lock keeps its driver bound.
 * An unbind may take RTNL under that lock, so we must not wait for it.
 */
static void run_on_phy(struct t1nl_request *req, const struct command *command)
{
	struct phy_device *phydev = req->phydev;

	if (!device_trylock(&phydev->mdio.dev)) {
		t1nl_fail(req, -EAGAIN, "the PHY's driver is being bound or unbound");
		return;
	}
	if (phydev->mdio.dev.driver) {
		mutex_lock(&phydev->lock);
		if (command->changes)
			baset1_phy_check_reset(phydev);
		t1nl_identify(req);
		if (!req->error && command->needs_oam && !baset1_type_has_oam(req->type))
			t1nl_fail(req, -EOPNOTSUPP, req->type->no_oam);
		if (!req->error)
			command->run(req);
		mutex_unlock(&phydev->lock);
	} else {
		t1nl_fail(req, -ENODEV, "the PHY has no driver");
	}
	device_unlock(&phydev->mdio.dev);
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
		t1nl_fail(req, -EOPNOTSUPP, "the interface has no PHY, or none while it is down");

	if (ops->complete)
		ops->complete(netdev);
}

static void run_on_interface(struct t1nl_request *req, const struct command *command, u32 ifindex)
{
	struct device *parent;

	req->netdev = __dev_get_by_index(genl_info_net(req->info), ifindex);
	if (!req->netdev) {
		t1nl_fail(req, -ENODEV, "no such interface");
		return;
	}

	parent = req->netdev->dev.parent;
	if (parent)
		pm_runtime_get_sync(parent);
	run_on_mac(req, command);
	if (parent)
		pm_runtime_put(parent);
}

/* The reply is allocated first, so that what a read clears is not lost for want of memory. */
static void *start_reply(struct t1nl_request *req, u32 ifindex)
{
	void *header;

	req->reply = genlmsg_new(GENLMSG_DEFAULT_SIZE, GFP_KERNEL);
	if (!req->reply)
		return NULL;
	header = genlmsg_put_reply(req->reply, req->info, &family, 0, req->info->genlhdr->cmd);
	t1nl_put_u32(req, BASET1_A_IFINDEX, ifindex);
	return header;
}

static int t1nl_doit(struct sk_buff *skb, struct genl_info *info)
{
	const struct command *command = &commands[info->genlhdr->cmd];
	struct t1nl_request req = { .skb = skb, .info = info };
	void *header = NULL;
	u32 ifindex;

	/* GENL_UNS_ADMIN_PERM could neither depend on an attribute nor say why. */
	req.clear = command->changes || info->attrs[BASET1_A_CLEAR];
	if (req.clear && !t1nl_is_admin(&req)) {
		GENL_SET_ERR_MSG(info, "this needs CAP_NET_ADMIN over the interface's namespace");
		return -EPERM;
	}
	if (!t1nl_require(&req, BASET1_A_IFINDEX, "the request names no interface"))
		return req.error;
	ifindex = nla_get_u32(info->attrs[BASET1_A_IFINDEX]);

	if (command->replies) {
		header = start_reply(&req, ifindex);
		if (!header) {
			nlmsg_free(req.reply);
			return -ENOMEM;
		}
	}

	rtnl_lock();
	run_on_interface(&req, command, ifindex);
	rtnl_unlock();

	if (req.error || !header) {
		nlmsg_free(req.reply);
		return req.error;
	}
	genlmsg_end(req.reply, header);
	return genlmsg_reply(req.reply, info);
}

static const struct nla_policy plain_policy[BASET1_A_MAX + 1] = {
	[BASET1_A_IFINDEX]	= NLA_POLICY_MIN(NLA_U32, 1),
};

static const struct nla_policy get_policy[BASET1_A_MAX + 1] = {
	[BASET1_A_IFINDEX]	= NLA_POLICY_MIN(NLA_U32, 1),
	[BASET1_A_CLEAR]	= { .type = NLA_FLAG },
};

static const struct nla_policy test_mode_policy[BASET1_A_MAX + 1] = {
	[BASET1_A_IFINDEX]	= NLA_POLICY_MIN(NLA_U32, 1),
	[BASET1_A_TEST_MODE]	= NLA_POLICY_MAX(NLA_U8, 7),
	[BASET1_A_JITTER_PATTERN] = NLA_POLICY_MAX(NLA_U32, BASET1_JITTER_PATTERN_JP03B),
	[BASET1_A_TEST_PRECODER] = NLA_POLICY_MAX(NLA_U32, BASET1_PRECODER_1_MINUS_D2),
};

static const struct nla_policy training_policy[BASET1_A_MAX + 1] = {
	[BASET1_A_IFINDEX]	= NLA_POLICY_MIN(NLA_U32, 1),
	[BASET1_A_USER_FIELD]	= { .type = NLA_U8 },
	[BASET1_A_OAM]		= NLA_POLICY_MAX(NLA_U8, 1),
	[BASET1_A_MAX_SPEED]	= { .type = NLA_U32 },
	[BASET1_A_PRECODER_REQUEST] = NLA_POLICY_MAX(NLA_U32, BASET1_PRECODER_1_MINUS_D2),
};

static const struct nla_policy send_policy[BASET1_A_MAX + 1] = {
	[BASET1_A_IFINDEX]	= NLA_POLICY_MIN(NLA_U32, 1),
	[BASET1_A_OAM_NUMBER]	= NLA_POLICY_MAX(NLA_U8, BASET1_OAM_NUMBER_MAX),
	[BASET1_A_OAM_DATA]	= NLA_POLICY_EXACT_LEN(BASET1_OAM_DATA_LEN),
};

static const struct nla_policy oam_status_policy[BASET1_A_MAX + 1] = {
	[BASET1_A_IFINDEX]	= NLA_POLICY_MIN(NLA_U32, 1),
	[BASET1_A_OAM_STATUS]	= NLA_POLICY_EXACT_LEN(BASET1_OAM_STATUS_LEN),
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
};

static struct genl_family family __ro_after_init = {
	.name		= BASET1_FAMILY_NAME,
	.version	= BASET1_FAMILY_VERSION,
	.module		= THIS_MODULE,
	.netnsok	= true,
	.parallel_ops	= true,
	.ops		= operations,
	.n_ops		= ARRAY_SIZE(operations),
};

static int __init t1nl_init(void)
{
	int ret = register_netdevice_notifier(&t1nl_acks_notifier);

	if (ret)
		return ret;
	ret = genl_register_family(&family);
	if (ret)
		unregister_netdevice_notifier(&t1nl_acks_notifier);
	return ret;
}
module_init(t1nl_init);

static void __exit t1nl_exit(void)
{
	genl_unregister_family(&family);
	unregister_netdevice_notifier(&t1nl_acks_notifier);
}
module_exit(t1nl_exit);

MODULE_ALIAS_GENL_FAMILY(BASET1_FAMILY_NAME);
MODULE_DESCRIPTION("BASE-T1 test modes and OAM over generic netlink");
MODULE_LICENSE("GPL");
