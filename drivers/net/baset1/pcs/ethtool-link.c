// SPDX-License-Identifier: GPL-2.0
/* What ethtool sets and asks of the link, where phylib's own will not do. */
#include "pcs.h"

#define MAX_LPI_TIMER_US	USEC_PER_SEC

/* phylib would round an impossible request to a possible one, in silence. */
int baset1_set_link_ksettings(struct net_device *netdev,
			      const struct ethtool_link_ksettings *settings)
{
	const struct ethtool_link_settings *base = &settings->base;

	if (base->autoneg != AUTONEG_DISABLE) {
		netdev_err(netdev, "auto-negotiation is not supported\n");
		return -EINVAL;
	}
	if (base->speed != SPEED_1000 || base->duplex != DUPLEX_FULL) {
		netdev_err(netdev, "only 1000 Mb/s at full duplex is supported\n");
		return -EINVAL;
	}
	return phy_ethtool_set_link_ksettings(netdev, settings);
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
	switch (baset1_port_reason(&pcs->port)) {
	case BASET1_REASON_NO_SIGNAL:
		if (baset1_cable_test_failed(pcs))
			return say(info, ETHTOOL_LINK_EXT_STATE_CABLE_ISSUE,
				   ETHTOOL_LINK_EXT_SUBSTATE_CI_CABLE_TEST_FAILURE);
		return say(info, ETHTOOL_LINK_EXT_STATE_AUTONEG,
			   ETHTOOL_LINK_EXT_SUBSTATE_AN_NO_PARTNER_DETECTED_FORCE_MODE);
	case BASET1_REASON_TWO_MASTERS:
		return say(info, ETHTOOL_LINK_EXT_STATE_LINK_LOGICAL_MISMATCH, 0);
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

int baset1_set_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	if (compat_eee_has_others(eee->advertised)) {
		netdev_err(netdev, "EEE is supported only for 1000baseT1/Full\n");
		return -EINVAL;
	}
	if (eee->tx_lpi_timer > MAX_LPI_TIMER_US) {
		netdev_err(netdev, "tx-timer may be %ld us at most\n", MAX_LPI_TIMER_US);
		return -EINVAL;
	}

	scoped_guard(baset1_pcs, pcs) {
		pcs->port.controls.tx_lpi = eee->tx_lpi_enabled;
		pcs->port.controls.tx_lpi_timer = BASET1_US(eee->tx_lpi_timer);
	}
	pcs->afe->wake(pcs->afe);
	return baset1_modify_phy(netdev, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE,
				 baset1_bit_if(eee->eee_enabled, BASET1_TRAINING_EEE));
}

/* There is no negotiation to restart, but a new training is what users want. */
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
