/* SPDX-License-Identifier: GPL-2.0 */
/* The phylib drivers for BASE-T1, of the soft PCS and of chips, and what they share. Both know
 * their PHY through MDIO alone.
 */
#ifndef BASET1_PHY_H
#define BASET1_PHY_H

#include <linux/baset1/mdio-vendor.h>
#include <linux/bitfield.h>
#include <linux/ethtool.h>
#include <linux/phy.h>

#include "compat-drivers.h"
#include "line/registers.h"
#include "listener.h"
#include "parts.h"

#define T1PHY_MAX_SETTINGS	12
#define T1PHY_CHIP_DRIVERS	2
/* How often an access without a side effect is tried. */
#define T1PHY_TRIES		3

/* The driver's copy of the bits of a register that must outlast a reset. */
struct t1phy_setting {
	const struct baset1_register *reg;
	u16 value;
};

/**
 * struct t1phy - the part of a PHY's private data that both drivers have; it comes first
 * @map: the types that the driver may use, and their registers
 * @basic_control: 1.0 and 3.0 control the PHY, in place of the registers of its type
 * @abilities: the status register of the type's PMA, as first read; or 0 if there is none
 * @link: bits that are all set while the link holds, and that latch low
 * @link_dropped: a read of those bits has found a latched drop, not yet reported
 * @unreachable: the log has said that the PHY does not answer
 * @settings: ended by one without a register
 */
struct t1phy {
	struct baset1_register_map map;
	bool basic_control;
	u16 abilities;
	struct baset1_bits link;
	bool link_dropped;
	bool unreachable;
	struct t1phy_setting settings[T1PHY_MAX_SETTINGS + 1];
};

/* The PHY's fastest type. All of one PHY's types have the same control registers. */
static inline const struct baset1_type *t1phy_type(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	return priv->map.types[0];
}

static inline u16 t1phy_pma_status(const struct phy_device *phydev)
{
	return t1phy_type(phydev)->pma_control + 1;
}

static inline u16 t1phy_pma_control(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	return priv->basic_control ? MDIO_CTRL1 : t1phy_type(phydev)->pma_control;
}

static inline u16 t1phy_pcs_control(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	return priv->basic_control ? MDIO_CTRL1 : t1phy_type(phydev)->pcs_control;
}

static inline u16 t1phy_role_bit(u8 role)
{
	if (role == MASTER_SLAVE_CFG_MASTER_FORCE || role == MASTER_SLAVE_CFG_MASTER_PREFERRED)
		return MDIO_PMA_PMD_BT1_CTRL_CFG_MST;
	return 0;
}

/* common.c: register accesses, probing, resets and the link */
int t1phy_read(struct phy_device *phydev, int mmd, u16 address);
int t1phy_write(struct phy_device *phydev, int mmd, u16 address, u16 value);
int t1phy_write_bits(struct phy_device *phydev, const struct baset1_bits *bits, u16 value);
int t1phy_set_bits(struct phy_device *phydev, const struct baset1_bits *bits);
int t1phy_probe(struct phy_device *phydev, bool soft_pcs);
bool t1phy_is_ready(struct phy_device *phydev);
int t1phy_wait_until_ready(struct phy_device *phydev);
int t1phy_reset_pma(struct phy_device *phydev);
int t1phy_power_down(struct phy_device *phydev);
void t1phy_report_access(struct phy_device *phydev, int error);
void t1phy_note_link_latch(struct phy_device *phydev, int mmd, u16 address, u16 value);
int t1phy_read_link(struct phy_device *phydev);
void t1phy_set_link(struct phy_device *phydev, int link);

/* settings.c: the copy of what was set */
int t1phy_init_settings(struct phy_device *phydev, u16 type_code);
u16 t1phy_get_setting(const struct phy_device *phydev, u16 address);
bool t1phy_change_setting(struct phy_device *phydev, u16 address, u16 mask, u16 value);
int t1phy_save_settings(struct phy_device *phydev);
int t1phy_restore_settings(struct phy_device *phydev);

static inline bool t1phy_is_set_as_master(const struct phy_device *phydev)
{
	return t1phy_get_setting(phydev, MDIO_PMA_PMD_BT1_CTRL) & MDIO_PMA_PMD_BT1_CTRL_CFG_MST;
}

/* The drivers, for main.c to register. */
extern struct phy_driver t1phy_soft_driver;
extern struct phy_driver t1phy_chip_drivers[T1PHY_CHIP_DRIVERS];
int t1phy_chip_check_parameters(void);

#endif /* BASET1_PHY_H */
