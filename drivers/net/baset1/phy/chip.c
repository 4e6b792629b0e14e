// SPDX-License-Identifier: GPL-2.0
/* The driver of a chip that a module parameter names, through the standard's registers alone.
 *
 * Unlike the soft PCS, a chip acts on its settings only when it trains, and at any time it may
 * stop answering or lose them. So the driver's copy of the settings is the truth, and each poll
 * tries again until the chip has taken it.
 */
#include <linux/moduleparam.h>

#include "chip.h"

/* The bits of an identifier, without the revision. */
#define MODEL_MASK	GENMASK(31, 4)

static unsigned int chip_ids[8];
static unsigned int chip_count;
module_param_array_named(phy_id, chip_ids, uint, &chip_count, 0444);
MODULE_PARM_DESC(phy_id, "Identifiers of up to 8 chips to drive by their standard registers");

static bool is_chosen(u32 id)
{
	for (unsigned int i = 0; i < chip_count; i++)
		if (id && id != U32_MAX && !((id ^ chip_ids[i]) & MODEL_MASK))
			return true;
	return false;
}

static int chip_match(struct phy_device *phydev, const struct phy_driver *driver)
{
	for (int mmd = 1; phydev->is_c45 && mmd < MDIO_MMD_NUM; mmd++)
		if (is_chosen(phydev->c45_ids.device_ids[mmd]))
			return true;
	return is_chosen(phydev->phy_id);
}

DEFINE_MATCH_PHY_DEVICE(chip_match)

static int chip_probe(struct phy_device *phydev)
{
	struct t1phy_chip *chip = devm_kzalloc(&phydev->mdio.dev, sizeof(*chip), GFP_KERNEL);
	int ret;

	if (!chip)
		return -ENOMEM;
	phydev->priv = chip;
	ret = t1phy_probe(phydev, false);
	if (ret)
		return ret;
	ret = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_DEVS1);
	if (ret < 0)
		return ret;
	chip->can_negotiate = ret & MDIO_DEVS_AN;

	/* With this bit set, phylib would restart negotiation through register 0. */
	phydev->c45_ids.devices_in_package &= ~MDIO_DEVS_C22PRESENT;
	return 0;
}

/* The driver offers one forced speed, whatever else the chip could do. */
static int chip_get_features(struct phy_device *phydev)
{
	linkmode_set_bit(t1phy_type(phydev)->link_mode, phydev->supported);
	linkmode_set_bit(ETHTOOL_LINK_MODE_TP_BIT, phydev->supported);
	t1phy_eee_add_feature(phydev);
	return 0;
}

/* ethtool shows the role, and lets it be set, only once phylib has read it. A wrong role is the
 * usual reason for having no link, so each callback reads it. After an error it is unknown.
 */
static void read_mode(struct phy_device *phydev)
{
	phydev->speed = t1phy_type(phydev)->speed;
	phydev->duplex = DUPLEX_FULL;
	genphy_c45_pma_baset1_read_master_slave(phydev);
}

/* phylib has applied the max-speed property by now, and would let the driver exceed it. */
static int chip_config_init(struct phy_device *phydev)
{
	const struct baset1_type *type = t1phy_type(phydev);

	if (!linkmode_test_bit(type->link_mode, phydev->supported)) {
		phydev_err(phydev, "max-speed is below %u Mb/s, the only speed supported\n",
			   type->speed);
		return -EINVAL;
	}
	t1phy_eee_attach(phydev);
	read_mode(phydev);
	return 0;
}

void t1phy_chip_request_training(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;

	WRITE_ONCE(chip->must_retrain, true);
	if (phy_is_started(phydev))
		phy_trigger_machine(phydev);
}

/* Change the copy of a setting, and ask for a new training if the change needs one. A test
 * pattern starts without one, but its end needs a new link.
 */
void t1phy_chip_change_setting(struct phy_device *phydev, u16 address, u16 mask, u16 value)
{
	const struct baset1_type *type = t1phy_type(phydev);

	if (!t1phy_change_setting(phydev, address, mask, value))
		return;
	if (address == MDIO_PMA_PMD_BT1_CTRL || address == type->training_register ||
	    (address == type->test_register && !t1phy_get_setting(phydev, address)))
		t1phy_chip_request_training(phydev);
}

