// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's PMA: signal quality, and the sending and receiving of bursts. */
#include "../symbols.h"
#include "phy.h"

/* The paths that a port uses, and what the mean square error means on the one it receives. */

/* An RFER of 2e-10 allows one wrong octet in 15000. Gaussian noise makes that many
 * at these variances.
 */
#define PAM2_MSE	((u32)(BASET1_MSE_UNIT * 5380ULL / 100000))
#define PAM4_MSE	((u32)(BASET1_MSE_UNIT * 617ULL / 100000))

/* The draft leaves loc_rcvr_status open. At twice the noise, 3% of RS frames are lost. */
#define WORST_RATIO	2

static const struct mga_path *best_path(const struct baset1_port *port, bool fast)
{
	return &baset1_mga_path_table
		[fast ? mga_fastest(mga_abilities(&port->config.advertised)->speeds) : MGA_SLOW];
}

const struct mga_path *baset1_mga_tx_path(const struct baset1_port *port)
{
	return mga_status(&port->status)->tx_path ?:
		       best_path(port, mga_config(&port->config)->camera);
}

const struct mga_path *baset1_mga_rx_path(const struct baset1_port *port)
{
	return mga_status(&port->status)->rx_path ?:
		       best_path(port, !mga_config(&port->config)->camera);
}

static u32 allowed_mse(enum baset1_alphabet alphabet)
{
	return alphabet == BASET1_PAM4 ? PAM4_MSE : PAM2_MSE;
}

static int margin_of(u32 mse, enum baset1_alphabet alphabet)
{
	return (int)baset1_snr_tenths_db(mse) - (int)baset1_snr_tenths_db(allowed_mse(alphabet));
}

int baset1_mga_snr_margin(const struct baset1_port *port)
{
	return margin_of(port->mse, baset1_mga_rx_path(port)->alphabet);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_snr_margin);

int baset1_mga_lowest_snr_margin(const struct baset1_port *port)
{
	int lowest = min(margin_of(mga_history(port)->worst_mse.pam4, BASET1_PAM4),
			 margin_of(mga_history(port)->worst_mse.other, BASET1_PAM2));

	return min(lowest, baset1_mga_snr_margin(port));
}

/* The SQI uses 1000BASE-T1's scale, shifted so that a margin of 0 dB is just enough. */
unsigned int baset1_mga_sqi(const struct baset1_port *port)
{
	u64 mse = div_u64((u64)port->mse * BASET1_ENOUGH_MSE,
			  allowed_mse(baset1_mga_rx_path(port)->alphabet));

	return baset1_sqi(min_t(u64, mse, U32_MAX));
}

/* Whether the mean square error is too large for a payload of @alphabet. */
static bool is_noisy(const struct baset1_port *port, enum baset1_alphabet alphabet)
{
	return port->mse > WORST_RATIO * allowed_mse(alphabet);
}

const struct mga_path *baset1_mga_agreed_path(const struct baset1_port *port, bool fast)
{
	return &baset1_mga_path_table[fast ? mga_phy(port)->tx.info.speed : MGA_SLOW];
}

bool baset1_mga_has_oam(const struct baset1_port *port)
{
	return baset1_port_has_oam(port) && !mga_sends_zeros(port);
}

/* PMA Transmit (202.4.2.2): one burst in each TDD cycle, and quiet between bursts (202.3.6). */

struct baset1_lfsr baset1_mga_random_prbs33(struct baset1_port *port)
{
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, mga_prbs33_poly(port->role), baset1_port_random(port, U32_MAX));
	return lfsr;
}

/* A follower's burst may start between two symbols of 3 GBd, so one tick may be left. */
void baset1_mga_send_quiet(const struct mga_pma_tx *tx, struct baset1_run *run, u64 until)
{
	u32 gap = tx->cycle + tx->offset - run->start;
	u32 wanted = until > run->start ? min_t(u64, until - run->start, gap) : 1;

	run->period = min(tx->path->symbol_ticks, gap);
	run->count = min(DIV_ROUND_UP(wanted, run->period), gap / run->period);
	run->alphabet = BASET1_SILENCE;
}

