// SPDX-License-Identifier: GPL-2.0
/* The 1000BASE-T1 PHY, from training to a link and its loss, and the type's descriptor. */
#include "../skip.h"
#include "fec.h"
#include "description.h"
#include "phy.h"
#include "sync.h"
#include "test-mode.h"

/* PMA_watchdog_status (97.4.4.1): a PAM3 signal may not stay at one level. */

#define LONGEST_ZEROS	1500	/* 2 us */
#define LONGEST_OTHERS	2925	/* 3.9 us */

/* No run of one level inside a piece this short can be too long, so only the runs that
 * touch the piece's two ends need measuring. On a live line those are a few symbols.
 */
#define PIECE		LONGEST_ZEROS

/* Wherever they start, this many symbols lie in exactly four bytes. */
#define WORD		13

/* The bits in which the %WORD symbols from @first on differ from @level. Comparing a word
 * avoids a loop that ends on a random symbol, and so a mispredicted branch.
 */
static u32 differences(const struct baset1_run *run, u32 first, int level)
{
	u32 index = run->offset + first;
	u32 symbols;

	if (run->alphabet == BASET1_SILENCE)
		return 0;
	symbols = get_unaligned_le32(run->symbols + index / BASET1_SYMBOLS_PER_BYTE);
	symbols >>= index % BASET1_SYMBOLS_PER_BYTE * 2;
	return (symbols ^ (level & 3) * 0x1555555) & GENMASK(2 * WORD - 1, 0);
}

static u32 count_leading(const struct baset1_run *run, u32 first, u32 end, int level)
{
	u32 others = end - first < WORD ? 0 : differences(run, first, level), i = first;

	if (others)
		return __ffs64(others) / 2;
	while (i < end && baset1_run_symbol(run, i) == level)
		i++;
	return i - first;
}

static u32 count_trailing(const struct baset1_run *run, u32 first, u32 end, int level)
{
	u32 others = end - first < WORD ? 0 : differences(run, end - WORD, level), i = end;

	if (others)
		return (2 * WORD - fls64(others)) / 2;
	while (i > first && baset1_run_symbol(run, i - 1) == level)
		i--;
	return end - i;
}

static void feed_piece(struct t1000_watchdog *watchdog, const struct baset1_run *run, u32 first,
		       u32 end)
{
	u32 same = count_leading(run, first, end, watchdog->level);

	watchdog->length += same;
	if (watchdog->length > LONGEST_ZEROS &&
	    (!watchdog->level || watchdog->length > LONGEST_OTHERS))
		watchdog->tripped = true;
	if (same == end - first)
		return;

	watchdog->level = baset1_run_symbol(run, end - 1);
	watchdog->length = count_trailing(run, first, end, watchdog->level);
}

/* A piece may be nearly twice as long if its level changes in the middle, as it does on a live
 * line. A whole RS frame is then one piece.
 */
static u32 piece_length(const struct baset1_run *run, u32 first)
{
	u32 left = run->count - first, middle = first + PIECE - WORD;

	if (left > PIECE && differences(run, middle, baset1_run_symbol(run, middle)))
		return min_t(u32, left, 2 * PIECE - WORD);
	return min_t(u32, left, PIECE);
}

void baset1_t1000_watchdog_feed(struct t1000_watchdog *watchdog, const struct baset1_run *run)
{
	for (u32 done = 0, count; done < run->count && !watchdog->tripped; done += count) {
		count = piece_length(run, done);
		feed_piece(watchdog, run, done, done + count);
	}
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_watchdog_feed);

/* The Link Monitor (97.4.2.5), and the diagnosis of a link that fails. */

/* 97.4.4.2 */
#define MAXWAIT_TIMER		BASET1_US(97500)
/* OAM health 00 warns the partner this long before the link fails. */
#define FAILING_NOTICE		BASET1_US(4000)
/* This many bad frames set hi_rfer. */
#define MANY_BAD_FRAMES		16

static void monitor_start(struct baset1_port *port)
{
	t1000_phy(port)->monitor = (struct t1000_link_monitor){
		.maxwait = port->now + MAXWAIT_TIMER,
		.bad_frames = port->counters.rs_uncorrectable_frames,
	};
}

