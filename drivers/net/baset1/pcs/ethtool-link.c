// SPDX-License-Identifier: GPL-2.0
/* What ethtool sets and asks of the link, where phylib's own calls will not do. */
#include "ethtool.h"
#include "pcs.h"
#include "phy/listener.h"

#define MAX_LPI_TIMER_US	USEC_PER_SEC
/* An echo takes up to four OAM frames, which is 4.2 ms in LPI, and both ends' turnaround. */
#define ECHO_TIMEOUT		BASET1_US(20000)

/* Change a setting in MMD 1, and tell the PHY's driver, which keeps it over a reset. */
int baset1_modify_pma(struct net_device *netdev, u16 address, u16 mask, u16 set)
{
	struct phy_device *phydev = netdev->phydev;
	int value, ret;

	guard(mutex)(&phydev->lock);
	baset1_phy_check_reset(phydev);
	value = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, address);
	if (value < 0)
		return value;
	value = (value & ~mask) | set;
	ret = phy_write_mmd(phydev, MDIO_MMD_PMAPMD, address, value);
	if (!ret)
		baset1_phy_written(phydev, MDIO_MMD_PMAPMD, address, value);
	return ret;
}

/* Whether @modes has the link mode of a type that the port can run at @speed; or, for
 * %SPEED_UNKNOWN, at any speed.
 */
static bool has_speed(const struct net_device *netdev, const unsigned long *modes, int speed)
{
	const struct baset1_register_map *map = &baset1_pcs_of(netdev)->map;

	for (unsigned int i = 0; i < map->type_count; i++)
		if ((speed == SPEED_UNKNOWN || speed == map->types[i]->speed) &&
		    linkmode_test_bit(map->types[i]->link_mode, modes))
			return true;
	return false;
}

static int check_advertisement(struct net_device *netdev, const unsigned long *advertising)
{
	const unsigned long *supported = netdev->phydev->supported;

	if (!linkmode_test_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, supported))
		netdev_err(netdev, "auto-negotiation is not supported by this front end\n");
	else if (!linkmode_subset(advertising, supported))
		netdev_err(netdev, "cannot advertise a mode that is not supported\n");
	else if (!has_speed(netdev, advertising, SPEED_UNKNOWN))
		netdev_err(netdev, "no speed is advertised\n");
	else
		return 0;
	return -EINVAL;
}

static u32 present_speed(struct baset1_pcs *pcs)
{
	guard(baset1_pcs_now)(pcs);
	return baset1_present_type(pcs)->speed;
}

/* Negotiation without a link leaves the speed unknown, and ethtool passes that back. */
static int check_forced(struct net_device *netdev, struct ethtool_link_settings *base)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	if (base->speed == (u32)SPEED_UNKNOWN)
		base->speed = present_speed(pcs);

	if (!has_speed(netdev, netdev->phydev->supported, base->speed))
		netdev_err(netdev, "%u Mb/s is not supported\n", base->speed);
	else if (base->duplex == DUPLEX_HALF)
		netdev_err(netdev, "only full duplex is supported\n");
	else
		return 0;
	return -EINVAL;
}

static bool changes_type(struct net_device *netdev, const struct ethtool_link_settings *base)
{
	if (base->autoneg != netdev->phydev->autoneg)
		return true;
	return base->autoneg == AUTONEG_DISABLE &&
	       base->speed != present_speed(baset1_pcs_of(netdev));
}

/* End each type's test mode, which would lie hidden under another type and then come back. */
static int end_tests(struct net_device *netdev)
{
	const struct baset1_register_map *map = &baset1_pcs_of(netdev)->map;
	int ret = baset1_modify_pma(netdev, MDIO_CTRL1, MDIO_PMA_CTRL1_LOOPBACK, 0);

	for (unsigned int i = 0; i < map->type_count && !ret; i++)
		ret = baset1_modify_pma(netdev, map->types[i]->test_register, BASET1_PMA_TEST_MODE,
					0);
	return ret;
}

static u16 peek_pma(struct baset1_pcs *pcs, u16 address)
{
	guard(baset1_pcs_now)(pcs);
	return baset1_regs_peek(pcs, MDIO_MMD_PMAPMD, address);
}

/* Whether the fast path is sent at @speed only because the link partner offers no more. */
static bool is_below_own_limit(struct baset1_pcs *pcs, u32 speed)
{
	const struct baset1_type *type = baset1_first_type(pcs);
	int code = baset1_code_of_speed(type, speed);

	return baset1_type_is_asymmetric(type) && pcs->afe->camera && code >= 0 &&
	       code != FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, peek_pma(pcs, MDIO_PMA_PMD_BT1_CTRL));
}

