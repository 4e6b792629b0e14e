// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A with the wrong partner, a bad line, or InfoFields that are not to be trusted. */
#include "line/multigbase-a/phy.h"
#include "suite.h"

/* After this time, a start-up that is stuck has found the reason. */
#define SURE		T1_MS(31)

/* Mean square errors, named by their ratio to PAM3's power. PAM2 needs 8.4 dB, and PAM4 17.8 dB. */
#define MSE_8_DB	1994256

/* Both reasons hold for @ticks, whatever attempts fail meanwhile. */
static void expect_reasons(struct kunit *test, enum baset1_reason leader,
			   enum baset1_reason follower, u64 ticks)
{
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = &f->cable;

	t1_cable_run(cable, SURE);
	for (u64 end = cable->clock + ticks; cable->clock <= end; t1_cable_step(cable)) {
		KUNIT_ASSERT_EQ(test, baset1_port_reason(t1_port(cable, MGA_LEADER)), leader);
		KUNIT_ASSERT_EQ(test, baset1_port_reason(t1_port(cable, MGA_FOLLOWER)), follower);
	}
}

static void expect_stalemate(struct kunit *test, enum baset1_reason reason)
{
	struct t1_fixture *f = test->priv;

	t1_cable_start(&f->cable);
	expect_reasons(test, reason, reason, T1_MS(80));
	KUNIT_EXPECT_EQ(test, t1_port(&f->cable, MGA_LEADER)->counters.training_failures, 1);
}

static void no_common_speed(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, BIT(MGA_5G), 0);

	mga_abilities(&cable->ends[MGA_FOLLOWER].config.advertised)->speeds = BIT(MGA_2G5) |
									      BIT(MGA_10G);
	expect_stalemate(test, BASET1_REASON_NO_COMMON_SPEED);

	mga_abilities(&cable->ends[MGA_FOLLOWER].config.advertised)->speeds = MGA_ALL_SPEEDS;
	t1_cable_start_end(cable, MGA_FOLLOWER, MGA_FOLLOWER);
	t1_expect_link_within(test, true, MGA_RELINK_TIME);
}

static void two_cameras_or_two_hosts(struct kunit *test)
{
	for (u32 n = 0; n < 4; n++) {
		struct t1_cable *cable = mga_new_cable(test, BIT(n / 2), 0);
		bool camera = n % 2;

		mga_config(&cable->ends[MGA_LEADER].config)->camera = camera;
		mga_config(&cable->ends[MGA_FOLLOWER].config)->camera = camera;
		expect_stalemate(test, camera ? BASET1_REASON_TWO_CAMERAS :
						BASET1_REASON_TWO_HOSTS);
	}
}

static void a_cable_that_is_too_long(struct kunit *test)
{
	static const u32 ns[] = { 163, 1000 };

	for (size_t i = 0; i < ARRAY_SIZE(ns); i++) {
		mga_new_cable(test, MGA_ALL_SPEEDS, 0)->delay = BASET1_NS(ns[i]);
		expect_stalemate(test, BASET1_REASON_CABLE_TOO_LONG);
	}
}

static void two_leaders_or_two_followers(struct kunit *test)
{
	for (unsigned int role = 0; role < BASET1_ROLES; role++) {
		struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);
		enum baset1_reason reason = role == MGA_LEADER ? BASET1_REASON_TWO_MASTERS :
								 BASET1_REASON_NO_SIGNAL;

		t1_cable_start_end(cable, MGA_LEADER, role);
		t1_cable_run(cable, T1_MS(2));
		t1_cable_start_end(cable, MGA_FOLLOWER, role);
		expect_reasons(test, reason, reason, T1_MS(5));
	}
}

static void a_base_t1_partner(struct kunit *test)
{
	struct t1_cable *cable = NULL;

	for (const struct baset1_type *const *type = baset1_types; *type; type++) {
		if (!(*type)->ability)
			continue;
		cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);
		cable->ends[MGA_FOLLOWER].config.type = *type;
		t1_cable_start_end(cable, MGA_LEADER, BASET1_MASTER);
		t1_cable_start_end(cable, MGA_FOLLOWER, BASET1_MASTER);
		expect_reasons(test, BASET1_REASON_WRONG_SPEED, BASET1_REASON_WRONG_SPEED,
			       T1_MS(2));
	}

	if (!cable)
		kunit_skip(test, "no BASE-T1 type is built");
	t1_cable_advertise(cable, MGA_FOLLOWER, T1_BOTH_SPEEDS);
	t1_cable_run(cable, BASET1_STALE_SIGNAL);
	expect_reasons(test, BASET1_REASON_PARTNER_NEGOTIATES, BASET1_REASON_PARTNER_FORCED, 0);
}