static bool loc_phy_ready(const struct baset1_port *port)
{
	return port->status.loc_rcvr_ok && !port->status.hi_rfer &&
	       t1000_phy(port)->rx.pcs.heard_idle_frame;
}

/* The line time at which the link fails if its receiver stays bad. */
static u64 deadline(const struct baset1_port *port)
{
	const struct t1000_link_monitor *monitor = &t1000_phy(port)->monitor;

	if (!port->controls.fast_down)
		return monitor->maxwait;
	return min(monitor->maxwait, monitor->last_ready + port->controls.fast_down_timer);
}

/* The Link Monitor runs before each frame. Returns false when a link that was up has failed. */
static bool monitor_link(struct baset1_port *port)
{
	struct t1000_phy *phy = t1000_phy(port);
	bool ready = loc_phy_ready(port);

	if (ready)
		phy->monitor.last_ready = port->now;
	if (port->status.link)
		return !phy->rx.watchdog.tripped && !phy->rx.refresh_lost &&
		       (ready || port->now < deadline(port));

	port->status.link = phy->state == T1000_SEND_DATA && port->now >= phy->minwait && ready;
	return true;
}

static enum baset1_health t1000_health(const struct baset1_port *port)
{
	bool ready = loc_phy_ready(port);
	unsigned int sqi = ready ? baset1_sqi(port->mse) : 0;

	if (!ready && port->now + FAILING_NOTICE >= deadline(port) && port->status.link)
		return BASET1_HEALTH_FAILING;
	if (sqi < BASET1_SQI_ENOUGH && baset1_port_has_eee(port))
		return BASET1_HEALTH_LEAVE_LPI;
	return sqi > BASET1_SQI_ENOUGH ? BASET1_HEALTH_GOOD : BASET1_HEALTH_MARGINAL;
}

static enum baset1_reason diagnose_loss(const struct baset1_port *port)
{
	const struct t1000_pma_rx *rx = &t1000_phy(port)->rx;

	/* The quiet after a sleep frame that errors have wiped out trips the watchdog too. */
	if (rx->watchdog.tripped && !rx->lpi.may_have_missed_sleep)
		return BASET1_REASON_NO_SIGNAL;
	if (rx->refresh_lost)
		return BASET1_REASON_NO_REFRESH;
	return port->mse > BASET1_WORST_MSE ? BASET1_REASON_NOISE : BASET1_REASON_ERRORS;
}

/* The partner's InfoFields say whether it is ready at first, and later its idles do. */
static bool partner_is_ready(const struct baset1_port *port)
{
	const struct t1000_phy *phy = t1000_phy(port);

	return phy->state >= T1000_SEND_IDLE2 ? phy->rx.pcs.rem_ready : port->status.rem_rcvr_ok;
}

static enum baset1_reason t1000_diagnose(const struct baset1_port *port)
{
	bool signal = baset1_port_hears_signal(port);

	if (port->status.link)
		return diagnose_loss(port);

	/* On a noisy line a slave never sends more than its SEND_S. */
	if (port->mse > BASET1_WORST_MSE)
		return BASET1_REASON_NOISE;
	if (port->counters.rs_uncorrectable_frames - t1000_phy(port)->monitor.bad_frames >=
	    MANY_BAD_FRAMES)
		return BASET1_REASON_ERRORS;
	if (!port->status.block_lock)
		return signal || port->role == BASET1_MASTER ? BASET1_REASON_NO_TRAINING :
								      BASET1_REASON_NO_SIGNAL;
	return partner_is_ready(port) ? BASET1_REASON_STARTING : BASET1_REASON_PARTNER_NOT_READY;
}

/* Low power idle (97.3.5). Every frame period of PAM3 passes through this code, since any
 * may begin or end LPI. Each frame and each refresh carries one OAM symbol.
 */

/* Noise makes no run of one level this long, so a frame that ends in one was cut short. */
#define CUT_SYMBOLS	32

/* Whether a frame ends in a refresh. @role is the transmitter's. */
static bool is_refresh_frame(enum baset1_role role, u64 pfc)
{
	return t1000_lpi_place(pfc) == t1000_refresh_frame(role);
}

/* Whether a frame may carry sleep or wake. @pfc is a multiple of 15, so it is odd exactly
 * when it is 15 modulo 30.
 */