/* Register 0 of Clause 22, or 0 on a Clause 45 bus. */
static int read_bmcr(struct phy_device *phydev)
{
	int bmcr = phydev->is_c45 ? 0 : phy_read(phydev, MII_BMCR);

	return bmcr == U16_MAX ? -EIO : bmcr;
}

/* A chip ignores 1.2100 while negotiation is on. Straps may turn that on, and on a Clause 22
 * bus phylib does so through register 0.
 */
static int stop_negotiation(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	int ret = read_bmcr(phydev);

	if (ret >= 0 && ret & BMCR_ANENABLE)
		ret = phy_write(phydev, MII_BMCR, ret & ~(BMCR_ANENABLE | BMCR_ANRESTART));
	if (ret < 0)
		return ret;
	return chip->can_negotiate ? phy_write_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_CTRL, 0) : 0;
}

/* The fingerprint changes if somebody else resets the chip. To compare the registers with the
 * copy of the settings instead would retrain, for ever, a chip that lacks one of the bits.
 */
static int read_fingerprint(struct phy_device *phydev, u64 *fingerprint)
{
	const struct t1phy_chip *chip = phydev->priv;
	int mode = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL);
	int training = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING);
	int an = chip->can_negotiate ? phy_read_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_CTRL) : 0;
	int bmcr = read_bmcr(phydev);

	if (mode < 0 || training < 0 || an < 0 || bmcr < 0)
		return -EIO;
	*fingerprint = (u64)mode << 32 | (u64)training << 16 |
		       (an & MDIO_AN_CTRL1_ENABLE) | (bmcr & BMCR_ANENABLE);
	return 0;
}

static bool has_lost_settings(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	u64 fingerprint;

	return !read_fingerprint(phydev, &fingerprint) && fingerprint != chip->fingerprint;
}

static int configure(struct phy_device *phydev)
{
	int ret = t1phy_restore_settings(phydev);

	if (ret)
		return ret;
	return stop_negotiation(phydev);
}

/* After a PMA reset, the chip could train on its straps before its settings were back. A PCS
 * reset costs the block lock, and so the link, but not the settings.
 */
static int start_training(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	int ret;

	if (!t1phy_is_ready(phydev))
		return -EIO;

	/* The standard's way out of low power is a PMA reset. */
	ret = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_CTRL);
	if (ret >= 0 && ret & MDIO_CTRL1_LPOWER)
		ret = t1phy_reset_pma(phydev);
	if (ret < 0)
		return ret;

	ret = configure(phydev);
	if (ret)
		return ret;
	ret = read_fingerprint(phydev, &chip->fingerprint);
	if (ret)
		return ret;
	return phy_write_mmd(phydev, MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, MDIO_CTRL1_RESET);
}

static int retrain(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	int ret = start_training(phydev);

	WRITE_ONCE(chip->must_retrain, !!ret);
	if (ret)
		return ret;

	/* A PCS reset may reset all of a chip's MMDs (45.2.3.1.1), so configure it again. */
	ret = t1phy_wait_until_ready(phydev);
	if (ret)
		return ret;
	ret = configure(phydev);
	if (ret || !phydev->loopback_enabled)
		return ret;
	return phy_set_bits_mmd(phydev, MDIO_MMD_PCS, MDIO_CTRL1, MDIO_PCS_CTRL1_LOOPBACK);
}

/* The chip's reset pin may just have been released, so wait for it first. */
static int chip_soft_reset(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	int ret;

	t1phy_eee_sync(phydev);
	WRITE_ONCE(chip->must_retrain, true);
	ret = t1phy_wait_until_ready(phydev);
	if (!ret)
		ret = retrain(phydev);
	t1phy_report_access(phydev, ret);
	return 0;
}

/* phylib forgets the role of a PHY that it halts, so read it again. */
static int chip_suspend(struct phy_device *phydev)
{
	t1phy_eee_sync(phydev);
	read_mode(phydev);
	return t1phy_power_down(phydev);
}

