// SPDX-License-Identifier: GPL-2.0
/* Keeps a chip's TC10 as the user has set it through baset1-nl, across the driver's resets. */
#include "chip.h"

static bool is_in(const struct baset1_bits *bits, int mmd, u16 address)
{
	return bits->mmd == mmd && bits->address == address;
}

void t1phy_tc10_written(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	struct t1phy_chip *chip = phydev->priv;
	const struct baset1_tc10_bits *bits = chip->tc10;

	if (!bits)
		return;
	if (is_in(&bits->refuse, mmd, address))
		chip->tc10_settings.refuse = !!(value & bits->refuse.mask) == bits->refusing;
	if (is_in(&bits->disable, mmd, address)) {
		chip->tc10_settings.enabled = !(value & bits->disable.mask);
		chip->tc10_settings.chosen = true;
	}
}

/* A reset turns a DP83TC812's TC10 on, so that any partner could put it to sleep. TC10 is off
 * until the user chooses, but a board with start-up writes has it as those leave it.
 */
int t1phy_tc10_restore(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	const struct t1phy_tc10_settings *settings = &chip->tc10_settings;
	const struct baset1_tc10_bits *bits = chip->tc10;

	if (!bits || (chip->startup && !settings->chosen))
		return 0;
	return t1phy_write_bits(phydev, &bits->refuse,
				baset1_bit_if(settings->refuse == bits->refusing,
					      bits->refuse.mask)) ?:
	       t1phy_write_bits(phydev, &bits->disable,
				baset1_bit_if(!settings->enabled, bits->disable.mask));
}

/* Whether the chip is asleep or on its way there. False if the chip cannot be read. */
bool t1phy_tc10_sleeps(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	const struct baset1_tc10_bits *bits = chip->tc10;
	int value;

	if (!bits)
		return false;
	value = t1phy_read(phydev, bits->state.mmd, bits->state.address);
	if (value < 0)
		return false;
	value = (value & bits->state.mask) >> __ffs(bits->state.mask);
	return baset1_part_tc10_state(bits, value) != BASET1_TC10_NORMAL;
}
