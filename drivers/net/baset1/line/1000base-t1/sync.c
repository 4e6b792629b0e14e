// SPDX-License-Identifier: GPL-2.0
#include "../skip.h"
#include "frame.h"
#include "sync.h"

#define SEND_S_TIMER		(T1000_SEND_S_SYMBOLS * T1000_SYMBOL_TICKS)
#define SIGDET_WAIT_TIMER	BASET1_US(4)
/* send_s_sigdet is held this long, to bridge a few symbol errors. The standard allows 1 us. */
#define SIGDET_RELEASE		BASET1_NS(400)

/* A master's cycle, with both timers' tolerances and a margin. */
#define SHORTEST_CYCLE		BASET1_NS(4800)
#define LONGEST_CYCLE		BASET1_NS(5200)
/* A reply that starts this long after a burst lies inside the master's wait. */
#define USUAL_REPLY		BASET1_NS(1000)
#define LATEST_REPLY		BASET1_NS(2500)

/* Energy-detect power-down: a master signals into a silent line only in short calls. A call
 * has enough bursts for a slave that hears late to find their timing. For %STAY_AWAKE after
 * it starts or hears anything, a master calls without pause.
 */
#define CALL_LENGTH		BASET1_US(40)
#define STAY_AWAKE		BASET1_US(2000)
#define CALL_POLL_TIME		BASET1_US(50)

u64 baset1_t1000_send_s_poly(enum baset1_role role)
{
	if (role == BASET1_MASTER)
		return BIT(8) | BIT(4) | BIT(3) | BIT(2);
	return BIT(8) | BIT(6) | BIT(5) | BIT(4);
}

/* Make @count packed symbols of @role's SEND_S, from a generator that holds @cells. */
void baset1_t1000_send_s(enum baset1_role role, u8 cells, u8 *symbols, u32 count)
{
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, baset1_t1000_send_s_poly(role), cells);
	for (u32 i = 0; i < count; i++)
		baset1_symbol_set(symbols, i, baset1_lfsr_next(&lfsr, 1) ? -1 : 1);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_send_s);

static void sync_start(struct baset1_port *port)
{
	struct t1000_sync *sync = t1000_sync(port);
	enum baset1_role role = port->role;

	memset(sync, 0, sizeof(*sync));
	sync->state = role == BASET1_MASTER ? T1000_TX_SEND_S : T1000_SIGDET_WAIT;
	sync->timer = U64_MAX;
	baset1_t1000_send_s(role, baset1_port_random(port, 0xff), sync->burst,
			    T1000_SEND_S_SYMBOLS);
	baset1_lfsr_hunt_init(&sync->hunt, baset1_t1000_send_s_poly(baset1_partner(role)));
	baset1_lfsr_hunt_init(&sync->twin_hunt, baset1_t1000_send_s_poly(role));
	sync->call_start = port->now;
}

static void enter(struct t1000_sync *sync, enum t1000_sync_state state, u64 timer)
{
	sync->state = state;
	sync->timer = timer;
}

/* The time at which a slave can answer, or U64_MAX. If the master's wait after its last
 * burst is already committed, the slave aims at a later wait, extrapolated from the last
 * two bursts.
 */
static u64 reply_time(const struct t1000_sync *sync, u64 now)
{
	u64 last = sync->burst_end[0], cycle = last - sync->burst_end[1];

	if (!last)
		return U64_MAX;
	if (now <= last + LATEST_REPLY)
		return max(now, last + USUAL_REPLY);
	if (cycle < SHORTEST_CYCLE || cycle > LONGEST_CYCLE)
		return U64_MAX;
	last += USUAL_REPLY;
	return last + (div_u64(now - last, cycle) + 1) * cycle;
}

static void send_burst(struct t1000_sync *sync, struct baset1_run *run, bool master)
{
	run->symbols = sync->burst;
	run->count = T1000_SEND_S_SYMBOLS;
	run->period = T1000_SYMBOL_TICKS;
	run->alphabet = BASET1_PAM2;
	enter(sync, master ? T1000_SIGDET_WAIT : T1000_PAUSE,
	      run->start + SEND_S_TIMER + SIGDET_WAIT_TIMER);
}

static bool may_call(struct baset1_port *port)
{
	struct t1000_sync *sync = t1000_sync(port);
	u64 interval = port->controls.call_interval;

	if (!interval || port->now - port->entered < STAY_AWAKE ||
	    baset1_port_lately(port, port->last_signal, STAY_AWAKE))
		return true;
	if (port->now - sync->call_start >= interval)
		sync->call_start = port->now;
	return port->now - sync->call_start < CALL_LENGTH;
}

/* Figure 97-25. A master hears a reply late, so takes it whenever it came. */
static bool sync_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	bool master = port->role == BASET1_MASTER;
	struct t1000_sync *sync = t1000_sync(port);

	if (sync->state == T1000_SIGDET_WAIT && (sync->sigdet || sync->burst_end[0]))
		enter(sync, T1000_SILENT_WAIT, U64_MAX);

	if (sync->state == T1000_SILENT_WAIT && sync->timer == U64_MAX) {
		if (!master)
			sync->timer = reply_time(sync, port->now);
		else if (sync->burst_end[0])
			enter(sync, T1000_PAUSE, port->now + SIGDET_WAIT_TIMER);
	}

	if (port->now >= sync->timer) {
		if (sync->state == T1000_PAUSE)
			return false;
		if (!master || may_call(port))
			sync->state = T1000_TX_SEND_S;
		else
			sync->timer = port->now + CALL_POLL_TIME;
	}

	if (sync->state == T1000_TX_SEND_S)
		send_burst(sync, run, master);
	else
		baset1_port_silence(port, run, min(until, sync->timer));
	return true;
}