static void a_partner_in_a_test_mode(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);

	cable->ends[MGA_LEADER].config.test_mode = 4;
	t1_cable_start(cable);
	expect_reasons(test, BASET1_REASON_TEST_MODE, BASET1_REASON_UNKNOWN_SIGNAL, T1_MS(1));
}

static void noise_that_only_pam2_tolerates(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, BIT(MGA_5G), 0);
	struct t1_fixture *f = test->priv;
	enum baset1_reason reasons[BASET1_ROLES];

	cable->ends[MGA_LEADER].mse = T1_MSE_16_DB;
	cable->ends[MGA_FOLLOWER].mse = T1_MSE_16_DB;
	t1_link_up(test);

	reasons[f->role] = BASET1_REASON_PARTNER_NOT_READY;
	reasons[!f->role] = BASET1_REASON_NOISE;
	mga_abilities(&cable->ends[MGA_LEADER].config.advertised)->speeds = MGA_ALL_SPEEDS;
	mga_abilities(&cable->ends[MGA_FOLLOWER].config.advertised)->speeds = MGA_ALL_SPEEDS;
	t1_cable_start(cable);
	expect_reasons(test, reasons[MGA_LEADER], reasons[MGA_FOLLOWER], T1_MS(110));
}

/* The camera sends with one precoder, and the host undoes another. */
static void a_precoder_that_was_not_asked_for(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);
	struct t1_fixture *f = test->priv;
	enum baset1_reason reasons[BASET1_ROLES];

	reasons[f->role] = BASET1_REASON_PARTNER_NOT_READY;
	reasons[!f->role] = BASET1_REASON_ERRORS;
	mga_config(&cable->ends[f->role].config)->own_precoder = true;
	mga_config(&cable->ends[f->role].config)->precoder = MGA_1_PLUS_D;
	t1_cable_start(cable);
	expect_reasons(test, reasons[MGA_LEADER], reasons[MGA_FOLLOWER], T1_MS(10));
}

/* 97.5 ms from the follower's first burst; a leader that is alone waits for ever. */
static void link_fail_inhibit_timer_ends_an_attempt(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, 0, 0);
	struct baset1_port *leader = t1_port(cable, MGA_LEADER);
	u64 start;

	t1_cable_start_end(cable, MGA_LEADER, MGA_LEADER);
	t1_cable_run(cable, T1_MS(100));
	KUNIT_EXPECT_EQ(test, leader->counters.training_failures, 0);
	KUNIT_EXPECT_EQ(test, baset1_port_reason(leader), BASET1_REASON_NO_SIGNAL);

	t1_cable_start_end(cable, MGA_FOLLOWER, MGA_FOLLOWER);
	mga_await_state(test, MGA_FOLLOWER, "TRAINING0");
	start = cable->clock;
	mga_await_state(test, MGA_FOLLOWER, "TRANSMIT_DISABLE");
	t1_expect_between(test, "the timer", cable->clock - start, BASET1_US(97490),
			  BASET1_US(97520));
}

static void expect_loss(struct kunit *test, enum baset1_role end, enum baset1_reason reason,
			u32 least_us, u32 most_us)
{
	struct t1_fixture *f = test->priv;

	t1_expect_between(test, "the time to drop",
			  t1_cable_await_end(&f->cable, end, false, T1_MS(10)),
			  BASET1_US(least_us), BASET1_US(most_us));
	KUNIT_EXPECT_EQ(test, t1_port(&f->cable, end)->last_loss, reason);
}

