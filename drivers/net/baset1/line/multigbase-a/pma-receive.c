// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

#define TWIN_TRIAL	4

/* Asymmetric training is PAM2, but must vouch for the payloads that will follow it. */
bool mga_hears_noise(const struct baset1_port *port)
{
	const struct mga_pma_rx *rx = &port->mga.rx;

	return mga_is_noisy(port, rx->mode == MGA_SEND_TS ? BASET1_PAM2 :
				  mga_agreed_path(port, !port->config.camera)->alphabet);
}

static void update_status(struct baset1_port *port)
{
	const struct mga_pma_rx *rx = &port->mga.rx;
	struct baset1_status *status = &port->status;
	bool locked = rx->sync == MGA_LOCKED && !rx->lost;

	/* The hunt for the first asymmetric burst is no loss of lock. */
	if (rx->mode == MGA_SEND_N)
		baset1_port_set_block_lock(port, locked && rx->pcs.monitor.block_lock);
	else
		status->block_lock = locked;
	status->hi_rfer = rx->pcs.monitor.hi_rfer;
	status->reversed = locked && rx->hunt.reversed;
	status->loc_rcvr_ok = baset1_pcs_status(status) && !rx->unproven && !mga_hears_noise(port);
	status->rem_rcvr_ok = locked && (rx->info.message & MGA_MESSAGE_RCVR_OK);
}

void mga_pma_rx_start(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &port->mga.rx;

	memset(rx, 0, sizeof(*rx));
	rx->path = &mga_symmetric;
	update_status(port);
}

static void start_hunt(struct mga_pma_rx *rx)
{
	rx->sync = MGA_HUNTING;
	rx->hunt = (struct mga_header_hunt){};
}

static void expect_piece(struct mga_pma_rx *rx, int piece)
{
	u32 period = rx->path->symbol_ticks, symbols = rx->path->superframe_symbols;

	rx->piece = piece;
	if (piece < 0)
		mga_framer_expect(&rx->framer, rx->payload - MGA_HEADER_TAIL * period,
				  MGA_HEADER_TAIL, period);
	else
		mga_framer_expect(&rx->framer, rx->payload + piece * symbols * period, symbols,
				  period);
}

static bool find_header(struct mga_pma_rx *rx, struct baset1_run *run)
{
	if (!mga_header_hunt(&rx->hunt, run))
		return false;
	rx->sync = MGA_ON_TRIAL;
	rx->payload = run->start;
	expect_piece(rx, 0);
	return true;
}

static bool unpack(struct mga_pma_rx *rx, const struct mga_symbols *symbols,
		   struct mga_infofield *info)
{
	u8 octets[BASET1_INFOFIELD_OCTETS];

	mga_training_read(rx->path, &rx->scrambler, symbols, rx->hunt.reversed, octets);
	return mga_infofield_unpack(octets, info);
}

static bool acquire(struct mga_pma_rx *rx, const struct mga_symbols *symbols,
		    enum baset1_role sender)
{
	return mga_training_acquire(rx->path, &rx->scrambler, symbols, rx->hunt.reversed, sender);
}

static bool read_infofield(struct baset1_port *port, struct mga_infofield *info)
{
	struct mga_pma_rx *rx = &port->mga.rx;
	const struct mga_symbols *symbols = mga_framer_symbols(&rx->framer);

	if (rx->sync == MGA_LOCKED)
		return unpack(rx, symbols, info);
	if (acquire(rx, symbols, baset1_partner(port->role)))
		return unpack(rx, symbols, info);
	if (acquire(rx, symbols, port->role))
		rx->last_own = port->heard;
	return false;
}

/* A follower's burst has the BC24 of the one that it answers, so its time gives the
 * round trip (202.4.2.4.6). Returns false if it answers none of ours.
 */