int baset1_pcs_get_link_ksettings(struct net_device *netdev,
				  struct ethtool_link_ksettings *settings)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	int ret = phy_ethtool_get_link_ksettings(netdev, settings);

	pcs->reported_speed = settings->base.speed;
	/* ethtool's netlink code drops a request for the present speed without calling us, unless
	 * it has a number of lanes to clear. It shows none, as we lack cap_link_lanes_supported.
	 */
	if (is_below_own_limit(pcs, settings->base.speed))
		settings->lanes = 1;
	return ret;
}

/* An asymmetric port's speed is its transmitter's. At the camera's end, the speed limits what
 * training may agree on. ethtool passes back the speed that it was told unless the user names
 * one, so we cannot tell whether that speed is asked for. In a request for a new role, or by the
 * ioctl, we take it not to be. Any other such request is refused.
 */
static int limit_fast_path(struct net_device *netdev, const struct ethtool_link_settings *base)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	const struct baset1_type *type = baset1_first_type(pcs);
	int code = baset1_code_of_speed(type, base->speed);
	u32 speed = base->speed;

	if (speed == pcs->reported_speed && is_below_own_limit(pcs, speed)) {
		netdev_warn(netdev, "the partner limits the speed to %u Mb/s; to set that limit here too, use 't1tool fast-path'\n",
			    speed);
		return base->master_slave_cfg == netdev->phydev->master_slave_get ? -EINVAL : 0;
	}
	if (speed == pcs->reported_speed || speed == (u32)SPEED_UNKNOWN)
		return 0;
	if (!pcs->afe->camera) {
		if (speed == type->slow_speed)
			return 0;
		netdev_err(netdev, "the host's end sends at %u Mb/s; 't1tool fast-path' limits what it receives\n",
			   type->slow_speed);
		return -EINVAL;
	}
	if (code < 0 || !(peek_pma(pcs, MDIO_PMA_PMD_BT1) & BIT(code))) {
		netdev_err(netdev, "%u Mb/s is not supported\n", speed);
		return -EINVAL;
	}
	return baset1_modify_pma(netdev, MDIO_PMA_PMD_BT1_CTRL, BASET1_PMA_BT1_CTRL_TYPE, code);
}

/* phylib refuses a forced speed above 1000 Mb/s, so this does the part of its helper. */
static int set_asymmetric_link(struct net_device *netdev,
			       const struct ethtool_link_ksettings *request)
{
	const char *name = baset1_first_type(baset1_pcs_of(netdev))->name;
	struct phy_device *phydev = netdev->phydev;
	int ret = -EINVAL;

	if (request->base.autoneg != AUTONEG_DISABLE)
		netdev_err(netdev, "%s has no auto-negotiation: training agrees on the speed\n",
			   name);
	else if (!linkmode_subset(request->link_modes.advertising, phydev->supported))
		netdev_err(netdev, "%s has no link mode to advertise\n", name);
	else if (request->base.duplex == DUPLEX_HALF)
		netdev_err(netdev, "only full duplex is supported\n");
	else
		ret = limit_fast_path(netdev, &request->base);
	if (ret)
		return ret;

	scoped_guard(mutex, &phydev->lock)
		phydev->master_slave_set = request->base.master_slave_cfg;
	return phy_start_aneg(phydev);
}

/* ETHTOOL_SSET has 32 bits for the link modes, so it can name none of ours, and it has no role.
 * Such a request asks for no change to the modes.
 */
static void keep_unnamed_modes(const struct net_device *netdev,
			       struct ethtool_link_ksettings *settings)
{
	const struct baset1_register_map *map = &baset1_pcs_of(netdev)->map;
	unsigned long *modes = settings->link_modes.advertising;

	if (settings->base.master_slave_cfg != MASTER_SLAVE_CFG_UNSUPPORTED ||
	    has_speed(netdev, modes, SPEED_UNKNOWN))
		return;
	for (unsigned int i = 0; i < map->type_count; i++)
		if (linkmode_test_bit(map->types[i]->link_mode, netdev->phydev->advertising))
			linkmode_set_bit(map->types[i]->link_mode, modes);
}

/* WORKAROUND, 6.1 to 7.3: phylib has no call for this. netif_testing() will not do, because the
 * end of any self-test clears that flag.
 */
static bool is_testing_cable(struct phy_device *phydev)
{
	guard(mutex)(&phydev->lock);
	return phydev->state == PHY_CABLETEST;
}

