// SPDX-License-Identifier: GPL-2.0
/* Two ports of which one or both negotiate: speeds, roles, downshift and reasons. */
#include "../fixture/suite.h"

#define A		BASET1_MASTER
#define B		BASET1_SLAVE

#define FAST		BASET1_PAGE_1000BASE_T1
#define SLOW		BASET1_PAGE_100BASE_T1
#define PREFER_SLAVE	0
#define PREFER_MASTER	BASET1_PAGE_MASTER
#define FORCE_SLAVE	BASET1_PAGE_FORCE_ROLE
#define FORCE_MASTER	(BASET1_PAGE_FORCE_ROLE | BASET1_PAGE_MASTER)

/* A negotiation, and link_fail_inhibit_timer. */
#define ATTEMPT		T1_MS(99)

static struct t1_cable *negotiate(struct kunit *test, u64 a, u64 b)
{
	struct t1_cable *cable = t1_new_cable(test, 0);

	if ((a | b) & FAST)
		t1_need_type(test, FAST);
	if ((a | b) & SLOW)
		t1_need_type(test, SLOW);
	t1_cable_advertise(cable, A, a);
	t1_cable_advertise(cable, B, b);
	return cable;
}

static void force(struct t1_cable *cable, enum baset1_role end, const struct baset1_type *type,
		  enum baset1_role role)
{
	cable->ends[end].config = (struct baset1_config){ .type = type };
	t1_cable_start_end(cable, end, role);
}

static void expect_traffic(struct kunit *test, u32 speed, u64 limit)
{
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = &f->cable;

	t1_expect_link_within(test, true, limit);
	KUNIT_EXPECT_NE(test, t1_port(cable, A)->role, t1_port(cable, B)->role);
	t1_cable_run(cable, BASET1_US(100));
	t1_offer_frames(f, 4);
	t1_cable_run(cable, T1_MS(1));
	for (struct t1_end *end = cable->ends; end < cable->ends + BASET1_ROLES; end++) {
		KUNIT_EXPECT_EQ(test, end->port->type->speed, speed);
		KUNIT_EXPECT_EQ(test, end->station.awaited, f->traffic.count);
		KUNIT_EXPECT_EQ(test, t1_station_refused(&end->station), 0);
	}
	f->traffic.count = 0;
	for (struct t1_end *end = cable->ends; end < cable->ends + BASET1_ROLES; end++) {
		end->station.fetched = 0;
		end->station.awaited = 0;
	}
}

/* The reasons stand still for @ticks. */
static void expect_reasons(struct kunit *test, enum baset1_reason a, enum baset1_reason b,
			   u64 ticks)
{
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = &f->cable;

	for (u64 until = cable->clock + ticks; cable->clock < until; t1_cable_step(cable)) {
		KUNIT_ASSERT_EQ(test, baset1_port_reason(t1_port(cable, A)), a);
		KUNIT_ASSERT_EQ(test, baset1_port_reason(t1_port(cable, B)), b);
	}
}

static void the_fastest_common_type_wins(struct kunit *test)
{
	static const u64 offers[] = { SLOW, FAST, SLOW | FAST };

	for (int n = 0; n < 9; n++) {
		u64 a = offers[n / 3], b = offers[n % 3];

		if (!(a & b))
			continue;
		/* Neither end has 10BASE-T1L. */
		negotiate(test, a | BIT_ULL(30), b | BIT_ULL(30));
		expect_traffic(test, a & b & FAST ? 1000 : 100, T1_MS(100));
	}
	KUNIT_EXPECT_NULL(test, baset1_resolve_type(FAST | 1, FAST | 2));
}

static void every_pairing_of_roles(struct kunit *test)
{
	static const u64 wishes[] = { PREFER_SLAVE, PREFER_MASTER, FORCE_SLAVE, FORCE_MASTER };
	/* A's role, with its wish down and B's across; '?' is by nonce, and '!' a fault. */
	static const char outcomes[][5] = { "?sms", "m?ms", "ss!s", "mmm!" };

	for (int n = 0; n < 16; n++) {
		u64 page_a = FAST | wishes[n / 4], page_b = FAST | wishes[n % 4];
		struct t1_cable *cable = negotiate(test, page_a, page_b);
		const struct baset1_port *a = t1_port(cable, A), *b = t1_port(cable, B);
		char outcome = outcomes[n / 4][n % 4];

		t1_cable_run(cable, T1_MS(2));
		KUNIT_EXPECT_EQ_MSG(test, a->an.role_fault, outcome == '!', "pairing %d", n);
		KUNIT_EXPECT_EQ_MSG(test, b->an.role_fault, outcome == '!', "pairing %d", n);
		if (outcome == '!')
			continue;
		if (outcome == '?')
			outcome = "sm"[a->an.base_page >> 16 > b->an.base_page >> 16];
		KUNIT_EXPECT_EQ_MSG(test, "sm"[a->role], outcome, "pairing %d", n);
		expect_traffic(test, 1000, T1_MS(100));
	}
}

