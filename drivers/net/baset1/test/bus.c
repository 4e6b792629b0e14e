// SPDX-License-Identifier: GPL-2.0
/* The MDIO bus and its faults. It speaks Clause 22 or Clause 45, never both. */
#include <linux/phy.h>

#include "chip.h"
#include "compat-drivers.h"

/* Stands for the value of a read. */
#define NO_VALUE	(-1)

static int access_mmd(struct stand_in *chip, int mmd, int reg, int value)
{
	if (value == NO_VALUE)
		return stand_in_read(chip, mmd, reg);
	stand_in_write(chip, mmd, reg, value);
	return 0;
}

static int access_latch(u16 *latch, int value)
{
	if (value == NO_VALUE)
		return *latch;
	*latch = value;
	return 0;
}

/* Annex 22D: 13 holds a function and an MMD; 14 is that MMD's address or data. */
static int access_c22(struct stand_in *chip, int reg, int value)
{
	int function = chip->mmd_control >> 14, mmd = chip->mmd_control & 0x1f, ret;

	if (reg == 13)
		return access_latch(&chip->mmd_control, value);
	if (reg != 14)
		return access_mmd(chip, 0, reg, value);
	if (!function)
		return access_latch(&chip->mmd_address[mmd], value);

	ret = access_mmd(chip, mmd, chip->mmd_address[mmd], value);
	chip->mmd_address[mmd] += function == 2 || (function == 3 && value != NO_VALUE);
	return ret;
}

/* No write is ever acknowledged. */
static int transfer(int address, int mmd, int reg, int value)
{
	struct stand_in *chip = &stand_in;
	bool fails;
	int ret;

	guard(mutex)(&chip->lock);
	fails = chip->accesses++ - chip->fail_at < chip->fail_count;
	if (fails && !chip->fail_late)
		return -ETIMEDOUT;
	if (address != STAND_IN_ADDRESS)
		return value == NO_VALUE ? 0xffff : 0;
	if (stand_in_is_deaf(chip) && value != NO_VALUE)
		return 0;
	if (stand_in_is_deaf(chip))
		return chip->deaf_value > 0xffff ? -EIO : chip->deaf_value;

	ret = mmd ? access_mmd(chip, mmd, reg, value) : access_c22(chip, reg, value);
	stand_in_advance(chip);
	return fails ? -ETIMEDOUT : ret;
}

static int read_c22(struct mii_bus *bus, int address, int reg)
{
	return transfer(address, 0, reg, NO_VALUE);
}

static int write_c22(struct mii_bus *bus, int address, int reg, u16 value)
{
	return transfer(address, 0, reg, value);
}

static int read_c45(struct mii_bus *bus, int address, int mmd, int reg)
{
	return transfer(address, mmd, reg, NO_VALUE);
}

static int write_c45(struct mii_bus *bus, int address, int mmd, int reg, u16 value)
{
	return transfer(address, mmd, reg, value);
}

DEFINE_MDIOBUS_SETUP(set_c45_ops, NULL, NULL, read_c45, write_c45)

void stand_in_init_bus(struct mii_bus *bus, bool c45)
{
	strscpy(bus->id, STAND_IN_NAME, sizeof(bus->id));
	bus->name = "BASE-T1 stand-in chip";
	bus->phy_mask = ~(u32)BIT(STAND_IN_ADDRESS);
	if (c45) {
		set_c45_ops(bus);
	} else {
		bus->read = read_c22;
		bus->write = write_c22;
	}
}
