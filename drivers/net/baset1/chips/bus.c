// SPDX-License-Identifier: GPL-2.0
/* The wires between a chip and its host: the MDIO bus with its faults, and the interrupt. */
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/of.h>
#include <linux/of_mdio.h>

#include "board.h"

/* In place of the value to write, this makes an access a read. */
#define NO_VALUE	(-1)
/* The data line has a pull-up resistor. */
#define NOBODY		0xffff

static int access_register(struct chip_board *board, u8 mmd, u16 address, int value)
{
	if (value == NO_VALUE)
		return baset1_chip_read(board, mmd, address);
	baset1_chip_write(board, mmd, address, value);
	return 0;
}

static int access_word(u16 *word, int value)
{
	if (value == NO_VALUE)
		return *word;
	*word = value;
	return 0;
}

/* Register 13 holds a function and an MMD, and 14 is that MMD's address or data (Annex 22D). */
static int access_c22(struct chip_board *board, u16 address, int value)
{
	u16 function = board->mmd_control & MII_MMD_CTRL_INCR_ON_WT;
	u8 mmd = board->mmd_control & MII_MMD_CTRL_DEVAD_MASK;
	int ret;

	if (!board->chip.part->devices || (address != MII_MMD_CTRL && address != MII_MMD_DATA))
		return access_register(board, BASET1_C22, address, value);
	if (address == MII_MMD_CTRL)
		return access_word(&board->mmd_control, value);
	if (function == MII_MMD_CTRL_ADDR)
		return access_word(&board->mmd_address[mmd], value);
	if (!mmd)
		return 0;

	ret = access_register(board, mmd, board->mmd_address[mmd], value);
	if (function == MII_MMD_CTRL_INCR_RDWT ||
	    (function == MII_MMD_CTRL_INCR_ON_WT && value != NO_VALUE))
		board->mmd_address[mmd]++;
	return ret;
}

static int access_chip(struct chip_board *board, bool c45, u8 mmd, u16 address, int value)
{
	struct chip_faults *faults = &board->faults;
	int ret;

	if (faults->no_answer || ktime_before(ktime_get(), board->chip.silent_until)) {
		if (value != NO_VALUE)
			return 0;
		return faults->no_answer_value > U16_MAX ? -EIO : faults->no_answer_value;
	}
	if (c45 && (!mmd || !board->chip.part->devices))
		return value == NO_VALUE ? NOBODY : 0;

	baset1_chip_follow_link(board);
	if (c45)
		ret = access_register(board, mmd, address, value);
	else
		ret = access_c22(board, address, value);
	baset1_chip_check_irq(board);
	return ret;
}

/* No PHY acknowledges a write, so a write that nobody hears succeeds. */
static int transfer(struct mii_bus *bus, int phy, bool c45, u8 mmd, u16 address, int value)
{
	struct chip_board *board = bus->priv;
	struct chip_faults *faults = &board->faults;
	bool fails;
	int ret;

	if (board->frames == (c45 ? CHIP_BUS_C22 : CHIP_BUS_C45))
		return -EOPNOTSUPP;

	guard(mutex)(&board->lock);
	fails = faults->accesses >= faults->fail_at &&
		faults->accesses - faults->fail_at < faults->fail_count;
	faults->accesses++;
	if (fails && !faults->fail_late)
		return -EIO;
	if (phy == CHIP_ADDRESS)
		ret = access_chip(board, c45, mmd, address, value);
	else
		ret = value == NO_VALUE ? NOBODY : 0;
	return fails ? -EIO : ret;
}

static int read_c22(struct mii_bus *bus, int phy, int address)
{
	return transfer(bus, phy, false, BASET1_C22, address, NO_VALUE);
}

static int write_c22(struct mii_bus *bus, int phy, int address, u16 value)
{
	return transfer(bus, phy, false, BASET1_C22, address, value);
}

static int read_c45(struct mii_bus *bus, int phy, int mmd, int address)
{
	return transfer(bus, phy, true, mmd, address, NO_VALUE);
}

static int write_c45(struct mii_bus *bus, int phy, int mmd, int address, u16 value)
{
	return transfer(bus, phy, true, mmd, address, value);
}

DEFINE_MDIOBUS_SETUP(set_bus_ops, read_c22, write_c22, read_c45, write_c45)

