/* SPDX-License-Identifier: GPL-2.0 */
/* What surrounds a model: its MDIO bus, its interrupt, its MAC and its files in debugfs. */
#ifndef BASET1_CHIPS_BOARD_H
#define BASET1_CHIPS_BOARD_H

#include <linux/phylink.h>

#include "chip.h"
#include "compat-drivers.h"
#include "pcs/board.h"

#define CHIP_ADDRESS	3

/* The frames that a board's MDIO controller can send. */
enum chip_bus_frames {
	CHIP_BUS_BOTH,
	CHIP_BUS_C22,
	CHIP_BUS_C45,
};

/**
 * struct chip_faults - of the bus; each member is a file in debugfs
 * @no_answer: the chip does not answer
 * @no_answer_value: what a read then gives; any value above 0xffff stands for -EIO
 * @fail_at: the number of the first access that fails, as @accesses counts
 * @fail_count: how many accesses fail from there
 * @fail_late: those accesses reach the chip before they fail
 * @accesses: counts the frames on the bus
 * @vendor_accesses: counts the reads and writes of vendors' registers
 */
struct chip_faults {
	u32 no_answer;
	u32 no_answer_value;
	u32 fail_at;
	u32 fail_count;
	u32 fail_late;
	u32 accesses;
	u32 vendor_accesses;
};

/**
 * struct chip_board - a chip and its surroundings
 * @port: what the soft PCS and the MAC see of the board
 * @afe: the end of the cable
 * @bus: has the chip at %CHIP_ADDRESS
 * @frames: those that @bus can send
 * @phydev: the chip, as phylib sees it
 * @netdev: the MAC, while it is registered; under RTNL
 * @phylink: if the MAC attaches through phylink
 * @phylink_config: for @phylink
 * @irq_domain: has the chip's interrupt, or is NULL
 * @irq: the chip's interrupt, or 0
 * @irq_work: delivers @irq
 * @lock: guards all below
 * @chip: what a model sees
 * @faults: of the bus
 * @overrides: the registers that debugfs has given a fixed value
 * @mac_tx_lpi: phylib has told the MAC that it may send low power idle
 * @held: the model holds the line
 * @resetting: a hard reset is under way, and holds the line
 * @link: the state of the link that the model was last told
 * @link_losses: the low word of the soft PCS's count at that time
 * @wake_group: the wake group that the wake pin is wired to, or 0
 * @last_request: the model's last request that the soft PCS has queued
 * @tc10_counts: the low word of the soft PCS's count of each event, when the model was last told
 * @mmd_control: Clause 22's register 13
 * @mmd_address: each MMD's address register (Annex 22D)
 */
struct chip_board {
	struct baset1_board port;
	struct baset1_afe *afe;
	struct mii_bus *bus;
	enum chip_bus_frames frames;
	struct phy_device *phydev;
	struct net_device *netdev;
	struct phylink *phylink;
	struct phylink_config phylink_config;
	struct irq_domain *irq_domain;
	unsigned int irq;
	struct work_struct irq_work;

	struct mutex lock; /* see above */
	struct baset1_chip chip;
	struct chip_faults faults;
	struct xarray overrides;
	u32 mac_tx_lpi;
	bool held;
	bool resetting;
	bool link;
	u16 link_losses;
	u8 wake_group;
	enum baset1_tc10_request last_request;
	u16 tc10_counts[CHIP_TC10_EVENTS];
	u16 mmd_control;
	u16 mmd_address[MDIO_MMD_NUM];
};

static inline struct chip_board *chip_board_of(struct baset1_chip *chip)
{
	return container_of(chip, struct chip_board, chip);
}

/* parts.c. NULL ends the list. */
extern const struct baset1_part *const baset1_parts[];

/* chip.c. These need the board's lock. */
u16 baset1_chip_read(struct chip_board *board, u8 mmd, u16 address);
void baset1_chip_write(struct chip_board *board, u8 mmd, u16 address, u16 value);
void baset1_chip_follow_link(struct chip_board *board);

/* tc10.c. These need the board's lock. */
void baset1_chip_follow_tc10(struct chip_board *board);
void baset1_chip_wire_wake_pin(struct chip_board *board);

/* bus.c */
int baset1_chip_bus_add(struct chip_board *board, bool poll);
void baset1_chip_bus_remove(struct chip_board *board);
void baset1_chip_deliver_irq(struct work_struct *work);
/* This needs the board's lock. */
void baset1_chip_check_irq(struct chip_board *board);

/* board.c */
int baset1_chip_check_parameters(void);
struct chip_board *baset1_chip_board_create(const struct baset1_part *part, struct baset1_afe *afe);

/* debugfs.c */
void baset1_chip_add_files(struct chip_board *board, struct dentry *dir);

#endif /* BASET1_CHIPS_BOARD_H */
