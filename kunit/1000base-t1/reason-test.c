// SPDX-License-Identifier: GPL-2.0
/* Why a link is down. The answer must stand still while attempts come and go. */
#include "suite.h"

/* More than one of the standard's attempts. */
#define ATTEMPT		T1_MS(112)

static const struct baset1_abilities plain;

/* The reasons must hold after one attempt, and all through the next. Each step first calls @harm,
 * if any.
 */
static void expect_reasons_under(struct kunit *test, void (*harm)(struct t1_fixture *f),
				 enum baset1_reason here, enum baset1_reason there)
{
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = &f->cable;

	for (u64 start = cable->clock; cable->clock - start < 2 * ATTEMPT;) {
		enum baset1_reason ours, theirs;

		if (harm)
			harm(f);
		t1_cable_step(cable);
		ours = baset1_port_reason(t1_port(cable, f->role));
		theirs = baset1_port_reason(t1_port(cable, baset1_partner(f->role)));
		if (cable->clock - start > ATTEMPT && (ours != here || theirs != there))
			KUNIT_FAIL_AND_ABORT(test, "%d and %d, not %d and %d, after %llu us", ours,
					     theirs, here, there,
					     div_u64(cable->clock - start, BASET1_US(1)));
	}
}

static void expect_reasons(struct kunit *test, enum baset1_reason here, enum baset1_reason there)
{
	expect_reasons_under(test, NULL, here, there);
}

static void expect_last_loss(struct kunit *test, enum baset1_reason here, enum baset1_reason there)
{
	struct t1_fixture *f = test->priv;

	KUNIT_EXPECT_EQ(test, t1_port(&f->cable, f->role)->last_loss, here);
	KUNIT_EXPECT_EQ(test, t1_port(&f->cable, baset1_partner(f->role))->last_loss, there);
}

static void expect_recovery(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_expect_link_within(test, true, T1_MS(200));
	KUNIT_EXPECT_EQ(test, baset1_port_reason(t1_port(&f->cable, f->role)), BASET1_REASON_NONE);
}

static void a_good_start_blames_nothing(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 2000);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *port = t1_port(cable, f->role);

	KUNIT_EXPECT_EQ(test, baset1_port_reason(port), BASET1_REASON_OFF);
	t1_cable_start(cable);
	while (port->state < BASET1_PORT_LINK_GOOD_CHECK && cable->clock < T1_MS(100))
		t1_cable_step(cable);
	while (!port->status.link && cable->clock < T1_MS(100)) {
		KUNIT_ASSERT_EQ(test, baset1_port_reason(port), BASET1_REASON_STARTING);
		t1_cable_step(cable);
	}
	expect_recovery(test);
	expect_last_loss(test, BASET1_REASON_NONE, BASET1_REASON_NONE);
}

static void unplugged(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, plain);

	t1_cable_fault(cable, T1_CUT);
	expect_reasons(test, BASET1_REASON_NO_SIGNAL, BASET1_REASON_NO_SIGNAL);
	expect_last_loss(test, BASET1_REASON_NO_SIGNAL, BASET1_REASON_NO_SIGNAL);
}

static void equal_roles(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, plain);
	struct t1_fixture *f = test->priv;
	enum baset1_reason reason = f->role == BASET1_SLAVE ? BASET1_REASON_TWO_MASTERS :
							      BASET1_REASON_NO_SIGNAL;

	t1_cable_start_end(cable, f->role, baset1_partner(f->role));
	expect_reasons(test, reason, reason);
	expect_last_loss(test, BASET1_REASON_RESTART, BASET1_REASON_NO_SIGNAL);
}

/* A slave that hears nothing sends nothing. */
static void one_direction_cut(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, plain);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].fault = T1_CUT;
	expect_reasons(test, BASET1_REASON_NO_SIGNAL,
		       f->role == BASET1_MASTER ? BASET1_REASON_NO_TRAINING :
						  BASET1_REASON_NO_SIGNAL);
	cable->ends[f->role].fault = T1_NO_FAULT;
	expect_recovery(test);
}

/* A slave that hears badly never trains. */
static void noise_at_one_end(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, plain);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].mse = T1_MSE_11_DB;
	t1_expect_link_within(test, false, T1_MS(100));
	expect_last_loss(test, BASET1_REASON_NOISE, BASET1_REASON_NO_SIGNAL);
	expect_reasons(test, BASET1_REASON_NOISE,
		       f->role == BASET1_MASTER ? BASET1_REASON_PARTNER_NOT_READY :
						  BASET1_REASON_NO_TRAINING);
	cable->ends[f->role].mse = 0;
	expect_recovery(test);
}

/* Garble one step in four, which spoils one or two RS frames each time. */
static void bursts(struct t1_fixture *f)
{
	u32 steps = div_u64(f->cable.clock, f->cable.step);

	f->cable.ends[f->role].fault = steps % 4 ? T1_NO_FAULT : T1_JAMMED;
}

static void bursts_at_one_end(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, plain);
	struct t1_fixture *f = test->priv;

	while (t1_port(cable, f->role)->status.link && cable->clock < T1_MS(100)) {
		bursts(f);
		t1_cable_step(cable);
	}
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->last_loss, BASET1_REASON_ERRORS);
	expect_reasons_under(test, bursts, BASET1_REASON_ERRORS, BASET1_REASON_PARTNER_NOT_READY);
	cable->ends[f->role].fault = T1_NO_FAULT;
	expect_recovery(test);
}

static void test_pattern(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, plain);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].config.test_mode = 4;
	t1_cable_start_end(cable, f->role, f->role);
	expect_reasons(test, BASET1_REASON_TEST_MODE, BASET1_REASON_UNKNOWN_SIGNAL);
	expect_last_loss(test, BASET1_REASON_TEST_MODE, BASET1_REASON_NO_SIGNAL);
}

static void transmitter_disabled(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, plain);
	struct t1_fixture *f = test->priv;

	t1_port(cable, f->role)->controls.tx_disable = true;
	expect_reasons(test, BASET1_REASON_TX_DISABLED, BASET1_REASON_NO_SIGNAL);
	expect_last_loss(test, BASET1_REASON_TX_DISABLED, BASET1_REASON_NO_SIGNAL);
	t1_port(cable, f->role)->controls.tx_disable = false;
	expect_recovery(test);
}

#define SLOW_CASE(name) KUNIT_CASE_PARAM_ATTR(name, t1_each_role, { .speed = KUNIT_SPEED_SLOW })

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(a_good_start_blames_nothing),
	KUNIT_CASE(unplugged),
	T1_CASE_EACH_ROLE(equal_roles),
	SLOW_CASE(one_direction_cut),
	SLOW_CASE(noise_at_one_end),
	SLOW_CASE(bursts_at_one_end),
	SLOW_CASE(test_pattern),
	SLOW_CASE(transmitter_disabled),
	{}
};

T1000_SUITE("baset1-reason", cases);