void baset1_mga_send_header(struct mga_pma_tx *tx, u16 oam, struct baset1_run *run)
{
	baset1_mga_header_make(tx->path, &tx->prbs11, &tx->symbols, run);
	tx->left = tx->path->superframes;
	if (tx->mode == MGA_SEND_N)
		baset1_mga_tx_begin_burst(&tx->pcs, oam);
	else
		tx->repeats += tx->repeats < U32_MAX;
}

void baset1_mga_send_payload(struct mga_pma_tx *tx, struct baset1_run *run)
{
	bool last = !--tx->left;

	if (tx->mode == MGA_SEND_N)
		baset1_mga_tx_superframe(&tx->pcs, run);
	else
		baset1_mga_training_make(tx->path, &tx->scrambler, last ? &tx->info : NULL,
					 &tx->symbols, run);
	if (last)
		mga_next_cycle(tx);
}

/* The framer gathers the symbols that lie at a known line time, such as a superframe. */

/* Skip the symbols of @run before @time, which lies within the run or before it. */
static void skip_to(struct baset1_run *run, u64 time)
{
	if (run->start < time)
		baset1_run_skip(run, div_u64(time - run->start, run->period));
}

static void fill_with_silence(struct mga_framer *framer, struct baset1_run *run, u64 from)
{
	u64 to = min(baset1_run_end(run), mga_framer_end(framer));
	struct baset1_run silence = { .count = DIV_ROUND_UP((u32)(to - from), framer->period) };

	baset1_run_copy(&silence, silence.count, framer->symbols.packed, framer->filled);
	framer->filled += silence.count;
	skip_to(run, to);
}

static void fill_with_signal(struct mga_framer *framer, struct baset1_run *run)
{
	u32 count = min(run->count, framer->count - framer->filled);

	if (count == framer->count && !(run->offset % BASET1_SYMBOLS_PER_BYTE))
		framer->packed = run->symbols + run->offset / BASET1_SYMBOLS_PER_BYTE;
	else
		baset1_run_copy(run, count, framer->symbols.packed, framer->filled);
	framer->filled += count;
	framer->heard = true;
	baset1_run_skip(run, count);
}

/* Take symbols off @run, and return true once the piece is whole. */
static bool framer_fill(struct mga_framer *framer, struct baset1_run *run)
{
	u64 next = framer->start + framer->filled * framer->period;

	if (!run->count || baset1_run_end(run) <= next)
		return false;

	framer->packed = framer->symbols.packed;
	skip_to(run, next);
	if (run->alphabet == BASET1_SILENCE || run->period != framer->period)
		fill_with_silence(framer, run, next);
	else
		fill_with_signal(framer, run);
	return framer->filled == framer->count;
}

/* A whole piece, copied if need be. */
static const struct mga_symbols *framer_symbols(struct mga_framer *framer)
{
	if (framer->packed != framer->symbols.packed)
		memcpy(framer->symbols.packed, framer->packed, BASET1_PACKED_SIZE(framer->count));
	return &framer->symbols;
}

/* PMA Receive (202.4.2.3) finds the partner's bursts, and follows them into data mode. */

#define TWIN_TRIAL	4

/* Asymmetric training is PAM2, but its noise is judged for the payloads that will follow it. */
bool baset1_mga_hears_noise(const struct baset1_port *port)
{
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;

	return is_noisy(port,
			rx->mode == MGA_SEND_TS ?
				BASET1_PAM2 :
				baset1_mga_agreed_path(port, !mga_config(&port->config)->camera)
					->alphabet);
}

static void update_status(struct baset1_port *port)
{
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;
	struct baset1_status *status = &port->status;
	bool locked = rx->sync == MGA_LOCKED && !rx->lost;

	/* The hunt for the first asymmetric burst is no loss of lock. */
	if (rx->mode == MGA_SEND_N)
		baset1_port_set_block_lock(port, locked && rx->pcs.monitor.block_lock);
	else
		status->block_lock = locked;
	status->hi_rfer = rx->pcs.monitor.hi_rfer;
	status->reversed = locked && rx->hunt.reversed;
	status->loc_rcvr_ok = baset1_pcs_status(status) && !rx->unproven &&
			      !baset1_mga_hears_noise(port);
	status->rem_rcvr_ok = locked && (rx->info.message & MGA_MESSAGE_RCVR_OK);
}

