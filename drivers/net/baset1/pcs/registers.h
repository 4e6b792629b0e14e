/* SPDX-License-Identifier: GPL-2.0 */
/* The Clause 45 register file. */
#ifndef BASET1_PCS_REGISTERS_H
#define BASET1_PCS_REGISTERS_H

#include <linux/types.h>

struct baset1_pcs;
struct mii_bus;

/* At its last read: whether a latching bit's condition was good, and how often
 * it had gone bad.
 */
struct baset1_latch {
	bool good;
	u64 failures;
};

/**
 * struct baset1_regs - what the registers hold beyond the port's own state
 * @master: 1.2100.14
 * @low_power: 1.0.11 and 1.2304.11
 * @pma_link: 1.1.2
 * @t1_pma_link: 1.2305.0
 * @pcs_link: 3.1.2
 * @t1_pcs_link: 3.2305.2
 * @low_rfer: 3.2306.7, inverted
 * @block_lock: 3.2306.6
 * @rfer_errors: the port's count when 3.2306.5:0 was last cleared
 */
struct baset1_regs {
	bool master;
	bool low_power;
	struct baset1_latch pma_link;
	struct baset1_latch t1_pma_link;
	struct baset1_latch pcs_link;
	struct baset1_latch t1_pcs_link;
	struct baset1_latch low_rfer;
	struct baset1_latch block_lock;
	u64 rfer_errors;
};

void baset1_regs_init(struct baset1_pcs *pcs);
int baset1_mdio_read(struct mii_bus *bus, int address, int mmd, int reg);
int baset1_mdio_write(struct mii_bus *bus, int address, int mmd, int reg, u16 value);

#endif /* BASET1_PCS_REGISTERS_H */
