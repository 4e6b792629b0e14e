// SPDX-License-Identifier: GPL-2.0
/* Runs the line code for the AFE's thread, between the MAC's frames and runs of symbols. */
#include <linux/random.h>

#include "pcs.h"

#define LPI_TIMER_US	100
/* What a PHY does with LPI in the first second of a link is undefined (78.1.2.1.2). */
#define LPI_LINK_WAIT	BASET1_US(1000000)
/* A link partner that is still trying is never silent for this long. */
#define PARTNER_GONE	BASET1_US(250000)
/* While errors are no further apart than this, a monitor is counting towards a link failure. */
#define ERROR_SPACING	BASET1_US(1000)

static struct baset1_pcs *to_pcs(struct baset1_mac *mac)
{
	return container_of(mac, struct baset1_pcs, port.mac);
}

static bool fetch(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	struct baset1_pcs *pcs = to_pcs(mac);

	return !pcs->afe->frames_wait && baset1_netdev_fetch(pcs->netdev, frame);
}

static void placed(struct baset1_mac *mac, u64 time)
{
	baset1_netdev_placed(to_pcs(mac)->netdev, time);
}

static void sent(struct baset1_mac *mac, bool whole)
{
	struct baset1_pcs *pcs = to_pcs(mac);

	if (!whole) {
		baset1_count(&pcs->stats.tx_cut, 1);
		baset1_count(&pcs->stats.tx_no_link, 1);
	} else if (likely(!pcs->self_testing)) {
		baset1_count_sent(&pcs->stats, &mac->tx.frame);
	}
	baset1_netdev_sent(pcs->netdev, whole);
	pcs->sent = true;
}

static void receive(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct baset1_pcs *pcs = to_pcs(mac);
	u32 max_len = baset1_netdev_max_len(pcs->netdev);

	if (unlikely(pcs->self_testing) && frame->verdict == BASET1_FRAME_GOOD) {
		baset1_netdev_receive_self_test(pcs->netdev, frame);
		return;
	}
	if (!baset1_count_arrival(&pcs->stats, frame, max_len))
		return;
	if (baset1_netdev_receive(pcs->netdev, frame))
		baset1_count_received(&pcs->stats, frame);
	else
		baset1_count(&pcs->stats.rx_missed, 1);
}

static const struct baset1_mac_ops mac_ops = {
	.fetch		= fetch,
	.placed		= placed,
	.sent		= sent,
	.receive	= receive,
};

/* A frame that waited for the next link would be stale, and would block the queue. */
static void flush_tx_queue(struct baset1_pcs *pcs)
{
	u32 dropped = baset1_netdev_flush(pcs->netdev);

	baset1_count(&pcs->stats.tx_no_link, dropped);
	pcs->sent |= !!dropped;
}

/* Returns -ENODEV if the front end can run none of the PHY types that were built. */
int baset1_engine_init(struct baset1_pcs *pcs, const struct baset1_impl *impl)
{
	baset1_regs_find_types(pcs);
	if (!pcs->map.type_count)
		return -ENODEV;

	baset1_port_init(&pcs->port, baset1_first_type(pcs), &mac_ops, impl);
	pcs->port.controls.tx_lpi = true;
	pcs->port.controls.tx_lpi_timer = BASET1_US(LPI_TIMER_US);
	pcs->port.controls.tx_lpi_link_wait = LPI_LINK_WAIT;
	pcs->link.state_name = pcs->port.state_name;
	baset1_regs_init(pcs);
	baset1_events_init(pcs);
	baset1_wake_init(pcs);
	return 0;
}

static void start_port(struct baset1_pcs *pcs)
{
	unsigned int index = baset1_starting_index(pcs);
	const struct baset1_type *type = pcs->map.types[index];
	const struct baset1_regs *regs = &pcs->regs;
	bool internal = pcs->self_testing || regs->loopback;
	bool external = !internal && regs->pma_loopback && type->has_pma_loopback;
	struct baset1_config config = {
		.type = type,
		.role = regs->master ? BASET1_MASTER : BASET1_SLAVE,
		.entropy = pcs->afe->random ? pcs->afe->random(pcs->afe) : get_random_u32(),
		.advertised.eee = regs->training & BASET1_TRAINING_EEE,
		.advertised.oam = regs->training & BASET1_TRAINING_OAM,
		.advertised.user_field = FIELD_GET(BASET1_TRAINING_USER_FIELD, regs->training),
		.test_mode = pcs->self_testing ? 0 : regs->types[index].test_mode,
		.loopback = internal || external,
		.external = external,
		.autoneg = regs->an.enabled,
		.base_page = regs->an.base_page,
	};

	if (type->register_ops)
		type->register_ops->configure(&regs->types[index], &config);
	baset1_port_start(&pcs->port, &config);
}

