// SPDX-License-Identifier: GPL-2.0
/* Probes the model, and gives it the debugfs file that makes it misbehave. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "compat-drivers.h"
#include "model.h"
#include "uml-window.h"

#define NAME	"baset1-mmio-model"

static const char *const sides[] = { "a", "b" };

static struct dentry *debugfs_root;

static int find_window(struct device *dev, struct resource *window)
{
	struct device_node *afe = of_parse_phandle(dev->of_node, "baset1,afe", 0);
	int ret = afe ? of_address_to_resource(afe, 0, window) : -EINVAL;

	of_node_put(afe);
	if (ret || resource_size(window) < AFE_WINDOW_SIZE)
		return dev_err_probe(dev, -EINVAL,
				     "baset1,afe must name a node with 4 KiB of reg\n");
	if (IS_ENABLED(CONFIG_INDIRECT_IOMEM) && !baset1_uml_window_holds(window))
		return dev_err_probe(dev, -EINVAL,
				     "under UML, the window must lie in 0x%x to 0x%x\n",
				     UML_WINDOW_START, UML_WINDOW_START + UML_WINDOW_SIZE - 1);
	return 0;
}

/* The model does not claim the region, because the driver does. */
static int map_window(struct model *model, struct device *dev)
{
	struct resource window;
	int ret = find_window(dev, &window);

	if (ret)
		return ret;
	model->regs = devm_ioremap(dev, window.start, AFE_WINDOW_SIZE);
	if (!model->regs)
		return dev_err_probe(dev, -ENOMEM, "cannot map %pR\n", &window);
	baset1_model_reset(model);
	return 0;
}

static void unplug(void *plug)
{
	baset1_plug_remove(plug);
}

static int plug_in(struct model *model, struct device *dev)
{
	const char *end;
	int side, ret;
	u32 cable;

	if (of_property_read_u32(dev->of_node, "baset1,cable", &cable) ||
	    of_property_read_string(dev->of_node, "baset1,cable-end", &end))
		return dev_err_probe(dev, -EINVAL,
				     "baset1,cable and baset1,cable-end are needed\n");
	side = match_string(sides, ARRAY_SIZE(sides), end);
	if (side < 0)
		return dev_err_probe(dev, side, "baset1,cable-end is neither \"a\" nor \"b\"\n");

	model->plug.ops = &baset1_model_plug_ops;
	ret = baset1_plug_insert(&model->plug, cable, side);
	if (ret == -EMEDIUMTYPE)
		return dev_err_probe(dev, ret, "cable %u has none of the model's symbol rates\n",
				     cable);
	if (ret)
		return dev_err_probe(dev, ret, "cannot take end %s of cable %u\n", end, cable);
	return devm_add_action_or_reset(dev, unplug, &model->plug);
}

static const char *const fault_names[MODEL_FAULTS] = {
	[MODEL_NO_FAULT]		= "none",
	[MODEL_IDENTITY]	= "identity",
	[MODEL_VERSION]		= "version",
	[MODEL_RATES]		= "rates",
	[MODEL_TURNAROUND]	= "turnaround",
	[MODEL_ADDRESS_BITS]	= "address-bits",
	[MODEL_ALL_ONES]	= "all-ones",
	[MODEL_STALL]		= "stall",
	[MODEL_TX_INDEX]	= "tx-index",
	[MODEL_RX_INDEX]	= "rx-index",
	[MODEL_RX_LENGTH]	= "rx-length",
	[MODEL_RX_TIME]		= "rx-time",
	[MODEL_RX_KIND]		= "rx-kind",
	[MODEL_RX_SYMBOLS]	= "rx-symbols",
	[MODEL_UNDERRUN]	= "underrun",
	[MODEL_OVERRUN]		= "overrun",
	[MODEL_BUS_ERROR]	= "bus-error",
	[MODEL_LOST_INTERRUPT]	= "lost-interrupt",
	[MODEL_ECHO_STALL]	= "echo-stall",
	[MODEL_ECHO_LEVEL]	= "echo-level",
	[MODEL_LINE_TIME]	= "line-time",
	[MODEL_MINOR_1]		= "minor-1",
};

static int fault_show(struct seq_file *seq, void *unused)
{
	struct model *model = seq->private;

	guard(mutex)(baset1_plug_lock(&model->plug));
	seq_printf(seq, "%s\n", fault_names[model->fault]);
	return 0;
}

static ssize_t fault_write(struct file *file, const char __user *from, size_t count,
			   loff_t *position)
{
	struct model *model = file_inode(file)->i_private;
	char text[32] = {};
	int fault;

	if (count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, from, count))
		return -EFAULT;
	fault = sysfs_match_string(fault_names, text);
	if (fault < 0 || strlen(text) != count)
		return -EINVAL;

	guard(mutex)(baset1_plug_lock(&model->plug));
	model->fault = fault;
	baset1_model_show_identity(model);
	baset1_plug_wake(&model->plug);
	return count;
}
DEFINE_SHOW_STORE_ATTRIBUTE(fault);

static void remove_files(void *dir)
{
	debugfs_remove(dir);
}

static int add_files(struct model *model, struct device *dev)
{
	struct dentry *dir = debugfs_create_dir(dev_name(dev), debugfs_root);

	debugfs_create_file("fault", 0644, dir, model, &fault_fops);
	return devm_add_action_or_reset(dev, remove_files, dir);
}

static int model_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct model *model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	int ret;

	if (!model)
		return -ENOMEM;
	ret = map_window(model, dev);
	if (ret)
		return ret;
	ret = baset1_model_irq_create(model, dev);
	if (ret)
		return ret;
	ret = plug_in(model, dev);
	if (ret)
		return ret;
	ret = add_files(model, dev);
	if (ret)
		return ret;
	return baset1_model_inputs_create(model, dev);
}

static const struct of_device_id model_matches[] = {
	{ .compatible = "baset1,mmio-afe-model" },
	{}
};
MODULE_DEVICE_TABLE(of, model_matches);

static struct platform_driver model_driver = {
	.probe = model_probe,
	.driver = {
		.name = NAME,
		.of_match_table = model_matches,
		/* A driver that holds our clock pins the module, but not the binding. */
		.suppress_bind_attrs = true,
	},
};

static int __init model_init(void)
{
	int ret;

	debugfs_root = debugfs_create_dir(NAME, NULL);
	ret = platform_driver_register(&model_driver);
	if (ret)
		debugfs_remove(debugfs_root);
	return ret;
}
module_init(model_init);

static void __exit model_exit(void)
{
	platform_driver_unregister(&model_driver);
	debugfs_remove(debugfs_root);
}
module_exit(model_exit);

MODULE_DESCRIPTION("Model of the BASE-T1 memory-mapped front end");
MODULE_LICENSE("GPL");
