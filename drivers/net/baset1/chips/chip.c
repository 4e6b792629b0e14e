// SPDX-License-Identifier: GPL-2.0
/* Runs a model's table of registers, and gives a model its view of the line. */
#include "board.h"

static const struct baset1_chip_register *find_row(const struct baset1_part *part, u8 mmd,
						   u16 address)
{
	for (size_t i = 0; i < part->register_count; i++) {
		const struct baset1_chip_register *row = &part->registers[i];

		if (row->mmd == mmd && address >= row->address &&
		    address <= (row->last ?: row->address))
			return row;
	}
	return NULL;
}

u16 baset1_chip_get(struct baset1_chip *chip, u8 mmd, u16 address)
{
	void *entry = xa_load(&chip->stored, baset1_register_key(mmd, address));
	const struct baset1_chip_register *row;

	if (entry)
		return xa_to_value(entry);
	row = find_row(chip->part, mmd, address);
	return row ? row->value : 0;
}

/* A bus has no way to refuse a write, so one for which there is no memory is lost. */
void baset1_chip_set(struct baset1_chip *chip, u8 mmd, u16 address, u16 value)
{
	if (xa_is_err(xa_store(&chip->stored, baset1_register_key(mmd, address),
			       xa_mk_value(value), GFP_KERNEL)))
		dev_err(chip_board_of(chip)->afe->dev, "no memory to store %u.%u\n", mmd, address);
}

static u16 read_without_row(struct baset1_chip *chip, u8 mmd, u16 address)
{
	const struct baset1_part *part = chip->part;

	if (mmd != BASET1_C22 && !(part->devices & BIT(mmd)))
		return baset1_is_vendors(mmd, address) ? baset1_chip_get(chip, mmd, address) : 0;
	if (address == MDIO_DEVID1)
		return upper_16_bits(part->id);
	if (address == MDIO_DEVID2)
		return lower_16_bits(part->id);
	if (mmd != BASET1_C22 && address == MDIO_DEVS1)
		return lower_16_bits(part->devices);
	if (mmd != BASET1_C22 && address == MDIO_DEVS2)
		return upper_16_bits(part->devices);
	return baset1_chip_get(chip, mmd, address);
}

u16 baset1_chip_read(struct chip_board *board, u8 mmd, u16 address)
{
	struct baset1_chip *chip = &board->chip;
	const struct baset1_chip_register *row = find_row(chip->part, mmd, address);
	void *override = xa_load(&board->overrides, baset1_register_key(mmd, address));
	u16 value;

	board->faults.vendor_accesses += baset1_is_vendors(mmd, address);
	if (override)
		return xa_to_value(override);
	if (!row)
		return read_without_row(chip, mmd, address);

	if (row->from_pcs)
		value = baset1_chip_pcs_read(chip, mmd, address);
	else
		value = baset1_chip_get(chip, mmd, address);
	return row->read ? row->read(chip, address, value) : value;
}

void baset1_chip_write(struct chip_board *board, u8 mmd, u16 address, u16 value)
{
	struct baset1_chip *chip = &board->chip;
	const struct baset1_chip_register *row = find_row(chip->part, mmd, address);
	int kept = value;

	board->faults.vendor_accesses += baset1_is_vendors(mmd, address);
	if (row && row->write)
		kept = row->write(chip, address, value);
	if (kept == CHIP_DISCARD || (row ? row->read_only : !baset1_is_vendors(mmd, address)))
		return;

	if (row && row->from_pcs)
		baset1_chip_pcs_write(chip, mmd, address, kept);
	else
		baset1_chip_set(chip, mmd, address, kept);
}

u16 baset1_chip_pcs_read(struct baset1_chip *chip, u8 mmd, u16 address)
{
	return baset1_pcs_read(chip->pcs, mmd, address);
}

u16 baset1_chip_pcs_peek(struct baset1_chip *chip, u8 mmd, u16 address)
{
	return baset1_pcs_peek(chip->pcs, mmd, address);
}

void baset1_chip_pcs_write(struct baset1_chip *chip, u8 mmd, u16 address, u16 value)
{
	baset1_pcs_write(chip->pcs, mmd, address, value);
}

void baset1_chip_pcs_modify(struct baset1_chip *chip, u8 mmd, u16 address, u16 mask, u16 set)
{
	baset1_chip_pcs_write(chip, mmd, address,
			      (baset1_chip_pcs_peek(chip, mmd, address) & ~mask) | set);
}

static u16 pcs_vendor(struct baset1_chip *chip, u16 address)
{
	return baset1_chip_pcs_read(chip, MDIO_MMD_VEND1, address);
}

