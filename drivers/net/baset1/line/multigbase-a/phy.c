// SPDX-License-Identifier: GPL-2.0
/* The MultiGBASE-A PHY, from training to a link and its loss, and the type's descriptor.
 *
 * The draft lacks the diagrams of PHY Control and the Link Monitor, so the transitions
 * follow its text.
 */
#include "../skip.h"
#include "fec.h"
#include "description.h"
#include "phy.h"
#include "test-mode.h"

/* The exchange of capabilities, precoders and the delay (202.4.2.4.5, 202.4.2.4.6). */

#define LONGEST_DELAY_COUNT	((u32)MGA_MAX_DELAY_TICKS / MGA_DELAY_TICKS)

enum mga_precoder baset1_mga_tx_precoder(const struct baset1_port *port)
{
	const struct mga_config *mine = mga_config(&port->config);

	if (baset1_mga_tx_path(port)->alphabet != BASET1_PAM4)
		return MGA_NO_PRECODER;
	if (mine->own_precoder)
		return mine->precoder % MGA_PRECODERS;
	return mga_abilities(&port->status.partner)->precoder;
}

/* Whether the partner's capabilities are known. They are valid only in an InfoField whose
 * sender reports that its receiver is OK.
 */
static bool knows_capabilities(const struct baset1_port *port)
{
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;

	return rx->mode == MGA_SEND_TS && (rx->info.message & MGA_MESSAGE_RCVR_OK);
}

static u8 common_speeds(const struct baset1_port *port)
{
	return mga_abilities(&port->config.advertised)->speeds &
	       mga_abilities(&port->status.partner)->speeds;
}

/* Get the speed and the delay that the leader has set, or return false if they are not yet
 * known. The draft leaves the choice of speed open; our leader takes the fastest.
 */
static bool leaders_terms(const struct baset1_port *port, u8 *speed, u8 *delay_count)
{
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;
	bool leader = port->role == BASET1_MASTER;

	*speed = leader ? mga_fastest(common_speeds(port)) : rx->info.speed;
	*delay_count = leader ? rx->delay_count : rx->info.delay_count;
	return leader || rx->info.delay_valid;
}

/* What the two ends cannot agree on, or %BASET1_REASON_NONE. */
static enum baset1_reason mga_disagreement(const struct baset1_port *port)
{
	u8 speed, delay_count;

	if (!knows_capabilities(port))
		return BASET1_REASON_NONE;
	if (!common_speeds(port))
		return BASET1_REASON_NO_COMMON_SPEED;
	if (!leaders_terms(port, &speed, &delay_count))
		return BASET1_REASON_NONE;
	if (!(common_speeds(port) & BIT(speed)))
		return BASET1_REASON_NO_COMMON_SPEED;
	return delay_count > LONGEST_DELAY_COUNT ? BASET1_REASON_CABLE_TOO_LONG :
						   BASET1_REASON_NONE;
}

/* A leader sends even a delay that is too long, so that both ends know why they wait. */
/* Fill in the speed and the delay once they are known. Returns whether @info changed. */
static bool negotiate(const struct baset1_port *port, struct mga_infofield *info)
{
	u8 speed, delay_count;

	if (!knows_capabilities(port) || !leaders_terms(port, &speed, &delay_count) ||
	    !(common_speeds(port) & BIT(speed)) ||
	    (info->delay_valid && info->speed == speed && info->delay_count == delay_count))
		return false;

	info->speed = speed;
	info->delay_count = delay_count;
	info->delay_valid = true;
	return true;
}

static bool negotiation_done(const struct baset1_port *port)
{
	const struct mga_infofield *sent = &mga_phy(port)->tx.info,
				   *heard = &mga_phy(port)->rx.info;

	return sent->delay_valid && heard->delay_valid && sent->speed == heard->speed &&
	       sent->delay_count == heard->delay_count && sent->delay_count <= LONGEST_DELAY_COUNT;
}

/* The Link Monitor (202.4.2.5), and the diagnosis of a link that fails. */

/* A link outlives a bad receiver by this long, which is the warning that OAM health 00 gives. */
#define FAILING_NOTICE		BASET1_US(3000)

static u64 failure_delay(const struct baset1_port *port)
{
	const struct baset1_controls *controls = &port->controls;

	return controls->fast_down ? min(controls->fast_down_timer, FAILING_NOTICE) :
				     FAILING_NOTICE;
}

/* The receiver may be hunting for the next phase, which is no fault. */
static bool receiver_is_bad(const struct baset1_port *port)
{
	return mga_phy(port)->rx.sync == MGA_LOCKED && !port->status.loc_rcvr_ok;
}

