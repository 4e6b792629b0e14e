/* SPDX-License-Identifier: GPL-2.0 */
/* The Clause 45 registers that PHY types share, in the order of MMD and address. The register
 * file, the PHY drivers, netlink, "ethtool -d" and "t1tool regs" all go by this table and by
 * those of the types.
 *
 * The tables are static, because the modules that use them do not depend on each other. So
 * only one file of each module includes this one, and makes a &struct baset1_register_map.
 */
#ifndef BASET1_LINE_REGISTER_TABLE_H
#define BASET1_LINE_REGISTER_TABLE_H

#include "registers.h"

#define REG_STATUS_1 \
	REG_FIELDS(REG_FLAG("fault", 7), REG_FLAG("link_latched", 2), REG_FLAG("low_power_able", 1))
#define REG_BASE_PAGE_1									\
	REG_FIELDS(REG_FLAG("next_page", 15), REG_FLAG("ack", 14),			\
		   REG_FLAG("remote_fault", 13), REG_FLAG("forced_role", 12),		\
		   REG_FLAG("asymmetric_pause", 11), REG_FLAG("pause", 10),		\
		   REG_BITS("echoed_nonce", 9, 5), REG_BITS("selector", 4, 0))
#define REG_BASE_PAGE_2									\
	REG_FIELDS(REG_FLAG("able_10base_t1l", 14), REG_FLAG("able_1000base_t1", 7),	\
		   REG_FLAG("able_100base_t1", 5), REG_FLAG("master", 4),		\
		   REG_BITS("nonce", 3, 0))
#define REG_NEXT_PAGE_1									\
	REG_FIELDS(REG_FLAG("next_page", 15), REG_FLAG("ack", 14),			\
		   REG_FLAG("message_page", 13), REG_FLAG("ack_2", 12),			\
		   REG_FLAG("toggle", 11), REG_BITS("code", 10, 0))
#define REG_EVENTS									\
	REG_FIELDS(REG_FLAG("wake_up", 6), REG_FLAG("sleep_fail", 5),			\
		   REG_FLAG("sleep", 4), REG_FLAG("lps", 3), REG_FLAG("reset", 2),	\
		   REG_FLAG("cable_test", 1), REG_FLAG("link", 0))
#define REG_DELAY(mmd, address, title)							\
	{ mmd, address, title " 1", REG_WORD("ns_low"), .group = BASET1_GROUP_SOFT_PCS }, \
	{ mmd, (address) + 1, title " 2", REG_WORD("ns_high"), .group = BASET1_GROUP_SOFT_PCS }
#define REG_TIMESYNC_ABLE REG_FIELDS(REG_FLAG("tx_delay_valid", 1), REG_FLAG("rx_delay_valid", 0))

