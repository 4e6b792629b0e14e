// SPDX-License-Identifier: GPL-2.0
/* Which frames the MAC accepts and refuses. Its transmitter feeds its receiver, through the GMII.
 */
#include "../fixture/suite.h"
#include "line/crc.h"

/* The frames of these cases follow each other in one GMII buffer. */
#define SHORT_FRAME	BASET1_MIN_FRAME
#define FRAME_OCTETS	(BASET1_PREAMBLE_LEN + SHORT_FRAME + BASET1_FCS_LEN)
#define FRAME_STRIDE	(FRAME_OCTETS + BASET1_GAP_LEN)

/* KUnit runs one case at a time. */
static struct baset1_gmii line;

static bool transmit(struct t1_fixture *f, u32 count)
{
	bool busy;

	baset1_fpu_begin(f->impl, &t1_fpu_state);
	busy = baset1_mac_transmit(&f->station.port.mac, &line, count);
	baset1_fpu_end(f->impl, &t1_fpu_state);
	return busy;
}

static void receive(struct t1_fixture *f, u32 count)
{
	baset1_fpu_begin(f->impl, &t1_fpu_state);
	baset1_mac_receive(&f->station.port.mac, &line, count, 0);
	baset1_fpu_end(f->impl, &t1_fpu_state);
}

static void loop_back(struct t1_fixture *f, u32 span)
{
	while (transmit(f, span))
		receive(f, span);
}

/* Send three short frames, so that the case can damage the second. */
static struct baset1_gmii *send_three(struct t1_fixture *f)
{
	for (int n = 0; n < 3; n++)
		t1_traffic_add(&f->traffic, SHORT_FRAME);
	transmit(f, BASET1_GMII_OCTETS);
	return &line;
}

static void expect_second(struct kunit *test, enum baset1_verdict verdict)
{
	struct t1_fixture *f = test->priv;
	bool good = verdict == BASET1_FRAME_GOOD;

	KUNIT_EXPECT_EQ(test, f->station.arrived, good ? 0x7 : 0x5);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[verdict], good ? 3 : 1);
	KUNIT_EXPECT_EQ(test, t1_station_refused(&f->station), !good);
	KUNIT_EXPECT_EQ(test, f->station.unexpected, 0);
}

/* Make @count octets of the second frame, from @first on, of another kind. */
static void try_kind(struct kunit *test, int first, int count, enum baset1_gmii_kind kind,
		     enum baset1_verdict verdict)
{
	struct t1_fixture *f = test->priv;

	t1_fixture_reset(f);
	memset(send_three(f)->kind + FRAME_STRIDE + first, kind, count);
	receive(f, BASET1_GMII_OCTETS);
	expect_second(test, verdict);
}

/* The second frame is @len octets and a good FCS, with no padding. */
static void try_length(struct kunit *test, u32 len, enum baset1_verdict verdict)
{
	struct t1_fixture *f = test->priv;
	struct baset1_tx_frame *frame;
	u8 *fcs = f->traffic.pool + 1 + len;

	t1_fixture_reset(f);
	t1_traffic_add(&f->traffic, SHORT_FRAME);
	frame = t1_traffic_add(&f->traffic, len + BASET1_FCS_LEN);
	t1_traffic_add(&f->traffic, SHORT_FRAME);
	frame->has_fcs = true;
	put_unaligned_le32(~baset1_crc32(~0U, frame->data, len), fcs);

	loop_back(f, BASET1_GMII_OCTETS);
	expect_second(test, verdict);
}

static void pads_and_keeps_the_gap(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_gmii *gmii = &line;

	KUNIT_EXPECT_FALSE(test, transmit(f, BASET1_GMII_OCTETS));
	t1_traffic_add(&f->traffic, 14);
	t1_traffic_add(&f->traffic, SHORT_FRAME - 1);
	KUNIT_EXPECT_TRUE(test, transmit(f, BASET1_GMII_OCTETS));

	for (int n = 0; n < BASET1_GMII_OCTETS; n++) {
		bool data = n < 2 * FRAME_STRIDE && n % FRAME_STRIDE < FRAME_OCTETS;

		KUNIT_ASSERT_EQ_MSG(test, gmii->kind[n], data ? BASET1_GMII_DATA : BASET1_GMII_IDLE,
				    "octet %d", n);
	}
	receive(f, BASET1_GMII_OCTETS);
	KUNIT_EXPECT_EQ(test, t1_station_intact(&f->station), 2);
}

static void works_in_pieces_of_any_length(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (u32 span = 1; span <= BASET1_GMII_OCTETS; span++) {
		t1_fixture_reset(f);
		for (int n = 0; n < 3; n++)
			t1_traffic_add(&f->traffic, t1_random_range(&f->random, 1, 600));
		loop_back(f, span);
		KUNIT_ASSERT_EQ_MSG(test, t1_station_intact(&f->station), 3, "of %u", span);
		KUNIT_ASSERT_EQ(test, f->station.sent, 3);
	}
}

static void refuses_runts(struct kunit *test)
{
	try_length(test, 0, BASET1_FRAME_RUNT);
	try_length(test, BASET1_MIN_FRAME - 1, BASET1_FRAME_RUNT);
	try_length(test, BASET1_MIN_FRAME, BASET1_FRAME_GOOD);
}

