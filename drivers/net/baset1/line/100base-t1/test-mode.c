// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

static bool is_internal_loopback(const struct baset1_port *port)
{
	return !port->config.test_mode && !port->config.external;
}

static bool is_external_loopback(const struct baset1_port *port)
{
	return !port->config.test_mode && port->config.external;
}

static void test_start(struct baset1_port *port)
{
	struct t100_test *test = &port->t100_test;

	memset(test, 0, sizeof(*test));
	t100_pattern_start(&test->pattern, port->config.test_mode);
	t100_start_transmitter(port, &test->tx);
	test->tx.send_n = true;
	test->tx.rcvr_ok = true;
	if (!port->config.test_mode)
		port->state_name = "LOOPBACK";
}

/* We always send "OK", so that shows the polarity: a short turns the echo round. */
static void hear_ourselves(struct baset1_port *port, struct baset1_run *run)
{
	struct t100_test *test = &port->t100_test;
	struct t100_lock lock;

	while (run->count && !port->status.link && !test->rx.locked) {
		if (!t100_hunt_run(&test->hunt, run, &lock) || lock.role != port->role ||
		    !lock.send_n)
			continue;
		lock.reversed = !lock.rcvr_ok;
		lock.rcvr_ok = true;
		lock.polarity_known = true;
		t100_rx_start(&test->rx, &port->mac, &port->counters, &lock);
	}
	t100_rx_run(&test->rx, run);
}

static enum baset1_reason test_diagnose(const struct baset1_port *port)
{
	const struct t100_rx *rx = &port->t100_test.rx;

	if (!baset1_port_hears_signal(port) || (port->status.link && rx->silent))
		return BASET1_REASON_NO_SIGNAL;
	return port->mse > T100_WORST_MSE ? BASET1_REASON_NOISE : BASET1_REASON_UNKNOWN_SIGNAL;
}

/* Linux sends nothing without a link, so a loopback that works must pass for one. */
static bool monitor_loopback(struct baset1_port *port)
{
	struct t100_test *test = &port->t100_test;
	struct baset1_status *status = &port->status;
	bool external = is_external_loopback(port);
	/* Our own "OK" reads as its opposite once the echo has turned round. */
	bool ok = test->rx.locked && test->rx.rem_rcvr_ok &&
		  (!external || port->mse <= T100_WORST_MSE);

	if (status->link)
		return ok;

	baset1_port_set_block_lock(port, test->rx.locked);
	status->link = ok;
	status->loc_rcvr_ok = ok;
	status->reversed = ok && test->rx.reversed;
	test->tx.send_data = ok;
	if (external)
		port->trouble = test_diagnose(port);
	return true;
}

static bool test_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct t100_test *test = &port->t100_test;
	u32 pairs = t100_pairs_until(port, until);

	if (!port->config.test_mode && !monitor_loopback(port))
		return false;

	if (test->pattern.period)
		t100_pattern_pairs(&test->pattern, pairs, run);
	else
		t100_tx_pairs(&test->tx, pairs, run);

	/* Frames that loop back inside do not reach the medium (22.2.4.1.2). */
	if (is_internal_loopback(port)) {
		struct baset1_run copy = *run;

		hear_ourselves(port, &copy);
		run->alphabet = BASET1_SILENCE;
	}
	return true;
}

static void test_receive(struct baset1_port *port, struct baset1_run *run)
{
	if (is_external_loopback(port))
		hear_ourselves(port, run);
}

const struct baset1_stage t100_test_stage = {
	.start		= test_start,
	.transmit	= test_transmit,
	.receive	= test_receive,
	.diagnose	= test_diagnose,
};
