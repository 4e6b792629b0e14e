// SPDX-License-Identifier: GPL-2.0
#include "register-names.h"

#define FIELDS(...)	((const struct register_field[]){ __VA_ARGS__, {} })
#define FLAG(name, bit)	{ name, BIT(bit) }
#define BITS(name, high, low)	{ name, GENMASK(high, low) }
#define WORD(name)	FIELDS(BITS(name, 15, 0))
#define OCTETS(a, b)	FIELDS(BITS("octet_" #b, 15, 8), BITS("octet_" #a, 7, 0))

static const struct register_field training[] = {
	BITS("user_field", 10, 4), FLAG("oam", 1), FLAG("eee", 0), {}
};

static const struct register_field pma_control[] = {
	FLAG("reset", 15), FLAG("tx_disable", 14), FLAG("low_power", 11), {}
};

static const struct register_field pcs_status_1[] = {
	FLAG("tx_lpi_latched", 11), FLAG("rx_lpi_latched", 10), FLAG("tx_lpi", 9),
	FLAG("rx_lpi", 8), FLAG("fault", 7), FLAG("link_latched", 2), {}
};

static const struct register_field pcs_status_2[] = {
	FLAG("link", 10), FLAG("hi_rfer", 9), FLAG("block_lock", 8), FLAG("hi_rfer_latched", 7),
	FLAG("block_lock_latched", 6), BITS("rfer_errors", 5, 0), {}
};

static const struct register_field margin[] = {
	BITS("tenths_db_plus_128", 15, 8), {}
};

static const struct register_field pcs_control[] = {
	FLAG("reset", 15), FLAG("loopback", 14), {}
};

static const struct register_field status_1[] = {
	FLAG("fault", 7), FLAG("link_latched", 2), FLAG("low_power_able", 1), {}
};

static const struct register_field events[] = {
	FLAG("reset", 2), FLAG("cable_test", 1), FLAG("link", 0), {}
};

static const struct register_field base_page_1[] = {
	FLAG("next_page", 15), FLAG("ack", 14), FLAG("remote_fault", 13), FLAG("forced_role", 12),
	FLAG("asymmetric_pause", 11), FLAG("pause", 10), BITS("echoed_nonce", 9, 5),
	BITS("selector", 4, 0), {}
};

static const struct register_field base_page_2[] = {
	FLAG("able_10base_t1l", 14), FLAG("able_1000base_t1", 7), FLAG("able_100base_t1", 5),
	FLAG("master", 4), BITS("nonce", 3, 0), {}
};

static const struct register_field next_page_1[] = {
	FLAG("next_page", 15), FLAG("ack", 14), FLAG("message_page", 13), FLAG("ack_2", 12),
	FLAG("toggle", 11), BITS("code", 10, 0), {}
};

