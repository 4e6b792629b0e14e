/* SPDX-License-Identifier: GPL-2.0 */
/* The Clause 45 register file. All here but the bus's two accessors needs the port's lock. */
#ifndef BASET1_PCS_REGISTERS_H
#define BASET1_PCS_REGISTERS_H

#include <linux/baset1/mdio-vendor.h>
#include <linux/types.h>

#include "line/oam.h"
#include "line/registers.h"

struct baset1_pcs;
struct mii_bus;

/* Each latching bit has its own latch. For a bit that latches high, it holds the inverse. */
enum baset1_latch_id {
	BASET1_LATCH_PMA_LINK,		/* 1.1.2 */
	BASET1_LATCH_T1_PMA_LINK,	/* 1.2305.0 */
	BASET1_LATCH_PCS_LINK,		/* 3.1.2 */
	BASET1_LATCH_T1_PCS_LINK,	/* 3.2305.2 */
	BASET1_LATCH_TX_AWAKE,		/* 3.2305.11 */
	BASET1_LATCH_RX_AWAKE,		/* 3.2305.10 */
	BASET1_LATCH_LOW_RFER,		/* 3.2306.7 */
	BASET1_LATCH_BLOCK_LOCK,	/* 3.2306.6 */
	BASET1_LATCH_NO_PAGE,		/* 7.513.6 */
	BASET1_LATCH_NO_REMOTE_FAULT,	/* 7.513.4 */
	BASET1_LATCH_AN_LINK,		/* 7.513.2 */
	BASET1_LATCHES
};

/* Whether a latching bit's condition is good, and how often it has gone bad. */
struct baset1_latch {
	bool good;
	u64 failures;
};

/* A page as it was when its first word was read, and a bit for each word not read since. */
struct baset1_frozen_page {
	u64 page;
	u8 unread;
};

/**
 * struct baset1_an_regs - MMD 7
 * @enabled: 7.512.12
 * @base_page: 7.514 to 7.516
 * @partner_base_page: 7.517 to 7.519
 * @next_page: 7.520 to 7.522
 * @partner_next_page: 7.523 to 7.525
 */
struct baset1_an_regs {
	bool enabled;
	u64 base_page;
	struct baset1_frozen_page partner_base_page;
	u64 next_page;
	struct baset1_frozen_page partner_next_page;
};

/**
 * struct baset1_regs - what the registers hold beyond the port's own state
 * @master: 1.2100.14
 * @selected: the type that 1.2100.3:0 selects, as an index in the port's map
 * @low_power: 1.0.11 and 1.2304.11
 * @pma_loopback: 1.0.0
 * @training: 1.2306
 * @types: the test mode and the own registers of each type in the map
 * @loopback: 3.0.14 and 3.2304.14
 * @an: MMD 7
 * @oam_status: 3.2318 and 3.2319
 * @latches: as each was at its last read
 * @rfer_errors: the port's count when 3.2306.5:0 was last cleared
 * @irq_enable: 30.16
 * @irq_status: 30.17
 * @interrupts: how often the interrupt has been raised
 * @fast_down: 30.21
 * @edpd: 30.22
 * @frozen_counters: each counter, as it was when its lowest word was last read
 * @frozen_stats: each &enum baset1_stat, as it was when its lowest word was last read
 */
struct baset1_regs {
	bool master;
	u8 selected;
	bool low_power;
	bool pma_loopback;
	u16 training;
	struct baset1_type_regs types[BASET1_MAX_TYPES];
	bool loopback;
	struct baset1_an_regs an;
	u8 oam_status[BASET1_OAM_STATUS_OCTETS];
	struct baset1_latch latches[BASET1_LATCHES];
	u64 rfer_errors;
	u16 irq_enable;
	u16 irq_status;
	u32 interrupts;
	u16 fast_down;
	u16 edpd;
	u64 frozen_counters[BASET1_COUNTERS];
	u64 frozen_stats[BASET1_STATS];
};

/**
 * struct baset1_mmd - one MMD of the register file
 * @value: what a read gives; it changes nothing
 * @was_read: clears what a read clears
 * @write: returns whether the port must start over
 */
struct baset1_mmd {
	u16 (*value)(const struct baset1_pcs *pcs, int address);
	void (*was_read)(struct baset1_pcs *pcs, int address);
	bool (*write)(struct baset1_pcs *pcs, int address, u16 value);
};

extern const struct baset1_mmd baset1_mmd_pma;
extern const struct baset1_mmd baset1_mmd_pcs;
extern const struct baset1_mmd baset1_mmd_an;
extern const struct baset1_mmd baset1_mmd_vendor;

void baset1_regs_find_types(struct baset1_pcs *pcs);
void baset1_regs_init(struct baset1_pcs *pcs);
u32 baset1_regs_devices(const struct baset1_pcs *pcs);
u16 baset1_regs_peek(const struct baset1_pcs *pcs, int mmd, int address);
int baset1_mdio_read(struct mii_bus *bus, int phy, int mmd, int address);
int baset1_mdio_write(struct mii_bus *bus, int phy, int mmd, int address, u16 value);

unsigned int baset1_starting_index(const struct baset1_pcs *pcs);
unsigned int baset1_present_index(const struct baset1_pcs *pcs);
bool baset1_mode_is_resolved(const struct baset1_pcs *pcs);
u64 baset1_counter(const struct baset1_pcs *pcs, unsigned int counter);

/* For the MMDs. */
bool baset1_pcs_is_working(const struct baset1_pcs *pcs);
u16 baset1_timesync_value(const struct baset1_pcs *pcs, int mmd, int address);
void baset1_pma_defaults(struct baset1_pcs *pcs);
void baset1_pcs_defaults(struct baset1_pcs *pcs);
void baset1_an_defaults(struct baset1_pcs *pcs);
bool baset1_latch_held(const struct baset1_pcs *pcs, enum baset1_latch_id id);
void baset1_latch_rearm(struct baset1_pcs *pcs, enum baset1_latch_id id);

/* Returns whether the flag has changed. */
static inline bool baset1_set_flag(bool *flag, bool value)
{
	bool changed = *flag != value;

	*flag = value;
	return changed;
}

#endif /* BASET1_PCS_REGISTERS_H */
