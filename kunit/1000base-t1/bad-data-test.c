// SPDX-License-Identifier: GPL-2.0
/* A partner that has a link, and sends bad contents inside good coding. */
#include "bad-partner.h"
#include "line/100base-t1/phy.h"

#define IDLE_AND_MORE	0x50

static void expect_link_held(struct t1_rig *h)
{
	KUNIT_EXPECT_EQ(h->test, h->link_changes, 1);
	KUNIT_EXPECT_EQ(h->test, h->port->counters.rs_uncorrectable_frames, 0);
	KUNIT_EXPECT_EQ(h->test, h->port->counters.rs_corrected_frames, 0);
	t1_expect_recovery(h);
}

/* Idles lead up to one byte, which takes each value in each place. */
static void forge_pointer(struct t1_rig *h, struct baset1_run *run)
{
	u32 block = t1_random_range(h->random, 0, T1000_BLOCKS - 1);
	u32 at = T1000_LEAD_BITS + block * T1000_BLOCK_BITS;
	u32 place = h->turn / 256 % T1000_BLOCK_OCTETS;
	u8 *bytes = h->frame.bytes;

	if (!t1_open_frame(h, run))
		return;
	baset1_bits_xor(bytes, at, !baset1_bits_get(bytes, at, 1));
	at++;
	for (u32 n = 0; n < T1000_BLOCK_OCTETS; n++, at += 8) {
		u8 byte = n < place ? IDLE_AND_MORE | n : h->turn;

		if (n > place)
			byte = t1_random_u32(h->random);
		baset1_bits_xor(bytes, at, baset1_bits_get(bytes, at, 8) ^ byte);
	}
	t1_seal_frame(h);
}

static void every_pointer_and_code(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT);
	struct t1_fixture *f = test->priv;

	while (f->traffic.count < T1_TRAFFIC_FRAMES)
		t1_traffic_add(&f->traffic, t1_random_range(h->random, BASET1_MIN_FRAME, 900));
	t1_offer_frames(f, 0);
	t1_misbehave(h, forge_pointer, T1_MS(10));

	KUNIT_EXPECT_GE(test, h->turn, 256 * T1000_BLOCK_OCTETS);
	t1_expect_between(test, "invalid blocks", h->port->counters.invalid_blocks, h->turn / 2,
			  h->turn - 1);
	t1_expect_between(test, "frames spared", t1_station_intact(h->stack), 1,
			  T1_TRAFFIC_FRAMES / 2);
	expect_link_held(h);
}

static void forge_random_blocks(struct t1_rig *h, struct baset1_run *run)
{
	if (!t1_open_frame(h, run))
		return;
	t1_random_fill(h->random, h->frame.bytes, T1000_PARITY_OFFSET);
	t1000_frame_trim(&h->frame);
	t1_seal_frame(h);
}

static void random_blocks(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT_EEE);

	t1_misbehave(h, forge_random_blocks, T1_MS(5));
	KUNIT_EXPECT_GT(test, h->port->counters.invalid_blocks, 10 * h->turn);
	expect_link_held(h);
}

static void forge_endless_frame(struct t1_rig *h, struct baset1_run *run)
{
	struct baset1_mac_tx *tx = &h->partner->mac.tx;

	if (tx->part != BASET1_MAC_DATA)
		return;
	tx->next = h->junk.pool;
	tx->left = 2000;
}

static struct t1_rig *send_endless_frame(struct kunit *test, enum t1_mode mode)
{
	struct t1_rig *h = t1_rig_link(test, mode);

	t1_traffic_add(&h->junk, 2000);
	h->chip->partner->station.outgoing = &h->junk;
	t1_misbehave(h, forge_endless_frame, T1_MS(10));
	t1_expect_recovery(h);
	return h;
}

static void endless_frame(struct kunit *test)
{
	struct t1_rig *h = send_endless_frame(test, T1_GIGABIT);

	KUNIT_EXPECT_EQ(test, t1_verdicts(h, BASET1_FRAME_TOO_LONG), 1);
	KUNIT_EXPECT_EQ(test, h->link_changes, 1);
}

static void endless_frame_100(struct kunit *test)
{
	struct t1_rig *h = send_endless_frame(test, T1_100_MBIT);

	KUNIT_EXPECT_EQ(test, h->port->counters.jabbers, 1);
	KUNIT_EXPECT_EQ(test, t1_verdicts(h, BASET1_FRAME_DAMAGED), 1);
}

static u64 rx_errors(const struct t1_rig *h)
{
	struct rtnl_link_stats64 stats;

	return dev_get_stats(h->netdev, &stats)->rx_errors;
}

/* Send as many frames as fit: an error code, an SFD or another octet, between idles. */
static void forge_tiny_frames(struct t1_rig *h, struct baset1_run *run)
{
	if (!t1_open_frame(h, run))
		return;
	for (u32 n = 0; n < T1000_FRAME_OCTETS; n += 2) {
		h->gmii.kind[n] = n % 3 ? BASET1_GMII_DATA : BASET1_GMII_ERROR;
		h->gmii.octet[n] = n % 3 == 1 ? 0xd5 : 0;
		h->gmii.kind[n + 1] = BASET1_GMII_IDLE;
	}
	t1_seal_gmii(h, T1000_FRAME_OCTETS, BASET1_GMII_IDLE);
}

static void tiny_frames(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT);

	t1_misbehave(h, forge_tiny_frames, T1_MS(5));
	expect_link_held(h);
	KUNIT_EXPECT_EQ(test, rx_errors(h), h->turn * (T1000_FRAME_OCTETS / 2ULL));
}

static void forge_tiny_frames_100(struct t1_rig *h, struct baset1_run *run)
{
	h->chip->partner->station.fetched = 0;
	t100_phy(h->partner)->tx.gap = t1_random_range(h->random, 1, 16);
	t100_phy(h->partner)->tx.error = h->turn % 2;
}

