// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>

#include "phy.h"

static int __init t1phy_init(void)
{
	int ret = t1phy_chip_check_parameters();

	if (ret)
		return ret;
	ret = phy_drivers_register(&t1phy_soft_driver, 1, THIS_MODULE);
	if (ret)
		return ret;
	ret = phy_drivers_register(t1phy_chip_drivers, T1PHY_CHIP_DRIVERS, THIS_MODULE);
	if (ret)
		phy_drivers_unregister(&t1phy_soft_driver, 1);
	return ret;
}
module_init(t1phy_init);

static void __exit t1phy_exit(void)
{
	phy_drivers_unregister(t1phy_chip_drivers, T1PHY_CHIP_DRIVERS);
	phy_drivers_unregister(&t1phy_soft_driver, 1);
}
module_exit(t1phy_exit);

static const struct mdio_device_id __maybe_unused t1phy_ids[] = {
	{ PHY_ID_MATCH_MODEL(BASET1_SOFT_PHY_ID) },
	{ }
};
MODULE_DEVICE_TABLE(mdio, t1phy_ids);

MODULE_DESCRIPTION("BASE-T1 PHY driver");
MODULE_LICENSE("GPL");