/* No PHY is enabled, attempt after attempt, until one end gives way. */
static void expect_deadlock(struct kunit *test, u64 a, u64 b, enum baset1_reason reason)
{
	struct t1_cable *cable = negotiate(test, a, b);
	const struct baset1_port *port = t1_port(cable, A);

	t1_cable_run(cable, T1_MS(2));
	expect_reasons(test, reason, reason, ATTEMPT);
	KUNIT_EXPECT_EQ(test, port->counters.an_pages, 2);
	KUNIT_EXPECT_EQ(test, port->counters.training_failures, 0);
	KUNIT_EXPECT_EQ(test, port->last_foreign, 0);

	t1_cable_advertise(cable, B, T1_BOTH_SPEEDS);
	expect_traffic(test, 1000, ATTEMPT + T1_MS(20));
	KUNIT_EXPECT_FALSE(test, port->an.role_fault);
}

static void no_common_speed(struct kunit *test)
{
	expect_deadlock(test, FAST, SLOW, BASET1_REASON_NO_COMMON_SPEED);
}

static void role_fault(struct kunit *test)
{
	expect_deadlock(test, FAST | FORCE_MASTER, FAST | FORCE_MASTER, BASET1_REASON_ROLE_FAULT);
}

static void a_forced_partner(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (const struct baset1_type *const *type = baset1_types; *type; type++) {
		struct t1_cable *cable;

		if (!(*type)->ability)
			continue;
		cable = t1_new_cable(test, 0);
		t1_cable_advertise(cable, A, T1_BOTH_SPEEDS);
		force(cable, B, *type, f->role);
		t1_cable_run(cable, T1_MS(f->role == BASET1_MASTER ? 111 : 1));
		expect_reasons(test, f->role == BASET1_MASTER ? BASET1_REASON_PARTNER_FORCED :
								BASET1_REASON_NO_SIGNAL,
			       BASET1_REASON_PARTNER_NEGOTIATES, T1_MS(5));
	}
}

/* A slave is silent, so only a master can be told by its speed. */
static void forced_to_different_speeds(struct kunit *test)
{
	for (int n = 0; n < 4; n++) {
		struct t1_cable *cable = t1_new_cable(test, 0);
		enum baset1_role a = n / 2, b = n % 2;

		force(cable, A, t1_need_type(test, FAST), a);
		force(cable, B, t1_need_type(test, SLOW), b);
		t1_cable_run(cable, T1_MS(1));
		expect_reasons(test, b ? BASET1_REASON_WRONG_SPEED : BASET1_REASON_NO_SIGNAL,
			       a ? BASET1_REASON_WRONG_SPEED : BASET1_REASON_NO_SIGNAL, T1_MS(35));
	}
}

/* The echo falls in the blind time, in a partner's turn, or in a later one. */
static void a_port_that_hears_only_itself(struct kunit *test)
{
	static const u32 delays_ns[] = { 0, 150, 3000, 6900, 9000, 25000, 100000 };

	for (int i = 0; i < ARRAY_SIZE(delays_ns); i++) {
		struct t1_cable *cable = negotiate(test, FAST, SLOW | FORCE_MASTER);

		cable->looped = true;
		cable->delay = BASET1_NS(delays_ns[i]);
		t1_cable_run(cable, T1_MS(10));
		expect_reasons(test, BASET1_REASON_OWN_SIGNAL, BASET1_REASON_OWN_SIGNAL, T1_MS(25));
		KUNIT_EXPECT_EQ(test, t1_port(cable, A)->counters.an_pages, 0);
		KUNIT_EXPECT_EQ(test, t1_port(cable, B)->counters.an_pages, 0);
	}
}

static void one_direction_cut(struct kunit *test)
{
	struct t1_cable *cable = negotiate(test, FAST, FAST);

	cable->ends[A].fault = T1_CUT;
	t1_cable_run(cable, T1_MS(10));
	expect_reasons(test, BASET1_REASON_NO_SIGNAL, BASET1_REASON_PARTNER_NOT_READY, T1_MS(30));
	cable->ends[A].fault = T1_NO_FAULT;
	expect_traffic(test, 1000, T1_MS(100));
}