static bool is_wake_frame(enum baset1_role role, u64 pfc)
{
	return (pfc & 1) == (role == BASET1_MASTER);
}

/* Make the port's next OAM frame in @oam. */
void baset1_t1000_next_oam_frame(const struct baset1_port *port, struct baset1_oam *oam,
				 struct baset1_counters *counters)
{
	oam->sent.health = t1000_health(port);
	oam->sent.lps = port->tc10.sending == BASET1_TC10_LPS;
	oam->sent.wur = port->tc10.sending == BASET1_TC10_WUR;
	oam->sent.can_sleep = port->controls.tc10;
	/* Without OAM a PHY sends zeros, but EEE (97.3.8) and TC10 need the frame. */
	if (baset1_port_has_oam(port))
		baset1_oam_next_frame(oam, port->status.link, counters);
	else if (baset1_port_has_eee(port) || port->controls.tc10)
		baset1_oam_next_health_frame(oam);
	else
		memset(oam->tx_symbols, 0, sizeof(oam->tx_symbols));
}

static u16 next_oam_symbol(struct baset1_port *port)
{
	if (baset1_oam_frame_due(&port->oam))
		t1000_phy(port)->tx.eventful |=
			baset1_oam_renew_frame(port, baset1_t1000_next_oam_frame);
	return baset1_oam_transmit(&port->oam);
}

/* When an idle link may sleep, or U64_MAX. Either end's OAM health may forbid it. */
u64 baset1_t1000_lpi_time(const struct baset1_port *port)
{
	const struct t1000_lpi_tx *lpi = &t1000_phy(port)->lpi;

	if (!port->controls.tx_lpi || port->oam.sent.health == BASET1_HEALTH_LEAVE_LPI ||
	    port->oam.heard.health == BASET1_HEALTH_LEAVE_LPI)
		return U64_MAX;
	return max(lpi->link_since + port->controls.tx_lpi_link_wait,
		   lpi->idle_since + port->controls.tx_lpi_timer);
}

/* Whether to assert Low Power Idle, as a MAC would. */
static bool wants_lpi(struct baset1_port *port)
{
	struct t1000_lpi_tx *lpi = &t1000_phy(port)->lpi;

	if (!port->status.link)
		lpi->link_since = port->now + T1000_FRAME_TICKS;
	if (!port->status.link || port->tc10.sending || baset1_mac_has_work(&port->mac)) {
		lpi->idle_since = port->now + T1000_FRAME_TICKS;
		return false;
	}
	return port->now >= baset1_t1000_lpi_time(port);
}

static void send_quiet(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_phy *phy = t1000_phy(port);
	u32 count = T1000_FRAME_SYMBOLS;

	if (is_refresh_frame(port->role, phy->pfc)) {
		count = T1000_REFRESH_START;
		phy->lpi.refresh.start = run->start;
		baset1_t1000_tx_zeros(&phy->tx, next_oam_symbol(port), &phy->lpi.refresh);
		baset1_run_skip(&phy->lpi.refresh, count);
	} else {
		baset1_t1000_scrambler_skip(&phy->tx.scrambler, 1);
	}
	baset1_port_silence(port, run, run->start + count * T1000_SYMBOL_TICKS);
	port->counters.tx_lpi_ticks += T1000_FRAME_TICKS;
}

/* Figure 97-14, for one frame period. Sleep and wake both wait for a wake frame. */
static void lpi_transmit(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_phy *phy = t1000_phy(port);
	struct t1000_lpi_tx *lpi = &phy->lpi;
	bool wanted = baset1_port_has_eee(port) && wants_lpi(port);
	bool change = wanted != lpi->asleep && is_wake_frame(port->role, phy->pfc);

	port->status.tx_lpi = lpi->asleep || change;
	if (change) {
		baset1_t1000_tx_control(&phy->tx, wanted ? BASET1_GMII_LPI : BASET1_GMII_IDLE,
					next_oam_symbol(port), run);
		lpi->asleep = wanted;
		port->counters.tx_lpi_sleeps += wanted;
		port->counters.tx_lpi_wakes += !wanted;
	} else if (lpi->asleep) {
		send_quiet(port, run);
	} else {
		baset1_t1000_tx_frame(&phy->tx, next_oam_symbol(port), run);
	}

	if (change || phy->tx.eventful || !port->status.link)
		phy->steady_since = port->now + T1000_FRAME_TICKS;
	phy->tx.eventful = false;
}

