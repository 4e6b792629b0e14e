// SPDX-License-Identifier: GPL-2.0
/* A PMA reset or a loss of power brings back a PHY's straps, so the driver keeps a copy of each
 * PMA register that has kept bits in the register table. The device tree gives the first values.
 */
#include <linux/property.h>
#include <linux/string.h>

#include "phy.h"

/* On a forced link, a preferred role is taken as that role. */
static const char *const master_roles[] = { "forced-master", "preferred-master" };
static const char *const slave_roles[] = { "forced-slave", "preferred-slave" };

static struct t1phy_setting *find_setting(const struct phy_device *phydev, u16 address)
{
	struct t1phy *priv = phydev->priv;

	for (struct t1phy_setting *setting = priv->settings; setting->reg; setting++)
		if (setting->reg->address == address)
			return setting;
	return NULL;
}

/* Returns 0 for a register that the PHY lacks. */
u16 t1phy_get_setting(const struct phy_device *phydev, u16 address)
{
	const struct t1phy_setting *setting = find_setting(phydev, address);

	return setting ? setting->value : 0;
}

/* Change the copy, and not the PHY. Returns whether the copy is now different. */
bool t1phy_change_setting(struct phy_device *phydev, u16 address, u16 mask, u16 value)
{
	struct t1phy_setting *setting = find_setting(phydev, address);
	u16 changed = setting ? (setting->value ^ value) & mask & setting->reg->kept : 0;

	if (changed)
		setting->value ^= changed;
	return changed;
}

/* Copy what the PHY holds, whoever set it: straps, a boot loader or a raw MDIO write. */
int t1phy_save_settings(struct phy_device *phydev)
{
	struct t1phy *priv = phydev->priv;

	for (struct t1phy_setting *setting = priv->settings; setting->reg; setting++) {
		int value = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, setting->reg->address);

		if (value < 0)
			return value;
		setting->value = value & setting->reg->kept;
	}
	return 0;
}

/* Write the registers that differ from the copy. */
int t1phy_restore_settings(struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	for (const struct t1phy_setting *setting = priv->settings; setting->reg; setting++) {
		int ret = phy_modify_mmd(phydev, MDIO_MMD_PMAPMD, setting->reg->address,
					 setting->reg->kept, setting->value);

		if (ret)
			return ret;
	}
	return 0;
}

/* phylib reads timing-role only from Linux 6.13, and applies it only once the port is up. */
static void read_role_property(struct phy_device *phydev)
{
	struct device *dev = &phydev->mdio.dev;
	const char *role;
	bool master;

	if (!device_property_present(dev, "timing-role"))
		return;
	if (device_property_read_string(dev, "timing-role", &role))
		role = "";

	master = match_string(master_roles, ARRAY_SIZE(master_roles), role) >= 0;
	if (master || match_string(slave_roles, ARRAY_SIZE(slave_roles), role) >= 0)
		t1phy_change_setting(phydev, MDIO_PMA_PMD_BT1_CTRL, MDIO_PMA_PMD_BT1_CTRL_CFG_MST,
				     master ? MDIO_PMA_PMD_BT1_CTRL_CFG_MST : 0);
	else
		phydev_err(phydev, "ignoring timing-role \"%*pE\": it must be %s, %s, %s or %s\n",
			   (int)strlen(role), role, master_roles[0], slave_roles[0],
			   master_roles[1], slave_roles[1]);
}

static void read_advertise_property(struct phy_device *phydev, const char *name, u16 ability,
				    u16 bit)
{
	u16 training = t1phy_type(phydev)->training_register;
	struct device *dev = &phydev->mdio.dev;
	const struct t1phy *priv = phydev->priv;
	u32 advertise;

	if (!device_property_present(dev, name))
		return;

	if (device_property_read_u32(dev, name, &advertise) || advertise > 1)
		phydev_err(phydev, "ignoring %s: it must be <0> or <1>\n", name);
	else if (advertise && !(training && priv->abilities & ability))
		phydev_err(phydev, "ignoring %s: the PHY lacks the ability\n", name);
	else if (training)
		t1phy_change_setting(phydev, training, bit, advertise ? bit : 0);
}

/* The loopback of 1.0 is a setting only where a type has one. */
static bool is_setting(const struct baset1_register_map *map, const struct baset1_register *reg)
{
	if (reg->mmd != MDIO_MMD_PMAPMD || !reg->kept)
		return false;
	for (unsigned int i = 0; i < map->type_count; i++)
		if (map->types[i]->has_pma_loopback)
			return true;
	return reg->address != MDIO_CTRL1;
}

/* Start from what the PHY holds, with @type_code in 1.2100 and the device tree's properties on
 * top. A bad property is logged and ignored, so that the port stays usable.
 */
int t1phy_init_settings(struct phy_device *phydev, u16 type_code)
{
	const struct baset1_register *reg = NULL;
	struct t1phy *priv = phydev->priv;
	unsigned int count = 0;
	int ret;

	while ((reg = baset1_map_next(&priv->map, reg)))
		if (is_setting(&priv->map, reg) && !WARN_ON(count == T1PHY_MAX_SETTINGS))
			priv->settings[count++].reg = reg;

	ret = t1phy_save_settings(phydev);
	if (ret)
		return ret;
	t1phy_change_setting(phydev, MDIO_PMA_PMD_BT1_CTRL, BASET1_PMA_BT1_CTRL_TYPE, type_code);
	read_role_property(phydev);
	read_advertise_property(phydev, "baset1,advertise-eee", BASET1_PMA_STAT_EEE_ABLE,
				BASET1_TRAINING_EEE);
	read_advertise_property(phydev, "baset1,advertise-oam", BASET1_PMA_STAT_OAM_ABLE,
				BASET1_TRAINING_OAM);
	return t1phy_restore_settings(phydev);
}
