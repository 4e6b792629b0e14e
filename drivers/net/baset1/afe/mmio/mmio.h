/* SPDX-License-Identifier: GPL-2.0 */
/* The driver of the memory-mapped AFE. Whatever the device writes is checked
 * before it is used.
 */
#ifndef BASET1_MMIO_H
#define BASET1_MMIO_H

#include <linux/baset1/afe.h>
#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/io.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "hardware.h"
#include "pace.h"

/* Wall time after which a device that does nothing has stalled. It is the sum of the
 * sleeps that the thread asks for, so a delay in the kernel does not count against the device.
 */
#define MMIO_TIMEOUT_US	1000000

/**
 * struct mmio_ring - one direction's slots
 * @slots: their address for the CPU
 * @address: their address for the device
 * @head: counts the slots that were filled
 * @tail: counts the slots that were emptied
 */
struct mmio_ring {
	struct afe_slot *slots;
	dma_addr_t address;
	u16 head;
	u16 tail;
};

/**
 * struct mmio_time - what is known of the present line time
 * @lock: guards the rest. Only the thread changes any but @shown.
 * @line: the line time when it was last noted
 * @system_ns: the system's time then, suspend included
 * @limit: a running device cannot pass what has been committed; U64_MAX while it is stopped
 * @shown: the latest time that a reader was given
 */
struct mmio_time {
	spinlock_t lock;	/* taken in any context */
	u64 line;
	u64 system_ns;
	u64 limit;
	u64 shown;
};

/* What has been logged about the present error. */
enum mmio_logged {
	MMIO_LOGGED_NOTHING,
	MMIO_LOGGED_LATE,
	MMIO_LOGGED_FAULT,
};

/**
 * struct mmio - one device
 * @afe: the device, as the soft PCS sees it
 * @pcs: its port
 * @regs: its register window
 * @clock: its clock, or NULL
 * @reset: its reset line, or NULL
 * @irq: its interrupt, or 0 to poll
 * @lead: line time by which the port transmits ahead of what it has received
 * @interval_us: between two interrupts, or polls
 * @slot_count: of each ring; a power of two
 * @has_line_time: it has %AFE_LINE_TIME
 * @time: the present line time
 * @thread: runs the port
 * @wakeup: where the thread waits
 * @interrupted: the device has work for the thread
 * @woken: the port has work for the thread; this matters only while the port is closed
 * @clocked: the clock is on
 * @listening: the thread runs on through this suspend, so that the line can end it
 * @stopped: the device is known to be out of reset, and to leave the rings alone.
 *	This member and all below belong to the thread, unless it is parked.
 * @unanswered_us: for how long the device has had work, and no interrupt has come
 * @logged: keeps the log to one message for each error
 * @sequence: the number of the last command
 * @mode: the value last written to %AFE_MODE
 * @oscillator: the value last read from %AFE_OSCILLATOR
 * @period: of a symbol, in ticks, since the last start
 * @retune: the port has changed its symbol period, which needs a new start
 * @tx: the ring that the device empties
 * @rx: the ring that the device fills
 * @rx_seen: @rx's head at the last look; it is unchecked, so only @pace may use it
 * @pace: whether there is time to correct errors
 * @origin: the port's line time at the device's time 0
 * @heard: all before this line time has been received
 * @committed: all before this line time has been transmitted
 * @traffic_until: line time by which the last frame will have left
 * @echo_request: the number of the last request for an echo
 * @echo_deadline: line time by which that request must be answered, or 0 if none is open
 * @echo: the answer
 */
struct mmio {
	struct baset1_afe afe;
	struct baset1_pcs *pcs;
	void __iomem *regs;
	struct clk *clock;
	struct reset_control *reset;
	int irq;
	u32 lead;
	u32 interval_us;
	u32 slot_count;
	bool has_line_time;
	struct mmio_time time;
	struct task_struct *thread;
	wait_queue_head_t wakeup;
	int interrupted;
	int woken;
	bool clocked;
	bool listening;

	bool stopped;
	u32 unanswered_us;
	enum mmio_logged logged;
	u8 sequence;
	u32 mode;
	u32 oscillator;
	u32 period;
	bool retune;
	struct mmio_ring tx;
	struct mmio_ring rx;
	u16 rx_seen;
	struct mmio_pace pace;
	u64 origin;
	u64 heard;
	u64 committed;
	u64 traffic_until;
	u16 echo_request;
	u64 echo_deadline;
	struct baset1_echo echo;
};

static inline u32 mmio_read(const struct mmio *mmio, unsigned int reg)
{
	return readl(mmio->regs + reg);
}

static inline void mmio_write(const struct mmio *mmio, unsigned int reg, u32 value)
{
	writel(value, mmio->regs + reg);
}

/* device.c */
__printf(2, 3) int baset1_mmio_fault(struct mmio *mmio, const char *format, ...);
int baset1_mmio_read_checked(struct mmio *mmio, unsigned int reg, u32 *value);
int baset1_mmio_reset(struct mmio *mmio);
int baset1_mmio_stop(struct mmio *mmio);
void baset1_mmio_start(struct mmio *mmio);
int baset1_mmio_rings_create(struct mmio *mmio);
int baset1_mmio_rings_serve(struct mmio *mmio, unsigned int *flags);
int baset1_mmio_echo_serve(struct mmio *mmio, bool wanted);

/* thread.c */
void baset1_mmio_wake(struct baset1_afe *afe);
int baset1_mmio_thread_create(struct mmio *mmio);

/* time.c */
u64 baset1_mmio_line_time(struct baset1_afe *afe);
void baset1_mmio_time_init(struct mmio *mmio);
void baset1_mmio_time_start(struct mmio *mmio);
void baset1_mmio_time_stop(struct mmio *mmio);
int baset1_mmio_time_serve(struct mmio *mmio, bool paused);

#endif /* BASET1_MMIO_H */