void baset1_mga_pma_rx_start(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;

	memset(rx, 0, sizeof(*rx));
	rx->path = &baset1_mga_symmetric;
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
	if (!baset1_mga_header_hunt(&rx->hunt, run))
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

	baset1_mga_training_read(rx->path, &rx->scrambler, symbols, rx->hunt.reversed, octets);
	return baset1_mga_infofield_unpack(octets, info);
}

static bool acquire(struct mga_pma_rx *rx, const struct mga_symbols *symbols,
		    enum baset1_role sender)
{
	return baset1_mga_training_acquire(rx->path, &rx->scrambler, symbols, rx->hunt.reversed,
					   sender);
}

static bool read_infofield(struct baset1_port *port, struct mga_infofield *info)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	const struct mga_symbols *symbols = framer_symbols(&rx->framer);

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
	const struct mga_pma_tx *tx = &mga_phy(port)->tx;
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	u64 cycle = tx->cycle - mga_bc_distance(bc, tx->info.bc) * MGA_CYCLE_TICKS;
	u64 soonest = cycle + mga_reply_ticks(rx->path, 0) + mga_header_ticks(rx->path);
	u64 rounded_trip = rx->payload - soonest + MGA_DELAY_TICKS;

	if (mga_phy(port)->state == MGA_SILENT || rounded_trip >= MGA_CYCLE_TICKS)
		return false;
	rx->delay_count = min((u32)rounded_trip / (2 * MGA_DELAY_TICKS), MGA_MAX_DELAY_COUNT);
	return true;
}

/* Note when the partner will switch phase. Returns false for an impossible countdown
 * (202.4.2.4.7).
 *
 * A leader ignores the follower's PhaseSwBC24, unless it comes after the leader's own has
 * passed. Only a follower with a long turnaround is so late: see enter_countdown().
 */
static bool take_countdown(struct baset1_port *port, const struct mga_infofield *info)
{
	struct mga_phy *phy = mga_phy(port);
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
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	enum mga_mode mode = info->message & MGA_MESSAGE_ASYMMETRIC ? MGA_SEND_TA : MGA_SEND_TS;

	if (mode != rx->mode)
		return false;
	if (rx->sync == MGA_LOCKED)
		return info->bc == rx->bc && baset1_mga_message_row(info->message) >=
						     baset1_mga_message_row(rx->info.message);
	return port->role == BASET1_SLAVE || rx->mode != MGA_SEND_TS ||
	       measure_delay(port, info->bc);
}

