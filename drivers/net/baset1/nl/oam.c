// SPDX-License-Identifier: GPL-2.0
/* OAM's health, ping, mailbox and status octets, in 3.2308 to 3.2321. */
#include "nl.h"

static_assert(sizeof(__le16[BASET1_OAM_DATA_REGS]) == BASET1_OAM_DATA_LEN);
static_assert(sizeof(__le16[BASET1_OAM_STATUS_REGS]) == BASET1_OAM_STATUS_LEN);

/* The partner's training register follows our own. */
enum end { HERE, THERE };

/* Of a chip we know only what phylib has seen, which may be a poll behind. */
static u32 link_epoch(struct t1nl_request *req)
{
	if (req->soft)
		return t1nl_read_counter(req, BASET1_COUNT_LINK_LOSSES);
	return req->netdev ? atomic_read(&req->netdev->carrier_down_count) : 0;
}

static bool advertises_oam(struct t1nl_request *req, enum end end)
{
	return t1nl_read(req, MDIO_MMD_PMAPMD, req->type->training_register + end) &
	       BASET1_TRAINING_OAM;
}

/* This reads a latch, so it is only for a request that has found OAM to be off. */
void t1nl_check_oam_ability(struct t1nl_request *req)
{
	if (!req->soft && !(t1nl_read_and_clear(req, MDIO_MMD_PMAPMD, BASET1_PMA_STAT) &
			    BASET1_PMA_STAT_OAM_ABLE))
		t1nl_fail(req, -EOPNOTSUPP, "the chip says in 1.2305 that it has no OAM");
}

/* Returns whether there is a link. The request fails if OAM cannot run on one. */
static bool check_agreement(struct t1nl_request *req)
{
	u32 epoch = link_epoch(req);

	if (!req->netdev)
		t1nl_fail(req, -ENOLINK, "pings and messages need the PHY to have an interface");
	if (!advertises_oam(req, HERE)) {
		t1nl_check_oam_ability(req);
		t1nl_fail(req, -ENOTCONN, "OAM is off at this end");
	}
	if (t1nl_loopback(req))
		t1nl_fail(req, -ENOTCONN, "the PHY is in loopback, and hears no partner");
	if (!t1nl_link(req))
		return false;
	if (advertises_oam(req, THERE))
		return true;
	/* The partner's training register is empty too if the link has just gone. */
	if (link_epoch(req) == epoch)
		t1nl_fail(req, -ENOTCONN, "the partner does not advertise OAM");
	return false;
}

/* Returns 3.2308. The epoch is taken first, so that any later drop shows. */
static u16 prepare_to_send(struct t1nl_request *req)
{
	u16 tx = 0;

	t1nl_put_u32(req, BASET1_A_LINK_EPOCH, link_epoch(req));
	if (!check_agreement(req))
		t1nl_fail(req, -ENOLINK, "the link is down");
	t1nl_read_latching(req, MDIO_MMD_PCS, BASET1_OAM_TX, &tx);
	return tx;
}

static void put_transmitter(struct t1nl_request *req, bool running)
{
	const struct t1nl_acks *acks = t1nl_acks_find(req->netdev);
	u16 tx;

	if (t1nl_read_latching(req, MDIO_MMD_PCS, BASET1_OAM_TX, &tx) && running) {
		t1nl_put_u32(req, BASET1_A_HEALTH, FIELD_GET(BASET1_OAM_HEALTH, tx));
		t1nl_put_bool(req, BASET1_A_PING, tx & BASET1_OAM_TX_PING);
		t1nl_put_bool(req, BASET1_A_PING_ECHO, tx & BASET1_OAM_TX_PING_ECHO);
		t1nl_put_bool(req, BASET1_A_OUTBOX_FULL, tx & BASET1_OAM_VALID);
	}
	t1nl_put_u64(req, BASET1_A_QUEUED_ID, acks ? acks->queued : 0);
	t1nl_put_u64(req, BASET1_A_ACKED_ID, acks ? acks->acked : 0);
}

static bool has_status_octets(const struct t1nl_request *req)
{
	return baset1_map_find(&req->map, MDIO_MMD_PCS, BASET1_OAM_TX_STATUS);
}

static void put_status_octets(struct t1nl_request *req, int type, u16 first)
{
	__le16 words[BASET1_OAM_STATUS_REGS];

	for (int i = 0; i < BASET1_OAM_STATUS_REGS; i++)
		words[i] = cpu_to_le16(t1nl_read_word(req, MDIO_MMD_PCS, first + i));
	t1nl_put(req, type, sizeof(words), words);
}

void t1nl_oam_status_set(struct t1nl_request *req)
{
	struct nlattr *status = t1nl_require(req, BASET1_A_OAM_STATUS, "the request has no status");

	if (!has_status_octets(req))
		t1nl_fail(req, -EOPNOTSUPP, "only MultiGBASE-A has OAM status octets");
	for (int i = 0; i < BASET1_OAM_STATUS_REGS && !req->error; i++)
		t1nl_write(req, MDIO_MMD_PCS, BASET1_OAM_TX_STATUS + i,
			   get_unaligned_le16(nla_data(status) + 2 * i));
}