static void the_watchdog_waits_for_ten_cycles(struct kunit *test)
{
	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		struct t1_cable *cable = mga_link(test, MGA_ALL_SPEEDS);

		t1_cable_glitch(cable, end, T1_CUT, 8 * MGA_CYCLE_TICKS);
		t1_cable_run(cable, T1_MS(4));
		KUNIT_EXPECT_EQ(test, t1_port(cable, end)->counters.link_losses, 0);
		mga_expect_traffic(test);

		cable->ends[end].fault = T1_CUT;
		expect_loss(test, end, BASET1_REASON_NO_SIGNAL, 86, 120);
		expect_loss(test, !end, BASET1_REASON_NO_SIGNAL, 86, 120);
	}
}

static void a_bad_receiver_ends_the_link(struct kunit *test)
{
	struct t1_cable *cable = mga_link(test, MGA_ALL_SPEEDS);
	struct baset1_port *port = t1_port(cable, MGA_LEADER);

	cable->ends[MGA_LEADER].mse = MSE_8_DB;
	expect_loss(test, MGA_LEADER, BASET1_REASON_NOISE, 2990, 3030);

	cable->ends[MGA_LEADER].mse = 0;
	t1_expect_link_within(test, true, MGA_RELINK_TIME);
	port->controls.fast_down = true;
	port->controls.fast_down_timer = T1_MS(1);
	cable->ends[MGA_LEADER].mse = MSE_8_DB;
	expect_loss(test, MGA_LEADER, BASET1_REASON_NOISE, 990, 1030);

	cable->ends[MGA_LEADER].mse = 0;
	t1_expect_link_within(test, true, MGA_RELINK_TIME);
	cable->ends[MGA_LEADER].fault = T1_GARBAGE;
	t1_cable_run(cable, BASET1_US(120));
	KUNIT_EXPECT_EQ(test, port->counters.link_losses, 3);
}

/* The headers feed the watchdog, and one random frame in fifty decodes, so gives block lock. */
static void garbage_behind_good_headers_ends_the_link(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (enum mga_path_id id = 0; id < MGA_PATHS; id++) {
		struct t1_cable *cable = mga_link(test, BIT(id % MGA_SLOW));
		enum baset1_role end = id == MGA_SLOW ? f->role : !f->role;
		struct baset1_port *port = t1_port(cable, end);

		baset1_fpu_begin(port->mac.impl, &t1_fpu_state);
		baset1_mga_scrambler_skip(&mga_phy(port)->rx.pcs.modem.scrambler, 64);
		baset1_fpu_end(port->mac.impl, &t1_fpu_state);
		expect_loss(test, end, BASET1_REASON_ERRORS, 2990, 4000);
	}
}

/* Garbage must not pass for a header, and so keep the watchdog from tripping. */
static void garbage_does_not_feed_the_watchdog(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = mga_link(test, BIT(MGA_2G5));

	for (int n = 0; n < 4; n++) {
		t1_expect_link_within(test, true, MGA_RELINK_TIME);
		cable->ends[!f->role].fault = T1_JAMMED;
		expect_loss(test, !f->role, BASET1_REASON_ERRORS, 86, 120);
		cable->ends[!f->role].fault = T1_NO_FAULT;
	}
}

static void tx_disable_ends_the_link(struct kunit *test)
{
	struct t1_cable *cable = mga_link(test, MGA_ALL_SPEEDS);

	t1_port(cable, MGA_LEADER)->controls.tx_disable = true;
	expect_reasons(test, BASET1_REASON_TX_DISABLED, BASET1_REASON_NO_SIGNAL, 0);
	t1_port(cable, MGA_LEADER)->controls.tx_disable = false;
	t1_expect_link_within(test, true, MGA_RELINK_TIME);
}

/* The cut or restart falls at any point of a start-up, or after it. Neither end then talks over
 * the other.
 */
static void recovers_from_any_cut_or_restart(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (u32 n = 0; n < (t1_stress ? 300 : 12); n++) {
		u32 turnaround_us = n % 3 == 2 ? 3000 : n % 3 * 500, kind = n % 4;
		struct t1_cable *cable = mga_new_cable(test, BIT(n / 4 % 3), turnaround_us);
		struct mga_bursts *bursts = mga_watch_bursts(test);
		u32 us = t1_random_range(&f->random, 1000, 10000 + 10 * turnaround_us);

		t1_cable_start(cable);
		t1_cable_run(cable, BASET1_US(us));
		if (kind < BASET1_ROLES)
			t1_cable_glitch(cable, kind, T1_CUT,
					BASET1_US(t1_random_range(&f->random, 1, 3000)));
		else
			t1_cable_start_end(cable, kind % 2, kind % 2);

		t1_cable_run(cable, BASET1_US(300 + 2 * turnaround_us));
		t1_expect_link_within(test, true, T1_MS(100));
		mga_expect_traffic(test);
		mga_expect_no_overlap(test, bursts);
	}
}