/* Figure 202-28, and the ways back to SILENT of 202.4.2.4.11. */
/* Returns false when the attempt or the link has failed. */
static bool monitor_link(struct baset1_port *port)
{
	struct mga_phy *phy = mga_phy(port);

	if (phy->rx.lost || port->now >= phy->link_fail_inhibit)
		return false;
	if (port->status.loc_rcvr_ok)
		phy->last_ok = port->now;

	switch (phy->state) {
	case MGA_SILENT:
	case MGA_TRAINING0:
	case MGA_TRAINING1:
		break;
	case MGA_COUNTDOWN0:
	case MGA_COUNTDOWN1:
	case MGA_PCS_TEST:
		return !receiver_is_bad(port) || phy->rx.mode > phy->tx.mode;
	case MGA_PCS_DATA:
		port->status.pattern_lock = mga_sends_zeros(port);
		port->status.link = !port->status.pattern_lock;
		return port->status.loc_rcvr_ok || port->now - phy->last_ok < failure_delay(port);
	}
	return true;
}

static enum baset1_health mga_health(const struct baset1_port *port)
{
	if (port->status.link && !port->status.loc_rcvr_ok)
		return BASET1_HEALTH_FAILING;
	return port->status.loc_rcvr_ok && baset1_mga_sqi(port) > BASET1_SQI_ENOUGH ?
		       BASET1_HEALTH_GOOD :
		       BASET1_HEALTH_MARGINAL;
}

static enum baset1_reason diagnose_loss(const struct baset1_port *port)
{
	if (mga_phy(port)->rx.silent)
		return BASET1_REASON_NO_SIGNAL;
	return baset1_mga_hears_noise(port) ? BASET1_REASON_NOISE : BASET1_REASON_ERRORS;
}

static enum baset1_reason diagnose_hunt(const struct baset1_port *port)
{
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;
	bool signal = baset1_port_hears_signal(port);

	if (rx->mode == MGA_SEND_TA && !rx->lost)
		return BASET1_REASON_STARTING;
	if (!signal)
		return BASET1_REASON_NO_SIGNAL;
	if (baset1_mga_hears_noise(port))
		return BASET1_REASON_NOISE;
	if (rx->lost)
		return BASET1_REASON_NO_TRAINING;
	if (port->role == BASET1_MASTER && baset1_port_lately(port, rx->last_own, MGA_STEP_TIMEOUT))
		return BASET1_REASON_TWO_MASTERS;
	return rx->last_signal - rx->signal_since >= MGA_STEP_TIMEOUT ?
		       BASET1_REASON_UNKNOWN_SIGNAL :
		       BASET1_REASON_STARTING;
}

static enum baset1_reason mga_diagnose(const struct baset1_port *port)
{
	enum baset1_reason disagreement = mga_disagreement(port);
	const struct mga_phy *phy = mga_phy(port);

	if (port->status.link)
		return diagnose_loss(port);
	if (phy->rx.twin)
		return mga_config(&port->config)->camera ? BASET1_REASON_TWO_CAMERAS :
							   BASET1_REASON_TWO_HOSTS;
	if (disagreement)
		return disagreement;
	if (phy->rx.sync != MGA_LOCKED)
		return diagnose_hunt(port);
	if (baset1_mga_hears_noise(port))
		return BASET1_REASON_NOISE;

	/* A partner whose receiver fails says so by falling silent. */
	if (!port->status.loc_rcvr_ok)
		return phy->rx.silent ? BASET1_REASON_PARTNER_NOT_READY : BASET1_REASON_ERRORS;
	return phy->state != MGA_SILENT && port->now - phy->since >= MGA_STEP_TIMEOUT ?
		       BASET1_REASON_PARTNER_NOT_READY :
		       BASET1_REASON_STARTING;
}

/* PHY Control (202.4.2.4). */

/* The timers of 202.4.4.2. The draft gives minwait in milliseconds, but a link must be up
 * within 100 ms, so microseconds are meant.
 */
#define MINWAIT_TIMER		BASET1_US(975)
#define LINK_FAIL_INHIBIT_TIMER	BASET1_US(97500)

/* A follower's bursts outlast the leader's by the follower's watchdog and turnaround. */
#define FOLLOWERS_LAG		BASET1_US(5200)
/* A follower that was searching for asymmetric training goes on until that times out, too. */
#define LONGEST_SILENT_WAIT	(MGA_STEP_TIMEOUT + FOLLOWERS_LAG)

#define INFOFIELD_REPEATS	16