static void take_infofield(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	struct mga_infofield info = rx->info;

	if (!read_infofield(port, &info) || !is_in_order(port, &info))
		return;
	if (rx->mode == MGA_SEND_TA &&
	    rx->path == baset1_mga_agreed_path(port, mga_config(&port->config)->camera)) {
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
	struct mga_pma_rx *rx = &mga_phy(port)->rx;

	if (!rx->piece)
		baset1_mga_rx_begin_burst(&rx->pcs);
	rx->pcs.monitor.behind = port->controls.behind;
	if (rx->silent)
		baset1_mga_rx_miss(&rx->pcs);
	else if (baset1_mga_rx_superframe(&rx->pcs, rx->framer.packed, rx->framer.start))
		rx->detected |= port->counters.rs_corrected_frames == corrected;

	/* One random frame in fifty decodes, and so gives block lock without hi_rfer. */
	if (!rx->pcs.monitor.block_lock)
		rx->unproven = BASET1_RFRX_CNT_LIMIT;
	else
		rx->unproven -= min_t(u32, rx->unproven, rx->path->depth);
}

/* Search again after a false header. No InfoField says whether a camera or a host sent it,
 * so one trial in %TWIN_TRIAL looks for bursts of our own path, to detect two ends of the
 * same kind.
 */
static void fail_trial(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	bool own = ++rx->failed_trials % TWIN_TRIAL == 0;

	if (rx->mode == MGA_SEND_TA)
		rx->path = baset1_mga_agreed_path(port, mga_config(&port->config)->camera == own);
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

	return baset1_mga_header_hunt(&hunt, &run) && !run.count &&
	       hunt.reversed == rx->hunt.reversed;
}

/* tdd_watchdog_status (202.4.4.1). The header need not be checked if the payload had no error. */
static void feed_watchdog(struct mga_pma_rx *rx)
{
	rx->missed = rx->detected || header_was_there(rx) ? 0 : rx->missed + 1;
	rx->lost = rx->missed >= MGA_WATCHDOG_CYCLES;
	rx->detected = false;
}

static void switch_phase(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	struct baset1_lfsr lfsr;

	rx->path = baset1_mga_agreed_path(port, !mga_config(&port->config)->camera);
	if (++rx->mode == MGA_SEND_TA) {
		rx->hunt_until = rx->payload + MGA_STEP_TIMEOUT;
		start_hunt(rx);
		return;
	}

	lfsr = baset1_mga_scrambler_state(&rx->scrambler);
	baset1_mga_rx_start(&rx->pcs, &port->mac, &port->counters, rx->path, &lfsr,
			    mga_abilities(&port->config.advertised)->precoder % MGA_PRECODERS,
			    rx->hunt.reversed);
	rx->pcs.zeros = mga_sends_zeros(port);
}

static void end_burst(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;

	feed_watchdog(rx);
	rx->payload += MGA_CYCLE_TICKS;
	rx->bc = mga_bc_add(rx->bc, 1);

	if (rx->mode == MGA_SEND_N) {
		rx->data_bursts += rx->data_bursts < BASET1_RFRX_CNT_LIMIT;
		/* Silence does not count as a bad OAM frame. If the signal returns, the gap counts
		 * as one.
		 */
		if (baset1_mga_has_oam(port) && !(rx->silent && rx->pcs.oam == MGA_OAM_LOST))
			baset1_oam_receive(&port->oam, rx->pcs.oam == MGA_OAM_LOST ?
					   BASET1_OAM_LOST : rx->pcs.oam, &port->counters);
	} else if (rx->switches[rx->mode].known && rx->switches[rx->mode].bc == rx->bc) {
		switch_phase(port);
	}
	expect_piece(rx, -1);
}

static void take_piece(struct baset1_port *port)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	bool last = rx->piece + 1 == (int)rx->path->superframes;

	rx->silent = !rx->framer.heard;
	if (rx->piece < 0)
		memcpy(rx->header, rx->framer.packed, sizeof(rx->header));
	else if (rx->mode == MGA_SEND_N)
		take_superframe(port);
	else if (last)
		take_infofield(port);
	else if (rx->sync == MGA_LOCKED)
		baset1_mga_scrambler_take(&rx->scrambler, rx->path->superframe_symbols / 8);

	if (!last)
		expect_piece(rx, rx->piece + 1);
	else if (rx->sync == MGA_LOCKED)
		end_burst(port);
	else
		fail_trial(port);
}

static void note_signal(struct baset1_port *port, const struct baset1_run *run)
{
	struct mga_worst_mse *worst_mse = &mga_history(port)->worst_mse;
	u32 *worst = run->alphabet == BASET1_PAM4 ? &worst_mse->pam4 : &worst_mse->other;
	struct mga_pma_rx *rx = &mga_phy(port)->rx;

	if (port->status.link)
		*worst = max(*worst, run->mse);
	if (!baset1_port_lately(port, rx->last_signal, BASET1_SIGNAL_HOLD))
		rx->signal_since = port->heard;
	rx->last_signal = port->heard;
}

void baset1_mga_pma_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;

	if (run->alphabet != BASET1_SILENCE)
		note_signal(port, run);
	while (!rx->lost && !rx->twin && (rx->sync != MGA_HUNTING || find_header(rx, run)) &&
	       framer_fill(&rx->framer, run))
		take_piece(port);

	/* Keep sending while a partner of our own kind does, so that it detects the mismatch too.
	 */
	if (rx->twin)
		rx->lost = !baset1_port_hears_signal(port);
	else if (rx->mode == MGA_SEND_TA && rx->sync != MGA_LOCKED)
		rx->lost = port->heard >= rx->hunt_until;
	update_status(port);
}