/* phylib would silently round an impossible request to a possible one, so check it first. */
int baset1_pcs_set_link_ksettings(struct net_device *netdev,
				  const struct ethtool_link_ksettings *request)
{
	struct ethtool_link_ksettings settings = *request;
	int ret;

	/* phylib would forget a cable test, and leak its report. RTNL keeps one from starting. */
	if (is_testing_cable(netdev->phydev))
		return -EBUSY;
	if (baset1_type_is_asymmetric(baset1_first_type(baset1_pcs_of(netdev))))
		return set_asymmetric_link(netdev, request);

	keep_unnamed_modes(netdev, &settings);
	if (settings.base.autoneg == AUTONEG_DISABLE)
		ret = check_forced(netdev, &settings.base);
	else
		ret = check_advertisement(netdev, settings.link_modes.advertising);
	if (!ret && changes_type(netdev, &settings.base))
		ret = end_tests(netdev);
	if (ret)
		return ret;

	settings.base.duplex = DUPLEX_FULL;
	ret = phy_ethtool_set_link_ksettings(netdev, &settings);
	/* WORKAROUND, 6.1 to 7.3: on a running PHY phylib acts later, and has no call to wait for
	 * that. Until then, the next request would start from the old role.
	 */
	flush_delayed_work(&netdev->phydev->state_queue);
	return ret;
}

#define EXT_STATE(state, substate)	{ true, ETHTOOL_LINK_EXT_STATE_##state, substate }

/* ethtool's nearest words for each reason. All of them name a fault, so there are none for a port
 * that sleeps, or that its settings hold down.
 */
static const struct {
	bool known;
	u8 state;
	u8 substate;
} ext_states[] = {
	[BASET1_REASON_NO_SIGNAL] =
		EXT_STATE(AUTONEG, ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED),
	[BASET1_REASON_PARTNER_FORCED] =
		EXT_STATE(AUTONEG, ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED),
	[BASET1_REASON_OWN_SIGNAL] =
		EXT_STATE(AUTONEG, ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED),
	[BASET1_REASON_NO_COMMON_SPEED] =
		EXT_STATE(AUTONEG, ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_HCD),
	[BASET1_REASON_PARTNER_NEGOTIATES] = EXT_STATE(AUTONEG, 0),
	[BASET1_REASON_TWO_MASTERS] = EXT_STATE(LINK_LOGICAL_MISMATCH, 0),
	[BASET1_REASON_ROLE_FAULT] = EXT_STATE(LINK_LOGICAL_MISMATCH, 0),
	[BASET1_REASON_WRONG_SPEED] = EXT_STATE(LINK_LOGICAL_MISMATCH, 0),
	[BASET1_REASON_TWO_CAMERAS] = EXT_STATE(LINK_LOGICAL_MISMATCH, 0),
	[BASET1_REASON_TWO_HOSTS] = EXT_STATE(LINK_LOGICAL_MISMATCH, 0),
	[BASET1_REASON_CABLE_TOO_LONG] =
		EXT_STATE(CABLE_ISSUE, ETHTOOL_LINK_EXT_SUBSTATE_CI_UNSUPPORTED_CABLE),
	[BASET1_REASON_UNKNOWN_SIGNAL] =
		EXT_STATE(LINK_LOGICAL_MISMATCH,
			  ETHTOOL_LINK_EXT_SUBSTATE_LLM_PCS_DID_NOT_ACQUIRE_BLOCK_LOCK),
	[BASET1_REASON_NO_TRAINING] = EXT_STATE(LINK_TRAINING_FAILURE, 0),
	[BASET1_REASON_PARTNER_NOT_READY] =
		EXT_STATE(LINK_TRAINING_FAILURE,
			  ETHTOOL_LINK_EXT_SUBSTATE_LT_REMOTE_FAULT),
	[BASET1_REASON_NOISE] = EXT_STATE(BAD_SIGNAL_INTEGRITY, 0),
	[BASET1_REASON_ERRORS] =
		EXT_STATE(BAD_SIGNAL_INTEGRITY,
			  ETHTOOL_LINK_EXT_SUBSTATE_BSI_LARGE_NUMBER_OF_PHYSICAL_ERRORS),
};

