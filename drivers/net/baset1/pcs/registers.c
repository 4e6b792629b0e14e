// SPDX-License-Identifier: GPL-2.0
/* The PMA's registers (45.2.1) and the PCS's (45.2.3). Any other reads as zero
 * and ignores writes, as does a bit that selects something we lack.
 */
#include <linux/baset1/mdio-vendor.h>

#include "pcs.h"

static u16 bit_if(bool condition, u16 bit)
{
	return condition ? bit : 0;
}

/* Whether the condition has been good ever since the last read. */
static bool read_latch(struct baset1_latch *latch, bool good, u64 failures)
{
	bool held = good && latch->good && latch->failures == failures;

	latch->good = good;
	latch->failures = failures;
	return held;
}

static bool read_link(struct baset1_pcs *pcs, struct baset1_latch *latch)
{
	return read_latch(latch, pcs->port.status.link, pcs->port.counters.link_losses);
}

static bool pcs_status(const struct baset1_port *port)
{
	return port->status.block_lock && !port->status.hi_rfer;
}

static bool read_pcs_status(struct baset1_pcs *pcs, struct baset1_latch *latch)
{
	const struct baset1_counters *counters = &pcs->port.counters;

	return read_latch(latch, pcs_status(&pcs->port),
			  counters->block_lock_losses + counters->hi_rfer_events);
}

