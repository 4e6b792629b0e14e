// SPDX-License-Identifier: GPL-2.0
/* What ethtool sets and asks of the link, where phylib's own will not do. */
#include "pcs.h"

#define MAX_LPI_TIMER_US	USEC_PER_SEC

static bool has_speed(const unsigned long *modes, u32 speed)
{
	return (speed == SPEED_100 && test_bit(ETHTOOL_LINK_MODE_100baseT1_Full_BIT, modes)) ||
	       (speed == SPEED_1000 && test_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, modes));
}

static int check_advertisement(struct net_device *netdev, const unsigned long *advertising)
{
	const unsigned long *supported = netdev->phydev->supported;

	if (!linkmode_test_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, supported))
		netdev_err(netdev, "auto-negotiation is not supported by this front end\n");
	else if (!linkmode_subset(advertising, supported))
		netdev_err(netdev, "cannot advertise a mode that is not supported\n");
	else if (!has_speed(advertising, SPEED_100) && !has_speed(advertising, SPEED_1000))
		netdev_err(netdev, "no speed is advertised\n");
	else
		return 0;
	return -EINVAL;
}

static u32 present_speed(struct baset1_pcs *pcs)
{
	guard(baset1_pcs)(pcs);
	return baset1_present_info(pcs)->line->speed;
}

/* Negotiation without a link leaves the speed unknown, and ethtool passes that back. */
static int check_forced(struct net_device *netdev, struct ethtool_link_settings *base)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	if (base->speed == (u32)SPEED_UNKNOWN)
		base->speed = present_speed(pcs);

	if (!has_speed(netdev->phydev->supported, base->speed))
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
	       base->speed != present_speed(netdev_priv(netdev));
}

/* Each type has its own, which would lie hidden under the other and then come back. */
static int end_tests(struct net_device *netdev)
{
	int ret;

	ret = baset1_modify_phy(netdev, MDIO_MMD_PMAPMD, MDIO_CTRL1, MDIO_PMA_CTRL1_LOOPBACK, 0);
	for (u8 code = 0; code < BASET1_TYPE_CODES && !ret; code++)
		ret = baset1_modify_phy(netdev, MDIO_MMD_PMAPMD, baset1_type_infos[code].test_reg,
					BASET1_PMA_TEST_MODE, 0);
	return ret;
}

static bool is_testing_cable(struct phy_device *phydev)
{
	guard(mutex)(&phydev->lock);
	return phydev->state == PHY_CABLETEST;
}

/* Whether the camera sends at @speed only because its partner offers no more. */
static bool is_below_own_limit(struct baset1_pcs *pcs, u32 speed)
{
	u16 type = baset1_mg_type(speed);

	guard(baset1_pcs)(pcs);
	return baset1_is_mga(pcs) && pcs->afe->camera && type &&
	       type - BASET1_PMA_BT1_TYPE_2G5 != pcs->regs.mga.top_path;
}

int baset1_get_link_ksettings(struct net_device *netdev, struct ethtool_link_ksettings *settings)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	int ret = phy_ethtool_get_link_ksettings(netdev, settings);

	pcs->reported_speed = settings->base.speed;
	/* ethtool's netlink code drops a request for the present speed without calling us, unless
	 * it has a number of lanes to clear. It shows none, as we lack cap_link_lanes_supported.
	 */
	if (is_below_own_limit(pcs, settings->base.speed))
		settings->lanes = 1;
	return ret;
}

/* The speed is the transmitter's: at the camera's end, it limits what training may agree on.
 * ethtool passes back the speed that it was told unless the user names one, so we cannot tell
 * whether that speed is asked for. With a new role we take it not to be; else we refuse it.
 */
static int limit_mga_speed(struct net_device *netdev, const struct ethtool_link_settings *base)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	u32 speed = base->speed;
	u16 type = baset1_mg_type(speed);

	if (speed == pcs->reported_speed && is_below_own_limit(pcs, speed) &&
	    (base->master_slave_cfg == netdev->phydev->master_slave_get ||
	     base->master_slave_cfg == MASTER_SLAVE_CFG_UNSUPPORTED)) {
		netdev_err(netdev, "the partner limits the speed to %u Mb/s; to set that limit here too, use 't1tool fast-path'\n",
			   speed);
		return -EINVAL;
	}
	if (speed == pcs->reported_speed || speed == (u32)SPEED_UNKNOWN)
		return 0;
	if (!pcs->afe->camera) {
		if (speed == BASET1_MG_SLOW_SPEED)
			return 0;
		netdev_err(netdev, "the host's end sends at 100 Mb/s; 't1tool fast-path' limits what it receives\n");
		return -EINVAL;
	}
	if (!type || !(baset1_able_paths(pcs) & BIT(type - BASET1_PMA_BT1_TYPE_2G5))) {
		netdev_err(netdev, "%u Mb/s is not supported\n", speed);
		return -EINVAL;
	}
	return baset1_modify_phy(netdev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL,
				 BASET1_PMA_BT1_CTRL_TYPE, type);
}