/* The follower's bursts go on for its turnaround, and the leader cannot hear them. */
static void a_leader_that_hears_nothing_waits_for_the_follower_to_stop(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, BIT(MGA_2G5), 5000);
	struct mga_bursts *bursts;

	cable->ends[MGA_LEADER].turnaround = 0;
	t1_link_up(test);
	bursts = mga_watch_bursts(test);
	t1_cable_glitch(cable, MGA_LEADER, T1_CUT, T1_MS(10));
	t1_expect_link_within(test, true, T1_MS(100));
	mga_expect_no_overlap(test, bursts);
}

/* Given the true InfoField, it returns false to damage it, and may change it. */
typedef bool forger_t(struct mga_infofield *info, u32 repeats);

static forger_t *forger;

static void forge(struct mga_pma_tx *tx)
{
	u32 first = tx->path->superframe_symbols - 8 * BASET1_INFOFIELD_OCTETS;
	u8 truth[BASET1_INFOFIELD_OCTETS], lie[BASET1_INFOFIELD_OCTETS];
	struct mga_infofield info = tx->info;
	bool intact;

	info.bc = mga_bc_add(info.bc, MGA_BC_MODULUS - 1);
	baset1_mga_infofield_pack(&info, truth);
	intact = forger(&info, tx->repeats);
	baset1_mga_infofield_pack(&info, lie);
	lie[tx->repeats % sizeof(lie)] ^= !intact;

	for (u32 bit = 0; bit < 8 * sizeof(lie); bit++)
		if ((truth[bit / 8] ^ lie[bit / 8]) & BIT(bit % 8))
			baset1_symbol_set(tx->symbols.packed, first + bit,
					  -baset1_symbol_get(tx->symbols.packed, first + bit));
}

static void forge_if_last(void *data, const struct baset1_run *run)
{
	struct mga_pma_tx *tx = data;

	if (run->alphabet != BASET1_SILENCE && !tx->left && tx->mode != MGA_SEND_N)
		forge(tx);
}

static struct t1_cable *start_with_forger(struct kunit *test, enum baset1_role end, forger_t *how)
{
	struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);

	forger = how;
	cable->ends[end].tap = forge_if_last;
	cable->ends[end].tap_data = &mga_phy(t1_port(cable, end))->tx;
	t1_cable_start(cable);
	return cable;
}

static bool counts_down(const struct mga_infofield *info)
{
	return info->message & MGA_MESSAGE_COUNTDOWN;
}

static bool lose_most(struct mga_infofield *info, u32 repeats)
{
	return repeats % 13 == 5;
}

static bool lose_the_end_of_each_countdown(struct mga_infofield *info, u32 repeats)
{
	return !counts_down(info) || repeats == 1;
}

/* Each would announce a switch in the next cycle. */
static bool use_illegal_messages(struct mga_infofield *info, u32 repeats)
{
	static const u8 messages[] = { 0x40, 0x48, 0x61, 0x70, 0x78, 0xe0, 0xe8 };

	if (repeats % 2) {
		info->message = messages[repeats / 2 % ARRAY_SIZE(messages)];
		info->switch_bc = info->bc + 1;
	}
	return true;
}

static bool start_countdowns_with_lies(struct mga_infofield *info, u32 repeats)
{
	const u32 lies[] = { info->bc - 1, info->bc, info->bc + 257, 16776960, 0 };

	if (counts_down(info) && repeats <= ARRAY_SIZE(lies))
		info->switch_bc = lies[repeats - 1];
	return true;
}

static bool miscount_the_first_of_a_countdown(struct mga_infofield *info, u32 repeats)
{
	if (counts_down(info) && repeats == 1) {
		info->bc += 100;
		info->switch_bc += 100;
	}
	return true;
}

