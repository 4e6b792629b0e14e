// SPDX-License-Identifier: GPL-2.0
/* A cable's files: one for each setting, some that report, and the taps, which give a record
 * without gaps of what an end sends.
 */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "compat-drivers.h"
#include "sim.h"

#define TAP_SIZE	SZ_2M

static int setting_show(struct seq_file *seq, void *unused)
{
	const struct sim_setting_file *file = seq->private;

	baset1_sim_catch_up(file->cable);
	guard(mutex)(&file->cable->lock);
	baset1_sim_show_value(seq, file->setting, baset1_sim_get(file->cable, file->setting));
	seq_putc(seq, '\n');
	return 0;
}

/* A new delay under a live link would be a slip, so the channel waits for a silence. */
static bool delay_must_wait(const struct sim_cable *cable, u32 length_cm)
{
	return !(cable->activity & (BASET1_UNSETTLED | BASET1_CLOSED)) &&
	       baset1_cable_delay(length_cm) != cable->ends[0].incoming.delay;
}

static ssize_t setting_write(struct file *filp, const char __user *from, size_t count,
			     loff_t *position)
{
	const struct sim_setting_file *file = file_inode(filp)->i_private;
	const struct sim_setting *setting = file->setting;
	struct sim_cable *cable = file->cable;
	char text[32] = {};
	s64 value;

	if (count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, from, count))
		return -EFAULT;
	if (strlen(text) != count || !baset1_sim_parse_value(setting, strim(text), &value))
		return -EINVAL;

	baset1_sim_catch_up(cable);
	guard(mutex)(&cable->lock);
	if (sim_setting_is(setting, fault_from_a_cm) && value > cable->settings.length_cm) {
		dev_err_ratelimited(cable->dev, "fault_from_a_cm %lld is beyond length_cm, which is %lld\n",
				    value, cable->settings.length_cm);
		return -EINVAL;
	}
	if (sim_setting_is(setting, length_cm) && delay_must_wait(cable, value))
		dev_info_ratelimited(cable->dev, "the link keeps its old delay until it trains again: write 1 to \"restart\" for that\n");
	WRITE_ONCE(cable->runner, current);
	baset1_sim_set(cable, setting, value);
	WRITE_ONCE(cable->runner, NULL);
	sim_wake(cable);
	return count;
}
DEFINE_SHOW_STORE_ATTRIBUTE(setting);

