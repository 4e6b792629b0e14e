// SPDX-License-Identifier: GPL-2.0
/* Gives a model the soft PCS's TC10 machine, and tells the model what that machine has done. */
#include "board.h"

static void write_vendor(struct baset1_chip *chip, u16 address, u16 value)
{
	baset1_chip_pcs_write(chip, MDIO_MMD_VEND1, address, value);
}

static u16 read_vendor(struct baset1_chip *chip, u16 address)
{
	return baset1_chip_pcs_read(chip, MDIO_MMD_VEND1, address);
}

void baset1_chip_set_tc10(struct baset1_chip *chip, const struct baset1_chip_tc10 *tc10)
{
	write_vendor(chip, BASET1_VEND_TC10_ACK_US, tc10->ack_us);
	write_vendor(chip, BASET1_VEND_TC10_REQUEST_US, tc10->request_us);
	baset1_chip_pcs_modify(chip, MDIO_MMD_VEND1, BASET1_VEND_WAKE_GROUP,
			       (u16)~BASET1_WAKE_GROUP,
			       baset1_bit_if(!tc10->wup_to_pin, BASET1_WAKE_KEEP_WUP) |
			       baset1_bit_if(!tc10->wur_to_pin, BASET1_WAKE_KEEP_WUR) |
			       baset1_bit_if(!tc10->pin_to_wup, BASET1_WAKE_SEND_NO_WUP) |
			       baset1_bit_if(!tc10->pin_to_wur, BASET1_WAKE_SEND_NO_WUR));
	write_vendor(chip, BASET1_VEND_TC10_CTRL,
		     baset1_bit_if(tc10->enabled, BASET1_TC10_CTRL_ENABLE) |
		     baset1_bit_if(tc10->refuse, BASET1_TC10_CTRL_REFUSE) |
		     baset1_bit_if(tc10->ignore_wup, BASET1_TC10_CTRL_IGNORE_WUP));
}

void baset1_chip_wire_wake_pin(struct chip_board *board)
{
	baset1_chip_pcs_modify(&board->chip, MDIO_MMD_VEND1, BASET1_VEND_WAKE_GROUP,
			       BASET1_WAKE_GROUP, board->wake_group);
}

void baset1_chip_request(struct baset1_chip *chip, enum baset1_tc10_request request)
{
	write_vendor(chip, BASET1_VEND_TC10_REQUEST, request);
	if (!(read_vendor(chip, BASET1_VEND_TC10_REQUEST) & BASET1_TC10_REQUEST_REJECTED))
		chip_board_of(chip)->last_request = request;
}

/* A real part acts on a command at once, but the line may not have moved since the command. */
enum baset1_tc10_state baset1_chip_tc10_state(struct baset1_chip *chip)
{
	u16 oldest = read_vendor(chip, BASET1_VEND_TC10_REQUEST) & BASET1_TC10_REQUEST_CODE;
	u16 status = read_vendor(chip, BASET1_VEND_TC10_STATUS);
	enum baset1_tc10_state state = FIELD_GET(BASET1_TC10_STATUS_STATE, status);

	if (!oldest || oldest == BASET1_TC10_FORWARD_WAKE)
		return state;

	switch (chip_board_of(chip)->last_request) {
	case BASET1_TC10_REQUEST_SLEEP:
		return BASET1_TC10_SLEEP_REQUEST;
	case BASET1_TC10_FORCE_SLEEP:
		return BASET1_TC10_SLEEP_SILENT;
	default:
		return BASET1_TC10_NORMAL;
	}
}

void baset1_chip_follow_tc10(struct chip_board *board)
{
	static const enum baset1_counter counters[CHIP_TC10_EVENTS] = {
		[CHIP_LPS_RECEIVED]	= BASET1_COUNT_RX_LPS,
		[CHIP_WUR_RECEIVED]	= BASET1_COUNT_RX_WUR,
		[CHIP_WUP_RECEIVED]	= BASET1_COUNT_RX_WUP,
		[CHIP_WOKEN_BY_PIN]	= BASET1_COUNT_WAKE_UPS,
		[CHIP_SLEEP_FAILED]	= BASET1_COUNT_SLEEP_FAILURES,
	};
	struct baset1_chip *chip = &board->chip;

	if (!chip->part->tc10_event)
		return;

	for (enum baset1_chip_tc10_event event = 0; event < CHIP_TC10_EVENTS; event++) {
		u16 count = read_vendor(chip, BASET1_VEND_COUNTER(counters[event])), status;

		if (count == board->tc10_counts[event])
			continue;
		board->tc10_counts[event] = count;
		status = read_vendor(chip, BASET1_VEND_TC10_STATUS);
		if (event == CHIP_WOKEN_BY_PIN &&
		    FIELD_GET(BASET1_TC10_STATUS_WAKE, status) != BASET1_WAKE_FORWARDED)
			continue;
		if (event == CHIP_SLEEP_FAILED &&
		    FIELD_GET(BASET1_TC10_STATUS_FAILURE, status) == BASET1_SLEEP_REFUSED)
			continue;
		chip->part->tc10_event(chip, event);
	}
}