/* Whether a frame period starts with a signal. 3B2T never sends (0,0), so at least half of
 * its symbols are not 0. A quarter of the first 256 is taken as enough.
 */
static bool starts_with_signal(const struct t1000_symbols *symbols)
{
	const u8 *bytes = t1000_symbols_at(symbols, 0);
	unsigned int levels = 0;

	for (size_t i = 0; i < 64; i += 8)
		levels += hweight64(get_unaligned_le64(bytes + i) & baset1_every_byte(0x55));
	return levels >= 64;
}

static bool refresh_is_flat(const struct t1000_symbols *symbols)
{
	const u8 *bytes = t1000_symbols_at(symbols, T1000_REFRESH_START);

	return !memchr_inv(bytes, (bytes[0] & 3) * 0x55, BASET1_PACKED_SIZE(T1000_REFRESH_SYMBOLS));
}

static void take_oam_symbol(struct baset1_port *port, bool good)
{
	u16 symbol = good ? t1000_frame_oam(&t1000_phy(port)->rx.pcs.frame) : BASET1_OAM_LOST;
	struct baset1_oam *oam = &port->oam;
	bool whole;

	if (t1000_counts_oam(port))
		whole = baset1_oam_receive(oam, symbol, &port->counters);
	else
		whole = port->controls.tc10 && baset1_oam_overhear(oam, symbol);
	if (whole && unlikely(oam->heard.lps || oam->heard.wur))
		baset1_tc10_hear(port, oam->heard.wur ? BASET1_TC10_WUR : BASET1_TC10_LPS);
}

static void took_frame(struct baset1_port *port, bool good)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;

	take_oam_symbol(port, good);
	rx->lpi.may_have_missed_sleep = !good && baset1_port_has_eee(port) &&
					rx->watchdog.length < CUT_SYMBOLS;
	if (rx->pcs.heard_sleep && baset1_port_has_eee(port)) {
		rx->lpi = (struct t1000_lpi_rx){ .asleep = true };
		baset1_t1000_rx_pause_monitor(&rx->pcs);
		port->counters.rx_lpi_sleeps++;
	}
}

static void take_refresh(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;
	bool good;

	/* The signal is gone, which ends the link and is no error. */
	if (refresh_is_flat(&rx->framer.symbols)) {
		rx->watchdog.tripped = true;
		return;
	}

	good = baset1_t1000_rx_refresh(&rx->pcs, &rx->framer.symbols);
	take_oam_symbol(port, good);
	rx->lpi.missed = good ? 0 : rx->lpi.missed + 1;
	port->counters.rx_lpi_bad_refreshes += !good;
	if (rx->lpi.missed == T1000_REFRESH_LIMIT)
		rx->refresh_lost = true;
}

/* Figure 97-12, for the frame period that the framer holds. */
static void lpi_receive(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;
	const struct t1000_symbols *symbols = &rx->framer.symbols;
	bool refresh;

	if (!rx->lpi.asleep) {
		took_frame(port, baset1_t1000_rx_frame(&rx->pcs, symbols, rx->framer.start));
		return;
	}

	/* A wake frame that was never tried must not count as a bad refresh. */
	refresh = is_refresh_frame(baset1_partner(port->role), rx->pfc);
	if (refresh)
		rx->pcs.monitor.behind = false;

	/* Any good frame wakes us, in case the wake frame itself was lost. */
	if (starts_with_signal(symbols) &&
	    baset1_t1000_rx_wake(&rx->pcs, symbols, rx->framer.start)) {
		rx->lpi.asleep = false;
		port->counters.rx_lpi_wakes++;
		took_frame(port, true);
		return;
	}

	if (refresh)
		take_refresh(port);
	else
		baset1_t1000_scrambler_skip(&rx->pcs.scrambler, 1);
	port->counters.rx_lpi_ticks += T1000_FRAME_TICKS;
}

/* PMA Receive (97.4.2.3) follows the partner from training into data mode. */

