// SPDX-License-Identifier: GPL-2.0
/* One port negotiates, and the case plays its partner page by page. Pages are
 * written as numbers and timers as the standard's ranges, to owe the port nothing.
 */
#include "../fixture/suite.h"

#define ACK		0x4000
#define NEXT		0x8000
#define TOGGLE		0x0800
#define NULL_MESSAGE	0x2001

/* Selector 1, both speeds, a preferred slave. */
#define OURS		0xa00001
/* Selector 1, 1000BASE-T1, a nonce of 0x15. */
#define THEIRS		0x950001

#define NONCE(page)	((page) >> 16 & 0x1f)
#define ECHO(page)	(NONCE(page) << 5)

#define SILENT		BASET1_NS(2200)
#define STEP		(10 * BASET1_DME_TICKS)

static struct baset1_port *port_of(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	return &f->station.port;
}

static void start(struct kunit *test, u64 page)
{
	struct t1_fixture *f = test->priv;
	struct baset1_config config = {
		.autoneg = true,
		.base_page = page,
		.entropy = t1_random_u32(&f->random),
	};

	t1_need_type(test, BASET1_PAGE_1000BASE_T1);
	baset1_port_start(port_of(test), &config);
}

/* The port hears silence for as long as the one run that it sends. */
static struct baset1_run pass_run(struct baset1_port *port)
{
	struct baset1_run sent, heard;

	baset1_port_transmit(port, &sent, port->now + STEP);
	heard = sent;
	heard.alphabet = BASET1_SILENCE;
	baset1_port_receive(port, &heard);
	return sent;
}

/* The port's next page. It must follow a silence of @low to @high ns. */
static u64 page_after(struct kunit *test, u32 low, u32 high)
{
	struct baset1_port *port = port_of(test);
	struct baset1_dme_rx rx = {};
	u64 since = port->now;
	struct baset1_run run;

	do {
		KUNIT_ASSERT_LE(test, port->now - since, BASET1_NS(high));
		run = pass_run(port);
	} while (run.alphabet == BASET1_SILENCE);

	KUNIT_EXPECT_GE(test, run.start - since, BASET1_NS(low));
	KUNIT_ASSERT_EQ(test, baset1_dme_receive(&rx, &run), BASET1_DME_START);
	KUNIT_ASSERT_EQ(test, baset1_dme_receive(&rx, &run), BASET1_DME_PAGE);
	return rx.page;
}

/* break_link_timer and a back-off, after rx_wait_timer at most. */
static u64 first_page(struct kunit *test)
{
	return page_after(test, 300000, 17000 + 305000 + 8015 + 15 * 2240);
}

static void say(struct kunit *test, u64 delay, u64 page, bool damaged)
{
	struct baset1_port *port = port_of(test);
	u8 symbols[BASET1_DME_SIZE] = {};
	struct baset1_run run, piece, sent;

	for (u64 until = port->now + delay; port->now < until;)
		KUNIT_ASSERT_EQ(test, pass_run(port).alphabet, BASET1_SILENCE);

	run = (struct baset1_run){ .start = port->now };
	baset1_dme_encode(page, false, symbols, &run);
	symbols[20] ^= damaged << 1;
	while (run.count) {
		piece = run;
		piece.count = 1;
		baset1_port_transmit(port, &sent, baset1_run_end(&piece));
		KUNIT_ASSERT_EQ(test, sent.alphabet, BASET1_SILENCE);
		baset1_port_receive(port, &piece);
		baset1_run_skip(&run, 1);
	}
}

/* The answer comes after silent_timer. */
static u64 exchange(struct kunit *test, u64 page)
{
	say(test, SILENT, page, false);
	return page_after(test, 2120, 2240);
}

/* The port sends @ours three more times after the partner's acknowledgment. */
static void finish_page(struct kunit *test, u64 theirs, u64 ours)
{
	for (int i = 0; i < 3; i++)
		KUNIT_EXPECT_EQ(test, exchange(test, theirs | ACK), ours | ACK);
}

/* Returns our base page, as first sent. */
static u64 exchange_base_pages(struct kunit *test, u64 ours, u64 theirs)
{
	start(test, ours);
	ours = first_page(test);
	KUNIT_EXPECT_EQ(test, exchange(test, theirs), ours | ACK | ECHO(theirs));
	finish_page(test, theirs | ECHO(ours), ours | ECHO(theirs));
	return ours;
}