static const struct baset1_register baset1_shared_registers[] = {
	{ 1, 0, "PMA control 1",
	  REG_FIELDS(REG_FLAG("reset", 15), REG_FLAG("speed_lsb", 13), REG_FLAG("low_power", 11),
		     REG_FLAG("speed_msb", 6), REG_BITS("speed", 5, 2),
		     REG_FLAG("remote_loopback", 1), REG_FLAG("local_loopback", 0)),
	  .kept = MDIO_PMA_CTRL1_LOOPBACK },
	{ 1, 1, "PMA status 1", REG_STATUS_1, .flags = BASET1_REG_LATCHES },
	{ 1, 2, "PMA identifier 1", REG_WORD("oui_high") },
	{ 1, 3, "PMA identifier 2",
	  REG_FIELDS(REG_BITS("oui_low", 15, 10), REG_BITS("model", 9, 4),
		     REG_BITS("revision", 3, 0)) },
	{ 1, 4, "PMA speed ability",
	  REG_FIELDS(REG_FLAG("able_5g", 14), REG_FLAG("able_2500m", 13), REG_FLAG("able_10m", 6),
		     REG_FLAG("able_100m", 5), REG_FLAG("able_1000m", 4),
		     REG_FLAG("able_10g", 0)) },
	{ 1, 5, "Devices in package 1",
	  REG_FIELDS(REG_FLAG("auto_negotiation", 7), REG_FLAG("tc", 6), REG_FLAG("dte_xs", 5),
		     REG_FLAG("phy_xs", 4), REG_FLAG("pcs", 3), REG_FLAG("wis", 2),
		     REG_FLAG("pma", 1), REG_FLAG("clause_22", 0)) },
	{ 1, 6, "Devices in package 2",
	  REG_FIELDS(REG_FLAG("vendor_2", 15), REG_FLAG("vendor_1", 14),
		     REG_FLAG("clause_22_extension", 13)) },
	{ 1, 7, "PMA control 2", REG_FIELDS(REG_BITS("type", 5, 0)) },
	{ 1, 8, "PMA status 2",
	  REG_FIELDS(REG_BITS("device_present", 15, 14), REG_FLAG("tx_fault_able", 13),
		     REG_FLAG("rx_fault_able", 12), REG_FLAG("tx_fault", 11),
		     REG_FLAG("rx_fault", 10), REG_FLAG("extended_abilities", 9),
		     REG_FLAG("tx_disable_able", 8), REG_FLAG("local_loopback_able", 0)),
	  .flags = BASET1_REG_LATCHES },
	{ 1, 9, "PMA transmit disable", REG_FIELDS(REG_FLAG("tx_disable", 0)) },
	{ 1, 11, "PMA extended ability", REG_FIELDS(REG_FLAG("base_t1", 11)) },
	{ 1, 18, "BASE-T1 extended ability",
	  REG_FIELDS(REG_FLAG("able_10gbase_t1", 6), REG_FLAG("able_5gbase_t1", 5),
		     REG_FLAG("able_2500base_t1", 4), REG_FLAG("able_10base_t1s", 3),
		     REG_FLAG("able_10base_t1l", 2), REG_FLAG("able_1000base_t1", 1),
		     REG_FLAG("able_100base_t1", 0)) },
	{ 1, 1800, "PMA TimeSync capability", REG_TIMESYNC_ABLE, .group = BASET1_GROUP_SOFT_PCS },
	REG_DELAY(1, 1801, "PMA max transmit delay"),
	REG_DELAY(1, 1803, "PMA min transmit delay"),
	REG_DELAY(1, 1805, "PMA max receive delay"),
	REG_DELAY(1, 1807, "PMA min receive delay"),
	{ 1, 2100, "BASE-T1 control",
	  REG_FIELDS(REG_FLAG("always_one", 15), REG_FLAG("master", 14), REG_BITS("type", 3, 0)),
	  .kept = MDIO_PMA_PMD_BT1_CTRL_CFG_MST | BASET1_PMA_BT1_CTRL_TYPE },
	{ 1, 2304, "1000BASE-T1 PMA control", REG_PMA_CONTROL,
	  .group = BASET1_GROUP_CONTROL, .kept = BASET1_PMA_CTRL_TX_DISABLE },
	{ 1, 2305, "1000BASE-T1 PMA status",
	  REG_FIELDS(REG_FLAG("oam_able", 11), REG_FLAG("eee_able", 10),
		     REG_FLAG("rx_fault_able", 9), REG_FLAG("low_power_able", 8),
		     REG_FLAG("polarity_reversed", 2), REG_FLAG("rx_fault", 1),
		     REG_FLAG("link_latched", 0)),
	  .flags = BASET1_REG_LATCHES, .group = BASET1_GROUP_CONTROL },

	{ 3, 0, "PCS control 1",
	  REG_FIELDS(REG_FLAG("reset", 15), REG_FLAG("loopback", 14), REG_FLAG("speed_lsb", 13),
		     REG_FLAG("low_power", 11), REG_FLAG("speed_msb", 6),
		     REG_BITS("speed", 5, 2)) },
	{ 3, 1, "PCS status 1", REG_STATUS_1, .flags = BASET1_REG_LATCHES },
	{ 3, 1800, "PCS TimeSync capability", REG_TIMESYNC_ABLE, .group = BASET1_GROUP_SOFT_PCS },
	REG_DELAY(3, 1801, "PCS max transmit delay"),
	REG_DELAY(3, 1803, "PCS min transmit delay"),
	REG_DELAY(3, 1805, "PCS max receive delay"),
	REG_DELAY(3, 1807, "PCS min receive delay"),
	{ 3, 2304, "1000BASE-T1 PCS control", REG_PCS_CONTROL, .group = BASET1_GROUP_CONTROL },
	{ 3, 2305, "1000BASE-T1 PCS status 1", REG_PCS_STATUS_1,
	  .flags = BASET1_REG_LATCHES, .group = BASET1_GROUP_CONTROL },
	{ 3, 2306, "1000BASE-T1 PCS status 2", REG_PCS_STATUS_2,
	  .flags = BASET1_REG_LATCHES | BASET1_REG_CONSUMES, .group = BASET1_GROUP_CONTROL },
	{ 3, 2308, "OAM transmit",
	  REG_FIELDS(REG_FLAG("valid", 15), REG_FLAG("toggle", 14), REG_FLAG("acked", 13),
		     REG_FLAG("acked_toggle", 12), REG_BITS("number", 11, 8),
		     REG_FLAG("ping_echo", 3), REG_FLAG("ping", 2), REG_BITS("health", 1, 0)),
	  .flags = BASET1_REG_LATCHES | BASET1_REG_CONSUMES | BASET1_REG_SENDS,
	  .group = BASET1_GROUP_OAM },
	{ 3, 2309, "OAM outbox 0", REG_OCTETS(0, 1),
	  .flags = BASET1_REG_PRIVILEGED, .group = BASET1_GROUP_OAM },
	{ 3, 2310, "OAM outbox 1", REG_OCTETS(2, 3),
	  .flags = BASET1_REG_PRIVILEGED, .group = BASET1_GROUP_OAM },
	{ 3, 2311, "OAM outbox 2", REG_OCTETS(4, 5),
	  .flags = BASET1_REG_PRIVILEGED, .group = BASET1_GROUP_OAM },
	{ 3, 2312, "OAM outbox 3", REG_OCTETS(6, 7),
	  .flags = BASET1_REG_PRIVILEGED, .group = BASET1_GROUP_OAM },
	{ 3, 2313, "OAM receive",
	  REG_FIELDS(REG_FLAG("valid", 15), REG_FLAG("toggle", 14), REG_BITS("number", 11, 8),
		     REG_BITS("health", 1, 0)),
	  .group = BASET1_GROUP_OAM },
	{ 3, 2314, "OAM inbox 0", REG_OCTETS(0, 1),
	  .flags = BASET1_REG_PRIVILEGED, .group = BASET1_GROUP_OAM },
	{ 3, 2315, "OAM inbox 1", REG_OCTETS(2, 3),
	  .flags = BASET1_REG_PRIVILEGED, .group = BASET1_GROUP_OAM },
	{ 3, 2316, "OAM inbox 2", REG_OCTETS(4, 5),
	  .flags = BASET1_REG_PRIVILEGED, .group = BASET1_GROUP_OAM },
	{ 3, 2317, "OAM inbox 3", REG_OCTETS(6, 7),
	  .flags = BASET1_REG_PRIVILEGED | BASET1_REG_CONSUMES | BASET1_REG_FREES_INBOX,
	  .group = BASET1_GROUP_OAM },

	{ 7, 512, "BASE-T1 AN control",
	  REG_FIELDS(REG_FLAG("reset", 15), REG_FLAG("enable", 12), REG_FLAG("restart", 9)),
	  .group = BASET1_GROUP_AUTONEG },
	{ 7, 513, "BASE-T1 AN status",
	  REG_FIELDS(REG_FLAG("page_received", 6), REG_FLAG("complete", 5),
		     REG_FLAG("remote_fault", 4), REG_FLAG("able", 3), REG_FLAG("link_latched", 2)),
	  .flags = BASET1_REG_LATCHES, .group = BASET1_GROUP_AUTONEG },
	{ 7, 514, "Base page 1", REG_BASE_PAGE_1, .group = BASET1_GROUP_AUTONEG },
	{ 7, 515, "Base page 2", REG_BASE_PAGE_2, .group = BASET1_GROUP_AUTONEG },
	{ 7, 516, "Base page 3", REG_WORD("abilities"), .group = BASET1_GROUP_AUTONEG },
	{ 7, 517, "Partner's base page 1", REG_BASE_PAGE_1, .group = BASET1_GROUP_AUTONEG },
	{ 7, 518, "Partner's base page 2", REG_BASE_PAGE_2, .group = BASET1_GROUP_AUTONEG },
	{ 7, 519, "Partner's base page 3", REG_WORD("abilities"), .group = BASET1_GROUP_AUTONEG },
	{ 7, 520, "Next page 1", REG_NEXT_PAGE_1,
	  .flags = BASET1_REG_SENDS, .group = BASET1_GROUP_AUTONEG },
	{ 7, 521, "Next page 2", REG_WORD("code"), .group = BASET1_GROUP_AUTONEG },
	{ 7, 522, "Next page 3", REG_WORD("code"), .group = BASET1_GROUP_AUTONEG },
	{ 7, 523, "Partner's next page 1", REG_NEXT_PAGE_1, .group = BASET1_GROUP_AUTONEG },
	{ 7, 524, "Partner's next page 2", REG_WORD("code"), .group = BASET1_GROUP_AUTONEG },
	{ 7, 525, "Partner's next page 3", REG_WORD("code"), .group = BASET1_GROUP_AUTONEG },

	{ 30, 16, "Interrupt enable", REG_EVENTS, .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 17, "Interrupt status", REG_EVENTS, .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 18, "State",
	  REG_FIELDS(REG_FLAG("stalled", 5), REG_FLAG("pattern_lock", 4),
		     REG_FLAG("partner_receiver_known", 3), REG_FLAG("partner_receiver_ok", 2),
		     REG_FLAG("receiver_ok", 1), REG_FLAG("link", 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 19, "Link-down reason",
	  REG_FIELDS(REG_BITS("last_loss", 15, 8), REG_BITS("reason", 7, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 20, "Signal quality",
	  REG_FIELDS(REG_FLAG("valid", 15), REG_BITS("sqi", 14, 12),
		     REG_BITS("snr_tenths_db", 9, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 21, "Fast link down", REG_FIELDS(REG_FLAG("enable", 15), REG_BITS("time_ms", 7, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 22, "Energy-detect power-down", REG_WORD("interval_ms"),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 23, "Downshift", REG_FIELDS(REG_BITS("count", 7, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 24, "Mode in use",
	  REG_FIELDS(REG_FLAG("resolved", 15), REG_FLAG("master", 14), REG_FLAG("downshifted", 13),
		     REG_FLAG("partner_page", 12), REG_BITS("type", 3, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 32, "Cable test",
	  REG_FIELDS(REG_FLAG("running", 15), REG_FLAG("outdated", 14), REG_BITS("result", 2, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 33, "Cable fault", REG_WORD("distance_cm"), .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 34, "Cable test pulse", REG_WORD("amplitude_mv"), .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 35, "Echo length", REG_WORD("samples"), .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 36, "Echo step", REG_WORD("step_tenths_mm"), .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 48, "TC10 control",
	  REG_FIELDS(REG_FLAG("able", 15), REG_FLAG("ignore_wup", 2), REG_FLAG("refuse", 1),
		     REG_FLAG("enable", 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 49, "TC10 request", REG_FIELDS(REG_FLAG("rejected", 15), REG_BITS("request", 2, 0)),
	  .flags = BASET1_REG_SENDS, .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 50, "TC10 status",
	  REG_FIELDS(REG_FLAG("partner_known", 15), REG_FLAG("partner_able", 14),
		     REG_BITS("wake_reason", 10, 8), REG_BITS("failure", 6, 4),
		     REG_BITS("state", 2, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 51, "TC10 acknowledgment timer", REG_WORD("time_us"),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 52, "TC10 request timer", REG_WORD("time_us"), .group = BASET1_GROUP_SOFT_PCS },
	{ 30, 53, "Wake group",
	  REG_FIELDS(REG_FLAG("keep_wup", 15), REG_FLAG("keep_wur", 14),
		     REG_FLAG("send_no_wup", 13), REG_FLAG("send_no_wur", 12),
		     REG_BITS("group", 7, 0)),
	  .group = BASET1_GROUP_SOFT_PCS },
	{ 30, BASET1_VEND_COUNTER(0), "Counters", .group = BASET1_GROUP_SOFT_PCS,
	  .last = BASET1_VEND_COUNTER(BASET1_COUNTERS) - 1 },
	{ 30, BASET1_VEND_STAT(0), "Statistics", .group = BASET1_GROUP_SOFT_PCS,
	  .last = BASET1_VEND_STAT(BASET1_STATS) - 1 },
	{ 30, BASET1_VEND_ECHO(0), "Echo", .group = BASET1_GROUP_SOFT_PCS,
	  .last = BASET1_VEND_ECHO(BASET1_ECHO_SAMPLES - 1) },
	{ 30, BASET1_VEND_PEEK(1, 0), "Window", .group = BASET1_GROUP_SOFT_PCS,
	  .last = BASET1_VEND_PEEK(7, BASET1_PEEK_REG) },
	{}
};

#endif /* BASET1_LINE_REGISTER_TABLE_H */