static void update_status(struct baset1_port *port)
{
	const struct t1000_pma_rx *rx = &t1000_phy(port)->rx;
	const struct t1000_infofield *info = &rx->training.info;
	struct baset1_status *status = &port->status;
	bool framed = rx->training.phase == T1000_FRAMED;

	baset1_port_set_block_lock(port, rx->pam3 ? rx->pcs.monitor.block_lock : framed);
	status->hi_rfer = rx->pcs.monitor.hi_rfer;
	status->reversed = framed && rx->training.hunt.reversed;
	status->loc_rcvr_ok = status->block_lock && info->seed &&
			      port->mse <= BASET1_WORST_MSE && !rx->watchdog.tripped;
	status->rem_rcvr_ok = status->link ? rx->pcs.rem_ready :
					     info->message & T1000_MESSAGE_RCVR_OK;
	status->rx_lpi = rx->lpi.asleep;
	status->partner = info->abilities;
}

static void pma_rx_start(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;

	memset(rx, 0, sizeof(*rx));
	baset1_t1000_training_rx_start(&rx->training, baset1_partner(port->role));
	update_status(port);
}

static void switch_to_pam3(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;
	struct t1000_scrambler scrambler;

	baset1_t1000_scrambler_seed(&scrambler, baset1_partner(port->role), rx->training.info.seed);
	baset1_t1000_rx_start(&rx->pcs, &port->mac, &port->counters, &scrambler,
			      rx->training.hunt.reversed);
	rx->pfc = t1000_pfc_unwrap(rx->training.frame_pfc);
	rx->pam3 = true;
}

/* Receive at most one frame. The watchdog gets no more at a time, since any frame may be
 * the last before a quiet period. Once the watchdog has tripped, no more RS frames are
 * counted, good or bad.
 */
static void receive_pam3(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;
	struct baset1_run piece = *run;
	bool whole = t1000_framer_fill(&rx->framer, run);

	piece.count -= run->count;
	if (!rx->lpi.asleep)
		baset1_t1000_watchdog_feed(&rx->watchdog, &piece);
	if (whole && !rx->watchdog.tripped) {
		rx->pcs.monitor.behind = port->controls.behind;
		lpi_receive(port);
		rx->pfc += T1000_PARTIAL_FRAMES;
	}
}

/* A link outlives its block lock until maxwait ends. The partner sends on, and each
 * of its frames is one that cannot be corrected.
 */
static void count_unread_frames(struct baset1_port *port, const struct baset1_run *run)
{
	struct t1000_framer *framer = &t1000_phy(port)->rx.framer;
	u32 frames;

	if (!port->status.link || run->alphabet == BASET1_SILENCE)
		return;
	frames = (framer->filled + run->count) / T1000_FRAME_SYMBOLS;
	framer->filled = (framer->filled + run->count) % T1000_FRAME_SYMBOLS;
	port->counters.rs_frames += frames;
	port->counters.rs_uncorrectable_frames += frames;
}

static void pma_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;

	while (!rx->pam3 && run->count) {
		if (baset1_t1000_training_receive(&rx->training, run) == T1000_TRAINING_SWITCH)
			switch_to_pam3(port);
		update_status(port);
	}

	while (rx->pcs.monitor.block_lock && !rx->watchdog.tripped && run->count)
		receive_pam3(port, run);
	if (run->count && !rx->watchdog.tripped) {
		count_unread_frames(port, run);
		baset1_t1000_watchdog_feed(&rx->watchdog, run);
	}
	update_status(port);
}

/* PHY Control (97.4.2.4). */

#define INFOFIELD_REPEATS	256

static const char *const state_names[] = {
	[T1000_SILENT]		= "SILENT",
	[T1000_TRAINING]	= "TRAINING",
	[T1000_COUNTDOWN]	= "COUNTDOWN",
	[T1000_SEND_IDLE1]	= "SEND_IDLE1",
	[T1000_SEND_IDLE2]	= "SEND_IDLE2",
	[T1000_SEND_DATA]	= "SEND_DATA",
};

static enum baset1_state_kind state_kind(enum t1000_phy_state state)
{
	if (state == T1000_SILENT)
		return BASET1_STATE_SILENT;
	return state < T1000_SEND_IDLE1 ? BASET1_STATE_TRAINING : BASET1_STATE_DATA;
}