u16 baset1_chip_line_state(struct baset1_chip *chip)
{
	return pcs_vendor(chip, BASET1_VEND_STATE);
}

u16 baset1_chip_line_mode(struct baset1_chip *chip)
{
	return pcs_vendor(chip, BASET1_VEND_MODE);
}

int baset1_chip_sqi(struct baset1_chip *chip)
{
	u16 quality = pcs_vendor(chip, BASET1_VEND_QUALITY);

	return quality & BASET1_QUALITY_VALID ? (int)FIELD_GET(BASET1_QUALITY_SQI, quality) : -1;
}

static u64 read_wide(struct baset1_chip *chip, u16 address)
{
	u64 value = 0;

	for (unsigned int word = 0; word < BASET1_COUNTER_WORDS; word++)
		value |= (u64)pcs_vendor(chip, address + word) << (16 * word);
	return value;
}

u64 baset1_chip_counter(struct baset1_chip *chip, enum baset1_counter counter)
{
	return read_wide(chip, BASET1_VEND_COUNTER(counter));
}

u64 baset1_chip_stat(struct baset1_chip *chip, enum baset1_stat stat)
{
	return read_wide(chip, BASET1_VEND_STAT(stat));
}

void baset1_chip_start_cable_test(struct baset1_chip *chip)
{
	baset1_chip_pcs_write(chip, MDIO_MMD_VEND1, BASET1_VEND_CABLE_TEST,
			      BASET1_CABLE_TEST_START);
}

bool baset1_chip_cable_result(struct baset1_chip *chip, enum baset1_cable_result *result, u32 *cm)
{
	u16 test = pcs_vendor(chip, BASET1_VEND_CABLE_TEST);

	*result = FIELD_GET(BASET1_CABLE_TEST_RESULT, test);
	*cm = pcs_vendor(chip, BASET1_VEND_FAULT_CM);
	return !(test & BASET1_CABLE_TEST_START);
}

void baset1_chip_hold(struct baset1_chip *chip, bool hold)
{
	struct chip_board *board = chip_board_of(chip);

	board->held = hold;
	baset1_pcs_hold(chip->pcs, board->held || board->resetting);
}

void baset1_chip_retrain(struct baset1_chip *chip)
{
	baset1_pcs_hold(chip->pcs, true);
	baset1_chip_hold(chip, chip_board_of(chip)->held);
}

static void tell_link(struct chip_board *board, bool up)
{
	if (board->link == up)
		return;
	board->link = up;
	if (board->chip.part->link_changed)
		board->chip.part->link_changed(&board->chip, up);
}

/* Tell the model what the link has done since the last call. A link that was lost has been up. */
void baset1_chip_follow_link(struct chip_board *board)
{
	bool link = baset1_chip_has_link(&board->chip);
	u16 losses = pcs_vendor(&board->chip, BASET1_VEND_COUNTER(BASET1_COUNT_LINK_LOSSES));

	if (losses != board->link_losses) {
		board->link_losses = losses;
		tell_link(board, true);
		tell_link(board, false);
		link = baset1_chip_has_link(&board->chip);
	}
	tell_link(board, link);
	baset1_chip_follow_tc10(board);
}

void baset1_chip_hard_reset(struct baset1_chip *chip)
{
	struct chip_board *board = chip_board_of(chip);

	board->resetting = true;
	baset1_chip_hold(chip, false);
	baset1_chip_follow_link(board);

	board->afe->master = chip->strap_master;
	baset1_chip_pcs_write(chip, MDIO_MMD_PMAPMD, MDIO_CTRL1, MDIO_CTRL1_RESET);
	baset1_chip_pcs_write(chip, MDIO_MMD_PCS, MDIO_CTRL1, MDIO_CTRL1_RESET);
	baset1_chip_pcs_write(chip, MDIO_MMD_AN, MDIO_AN_T1_CTRL, MDIO_CTRL1_RESET);
	if (chip->strap_autoneg)
		baset1_chip_pcs_write(chip, MDIO_MMD_AN, MDIO_AN_T1_CTRL, MDIO_AN_CTRL1_ENABLE);
	baset1_chip_wire_wake_pin(board);

	xa_destroy(&chip->stored);
	memset(chip->state, 0, chip->part->state_size);
	if (chip->part->reset)
		chip->part->reset(chip);
	board->resetting = false;
	baset1_chip_hold(chip, board->held);
}

void baset1_chip_be_silent(struct baset1_chip *chip, u32 us)
{
	chip->silent_until = ktime_add_us(ktime_get(), us);
}
