// SPDX-License-Identifier: GPL-2.0
/* The module, and the creation of a port: its PCS, its MDIO bus and its net_device. */
#define pr_fmt(fmt) "baset1-pcs: " fmt

#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_mdio.h>
#include <linux/slab.h>

#include "pcs.h"

/* Once the module has loaded, the parameter names the implementation that was chosen. */
static char impl_name[16];
module_param_string(impl, impl_name, sizeof(impl_name), 0444);
MODULE_PARM_DESC(impl, "The line code's implementation: portable, avx2, vpclmul, avx512 or neon (default: the fastest)");

static const struct baset1_impl *impl;

DEFINE_MDIOBUS_SETUP(set_bus_ops, NULL, NULL, baset1_mdio_read, baset1_mdio_write)

/* phylib's own scan runs modprobe for each MMD of each PHY, which takes most of the time
 * that a port needs. Given no identifier, phy_device_create() runs none, so we do that
 * ourselves, and only while the driver is missing.
 */
static int add_phy(struct baset1_pcs *pcs, struct mii_bus *bus)
{
	u32 mmds = baset1_regs_devices(pcs);
	struct phy_c45_device_ids ids = { .devices_in_package = mmds, .mmds_present = mmds };
	struct phy_device *phydev;
	int ret;

	memset(ids.device_ids, 0xff, sizeof(ids.device_ids));
	phydev = phy_device_create(bus, 0, 0, true, &ids);
	if (IS_ERR(phydev))
		return PTR_ERR(phydev);
	for (int mmd = 1; mmd < MDIO_MMD_NUM; mmd++)
		if (mmds & BIT(mmd))
			phydev->c45_ids.device_ids[mmd] = BASET1_SOFT_PHY_ID;

	ret = phy_device_register(phydev);
	if (ret)
		phy_device_free(phydev);
	else if (!phydev->mdio.dev.driver)
		request_module(MDIO_MODULE_PREFIX MDIO_ID_FMT, MDIO_ID_ARGS(BASET1_SOFT_PHY_ID));
	return ret;
}

static int register_without_node(struct baset1_pcs *pcs, struct mii_bus *bus)
{
	int ret;

	bus->phy_mask = U32_MAX;
	ret = mdiobus_register(bus);
	if (ret)
		return ret;
	ret = add_phy(pcs, bus);
	if (ret)
		mdiobus_unregister(bus);
	return ret;
}

/* A device tree describes the bus only to give the PHY properties. */
static int register_from_node(struct mii_bus *bus, struct device_node *node)
{
	int ret = of_mdiobus_register(bus, node);
	struct phy_device *phydev;

	if (!ret) {
		phydev = mdiobus_get_phy(bus, 0);
		if (phydev && phydev->is_c45)
			return 0;
		mdiobus_unregister(bus);
	} else if (ret != -EIO) {
		return ret;
	}

	/* -EIO is from a Clause 22 read, which a node with no compatible leads to. */
	dev_err(bus->parent,
		"the mdio node needs a PHY at 0, compatible with ethernet-phy-ieee802.3-c45\n");
	return -EINVAL;
}

static int register_bus(struct baset1_pcs *pcs)
{
	static atomic_t buses;
	struct device_node *node;
	struct mii_bus *bus;
	int ret;

	if (pcs->board)
		return pcs->board->add_phy(pcs->board, pcs);

	bus = mdiobus_alloc();
	if (!bus)
		return -ENOMEM;

	snprintf(bus->id, sizeof(bus->id), "baset1-%u", atomic_fetch_inc(&buses));
	bus->name = BASET1_BUS_NAME;
	bus->parent = pcs->afe->dev;
	bus->priv = pcs;
	set_bus_ops(bus);

	node = of_get_child_by_name(dev_of_node(bus->parent), "mdio");
	if (of_device_is_available(node))
		ret = register_from_node(bus, node);
	else
		ret = register_without_node(pcs, bus);
	of_node_put(node);
	if (ret) {
		mdiobus_free(bus);
		return ret;
	}
	pcs->bus = bus;
	return 0;
}

static void unregister_bus(struct baset1_pcs *pcs)
{
	if (pcs->board) {
		/* Stopping the port frees a frame that is on its way, and ends the interrupts. */
		scoped_guard(baset1_pcs, pcs) {
			pcs->open = false;
			baset1_engine_restart(pcs);
		}
		pcs->board->remove_phy(pcs->board);
		return;
	}
	mdiobus_unregister(pcs->bus);
	mdiobus_free(pcs->bus);
}