static void set_message(struct t1000_phy *phy, u8 message)
{
	phy->info.message = message;
	phy->repeats = 0;
}

static bool infofield_complete(const struct t1000_phy *phy)
{
	return phy->repeats >= INFOFIELD_REPEATS;
}

static void enter(struct baset1_port *port, enum t1000_phy_state state)
{
	struct t1000_phy *phy = t1000_phy(port);
	struct t1000_scrambler scrambler;

	baset1_port_show_state(port, state_names[state], state_kind(state));
	phy->state = state;
	phy->minwait = port->now + T1000_MINWAIT_TIMER;

	switch (state) {
	case T1000_SILENT:
		phy->pfc = 0;
		baset1_oam_restart(&port->oam);
		pma_rx_start(port);
		break;
	case T1000_TRAINING:
		/* A slave has its timing from the AFE before it gets here. */
		set_message(phy, port->role == BASET1_SLAVE ? T1000_MESSAGE_EN_SLAVE_TX : 0);
		break;
	case T1000_COUNTDOWN:
		set_message(phy, phy->info.message | T1000_MESSAGE_COUNTDOWN);
		phy->info.switch_pfc = phy->pfc + INFOFIELD_REPEATS * T1000_PARTIAL_FRAMES;
		break;
	case T1000_SEND_IDLE1:
		baset1_t1000_scrambler_seed(&scrambler, port->role, phy->info.seed);
		baset1_t1000_tx_start(&phy->tx, &port->mac, &scrambler);
		break;
	case T1000_SEND_IDLE2:
	case T1000_SEND_DATA:
		break;
	}
}

static void phy_start(struct baset1_port *port)
{
	struct t1000_phy *phy = t1000_phy(port);

	memset(phy, 0, sizeof(*phy));
	monitor_start(port);
	phy->info.seed = baset1_port_random(port, T1000_SEED_MAX);
	phy->info.abilities = port->config.advertised;
	baset1_t1000_training_scrambler(&phy->scrambler, port->role,
					baset1_port_random(port, U32_MAX));
	enter(port, T1000_SILENT);
}

/* Frames from @frame_start to @now, rounded up. After an underrun the transmitter is behind
 * the receiver, and the result is negative.
 */
static s64 frames_until(u64 frame_start, u64 now)
{
	if (now < frame_start)
		return -div_u64(frame_start - now, T1000_FRAME_TICKS);
	return div_u64(now - frame_start + T1000_FRAME_TICKS - 1, T1000_FRAME_TICKS);
}

/* The time at which SILENT may end, or U64_MAX. A slave's frames and their count follow the
 * master's (97.4.2.4.10). If the slave's symbols lie between the master's, it starts up to
 * one symbol early.
 */
static u64 first_frame_time(struct baset1_port *port)
{
	struct t1000_phy *phy = t1000_phy(port);
	const struct t1000_training_rx *master = &phy->rx.training;
	s64 frames;

	if (port->role == BASET1_MASTER || port->now < phy->minwait)
		return phy->minwait;
	if (!port->status.loc_rcvr_ok || phy->rx.pam3 ||
	    !(master->info.message & T1000_MESSAGE_EN_SLAVE_TX))
		return U64_MAX;

	frames = frames_until(master->frame_start, port->now);
	phy->pfc = t1000_pfc_unwrap(master->frame_pfc) + frames * T1000_PARTIAL_FRAMES;
	return master->frame_start + frames * T1000_FRAME_TICKS - (T1000_SYMBOL_TICKS - 1);
}

/* Advance the InfoField's message, which only ever moves down Table 97-7. */
static void train(struct baset1_port *port)
{
	const struct baset1_status *status = &port->status;
	struct t1000_phy *phy = t1000_phy(port);
	u8 message = phy->info.message;

	if (!infofield_complete(phy))
		return;
	if (!(message & T1000_MESSAGE_EN_SLAVE_TX))
		set_message(phy, T1000_MESSAGE_EN_SLAVE_TX);
	else if (status->loc_rcvr_ok && !(message & T1000_MESSAGE_RCVR_OK))
		set_message(phy, message | T1000_MESSAGE_RCVR_OK);
	else if (status->loc_rcvr_ok && status->rem_rcvr_ok && port->now >= phy->minwait)
		enter(port, T1000_COUNTDOWN);
}