static u16 read_pma(struct baset1_pcs *pcs, int reg)
{
	const struct baset1_status *status = &pcs->port.status;
	struct baset1_regs *regs = &pcs->regs;

	switch (reg) {
	case MDIO_CTRL1:
		return MDIO_PMA_CTRL1_SPEED1000 | bit_if(regs->low_power, MDIO_CTRL1_LPOWER);
	case MDIO_STAT1:
		return MDIO_STAT1_LPOWERABLE |
		       bit_if(read_link(pcs, &regs->pma_link), MDIO_STAT1_LSTATUS);
	case MDIO_SPEED:
		return MDIO_PMA_SPEED_1000;
	case MDIO_CTRL2:
		return MDIO_PMA_CTRL2_BASET1;
	case MDIO_STAT2:
		return MDIO_STAT2_DEVPRST_VAL | MDIO_PMA_STAT2_EXTABLE;
	case MDIO_PMA_EXTABLE:
		return MDIO_PMA_EXTABLE_BT1;
	case MDIO_PMA_PMD_BT1:
		return MDIO_PMA_PMD_BT1_B1000_ABLE;
	case MDIO_PMA_PMD_BT1_CTRL:
		return BASET1_PMA_BT1_CTRL_ONE | MDIO_PMA_PMD_BT1_CTRL_STRAP_B1000 |
		       bit_if(regs->master, MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
	case BASET1_PMA_CTRL:
		return bit_if(regs->low_power, MDIO_CTRL1_LPOWER);
	case BASET1_PMA_STAT:
		return BASET1_PMA_STAT_FAULT_ABLE | BASET1_PMA_STAT_LPOWER_ABLE |
		       bit_if(status->reversed, BASET1_PMA_STAT_REVERSED) |
		       bit_if(!status->loc_rcvr_ok, BASET1_PMA_STAT_FAULT) |
		       bit_if(read_link(pcs, &regs->t1_pma_link), BASET1_PMA_STAT_LINK);
	default:
		return 0;
	}
}

static u16 read_pcs_stat2(struct baset1_pcs *pcs)
{
	const struct baset1_counters *counters = &pcs->port.counters;
	const struct baset1_status *status = &pcs->port.status;
	struct baset1_regs *regs = &pcs->regs;
	u64 errors = counters->rfer_errors - regs->rfer_errors;

	regs->rfer_errors = counters->rfer_errors;
	return bit_if(pcs_status(&pcs->port), BASET1_PCS_STAT2_LINK) |
	       bit_if(status->hi_rfer, BASET1_PCS_STAT2_HI_RFER) |
	       bit_if(status->block_lock, BASET1_PCS_STAT2_LOCK) |
	       bit_if(!read_latch(&regs->low_rfer, !status->hi_rfer, counters->hi_rfer_events),
		      BASET1_PCS_STAT2_HI_RFER_LH) |
	       bit_if(read_latch(&regs->block_lock, status->block_lock,
				 counters->block_lock_losses), BASET1_PCS_STAT2_LOCK_LL) |
	       min_t(u64, errors, BASET1_PCS_STAT2_ERRORS);
}

static u16 read_pcs(struct baset1_pcs *pcs, int reg)
{
	struct baset1_regs *regs = &pcs->regs;

	switch (reg) {
	case MDIO_STAT1:
		return bit_if(read_pcs_status(pcs, &regs->pcs_link), MDIO_STAT1_LSTATUS);
	case MDIO_STAT2:
		return MDIO_STAT2_DEVPRST_VAL;
	case MDIO_PCS_1000BT1_STAT:
		return bit_if(!pcs_status(&pcs->port), MDIO_PCS_1000BT1_STAT_FAULT) |
		       bit_if(read_pcs_status(pcs, &regs->t1_pcs_link), MDIO_PCS_1000BT1_STAT_LINK);
	case BASET1_PCS_STAT2:
		return read_pcs_stat2(pcs);
	default:
		return 0;
	}
}

int baset1_mdio_read(struct mii_bus *bus, int address, int mmd, int reg)
{
	struct baset1_pcs *pcs = bus->priv;

	/* Nobody drives the data line. */
	if (address)
		return 0xffff;
	if (mmd != MDIO_MMD_PMAPMD && mmd != MDIO_MMD_PCS)
		return 0;

	switch (reg) {
	case MDIO_DEVID1:
		return upper_16_bits(BASET1_SOFT_PHY_ID);
	case MDIO_DEVID2:
		return lower_16_bits(BASET1_SOFT_PHY_ID);
	case MDIO_DEVS1:
		return MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS;
	}

	guard(mutex)(&pcs->lock);
	return mmd == MDIO_MMD_PMAPMD ? read_pma(pcs, reg) : read_pcs(pcs, reg);
}

static void pma_defaults(struct baset1_pcs *pcs)
{
	pcs->regs.master = pcs->afe->master;
	pcs->regs.low_power = false;
}

static void pcs_defaults(struct baset1_pcs *pcs)
{
	const struct baset1_counters *counters = &pcs->port.counters;

	pcs->regs.low_rfer = (struct baset1_latch){ true, counters->hi_rfer_events };
	pcs->regs.rfer_errors = counters->rfer_errors;
}

void baset1_regs_init(struct baset1_pcs *pcs)
{
	pma_defaults(pcs);
	pcs_defaults(pcs);
}

/* These three return whether the port must start over. A reset is done at once,
 * so its bit always reads 0.
 */
static bool change(bool *setting, bool value)
{
	bool changed = *setting != value;

	*setting = value;
	return changed;
}

static bool write_pma(struct baset1_pcs *pcs, int reg, u16 value)
{
	switch (reg) {
	case MDIO_CTRL1:
	case BASET1_PMA_CTRL:
		if (!(value & MDIO_CTRL1_RESET))
			return change(&pcs->regs.low_power, value & MDIO_CTRL1_LPOWER);
		pma_defaults(pcs);
		return true;
	case MDIO_PMA_PMD_BT1_CTRL:
		return change(&pcs->regs.master, value & MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
	default:
		return false;
	}
}

static bool write_pcs(struct baset1_pcs *pcs, int reg, u16 value)
{
	if ((reg != MDIO_CTRL1 && reg != MDIO_PCS_1000BT1_CTRL) || !(value & MDIO_CTRL1_RESET))
		return false;
	pcs_defaults(pcs);
	return true;
}

int baset1_mdio_write(struct mii_bus *bus, int address, int mmd, int reg, u16 value)
{
	struct baset1_pcs *pcs = bus->priv;

	if (address)
		return 0;

	guard(mutex)(&pcs->lock);
	if ((mmd == MDIO_MMD_PMAPMD && write_pma(pcs, reg, value)) ||
	    (mmd == MDIO_MMD_PCS && write_pcs(pcs, reg, value)))
		baset1_engine_restart(pcs);
	return 0;
}