/* phylib refuses a forced speed above 1000 Mb/s, so we do its part. */
static int set_mga_link(struct net_device *netdev, const struct ethtool_link_ksettings *request)
{
	struct phy_device *phydev = netdev->phydev;
	int ret = -EINVAL;

	if (request->base.autoneg != AUTONEG_DISABLE)
		netdev_err(netdev, "MultiGBASE-A has no auto-negotiation: training agrees on the speed\n");
	else if (!linkmode_subset(request->link_modes.advertising, phydev->supported))
		netdev_err(netdev, "MultiGBASE-A has no link mode to advertise\n");
	else if (request->base.duplex == DUPLEX_HALF)
		netdev_err(netdev, "only full duplex is supported\n");
	else
		ret = limit_mga_speed(netdev, &request->base);
	if (ret)
		return ret;

	scoped_guard(mutex, &phydev->lock)
		phydev->master_slave_set = request->base.master_slave_cfg;
	return phy_start_aneg(phydev);
}

/* ETHTOOL_SSET has 32 bits for the modes, so it can name neither of ours, and it has no role.
 * Such a request asks for no change to them.
 */
static void keep_unnamed_modes(const struct phy_device *phydev,
			       struct ethtool_link_ksettings *settings)
{
	unsigned long *modes = settings->link_modes.advertising;

	if (settings->base.master_slave_cfg != MASTER_SLAVE_CFG_UNSUPPORTED ||
	    has_speed(modes, SPEED_100) || has_speed(modes, SPEED_1000))
		return;
	linkmode_mod_bit(ETHTOOL_LINK_MODE_100baseT1_Full_BIT, modes,
			 has_speed(phydev->advertising, SPEED_100));
	linkmode_mod_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, modes,
			 has_speed(phydev->advertising, SPEED_1000));
}

/* phylib would round an impossible request to a possible one, in silence. */
int baset1_set_link_ksettings(struct net_device *netdev,
			      const struct ethtool_link_ksettings *request)
{
	struct ethtool_link_ksettings settings = *request;
	int ret;

	/* phylib would forget the test, and leak its report. RTNL keeps one from starting. */
	if (is_testing_cable(netdev->phydev))
		return -EBUSY;
	if (baset1_is_mga(netdev_priv(netdev)))
		return set_mga_link(netdev, request);

	keep_unnamed_modes(netdev->phydev, &settings);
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
	/* phylib acts later. Until then, the next request would start from the old role. */
	flush_delayed_work(&netdev->phydev->state_queue);
	return ret;
}

static int say(struct ethtool_link_ext_state_info *info, enum ethtool_link_ext_state state,
	       u32 substate)
{
	info->link_ext_state = state;
	info->__link_ext_substate = substate;
	return 0;
}