int baset1_pcs_get_link_ext_state(struct net_device *netdev,
				  struct ethtool_link_ext_state_info *info)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	enum baset1_reason reason;

	guard(baset1_pcs_now)(pcs);
	reason = baset1_carrier_reason(pcs);
	if (reason >= ARRAY_SIZE(ext_states) || !ext_states[reason].known)
		return -ENODATA;
	info->link_ext_state = ext_states[reason].state;
	info->__link_ext_substate = ext_states[reason].substate;

	if (reason == BASET1_REASON_NO_SIGNAL && baset1_cable_test_failed(pcs)) {
		info->link_ext_state = ETHTOOL_LINK_EXT_STATE_CABLE_ISSUE;
		info->cable_issue = ETHTOOL_LINK_EXT_SUBSTATE_CI_CABLE_TEST_FAILURE;
	} else if (reason == BASET1_REASON_NO_SIGNAL && !pcs->regs.an.enabled) {
		info->autoneg = ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED_FORCE_MODE;
	}
	return 0;
}

static bool carries_frames(const struct baset1_pcs *pcs)
{
	return pcs->port.state == BASET1_PORT_LINK_GOOD && !pcs->link.dead &&
	       !baset1_is_stalled(pcs);
}

struct baset1_link_health baset1_pcs_link_health(struct net_device *netdev)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	struct baset1_link_health health;

	guard(baset1_pcs_now)(pcs);
	health.stalled = baset1_is_stalled(pcs);
	health.carries_frames = carries_frames(pcs);
	health.has_margin = health.carries_frames &&
			    pcs->port.type->sqi(&pcs->port) >= BASET1_SQI_ENOUGH;
	health.recent_errors = baset1_has_recent_errors(pcs);
	return health;
}

/* Whether @type has OAM, and is set to offer it in training. Needs the port's lock. */
bool baset1_advertises_oam(const struct baset1_pcs *pcs, const struct baset1_type *type)
{
	return baset1_type_has_oam(type) &&
	       baset1_regs_peek(pcs, MDIO_MMD_PMAPMD, type->training_register) &
	       BASET1_TRAINING_OAM;
}

/**
 * baset1_pcs_send_ping() - ask the partner's PHY to echo OAM's ping bit
 * @netdev: the interface
 * @ping: filled in for baset1_pcs_poll_ping()
 *
 * The bit becomes the opposite of the last echo. So if another program's ping is on its way,
 * the bit stays as it is and one echo answers both. This does not go through 3.2308, since a
 * read of that register would take a message's acknowledgment from its sender.
 *
 * Return: 0, -EOPNOTSUPP if OAM is off at either end or the type has none, or -ENOLINK.
 */
int baset1_pcs_send_ping(struct net_device *netdev, struct baset1_ping *ping)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	struct baset1_port *port = &pcs->port;

	guard(baset1_pcs_now)(pcs);
	if (!baset1_advertises_oam(pcs, baset1_present_type(pcs)) ||
	    (pcs->link.to_partner && !baset1_port_has_oam(port)))
		return -EOPNOTSUPP;
	if (!carries_frames(pcs))
		return -ENOLINK;

	ping->bit = !port->oam.heard.ping_rx;
	ping->link_losses = port->counters.link_losses;
	ping->deadline = port->now + ECHO_TIMEOUT;
	port->oam.sent.ping_tx = ping->bit;
	pcs->afe->wake(pcs->afe);
	return 0;
}

/* Returns 0 once the echo has come, -EAGAIN while it may yet come, or another error. */
int baset1_pcs_poll_ping(struct net_device *netdev, const struct baset1_ping *ping)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	const struct baset1_port *port = &pcs->port;

	guard(baset1_pcs_now)(pcs);
	/* A drop of the link clears the echo, which would pass for the echo of a 0. */
	if (port->counters.link_losses != ping->link_losses || !carries_frames(pcs))
		return -ENOLINK;
	if (port->oam.heard.ping_rx == ping->bit)
		return 0;
	return port->now < ping->deadline ? -EAGAIN : -ETIMEDOUT;
}

/* phylib knows no EEE for 1000BASE-T1. The PCS is also the LPI client, which a MAC usually is. */
int baset1_pcs_get_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	const struct baset1_port *port = &pcs->port;

	/* An empty reply, unlike an error, lets a request to set EEE reach us and be explained. */
	if (!baset1_first_type(pcs)->has_eee)
		return 0;

	guard(baset1_pcs_now)(pcs);
	eee->eee_enabled = pcs->regs.training & BASET1_TRAINING_EEE;
	eee->eee_active = port->status.link && baset1_port_has_eee(port);
	eee->tx_lpi_enabled = port->controls.tx_lpi;
	eee->tx_lpi_timer = div_u64(port->controls.tx_lpi_timer, BASET1_US(1));

	compat_eee_add_t1(eee->supported);
	if (eee->eee_enabled)
		compat_eee_add_t1(eee->advertised);
	if (port->status.link && port->status.partner.eee)
		compat_eee_add_t1(eee->lp_advertised);
	return 0;
}