static const char *const state_names[] = {
	[MGA_SILENT]		= "SILENT",
	[MGA_TRAINING0]		= "TRAINING0",
	[MGA_COUNTDOWN0]	= "COUNTDOWN0",
	[MGA_TRAINING1]		= "TRAINING1",
	[MGA_COUNTDOWN1]	= "COUNTDOWN1",
	[MGA_PCS_TEST]		= "PCS_TEST",
	[MGA_PCS_DATA]		= "PCS_DATA",
};

static enum baset1_state_kind state_kind(enum mga_phy_state state)
{
	if (state == MGA_SILENT)
		return BASET1_STATE_SILENT;
	return state < MGA_PCS_TEST ? BASET1_STATE_TRAINING : BASET1_STATE_DATA;
}

static bool is_leader(const struct baset1_port *port)
{
	return port->role == BASET1_MASTER;
}

static void set_message(struct mga_pma_tx *tx, u8 message)
{
	tx->info.message = message;
	tx->repeats = 0;
}

/* Join the first TDD cycle that is yet to begin, counting from the one at @cycle. Returns
 * how many cycles were passed over.
 */
static u64 join_cycles(struct baset1_port *port, u64 cycle)
{
	u64 past = 0;

	if (port->now > cycle)
		past = div_u64(port->now - cycle + MGA_CYCLE_TICKS - 1, MGA_CYCLE_TICKS);
	mga_phy(port)->tx.cycle = cycle + past * MGA_CYCLE_TICKS;
	return past;
}

/* A leader's cycles keep their phase from one attempt to the next, and so do not collide
 * with a late follower's bursts. The phase is random, so two leaders are unlikely to share
 * it.
 */
static void enter_training0(struct baset1_port *port)
{
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;
	struct mga_pma_tx *tx = &mga_phy(port)->tx;

	tx->path = &baset1_mga_symmetric;
	if (is_leader(port)) {
		join_cycles(port, port->config.entropy % (u32)MGA_CYCLE_TICKS & ~1U);
	} else {
		u64 cycle = rx->payload - mga_header_ticks(rx->path);

		tx->info.bc = mga_bc_add(rx->bc, join_cycles(port, cycle));
		tx->offset = mga_reply_ticks(rx->path, 0);
		set_message(tx, MGA_MESSAGE_RCVR_OK);
	}
}

/* A turnaround can outlast the longest countdown. A follower that hears of the switch
 * too late then counts down by itself, and the leader waits for it.
 */
static void enter_countdown(struct baset1_port *port)
{
	struct mga_pma_tx *tx = &mga_phy(port)->tx;
	u32 leaders = mga_phy(port)->rx.switches[tx->mode].bc;

	set_message(tx, tx->info.message | MGA_MESSAGE_COUNTDOWN);
	if (is_leader(port))
		tx->info.switch_bc = mga_bc_add(tx->info.bc, MGA_LONGEST_COUNTDOWN);
	else if (mga_bc_reached(tx->info.bc, leaders))
		tx->info.switch_bc = mga_bc_add(tx->info.bc, MGA_SHORTEST_COUNTDOWN);
	else
		tx->info.switch_bc = leaders;
}

static void enter_training1(struct baset1_port *port)
{
	struct mga_status *agreed = mga_status(&port->status);
	struct mga_pma_tx *tx = &mga_phy(port)->tx;

	agreed->tx_path = baset1_mga_agreed_path(port, mga_config(&port->config)->camera);
	agreed->rx_path = baset1_mga_agreed_path(port, !mga_config(&port->config)->camera);
	agreed->precoder = baset1_mga_tx_precoder(port);
	agreed->delay_count = tx->info.delay_count;

	tx->mode = MGA_SEND_TA;
	tx->path = agreed->tx_path;
	if (!is_leader(port))
		tx->offset = mga_reply_ticks(agreed->rx_path, agreed->delay_count);
	set_message(tx, MGA_MESSAGE_ASYMMETRIC);
}

static void enter_pcs_test(struct baset1_port *port)
{
	struct mga_pma_tx *tx = &mga_phy(port)->tx;
	struct baset1_lfsr lfsr = baset1_mga_scrambler_state(&tx->scrambler);

	tx->mode = MGA_SEND_N;
	baset1_mga_tx_start(&tx->pcs, &port->mac, tx->path, &lfsr,
			    mga_status(&port->status)->precoder);
	tx->pcs.zeros = mga_sends_zeros(port);
	tx->pcs.fault = true;
}