static void tiny_frames_100(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_100_MBIT);
	struct t1_station *sender = &h->chip->partner->station;

	while (h->junk.count < 64)
		t1_traffic_add(&h->junk, t1_random_range(h->random, 1, 4))->has_fcs = true;
	sender->outgoing = &h->junk;
	t1_misbehave(h, forge_tiny_frames_100, T1_MS(10));
	t100_phy(h->partner)->tx.gap = 0;
	t100_phy(h->partner)->tx.error = false;
	t1_expect_recovery(h);

	KUNIT_EXPECT_GT(test, h->port->counters.error_esds, 0);
	KUNIT_EXPECT_GT(test, rx_errors(h), 5000);
	KUNIT_EXPECT_EQ(test, rx_errors(h) + t1_station_intact(h->stack), sender->sent);
}

static void frames_that_nobody_takes(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT);
	struct t1_fixture *f = test->priv;
	struct rtnl_link_stats64 stats;

	while (f->traffic.count < T1_TRAFFIC_FRAMES)
		t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	t1_offer_frames(f, 0);
	napi_disable(&h->chip->pcs->netdev->napi);
	t1_misbehave(h, NULL, T1_MS(2));
	napi_enable(&h->chip->pcs->netdev->napi);

	KUNIT_EXPECT_EQ(test, h->longest_queue, T1_RX_QUEUE_LIMIT);
	KUNIT_EXPECT_EQ(test, dev_get_stats(h->netdev, &stats)->rx_missed_errors,
			T1_TRAFFIC_FRAMES - T1_RX_QUEUE_LIMIT);
	expect_link_held(h);
}

static void send_oam(struct t1_rig *h, u16 symbol)
{
	t1000_frame_xor(&h->frame, T1000_RS_DATA - 1, t1000_frame_oam(&h->frame) ^ symbol);
	t1_seal_frame(h);
}

/* Good frames with any flags, each with another message. */
static void forge_oam_flood(struct t1_rig *h, struct baset1_run *run)
{
	struct baset1_oam *oam = &h->partner->oam;
	u32 bits = t1_random_u32(h->random);
	struct baset1_oam_frame lie = {
		.health = bits & 3, .ping_tx = bits & 4, .ping_rx = bits & 8, .valid = bits & 16,
		.toggle = bits & 32, .ack = bits & 64, .tog_ack = bits & 128,
		.message.number = bits >> 28,
	};

	if (oam->tx_index != 1 || !t1_open_frame(h, run))
		return;
	t1_random_fill(h->random, lie.message.octets, BASET1_OAM_OCTETS);
	baset1_oam_pack(&lie, oam->tx_symbols);
	send_oam(h, oam->tx_symbols[0]);
}

static void expect_oam_works(struct t1_rig *h)
{
	struct baset1_oam *oam = &h->partner->oam;

	t1_read(h->test, 3, 2317);
	oam->outbox = (struct baset1_oam_message){ .octets = { 0x34, 0x12 } };
	oam->outbox_full = true;
	t1_run(h->test, T1_MS(1));
	T1_EXPECT_BITS(h->test, 3, 2313, 0x8000, 0x8000);
	T1_EXPECT_REG(h->test, 3, 2314, 0x1234);
}

static void oam_flood(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT);
	struct baset1_oam_message first;

	t1_misbehave(h, forge_oam_flood, T1_MS(5));
	first = h->port->oam.inbox;
	t1_misbehave(h, forge_oam_flood, T1_MS(5));
	KUNIT_EXPECT_EQ(test, h->port->counters.oam_rx_messages, 1);
	KUNIT_EXPECT_MEMEQ(test, &first, &h->port->oam.inbox, sizeof(first));
	expect_link_held(h);
	expect_oam_works(h);
}

/* One symbol of each frame is wrong: in any bits, or with its parity kept. */
static void forge_bad_oam(struct t1_rig *h, struct baset1_run *run)
{
	u16 error = h->turn % 5 ? 3 << h->turn % 8 : t1_random_range(h->random, 1, 511);

	if (h->partner->oam.tx_index == 1)
		h->variant = t1_random_range(h->random, 1, BASET1_OAM_SYMBOLS) % BASET1_OAM_SYMBOLS;
	if (h->partner->oam.tx_index == h->variant && t1_open_frame(h, run))
		send_oam(h, t1000_frame_oam(&h->frame) ^ error);
}

static void bad_oam(struct kunit *test)
{
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT);

	t1_misbehave(h, forge_bad_oam, BASET1_US(100));
	h->partner->oam.outbox_full = true;
	t1_misbehave(h, forge_bad_oam, T1_MS(10));
	KUNIT_EXPECT_EQ(test, h->port->counters.oam_rx_messages, 0);
	KUNIT_EXPECT_GE(test, h->port->counters.oam_bad_frames, h->turn / BASET1_OAM_SYMBOLS - 2);
	expect_link_held(h);
	KUNIT_EXPECT_EQ(test, h->port->counters.oam_rx_messages, 1);
	expect_oam_works(h);
}

static struct kunit_case cases[] = {
	T1_CASE(every_pointer_and_code),
	T1_CASE_EACH_IMPL(random_blocks),
	T1_CASE_EACH_IMPL(endless_frame),
	T1_CASE_EACH_ROLE(endless_frame_100),
	T1_CASE_EACH_IMPL(tiny_frames),
	T1_CASE_EACH_ROLE(tiny_frames_100),
	KUNIT_CASE(frames_that_nobody_takes),
	KUNIT_CASE(oam_flood),
	KUNIT_CASE(bad_oam),
	{}
};

T1_SUITE("baset1-hostile-data", cases);
