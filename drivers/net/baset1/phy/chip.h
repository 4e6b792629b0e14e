/* SPDX-License-Identifier: GPL-2.0 */
/* The driver of chips that have the standard's registers. */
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
 * struct t1phy_chip - the private data of a chip
 * @common: what the driver of the soft PCS has too
 * @must_retrain: the chip is yet to act on its settings
 * @can_negotiate: the chip has MMD 7
 * @eee_copy: what phylib's copy of the EEE setting stands for
 * @fingerprint: of the chip's registers, as the driver left them
 * @rfer_errors: the sum of what all reads of 3.2306 have cleared
 * @link_losses: the drops that the driver has seen
 */
struct t1phy_chip {
	struct t1phy common;
	bool must_retrain;
	bool can_negotiate;
	enum t1phy_eee_copy eee_copy;
	u64 fingerprint;
	u64 rfer_errors;
	u64 link_losses;
};

/* chip.c */
void t1phy_chip_request_training(struct phy_device *phydev);
void t1phy_chip_change_setting(struct phy_device *phydev, u16 address, u16 mask, u16 value);

/* chip-phylib.c */
int t1phy_chip_read_mmd(struct phy_device *phydev, int mmd, u16 address);
int t1phy_chip_write_mmd(struct phy_device *phydev, int mmd, u16 address, u16 value);
void t1phy_eee_add_feature(struct phy_device *phydev);
void t1phy_eee_attach(struct phy_device *phydev);
void t1phy_eee_sync(struct phy_device *phydev);

#endif /* BASET1_PHY_CHIP_H */
