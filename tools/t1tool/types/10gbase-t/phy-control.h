/* SPDX-License-Identifier: GPL-2.0 */
/* PHY Control and the transition counters (55.4.2.5.14, 55.4.5). */
#ifndef T1TOOL_T10G_PHY_CONTROL_H
#define T1TOOL_T10G_PHY_CONTROL_H

#include "pma.h"
#include "receive.h"
#include "transmit.h"

enum t10g_state {
	T10G_SILENT,
	T10G_TRAINING_INIT_M,
	T10G_TRAINING_INIT_S,
	T10G_PBO_EXCH,
	T10G_COEFF_EXCH,
	T10G_FINE_ADJUST,
	T10G_PCS_TEST,
};

/**
 * struct t10g_control - one end; starts as zeros, but for @role and @rx
 * @role: the standard's "config"
 * @rx: this end's receiver
 * @state: as in Figure 55-24
 * @entered: when @state was entered
 * @transition: when @state ends, or 0 while no transition is announced
 * @power_dbm: P of Table 55-6, once @requested is valid
 * @requested: the setting that this end asks of the partner
 * @pbo_next: the setting that the partner has asked for
 * @exchange: the exchange of coefficients
 * @rem_rcvr_ok: rem_rcvr_status
 */
struct t10g_control {
	enum baset1_role role;
	struct t10g_receiver rx;
	enum t10g_state state;
	s64 entered;
	s64 transition;
	double power_dbm;
	struct t10g_setting requested;
	struct t10g_setting pbo_next;
	struct t10g_exchange exchange;
	bool rem_rcvr_ok;
};

const char *t10g_state_name(enum t10g_state state);
/* Act on what the receiver has just done, and choose the @frame that starts @now. */
void t10g_control_step(struct t10g_control *control, s64 now, struct t10g_frame *frame);
s64 t10g_control_next_step(const struct t10g_control *control, s64 now);
/* Whether PCS_Test has lasted for minwait_timer. What follows it needs a PCS. */
bool t10g_control_finished(const struct t10g_control *control, s64 now);
/* Whether maxwait_timer has ended the start-up. */
bool t10g_control_expired(const struct t10g_control *control, s64 now);
unsigned int t10g_control_pbo(const struct t10g_control *control);

#endif /* T1TOOL_T10G_PHY_CONTROL_H */
