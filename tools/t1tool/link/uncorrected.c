// SPDX-License-Identifier: GPL-2.0
#include "uncorrected.h"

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
