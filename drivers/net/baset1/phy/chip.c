// SPDX-License-Identifier: GPL-2.0
/* The driver of a PHY chip, through the standard's registers and a few of its vendor's.
 *
 * Unlike the soft PCS, a chip acts on its settings only when it trains, and at any time it may
 * stop answering or lose them. So the driver's copy of the settings is the truth, and each poll
 * tries again until the chip has taken it.
 */
#include "chip.h"

/* A DP83TG720 must not be accessed for 1 ms after its reset. */
#define VENDOR_RESET_US		2000
/* This leaves a whole poll for the link to come up, even if the partner restarts in step. */
#define RESTART_INTERVAL	(3 * HZ)

/* phylib can refuse a cable test only for a whole driver, so there are two. */
static int match_plain(struct phy_device *phydev, const struct phy_driver *driver)
{
	return t1phy_chip_is_chosen(phydev) && !t1phy_chip_family(phydev)->diagnostics;
}

static int match_with_diagnostics(struct phy_device *phydev, const struct phy_driver *driver)
{
	return t1phy_chip_is_chosen(phydev) && t1phy_chip_family(phydev)->diagnostics;
}

DEFINE_MATCH_PHY_DEVICE(match_plain)
DEFINE_MATCH_PHY_DEVICE(match_with_diagnostics)

static int chip_probe(struct phy_device *phydev)
{
	struct t1phy_chip *chip = devm_kzalloc(&phydev->mdio.dev, sizeof(*chip), GFP_KERNEL);
	const struct baset1_real_part *part = t1phy_chip_part(phydev);
	int ret;

	if (!chip)
		return -ENOMEM;
	phydev->priv = chip;
	chip->family = t1phy_chip_family(phydev);
	chip->tc10 = part ? part->tc10 : NULL;
	chip->common.basic_control = chip->family->basic_control;
	ret = t1phy_startup_load(phydev);
	if (ret)
		return ret;
	chip->must_reset = chip->startup;

	ret = t1phy_probe(phydev, false);
	if (ret)
		return ret;
	ret = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_DEVS1);
	if (ret < 0)
		return ret;
	if (ret & MDIO_DEVS_AN)
		chip->common.map.groups |= BASET1_GROUP_AUTONEG;

	/* With this bit set, phylib would restart negotiation through register 0. */
	phydev->c45_ids.devices_in_package &= ~MDIO_DEVS_C22PRESENT;
	if (part)
		phydev_info(phydev, "the chip is a %s\n", part->name);
	return 0;
}

static int chip_get_features(struct phy_device *phydev)
{
	linkmode_set_bit(ETHTOOL_LINK_MODE_TP_BIT, phydev->supported);
	t1phy_mode_add_features(phydev);
	t1phy_eee_add_feature(phydev);
	return 0;
}

static int chip_config_init(struct phy_device *phydev)
{
	if (t1phy_mode_limit_speed(phydev)) {
		phydev_err(phydev, "max-speed is below every speed supported\n");
		return -EINVAL;
	}
	t1phy_eee_attach(phydev);
	t1phy_mode_read(phydev);
	return 0;
}

void t1phy_chip_request_training(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;

	WRITE_ONCE(chip->must_retrain, true);
	if (phy_is_started(phydev))
		phy_trigger_machine(phydev);
}

/* A test pattern starts without a training, but its end needs a new link. */
static bool needs_training(const struct phy_device *phydev, u16 address)
{
	const struct t1phy *priv = phydev->priv;

	for (unsigned int i = 0; i < priv->map.type_count; i++) {
		const struct baset1_type *type = priv->map.types[i];

		if (address == type->test_register)
			return !t1phy_get_setting(phydev, address);
		if (type->training_register && address == type->training_register)
			return true;
	}
	return address == MDIO_PMA_PMD_BT1_CTRL;
}

/* Change the copy of a setting, and ask for a new training if the change needs one. */
void t1phy_chip_change_setting(struct phy_device *phydev, u16 address, u16 mask, u16 value)
{
	if (t1phy_change_setting(phydev, address, mask, value) && needs_training(phydev, address))
		t1phy_chip_request_training(phydev);
}

static bool has_lost_settings(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	u64 fingerprint;

	if (t1phy_mode_fingerprint(phydev, &fingerprint))
		return false;
	return fingerprint != chip->fingerprint || t1phy_startup_is_lost(phydev);
}

