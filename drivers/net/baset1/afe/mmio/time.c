// SPDX-License-Identifier: GPL-2.0
/* The present line time, for the port's PTP clock.
 *
 * The thread notes the device's time at each service. The system's clock fills the time since
 * then, and all the time in which the device is stopped. The device is thus read from no other
 * context, in which its clock might be off.
 */
#include <linux/ktime.h>

#include "mmio.h"

u64 baset1_mmio_line_time(struct baset1_afe *afe)
{
	struct mmio_time *time = &container_of(afe, struct mmio, afe)->time;
	unsigned long flags;
	u64 now;

	spin_lock_irqsave(&time->lock, flags);
	now = time->line + BASET1_NS(ktime_get_boottime_ns() - time->system_ns);
	now = max(min(now, time->limit), time->shown);
	time->shown = now;
	spin_unlock_irqrestore(&time->lock, flags);
	return now;
}

static void note(struct mmio_time *time, u64 line, u64 limit)
{
	unsigned long flags;

	spin_lock_irqsave(&time->lock, flags);
	time->line = line;
	time->system_ns = ktime_get_boottime_ns();
	time->limit = limit;
	spin_unlock_irqrestore(&time->lock, flags);
}

void baset1_mmio_time_init(struct mmio *mmio)
{
	spin_lock_init(&mmio->time.lock);
	note(&mmio->time, 0, U64_MAX);
}

/* The device is about to begin at its origin. */
void baset1_mmio_time_start(struct mmio *mmio)
{
	note(&mmio->time, mmio->origin, mmio->committed);
}

void baset1_mmio_time_stop(struct mmio *mmio)
{
	unsigned long flags;

	spin_lock_irqsave(&mmio->time.lock, flags);
	mmio->time.limit = U64_MAX;
	spin_unlock_irqrestore(&mmio->time.lock, flags);
}

/* Without %AFE_LINE_TIME, the nearest that is known is the end of the last run received. */
static int read_time(struct mmio *mmio, u64 *now)
{
	u32 count;

	*now = mmio->heard;
	if (!mmio->has_line_time)
		return 0;
	if (baset1_mmio_read_checked(mmio, AFE_LINE_TIME, &count))
		return -EIO;
	*now += (count - lower_32_bits(mmio->heard - mmio->origin)) & AFE_LINE_TIME_TICKS;
	if (*now > mmio->committed)
		return baset1_mmio_fault(mmio, "its line time of %u is out of range", count);
	return 0;
}

static int follow_oscillator(struct mmio *mmio, u64 now)
{
	u32 value;

	if (baset1_mmio_read_checked(mmio, AFE_OSCILLATOR, &value))
		return -EIO;
	if (value != mmio->oscillator)
		baset1_pcs_set_oscillator(mmio->pcs, sign_extend32(value, AFE_OSCILLATOR_SIGN),
					  now);
	mmio->oscillator = value;
	return 0;
}

/* The time of a stall still counts once the device is stopped. That of a pause does not. */
int baset1_mmio_time_serve(struct mmio *mmio, bool paused)
{
	u64 now;
	int ret = read_time(mmio, &now);

	if (ret)
		return ret;
	if (now > mmio->time.line || paused)
		note(&mmio->time, now, mmio->committed);
	return follow_oscillator(mmio, now);
}
