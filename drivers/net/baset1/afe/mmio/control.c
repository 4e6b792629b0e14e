// SPDX-License-Identifier: GPL-2.0
/* Resets, identifies, starts and stops the device. */
#include <linux/delay.h>
#include <linux/reset.h>

#include "mmio.h"

#define RESET_PULSE_US		10
#define RESET_RECOVERY_US	1000
#define COMMAND_POLL_US		1000

/* Log it, unless this trouble has been logged. Returns -EIO. */
int mmio_fault(struct mmio *mmio, const char *format, ...)
{
	va_list args;
	struct va_format text = { format, &args };

	if (mmio->told == MMIO_TOLD_FAULT)
		return -EIO;
	mmio->told = MMIO_TOLD_FAULT;
	va_start(args, format);
	dev_err(mmio->afe.dev, "%pV\n", &text);
	va_end(args);
	return -EIO;
}

/* For every register but the echo's samples, where all ones are two of -1 mV. */
int mmio_read_checked(struct mmio *mmio, unsigned int reg, u32 *value)
{
	*value = mmio_read(mmio, reg);
	if (*value == U32_MAX)
		return mmio_fault(mmio, "registers read as all ones: check power, clock and bus");
	return 0;
}

static int identify(struct mmio *mmio)
{
	u32 identity, version, rates;
	int ret;

	ret = mmio_read_checked(mmio, AFE_IDENTITY, &identity) ?:
	      mmio_read_checked(mmio, AFE_VERSION, &version) ?:
	      mmio_read_checked(mmio, AFE_RATES, &rates);
	if (ret)
		return ret;

	if (identity != AFE_IDENTITY_VALUE)
		return mmio_fault(mmio, "wrong identity 0x%08x, where 0x%08x was expected",
				  identity, AFE_IDENTITY_VALUE);
	if (FIELD_GET(AFE_VERSION_MAJOR, version) != AFE_MAJOR)
		return mmio_fault(mmio, "interface version %lu.%lu is not supported, only %u.x",
				  FIELD_GET(AFE_VERSION_MAJOR, version),
				  FIELD_GET(AFE_VERSION_MINOR, version), AFE_MAJOR);
	if (!(rates & (AFE_RATE_750_MBD | AFE_RATE_66_MBD)))
		return mmio_fault(mmio, "the symbol rates 0x%x lack 750 MBd and 66.7 MBd", rates);
	return 0;
}

static u32 command(struct mmio *mmio, u32 code)
{
	u32 word = FIELD_PREP(AFE_COMMAND_SEQUENCE, ++mmio->sequence) | code;

	mmio_write(mmio, AFE_COMMAND, word);
	return word;
}

int mmio_stop(struct mmio *mmio)
{
	u32 word, done = mmio_read(mmio, AFE_COMMAND_DONE);

	/* An old answer must not pass for this one. */
	if ((u8)(mmio->sequence + 1) == FIELD_GET(AFE_COMMAND_SEQUENCE, done))
		mmio->sequence++;
	word = command(mmio, AFE_STOP);

	for (u32 waited = 0; waited < MMIO_PATIENCE_US; waited += COMMAND_POLL_US) {
		int ret = mmio_read_checked(mmio, AFE_COMMAND_DONE, &done);

		if (ret)
			return ret;
		if (done == word) {
			mmio->stopped = true;
			return 0;
		}
		usleep_range(COMMAND_POLL_US, 2 * COMMAND_POLL_US);
	}
	return mmio_fault(mmio, "stalled: no answer to a stop command");
}

/* From any state to a known device that is stopped. */
int mmio_reset(struct mmio *mmio)
{
	int ret;

	mmio->stopped = false;
	ret = reset_control_assert(mmio->reset);
	if (!ret) {
		fsleep(RESET_PULSE_US);
		ret = reset_control_deassert(mmio->reset);
	}
	if (ret)
		return mmio_fault(mmio, "cannot drive the reset line: %pe", ERR_PTR(ret));
	fsleep(RESET_RECOVERY_US);

	return identify(mmio) ?: mmio_stop(mmio);
}

static void write_address(struct mmio *mmio, unsigned int reg, dma_addr_t address)
{
	mmio_write(mmio, reg, lower_32_bits(address));
	mmio_write(mmio, reg + 4, upper_32_bits(address));
}

/* The line runs at once, so there is no time to wait for an answer. A device that
 * does not start is found as one that has stalled.
 */
void mmio_start(struct mmio *mmio)
{
	mmio_write(mmio, AFE_IRQ_TICKS, mmio->irq ? BASET1_US(mmio->interval_us) : 0);
	mmio_write(mmio, AFE_RING_SLOTS, mmio->slot_count);
	write_address(mmio, AFE_TX_RING, mmio->tx.address);
	write_address(mmio, AFE_RX_RING, mmio->rx.address);
	mmio_write(mmio, AFE_IRQ_ACK, 0);
	mmio_write(mmio, AFE_ECHO_REQUEST, 0);
	mmio_write(mmio, AFE_MODE, 0);
	mmio->echo_request = 0;
	mmio->echo_deadline = 0;
	mmio->mode = 0;

	mmio_rings_rewind(mmio);
	mmio_rings_fill(mmio);
	mmio_write(mmio, AFE_SYMBOL_TICKS, mmio->period);
	mmio->stopped = false;
	command(mmio, AFE_START);
}