static void enter(struct baset1_port *port, enum mga_phy_state state)
{
	struct mga_phy *phy = mga_phy(port);

	baset1_port_show_state(port, state_names[state], state_kind(state));
	phy->state = state;
	phy->since = port->now;

	switch (state) {
	case MGA_SILENT:
		baset1_mga_pma_rx_start(port);
		break;
	case MGA_TRAINING0:
		enter_training0(port);
		break;
	case MGA_COUNTDOWN0:
	case MGA_COUNTDOWN1:
		enter_countdown(port);
		break;
	case MGA_TRAINING1:
		enter_training1(port);
		break;
	case MGA_PCS_TEST:
		enter_pcs_test(port);
		break;
	case MGA_PCS_DATA:
		phy->tx.pcs.fault = false;
		phy->link_fail_inhibit = U64_MAX;
		break;
	}
}

void baset1_mga_phy_start(struct baset1_port *port)
{
	struct baset1_lfsr lfsr = baset1_mga_random_prbs33(port);
	struct mga_phy *phy = mga_phy(port);

	memset(phy, 0, sizeof(*phy));
	phy->link_fail_inhibit = U64_MAX;
	phy->tx.info.abilities = port->config.advertised;
	baset1_mga_scrambler_start(&phy->tx.scrambler, &lfsr, BASET1_PAM2);
	port->oam.long_frames = true;
	enter(port, MGA_SILENT);
}

static bool minwait_timer_done(const struct baset1_port *port)
{
	return port->now >= mga_phy(port)->since + MINWAIT_TIMER;
}

/* A leader lets the line fall silent first, so that its bursts do not collide with those of
 * an old link. Listening is not enough, because the leader hears late and the cable may be
 * cut.
 */
static bool may_leave_silent(const struct baset1_port *port)
{
	if (!minwait_timer_done(port))
		return false;
	if (!is_leader(port))
		return port->status.loc_rcvr_ok;
	if (mga_history(port)->last_cycle &&
	    port->now - mga_history(port)->last_cycle < FOLLOWERS_LAG)
		return false;
	return !baset1_port_hears_signal(port) ||
	       port->now >= mga_phy(port)->since + LONGEST_SILENT_WAIT;
}

/* link_fail_inhibit_timer runs from the follower's first burst, at either end. */
static void start_link_fail_inhibit_timer(struct baset1_port *port)
{
	struct mga_phy *phy = mga_phy(port);

	if (phy->link_fail_inhibit == U64_MAX && phy->rx.sync == MGA_LOCKED) {
		phy->link_fail_inhibit = port->now + LINK_FAIL_INHIBIT_TIMER;
		phy->since = port->now;
	}
}

/* A countdown may start once both receivers work in this phase of training. A follower also
 * needs the leader's PhaseSwBC24.
 */
static bool may_count_down(const struct baset1_port *port)
{
	const struct mga_phy *phy = mga_phy(port);

	if (phy->tx.mode == MGA_SEND_TS && !negotiation_done(port))
		return false;
	if (!is_leader(port))
		return phy->rx.switches[phy->tx.mode].known;
	return phy->rx.mode == phy->tx.mode && port->status.loc_rcvr_ok && port->status.rem_rcvr_ok;
}

/* Advance the InfoField's message, which only ever moves down Table 202-9. */
static void train(struct baset1_port *port, enum mga_phy_state countdown)
{
	struct mga_pma_tx *tx = &mga_phy(port)->tx;

	if (tx->repeats < INFOFIELD_REPEATS)
		return;
	if (!(tx->info.message & MGA_MESSAGE_RCVR_OK)) {
		if (port->status.loc_rcvr_ok && mga_phy(port)->rx.mode >= tx->mode)
			set_message(tx, tx->info.message | MGA_MESSAGE_RCVR_OK);
	} else if (tx->mode == MGA_SEND_TS && negotiate(port, &tx->info)) {
		tx->repeats = 0;
	} else if (may_count_down(port)) {
		enter(port, countdown);
	}
}

static bool has_counted_down(const struct mga_pma_tx *tx)
{
	return mga_bc_reached(tx->info.bc, tx->info.switch_bc);
}

/* loc_countdown_done. Until the follower has left symmetric training, there is no room
 * for an asymmetric burst, and the leader is quiet.
 */
static bool follower_has_switched(const struct mga_phy *phy)
{
	const struct mga_switch *followers = &phy->rx.switches[MGA_SEND_TS];

	return followers->known && mga_bc_reached(phy->tx.info.bc, followers->bc);
}

