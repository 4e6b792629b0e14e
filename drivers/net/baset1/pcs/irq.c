// SPDX-License-Identifier: GPL-2.0
/* The PHY's interrupt line. It is nested, like one behind a slow bus: its handler
 * makes MDIO accesses, so cannot run under the port's lock.
 */
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/moduleparam.h>

#include "pcs.h"

static bool poll;
module_param(poll, bool, 0444);
MODULE_PARM_DESC(poll, "Give the PHY no interrupt, so that phylib polls it (default: off)");

static void deliver(struct work_struct *work)
{
	handle_nested_irq(container_of(work, struct baset1_pcs, irq_work)->irq);
}

/* Returns what to tell phylib. */
int baset1_irq_create(struct baset1_pcs *pcs)
{
	INIT_WORK(&pcs->irq_work, deliver);
	pcs->irq = poll ? -ENXIO : irq_alloc_desc_from(1, NUMA_NO_NODE);
	if (pcs->irq < 0)
		return PHY_POLL;

	irq_set_chip_and_handler(pcs->irq, &dummy_irq_chip, handle_simple_irq);
	irq_set_nested_thread(pcs->irq, true);
	irq_modify_status(pcs->irq, IRQ_NOREQUEST, IRQ_NOPROBE);
	return pcs->irq;
}

void baset1_irq_destroy(struct baset1_pcs *pcs)
{
	cancel_work_sync(&pcs->irq_work);
	if (pcs->irq >= 0)
		irq_free_desc(pcs->irq);
}

/* The generic driver has no handler, and a kernel may run out of numbers. We are
 * the MAC too, so can still spare phylib its polling.
 */
void baset1_irq_attach(struct phy_device *phydev)
{
	if (phydev->irq == PHY_POLL && !poll)
		phydev->irq = PHY_MAC_INTERRUPT;
}

void baset1_irq_update(struct baset1_pcs *pcs)
{
	if (pcs->irq >= 0 && pcs->regs.irq_status & pcs->regs.irq_enable)
		queue_work(system_highpri_wq, &pcs->irq_work);
}

void baset1_irq_raise(struct baset1_pcs *pcs, u16 events)
{
	struct phy_device *phydev = pcs->netdev->phydev;

	lockdep_assert_held(&pcs->lock);

	pcs->regs.irq_status |= events;
	baset1_irq_update(pcs);
	if (pcs->open && phydev->irq == PHY_MAC_INTERRUPT)
		phy_mac_interrupt(phydev);
}
