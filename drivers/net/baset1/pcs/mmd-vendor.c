// SPDX-License-Identifier: GPL-2.0
/* MMD 30: what the standard leaves to vendors. */
#include "line/tdr.h"
#include "pcs.h"

#define FIRST_COUNTER	BASET1_VEND_COUNTER(0)
#define LAST_COUNTER	(BASET1_VEND_COUNTER(BASET1_COUNTERS) - 1)
#define FIRST_STAT	BASET1_VEND_STAT(0)
#define LAST_STAT	(BASET1_VEND_STAT(BASET1_STATS) - 1)
#define FIRST_PEEK	BASET1_VEND_PEEK(MDIO_MMD_PMAPMD, 0)
#define LAST_PEEK	BASET1_VEND_PEEK(MDIO_MMD_AN, BASET1_PEEK_REG)

struct counter {
	u16 offset;
	u16 divisor;
};

#define COUNT(member)		{ offsetof(struct baset1_counters, member), 1 }
#define MICROSECONDS(member)	{ offsetof(struct baset1_counters, member), BASET1_US(1) }

static const struct counter counters[BASET1_COUNTERS] = {
	[BASET1_COUNT_RS_FRAMES]		= COUNT(rs_frames),
	[BASET1_COUNT_RS_CORRECTED_FRAMES]	= COUNT(rs_corrected_frames),
	[BASET1_COUNT_RS_CORRECTED_SYMBOLS]	= COUNT(rs_corrected_symbols),
	[BASET1_COUNT_RS_CORRECTED_BITS]	= COUNT(rs_corrected_bits),
	[BASET1_COUNT_RS_UNCORRECTABLE_FRAMES]	= COUNT(rs_uncorrectable_frames),
	[BASET1_COUNT_RFER_ERRORS]		= COUNT(rfer_errors),
	[BASET1_COUNT_INVALID_BLOCKS]		= COUNT(invalid_blocks),
	[BASET1_COUNT_HI_RFER_EVENTS]		= COUNT(hi_rfer_events),
	[BASET1_COUNT_BLOCK_LOCK_LOSSES]	= COUNT(block_lock_losses),
	[BASET1_COUNT_LINK_LOSSES]		= COUNT(link_losses),
	[BASET1_COUNT_TRAINING_FAILURES]	= COUNT(training_failures),
	[BASET1_COUNT_LINK_UP_TIME_US]		= MICROSECONDS(link_up_ticks),
	[BASET1_COUNT_TX_LPI_SLEEPS]		= COUNT(tx_lpi_sleeps),
	[BASET1_COUNT_TX_LPI_WAKES]		= COUNT(tx_lpi_wakes),
	[BASET1_COUNT_TX_LPI_TIME_US]		= MICROSECONDS(tx_lpi_ticks),
	[BASET1_COUNT_RX_LPI_SLEEPS]		= COUNT(rx_lpi_sleeps),
	[BASET1_COUNT_RX_LPI_WAKES]		= COUNT(rx_lpi_wakes),
	[BASET1_COUNT_RX_LPI_TIME_US]		= MICROSECONDS(rx_lpi_ticks),
	[BASET1_COUNT_RX_LPI_BAD_REFRESHES]	= COUNT(rx_lpi_bad_refreshes),
	[BASET1_COUNT_OAM_FRAMES]		= COUNT(oam_frames),
	[BASET1_COUNT_OAM_BAD_FRAMES]		= COUNT(oam_bad_frames),
	[BASET1_COUNT_OAM_TX_MESSAGES]		= COUNT(oam_tx_messages),
	[BASET1_COUNT_OAM_RX_MESSAGES]		= COUNT(oam_rx_messages),
	[BASET1_COUNT_TEST_BITS]		= COUNT(test_bits),
	[BASET1_COUNT_TEST_BIT_ERRORS]		= COUNT(test_bit_errors),
	[BASET1_COUNT_AN_PAGES]			= COUNT(an_pages),
	[BASET1_COUNT_AN_BAD_PAGES]		= COUNT(an_bad_pages),
	[BASET1_COUNT_AN_RETRIES]		= COUNT(an_retries),
	[BASET1_COUNT_DOWNSHIFTS]		= COUNT(downshifts),
	[BASET1_COUNT_BAD_SSDS]			= COUNT(bad_ssds),
	[BASET1_COUNT_BAD_ESDS]			= COUNT(bad_esds),
	[BASET1_COUNT_ERROR_ESDS]		= COUNT(error_esds),
	[BASET1_COUNT_JABBERS]			= COUNT(jabbers),
	[BASET1_COUNT_SLEEPS]			= COUNT(sleeps),
	[BASET1_COUNT_SLEEP_FAILURES]		= COUNT(sleep_failures),
	[BASET1_COUNT_WAKE_UPS]			= COUNT(wake_ups),
	[BASET1_COUNT_TX_LPS]			= COUNT(tx_lps),
	[BASET1_COUNT_RX_LPS]			= COUNT(rx_lps),
	[BASET1_COUNT_TX_WUR]			= COUNT(tx_wur),
	[BASET1_COUNT_RX_WUR]			= COUNT(rx_wur),
	[BASET1_COUNT_TX_WUP]			= COUNT(tx_wup),
	[BASET1_COUNT_RX_WUP]			= COUNT(rx_wup),
};

