// SPDX-License-Identifier: GPL-2.0
#include <linux/if_ether.h>

#include "traffic.h"

#define LOCAL_ADDRESS	0x02
/* After the header comes a big-endian number, and then the payload. */
#define PAYLOAD		(ETH_HLEN + sizeof(__be32))

/* From 02:00:00:00:00:0a to 02:00:00:00:00:0b, or back. */
void traffic_init(struct traffic *traffic, unsigned int end, u32 len, struct random *random)
{
	const struct ethhdr header = {
		.h_dest = { LOCAL_ADDRESS, 0, 0, 0, 0, 0xb - end },
		.h_source = { LOCAL_ADDRESS, 0, 0, 0, 0, 0xa + end },
		.h_proto = htobe16(ETH_P_802_EX1),
	};

	traffic->len = len;
	memcpy(traffic->frame, &header, ETH_HLEN);
	for (size_t i = 0; i < sizeof(traffic->pool); i++)
		traffic->pool[i] = random_next(random);
}

static const u8 *payload_of(const struct traffic *traffic, u32 number)
{
	return traffic->pool + number % BASET1_MAX_FRAME;
}

bool traffic_fetch(struct traffic *traffic, struct baset1_tx_frame *frame)
{
	__be32 number = htobe32(traffic->fetched);

	if (traffic->fetched >= traffic->limit)
		return false;
	memcpy(traffic->frame + ETH_HLEN, &number, sizeof(number));
	memcpy(traffic->frame + PAYLOAD, payload_of(traffic, traffic->fetched++),
	       traffic->len - PAYLOAD);
	*frame = (struct baset1_tx_frame){ .data = traffic->frame, .len = traffic->len };
	return true;
}

static bool is_as_sent(const struct traffic *traffic, const struct baset1_rx_frame *frame,
		       u32 number)
{
	return number < traffic->fetched && frame->len == traffic->len &&
	       !memcmp(frame->data, traffic->frame, ETH_HLEN) &&
	       !memcmp(frame->data + PAYLOAD, payload_of(traffic, number), frame->len - PAYLOAD);
}

void traffic_check(struct traffic_check *check, const struct baset1_rx_frame *frame)
{
	__be32 field;
	u32 number;

	if (frame->verdict != BASET1_FRAME_GOOD)
		return;
	memcpy(&field, frame->data + ETH_HLEN, sizeof(field));
	number = be32toh(field);
	if (number < check->awaited || !is_as_sent(check->traffic, frame, number)) {
		check->wrong++;
		return;
	}
	check->awaited = number + 1;
	check->arrived++;
}

static void take_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	traffic_check(&container_of(mac, struct uncorrected, decoder.mac)->check, frame);
}

static const struct baset1_mac_ops mac_ops = {
	.receive = take_frame,
};

static void take_rs_frame(struct baset1_observer *observer, const struct baset1_rs_frame *frame)
{
	struct uncorrected *rx = container_of(observer, struct uncorrected, observer);

	if (!frame->corrected)
		frame->decode(frame, &rx->decoder);
}

void uncorrected_start(struct uncorrected *rx, struct baset1_port *port,
		       const struct traffic *incoming)
{
	baset1_mac_init(&rx->decoder.mac, &mac_ops, port->mac.impl, port->type->octet_ticks);
	rx->check.traffic = incoming;
	rx->observer.rs_frame = take_rs_frame;
	port->mac.observer = &rx->observer;
}
