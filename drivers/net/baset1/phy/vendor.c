// SPDX-License-Identifier: GPL-2.0
/* What the soft PCS has in MMD 30: interrupts and tunables. */
#include "phy.h"

/* Within the 100 ms that the standard gives a link to come up. */
#define DEFAULT_EDPD_MS	80
#define DEFAULT_DOWNSHIFT	3

int t1phy_config_intr(struct phy_device *phydev)
{
	bool enable = phydev->interrupts == PHY_INTERRUPT_ENABLED;

	/* An event from before is delivered: a needless look costs less than a lost one. */
	return phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_IRQ_ENABLE,
			     enable ? BASET1_IRQ_ALL : 0);
}

irqreturn_t t1phy_handle_interrupt(struct phy_device *phydev)
{
	int events = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_IRQ_STATUS);

	if (events <= 0 || phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_IRQ_STATUS, events))
		return IRQ_NONE;
	if (events & BASET1_IRQ_RESET)
		t1phy_soft_undo_reset(phydev);
	if (phy_is_started(phydev))
		phy_trigger_machine(phydev);
	return IRQ_HANDLED;
}

static int get_fast_down(struct phy_device *phydev, u8 *ms)
{
	int value = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_FAST_DOWN);

	if (value < 0)
		return value;
	*ms = value & BASET1_FAST_DOWN_ENABLE ? FIELD_GET(BASET1_FAST_DOWN_MS, value) :
						ETHTOOL_PHY_FAST_LINK_DOWN_OFF;
	return 0;
}

static int set_fast_down(struct phy_device *phydev, u8 ms)
{
	u16 value = ms == ETHTOOL_PHY_FAST_LINK_DOWN_OFF ? 0 : BASET1_FAST_DOWN_ENABLE | ms;

	return phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_FAST_DOWN, value);
}

static int get_edpd(struct phy_device *phydev, u16 *ms)
{
	int value = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_EDPD);

	if (value < 0)
		return value;
	*ms = value == BASET1_EDPD_NEVER_CALL ? ETHTOOL_PHY_EDPD_NO_TX : value;
	return 0;
}

static int set_edpd(struct phy_device *phydev, u16 ms)
{
	if (ms != ETHTOOL_PHY_EDPD_DISABLE && t1phy_is_mga(phydev)) {
		phydev_err(phydev, "MultiGBASE-A has no energy-detect power-down\n");
		return -EOPNOTSUPP;
	}
	if (ms == ETHTOOL_PHY_EDPD_DFLT_TX_MSECS)
		ms = DEFAULT_EDPD_MS;
	else if (ms == ETHTOOL_PHY_EDPD_NO_TX)
		ms = BASET1_EDPD_NEVER_CALL;
	return phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_EDPD, ms);
}

static int get_downshift(struct phy_device *phydev, u8 *count)
{
	int value = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_DOWNSHIFT);

	if (value < 0)
		return value;
	*count = FIELD_GET(BASET1_DOWNSHIFT_COUNT, value);
	return 0;
}

static bool can_downshift(const struct phy_device *phydev)
{
	return linkmode_test_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->supported) &&
	       linkmode_test_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->supported) &&
	       linkmode_test_bit(ETHTOOL_LINK_MODE_100baseT1_Full_BIT, phydev->supported);
}

static int set_downshift(struct phy_device *phydev, u8 count)
{
	if (count != DOWNSHIFT_DEV_DISABLE && !can_downshift(phydev)) {
		phydev_err(phydev, "downshift needs auto-negotiation and both speeds\n");
		return -EOPNOTSUPP;
	}
	return phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_DOWNSHIFT,
			     count == DOWNSHIFT_DEV_DEFAULT_COUNT ? DEFAULT_DOWNSHIFT : count);
}

int t1phy_get_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable, void *data)
{
	switch (tunable->id) {
	case ETHTOOL_PHY_DOWNSHIFT:
		return get_downshift(phydev, data);
	case ETHTOOL_PHY_FAST_LINK_DOWN:
		return get_fast_down(phydev, data);
	case ETHTOOL_PHY_EDPD:
		return get_edpd(phydev, data);
	default:
		return -EOPNOTSUPP;
	}
}

int t1phy_set_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable,
		      const void *data)
{
	switch (tunable->id) {
	case ETHTOOL_PHY_DOWNSHIFT:
		return set_downshift(phydev, *(const u8 *)data);
	case ETHTOOL_PHY_FAST_LINK_DOWN:
		return set_fast_down(phydev, *(const u8 *)data);
	case ETHTOOL_PHY_EDPD:
		return set_edpd(phydev, *(const u16 *)data);
	default:
		return -EOPNOTSUPP;
	}
}
