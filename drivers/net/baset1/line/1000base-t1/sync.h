/* SPDX-License-Identifier: GPL-2.0 */
/* The SEND_S handshake of PHY Link Synchronization (97.4.2.6), and TC10's WUP. */
#ifndef BASET1_T1000_SYNC_H
#define BASET1_T1000_SYNC_H

#include "../lfsr.h"
#include "../port.h"

/* send_s_timer, 1 us. */
#define T1000_SEND_S_SYMBOLS	750

enum t1000_sync_state {
	T1000_TX_SEND_S,
	T1000_SIGDET_WAIT,
	T1000_SILENT_WAIT,
	T1000_PAUSE,
};

/**
 * struct t1000_sync - the handshake
 * @state: the state in Figure 97-25
 * @timer: when this state's timer is done
 * @burst: our SEND_S
 * @hunt: the search for the partner's SEND_S
 * @twin_hunt: a master's search for another master's SEND_S
 * @twin_match: line time at which another master's SEND_S was last heard
 * @call_start: when a master last began to call into a silent line
 * @sigdet: send_s_sigdet
 * @last_match: line time at which the partner's sequence was last there
 * @burst_end: when the partner's last two bursts ended, the latest first; 0 for none
 */
struct t1000_sync {
	enum t1000_sync_state state;
	u64 timer;
	u8 burst[BASET1_PACKED_SIZE(T1000_SEND_S_SYMBOLS)];
	struct baset1_lfsr_hunt hunt;
	struct baset1_lfsr_hunt twin_hunt;
	u64 twin_match;
	u64 call_start;
	bool sigdet;
	u64 last_match;
	u64 burst_end[2];
};

#define t1000_sync(port)	baset1_stage_state(struct t1000_sync, port)
BASET1_STAGE_STATE_FITS(struct t1000_sync);

/* TC10's WUP is the sequence of SEND_S at 62.5 MBd, so each bit lasts this many symbols. No
 * source that we have confirms this.
 */
#define T1000_WUP_BIT_SYMBOLS	12

extern const struct baset1_stage baset1_t1000_sync_stage;
extern const struct baset1_stage baset1_t1000_wup_stage;

/* The generator of @role's SEND_S. */
u64 baset1_t1000_send_s_poly(enum baset1_role role);
void baset1_t1000_send_s(enum baset1_role role, u8 cells, u8 *symbols, u32 count);

#endif /* BASET1_T1000_SYNC_H */
