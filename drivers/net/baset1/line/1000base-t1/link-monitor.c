// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

/* 97.4.4.2 */
#define MAXWAIT_TIMER		BASET1_US(97500)
/* The notice that health 00 gives. */
#define FAILING_NOTICE		BASET1_US(4000)
/* As many as set hi_rfer. */
#define MANY_BAD_FRAMES		16

void t1000_monitor_start(struct baset1_port *port)
{
	port->t1000.monitor = (struct t1000_link_monitor){
		.maxwait = port->now + MAXWAIT_TIMER,
		.bad_frames = port->counters.rs_uncorrectable_frames,
	};
}

bool t1000_loc_phy_ready(const struct baset1_port *port)
{
	return port->status.loc_rcvr_ok && !port->status.hi_rfer &&
	       port->t1000.rx.pcs.heard_idle_frame;
}

/* When a link fails if its receiver stays bad. */
static u64 deadline(const struct baset1_port *port)
{
	const struct t1000_link_monitor *monitor = &port->t1000.monitor;

	if (!port->controls.fast_down)
		return monitor->maxwait;
	return min(monitor->maxwait, monitor->last_ready + port->controls.fast_down_timer);
}

/* Once before each frame. Returns false when a link that was up has failed. */
bool t1000_monitor_link(struct baset1_port *port)
{
	struct t1000_phy *phy = &port->t1000;
	bool ready = t1000_loc_phy_ready(port);

	if (ready)
		phy->monitor.last_ready = port->now;
	if (port->status.link)
		return !phy->rx.watchdog.tripped && !phy->rx.refresh_lost &&
		       (ready || port->now < deadline(port));

	port->status.link = phy->state == T1000_SEND_DATA && port->now >= phy->minwait && ready;
	return true;
}

enum baset1_health t1000_health(const struct baset1_port *port)
{
	bool ready = t1000_loc_phy_ready(port);
	unsigned int sqi = ready ? baset1_sqi(port->mse) : 0;

	if (!ready && port->now + FAILING_NOTICE >= deadline(port) && port->status.link)
		return BASET1_HEALTH_FAILING;
	if (sqi < BASET1_SQI_ENOUGH && baset1_port_has_eee(port))
		return BASET1_HEALTH_LEAVE_LPI;
	return sqi > BASET1_SQI_ENOUGH ? BASET1_HEALTH_GOOD : BASET1_HEALTH_MARGINAL;
}

static enum baset1_reason diagnose_loss(const struct baset1_port *port)
{
	const struct t1000_pma_rx *rx = &port->t1000.rx;

	/* The quiet after a sleep frame that errors have wiped out trips the watchdog too. */
	if (rx->watchdog.tripped && !rx->lpi.may_have_missed_sleep)
		return BASET1_REASON_NO_SIGNAL;
	if (rx->refresh_lost)
		return BASET1_REASON_NO_REFRESH;
	return port->mse > BASET1_WORST_MSE ? BASET1_REASON_NOISE : BASET1_REASON_ERRORS;
}

/* Its InfoFields tell at first, and then its idles. */
static bool partner_is_ready(const struct baset1_port *port)
{
	const struct t1000_phy *phy = &port->t1000;

	return phy->state >= T1000_SEND_IDLE2 ? phy->rx.pcs.rem_ready : port->status.rem_rcvr_ok;
}

enum baset1_reason t1000_diagnose(const struct baset1_port *port)
{
	bool signal = baset1_port_hears_signal(port);

	if (port->status.link)
		return diagnose_loss(port);

	/* On a noisy line a slave never sends more than its SEND_S. */
	if (port->mse > BASET1_WORST_MSE)
		return BASET1_REASON_NOISE;
	if (port->counters.rs_uncorrectable_frames - port->t1000.monitor.bad_frames >=
	    MANY_BAD_FRAMES)
		return BASET1_REASON_ERRORS;
	if (!port->status.block_lock)
		return signal || port->role == BASET1_MASTER ? BASET1_REASON_NO_TRAINING :
								      BASET1_REASON_NO_SIGNAL;
	return partner_is_ready(port) ? BASET1_REASON_STARTING : BASET1_REASON_PARTNER_NOT_READY;
}