static int attach_netdev(struct baset1_pcs *pcs)
{
	const struct baset1_type *type = baset1_first_type(pcs);
	struct phy_device *phydev;

	if (pcs->board)
		return baset1_netdev_register(pcs->netdev, NULL);

	phydev = mdiobus_get_phy(pcs->bus, 0);
	/* The generic driver would stop with a warning, for want of a link mode. */
	if (baset1_type_is_asymmetric(type) && !phydev->mdio.dev.driver) {
		dev_err(pcs->afe->dev, "%s needs the driver baset1-phy\n", type->name);
		return -ENODEV;
	}
	return baset1_netdev_register(pcs->netdev, phydev);
}

struct baset1_pcs *baset1_pcs_create_on(struct baset1_afe *afe, struct baset1_board *board)
{
	struct baset1_pcs *pcs;
	int ret;

	/* If all is built in, an AFE can probe although this module's start has failed. */
	if (!impl)
		return ERR_PTR(-ENODEV);

	pcs = kvzalloc(sizeof(*pcs), GFP_KERNEL);
	if (!pcs)
		return ERR_PTR(-ENOMEM);
	pcs->afe = afe;
	pcs->board = board;
	pcs->open = board;
	rt_mutex_init(&pcs->lock);
	ret = baset1_engine_init(pcs, impl);
	if (ret) {
		dev_err(afe->dev, "the front end has the symbol rate of no PHY type that was built\n");
		goto err_pcs;
	}

	/* This may defer the probe. To do that after the PHY had bound would retry it at once. */
	pcs->netdev = baset1_netdev_alloc(afe, pcs, board);
	if (IS_ERR(pcs->netdev)) {
		ret = PTR_ERR(pcs->netdev);
		goto err_pcs;
	}
	ret = register_bus(pcs);
	if (ret)
		goto err_netdev;
	ret = attach_netdev(pcs);
	if (ret)
		goto err_bus;
	baset1_wake_add(pcs);
	WRITE_ONCE(pcs->live, true);
	return pcs;

err_bus:
	unregister_bus(pcs);
err_netdev:
	baset1_netdev_free(pcs->netdev);
err_pcs:
	kvfree(pcs);
	return ERR_PTR(ret);
}
EXPORT_SYMBOL_GPL(baset1_pcs_create_on);

struct baset1_pcs *baset1_pcs_create(struct baset1_afe *afe)
{
	return baset1_pcs_create_on(afe, NULL);
}
EXPORT_SYMBOL_GPL(baset1_pcs_create);

void baset1_pcs_destroy(struct baset1_pcs *pcs)
{
	WRITE_ONCE(pcs->live, false);
	baset1_wake_remove(pcs);
	baset1_netdev_unregister(pcs->netdev);
	unregister_bus(pcs);
	cancel_work_sync(&pcs->events.work);
	baset1_netdev_free(pcs->netdev);
	kvfree(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_destroy);

void baset1_pcs_suspend(struct baset1_pcs *pcs)
{
	baset1_netdev_suspend(pcs->netdev);
}
EXPORT_SYMBOL_GPL(baset1_pcs_suspend);

void baset1_pcs_resume(struct baset1_pcs *pcs)
{
	baset1_netdev_resume(pcs->netdev);
}
EXPORT_SYMBOL_GPL(baset1_pcs_resume);

void baset1_pcs_set_oscillator(struct baset1_pcs *pcs, s32 ppb, u64 line_time)
{
	baset1_netdev_set_oscillator(pcs->netdev, ppb, line_time);
}
EXPORT_SYMBOL_GPL(baset1_pcs_set_oscillator);

u32 baset1_pcs_queued(const struct baset1_pcs *pcs)
{
	return baset1_netdev_queued(pcs->netdev);
}
EXPORT_SYMBOL_GPL(baset1_pcs_queued);

static int __init baset1_pcs_init(void)
{
	baset1_line_init();

	impl = baset1_impl_find(impl_name[0] ? impl_name : NULL);
	if (!impl) {
		pr_err("impl=%*pE is unknown, or this CPU cannot run it\n", (int)strlen(impl_name),
		       impl_name);
		return -EINVAL;
	}

	strscpy(impl_name, impl->name, sizeof(impl_name));
	pr_info("using the %s line code\n", impl->name);
	return 0;
}
module_init(baset1_pcs_init);

/* Without an exit function a module cannot be unloaded. */
static void __exit baset1_pcs_exit(void)
{
}
module_exit(baset1_pcs_exit);

MODULE_DESCRIPTION("BASE-T1 soft PCS");
MODULE_LICENSE("GPL");
