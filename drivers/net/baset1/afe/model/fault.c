// SPDX-License-Identifier: GPL-2.0
/* The debugfs file that makes the device misbehave. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "compat.h"
#include "model.h"

static const char *const names[MODEL_FAULTS] = {
	[MODEL_SOUND]		= "none",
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
};

static int fault_show(struct seq_file *seq, void *unused)
{
	struct model *model = seq->private;

	guard(mutex)(baset1_plug_lock(&model->plug));
	seq_printf(seq, "%s\n", names[model->fault]);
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
	fault = sysfs_match_string(names, text);
	if (fault < 0 || strlen(text) != count)
		return -EINVAL;

	guard(mutex)(baset1_plug_lock(&model->plug));
	model->fault = fault;
	model_show_identity(model);
	baset1_plug_wake(&model->plug);
	return count;
}
DEFINE_SHOW_STORE_ATTRIBUTE(fault);

void model_fault_add_file(struct model *model, struct dentry *dir)
{
	debugfs_create_file("fault", 0644, dir, model, &fault_fops);
}