static void an_unplugged_partner_is_forgotten(struct kunit *test)
{
	struct t1_cable *cable = negotiate(test, FAST, FAST);

	t1_expect_link_within(test, true, T1_MS(100));
	t1_cable_fault(cable, T1_CUT);
	t1_cable_run(cable, T1_MS(3));
	expect_reasons(test, BASET1_REASON_NO_SIGNAL, BASET1_REASON_NO_SIGNAL, T1_MS(30));
	KUNIT_EXPECT_EQ(test, t1_port(cable, A)->an.partner_base_page, 0);
	t1_cable_fault(cable, T1_NO_FAULT);
	expect_traffic(test, 1000, T1_MS(100));
}

static struct t1_cable *long_cable(struct kunit *test, u64 b, u8 downshift)
{
	struct t1_cable *cable = negotiate(test, T1_BOTH_SPEEDS, b);

	cable->ends[A].gigabit_mse = T1_MSE_11_DB;
	cable->ends[B].gigabit_mse = T1_MSE_11_DB;
	t1_port(cable, A)->controls.downshift = downshift;
	return cable;
}

/* Downshift is needed at only one end, and lasts only as long as the link. */
static void downshift(struct kunit *test)
{
	struct t1_cable *cable = long_cable(test, T1_BOTH_SPEEDS, 2);
	const struct baset1_port *a = t1_port(cable, A), *b = t1_port(cable, B);

	expect_traffic(test, 100, 3 * ATTEMPT);
	KUNIT_EXPECT_EQ(test, a->counters.training_failures, 2);
	KUNIT_EXPECT_EQ(test, a->counters.downshifts, 1);
	KUNIT_EXPECT_EQ(test, a->an.withdrawn, FAST);
	KUNIT_EXPECT_EQ(test, b->an.partner_base_page & T1_BOTH_SPEEDS, SLOW);
	KUNIT_EXPECT_EQ(test, b->counters.downshifts, 0);

	cable->ends[A].gigabit_mse = 0;
	cable->ends[B].gigabit_mse = 0;
	t1_cable_fault(cable, T1_CUT);
	t1_expect_link_within(test, false, T1_MS(100));
	t1_cable_fault(cable, T1_NO_FAULT);
	expect_traffic(test, 1000, T1_MS(100));
}

static void expect_no_downshift(struct kunit *test, u64 b, u8 downshift)
{
	struct t1_cable *cable = long_cable(test, b, downshift);
	const struct baset1_port *port = t1_port(cable, A);

	t1_cable_run(cable, ATTEMPT + T1_MS(2));
	KUNIT_EXPECT_EQ(test, port->counters.training_failures, 1);
	KUNIT_EXPECT_EQ(test, port->counters.downshifts, 0);
	KUNIT_EXPECT_EQ(test, port->state, BASET1_PORT_LINK_GOOD_CHECK);
	KUNIT_EXPECT_EQ(test, port->type->speed, 1000);
}

static void no_downshift_unless_set_and_of_use(struct kunit *test)
{
	expect_no_downshift(test, T1_BOTH_SPEEDS, 0);
	expect_no_downshift(test, FAST, 1);
}

static void a_partner_that_restarts_causes_no_downshift(struct kunit *test)
{
	struct t1_cable *cable = negotiate(test, T1_BOTH_SPEEDS, T1_BOTH_SPEEDS);

	t1_port(cable, A)->controls.downshift = 1;
	t1_cable_run(cable, T1_MS(2));
	t1_cable_advertise(cable, B, T1_BOTH_SPEEDS);
	expect_traffic(test, 1000, 2 * ATTEMPT);
	KUNIT_EXPECT_EQ(test, t1_port(cable, A)->counters.training_failures, 1);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_fastest_common_type_wins),
	KUNIT_CASE(every_pairing_of_roles),
	KUNIT_CASE(no_common_speed),
	KUNIT_CASE(role_fault),
	T1_CASE_EACH_ROLE(a_forced_partner),
	KUNIT_CASE(forced_to_different_speeds),
	KUNIT_CASE(a_port_that_hears_only_itself),
	KUNIT_CASE(one_direction_cut),
	KUNIT_CASE(an_unplugged_partner_is_forgotten),
	KUNIT_CASE(downshift),
	KUNIT_CASE(no_downshift_unless_set_and_of_use),
	KUNIT_CASE(a_partner_that_restarts_causes_no_downshift),
	{}
};

T1_SUITE("baset1-autoneg", cases);
