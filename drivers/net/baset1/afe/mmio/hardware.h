/* SPDX-License-Identifier: GPL-2.0 */
/* The memory-mapped AFE's interface, as Documentation/hardware/afe-hardware.rst defines it.
 * Each register has one writer, and none acts on being read or written.
 */
#ifndef BASET1_MMIO_HARDWARE_H
#define BASET1_MMIO_HARDWARE_H

#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/types.h>

#define AFE_WINDOW_SIZE			0x1000

/* Constant. */
#define AFE_IDENTITY			0x000
#define   AFE_IDENTITY_VALUE		0x42543141	/* "BT1A" */
#define AFE_VERSION			0x004
#define   AFE_VERSION_MAJOR		GENMASK(31, 16)
#define   AFE_VERSION_MINOR		GENMASK(15, 0)
#define   AFE_MAJOR			1
#define   AFE_MINOR			2
#define AFE_RATES			0x008
#define   AFE_RATE_750_MBD		BIT(0)
#define   AFE_750_MBD_TICKS		8
#define   AFE_RATE_66_MBD		BIT(1)
#define   AFE_66_MBD_TICKS		90
#define AFE_FEATURES			0x00c
#define   AFE_FEATURE_ECHO		BIT(0)
#define   AFE_FEATURE_LINE_TIME		BIT(1)
#define   AFE_FEATURE_ADDRESS_BITS	GENMASK(15, 8)
#define AFE_TURNAROUND_NS		0x010
#define   AFE_LONGEST_TURNAROUND_NS	200000

/* Written by the device. */
#define AFE_COMMAND_DONE		0x040
#define AFE_STATUS			0x044
#define   AFE_STATUS_UNDERRUN		BIT(0)
#define   AFE_STATUS_OVERRUN		BIT(1)
#define   AFE_STATUS_REFUSED		BIT(2)
#define   AFE_STATUS_BUS_ERROR		BIT(3)
#define   AFE_STATUS_PAUSED		BIT(4)
#define AFE_TX_TAIL			0x048
#define AFE_RX_HEAD			0x04c
#define AFE_IRQ_COUNT			0x050
#define AFE_ECHO_DONE			0x054
#define AFE_ECHO_PULSE_MV		0x058
#define AFE_ECHO_NOISE_MV		0x05c
#define AFE_LINE_TIME			0x060
#define   AFE_LINE_TIME_TICKS		GENMASK(30, 0)
#define AFE_OSCILLATOR			0x064
#define   AFE_OSCILLATOR_SIGN		23
#define   AFE_OSCILLATOR_PPB		GENMASK(AFE_OSCILLATOR_SIGN, 0)
#define AFE_ECHO_SAMPLES		0x400	/* two a word, the first lower */

/* Written by the driver. */
#define AFE_COMMAND			0x080
#define   AFE_COMMAND_CODE		GENMASK(7, 0)
#define   AFE_COMMAND_SEQUENCE		GENMASK(15, 8)
#define   AFE_STOP			1
#define   AFE_START			2
#define AFE_MODE			0x084
#define   AFE_MODE_LOOP_TIMING		BIT(0)
#define   AFE_MODE_TEST_CLOCK		BIT(1)
#define   AFE_MODE_TRAFFIC		BIT(2)
#define   AFE_MODE_UNSETTLED		BIT(3)
#define   AFE_MODE_TIMER		BIT(4)
#define AFE_TX_HEAD			0x088
#define AFE_RX_TAIL			0x08c
#define AFE_IRQ_ACK			0x090
#define AFE_ECHO_REQUEST		0x094

/* Written by the driver, and read by the device only at a start. */
#define AFE_SYMBOL_TICKS		0x0c0
#define AFE_IRQ_TICKS			0x0c4
#define AFE_RING_SLOTS			0x0c8
#define   AFE_FEWEST_SLOTS		64
#define   AFE_MOST_SLOTS		4096
#define AFE_TX_RING			0x0d0	/* 64 bits, the lower word first */
#define AFE_RX_RING			0x0d8

#define AFE_SLOT_SYMBOLS		2944

enum afe_kind {
	AFE_SILENCE,
	AFE_PAM2,
	AFE_PAM3,
};

struct afe_header {
	__le64 start;
	__le32 count;
	__le32 kind;
	__le32 mse;
	__le32 reserved[3];
};

struct afe_slot {
	struct afe_header header;
	u8 symbols[AFE_SLOT_SYMBOLS / 4];
};

/* No cache line holds parts of two slots. */
static_assert(sizeof(struct afe_slot) == 6 * 128);

#endif /* BASET1_MMIO_HARDWARE_H */