static bool measure_delay(struct baset1_port *port, u32 bc)
{
	const struct mga_pma_tx *tx = &port->mga.tx;
	struct mga_pma_rx *rx = &port->mga.rx;
	u64 cycle = tx->cycle - mga_bc_distance(bc, tx->info.bc) * MGA_CYCLE_TICKS;
	u64 soonest = cycle + mga_reply_ticks(rx->path, 0) + mga_header_ticks(rx->path);
	u64 rounded_trip = rx->payload - soonest + MGA_DELAY_TICKS;

	if (port->mga.state == MGA_SILENT || rounded_trip >= MGA_CYCLE_TICKS)
		return false;
	rx->delay_count = min((u32)rounded_trip / (2 * MGA_DELAY_TICKS), MGA_MAX_DELAY_COUNT);
	return true;
}

/* Returns false for a countdown that cannot be true (202.4.2.4.7).
 *
 * A leader ignores the follower's PhaseSwBC24, unless it comes after the leader's own
 * has passed. Only a follower with a long turnaround is so late: see enter_countdown().
 */
static bool take_countdown(struct baset1_port *port, const struct mga_infofield *info)
{
	struct mga_phy *phy = &port->mga;
	struct mga_switch *next = &phy->rx.switches[phy->rx.mode];
	u32 own = phy->tx.info.switch_bc, bursts = mga_bc_distance(info->bc, info->switch_bc);

	if (next->known)
		return true;
	if (port->role == BASET1_MASTER) {
		if (phy->state < (phy->rx.mode == MGA_SEND_TS ? MGA_COUNTDOWN0 : MGA_COUNTDOWN1))
			return true;
		if (!mga_bc_reached(info->bc, own)) {
			*next = (struct mga_switch){ true, own };
			return true;
		}
	}

	if (!phy->tx.info.delay_valid || info->switch_bc >= MGA_BC_MODULUS || !bursts ||
	    bursts > MGA_LONGEST_COUNTDOWN)
		return false;
	*next = (struct mga_switch){ true, info->switch_bc };
	return true;
}

/* The first InfoField of a phase sets the count, and the others must keep it. */
static bool is_in_order(struct baset1_port *port, const struct mga_infofield *info)
{
	struct mga_pma_rx *rx = &port->mga.rx;
	enum mga_mode mode = info->message & MGA_MESSAGE_ASYMMETRIC ? MGA_SEND_TA : MGA_SEND_TS;

	if (mode != rx->mode)
		return false;
	if (rx->sync == MGA_LOCKED)
		return info->bc == rx->bc &&
		       mga_message_row(info->message) >= mga_message_row(rx->info.message);
	return port->role == BASET1_SLAVE || rx->mode != MGA_SEND_TS ||
	       measure_delay(port, info->bc);
}

static void take_infofield(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &port->mga.rx;
	struct mga_infofield info = rx->info;

	if (!read_infofield(port, &info) || !is_in_order(port, &info))
		return;
	if (rx->mode == MGA_SEND_TA && rx->path == mga_agreed_path(port, port->config.camera)) {
		rx->twin = true;
		return;
	}
	if ((info.message & MGA_MESSAGE_COUNTDOWN) && !take_countdown(port, &info))
		return;

	rx->sync = MGA_LOCKED;
	rx->detected = true;
	rx->bc = info.bc;
	rx->info = info;
	if (info.message == MGA_MESSAGE_RCVR_OK)
		port->status.partner = info.abilities;
}

/* A superframe that needed correction may be garbage, so does not feed the watchdog. */
static void take_superframe(struct baset1_port *port)
{
	u64 corrected = port->counters.rs_corrected_frames;
	struct mga_pma_rx *rx = &port->mga.rx;

	if (!rx->piece)
		mga_rx_begin_burst(&rx->pcs);
	rx->pcs.monitor.behind = port->controls.behind;
	if (rx->silent)
		mga_rx_miss(&rx->pcs);
	else if (mga_rx_superframe(&rx->pcs, rx->framer.packed, rx->framer.start))
		rx->detected |= port->counters.rs_corrected_frames == corrected;

	/* One random frame in fifty decodes, and so gives block lock without hi_rfer. */
	if (!rx->pcs.monitor.block_lock)
		rx->unproven = BASET1_RFRX_CNT_LIMIT;
	else
		rx->unproven -= min_t(u32, rx->unproven, rx->path->depth);
}

