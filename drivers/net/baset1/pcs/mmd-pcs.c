// SPDX-License-Identifier: GPL-2.0
/* MMD 3, the PCS (45.2.3), with OAM's mailbox and status octets. */
#include "pcs.h"

#define LAST_TX_DATA	(BASET1_OAM_TX_DATA + BASET1_OAM_DATA_REGS - 1)
#define LAST_TX_STATUS	(BASET1_OAM_TX_STATUS + BASET1_OAM_STATUS_REGS - 1)
#define LAST_RX_STATUS	(BASET1_OAM_RX_STATUS + BASET1_OAM_STATUS_REGS - 1)
#define LAST_RX_DATA	(BASET1_OAM_RX_DATA + BASET1_OAM_DATA_REGS - 1)

static u16 if_held(const struct baset1_pcs *pcs, enum baset1_latch_id id, u16 bit)
{
	return baset1_bit_if(baset1_latch_held(pcs, id), bit);
}

static u16 unless_held(const struct baset1_pcs *pcs, enum baset1_latch_id id, u16 bit)
{
	return if_held(pcs, id, bit) ^ bit;
}

static u16 status_1(const struct baset1_pcs *pcs)
{
	const struct baset1_status *status = &pcs->port.status;

	return unless_held(pcs, BASET1_LATCH_TX_AWAKE, BASET1_PCS_STAT_TX_LPI_SEEN) |
	       unless_held(pcs, BASET1_LATCH_RX_AWAKE, BASET1_PCS_STAT_RX_LPI_SEEN) |
	       baset1_bit_if(status->tx_lpi, BASET1_PCS_STAT_TX_LPI) |
	       baset1_bit_if(status->rx_lpi, BASET1_PCS_STAT_RX_LPI) |
	       baset1_bit_if(!baset1_pcs_is_working(pcs), MDIO_PCS_1000BT1_STAT_FAULT) |
	       if_held(pcs, BASET1_LATCH_T1_PCS_LINK, MDIO_PCS_1000BT1_STAT_LINK);
}

static u16 status_2(const struct baset1_pcs *pcs)
{
	const struct baset1_status *status = &pcs->port.status;
	u64 errors = pcs->port.counters.rfer_errors - pcs->regs.rfer_errors;

	return baset1_bit_if(baset1_pcs_is_working(pcs), BASET1_PCS_STAT2_LINK) |
	       baset1_bit_if(status->hi_rfer, BASET1_PCS_STAT2_HI_RFER) |
	       baset1_bit_if(status->block_lock, BASET1_PCS_STAT2_LOCK) |
	       unless_held(pcs, BASET1_LATCH_LOW_RFER, BASET1_PCS_STAT2_HI_RFER_LH) |
	       if_held(pcs, BASET1_LATCH_BLOCK_LOCK, BASET1_PCS_STAT2_LOCK_LL) |
	       min_t(u64, errors, BASET1_PCS_STAT2_ERRORS);
}

static u16 oam_transmit(const struct baset1_oam *oam)
{
	return baset1_bit_if(oam->outbox_full, BASET1_OAM_VALID) |
	       baset1_bit_if(oam->next_toggle, BASET1_OAM_TOGGLE) |
	       baset1_bit_if(oam->acked, BASET1_OAM_TX_ACKED) |
	       baset1_bit_if(oam->acked_toggle, BASET1_OAM_TX_ACKED_TOGGLE) |
	       FIELD_PREP(BASET1_OAM_NUMBER, oam->outbox.number) |
	       baset1_bit_if(oam->heard.ping_rx, BASET1_OAM_TX_PING_ECHO) |
	       baset1_bit_if(oam->sent.ping_tx, BASET1_OAM_TX_PING) |
	       FIELD_PREP(BASET1_OAM_HEALTH, oam->sent.health);
}

static u16 oam_receive(const struct baset1_oam *oam)
{
	return baset1_bit_if(oam->inbox_full, BASET1_OAM_VALID) |
	       baset1_bit_if(oam->sent.tog_ack, BASET1_OAM_TOGGLE) |
	       FIELD_PREP(BASET1_OAM_NUMBER, oam->inbox.number) |
	       FIELD_PREP(BASET1_OAM_HEALTH, oam->heard.health);
}

