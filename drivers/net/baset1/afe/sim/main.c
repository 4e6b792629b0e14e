// SPDX-License-Identifier: GPL-2.0
/* Creates the cables, and lets the model of a device take a virtual port's place. Each cable
 * is a platform device, because phylib wants a port's parent to have a driver.
 */
#define pr_fmt(fmt) "baset1-sim: " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "chips/board.h"
#include "sim.h"

#define NAME		"baset1-sim"
#define MAX_CABLES	256

static unsigned int cables = 1;
module_param(cables, uint, 0444);
MODULE_PARM_DESC(cables, "Number of cables, from 1 to " __stringify(MAX_CABLES) " (default: 1)");

static unsigned int multigbase_a[MAX_CABLES], listed;
module_param_array(multigbase_a, uint, &listed, 0444);
MODULE_PARM_DESC(multigbase_a,
		 "For each cable in turn, its top MultiGBASE-A speed: 2500, 5000 or 10000; or 0 for BASE-T1 (default). A longer list raises \"cables\"");

static char *chips[2 * MAX_CABLES];
static unsigned int chips_listed;
module_param_array(chips, charp, &chips_listed, 0444);
MODULE_PARM_DESC(chips,
		 "For each end in turn (t1a0, t1b0, t1a1...), the model of a PHY chip, or \"soft\" (default). A longer list raises \"cables\"");

/* Guards @devices once the module has loaded. */
static DEFINE_MUTEX(devices_lock);
static struct platform_device *devices[MAX_CABLES];
static struct dentry *debugfs_root;

/* The symbol rates of a cable's ports, or 0 if the parameter has no such @top_speed. */
static u32 rates_for(unsigned int top_speed)
{
	switch (top_speed) {
	case 0:
		return BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME;
	case 2500:
		return BASET1_RATE_3_GBD;
	case 5000:
		return BASET1_RATE_3_GBD | BASET1_RATE_6_GBD;
	case 10000:
		return BASET1_RATE_3_GBD | BASET1_RATE_6_GBD | BASET1_RATE_PAM4;
	}
	return 0;
}

/* The model for the end @index of all cables' ends, NULL for a soft port, or an ERR_PTR(). */
static const struct baset1_part *part_for(unsigned int index)
{
	if (!chips[index] || !strcmp(chips[index], "soft"))
		return NULL;
	for (const struct baset1_part *const *part = baset1_parts; *part; part++)
		if (!strcasecmp(chips[index], (*part)->name))
			return *part;
	return ERR_PTR(-EINVAL);
}

static void destroy_ends(void *data)
{
	struct sim_cable *cable = data;

	for (unsigned int side = 2; side--;) {
		baset1_sim_port_destroy(&cable->ends[side].port);
		baset1_sim_end_free(&cable->ends[side]);
	}
	baset1_sim_schedule_free(&cable->schedule);
}

static int create_ends(struct sim_cable *cable, unsigned int index, u32 rates)
{
	int ret;

	for (unsigned int side = 0; side < 2; side++) {
		baset1_sim_end_init(cable, &cable->ends[side]);
		ret = baset1_sim_port_init(cable, index, side, rates, part_for(2 * index + side));
		if (ret)
			return ret;
	}
	baset1_sim_settings_init(cable);

	ret = devm_add_action(cable->dev, destroy_ends, cable);
	for (unsigned int side = 0; side < 2 && !ret; side++)
		ret = baset1_sim_port_create(&cable->ends[side].port);
	if (ret == -ENODEV && cable->tdd)
		dev_err(cable->dev, "multigbase_a=%u needs a PHY type that baset1-pcs does not have\n",
			multigbase_a[index]);
	return ret;
}

static void stop_clock(void *cable)
{
	baset1_sim_clock_stop(cable);
}

static int sim_probe(struct platform_device *pdev)
{
	u32 rates = rates_for(multigbase_a[pdev->id]);
	struct sim_cable *cable;
	int ret;

	cable = devm_kzalloc(&pdev->dev, sizeof(*cable), GFP_KERNEL);
	if (!cable)
		return -ENOMEM;
	cable->dev = &pdev->dev;
	cable->tdd = rates & BASET1_RATE_3_GBD;
	cable->thread = baset1_sim_thread_of(pdev->id);
	mutex_init(&cable->lock);
	spin_lock_init(&cable->clock.lock);
	ret = create_ends(cable, pdev->id, rates);
	if (ret)
		return ret;

	baset1_sim_clock_start(cable);
	ret = devm_add_action_or_reset(cable->dev, stop_clock, cable);
	if (ret)
		return ret;
	platform_set_drvdata(pdev, cable);
	return 0;
}

static int apply_to_ports(struct device *dev, void (*action)(struct baset1_pcs *pcs))
{
	struct sim_cable *cable = dev_get_drvdata(dev);

	for (unsigned int side = 0; side < 2; side++)
		if (cable->ends[side].port.pcs)
			action(cable->ends[side].port.pcs);
	return 0;
}

static int sim_suspend(struct device *dev)
{
	return apply_to_ports(dev, baset1_pcs_suspend);
}