static void refuses_frames_that_are_too_long(struct kunit *test)
{
	try_length(test, BASET1_MAX_FRAME, BASET1_FRAME_GOOD);
	try_length(test, BASET1_MAX_FRAME + 1, BASET1_FRAME_TOO_LONG);
	try_length(test, BASET1_MAX_FRAME + 1000, BASET1_FRAME_TOO_LONG);
}

static void refuses_any_flipped_bit(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (int bit = 8 * BASET1_PREAMBLE_LEN; bit < 8 * FRAME_OCTETS; bit++) {
		t1_fixture_reset(f);
		send_three(f)->octet[FRAME_STRIDE + bit / 8] ^= BIT(bit % 8);
		receive(f, BASET1_GMII_OCTETS);
		expect_second(test, BASET1_FRAME_BAD_FCS);
	}
}

static void refuses_a_bad_preamble(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (int n = 0; n < BASET1_PREAMBLE_LEN; n++) {
		t1_fixture_reset(f);
		send_three(f)->octet[FRAME_STRIDE + n] ^= 1;
		receive(f, BASET1_GMII_OCTETS);
		expect_second(test, BASET1_FRAME_BAD_PREAMBLE);
	}
	try_kind(test, BASET1_PREAMBLE_LEN - 1, FRAME_OCTETS - BASET1_PREAMBLE_LEN + 1,
		 BASET1_GMII_IDLE, BASET1_FRAME_BAD_PREAMBLE);
}

static void takes_a_shrunken_preamble(struct kunit *test)
{
	for (int gone = 1; gone < BASET1_PREAMBLE_LEN; gone++)
		try_kind(test, 0, gone, BASET1_GMII_IDLE, BASET1_FRAME_GOOD);
}

/* The octet under the code stays right, so the FCS alone would not tell. */
static void refuses_an_error_code(struct kunit *test)
{
	for (int n = 0; n < FRAME_OCTETS; n++)
		try_kind(test, n, 1, BASET1_GMII_ERROR, BASET1_FRAME_DAMAGED);
}

static void counts_a_loss_once(struct kunit *test)
{
	for (int n = 0; n < FRAME_OCTETS; n++)
		try_kind(test, n, 1, BASET1_GMII_LOST, BASET1_FRAME_DAMAGED);
}

static void counts_two_losses_in_a_frame_once(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct baset1_gmii *gmii = send_three(f);

	gmii->kind[FRAME_STRIDE + 20] = BASET1_GMII_LOST;
	gmii->kind[FRAME_STRIDE + 40] = BASET1_GMII_LOST;
	receive(f, BASET1_GMII_OCTETS);
	expect_second(test, BASET1_FRAME_DAMAGED);
}

static void keeps_frames_that_border_on_a_loss(struct kunit *test)
{
	try_kind(test, FRAME_OCTETS, BASET1_GAP_LEN, BASET1_GMII_LOST, BASET1_FRAME_GOOD);
}

static void reports_frames_cut_by_a_stop(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_traffic_add(&f->traffic, 1000);
	transmit(f, BASET1_GMII_OCTETS);
	receive(f, BASET1_GMII_OCTETS);
	baset1_port_stop(&f->station.port, BASET1_REASON_OFF);
	baset1_port_stop(&f->station.port, BASET1_REASON_OFF);

	KUNIT_EXPECT_EQ(test, f->station.sent, 0);
	KUNIT_EXPECT_EQ(test, f->station.cut_short, 1);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);
	KUNIT_EXPECT_FALSE(test, transmit(f, BASET1_GMII_OCTETS));
}

/* The client may have freed that frame, so must not hear of it again. */
static void reports_nothing_for_a_stop_in_the_gap(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_traffic_add(&f->traffic, SHORT_FRAME);
	transmit(f, FRAME_OCTETS);
	baset1_port_stop(&f->station.port, BASET1_REASON_OFF);

	KUNIT_EXPECT_EQ(test, f->station.sent, 1);
	KUNIT_EXPECT_EQ(test, f->station.cut_short, 0);
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_IMPL(pads_and_keeps_the_gap),
	T1_CASE_EACH_IMPL(works_in_pieces_of_any_length),
	T1_CASE_EACH_IMPL(refuses_runts),
	T1_CASE_EACH_IMPL(refuses_frames_that_are_too_long),
	T1_CASE_EACH_IMPL(refuses_any_flipped_bit),
	T1_CASE_EACH_IMPL(refuses_a_bad_preamble),
	T1_CASE_EACH_IMPL(takes_a_shrunken_preamble),
	T1_CASE_EACH_IMPL(refuses_an_error_code),
	T1_CASE_EACH_IMPL(counts_a_loss_once),
	T1_CASE_EACH_IMPL(counts_two_losses_in_a_frame_once),
	T1_CASE_EACH_IMPL(keeps_frames_that_border_on_a_loss),
	T1_CASE_EACH_IMPL(reports_frames_cut_by_a_stop),
	T1_CASE_EACH_IMPL(reports_nothing_for_a_stop_in_the_gap),
	{}
};

T1_SUITE("baset1-mac", cases);