/* The family's bits, if it has them, or else the standard's. */
static struct baset1_bits either(struct baset1_bits vendors, u8 mmd, u16 address, u16 mask)
{
	return vendors.mask ? vendors : (struct baset1_bits){ mmd, address, mask };
}

static struct baset1_bits low_power_bit(const struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;

	return either(chip->family->power_down, MDIO_MMD_PMAPMD, t1phy_pma_control(phydev),
		      MDIO_CTRL1_LPOWER);
}

/* Set a bit that clears itself, and clear the rest of its register. */
static int command(struct phy_device *phydev, struct baset1_bits bit)
{
	return t1phy_write(phydev, bit.mmd, bit.address, bit.mask);
}

/* The standard's way out of low power is a reset. */
static int reset_if_needed(struct phy_device *phydev)
{
	struct baset1_bits low_power = low_power_bit(phydev);
	int ret = t1phy_read(phydev, low_power.mmd, low_power.address);
	struct t1phy_chip *chip = phydev->priv;

	if (ret < 0)
		return ret;
	if (!(ret & low_power.mask) && !chip->must_reset)
		return 0;

	ret = command(phydev, either(chip->family->reset, MDIO_MMD_PMAPMD,
				     t1phy_pma_control(phydev), MDIO_CTRL1_RESET));
	if (ret)
		return ret;
	chip->must_reset = false;
	if (chip->family->reset.mask)
		fsleep(VENDOR_RESET_US);
	return t1phy_wait_until_ready(phydev);
}

static int configure(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;

	return t1phy_restore_settings(phydev) ?: t1phy_mode_write(phydev) ?:
	       t1phy_tc10_restore(phydev) ?: t1phy_set_bits(phydev, &chip->family->wake);
}

/* After a PMA reset, the chip could train on its straps before its settings were back. A PCS
 * reset costs the block lock, and so the link, but not the settings. Negotiation needs neither.
 */
static int start_training(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	int ret;

	if (!t1phy_is_ready(phydev))
		return -EIO;
	ret = reset_if_needed(phydev) ?: t1phy_startup_run(phydev);
	if (!ret && chip->negotiates)
		ret = t1phy_mode_stop_negotiation(phydev);
	ret = ret ?: configure(phydev) ?: t1phy_mode_fingerprint(phydev, &chip->fingerprint);
	if (ret || chip->negotiates)
		return ret;
	return command(phydev, either(chip->family->restart, MDIO_MMD_PCS,
				      t1phy_pcs_control(phydev), MDIO_CTRL1_RESET));
}

/* A PCS reset may reset all of a chip's MMDs (45.2.3.1.1), so configure the chip again. */
static int finish_training(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	int ret = t1phy_wait_until_ready(phydev);

	if (ret)
		return ret;
	if (chip->startup && has_lost_settings(phydev)) {
		ret = t1phy_startup_run(phydev);
		if (ret) {
			WRITE_ONCE(chip->must_retrain, true);
			return ret;
		}
	}
	return configure(phydev);
}

static int retrain(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	int ret = start_training(phydev);

	WRITE_ONCE(chip->must_retrain, !!ret);
	if (ret)
		return ret;
	/* Start-up writes expect the registers as a reset leaves them. */
	chip->must_reset = chip->startup;
	chip->restart_time = jiffies + RESTART_INTERVAL;

	ret = chip->negotiates ? 0 : finish_training(phydev);
	if (ret)
		return ret;
	/* Start-up writes that the driver has itself undone would look like a reset for ever. */
	if (t1phy_startup_is_lost(phydev))
		t1phy_startup_stop_watching(phydev);
	if (!phydev->loopback_enabled)
		return 0;
	return phy_set_bits_mmd(phydev, MDIO_MMD_PCS, MDIO_CTRL1, MDIO_PCS_CTRL1_LOOPBACK);
}

/* The chip's reset pin may just have been released, so wait for it first. */
static int chip_soft_reset(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	int ret;

	/* The chip must not train faster than max-speed. chip_config_init() reports a failure. */
	t1phy_mode_limit_speed(phydev);
	t1phy_eee_sync(phydev);
	WRITE_ONCE(chip->must_retrain, true);
	ret = t1phy_wait_until_ready(phydev);
	if (!ret)
		ret = retrain(phydev);
	t1phy_report_access(phydev, ret);
	return 0;
}

/* phylib forgets the role of a PHY that it halts, so read it again. An error would keep the whole
 * system from sleeping.
 */
