// SPDX-License-Identifier: GPL-2.0
/* A chip's files in debugfs: its straps, temperature and wake pin, and the faults of its bus. */
#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/rtnetlink.h>

#include "board.h"

#define MAX_POLLS	100

/* A file that holds one number from @min to @max. A file with no range is read-only. */
struct number {
	const char *name;
	size_t offset;
	s64 min;
	s64 max;
};

#define NUMBER(owner, name, ...) { #name, offsetof(struct chip_board, owner.name), __VA_ARGS__ }

static const struct number numbers[] = {
	NUMBER(chip, strap_master, 0, 1),
	NUMBER(chip, strap_autoneg, 0, 1),
	NUMBER(chip, strap_managed, 0, 1),
	NUMBER(chip, temperature, -60, 180),
	NUMBER(chip, undervoltage, 0, 1),
	NUMBER(chip, reset_ms, 0, 10000),
	NUMBER(chip, strap_eee, 0, 1),
	NUMBER(chip, resets_together, 0, 1),
	NUMBER(faults, no_answer, 0, 1),
	NUMBER(faults, no_answer_value, 0, U32_MAX),
	NUMBER(faults, fail_at, 0, U32_MAX),
	NUMBER(faults, fail_count, 0, U32_MAX),
	NUMBER(faults, fail_late, 0, 1),
	NUMBER(faults, accesses),
	NUMBER(faults, vendor_accesses),
	{ "mac_tx_lpi", offsetof(struct chip_board, mac_tx_lpi) },
};

struct number_file {
	struct chip_board *board;
	const struct number *number;
};

static u32 *value_of(const struct number_file *file)
{
	return (void *)file->board + file->number->offset;
}

static int get_number(void *data, u64 *value)
{
	const struct number_file *file = data;

	guard(mutex)(&file->board->lock);
	*value = file->number->min < 0 ? (s64)(s32)*value_of(file) : (s64)*value_of(file);
	return 0;
}

static int set_number(void *data, u64 value)
{
	const struct number_file *file = data;

	if (!file->number->max)
		return -EACCES;
	if ((s64)value < file->number->min || (s64)value > file->number->max)
		return -ERANGE;

	guard(mutex)(&file->board->lock);
	*value_of(file) = value;
	baset1_chip_check_irq(file->board);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE_SIGNED(number_fops, get_number, set_number, "%lld\n");

static int power_cycle(void *data, u64 unused)
{
	struct chip_board *board = data;

	guard(mutex)(&board->lock);
	baset1_chip_hard_reset(&board->chip);
	baset1_chip_check_irq(board);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(power_cycle_fops, NULL, power_cycle, "%llu\n");

static int get_wake_group(void *data, u64 *group)
{
	struct chip_board *board = data;

	guard(mutex)(&board->lock);
	*group = board->wake_group;
	return 0;
}

static int set_wake_group(void *data, u64 group)
{
	struct chip_board *board = data;

	if (group > FIELD_MAX(BASET1_WAKE_GROUP))
		return -ERANGE;

	guard(mutex)(&board->lock);
	board->wake_group = group;
	baset1_chip_wire_wake_pin(board);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(wake_group_fops, get_wake_group, set_wake_group, "%llu\n");

/* Bring forward that many of phylib's polls, and wait for them. */
static int poll_now(void *data, u64 polls)
{
	struct chip_board *board = data;
	bool attached;

	if (polls > MAX_POLLS)
		return -ERANGE;

	rtnl_lock();
	attached = board->netdev && board->netdev->phydev;
	while (attached && polls--)
		flush_delayed_work(&board->phydev->state_queue);
	rtnl_unlock();
	return attached ? 0 : -ENODEV;
}
DEFINE_DEBUGFS_ATTRIBUTE(poll_fops, NULL, poll_now, "%llu\n");

static int part_show(struct seq_file *file, void *unused)
{
	const struct chip_board *board = file->private;

	seq_printf(file, "%s\n", board->chip.part->name);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(part);

static void show_entries(struct seq_file *file, struct xarray *entries)
{
	unsigned long key;
	void *entry;

	xa_for_each(entries, key, entry)
		seq_printf(file, "%lu.%lu 0x%04lx\n", key >> 16, key & U16_MAX, xa_to_value(entry));
}

static int registers_show(struct seq_file *file, void *unused)
{
	struct chip_board *board = file->private;
	const struct baset1_part *part = board->chip.part;

	guard(mutex)(&board->lock);
	for (size_t i = 0; i < part->register_count; i++) {
		const struct baset1_chip_register *row = &part->registers[i];

		if (!row->from_pcs)
			continue;
		for (u32 at = row->address; at <= (row->last ?: row->address); at++)
			seq_printf(file, "%u.%u 0x%04x\n", row->mmd, at,
				   baset1_chip_pcs_peek(&board->chip, row->mmd, at));
	}
	show_entries(file, &board->chip.stored);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(registers);

static int override_show(struct seq_file *file, void *unused)
{
	struct chip_board *board = file->private;

	guard(mutex)(&board->lock);
	show_entries(file, &board->overrides);
	return 0;
}

/* Data sheets write hexadecimal without 0x, so a leading zero is neither octal nor decimal. */
static bool parse_number(const char *word, u16 *number)
{
	return !(word[0] == '0' && isdigit(word[1])) && !kstrtou16(word, 0, number);
}

/* Takes "MMD.ADDRESS VALUE", or "MMD.ADDRESS" to end the override. */
static ssize_t override_write(struct file *file, const char __user *buffer, size_t size,
			      loff_t *position)
{
	struct chip_board *board = file_inode(file)->i_private;
	char line[32] = "", *rest, *mmd_text, *address_text;
	u16 mmd, address, value = 0;

	if (size >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, buffer, size))
		return -EFAULT;
	rest = strim(line);
	mmd_text = strsep(&rest, ".");
	address_text = strsep(&rest, " \t");
	if (!address_text || !parse_number(mmd_text, &mmd) || mmd >= MDIO_MMD_NUM ||
	    !parse_number(address_text, &address) ||
	    (rest && !parse_number(skip_spaces(rest), &value)))
		return -EINVAL;

	guard(mutex)(&board->lock);
	return xa_err(xa_store(&board->overrides, baset1_register_key(mmd, address),
			       rest ? xa_mk_value(value) : NULL, GFP_KERNEL)) ?: size;
}
DEFINE_SHOW_STORE_ATTRIBUTE(override);

void baset1_chip_add_files(struct chip_board *board, struct dentry *dir)
{
	struct number_file *files;

	files = devm_kcalloc(board->afe->dev, ARRAY_SIZE(numbers), sizeof(*files), GFP_KERNEL);
	for (size_t i = 0; files && i < ARRAY_SIZE(numbers); i++) {
		files[i] = (struct number_file){ board, &numbers[i] };
		debugfs_create_file_unsafe(numbers[i].name, numbers[i].max ? 0644 : 0444, dir,
					   &files[i], &number_fops);
	}
	if (board->chip.part->tc10_event)
		debugfs_create_file_unsafe("wake_group", 0644, dir, board, &wake_group_fops);
	debugfs_create_file_unsafe("power_cycle", 0200, dir, board, &power_cycle_fops);
	debugfs_create_file_unsafe("poll", 0200, dir, board, &poll_fops);
	debugfs_create_file("part", 0444, dir, board, &part_fops);
	debugfs_create_file("registers", 0400, dir, board, &registers_fops);
	debugfs_create_file("override", 0600, dir, board, &override_fops);
}
