// SPDX-License-Identifier: GPL-2.0
/* One real-time thread runs the device while its interface is up. It recovers from
 * every error in the same way: drop the link, stop or reset the device, pause, start again.
 */
#include <linux/interrupt.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "mmio.h"

/* How long to wait for an interrupt before looking anyway. */
#define WATCHDOG_US	50000

/* The pauses after an error. They keep a slow CPU, or a dead device, from taking a core. */
#define LATE_PAUSE_US	10000
#define FAULT_PAUSE_US	200000

/* After the line has run this long, an error counts as a new one and is logged. */
#define LOG_AGAIN_AFTER	BASET1_US(1000000)

#define UNDERRUN	-EPIPE
#define OVERRUN		-EOVERFLOW

static irqreturn_t mmio_interrupt(int irq, void *data)
{
	struct mmio *mmio = data;
	u32 count = mmio_read(mmio, AFE_IRQ_COUNT);

	if (count == mmio_read(mmio, AFE_IRQ_ACK))
		return IRQ_NONE;
	mmio_write(mmio, AFE_IRQ_ACK, count);
	/* The write is posted, and the level must have fallen when we return. */
	mmio_read(mmio, AFE_IRQ_ACK);
	WRITE_ONCE(mmio->interrupted, true);
	wake_up(&mmio->wakeup);
	return IRQ_HANDLED;
}

/* While the line runs, a frame waits for the next interrupt in any case. */
void baset1_mmio_wake(struct baset1_afe *afe)
{
	struct mmio *mmio = container_of(afe, struct mmio, afe);

	if (READ_ONCE(mmio->woken))
		return;
	WRITE_ONCE(mmio->woken, true);
	wake_up(&mmio->wakeup);
}

static bool must_leave(void)
{
	return kthread_should_stop() || kthread_should_park();
}

static void rest(struct mmio *mmio, u32 us)
{
	wait_event_interruptible_hrtimeout(mmio->wakeup, must_leave(),
					   ns_to_ktime((u64)us * NSEC_PER_USEC));
}

/* Returns the microseconds that count against a device that did nothing. */
static u32 await_work(struct mmio *mmio)
{
	long left;

	if (!mmio->irq) {
		rest(mmio, mmio->interval_us);
		return mmio->interval_us;
	}
	left = wait_event_idle_timeout(mmio->wakeup,
				       xchg(&mmio->interrupted, false) || must_leave(),
				       usecs_to_jiffies(WATCHDOG_US));
	if (!left && mmio_read(mmio, AFE_IRQ_COUNT) != mmio_read(mmio, AFE_IRQ_ACK))
		mmio->unanswered_us += WATCHDOG_US;
	else
		mmio->unanswered_us = 0;
	return left ? mmio->interval_us : WATCHDOG_US;
}

static int log_late(struct mmio *mmio, const char *what, int error)
{
	if (mmio->logged == MMIO_LOGGED_NOTHING) {
		mmio->logged = MMIO_LOGGED_LATE;
		dev_warn(mmio->afe.dev, "%s: %s\n", what,
			 mmio->unanswered_us ? "its interrupt does not arrive" :
					       "not served in time; see parameter lead_us");
	}
	return error;
}

static int check_status(struct mmio *mmio, u32 status)
{
	if (status & AFE_STATUS_BUS_ERROR)
		return baset1_mmio_fault(mmio, "its DMA met a bus error");
	if (status & AFE_STATUS_REFUSED)
		return baset1_mmio_fault(mmio, "it refused its settings, or a run to transmit");
	if (status & AFE_STATUS_UNDERRUN)
		return log_late(mmio, "transmit underrun", UNDERRUN);
	if (status & AFE_STATUS_OVERRUN)
		return log_late(mmio, "receive overrun", OVERRUN);
	return 0;
}

static int serve_once(struct mmio *mmio, u32 *status, unsigned int *flags)
{
	int ret;

	ret = baset1_mmio_read_checked(mmio, AFE_STATUS, status);
	if (ret)
		return ret;
	ret = check_status(mmio, *status);
	if (ret)
		return ret;
	ret = baset1_mmio_rings_serve(mmio, flags);
	if (ret)
		return ret;
	ret = baset1_mmio_time_serve(mmio, *status & AFE_STATUS_PAUSED);
	if (ret)
		return ret;
	return baset1_mmio_echo_serve(mmio, *flags & BASET1_WANTS_ECHO);
}