static int chip_resume(struct phy_device *phydev)
{
	return phydev->suspended ? chip_soft_reset(phydev) : 0;
}

/* On a port that is up, phylib calls chip_read_status() next, which does the retraining. */
static int chip_config_aneg(struct phy_device *phydev)
{
	u8 role = phydev->master_slave_set;

	/* An older phylib accepts "autoneg on" for a PHY that does not offer it. */
	phydev->autoneg = AUTONEG_DISABLE;
	linkmode_clear_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->advertising);

	if (role != MASTER_SLAVE_CFG_UNKNOWN && role != MASTER_SLAVE_CFG_UNSUPPORTED)
		t1phy_chip_change_setting(phydev, MDIO_PMA_PMD_BT1_CTRL,
					  MDIO_PMA_PMD_BT1_CTRL_CFG_MST, t1phy_role_bit(role));
	if (!phy_is_started(phydev))
		t1phy_report_access(phydev, t1phy_restore_settings(phydev));
	read_mode(phydev);
	return 0;
}

static void chip_latch_read(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	struct t1phy_chip *chip = phydev->priv;

	t1phy_note_link_latch(phydev, mmd, address, value);
	if (mmd == MDIO_MMD_PCS && address == BASET1_PCS_STAT2)
		chip->rfer_errors += FIELD_GET(BASET1_PCS_STAT2_ERRORS, value);
}

/* The chip's count of bad RS frames stops at 63, so each poll collects it. */
static void collect_errors(struct phy_device *phydev)
{
	int value = phy_read_mmd(phydev, MDIO_MMD_PCS, BASET1_PCS_STAT2);

	if (value >= 0)
		chip_latch_read(phydev, MDIO_MMD_PCS, BASET1_PCS_STAT2, value);
}

static int chip_read_status(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	bool had_link = phydev->link;
	int ret = 0;

	collect_errors(phydev);
	t1phy_eee_sync(phydev);
	if (READ_ONCE(chip->must_retrain) || has_lost_settings(phydev))
		ret = retrain(phydev);
	if (ret) {
		t1phy_set_link(phydev, ret);
	} else {
		t1phy_set_link(phydev, t1phy_read_link(phydev));
		read_mode(phydev);
	}
	chip->link_losses += had_link && !phydev->link;
	return 0;
}

static const enum baset1_counter counters[] = {
	BASET1_COUNT_RFER_ERRORS, BASET1_COUNT_LINK_LOSSES
};

static int chip_get_sset_count(struct phy_device *phydev)
{
	return ARRAY_SIZE(counters);
}

static void chip_get_strings(struct phy_device *phydev, u8 *data)
{
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		ethtool_puts(&data, baset1_counter_name(counters[i]));
}

static void chip_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data)
{
	const struct t1phy_chip *chip = phydev->priv;

	collect_errors(phydev);
	data[0] = chip->rfer_errors;
	data[1] = chip->link_losses;
}

static void chip_written(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	if (mmd == MDIO_MMD_PMAPMD)
		t1phy_chip_change_setting(phydev, address, U16_MAX, value);
}

static const struct baset1_phy_listener listener = {
	.latch_read	= chip_latch_read,
	.written	= chip_written,
};

struct phy_driver t1phy_chip_driver = {
	.match_phy_device	= chip_match_op,
	.name			= BASET1_PHY_DRIVER_PREFIX "-standard",
	.driver_data		= &listener,
	/* Unbinding a PHY from under its MAC crashes phylib. */
	.mdiodrv.driver.suppress_bind_attrs = true,
	.probe			= chip_probe,
	.get_features		= chip_get_features,
	.soft_reset		= chip_soft_reset,
	.config_init		= chip_config_init,
	.config_aneg		= chip_config_aneg,
	.read_status		= chip_read_status,
	.suspend		= chip_suspend,
	.resume			= chip_resume,
	.set_loopback		= genphy_c45_loopback,
	.read_mmd		= t1phy_chip_read_mmd,
	.write_mmd		= t1phy_chip_write_mmd,
	.get_sset_count		= chip_get_sset_count,
	.get_strings		= chip_get_strings,
	.get_stats		= chip_get_stats,
};