/* Figure 202-26, between bursts. Link Monitor takes the ways back to SILENT. */
static void control(struct baset1_port *port)
{
	struct mga_phy *phy = mga_phy(port);

	switch (phy->state) {
	case MGA_SILENT:
		if (phy->rx.lost)
			baset1_mga_pma_rx_start(port);
		if (may_leave_silent(port))
			enter(port, MGA_TRAINING0);
		break;
	case MGA_TRAINING0:
		start_link_fail_inhibit_timer(port);
		train(port, MGA_COUNTDOWN0);
		break;
	case MGA_COUNTDOWN0:
		if (has_counted_down(&phy->tx) && (!is_leader(port) || follower_has_switched(phy)))
			enter(port, MGA_TRAINING1);
		break;
	case MGA_TRAINING1:
		train(port, MGA_COUNTDOWN1);
		break;
	case MGA_COUNTDOWN1:
		if (has_counted_down(&phy->tx))
			enter(port, MGA_PCS_TEST);
		break;
	case MGA_PCS_TEST:
		if (minwait_timer_done(port) && port->status.loc_rcvr_ok &&
		    phy->rx.data_bursts == BASET1_RFRX_CNT_LIMIT)
			enter(port, MGA_PCS_DATA);
		break;
	case MGA_PCS_DATA:
		break;
	}
}

/* Make the port's next OAM frame in @oam. */
void baset1_mga_next_oam_frame(const struct baset1_port *port, struct baset1_oam *oam,
			       struct baset1_counters *counters)
{
	oam->sent.health = mga_health(port);
	baset1_oam_next_frame(oam, port->status.link, counters);
}

/* The OAM symbol of the next burst (202.3.9). Without OAM a PHY sends zeros. */
static u16 next_oam_symbol(struct baset1_port *port)
{
	struct baset1_oam *oam = &port->oam;

	if (mga_phy(port)->tx.mode != MGA_SEND_N || !baset1_mga_has_oam(port))
		return 0;
	if (baset1_oam_frame_due(oam))
		mga_phy(port)->tx.pcs.eventful |=
			baset1_oam_renew_frame(port, baset1_mga_next_oam_frame);
	return baset1_oam_transmit(oam);
}

bool baset1_mga_phy_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct mga_phy *phy = mga_phy(port);
	struct mga_pma_tx *tx = &phy->tx;

	if (tx->left) {
		baset1_mga_send_payload(tx, run);
		if (tx->pcs.eventful || !port->status.link)
			phy->steady_since = baset1_run_end(run);
		tx->pcs.eventful = false;
		return true;
	}

	control(port);
	if (!monitor_link(port))
		return false;

	if (phy->state == MGA_SILENT) {
		baset1_port_silence(port, run, minwait_timer_done(port) ? until :
				    min(until, phy->since + MINWAIT_TIMER));
		return true;
	}

	mga_history(port)->last_cycle = port->now;
	if (phy->state == MGA_COUNTDOWN0 && has_counted_down(tx) && mga_burst_is_due(tx, port->now))
		mga_next_cycle(tx);
	if (mga_burst_is_due(tx, port->now))
		baset1_mga_send_header(tx, next_oam_symbol(port), run);
	else
		baset1_mga_send_quiet(tx, run, until);
	if (tx->pcs.eventful)
		phy->steady_since = port->now;
	return true;
}

static void init(void)
{
	baset1_mga_fec_init();
	baset1_mga_header_init();
	baset1_mga_pam_init();
	baset1_mga_syndromes_init();
}

static u32 tx_speed(const struct baset1_port *port)
{
	return baset1_mga_tx_path(port)->speed;
}

static u32 rx_speed(const struct baset1_port *port)
{
	return baset1_mga_rx_path(port)->speed;
}

static const struct baset1_stage phy_stage = {
	.start		= baset1_mga_phy_start,
	.transmit	= baset1_mga_phy_transmit,
	.receive	= baset1_mga_pma_receive,
	.diagnose	= mga_diagnose,
	.skip		= &baset1_mga_skip_ops,
};

const struct baset1_type baset1_multigbase_a = {
	MGA_DESCRIPTION,
	.symbol_ticks		= MGA_3_GBD_TICKS,
	.fast_symbol_ticks	= MGA_6_GBD_TICKS,
	.init			= init,
	.tx_speed		= tx_speed,
	.rx_speed		= rx_speed,
	.sqi			= baset1_mga_sqi,
	.phy			= &phy_stage,
	.test			= &baset1_mga_test_stage,
	.register_ops		= &baset1_mga_register_ops,
};
EXPORT_SYMBOL_IF_KUNIT(baset1_multigbase_a);