static bool irq_is_pending(struct chip_board *board)
{
	baset1_chip_follow_link(board);
	return board->irq && board->chip.part->interrupt_pending(&board->chip);
}

/* The interrupt is a level. The handler's own accesses raise it again until it is cleared. */
void baset1_chip_check_irq(struct chip_board *board)
{
	if (irq_is_pending(board))
		schedule_work(&board->irq_work);
}

void baset1_chip_deliver_irq(struct work_struct *work)
{
	struct chip_board *board = container_of(work, struct chip_board, irq_work);
	unsigned int irq;

	scoped_guard(mutex, &board->lock)
		irq = irq_is_pending(board) ? board->irq : 0;
	if (irq)
		handle_nested_irq(irq);
}

#ifdef CONFIG_IRQ_DOMAIN
static int map_irq(struct irq_domain *domain, unsigned int irq, irq_hw_number_t pin)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	irq_set_nested_thread(irq, true);
	irq_set_noprobe(irq);
	return 0;
}

static void unmap_irq(struct irq_domain *domain, unsigned int irq)
{
	irq_set_nested_thread(irq, false);
}

static const struct irq_domain_ops irq_ops = { .map = map_irq, .unmap = unmap_irq };

/* Returns 0 if the kernel has no interrupt number to spare. */
static unsigned int create_irq(struct chip_board *board)
{
	board->irq_domain = irq_domain_create_linear(NULL, 1, &irq_ops, NULL);
	return board->irq_domain ? irq_create_mapping(board->irq_domain, 0) : 0;
}

static void destroy_irq(struct chip_board *board, unsigned int irq)
{
	irq_dispose_mapping(irq);
	if (board->irq_domain)
		irq_domain_remove(board->irq_domain);
}
#else
static unsigned int create_irq(struct chip_board *board)
{
	return 0;
}

static void destroy_irq(struct chip_board *board, unsigned int irq)
{
}
#endif

static int scan_phy(struct chip_board *board)
{
	bool c45 = board->frames == CHIP_BUS_BOTH ? board->chip.part->clause_45 :
						    board->frames == CHIP_BUS_C45;
	struct phy_device *phydev = get_phy_device(board->bus, CHIP_ADDRESS, c45);
	int ret;

	if (IS_ERR(phydev))
		return PTR_ERR(phydev);
	ret = phy_device_register(phydev);
	if (ret)
		phy_device_free(phydev);
	return ret;
}

/* The device tree may describe the bus of t1a0 in a node /t1a0-mdio. */
static int register_bus(struct chip_board *board)
{
	struct device_node *node;
	char path[IFNAMSIZ + 8];
	int ret;

	snprintf(path, sizeof(path), "/%s-mdio", board->afe->ifname);
	node = of_find_node_by_path(path);
	board->bus->phy_mask = U32_MAX;
	ret = of_mdiobus_register(board->bus, node);
	of_node_put(node);
	if (ret)
		return ret;

	if (!mdiobus_get_phy(board->bus, CHIP_ADDRESS))
		ret = scan_phy(board);
	if (ret)
		mdiobus_unregister(board->bus);
	return ret;
}

static void remove_irq(struct chip_board *board)
{
	unsigned int irq;

	scoped_guard(mutex, &board->lock) {
		irq = board->irq;
		board->irq = 0;
	}
	cancel_work_sync(&board->irq_work);
	destroy_irq(board, irq);
}

int baset1_chip_bus_add(struct chip_board *board, bool poll)
{
	struct mii_bus *bus = mdiobus_alloc();
	int ret;

	if (!bus)
		return -ENOMEM;
	snprintf(bus->id, sizeof(bus->id), "baset1-%s", board->afe->ifname);
	bus->name = "BASE-T1 chip model";
	bus->parent = board->afe->dev;
	bus->priv = board;
	set_bus_ops(bus);
	board->bus = bus;

	if (!poll && board->chip.part->interrupt_pending)
		board->irq = create_irq(board);
	if (board->irq)
		bus->irq[CHIP_ADDRESS] = board->irq;

	ret = register_bus(board);
	if (ret) {
		remove_irq(board);
		mdiobus_free(bus);
		return ret;
	}
	board->phydev = mdiobus_get_phy(bus, CHIP_ADDRESS);
	return 0;
}

void baset1_chip_bus_remove(struct chip_board *board)
{
	mdiobus_unregister(board->bus);
	remove_irq(board);
	mdiobus_free(board->bus);
}