/* The type in use, or NULL while negotiation has yet to settle it. */
static const struct baset1_type *resolved_type(struct baset1_pcs *pcs)
{
	guard(baset1_pcs_now)(pcs);
	return baset1_mode_is_resolved(pcs) ? baset1_present_type(pcs) : NULL;
}

int baset1_pcs_set_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	const struct baset1_type *type = baset1_first_type(pcs);

	if (!type->has_eee) {
		netdev_err(netdev, "%s has no EEE\n", type->name);
		return -EOPNOTSUPP;
	}
	if (compat_eee_has_others(eee->advertised)) {
		netdev_err(netdev, "EEE is supported only for 1000baseT1/Full\n");
		return -EINVAL;
	}
	if (eee->tx_lpi_timer > MAX_LPI_TIMER_US) {
		netdev_err(netdev, "tx-timer may be %ld us at most\n", MAX_LPI_TIMER_US);
		return -EINVAL;
	}

	/* To print under the port's lock could starve a front end of symbols. */
	type = resolved_type(pcs);
	if (eee->eee_enabled && type && !type->has_eee) {
		netdev_err(netdev, "%s has no EEE\n", type->name);
		return -EOPNOTSUPP;
	}

	scoped_guard(baset1_pcs_now, pcs) {
		pcs->port.controls.tx_lpi = eee->tx_lpi_enabled;
		pcs->port.controls.tx_lpi_timer = BASET1_US(eee->tx_lpi_timer);
	}
	pcs->afe->wake(pcs->afe);
	return baset1_modify_pma(netdev, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE,
				 baset1_bit_if(eee->eee_enabled, BASET1_TRAINING_EEE));
}

/* phylib refuses this on a forced link, where users want a new training. */
int baset1_pcs_nway_reset(struct net_device *netdev)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	if (!netif_running(netdev))
		return -ENETDOWN;

	guard(baset1_pcs_now)(pcs);
	baset1_restart_for_user(pcs);
	return 0;
}

/* Only baset1-phy resets the PHY in phy_init_hw(), and puts its settings back. */
int baset1_pcs_reset(struct net_device *netdev, u32 *flags)
{
	struct phy_device *phydev = netdev->phydev;
	int ret;

	if (!(*flags & ETH_RESET_PHY) || !baset1_phy_listener(phydev))
		return -EOPNOTSUPP;

	guard(mutex)(&phydev->lock);
	ret = phy_init_hw(phydev);
	if (!ret)
		*flags &= ~ETH_RESET_PHY;
	return ret;
}

int baset1_pcs_set_loopback(struct net_device *netdev, bool on)
{
	guard(mutex)(&netdev->phydev->lock);
	return phy_modify_mmd(netdev->phydev, MDIO_MMD_PCS, MDIO_CTRL1, MDIO_PCS_CTRL1_LOOPBACK,
			      on ? MDIO_PCS_CTRL1_LOOPBACK : 0);
}

/* phylib takes a write to register 0, 4 or 9 of Clause 22, or to the MMD of that number, as new
 * link settings: unchecked, and even during a cable test. So writes go straight to the bus.
 */
int baset1_pcs_mii_ioctl(struct net_device *netdev, struct ifreq *request, int command)
{
	const struct mii_ioctl_data *mii = if_mii(request);
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	bool was_in_loopback = READ_ONCE(pcs->regs.loopback);
	int ret;

	if (command != SIOCSMIIREG)
		return phy_do_ioctl(netdev, request, command);
	if (!mdio_phy_id_is_c45(mii->phy_id))
		return -EOPNOTSUPP;
	ret = mdiobus_c45_write(pcs->bus, mdio_phy_id_prtad(mii->phy_id),
				mdio_phy_id_devad(mii->phy_id), mii->reg_num, mii->val_in);
	if (ret || !(mii->val_in & MDIO_CTRL1_RESET))
		return ret;

	/* The write may have been a reset. Put the settings back before the user's next write. */
	scoped_guard(mutex, &netdev->phydev->lock)
		baset1_phy_check_reset(netdev->phydev);
	if (was_in_loopback && netdev->features & NETIF_F_LOOPBACK)
		return baset1_pcs_set_loopback(netdev, true);
	return 0;
}