/* ethtool has no words for a port that is down by its own settings. */
int baset1_get_link_ext_state(struct net_device *netdev, struct ethtool_link_ext_state_info *info)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	guard(baset1_pcs)(pcs);
	switch (baset1_carrier_reason(pcs)) {
	case BASET1_REASON_NO_SIGNAL:
		if (baset1_cable_test_failed(pcs))
			return say(info, ETHTOOL_LINK_EXT_STATE_CABLE_ISSUE,
				   ETHTOOL_LINK_EXT_SUBSTATE_CI_CABLE_TEST_FAILURE);
		return say(info, ETHTOOL_LINK_EXT_STATE_AUTONEG,
			   pcs->regs.an.enabled ?
			   ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED :
			   ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED_FORCE_MODE);
	case BASET1_REASON_PARTNER_FORCED:
	case BASET1_REASON_OWN_SIGNAL:
		return say(info, ETHTOOL_LINK_EXT_STATE_AUTONEG,
			   ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED);
	case BASET1_REASON_NO_COMMON_SPEED:
		return say(info, ETHTOOL_LINK_EXT_STATE_AUTONEG,
			   ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_HCD);
	case BASET1_REASON_PARTNER_NEGOTIATES:
		return say(info, ETHTOOL_LINK_EXT_STATE_AUTONEG, 0);
	case BASET1_REASON_TWO_MASTERS:
	case BASET1_REASON_ROLE_FAULT:
	case BASET1_REASON_WRONG_SPEED:
	case BASET1_REASON_TWO_CAMERAS:
	case BASET1_REASON_TWO_HOSTS:
		return say(info, ETHTOOL_LINK_EXT_STATE_LINK_LOGICAL_MISMATCH, 0);
	case BASET1_REASON_CABLE_TOO_LONG:
		return say(info, ETHTOOL_LINK_EXT_STATE_CABLE_ISSUE,
			   ETHTOOL_LINK_EXT_SUBSTATE_CI_UNSUPPORTED_CABLE);
	case BASET1_REASON_UNKNOWN_SIGNAL:
		return say(info, ETHTOOL_LINK_EXT_STATE_LINK_LOGICAL_MISMATCH,
			   ETHTOOL_LINK_EXT_SUBSTATE_LLM_PCS_DID_NOT_ACQUIRE_BLOCK_LOCK);
	case BASET1_REASON_NO_TRAINING:
		return say(info, ETHTOOL_LINK_EXT_STATE_LINK_TRAINING_FAILURE, 0);
	case BASET1_REASON_PARTNER_NOT_READY:
		return say(info, ETHTOOL_LINK_EXT_STATE_LINK_TRAINING_FAILURE,
			   ETHTOOL_LINK_EXT_SUBSTATE_LT_REMOTE_FAULT);
	case BASET1_REASON_NOISE:
		return say(info, ETHTOOL_LINK_EXT_STATE_BAD_SIGNAL_INTEGRITY, 0);
	case BASET1_REASON_ERRORS:
		return say(info, ETHTOOL_LINK_EXT_STATE_BAD_SIGNAL_INTEGRITY,
			   ETHTOOL_LINK_EXT_SUBSTATE_BSI_LARGE_NUMBER_OF_PHYSICAL_ERRORS);
	default:
		return -ENODATA;
	}
}

/* phylib knows no EEE for 1000BASE-T1. The advertisement is the PHY's, and when
 * to sleep is ours, as the MAC.
 */
int baset1_get_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	const struct baset1_port *port = &pcs->port;

	/* An empty reply, unlike an error, lets a request to set it reach us. */
	if (baset1_is_mga(pcs))
		return 0;

	guard(baset1_pcs)(pcs);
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

/* NULL while negotiation has yet to settle the type. */
static const struct baset1_type_info *resolved_type(struct baset1_pcs *pcs)
{
	guard(baset1_pcs)(pcs);
	return baset1_mode_is_resolved(pcs) ? baset1_present_info(pcs) : NULL;
}

int baset1_set_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	const struct baset1_type_info *type;

	if (baset1_is_mga(pcs)) {
		netdev_err(netdev, "MultiGBASE-A has no EEE\n");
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

	scoped_guard(baset1_pcs, pcs) {
		pcs->port.controls.tx_lpi = eee->tx_lpi_enabled;
		pcs->port.controls.tx_lpi_timer = BASET1_US(eee->tx_lpi_timer);
	}
	pcs->afe->wake(pcs->afe);
	return baset1_modify_phy(netdev, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE,
				 baset1_bit_if(eee->eee_enabled, BASET1_TRAINING_EEE));
}

/* On a forced link, a new training is what users want. */
int baset1_nway_reset(struct net_device *netdev)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	if (!netif_running(netdev))
		return -ENETDOWN;

	guard(baset1_pcs)(pcs);
	baset1_engine_restart(pcs);
	return 0;
}

/* The PHY's driver resets it, and puts its settings back. */
int baset1_reset(struct net_device *netdev, u32 *flags)
{
	struct phy_device *phydev = netdev->phydev;
	int ret;

	if (!(*flags & ETH_RESET_PHY) || !phydev->drv || !phydev->drv->soft_reset)
		return -EOPNOTSUPP;

	guard(mutex)(&phydev->lock);
	ret = phy_init_hw(phydev);
	if (!ret)
		*flags &= ~ETH_RESET_PHY;
	return ret;
}