u64 baset1_counter(const struct baset1_pcs *pcs, unsigned int counter)
{
	const void *value = (const u8 *)&pcs->port.counters + counters[counter].offset;

	return div_u64(*(const u64 *)value, counters[counter].divisor);
}

/* A 64-bit value takes four registers. A read of the lowest word freezes the other three. */
static u16 wide_word(const struct baset1_pcs *pcs, unsigned int offset, const u64 *frozen,
		     u64 (*value)(const struct baset1_pcs *pcs, unsigned int index))
{
	unsigned int index = offset / BASET1_COUNTER_WORDS, word = offset % BASET1_COUNTER_WORDS;

	return word ? frozen[index] >> (16 * word) : value(pcs, index);
}

static void freeze(const struct baset1_pcs *pcs, unsigned int offset, u64 *frozen,
		   u64 (*value)(const struct baset1_pcs *pcs, unsigned int index))
{
	if (offset % BASET1_COUNTER_WORDS == 0)
		frozen[offset / BASET1_COUNTER_WORDS] = value(pcs, offset / BASET1_COUNTER_WORDS);
}

static u16 state(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;
	const struct baset1_status *status = &port->status;
	bool partner_heard = status->block_lock && port->state != BASET1_PORT_TEST;

	return baset1_bit_if(status->link, BASET1_STATE_LINK) |
	       baset1_bit_if(status->loc_rcvr_ok, BASET1_STATE_LOC_RCVR_OK) |
	       baset1_bit_if(partner_heard && status->rem_rcvr_ok, BASET1_STATE_REM_RCVR_OK) |
	       baset1_bit_if(partner_heard, BASET1_STATE_REM_RCVR_KNOWN) |
	       baset1_bit_if(status->pattern_lock, BASET1_STATE_PATTERN_LOCK) |
	       baset1_bit_if(baset1_is_stalled(pcs), BASET1_STATE_STALLED);
}

static u16 quality(const struct baset1_port *port)
{
	if (!baset1_port_measures_line(port))
		return 0;
	return BASET1_QUALITY_VALID | FIELD_PREP(BASET1_QUALITY_SQI, port->type->sqi(port)) |
	       FIELD_PREP(BASET1_QUALITY_SNR, baset1_snr_tenths_db(port->mse));
}

static u16 mode(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;
	bool master = port->state == BASET1_PORT_OFF ? pcs->regs.master :
						       port->role == BASET1_MASTER;
	u16 type = baset1_top_code(baset1_present_type(pcs));

	return baset1_bit_if(baset1_mode_is_resolved(pcs), BASET1_MODE_RESOLVED) |
	       baset1_bit_if(master, BASET1_MODE_MASTER) |
	       baset1_bit_if(port->an.withdrawn, BASET1_MODE_DOWNSHIFTED) |
	       baset1_bit_if(port->an.partner_base_page, BASET1_MODE_PARTNER_PAGE) |
	       FIELD_PREP(BASET1_MODE_TYPE, type);
}