static void expect_phy_enabled(struct kunit *test)
{
	struct baset1_port *port = port_of(test);

	KUNIT_EXPECT_EQ(test, pass_run(port).period, 8);
	KUNIT_EXPECT_EQ(test, port->state, BASET1_PORT_LINK_GOOD_CHECK);
}

/* blind_timer, then the base for T[4], then 0 to 15 slots. */
static void unanswered_pages_back_off(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	u32 base = f->role == BASET1_MASTER ? 2000 + 6805 : 2000 + 7895, slots_seen = 0;
	struct baset1_port *port = port_of(test);
	u32 negative = 0;
	u64 page;

	start(test, OURS | f->role << 20 | ACK | 0x3e0);
	page = first_page(test);
	KUNIT_EXPECT_EQ(test, page & ~0xf0000ULL, OURS | f->role << 20);

	for (int i = 0; i < 300; i++) {
		u64 since = port->now + BASET1_NS(4680 + base);
		u32 ns, slots;

		KUNIT_ASSERT_EQ(test, page_after(test, base, base + 240 + 15 * 2240), page);
		ns = div_u64(port->now - since, BASET1_TICKS_PER_NS);
		slots = ns / 2120;
		KUNIT_EXPECT_LE(test, ns, 240 + slots * 2240);
		slots_seen |= BIT(slots);
		negative += baset1_symbol_get(baset1_arbitration(port)->symbols, 0) < 0;
	}
	KUNIT_EXPECT_EQ(test, slots_seen, 0xffff);
	t1_expect_between(test, "pages that start at -1", negative, 100, 200);
}

static void base_pages_are_acknowledged(struct kunit *test)
{
	struct baset1_port *port = port_of(test);
	u64 ours = exchange_base_pages(test, OURS, THEIRS | 0x2000);

	expect_phy_enabled(test);
	KUNIT_EXPECT_EQ(test, port->role, BASET1_SLAVE);
	KUNIT_EXPECT_EQ(test, port->an.base_page, ours);
	KUNIT_EXPECT_EQ(test, port->an.partner_base_page, THEIRS | 0x2000 | ACK | ECHO(ours));
	KUNIT_EXPECT_EQ(test, port->counters.an_pages, 1);
	KUNIT_EXPECT_EQ(test, port->counters.an_remote_faults, 1);
}

static void a_page_in_the_blind_time_is_ignored(struct kunit *test)
{
	u64 ours;

	start(test, OURS);
	ours = first_page(test);
	say(test, BASET1_NS(1800), THEIRS, false);
	KUNIT_EXPECT_EQ(test, page_after(test, 3000, 50000), ours);
}

static void a_damaged_page_takes_a_turn_and_no_more(struct kunit *test)
{
	u64 ours;

	start(test, OURS);
	ours = first_page(test);
	say(test, SILENT, THEIRS, true);
	KUNIT_EXPECT_EQ(test, page_after(test, 2120, 2240), ours);
	KUNIT_EXPECT_EQ(test, port_of(test)->counters.an_bad_pages, 1);
}

static void an_equal_nonce_is_changed(struct kunit *test)
{
	u32 changes_seen = 0;

	for (int i = 0; i < 100; i++) {
		u64 twin, ours;

		start(test, OURS);
		twin = first_page(test);
		ours = exchange(test, twin);
		KUNIT_ASSERT_EQ(test, ours & ~0xe0000ULL,
				((twin ^ 0x10000) & ~0xe0000ULL) | ACK | ECHO(twin));
		changes_seen |= BIT(NONCE(ours ^ twin));
		finish_page(test, twin | ECHO(ours), ours);
		expect_phy_enabled(test);
		KUNIT_EXPECT_EQ(test, port_of(test)->role == BASET1_MASTER,
				NONCE(ours) > NONCE(twin));
	}
	KUNIT_EXPECT_EQ(test, changes_seen, 0xaaaa);
}

/* A wrong echo, other abilities, and another nonce. */
static void a_false_acknowledgment_starts_over(struct kunit *test)
{
	static const u64 changes[] = { 0x20, 0x200000, 0x20000 };

	for (int i = 0; i < ARRAY_SIZE(changes); i++) {
		u64 ours;

		start(test, OURS);
		ours = first_page(test);
		exchange(test, THEIRS);
		say(test, SILENT, (THEIRS | ACK | ECHO(ours)) ^ changes[i], false);
		KUNIT_EXPECT_EQ(test, first_page(test) & ~0xf0000ULL, OURS);
		KUNIT_EXPECT_EQ(test, port_of(test)->an.partner_base_page, 0);
	}
}

