// SPDX-License-Identifier: GPL-2.0
/* OAM's mailbox: each message arrives once and in order, whatever is lost. */
#include "suite.h"

#define MESSAGES	1000
/* Steps between glitches. Each spoils two RS frames, so hi_rfer is never set. */
#define SHORTEST_CALM	14
#define LONGEST_CALM	40

static const struct baset1_abilities with_oam = { .oam = true };

/**
 * struct client - the software at one end
 * @written: messages put in the outbox
 * @acked: acknowledgments seen
 * @read: messages taken from the inbox
 * @wait: steps until it next looks at the inbox
 * @calm: steps until the next glitch on the way to it
 */
struct client {
	u32 written;
	u32 acked;
	u32 read;
	u32 wait;
	u32 calm;
};

static struct baset1_oam_message message(enum baset1_role from, u32 n)
{
	struct baset1_oam_message message = { .number = n % 16 };

	put_unaligned_le64((2 * n + from + 1) * 0x9e3779b97f4a7c15ULL, message.octets);
	return message;
}

static void write_one(struct baset1_oam *oam, enum baset1_role end, struct client *client)
{
	if (oam->outbox_full || client->written == MESSAGES)
		return;
	oam->outbox = message(end, client->written++);
	oam->outbox_full = true;
}

static void read_one(struct kunit *test, struct baset1_oam *oam, enum baset1_role end,
		     struct client *client)
{
	struct baset1_oam_message expected;

	if (!oam->inbox_full)
		return;
	expected = message(baset1_partner(end), client->read);
	KUNIT_ASSERT_EQ_MSG(test, memcmp(&oam->inbox, &expected, sizeof(expected)), 0,
			    "message %u at the %s", client->read, t1_role_names[end]);
	KUNIT_ASSERT_EQ(test, oam->sent.tog_ack, client->read % 2);
	oam->inbox_full = false;
	client->read++;
}

static void serve(struct kunit *test, enum baset1_role end, struct client *client,
		  enum t1_fault fault, u32 longest_wait)
{
	struct t1_fixture *f = test->priv;
	struct baset1_oam *oam = &t1_port(&f->cable, end)->oam;

	write_one(oam, end, client);
	if (oam->acked) {
		KUNIT_ASSERT_EQ(test, oam->acked_toggle, client->acked++ % 2);
		oam->acked = false;
	}
	if (!client->wait--) {
		read_one(test, oam, end, client);
		client->wait = t1_random_range(&f->random, 0, longest_wait);
	}
	f->cable.ends[end].fault = client->calm ? T1_NO_FAULT : fault;
	if (!client->calm--)
		client->calm = t1_random_range(&f->random, SHORTEST_CALM, LONGEST_CALM);
}

static bool is_done(const struct client *client)
{
	return client->read >= MESSAGES && client->acked >= MESSAGES;
}

static void exchange(struct kunit *test, enum t1_fault fault, u32 longest_wait)
{
	struct client clients[BASET1_ROLES] = {};
	struct t1_fixture *f = test->priv;

	while (!is_done(&clients[BASET1_MASTER]) || !is_done(&clients[BASET1_SLAVE])) {
		if (f->cable.clock > T1_MS(20000))
			KUNIT_FAIL_AND_ABORT(test, "stalled at %u and %u", clients[0].read,
					     clients[1].read);
		for (int end = 0; end < BASET1_ROLES; end++)
			serve(test, end, &clients[end], fault, longest_wait);
		t1_cable_step(&f->cable);
	}

	t1_cable_fault(&f->cable, T1_NO_FAULT);
	t1_cable_run(&f->cable, T1_MS(5));
	for (int end = 0; end < BASET1_ROLES; end++) {
		const struct baset1_port *port = t1_port(&f->cable, end);

		KUNIT_EXPECT_FALSE(test, port->oam.inbox_full || port->oam.acked);
		KUNIT_EXPECT_FALSE(test, baset1_oam_waiting(&port->oam));
		KUNIT_EXPECT_EQ(test, port->counters.oam_tx_messages, MESSAGES);
		KUNIT_EXPECT_EQ(test, port->counters.oam_rx_messages, MESSAGES);
		KUNIT_EXPECT_EQ(test, port->counters.link_losses, 0);
		KUNIT_EXPECT_EQ(test, port->counters.oam_bad_frames > MESSAGES / 2,
				fault != T1_NO_FAULT);
	}
}