static void release_sigdet(struct t1000_sync *sync, u64 time)
{
	if (!sync->sigdet || time - sync->last_match <= SIGDET_RELEASE)
		return;
	sync->sigdet = false;
	sync->burst_end[1] = sync->burst_end[0];
	sync->burst_end[0] = sync->last_match;
}

/* Look for the partner's SEND_S. Only the other role's sequence counts, never mere energy. */
static void sync_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_sync *sync = t1000_sync(port);
	struct baset1_run again = *run;

	while (port->role == BASET1_MASTER && again.count)
		if (baset1_lfsr_hunt_run(&sync->twin_hunt, &again))
			sync->twin_match = again.start;

	while (run->count) {
		bool match = baset1_lfsr_hunt_run(&sync->hunt, run);

		release_sigdet(sync, run->start);
		if (match) {
			sync->sigdet = true;
			sync->last_match = run->start;
		}
	}
}

static enum baset1_reason sync_diagnose(const struct baset1_port *port)
{
	const struct t1000_sync *sync = t1000_sync(port);

	if (!baset1_port_hears_signal(port))
		return BASET1_REASON_NO_SIGNAL;
	if (baset1_port_lately(port, sync->twin_match, BASET1_SIGNAL_HOLD))
		return BASET1_REASON_TWO_MASTERS;
	if (port->mse > BASET1_WORST_MSE)
		return BASET1_REASON_NOISE;
	if (baset1_port_lately(port, sync->last_match, BASET1_SIGNAL_HOLD) ||
	    port->now - port->entered < BASET1_STALE_SIGNAL)
		return BASET1_REASON_STARTING;
	return BASET1_REASON_UNKNOWN_SIGNAL;
}

/* A master that calls changes state every few microseconds, so its two states share a name.
 * A port has already left TX_SEND_S when it has committed the burst.
 */
static const char *sync_substate(const struct baset1_port *port, const struct baset1_run *run)
{
	enum t1000_sync_state state = t1000_sync(port)->state;

	if (state == T1000_SIGDET_WAIT)
		return port->role == BASET1_MASTER ? "TX_SEND_S/SIGDET_WAIT" : "SIGDET_WAIT";
	if (run->alphabet != BASET1_SILENCE)
		return "TX_SEND_S";
	return state == T1000_PAUSE ? "PAUSE" : "SILENT_WAIT";
}

/* Alone, a slave waits. A master repeats its burst, unless it pauses between calls. */
static bool sync_is_steady(const struct baset1_port *port, struct baset1_steady *steady)
{
	const struct t1000_sync *sync = t1000_sync(port);

	steady->silent = port->role == BASET1_SLAVE;
	if (steady->silent)
		return sync->timer == U64_MAX;
	if (sync->state != T1000_SIGDET_WAIT || sync->sigdet || sync->burst_end[0])
		return false;
	steady->brief = true;
	if (port->controls.call_interval)
		return true;

	steady->pattern = (struct baset1_pattern){
		.step = SEND_S_TIMER + SIGDET_WAIT_TIMER,
		.cycle = SEND_S_TIMER + SIGDET_WAIT_TIMER,
		.origin = sync->timer,
		.period = T1000_SYMBOL_TICKS,
		.parts = { { 1, T1000_SEND_S_SYMBOLS, BASET1_PAM2 } },
	};
	return sync->timer <= port->now + SIGDET_WAIT_TIMER;
}

static void sync_skip(struct baset1_port *port, u32 ticks)
{
	t1000_sync(port)->timer += ticks;
}

static const struct baset1_skip_ops sync_skip_ops = {
	.is_steady	= sync_is_steady,
	.transmit	= sync_skip,
};

const struct baset1_stage baset1_t1000_sync_stage = {
	.start		= sync_start,
	.transmit	= sync_transmit,
	.receive	= sync_receive,
	.diagnose	= sync_diagnose,
	.substate	= sync_substate,
	.skip		= &sync_skip_ops,
};

/* TC10's wake-up pulse. */

#define WUP_BIT_BYTES	(T1000_WUP_BIT_SYMBOLS / BASET1_SYMBOLS_PER_BYTE)

struct t1000_wup {
	struct baset1_lfsr lfsr;
	struct t1000_symbols symbols;
};

#define t1000_wup(port)	baset1_stage_state(struct t1000_wup, port)
BASET1_STAGE_STATE_FITS(struct t1000_wup);

static void wup_start(struct baset1_port *port)
{
	baset1_lfsr_init(&t1000_wup(port)->lfsr, baset1_t1000_send_s_poly(port->role),
			 baset1_port_random(port, 0xff));
}

static bool wup_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct t1000_wup *wup = t1000_wup(port);
	u8 *bytes = wup->symbols.bytes + T1000_LEAD_SYMBOLS / BASET1_SYMBOLS_PER_BYTE;

	for (u32 i = 0; i < BASET1_PACKED_SIZE(T1000_FRAME_SYMBOLS); i += WUP_BIT_BYTES)
		memset(bytes + i, baset1_lfsr_next(&wup->lfsr, 1) ? 0xff : 0x55, WUP_BIT_BYTES);
	t1000_symbols_run(&wup->symbols, BASET1_PAM2, run);
	return true;
}

const struct baset1_stage baset1_t1000_wup_stage = {
	.start		= wup_start,
	.transmit	= wup_transmit,
};
