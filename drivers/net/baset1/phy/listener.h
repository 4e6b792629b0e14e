/* SPDX-License-Identifier: GPL-2.0 */
/* How baset1-nl and the soft PCS's ethtool calls tell baset1-phy of their register accesses.
 * phylib has no call for test modes, OAM or the training fields, so those clients use the
 * registers directly. No module depends on another for this.
 */
#ifndef BASET1_PHY_LISTENER_H
#define BASET1_PHY_LISTENER_H

#include <linux/phy.h>
#include <linux/string.h>

#define BASET1_PHY_DRIVER_PREFIX	"baset1-phy"

/**
 * struct baset1_phy_listener - the driver_data of baset1-phy's drivers
 * @latch_read: a client has read a register that a read clears
 * @written: a client has set a register, and wants the value to outlast a reset
 * @check_reset: optional; puts the settings back if a raw MDIO write has reset the PHY
 *
 * Each is called under the PHY's lock.
 */
struct baset1_phy_listener {
	void (*latch_read)(struct phy_device *phydev, int mmd, u16 address, u16 value);
	void (*written)(struct phy_device *phydev, int mmd, u16 address, u16 value);
	void (*check_reset)(struct phy_device *phydev);
};

/* NULL under any other driver. phydev->drv stays set after a probe has failed. */
static inline const struct baset1_phy_listener *baset1_phy_listener(const struct phy_device *phydev)
{
	if (!phydev->mdio.dev.driver || !strstarts(phydev->drv->name, BASET1_PHY_DRIVER_PREFIX))
		return NULL;
	return phydev->drv->driver_data;
}

static inline void baset1_phy_check_reset(struct phy_device *phydev)
{
	const struct baset1_phy_listener *listener = baset1_phy_listener(phydev);

	if (listener && listener->check_reset)
		listener->check_reset(phydev);
}

static inline void baset1_phy_written(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	const struct baset1_phy_listener *listener = baset1_phy_listener(phydev);

	if (listener)
		listener->written(phydev, mmd, address, value);
}

#endif /* BASET1_PHY_LISTENER_H */