static u16 vendor_value(const struct baset1_pcs *pcs, int address)
{
	const struct baset1_cable_test *test = &pcs->cable_test;

	switch (address) {
	case BASET1_VEND_IRQ_ENABLE:
		return pcs->regs.irq_enable;
	case BASET1_VEND_IRQ_STATUS:
		return pcs->regs.irq_status;
	case BASET1_VEND_STATE:
		return state(pcs);
	case BASET1_VEND_REASON:
		return FIELD_PREP(BASET1_REASON_LAST_LOSS, pcs->port.last_loss) |
		       FIELD_PREP(BASET1_REASON_NOW, baset1_carrier_reason(pcs));
	case BASET1_VEND_QUALITY:
		return quality(&pcs->port);
	case BASET1_VEND_FAST_DOWN:
		return pcs->regs.fast_down;
	case BASET1_VEND_EDPD:
		return pcs->regs.edpd;
	case BASET1_VEND_DOWNSHIFT:
		return pcs->port.controls.downshift;
	case BASET1_VEND_MODE:
		return mode(pcs);
	case BASET1_VEND_CABLE_TEST:
		return baset1_bit_if(test->running, BASET1_CABLE_TEST_START) |
		       baset1_bit_if(test->outdated, BASET1_CABLE_TEST_OUTDATED) | test->result;
	case BASET1_VEND_FAULT_CM:
		return test->fault_cm;
	case BASET1_VEND_PULSE_MV:
		return test->echo.pulse_mv;
	case BASET1_VEND_ECHO_SAMPLES:
		return BASET1_ECHO_SAMPLES;
	case BASET1_VEND_ECHO_STEP:
		return BASET1_TDR_STEP;
	case BASET1_VEND_TC10_CTRL ... BASET1_VEND_WAKE_GROUP:
		return baset1_sleep_value(pcs, address);
	case FIRST_COUNTER ... LAST_COUNTER:
		return wide_word(pcs, address - FIRST_COUNTER, pcs->regs.frozen_counters,
				 baset1_counter);
	case FIRST_STAT ... LAST_STAT:
		return wide_word(pcs, address - FIRST_STAT, pcs->regs.frozen_stats, baset1_stat);
	case BASET1_VEND_ECHO(0) ... BASET1_VEND_ECHO(BASET1_ECHO_SAMPLES - 1):
		return test->echo.mv[address - BASET1_VEND_ECHO(0)];
	case FIRST_PEEK ... LAST_PEEK:
		return baset1_regs_peek(pcs, FIELD_GET(BASET1_PEEK_MMD, address),
					FIELD_GET(BASET1_PEEK_REG, address));
	default:
		return 0;
	}
}

static void vendor_was_read(struct baset1_pcs *pcs, int address)
{
	if (address >= FIRST_COUNTER && address <= LAST_COUNTER)
		freeze(pcs, address - FIRST_COUNTER, pcs->regs.frozen_counters, baset1_counter);
	else if (address >= FIRST_STAT && address <= LAST_STAT)
		freeze(pcs, address - FIRST_STAT, pcs->regs.frozen_stats, baset1_stat);
}

static u64 ms_to_ticks(u16 ms)
{
	return BASET1_US(ms * USEC_PER_MSEC);
}

static bool vendor_write(struct baset1_pcs *pcs, int address, u16 value)
{
	struct baset1_controls *controls = &pcs->port.controls;
	struct baset1_regs *regs = &pcs->regs;

	if ((address == BASET1_VEND_EDPD && !baset1_first_type(pcs)->has_energy_detect) ||
	    (address == BASET1_VEND_DOWNSHIFT && !baset1_first_type(pcs)->ability))
		return false;

	switch (address) {
	case BASET1_VEND_IRQ_ENABLE:
		regs->irq_enable = value & BASET1_IRQ_ALL;
		baset1_irq_raise(pcs, regs->irq_status);
		break;
	case BASET1_VEND_IRQ_STATUS:
		regs->irq_status &= ~value;
		break;
	case BASET1_VEND_FAST_DOWN:
		regs->fast_down = value & (BASET1_FAST_DOWN_ENABLE | BASET1_FAST_DOWN_MS);
		controls->fast_down = value & BASET1_FAST_DOWN_ENABLE;
		controls->fast_down_timer = ms_to_ticks(FIELD_GET(BASET1_FAST_DOWN_MS, value));
		break;
	case BASET1_VEND_EDPD:
		regs->edpd = value;
		controls->call_interval = value == BASET1_EDPD_NEVER_CALL ? U64_MAX :
									    ms_to_ticks(value);
		break;
	case BASET1_VEND_DOWNSHIFT:
		controls->downshift = FIELD_GET(BASET1_DOWNSHIFT_COUNT, value);
		/* Turning downshift off ends one that is in force. */
		return !controls->downshift && pcs->port.an.withdrawn;
	case BASET1_VEND_TC10_CTRL ... BASET1_VEND_WAKE_GROUP:
		baset1_sleep_write(pcs, address, value);
		break;
	case BASET1_VEND_STAT(BASET1_STAT_WORST_MSE):
		if (pcs->port.mse_meter.worst_peak <= regs->frozen_stats[BASET1_STAT_WORST_MSE])
			pcs->port.mse_meter.worst_peak = 0;
		break;
	case BASET1_VEND_CABLE_TEST:
		if (value & BASET1_CABLE_TEST_START)
			return baset1_cable_test_start(pcs);
		return baset1_set_flag(&pcs->cable_test.running, false);
	}
	return false;
}

const struct baset1_mmd baset1_mmd_vendor = {
	.value		= vendor_value,
	.was_read	= vendor_was_read,
	.write		= vendor_write,
};
