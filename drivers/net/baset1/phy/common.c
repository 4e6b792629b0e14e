// SPDX-License-Identifier: GPL-2.0
/* Probing, resets and the link, through the standard's registers. After an error from a
 * callback phylib stops the PHY for good, so a PHY that does not answer merely has no link.
 */
#include <linux/iopoll.h>

#include "phy.h"

#include "line/descriptions.h"
#include "line/register-table.h"

/* The standard allows a reset 0.5 s (45.2.1.1.1). */
#define RESET_POLL_US	(2 * USEC_PER_MSEC)
#define RESET_LIMIT_US	(600 * USEC_PER_MSEC)

static bool is_out_of_reset(struct phy_device *phydev, int mmd, u16 address)
{
	int control = phy_read_mmd(phydev, mmd, address);

	return control >= 0 && !(control & MDIO_CTRL1_RESET);
}

/* A PHY that does not answer gives errors, all ones or all zeros. Until its types are known,
 * it is taken to have the control group of registers.
 */
bool t1phy_is_ready(struct phy_device *phydev)
{
	const struct baset1_type *type = t1phy_type(phydev);

	return phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1) > 0 &&
	       is_out_of_reset(phydev, MDIO_MMD_PMAPMD,
			       type ? type->pma_control : BASET1_PMA_CTRL) &&
	       is_out_of_reset(phydev, MDIO_MMD_PCS,
			       type ? type->pcs_control : MDIO_PCS_1000BT1_CTRL);
}

int t1phy_wait_until_ready(struct phy_device *phydev)
{
	bool ready;

	return read_poll_timeout(t1phy_is_ready, ready, ready, RESET_POLL_US, RESET_LIMIT_US, false,
				 phydev);
}

int t1phy_reset_pma(struct phy_device *phydev)
{
	int ret;

	ret = phy_write_mmd(phydev, MDIO_MMD_PMAPMD, t1phy_type(phydev)->pma_control,
			    MDIO_CTRL1_RESET);
	if (ret)
		return ret;
	return t1phy_wait_until_ready(phydev);
}

/* A chip is driven through the control group of registers, so it needs a type that has them. */
static bool can_drive(const struct baset1_type *type, bool soft_pcs)
{
	return soft_pcs || (!type->soft_pcs_only && type->groups & BASET1_GROUP_CONTROL);
}

/* Find the PHY's types and its first settings. It starts forced, as automotive link partners
 * are, at its highest speed. phydev->priv must already start with a zeroed &struct t1phy.
 */
int t1phy_probe(struct phy_device *phydev, bool soft_pcs)
{
	struct device *dev = &phydev->mdio.dev;
	struct t1phy *priv = phydev->priv;
	int codes, stat;

	priv->map.shared = baset1_shared_registers;
	priv->map.groups = soft_pcs ? BASET1_GROUP_SOFT_PCS : BASET1_GROUP_CONTROL;
	if (t1phy_wait_until_ready(phydev))
		return dev_err_probe(dev, -ENODEV,
				     "the PHY has no BASE-T1 registers, or does not answer\n");

	codes = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1);
	if (codes < 0)
		return codes;
	for (const struct baset1_type *type = baset1_descriptions; type->name; type++)
		if (type->codes & codes && can_drive(type, soft_pcs))
			baset1_map_add_type(&priv->map, type);
	if (!priv->map.type_count)
		return dev_err_probe(dev, -ENODEV, "the PHY has no 1000BASE-T1\n");

	stat = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, t1phy_pma_status(phydev));
	if (stat < 0)
		return stat;
	priv->abilities = stat;
	/* phylib would ask 1.11, which some chips get wrong. */
	phydev->pma_extable = MDIO_PMA_EXTABLE_BT1;
	phydev->autoneg = AUTONEG_DISABLE;
	return t1phy_init_settings(phydev, __fls(t1phy_type(phydev)->codes & codes));
}

/* Log an @error once, until an access succeeds again. */
void t1phy_report_access(struct phy_device *phydev, int error)
{
	struct t1phy *priv = phydev->priv;

	if (error < 0 && !priv->unreachable)
		phydev_err(phydev, "the PHY does not answer: %pe\n", ERR_PTR(error));
	priv->unreachable = error < 0;
}

/* Returns 0 even after an error, which would keep the whole system from sleeping. */
int t1phy_power_down(struct phy_device *phydev)
{
	t1phy_report_access(phydev, phy_set_bits_mmd(phydev, MDIO_MMD_PMAPMD,
						     t1phy_type(phydev)->pma_control,
						     MDIO_CTRL1_LPOWER));
	return 0;
}

/* Remember a latched drop of the link that any read has cleared. */
void t1phy_note_link_latch(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	struct t1phy *priv = phydev->priv;

	if (mmd == MDIO_MMD_PMAPMD && address == t1phy_pma_status(phydev) &&
	    !(value & BASET1_PMA_STAT_LINK))
		priv->link_dropped = true;
}

/* Returns an error, or whether the link has been up ever since the last call. */
static int link_has_held(struct phy_device *phydev)
{
	int stat = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, t1phy_pma_status(phydev));
	struct t1phy *priv = phydev->priv;
	bool dropped = priv->link_dropped;

	if (stat < 0)
		return stat;
	priv->link_dropped = false;
	return !dropped && stat & BASET1_PMA_STAT_LINK;
}

/* Returns an error, or whether there is a link. A link retrains within milliseconds, and
 * genphy_c45_read_link() would hide a drop that was over by the time its interrupt was served.
 * We report such a drop, and then have phylib look again.
 */
int t1phy_read_link(struct phy_device *phydev)
{
	int link = link_has_held(phydev);

	if (link)
		return link;
	link = link_has_held(phydev);
	if (link > 0 && phydev->link) {
		phy_trigger_machine(phydev);
		return false;
	}
	return link;
}

/* @link is a result of t1phy_read_link(), and so may be an error. */
void t1phy_set_link(struct phy_device *phydev, int link)
{
	t1phy_report_access(phydev, link);
	phydev->link = link > 0;
}