static u16 pcs_value(const struct baset1_pcs *pcs, int address)
{
	const struct baset1_oam *oam = &pcs->port.oam;

	switch (address) {
	case MDIO_CTRL1:
	case MDIO_PCS_1000BT1_CTRL:
		return baset1_bit_if(pcs->regs.loopback, MDIO_PCS_CTRL1_LOOPBACK);
	case MDIO_STAT1:
		return if_held(pcs, BASET1_LATCH_PCS_LINK, MDIO_STAT1_LSTATUS);
	case BASET1_TIMESYNC_ABLE ... BASET1_TIMESYNC_LAST:
		return baset1_timesync_value(pcs, MDIO_MMD_PCS, address);
	case MDIO_PCS_1000BT1_STAT:
		return status_1(pcs);
	case BASET1_PCS_STAT2:
		return status_2(pcs);
	case BASET1_OAM_TX:
		return oam_transmit(oam);
	case BASET1_OAM_TX_DATA ... LAST_TX_DATA:
		return get_unaligned_le16(oam->outbox.octets + 2 * (address - BASET1_OAM_TX_DATA));
	case BASET1_OAM_RX:
		return oam_receive(oam);
	case BASET1_OAM_RX_DATA ... LAST_RX_DATA:
		return get_unaligned_le16(oam->inbox.octets + 2 * (address - BASET1_OAM_RX_DATA));
	case BASET1_OAM_TX_STATUS ... LAST_TX_STATUS:
		return get_unaligned_le16(pcs->regs.oam_status +
					  2 * (address - BASET1_OAM_TX_STATUS));
	case BASET1_OAM_RX_STATUS ... LAST_RX_STATUS:
		return get_unaligned_le16(oam->heard.status + 2 * (address - BASET1_OAM_RX_STATUS));
	default:
		return 0;
	}
}

static void pcs_was_read(struct baset1_pcs *pcs, int address)
{
	switch (address) {
	case MDIO_STAT1:
		baset1_latch_rearm(pcs, BASET1_LATCH_PCS_LINK);
		break;
	case MDIO_PCS_1000BT1_STAT:
		baset1_latch_rearm(pcs, BASET1_LATCH_T1_PCS_LINK);
		baset1_latch_rearm(pcs, BASET1_LATCH_TX_AWAKE);
		baset1_latch_rearm(pcs, BASET1_LATCH_RX_AWAKE);
		break;
	case BASET1_PCS_STAT2:
		baset1_latch_rearm(pcs, BASET1_LATCH_LOW_RFER);
		baset1_latch_rearm(pcs, BASET1_LATCH_BLOCK_LOCK);
		pcs->regs.rfer_errors = pcs->port.counters.rfer_errors;
		break;
	case BASET1_OAM_TX:
		pcs->port.oam.acked = false;
		break;
	case LAST_RX_DATA:
		if (baset1_set_flag(&pcs->port.oam.inbox_full, false))
			pcs->afe->wake(pcs->afe);
		break;
	}
}

/* The port is about to restart, so the bits that latch high start from 0. */
void baset1_pcs_defaults(struct baset1_pcs *pcs)
{
	static const u8 high_latches[] = {
		BASET1_LATCH_TX_AWAKE, BASET1_LATCH_RX_AWAKE, BASET1_LATCH_LOW_RFER
	};

	for (size_t i = 0; i < ARRAY_SIZE(high_latches); i++) {
		baset1_latch_rearm(pcs, high_latches[i]);
		pcs->regs.latches[high_latches[i]].good = true;
	}
	pcs->regs.rfer_errors = pcs->port.counters.rfer_errors;
	pcs->regs.loopback = false;
	memset(pcs->regs.oam_status, 0, sizeof(pcs->regs.oam_status));
}

/* Only the PHY clears bit 15, so setting the ping cannot take back a message. */
static void write_oam_transmit(struct baset1_oam *oam, u16 value)
{
	oam->outbox_full |= !!(value & BASET1_OAM_VALID);
	oam->outbox.number = FIELD_GET(BASET1_OAM_NUMBER, value);
	oam->sent.ping_tx = value & BASET1_OAM_TX_PING;
}

static bool pcs_write(struct baset1_pcs *pcs, int address, u16 value)
{
	struct baset1_oam *oam = &pcs->port.oam;

	switch (address) {
	case MDIO_CTRL1:
	case MDIO_PCS_1000BT1_CTRL:
		if (!(value & MDIO_CTRL1_RESET))
			return baset1_set_flag(&pcs->regs.loopback,
					       value & MDIO_PCS_CTRL1_LOOPBACK);
		baset1_pcs_defaults(pcs);
		return true;
	case BASET1_OAM_TX:
		write_oam_transmit(oam, value);
		break;
	case BASET1_OAM_TX_DATA ... LAST_TX_DATA:
		put_unaligned_le16(value, oam->outbox.octets + 2 * (address - BASET1_OAM_TX_DATA));
		break;
	case BASET1_OAM_TX_STATUS ... LAST_TX_STATUS:
		put_unaligned_le16(value,
				   pcs->regs.oam_status + 2 * (address - BASET1_OAM_TX_STATUS));
		break;
	}
	return false;
}

const struct baset1_mmd baset1_mmd_pcs = {
	.value		= pcs_value,
	.was_read	= pcs_was_read,
	.write		= pcs_write,
};
