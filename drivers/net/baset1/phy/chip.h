/* SPDX-License-Identifier: GPL-2.0 */
/* The driver of PHY chips. */
#ifndef BASET1_PHY_CHIP_H
#define BASET1_PHY_CHIP_H

#include "phy.h"

/* What phylib's copy of the EEE setting stands for. */
enum t1phy_eee_copy {
	/* No MAC has attached yet. */
	T1PHY_EEE_UNUSED,
	/* A MAC has just attached, and may have put its own default in the copy. */
	T1PHY_EEE_MAC_DEFAULT,
	/* The copy holds what the user wants. */
	T1PHY_EEE_WANTED,
};

/**
 * struct t1phy_diagnostics - a vendor's registers for signal quality and the cable test
 * @sqi: the signal quality index
 * @silence: optional; is set before a cable test, to keep a master from sending
 * @start: is set to start a cable test
 * @finished: is set once the test has ended, with a result or without
 * @cable: the result
 * @noise: a bit for each code of the result that means noise on the line
 */
struct t1phy_diagnostics {
	struct baset1_bits sqi;
	struct baset1_bits silence;
	struct baset1_bits start;
	struct baset1_bits finished;
	const struct baset1_cable_bits *cable;
	u16 noise;
};

/**
 * struct t1phy_family - how some parts differ from the standard. Every member is optional.
 * @basic_control: the parts are run through 1.0, 1.1 and 3.0 at every speed
 * @link: the link's status, which latches low
 * @reset: restores every register
 * @power_down: turns the transmitter and the receiver off
 * @wake: starts a chip that is strapped to wait for its host
 * @restart: starts training again, and keeps every register
 * @restarts_without_link: a chip that has found no link must be told to train again
 * @diagnostics: signal quality and the cable test
 * @frame_counters: the address in MMD 31 of two groups of three registers, for the frames sent
 *	and received: the count's low word, its high word, and the count of bad frames
 */
struct t1phy_family {
	bool basic_control;
	struct baset1_bits link;
	struct baset1_bits reset;
	struct baset1_bits power_down;
	struct baset1_bits wake;
	struct baset1_bits restart;
	bool restarts_without_link;
	const struct t1phy_diagnostics *diagnostics;
	u16 frame_counters;
};

/* A base page, as far as the driver sets it: registers 7.514 and 7.515. */
struct t1phy_page {
	u16 low;
	u16 middle;
};

struct t1phy_frame_count {
	u64 frames;
	u64 errors;
};

struct t1phy_tc10_settings {
	bool chosen;
	bool enabled;
	bool refuse;
};

struct t1phy_startup;

/**
 * struct t1phy_chip - the private data of a chip
 * @common: what the driver of the soft PCS has too
 * @family: the vendor's registers that the driver uses
 * @tc10: the part's TC10, or NULL
 * @tc10_settings: what the user has chosen of it
 * @startup: the board's start-up writes, or NULL
 * @must_retrain: the chip is yet to act on its settings
 * @must_reset: the next training starts with a reset
 * @restart_time: in jiffies; when a chip without a link is next told to train again
 * @negotiates: the user has turned Clause 98 on
 * @role_is_preferred: in negotiation, the role of 1.2100 may give way to the partner's
 * @page: what the chip advertises while it negotiates
 * @eee_copy: what phylib's copy of the EEE setting stands for
 * @fingerprint: of the chip's registers, as the driver left them
 * @cable_test_error: the error of a test's start, kept for the first poll
 * @cable_test_deadline: in jiffies
 * @rfer_errors: the sum of what all reads of 3.2306 have cleared
 * @link_losses: the drops that the driver has seen
 * @sent: the sums of the vendor's counters of frames sent
 * @received: the sums of the vendor's counters of frames received
 */