/* Drop any link, and start again as the registers say. */
void baset1_engine_restart(struct baset1_pcs *pcs)
{
	lockdep_assert_held(&pcs->lock);

	baset1_sleep_before_restart(pcs);
	if (!pcs->open)
		baset1_port_stop(&pcs->port, BASET1_REASON_OFF);
	else if (pcs->afe->lost)
		baset1_port_stop(&pcs->port, BASET1_REASON_AFE);
	else if (pcs->cable_test.running)
		baset1_port_stop(&pcs->port, BASET1_REASON_CABLE_TEST);
	else if (pcs->regs.low_power || pcs->held)
		baset1_port_stop(&pcs->port, BASET1_REASON_LOW_POWER);
	else
		start_port(pcs);

	baset1_watch_link(pcs, pcs->port.now);
	baset1_sleep_after_restart(pcs);
	baset1_report_link(pcs);
	pcs->afe->wake(pcs->afe);
}

/* Restart because the user has asked for it or changed a setting, and forget the errors. */
void baset1_restart_for_user(struct baset1_pcs *pcs)
{
	baset1_engine_restart(pcs);
	pcs->errors.count = 0;
}

void baset1_gmii_set_open(struct baset1_pcs *pcs, bool open)
{
	guard(baset1_pcs_now)(pcs);
	if (!pcs->board) {
		pcs->open = open;
		pcs->cable_test.running = false;
		baset1_restart_for_user(pcs);
	}
	flush_tx_queue(pcs);
}