void t1nl_oam_get(struct t1nl_request *req)
{
	bool here = advertises_oam(req, HERE), link = t1nl_link(req);
	bool loopback = t1nl_loopback(req), has_partner = link && !loopback;
	bool there = has_partner && advertises_oam(req, THERE);

	t1nl_put_bool(req, BASET1_A_LINK, link);
	t1nl_put_bool(req, BASET1_A_LOOPBACK, loopback);
	t1nl_put_bool(req, BASET1_A_OAM, here);
	if (has_partner)
		t1nl_put_bool(req, BASET1_A_PARTNER_OAM, there);
	put_transmitter(req, here && there);
	if (has_status_octets(req))
		put_status_octets(req, BASET1_A_OAM_STATUS, BASET1_OAM_TX_STATUS);
	if (here && there) {
		u16 rx = t1nl_read(req, MDIO_MMD_PCS, BASET1_OAM_RX);

		t1nl_put_u32(req, BASET1_A_PARTNER_HEALTH, FIELD_GET(BASET1_OAM_HEALTH, rx));
		t1nl_put_bool(req, BASET1_A_INBOX_FULL, rx & BASET1_OAM_VALID);
		if (has_status_octets(req))
			put_status_octets(req, BASET1_A_PARTNER_OAM_STATUS, BASET1_OAM_RX_STATUS);
	}
	/* The epoch comes last: if it has not changed, all the above is of the same link. */
	t1nl_put_u32(req, BASET1_A_LINK_EPOCH, link_epoch(req));
}

void t1nl_oam_ping(struct t1nl_request *req)
{
	u16 tx = prepare_to_send(req);
	bool ping = !(tx & BASET1_OAM_TX_PING_ECHO);

	/* In a chip, writing 0 to the valid bit may withdraw the message, and 1 repeat it. */
	if (tx & BASET1_OAM_VALID && !req->soft)
		t1nl_fail(req, -EBUSY, "a message waits in the outbox");
	t1nl_write(req, MDIO_MMD_PCS, BASET1_OAM_TX,
		   (tx & BASET1_OAM_NUMBER) | FIELD_PREP(BASET1_OAM_TX_PING, ping));
	t1nl_put_bool(req, BASET1_A_PING, ping);
}

void t1nl_oam_send(struct t1nl_request *req)
{
	struct nlattr *data = t1nl_require(req, BASET1_A_OAM_DATA, "the request has no data");
	struct nlattr *number = req->info->attrs[BASET1_A_OAM_NUMBER];
	u16 tx = prepare_to_send(req);
	struct t1nl_acks *acks;
	const __le16 *words;

	if (tx & BASET1_OAM_VALID)
		t1nl_fail(req, -EBUSY, "a message waits in the outbox");
	if (req->error)
		return;
	acks = t1nl_acks_find(req->netdev);
	if (!acks)
		acks = t1nl_acks_create(req->netdev);
	if (!acks) {
		t1nl_fail(req, -ENOMEM, NULL);
		return;
	}

	words = nla_data(data);
	for (int i = 0; i < BASET1_OAM_DATA_REGS; i++)
		t1nl_write(req, MDIO_MMD_PCS, BASET1_OAM_TX_DATA + i, le16_to_cpu(words[i]));
	t1nl_write(req, MDIO_MMD_PCS, BASET1_OAM_TX, BASET1_OAM_VALID | (tx & BASET1_OAM_TX_PING) |
		   FIELD_PREP(BASET1_OAM_NUMBER, number ? nla_get_u8(number) : 0));
	if (req->error)
		return;

	acks->toggle = tx & BASET1_OAM_TOGGLE;
	t1nl_put_u64(req, BASET1_A_QUEUED_ID, ++acks->queued);
}

static void take_message(struct t1nl_request *req)
{
	__le16 words[BASET1_OAM_DATA_REGS];
	u32 epoch = link_epoch(req);
	u16 rx;

	if (!check_agreement(req))
		return;
	rx = t1nl_read(req, MDIO_MMD_PCS, BASET1_OAM_RX);
	if (!(rx & BASET1_OAM_VALID))
		return;
	for (int i = 0; i < BASET1_OAM_DATA_REGS; i++)
		words[i] = cpu_to_le16(t1nl_read_word(req, MDIO_MMD_PCS, BASET1_OAM_RX_DATA + i));

	/* A drop empties the inbox, and may have done so between two words. */
	if (link_epoch(req) != epoch)
		return;
	t1nl_put_u8(req, BASET1_A_OAM_NUMBER, FIELD_GET(BASET1_OAM_NUMBER, rx));
	t1nl_put(req, BASET1_A_OAM_DATA, sizeof(words), words);
}

void t1nl_oam_recv(struct t1nl_request *req)
{
	take_message(req);
	t1nl_put_u32(req, BASET1_A_LINK_EPOCH, link_epoch(req));
}