static int sim_resume(struct device *dev)
{
	return apply_to_ports(dev, baset1_pcs_resume);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_pm_ops, sim_suspend, sim_resume);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.driver = {
		.name = NAME,
		.pm = pm_sleep_ptr(&sim_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
};

static int add_cable(unsigned int index)
{
	struct platform_device *pdev = platform_device_register_simple(NAME, index, NULL, 0);

	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	/* A probe that failed has logged the reason. */
	if (!platform_get_drvdata(pdev)) {
		platform_device_unregister(pdev);
		return -ENODEV;
	}
	devices[index] = pdev;
	return 0;
}

static void add_files(unsigned int index)
{
	struct sim_cable *cable = platform_get_drvdata(devices[index]);
	struct dentry *dir;
	char name[12];

	snprintf(name, sizeof(name), "%u", index);
	dir = debugfs_create_dir(name, debugfs_root);
	baset1_sim_add_files(cable, dir);
	for (unsigned int side = 0; side < 2; side++)
		if (cable->ends[side].port.board)
			baset1_chip_add_files(cable->ends[side].port.board,
					      debugfs_create_dir(side ? "chip_b" : "chip_a", dir));
}

static int replace_port(struct sim_cable *cable, unsigned int side, struct baset1_plug *plug)
{
	struct sim_end *end = &cable->ends[side];

	/* A plug counts its silence at 750 MBd, which a TDD cable does not carry. */
	if (cable->tdd)
		return -EMEDIUMTYPE;
	if (end->port.board)
		return -EBUSY;

	baset1_sim_catch_up(cable);
	scoped_guard(mutex, &cable->lock) {
		if (end->plug && end->plug != &end->port.plug)
			return -EBUSY;
		plug->end = end;
		end->plug = plug;
		baset1_sim_set_oscillator(end);
	}
	atomic_inc(&cable->thread->devices);
	sim_wake(cable);
	baset1_sim_port_destroy(&end->port);
	return 0;
}

int baset1_plug_insert(struct baset1_plug *plug, unsigned int index, unsigned int side)
{
	if (index >= MAX_CABLES || side > 1)
		return -ERANGE;

	guard(mutex)(&devices_lock);
	/* When built in, this driver is callable even if sim_init() has failed. */
	if (!devices[0])
		return -ENODEV;
	if (!devices[index]) {
		int ret = add_cable(index);

		if (ret)
			return ret;
		add_files(index);
	}
	return replace_port(platform_get_drvdata(devices[index]), side, plug);
}
EXPORT_SYMBOL_GPL(baset1_plug_insert);

void baset1_plug_remove(struct baset1_plug *plug)
{
	guard(mutex)(baset1_plug_lock(plug));
	plug->end->plug = NULL;
	atomic_dec(&plug->end->cable->thread->devices);
}
EXPORT_SYMBOL_GPL(baset1_plug_remove);

void baset1_plug_wake(struct baset1_plug *plug)
{
	sim_wake(plug->end->cable);
}
EXPORT_SYMBOL_GPL(baset1_plug_wake);

struct mutex *baset1_plug_lock(struct baset1_plug *plug)
{
	return &plug->end->cable->lock;
}
EXPORT_SYMBOL_GPL(baset1_plug_lock);

static void remove_cables(void)
{
	for (unsigned int index = MAX_CABLES; index--;) {
		platform_device_unregister(devices[index]);
		devices[index] = NULL;
	}
	platform_driver_unregister(&sim_driver);
	baset1_sim_threads_stop();
}

static int __init check_chip(unsigned int index)
{
	const struct baset1_part *part = part_for(index);

	if (IS_ERR(part)) {
		char names[256];
		int used = 0;

		for (const struct baset1_part *const *known = baset1_parts; *known; known++)
			used += scnprintf(names + used, sizeof(names) - used, " %s",
					  (*known)->name);
		pr_err("chips has \"%*pE\", which is none of: soft%s\n",
		       (int)strnlen(chips[index], 32), chips[index], names);
		return -EINVAL;
	}
	if (part && multigbase_a[index / 2]) {
		pr_err("cable %u cannot have both multigbase_a and the chip %s\n", index / 2,
		       part->name);
		return -EINVAL;
	}
	return 0;
}

static int __init check_parameters(void)
{
	if (cables < 1 || cables > MAX_CABLES) {
		pr_err("cables=%u is not from 1 to %u\n", cables, MAX_CABLES);
		return -EINVAL;
	}
	for (unsigned int index = 0; index < listed; index++) {
		if (!rates_for(multigbase_a[index])) {
			pr_err("multigbase_a has %u for cable %u: use 2500, 5000 or 10000, or 0 for BASE-T1\n",
			       multigbase_a[index], index);
			return -EINVAL;
		}
	}
	for (unsigned int index = 0; index < chips_listed; index++)
		if (check_chip(index))
			return -EINVAL;
	return baset1_chip_check_parameters();
}

static int __init sim_init(void)
{
	int ret = check_parameters();

	if (ret)
		return ret;

	cables = max3(cables, listed, DIV_ROUND_UP(chips_listed, 2));
	ret = baset1_sim_threads_start(cables);
	if (ret)
		return ret;
	ret = platform_driver_register(&sim_driver);
	if (ret) {
		baset1_sim_threads_stop();
		return ret;
	}
	for (unsigned int index = 0; index < cables; index++) {
		ret = add_cable(index);
		if (ret) {
			remove_cables();
			return ret;
		}
	}

	/* The files come last, so that none can be open when loading fails. */
	debugfs_root = debugfs_create_dir(NAME, NULL);
	for (unsigned int index = 0; index < cables; index++)
		add_files(index);
	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	debugfs_remove(debugfs_root);
	remove_cables();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("BASE-T1 virtual cable");
MODULE_LICENSE("GPL");