static bool go_back_a_row(struct mga_infofield *info, u32 repeats)
{
	if (counts_down(info) && repeats > 1)
		info->message &= MGA_MESSAGE_ASYMMETRIC;
	return true;
}

static void bad_infofields_are_ignored(struct kunit *test)
{
	static forger_t *const forgers[] = {
		lose_most, lose_the_end_of_each_countdown, use_illegal_messages,
		start_countdowns_with_lies, miscount_the_first_of_a_countdown, go_back_a_row,
	};

	for (u32 n = 0; n < BASET1_ROLES * ARRAY_SIZE(forgers); n++) {
		struct t1_cable *cable = start_with_forger(test, n % 2, forgers[n / 2]);
		const struct baset1_port *victim = t1_port(cable, !(n % 2));

		t1_expect_link_within(test, true, MGA_LINK_TIME);
		KUNIT_EXPECT_EQ_MSG(test, victim->counters.training_failures, 0, "case %u", n);
		KUNIT_EXPECT_TRUE_MSG(test, victim->status.rem_rcvr_ok, "case %u", n);
		mga_expect_traffic(test);
	}
}

static bool count_down_into_the_past(struct mga_infofield *info, u32 repeats)
{
	info->switch_bc = info->bc - 5;
	return true;
}

static bool switch_early(struct mga_infofield *info, u32 repeats)
{
	info->switch_bc -= 100;
	return info->bc < info->switch_bc || !counts_down(info);
}

static bool name_the_reserved_speed(struct mga_infofield *info, u32 repeats)
{
	info->speed = 3;
	return true;
}

static bool misstate_the_delay(struct mga_infofield *info, u32 repeats)
{
	info->delay_count++;
	return true;
}

static void a_lying_leader_gets_no_link_until_it_stops(struct kunit *test)
{
	static forger_t *const forgers[] = {
		count_down_into_the_past, switch_early, name_the_reserved_speed, misstate_the_delay,
	};

	for (size_t i = 0; i < ARRAY_SIZE(forgers); i++) {
		struct t1_cable *cable = start_with_forger(test, MGA_LEADER, forgers[i]);

		KUNIT_EXPECT_EQ_MSG(test, t1_cable_await_end(cable, MGA_FOLLOWER, true, T1_MS(40)),
				    T1_NEVER, "case %zu", i);
		cable->ends[MGA_LEADER].tap = NULL;
		t1_expect_link_within(test, true, T1_MS(100));
		mga_expect_traffic(test);
	}
}

/* 202.4.2.4.7 */
static void the_followers_phase_switch_count_is_ignored(struct kunit *test)
{
	start_with_forger(test, MGA_FOLLOWER, count_down_into_the_past);
	t1_expect_link_within(test, true, MGA_LINK_TIME);
	mga_expect_traffic(test);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(no_common_speed),
	KUNIT_CASE(two_cameras_or_two_hosts),
	KUNIT_CASE(a_cable_that_is_too_long),
	KUNIT_CASE(two_leaders_or_two_followers),
	KUNIT_CASE(a_base_t1_partner),
	T1_CASE_EACH_ROLE(a_partner_in_a_test_mode),
	T1_CASE_EACH_ROLE(noise_that_only_pam2_tolerates),
	T1_CASE_EACH_ROLE(a_precoder_that_was_not_asked_for),
	KUNIT_CASE(link_fail_inhibit_timer_ends_an_attempt),
	T1_CASE_EACH_ROLE(the_watchdog_waits_for_ten_cycles),
	T1_CASE_EACH_ROLE(a_bad_receiver_ends_the_link),
	KUNIT_CASE(garbage_behind_good_headers_ends_the_link),
	KUNIT_CASE(garbage_does_not_feed_the_watchdog),
	KUNIT_CASE(tx_disable_ends_the_link),
	T1_CASE_EACH_ROLE(recovers_from_any_cut_or_restart),
	T1_CASE_EACH_ROLE(a_leader_that_hears_nothing_waits_for_the_follower_to_stop),
	T1_CASE_EACH_ROLE(bad_infofields_are_ignored),
	KUNIT_CASE(a_lying_leader_gets_no_link_until_it_stops),
	KUNIT_CASE(the_followers_phase_switch_count_is_ignored),
	{}
};

T1_SUITE("baset1-mga-fault", cases);