static void delivers_on_a_clean_line(struct kunit *test)
{
	t1_link_with(test, with_oam);
	exchange(test, T1_NO_FAULT, 0);
}

static void delivers_under_lost_frames(struct kunit *test)
{
	t1_link_with(test, with_oam);
	exchange(test, T1_GARBAGE, 0);
}

static void delivers_to_a_slow_and_late_reader(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_oam);

	cable->ends[BASET1_SLAVE].turnaround = BASET1_US(100);
	exchange(test, T1_GARBAGE, 20 * BASET1_OAM_SYMBOLS);
}

static void delivers_in_lpi_under_lost_refreshes(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, (struct baset1_abilities){ true, true });

	for (int end = 0; end < BASET1_ROLES; end++)
		t1_port(cable, end)->controls.tx_lpi = true;
	t1_cable_run(cable, BASET1_US(100));
	exchange(test, T1_JAMMED, 0);
	for (int end = 0; end < BASET1_ROLES; end++) {
		KUNIT_EXPECT_EQ(test, t1_port(cable, end)->counters.tx_lpi_sleeps, 1);
		KUNIT_EXPECT_EQ(test, t1_port(cable, end)->counters.tx_lpi_wakes, 0);
	}
}

/* One message is in the partner's inbox, one on the line, and one in the outbox. */
static void an_unread_inbox_stalls_the_sender_at_three(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_oam);
	struct t1_fixture *f = test->priv;
	enum baset1_role other = baset1_partner(f->role);
	struct client client = {};

	for (int n = 0; n < 10; n++) {
		write_one(&t1_port(cable, f->role)->oam, f->role, &client);
		t1_cable_run(cable, T1_MS(1));
	}
	KUNIT_EXPECT_EQ(test, client.written, 3);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->counters.oam_tx_messages, 1);

	for (int n = 0; n < 10; n++) {
		read_one(test, &t1_port(cable, other)->oam, other, &client);
		t1_cable_run(cable, T1_MS(1));
	}
	KUNIT_EXPECT_EQ(test, client.read, 3);
}

/* After one message the toggles are 1; the next link must start from 0. */
static void a_new_link_starts_afresh(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_oam);
	struct t1_fixture *f = test->priv;
	enum baset1_role other = baset1_partner(f->role);
	struct client client = {};

	write_one(&t1_port(cable, f->role)->oam, f->role, &client);
	t1_cable_run(cable, T1_MS(1));
	KUNIT_EXPECT_TRUE(test, t1_port(cable, other)->oam.inbox_full);
	t1_cable_glitch(cable, other, T1_CUT, T1_DROP_TIME);
	KUNIT_EXPECT_FALSE(test, t1_port(cable, other)->oam.inbox_full);
	KUNIT_EXPECT_FALSE(test, t1_port(cable, f->role)->oam.acked);

	/* This message waits in the outbox during the start-up. */
	client.written = 0;
	write_one(&t1_port(cable, f->role)->oam, f->role, &client);
	t1_expect_link_within(test, true, T1_MS(100));
	t1_cable_run(cable, T1_MS(1));
	read_one(test, &t1_port(cable, other)->oam, other, &client);
	KUNIT_EXPECT_EQ(test, client.read, 1);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(delivers_on_a_clean_line),
	KUNIT_CASE_SLOW(delivers_under_lost_frames),
	KUNIT_CASE_SLOW(delivers_to_a_slow_and_late_reader),
	KUNIT_CASE_SLOW(delivers_in_lpi_under_lost_refreshes),
	T1_CASE_EACH_ROLE(an_unread_inbox_stalls_the_sender_at_three),
	T1_CASE_EACH_ROLE(a_new_link_starts_afresh),
	{}
};

T1000_SUITE("baset1-mailbox", cases);