static int chip_suspend(struct phy_device *phydev)
{
	struct baset1_bits low_power = low_power_bit(phydev);

	t1phy_chip_collect_counts(phydev);
	t1phy_eee_sync(phydev);
	t1phy_mode_read(phydev);
	t1phy_report_access(phydev, t1phy_set_bits(phydev, &low_power));
	return 0;
}

static int chip_resume(struct phy_device *phydev)
{
	return phydev->suspended ? chip_soft_reset(phydev) : 0;
}

/* On a port that is up, phylib calls chip_read_status() next, which does the retraining. */
static int chip_config_aneg(struct phy_device *phydev)
{
	t1phy_mode_take_request(phydev);
	if (!phy_is_started(phydev))
		t1phy_report_access(phydev, t1phy_restore_settings(phydev));
	t1phy_mode_read(phydev);
	return 0;
}

static bool is_under_test(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	for (unsigned int i = 0; i < priv->map.type_count; i++)
		if (t1phy_get_setting(phydev, priv->map.types[i]->test_register))
			return true;
	return false;
}

/* TI's parts may stop looking for a link, and after a loss of power may wait for their host. A
 * restart would end a sleep.
 */
static void restart_if_stalled(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;

	if (phydev->link || !chip->family->restarts_without_link || is_under_test(phydev) ||
	    t1phy_tc10_sleeps(phydev))
		chip->restart_time = jiffies + RESTART_INTERVAL;
	else if (time_is_before_jiffies(chip->restart_time) && !READ_ONCE(chip->must_retrain))
		retrain(phydev);
}

static int chip_read_status(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	bool had_link = phydev->link;
	int ret = 0;

	t1phy_chip_collect_counts(phydev);
	t1phy_eee_sync(phydev);
	if (READ_ONCE(chip->must_retrain) || has_lost_settings(phydev))
		ret = retrain(phydev);
	if (ret) {
		t1phy_set_link(phydev, ret);
	} else {
		t1phy_set_link(phydev, t1phy_read_link(phydev));
		t1phy_mode_read(phydev);
		restart_if_stalled(phydev);
	}
	chip->link_losses += had_link && !phydev->link;
	return 0;
}

static void chip_written(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	if (mmd == MDIO_MMD_PMAPMD)
		t1phy_chip_change_setting(phydev, address, U16_MAX, value);
	else
		t1phy_tc10_written(phydev, mmd, address, value);
}

static const struct baset1_phy_listener listener = {
	.latch_read	= t1phy_chip_latch_read,
	.written	= chip_written,
};

/* Unbinding a PHY from under its MAC crashes phylib, so sysfs does not offer it. */
#define CHIP_DRIVER						\
	.driver_data		= &listener,			\
	.mdiodrv.driver.suppress_bind_attrs = true,		\
	.probe			= chip_probe,			\
	.get_features		= chip_get_features,		\
	.soft_reset		= chip_soft_reset,		\
	.config_init		= chip_config_init,		\
	.config_aneg		= chip_config_aneg,		\
	.read_status		= chip_read_status,		\
	.suspend		= chip_suspend,			\
	.resume			= chip_resume,			\
	.set_loopback		= genphy_c45_loopback,		\
	.read_mmd		= t1phy_chip_read_mmd,		\
	.write_mmd		= t1phy_chip_write_mmd,		\
	.get_sset_count		= t1phy_chip_get_sset_count,	\
	.get_strings		= t1phy_chip_get_strings,	\
	.get_stats		= t1phy_chip_get_stats

struct phy_driver t1phy_chip_drivers[T1PHY_CHIP_DRIVERS] = {
	{
		CHIP_DRIVER,
		.match_phy_device	= match_plain_op,
		.name			= BASET1_PHY_DRIVER_PREFIX "-standard",
	}, {
		CHIP_DRIVER,
		.match_phy_device	= match_with_diagnostics_op,
		.name			= BASET1_PHY_DRIVER_PREFIX "-diagnostics",
		.flags			= PHY_POLL_CABLE_TEST,
		.get_sqi		= t1phy_chip_get_sqi,
		.get_sqi_max		= t1phy_chip_get_sqi_max,
		PHY_STATS_OPS(t1phy_chip_get_phy_stats, NULL)
		.cable_test_start	= t1phy_chip_cable_test_start,
		.cable_test_get_status	= t1phy_chip_cable_test_get_status,
	},
};