struct t1phy_chip {
	struct t1phy common;
	const struct t1phy_family *family;
	const struct baset1_tc10_bits *tc10;
	struct t1phy_tc10_settings tc10_settings;
	struct t1phy_startup *startup;
	bool must_retrain;
	bool must_reset;
	unsigned long restart_time;
	bool negotiates;
	bool role_is_preferred;
	struct t1phy_page page;
	enum t1phy_eee_copy eee_copy;
	u64 fingerprint;
	int cable_test_error;
	unsigned long cable_test_deadline;
	u64 rfer_errors;
	u64 link_losses;
	struct t1phy_frame_count sent;
	struct t1phy_frame_count received;
};

/* Whether the chip has a group of the standard's registers, such as %BASET1_GROUP_AUTONEG. */
static inline bool t1phy_chip_has(const struct phy_device *phydev, u8 group)
{
	const struct t1phy *priv = phydev->priv;

	return priv->map.groups & group;
}

/* chip.c */
void t1phy_chip_request_training(struct phy_device *phydev);
void t1phy_chip_change_setting(struct phy_device *phydev, u16 address, u16 mask, u16 value);

/* chip-parts.c: which chips the driver takes, and what it knows of them */
bool t1phy_chip_is_chosen(struct phy_device *phydev);
const char *t1phy_chip_firmware_parameter(const struct phy_device *phydev);
const struct t1phy_family *t1phy_chip_family(const struct phy_device *phydev);
const struct baset1_real_part *t1phy_chip_part(const struct phy_device *phydev);

/* chip-mode.c: the speed and the role, forced or negotiated */
void t1phy_mode_add_features(struct phy_device *phydev);
int t1phy_mode_limit_speed(struct phy_device *phydev);
void t1phy_mode_take_request(struct phy_device *phydev);
int t1phy_mode_stop_negotiation(struct phy_device *phydev);
int t1phy_mode_write(struct phy_device *phydev);
int t1phy_mode_fingerprint(struct phy_device *phydev, u64 *fingerprint);
void t1phy_mode_read(struct phy_device *phydev);

/* chip-startup.c: the board's own writes */
int t1phy_startup_load(struct phy_device *phydev);
int t1phy_startup_run(struct phy_device *phydev);
int t1phy_startup_prepare_cable_test(struct phy_device *phydev);
bool t1phy_startup_is_lost(struct phy_device *phydev);
void t1phy_startup_stop_watching(struct phy_device *phydev);

/* chip-tc10.c */
void t1phy_tc10_written(struct phy_device *phydev, int mmd, u16 address, u16 value);
int t1phy_tc10_restore(struct phy_device *phydev);
bool t1phy_tc10_sleeps(struct phy_device *phydev);

/* chip-diagnostics.c */
void t1phy_chip_latch_read(struct phy_device *phydev, int mmd, u16 address, u16 value);
void t1phy_chip_collect_counts(struct phy_device *phydev);
int t1phy_chip_get_sset_count(struct phy_device *phydev);
void t1phy_chip_get_strings(struct phy_device *phydev, u8 *data);
void t1phy_chip_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data);
void t1phy_chip_get_phy_stats(struct phy_device *phydev, struct ethtool_eth_phy_stats *eth_stats,
			      struct ethtool_phy_stats *stats);
int t1phy_chip_get_sqi(struct phy_device *phydev);
int t1phy_chip_get_sqi_max(struct phy_device *phydev);
int t1phy_chip_cable_test_start(struct phy_device *phydev);
int t1phy_chip_cable_test_get_status(struct phy_device *phydev, bool *finished);

/* chip-phylib.c */
int t1phy_chip_read_mmd(struct phy_device *phydev, int mmd, u16 address);
int t1phy_chip_write_mmd(struct phy_device *phydev, int mmd, u16 address, u16 value);
void t1phy_eee_add_feature(struct phy_device *phydev);
void t1phy_eee_attach(struct phy_device *phydev);
void t1phy_eee_sync(struct phy_device *phydev);

#endif /* BASET1_PHY_CHIP_H */