static const struct register_names registers[] = {
	{ 1, 0, "PMA control 1",
	  FIELDS(FLAG("reset", 15), FLAG("speed_lsb", 13), FLAG("low_power", 11),
		 FLAG("speed_msb", 6), BITS("speed", 5, 2), FLAG("remote_loopback", 1),
		 FLAG("local_loopback", 0)) },
	{ 1, 1, "PMA status 1", status_1 },
	{ 1, 2, "PMA identifier 1", WORD("oui_high") },
	{ 1, 3, "PMA identifier 2",
	  FIELDS(BITS("oui_low", 15, 10), BITS("model", 9, 4), BITS("revision", 3, 0)) },
	{ 1, 4, "PMA speed ability",
	  FIELDS(FLAG("able_5g", 14), FLAG("able_2500m", 13), FLAG("able_10m", 6),
		 FLAG("able_100m", 5), FLAG("able_1000m", 4), FLAG("able_10g", 0)) },
	{ 1, 5, "Devices in package 1",
	  FIELDS(FLAG("auto_negotiation", 7), FLAG("tc", 6), FLAG("dte_xs", 5), FLAG("phy_xs", 4),
		 FLAG("pcs", 3), FLAG("wis", 2), FLAG("pma", 1), FLAG("clause_22", 0)) },
	{ 1, 6, "Devices in package 2",
	  FIELDS(FLAG("vendor_2", 15), FLAG("vendor_1", 14), FLAG("clause_22_extension", 13)) },
	{ 1, 7, "PMA control 2", FIELDS(BITS("type", 5, 0)) },
	{ 1, 8, "PMA status 2",
	  FIELDS(BITS("device_present", 15, 14), FLAG("tx_fault_able", 13),
		 FLAG("rx_fault_able", 12), FLAG("tx_fault", 11), FLAG("rx_fault", 10),
		 FLAG("extended_abilities", 9), FLAG("tx_disable_able", 8),
		 FLAG("local_loopback_able", 0)) },
	{ 1, 9, "PMA transmit disable", FIELDS(FLAG("tx_disable", 0)) },
	{ 1, 11, "PMA extended ability", FIELDS(FLAG("base_t1", 11)) },
	{ 1, 18, "BASE-T1 extended ability",
	  FIELDS(FLAG("able_10gbase_t1", 6), FLAG("able_5gbase_t1", 5),
		 FLAG("able_2500base_t1", 4), FLAG("able_10base_t1s", 3),
		 FLAG("able_10base_t1l", 2), FLAG("able_1000base_t1", 1),
		 FLAG("able_100base_t1", 0)) },
	{ 1, 2100, "BASE-T1 control",
	  FIELDS(FLAG("always_one", 15), FLAG("master", 14), BITS("type", 3, 0)) },
	{ 1, 2102, "100BASE-T1 test mode", FIELDS(BITS("test_mode", 15, 13)) },
	{ 1, 2304, "1000BASE-T1 PMA control", pma_control },
	{ 1, 2305, "1000BASE-T1 PMA status",
	  FIELDS(FLAG("oam_able", 11), FLAG("eee_able", 10), FLAG("rx_fault_able", 9),
		 FLAG("low_power_able", 8), FLAG("polarity_reversed", 2), FLAG("rx_fault", 1),
		 FLAG("link_latched", 0)) },
	{ 1, 2306, "1000BASE-T1 training", training },
	{ 1, 2307, "1000BASE-T1 partner's training", training },
	{ 1, 2308, "1000BASE-T1 test mode", FIELDS(BITS("test_mode", 15, 13)) },
	{ 1, 2309, "MultiGBASE-A PMA control", pma_control },
	{ 1, 2310, "MultiGBASE-A PMA status",
	  FIELDS(FLAG("oam_able", 11), FLAG("eee_able", 10), FLAG("rx_fault_able", 9),
		 FLAG("low_power_able", 8), BITS("precoder_request", 4, 3),
		 FLAG("polarity_reversed", 2), FLAG("rx_fault_latched", 1),
		 FLAG("link_latched", 0)) },
	{ 1, 2311, "MultiGBASE-A training",
	  FIELDS(BITS("interleave", 12, 11), FLAG("use_precoder", 5), FLAG("slow_wake", 4),
		 BITS("precoder", 3, 2), FLAG("oam", 1), FLAG("eee", 0)) },
	{ 1, 2312, "MultiGBASE-A partner's training",
	  FIELDS(BITS("interleave", 12, 11), FLAG("slow_wake", 4), BITS("precoder", 3, 2),
		 FLAG("oam", 1), FLAG("eee", 0)) },
	{ 1, 2313, "MultiGBASE-A test mode",
	  FIELDS(BITS("test_mode", 15, 13), FLAG("precoder_override", 11), BITS("precoder", 10, 9),
		 BITS("jitter_pattern", 1, 0)) },
	{ 1, 2314, "MultiGBASE-A SNR margin", margin },
	{ 1, 2315, "MultiGBASE-A lowest SNR margin", margin },
	{ 1, 2316, "MultiGBASE-A user data", WORD("user_field") },
	{ 1, 2317, "MultiGBASE-A partner's user data", WORD("user_field") },

	{ 3, 0, "PCS control 1",
	  FIELDS(FLAG("reset", 15), FLAG("loopback", 14), FLAG("speed_lsb", 13),
		 FLAG("low_power", 11), FLAG("speed_msb", 6), BITS("speed", 5, 2)) },
	{ 3, 1, "PCS status 1", status_1 },
	{ 3, 2304, "1000BASE-T1 PCS control", pcs_control },
	{ 3, 2305, "1000BASE-T1 PCS status 1", pcs_status_1 },
	{ 3, 2306, "1000BASE-T1 PCS status 2", pcs_status_2 },
	{ 3, 2308, "OAM transmit",
	  FIELDS(FLAG("valid", 15), FLAG("toggle", 14), FLAG("acked", 13),
		 FLAG("acked_toggle", 12), BITS("number", 11, 8), FLAG("ping_echo", 3),
		 FLAG("ping", 2), BITS("health", 1, 0)) },
	{ 3, 2309, "OAM outbox 0", OCTETS(0, 1) },
	{ 3, 2310, "OAM outbox 1", OCTETS(2, 3) },
	{ 3, 2311, "OAM outbox 2", OCTETS(4, 5) },
	{ 3, 2312, "OAM outbox 3", OCTETS(6, 7) },
	{ 3, 2313, "OAM receive",
	  FIELDS(FLAG("valid", 15), FLAG("toggle", 14), BITS("number", 11, 8),
		 BITS("health", 1, 0)) },
	{ 3, 2314, "OAM inbox 0", OCTETS(0, 1) },
	{ 3, 2315, "OAM inbox 1", OCTETS(2, 3) },
	{ 3, 2316, "OAM inbox 2", OCTETS(4, 5) },
	{ 3, 2317, "OAM inbox 3", OCTETS(6, 7) },
	{ 3, 2318, "OAM status 0", OCTETS(8, 9) },
	{ 3, 2319, "OAM status 1", OCTETS(10, 11) },
	{ 3, 2320, "OAM partner's status 0", OCTETS(8, 9) },
	{ 3, 2321, "OAM partner's status 1", OCTETS(10, 11) },
	{ 3, 2322, "MultiGBASE-A PCS control", pcs_control },
	{ 3, 2323, "MultiGBASE-A PCS status 1", pcs_status_1 },
	{ 3, 2324, "MultiGBASE-A PCS status 2", pcs_status_2 },

	{ 7, 512, "BASE-T1 AN control",
	  FIELDS(FLAG("reset", 15), FLAG("enable", 12), FLAG("restart", 9)) },
	{ 7, 513, "BASE-T1 AN status",
	  FIELDS(FLAG("page_received", 6), FLAG("complete", 5), FLAG("remote_fault", 4),
		 FLAG("able", 3), FLAG("link_latched", 2)) },
	{ 7, 514, "Base page 1", base_page_1 },
	{ 7, 515, "Base page 2", base_page_2 },
	{ 7, 516, "Base page 3", WORD("abilities") },
	{ 7, 517, "Partner's base page 1", base_page_1 },
	{ 7, 518, "Partner's base page 2", base_page_2 },
	{ 7, 519, "Partner's base page 3", WORD("abilities") },
	{ 7, 520, "Next page 1", next_page_1 },
	{ 7, 521, "Next page 2", WORD("code") },
	{ 7, 522, "Next page 3", WORD("code") },
	{ 7, 523, "Partner's next page 1", next_page_1 },
	{ 7, 524, "Partner's next page 2", WORD("code") },
	{ 7, 525, "Partner's next page 3", WORD("code") },

	/* The kernel sends these only for the soft PCS. */
	{ 30, 16, "Interrupt enable", events },
	{ 30, 17, "Interrupt status", events },
	{ 30, 18, "State",
	  FIELDS(FLAG("stalled", 5), FLAG("pattern_lock", 4), FLAG("partner_receiver_known", 3),
		 FLAG("partner_receiver_ok", 2), FLAG("receiver_ok", 1), FLAG("link", 0)) },
	{ 30, 19, "Link-down reason", FIELDS(BITS("last_loss", 15, 8), BITS("reason", 7, 0)) },
	{ 30, 20, "Signal quality",
	  FIELDS(FLAG("valid", 15), BITS("sqi", 14, 12), BITS("snr_tenths_db", 9, 0)) },
	{ 30, 21, "Fast link down", FIELDS(FLAG("enable", 15), BITS("time_ms", 7, 0)) },
	{ 30, 22, "Energy-detect power-down", WORD("interval_ms") },
	{ 30, 23, "Downshift", FIELDS(BITS("count", 7, 0)) },
	{ 30, 24, "Mode in use",
	  FIELDS(FLAG("resolved", 15), FLAG("master", 14), FLAG("downshifted", 13),
		 FLAG("partner_page", 12), BITS("type", 3, 0)) },
	{ 30, 25, "MultiGBASE-A paths",
	  FIELDS(FLAG("camera", 15), FLAG("agreed", 14), BITS("delay_count", 13, 8),
		 FLAG("partner_10g", 6), FLAG("partner_5g", 5), FLAG("partner_2500m", 4),
		 BITS("precoder", 1, 0)) },
	{ 30, 32, "Cable test",
	  FIELDS(FLAG("running", 15), FLAG("outdated", 14), BITS("result", 2, 0)) },
	{ 30, 33, "Cable fault", WORD("distance_cm") },
	{ 30, 34, "Cable test pulse", WORD("amplitude_mv") },
	{ 30, 35, "Echo length", WORD("samples") },
	{ 30, 36, "Echo step", WORD("step_tenths_mm") },
};

const struct register_names *register_names(u8 mmd, u16 address)
{
	static const struct register_field none[1];
	static const struct register_names unknown = { .title = "Unknown", .fields = none };

	for (size_t i = 0; i < ARRAY_SIZE(registers); i++)
		if (registers[i].mmd == mmd && registers[i].address == address)
			return &registers[i];
	return &unknown;
}