/* Figure 98-7 tests consistency_match only together with acknowledge_match. */
static void an_inconsistent_page_without_ack_is_ignored(struct kunit *test)
{
	u64 ours;

	start(test, OURS);
	first_page(test);
	ours = exchange(test, THEIRS);
	KUNIT_EXPECT_EQ(test, exchange(test, THEIRS ^ 0x200000), ours);
	finish_page(test, THEIRS | ECHO(ours), ours);
	expect_phy_enabled(test);
	KUNIT_EXPECT_EQ(test, port_of(test)->counters.an_retries, 0);
}

static void a_partner_that_falls_silent_starts_it_over(struct kunit *test)
{
	struct baset1_port *port = port_of(test);
	u64 since;

	start(test, OURS);
	first_page(test);
	say(test, SILENT, THEIRS, false);
	since = port->now;
	while (!port->counters.an_retries && port->now - since < BASET1_US(100))
		pass_run(port);
	t1_expect_between(test, "rx_wait_timer", port->heard - since, BASET1_US(15),
			  BASET1_US(17) + BASET1_DME_PAGE_TICKS);
	KUNIT_EXPECT_EQ(test, first_page(test) & ~0xf0000ULL, OURS);
}

/* The first toggle is the inverse of the base page's D11. */
static void next_pages_are_answered_with_null_messages(struct kunit *test)
{
	static const u64 message = 0x123456782005 | NEXT | TOGGLE, last = 0xfedcba980123;
	struct baset1_port *port = port_of(test);
	u64 ours = exchange_base_pages(test, OURS, THEIRS | NEXT);

	KUNIT_EXPECT_EQ(test, exchange(test, THEIRS | NEXT | ACK | ECHO(ours)),
			NULL_MESSAGE | TOGGLE);
	KUNIT_EXPECT_EQ(test, exchange(test, message), NULL_MESSAGE | TOGGLE | ACK);
	finish_page(test, message, NULL_MESSAGE | TOGGLE);
	KUNIT_EXPECT_EQ(test, port->an.partner_next_page, message | ACK);

	KUNIT_EXPECT_EQ(test, exchange(test, last), NULL_MESSAGE | ACK);
	finish_page(test, last, NULL_MESSAGE);
	expect_phy_enabled(test);
	KUNIT_EXPECT_EQ(test, port->an.partner_next_page, last | ACK);
	KUNIT_EXPECT_EQ(test, port->counters.an_pages, 3);
}

static void our_next_page_is_waited_for(struct kunit *test)
{
	u64 ours = exchange_base_pages(test, OURS | NEXT | TOGGLE, THEIRS);
	struct baset1_port *port = port_of(test);

	for (int i = 0; i < 10; i++)
		KUNIT_EXPECT_EQ(test, exchange(test, NULL_MESSAGE | TOGGLE),
				ours | ACK | ECHO(THEIRS));

	port->an.next_page = 0xabcdef012006 | TOGGLE | ACK;
	port->an.next_page_loaded = true;
	KUNIT_EXPECT_EQ(test, exchange(test, NULL_MESSAGE | TOGGLE), 0xabcdef012006 | ACK);
	KUNIT_EXPECT_FALSE(test, port->an.next_page_loaded);
	finish_page(test, NULL_MESSAGE | TOGGLE, 0xabcdef012006);
	expect_phy_enabled(test);
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(unanswered_pages_back_off),
	KUNIT_CASE(base_pages_are_acknowledged),
	KUNIT_CASE(a_page_in_the_blind_time_is_ignored),
	KUNIT_CASE(a_damaged_page_takes_a_turn_and_no_more),
	KUNIT_CASE(an_equal_nonce_is_changed),
	KUNIT_CASE(a_false_acknowledgment_starts_over),
	KUNIT_CASE(an_inconsistent_page_without_ack_is_ignored),
	KUNIT_CASE(a_partner_that_falls_silent_starts_it_over),
	KUNIT_CASE(next_pages_are_answered_with_null_messages),
	KUNIT_CASE(our_next_page_is_waited_for),
	{}
};

T1_SUITE("baset1-arbitration", cases);