/* No InfoField says which end sent it, so one trial in a few looks for our own path. */
static void fail_trial(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &port->mga.rx;
	bool own = ++rx->failed_trials % TWIN_TRIAL == 0;

	if (rx->mode == MGA_SEND_TA)
		rx->path = mga_agreed_path(port, port->config.camera == own);
	start_hunt(rx);
}

static bool header_was_there(const struct mga_pma_rx *rx)
{
	struct mga_header_hunt hunt = {};
	struct baset1_run run = {
		.symbols = rx->header,
		.count = MGA_HEADER_TAIL,
		.alphabet = BASET1_PAM2,
	};

	return mga_header_hunt(&hunt, &run) && !run.count && hunt.reversed == rx->hunt.reversed;
}

/* tdd_watchdog_status (202.4.4.1). A flawless payload spares the look at its header. */
static void feed_watchdog(struct mga_pma_rx *rx)
{
	rx->missed = rx->detected || header_was_there(rx) ? 0 : rx->missed + 1;
	rx->lost = rx->missed >= MGA_WATCHDOG_CYCLES;
	rx->detected = false;
}

static void switch_phase(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &port->mga.rx;
	struct baset1_lfsr lfsr;

	rx->path = mga_agreed_path(port, !port->config.camera);
	if (++rx->mode == MGA_SEND_TA) {
		rx->hunt_until = rx->payload + MGA_PATIENCE;
		start_hunt(rx);
		return;
	}

	lfsr = mga_scrambler_state(&rx->scrambler);
	mga_rx_start(&rx->pcs, &port->mac, &port->counters, rx->path, &lfsr,
		     port->config.advertised.precoder % MGA_PRECODERS, rx->hunt.reversed);
	rx->pcs.zeros = mga_sends_zeros(port);
}

static void end_burst(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &port->mga.rx;

	feed_watchdog(rx);
	rx->payload += MGA_CYCLE_TICKS;
	rx->bc = mga_bc_add(rx->bc, 1);

	if (rx->mode == MGA_SEND_N) {
		rx->data_bursts += rx->data_bursts < BASET1_RFRX_CNT_LIMIT;
		/* Silence is no bad OAM frame. If the signal returns, the gap makes one. */
		if (mga_has_oam(port) && !(rx->silent && rx->pcs.oam == MGA_OAM_LOST))
			baset1_oam_receive(&port->oam, rx->pcs.oam == MGA_OAM_LOST ?
					   BASET1_OAM_LOST : rx->pcs.oam, &port->counters);
	} else if (rx->switches[rx->mode].known && rx->switches[rx->mode].bc == rx->bc) {
		switch_phase(port);
	}
	expect_piece(rx, -1);
}

static void take_piece(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &port->mga.rx;
	bool last = rx->piece + 1 == (int)rx->path->superframes;

	rx->silent = !rx->framer.heard;
	if (rx->piece < 0)
		memcpy(rx->header, rx->framer.packed, sizeof(rx->header));
	else if (rx->mode == MGA_SEND_N)
		take_superframe(port);
	else if (last)
		take_infofield(port);
	else if (rx->sync == MGA_LOCKED)
		mga_scrambler_take(&rx->scrambler, rx->path->superframe_symbols / 8);

	if (!last)
		expect_piece(rx, rx->piece + 1);
	else if (rx->sync == MGA_LOCKED)
		end_burst(port);
	else
		fail_trial(port);
}

static void note_signal(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &port->mga.rx;

	if (!baset1_port_lately(port, rx->last_signal, BASET1_SIGNAL_HOLD))
		rx->signal_since = port->heard;
	rx->last_signal = port->heard;
}

void mga_pma_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct mga_pma_rx *rx = &port->mga.rx;

	if (run->alphabet != BASET1_SILENCE)
		note_signal(port);
	while (!rx->lost && !rx->twin && (rx->sync != MGA_HUNTING || find_header(rx, run)) &&
	       mga_framer_fill(&rx->framer, run))
		take_piece(port);

	/* A twin is heard out, so that it learns of us too. */
	if (rx->twin)
		rx->lost = !baset1_port_hears_signal(port);
	else if (rx->mode == MGA_SEND_TA && rx->sync != MGA_LOCKED)
		rx->lost = port->heard >= rx->hunt_until;
	update_status(port);
}