/* Returns 0 when the interface is closed, the rate changes, or the thread must leave. */
static int serve(struct mmio *mmio)
{
	unsigned int flags = 0;
	u32 still_us = 0;

	while (!(flags & BASET1_CLOSED) && !mmio->retune && !must_leave()) {
		u64 heard = mmio->heard;
		u32 status;
		int ret;

		still_us += await_work(mmio);
		ret = serve_once(mmio, &status, &flags);
		if (ret)
			return ret;

		baset1_pcs_set_paused(mmio->pcs,
				      mmio->heard == heard && status & AFE_STATUS_PAUSED);
		if (mmio->heard != heard || status & AFE_STATUS_PAUSED)
			still_us = 0;
		if (still_us >= MMIO_TIMEOUT_US)
			return baset1_mmio_fault(mmio, "stalled: its line time stands still");
		if (mmio->unanswered_us >= MMIO_TIMEOUT_US)
			return baset1_mmio_fault(mmio, "its interrupt does not arrive");
		if (mmio->heard - mmio->origin > LOG_AGAIN_AFTER)
			mmio->logged = MMIO_LOGGED_NOTHING;
	}
	return 0;
}

static int run_line(struct mmio *mmio)
{
	int ret;

	mmio->unanswered_us = 0;
	baset1_pcs_regain_line(mmio->pcs);
	if (mmio->irq)
		enable_irq(mmio->irq);
	baset1_mmio_start(mmio);
	ret = serve(mmio);
	baset1_mmio_time_stop(mmio);
	baset1_pcs_set_paused(mmio->pcs, false);
	if (mmio->irq)
		disable_irq(mmio->irq);
	return ret;
}

static void recover(struct mmio *mmio, int error)
{
	if (error == UNDERRUN || error == OVERRUN) {
		baset1_pcs_lose_line(mmio->pcs,
				     error == UNDERRUN ? BASET1_UNDERRUN : BASET1_OVERRUN);
		baset1_mmio_stop(mmio);
		rest(mmio, LATE_PAUSE_US);
	} else {
		baset1_pcs_lose_line(mmio->pcs, BASET1_AFE_FAULT);
		baset1_mmio_reset(mmio);
		rest(mmio, FAULT_PAUSE_US);
	}
}

static void run_once(struct mmio *mmio)
{
	int ret = mmio->stopped ? 0 : baset1_mmio_reset(mmio);

	if (!ret)
		ret = run_line(mmio);
	if (!ret)
		ret = baset1_mmio_stop(mmio);
	if (ret)
		recover(mmio, ret);
}

/* An empty section also drops the frames that a lost link has left queued. */
static bool is_closed(struct mmio *mmio)
{
	WRITE_ONCE(mmio->woken, false);
	baset1_pcs_begin(mmio->pcs);
	return baset1_pcs_end(mmio->pcs) & BASET1_CLOSED;
}

static int mmio_thread(void *data)
{
	struct mmio *mmio = data;

	while (!kthread_should_stop()) {
		if (kthread_should_park()) {
			kthread_parkme();
		} else if (is_closed(mmio)) {
			mmio->logged = MMIO_LOGGED_NOTHING;
			wait_event_idle(mmio->wakeup, READ_ONCE(mmio->woken) || must_leave());
		} else {
			run_once(mmio);
		}
	}
	return 0;
}

static void stop_thread(void *thread)
{
	kthread_stop(thread);
}

int baset1_mmio_thread_create(struct mmio *mmio)
{
	struct device *dev = mmio->afe.dev;

	if (mmio->irq) {
		/* The thread disables it whenever the device is not to run, in a suspend too. */
		int ret = devm_request_irq(dev, mmio->irq, mmio_interrupt,
					   IRQF_NO_AUTOEN | IRQF_NO_SUSPEND, dev_name(dev), mmio);

		if (ret)
			return dev_err_probe(dev, ret, "cannot request the interrupt\n");
	}

	mmio->thread = kthread_run(mmio_thread, mmio, "baset1/%s", dev_name(dev));
	if (IS_ERR(mmio->thread))
		return PTR_ERR(mmio->thread);
	sched_set_fifo(mmio->thread);
	return devm_add_action_or_reset(dev, stop_thread, mmio->thread);
}