void baset1_pcs_hold(struct baset1_pcs *pcs, bool hold)
{
	guard(baset1_pcs_now)(pcs);
	if (baset1_set_flag(&pcs->held, hold))
		baset1_restart_for_user(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_hold);

void baset1_pcs_set_tx_lpi(struct baset1_pcs *pcs, bool enabled)
{
	guard(baset1_pcs_now)(pcs);
	pcs->port.controls.tx_lpi = enabled;
	pcs->afe->wake(pcs->afe);
}
EXPORT_SYMBOL_GPL(baset1_pcs_set_tx_lpi);

void baset1_gmii_set_self_test(struct baset1_pcs *pcs, bool on)
{
	guard(baset1_pcs_now)(pcs);
	/* Nobody was shown the loopback's link, so its end is not counted as a loss. */
	if (pcs->self_testing)
		pcs->port.status.link = false;
	pcs->self_testing = on;
	baset1_engine_restart(pcs);
	flush_tx_queue(pcs);
}

int baset1_gmii_self_test_state(struct baset1_pcs *pcs)
{
	guard(baset1_pcs)(pcs);
	if (baset1_is_stalled(pcs) || pcs->port.state == BASET1_PORT_OFF)
		return -ENOLINK;
	return pcs->port.status.link ? 0 : -EAGAIN;
}

void baset1_pcs_lose_line(struct baset1_pcs *pcs, enum baset1_mishap why)
{
	guard(baset1_pcs)(pcs);
	pcs->afe->mishaps[why]++;
	pcs->afe->lost = true;
	/* The user of a cable test would otherwise wait for as long as the AFE stays dead. */
	if (pcs->cable_test.running) {
		pcs->cable_test.running = false;
		baset1_irq_raise(pcs, BASET1_IRQ_CABLE_TEST);
	}
	baset1_engine_restart(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_lose_line);

void baset1_pcs_regain_line(struct baset1_pcs *pcs)
{
	guard(baset1_pcs)(pcs);
	if (!pcs->afe->lost)
		return;
	pcs->afe->lost = false;
	baset1_engine_restart(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_regain_line);

void baset1_pcs_restart_at(struct baset1_pcs *pcs, u64 line_time)
{
	guard(baset1_pcs)(pcs);
	if (WARN_ON_ONCE(line_time < pcs->port.now))
		return;
	pcs->port.now = line_time;
	pcs->port.heard = line_time;
	if (pcs->port.state != BASET1_PORT_SLEEP)
		baset1_engine_restart(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_restart_at);

bool baset1_pcs_wakes_system(struct baset1_pcs *pcs)
{
	return baset1_gmii_wakes_system(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_wakes_system);

void baset1_pcs_begin(struct baset1_pcs *pcs)
{
	rt_mutex_lock(&pcs->lock);
	pcs->sent = false;
	/* The port forgets OAM's status octets with each link. */
	memcpy(pcs->port.oam.sent.status, pcs->regs.oam_status, BASET1_OAM_STATUS_OCTETS);
	baset1_fpu_begin(pcs->port.mac.impl, &pcs->fpu_state);
}
EXPORT_SYMBOL_GPL(baset1_pcs_begin);

void baset1_pcs_receive(struct baset1_pcs *pcs, const struct baset1_run *run)
{
	baset1_port_receive(&pcs->port, run);
	baset1_events_received(pcs, run->start);
	baset1_watch_link(pcs, run->start);
}
EXPORT_SYMBOL_GPL(baset1_pcs_receive);

void baset1_pcs_transmit(struct baset1_pcs *pcs, struct baset1_run *run, u64 until)
{
	baset1_port_transmit(&pcs->port, run, until);
	/* A loopback may also send on the line, which would wake a partner that sleeps. */
	if (unlikely(pcs->sleep.deferred))
		run->alphabet = BASET1_SILENCE;
	baset1_watch_link(pcs, run->start);
}
EXPORT_SYMBOL_GPL(baset1_pcs_transmit);

void baset1_pcs_set_behind(struct baset1_pcs *pcs, bool behind)
{
	lockdep_assert_held(&pcs->lock);
	pcs->port.controls.behind = behind;
}
EXPORT_SYMBOL_GPL(baset1_pcs_set_behind);

u32 baset1_pcs_effort(const struct baset1_pcs *pcs)
{
	return baset1_fec_cost(&pcs->port.counters);
}
EXPORT_SYMBOL_GPL(baset1_pcs_effort);

static bool wants_test_clock(const struct baset1_pcs *pcs)
{
	unsigned int index = baset1_present_index(pcs);
	u8 mode = pcs->regs.types[index].test_mode;

	return mode && mode == pcs->map.types[index]->clock_test_mode;
}

/* The line time at which the PCS itself next acts if nothing new is heard, or U64_MAX. */
u64 baset1_pcs_timer(const struct baset1_pcs *pcs)
{
	return pcs->sleep.queued ? pcs->port.now : baset1_burst_end(pcs);
}

/* A port that sleeps is content without a link. */
static bool awaits_link(const struct baset1_port *port)
{
	return port->state != BASET1_PORT_OFF && port->tc10.state != BASET1_TC10_SLEEP &&
	       !port->status.link;
}

static bool timer_runs(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;

	if (port->state == BASET1_PORT_OFF || port->state == BASET1_PORT_TEST)
		return false;
	if (baset1_tc10_timer(port) != U64_MAX || baset1_pcs_timer(pcs) != U64_MAX)
		return true;
	if (port->tc10.state == BASET1_TC10_SLEEP)
		return false;
	/* Start-up and downshift have timers, and so has energy-detect power-down. */
	if (!port->status.link)
		return baset1_port_lately(port, port->last_signal, PARTNER_GONE) ||
		       (port->controls.call_interval && port->controls.call_interval != U64_MAX &&
			port->role == BASET1_MASTER && !port->config.autoneg);
	return baset1_link_is_impaired(pcs) ||
	       baset1_port_lately(port, pcs->errors.last_line_time, ERROR_SPACING) ||
	       (baset1_port_has_eee(port) && port->controls.tx_lpi && !port->status.tx_lpi);
}

/* The flags that baset1_pcs_end() returns. */
static unsigned int activity(const struct baset1_pcs *pcs)
{
	unsigned int flags = 0;

	if (pcs->sent || baset1_netdev_has_frames(pcs->netdev))
		flags |= BASET1_SENDING;
	if (awaits_link(&pcs->port) || baset1_link_is_impaired(pcs))
		flags |= BASET1_UNSETTLED;
	if (pcs->cable_test.running || baset1_oam_waiting(&pcs->port.oam))
		flags |= BASET1_UNSETTLED;
	if (timer_runs(pcs))
		flags |= BASET1_TIMER_RUNS;
	if (baset1_cable_test_wants_echo(pcs))
		flags |= BASET1_WANTS_ECHO;
	if (wants_test_clock(pcs))
		flags |= BASET1_TEST_CLOCK;
	if (baset1_port_negotiates(&pcs->port))
		flags |= BASET1_NEGOTIATING;
	else if (pcs->port.config.external)
		flags |= BASET1_HEAR_ECHO;
	else if (pcs->port.role == BASET1_SLAVE)
		flags |= BASET1_LOOP_TIMING;
	if (!pcs->open)
		flags |= BASET1_CLOSED;
	return flags;
}

unsigned int baset1_pcs_end(struct baset1_pcs *pcs)
{
	unsigned int flags;
	u64 heard = pcs->port.heard;
	bool frames_left;

	baset1_fpu_end(pcs->port.mac.impl, &pcs->fpu_state);
	baset1_count_line_errors(pcs);
	baset1_report_link(pcs);
	if (!pcs->port.status.link || pcs->link.dead)
		flush_tx_queue(pcs);
	flags = activity(pcs);
	frames_left = pcs->sent;
	rt_mutex_unlock(&pcs->lock);

	baset1_netdev_end_section(pcs->netdev, frames_left, heard);
	return flags;
}
EXPORT_SYMBOL_GPL(baset1_pcs_end);