/* React to loc_rcvr_status = NOT_OK. A master in TRAINING goes on, since its slave needs
 * that signal to recover. A slave in TRAINING stops, since it has lost its clock.
 */
static void handle_bad_receiver(struct baset1_port *port)
{
	struct t1000_phy *phy = t1000_phy(port);

	if (phy->state == T1000_SEND_DATA)
		return;
	if (phy->state > (port->role == BASET1_MASTER ? T1000_TRAINING : T1000_SILENT))
		enter(port, T1000_SILENT);
	else if (phy->rx.pam3)
		pma_rx_start(port);
}

/* Figure 97-26, once before each frame. */
static void control(struct baset1_port *port)
{
	struct t1000_phy *phy = t1000_phy(port);

	if (!port->status.loc_rcvr_ok)
		handle_bad_receiver(port);

	switch (phy->state) {
	case T1000_SILENT:
		if (port->now >= first_frame_time(port))
			enter(port, T1000_TRAINING);
		break;
	case T1000_TRAINING:
		train(port);
		break;
	case T1000_COUNTDOWN:
		if (infofield_complete(phy))
			enter(port, T1000_SEND_IDLE1);
		break;
	case T1000_SEND_IDLE1:
		if (phy->rx.pcs.heard_idle_frame)
			enter(port, T1000_SEND_IDLE2);
		break;
	case T1000_SEND_IDLE2:
		if (loc_phy_ready(port) && phy->rx.pcs.rem_ready &&
		    port->now >= phy->minwait)
			enter(port, T1000_SEND_DATA);
		break;
	case T1000_SEND_DATA:
		break;
	}
}

static void send_training(struct t1000_phy *phy, struct baset1_run *run)
{
	phy->info.pfc = phy->pfc + T1000_PARTIAL_FRAMES - 1;
	baset1_t1000_training_frame(&phy->scrambler, &phy->info, &phy->tx.symbols);
	t1000_symbols_run(&phy->tx.symbols, BASET1_PAM2, run);
	phy->repeats++;
}

static bool phy_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct t1000_phy *phy = t1000_phy(port);

	if (phy->lpi.refresh.count) {
		*run = phy->lpi.refresh;
		phy->lpi.refresh = (struct baset1_run){};
		return true;
	}

	control(port);
	if (!monitor_link(port))
		return false;

	if (phy->state == T1000_SILENT) {
		baset1_port_silence(port, run, min(until, first_frame_time(port)));
		return true;
	}

	if (phy->state < T1000_SEND_IDLE1) {
		send_training(phy, run);
	} else {
		phy->tx.ready = loc_phy_ready(port);
		phy->tx.send_data = port->status.link;
		lpi_transmit(port, run);
	}
	phy->pfc += T1000_PARTIAL_FRAMES;
	return true;
}

static unsigned int sqi(const struct baset1_port *port)
{
	return baset1_sqi(port->mse);
}

static void init(void)
{
	baset1_t1000_fec_init();
	baset1_t1000_pam3_init();
	baset1_t1000_scrambler_init();
}

static const struct baset1_stage phy_stage = {
	.start		= phy_start,
	.transmit	= phy_transmit,
	.receive	= pma_receive,
	.diagnose	= t1000_diagnose,
	.skip		= &baset1_t1000_skip_ops,
};

const struct baset1_type baset1_1000base_t1 = {
	T1000_DESCRIPTION,
	.symbol_ticks	= T1000_SYMBOL_TICKS,
	.octet_ticks	= T1000_OCTET_TICKS,
	.tx_delay	= { 0, T1000_FRAME_TICKS - T1000_OCTET_TICKS },
	.rx_delay	= { T1000_OCTET_TICKS, T1000_FRAME_TICKS },
	.init		= init,
	.sqi		= sqi,
	.handshake	= &baset1_t1000_sync_stage,
	.phy		= &phy_stage,
	.test		= &baset1_t1000_test_stage,
	.wake_up_pulse	= &baset1_t1000_wup_stage,
};
EXPORT_SYMBOL_IF_KUNIT(baset1_1000base_t1);