static int line_time_show(struct seq_file *seq, void *unused)
{
	struct sim_cable *cable = seq->private;

	baset1_sim_catch_up(cable);
	guard(mutex)(&cable->lock);
	seq_printf(seq, "%llu\n", div_u64(cable->now, BASET1_TICKS_PER_NS));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(line_time);

static int overlaps_show(struct seq_file *seq, void *unused)
{
	struct sim_cable *cable = seq->private;

	baset1_sim_catch_up(cable);
	guard(mutex)(&cable->lock);
	seq_printf(seq, "%llu\n", cable->ends[0].incoming.connector.overlaps +
				  cable->ends[1].incoming.connector.overlaps);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(overlaps);

static int lost_symbols_show(struct seq_file *seq, void *unused)
{
	struct sim_cable *cable = seq->private;

	baset1_sim_catch_up(cable);
	guard(mutex)(&cable->lock);
	seq_printf(seq, "%llu %llu\n", cable->ends[1].incoming.lost, cable->ends[0].incoming.lost);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lost_symbols);

/* "t1tool link --json" gives the same places, for the same seed and settings. */
static int first_errors_show(struct seq_file *seq, void *unused)
{
	struct sim_cable *cable = seq->private;

	baset1_sim_catch_up(cable);
	guard(mutex)(&cable->lock);
	for (unsigned int sender = 0; sender < 2; sender++) {
		for (unsigned int alphabet = BASET1_PAM2; alphabet <= BASET1_PAM4; alphabet++) {
			struct baset1_noise *noise = &cable->ends[!sender].incoming.noise[alphabet];

			seq_printf(seq, "%s pam%u", sender ? "b-to-a" : "a-to-b",
				   2 + alphabet - BASET1_PAM2);
			for (unsigned int i = 0; i < noise->logged; i++)
				seq_printf(seq, " %llu", noise->first_errors[i]);
			seq_putc(seq, '\n');
		}
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(first_errors);

/**
 * struct tap - one open file
 * @list: in its end's list of taps
 * @end: the end whose symbols it gets
 * @reading: lets the fifo have one reader at a time
 * @readable: where that reader waits
 * @fifo: symbols, one signed byte each
 * @piece: scratch for the cable's thread
 * @buffer: the fifo's memory
 */
struct tap {
	struct list_head list;
	struct sim_end *end;
	struct mutex reading; /* see above */
	wait_queue_head_t readable;
	struct kfifo fifo;
	s8 piece[BASET1_MAX_RUN];
	u8 buffer[TAP_SIZE];
};

/* A step delivers less than two steps of the fastest signal, and after a cable has been
 * shortened also what was on its way. The caller holds the cable's lock.
 */
bool baset1_sim_taps_have_room(const struct sim_end *end)
{
	u32 ticks = 2 * sim_full_step(end->cable) + baset1_cable_delay(BASET1_CABLE_MAX_CM);
	u32 room = ticks / (end->cable->tdd ? BASET1_RATE_6_GBD_TICKS : BASET1_RATE_750_MBD_TICKS);
	struct tap *tap;

	list_for_each_entry(tap, &end->taps, list)
		if (kfifo_avail(&tap->fifo) < room)
			return false;
	return true;
}

/* A TDD port changes its rate as it trains, so all its symbols are recorded at 6 GBd. */
static void record(struct tap *tap, struct baset1_run rest)
{
	u32 times = tap->end->cable->tdd ? rest.period / BASET1_RATE_6_GBD_TICKS : 1;

	while (rest.count) {
		struct baset1_run piece = rest;

		piece.count = min_t(u32, rest.count, sizeof(tap->piece) / times);
		baset1_run_unpack_repeated(&piece, times, tap->piece);
		kfifo_in(&tap->fifo, tap->piece, piece.count * times);
		baset1_run_skip(&rest, piece.count);
	}
	if (wq_has_sleeper(&tap->readable))
		wake_up_interruptible(&tap->readable);
}

/* The caller holds the cable's lock, and has checked for room. */
void baset1_sim_taps_record(struct sim_end *end, const struct baset1_run *run)
{
	struct tap *tap;

	list_for_each_entry(tap, &end->taps, list)
		record(tap, *run);
}

static int tap_open(struct inode *inode, struct file *file)
{
	struct sim_end *end = inode->i_private;
	struct tap *tap;
	int ret;

	if (file->f_mode & FMODE_WRITE)
		return -EACCES;
	tap = kvzalloc(sizeof(*tap), GFP_KERNEL_ACCOUNT);
	if (!tap)
		return -ENOMEM;
	ret = kfifo_init(&tap->fifo, tap->buffer, sizeof(tap->buffer));
	if (ret) {
		kvfree(tap);
		return ret;
	}

	tap->end = end;
	mutex_init(&tap->reading);
	init_waitqueue_head(&tap->readable);
	file->private_data = tap;
	baset1_sim_catch_up(end->cable);
	scoped_guard(mutex, &end->cable->lock)
		list_add(&tap->list, &end->taps);
	sim_wake(end->cable);
	return stream_open(inode, file);
}

/* An open file pins the module, and a cable lasts as long as the module. */
static int tap_release(struct inode *inode, struct file *file)
{
	struct tap *tap = file->private_data;
	struct sim_cable *cable = tap->end->cable;

	scoped_guard(mutex, &cable->lock)
		list_del(&tap->list);
	sim_wake(cable);
	kvfree(tap);
	return 0;
}

static int wait_for_symbols(struct tap *tap, const struct file *file)
{
	if (!kfifo_is_empty(&tap->fifo))
		return 0;
	/* The cable may be waiting for this reader. */
	sim_wake(tap->end->cable);
	if (file->f_flags & O_NONBLOCK)
		return -EAGAIN;
	return wait_event_interruptible(tap->readable, !kfifo_is_empty(&tap->fifo));
}

static ssize_t tap_read(struct file *file, char __user *to, size_t count, loff_t *position)
{
	struct tap *tap = file->private_data;
	unsigned int copied = 0;
	int ret;

	if (mutex_lock_interruptible(&tap->reading))
		return -ERESTARTSYS;
	ret = wait_for_symbols(tap, file);
	if (!ret)
		ret = kfifo_to_user(&tap->fifo, to, min_t(size_t, count, TAP_SIZE), &copied);
	mutex_unlock(&tap->reading);
	return copied ? (ssize_t)copied : ret;
}

static const struct file_operations tap_fops = {
	.owner		= THIS_MODULE,
	.open		= tap_open,
	.release	= tap_release,
	.read		= tap_read,
};

void baset1_sim_add_files(struct sim_cable *cable, struct dentry *dir)
{
	for (size_t i = 0; i < SIM_SETTINGS; i++) {
		cable->files[i] = (struct sim_setting_file){ cable, &baset1_sim_settings[i] };
		debugfs_create_file(baset1_sim_settings[i].name, 0644, dir, &cable->files[i],
				    &setting_fops);
	}
	/* debugfs's proxy would not pass on a flush. An open file pins the module. */
	debugfs_create_file_unsafe("schedule", 0644, dir, cable, &baset1_sim_schedule_fops);
	debugfs_create_file("lost_symbols", 0444, dir, cable, &lost_symbols_fops);
	debugfs_create_file("line_time_ns", 0444, dir, cable, &line_time_fops);
	debugfs_create_file("overlaps", 0444, dir, cable, &overlaps_fops);
	debugfs_create_file("first_errors", 0444, dir, cable, &first_errors_fops);
	debugfs_create_file("tap_a", 0400, dir, &cable->ends[0], &tap_fops);
	debugfs_create_file("tap_b", 0400, dir, &cable->ends[1], &tap_fops);
}
