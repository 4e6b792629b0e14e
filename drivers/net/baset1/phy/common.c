// SPDX-License-Identifier: GPL-2.0
/* Register accesses, probing, resets and the link. After an error from a callback phylib stops
 * the PHY for good, so a PHY that does not answer merely has no link.
 */
#include <linux/iopoll.h>

#include "phy.h"

#include "line/descriptions.h"
#include "line/register-table.h"

/* The standard allows a reset 0.5 s (45.2.1.1.1). */
#define RESET_POLL_US	(2 * USEC_PER_MSEC)
#define RESET_LIMIT_US	(600 * USEC_PER_MSEC)

/* @mmd may be %BASET1_C22. A read of Clause 22's own control or status is tried again. */
int t1phy_read(struct phy_device *phydev, int mmd, u16 address)
{
	int tries = address <= MII_BMSR ? T1PHY_TRIES : 1, value;

	if (mmd != BASET1_C22)
		return phy_read_mmd(phydev, mmd, address);
	do {
		value = phy_read(phydev, address);
		/* All ones would read as a link, and if modified and written back, be a reset. */
		if (value == U16_MAX && address <= MII_BMSR)
			value = -EIO;
	} while (value < 0 && --tries);
	return value;
}

int t1phy_write(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	if (mmd == BASET1_C22)
		return phy_write(phydev, address, value);
	return phy_write_mmd(phydev, mmd, address, value);
}

/* The register is written even if it does not change, since the write may be a command. */
int t1phy_write_bits(struct phy_device *phydev, const struct baset1_bits *bits, u16 value)
{
	int old = bits->mask == U16_MAX ? 0 : t1phy_read(phydev, bits->mmd, bits->address);

	if (old < 0)
		return old;
	return t1phy_write(phydev, bits->mmd, bits->address, (old & ~bits->mask) | value);
}

/* Does nothing for bits that the part lacks. */
int t1phy_set_bits(struct phy_device *phydev, const struct baset1_bits *bits)
{
	return bits->mask ? t1phy_write_bits(phydev, bits, bits->mask) : 0;
}

static bool is_out_of_reset(struct phy_device *phydev, int mmd, u16 address)
{
	int control = phy_read_mmd(phydev, mmd, address);

	return control >= 0 && !(control & MDIO_CTRL1_RESET);
}

/* A PHY that does not answer gives errors, all ones or all zeros. Until its types are known, only
 * a PHY with 1000BASE-T1 is taken to have the control group of registers.
 */
bool t1phy_is_ready(struct phy_device *phydev)
{
	int codes = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1);
	const struct t1phy *priv = phydev->priv;
	u16 pma = MDIO_CTRL1, pcs = MDIO_CTRL1;

	if (codes <= 0)
		return false;
	if (t1phy_type(phydev)) {
		pma = t1phy_pma_control(phydev);
		pcs = t1phy_pcs_control(phydev);
	} else if (codes & BASET1_PMA_BT1_1000_ABLE && !priv->basic_control) {
		pma = BASET1_PMA_CTRL;
		pcs = MDIO_PCS_1000BT1_CTRL;
	}
	return is_out_of_reset(phydev, MDIO_MMD_PMAPMD, pma) &&
	       is_out_of_reset(phydev, MDIO_MMD_PCS, pcs);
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

/* A chip has the control group of registers only with a type for which the standard has them. */
static int read_abilities(struct phy_device *phydev, bool soft_pcs)
{
	struct t1phy *priv = phydev->priv;

	if (soft_pcs || t1phy_type(phydev)->groups & BASET1_GROUP_CONTROL)
		return phy_read_mmd(phydev, MDIO_MMD_PMAPMD, t1phy_pma_status(phydev));
	priv->map.groups &= ~BASET1_GROUP_CONTROL;
	priv->basic_control = true;
	return 0;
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
		if (type->codes & codes && (soft_pcs || !type->soft_pcs_only))
			baset1_map_add_type(&priv->map, type);
	if (!priv->map.type_count)
		return dev_err_probe(dev, -ENODEV, "the PHY has none of this driver's PHY types\n");

	stat = read_abilities(phydev, soft_pcs);
	if (stat < 0)
		return stat;
	priv->abilities = stat;
	priv->link = (struct baset1_bits){
		MDIO_MMD_PMAPMD, t1phy_pma_status(phydev), BASET1_PMA_STAT_LINK
	};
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

	if (mmd == priv->link.mmd && address == priv->link.address && ~value & priv->link.mask)
		priv->link_dropped = true;
}

/* Returns an error, or whether the link has been up ever since the last call. */
static int link_has_held(struct phy_device *phydev)
{
	struct t1phy *priv = phydev->priv;
	int stat = t1phy_read(phydev, priv->link.mmd, priv->link.address);
	bool dropped = priv->link_dropped;

	if (stat < 0)
		return stat;
	priv->link_dropped = false;
	return !dropped && !(~stat & priv->link.mask);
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
