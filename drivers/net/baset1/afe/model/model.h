/* SPDX-License-Identifier: GPL-2.0 */
/* The device of Documentation/hardware/afe-hardware.rst, as one end of a virtual cable. Its
 * window is plain RAM, which it reads and writes at each step of the cable's clock.
 */
#ifndef BASET1_MODEL_H
#define BASET1_MODEL_H

#include <linux/baset1/plug.h>
#include <linux/clk-provider.h>
#include <linux/io.h>
#include <linux/reset-controller.h>

#include "../mmio/hardware.h"

/* A fault lasts until another is chosen, through any reset. */
enum model_fault {
	MODEL_NO_FAULT,
	MODEL_IDENTITY,
	MODEL_VERSION,
	MODEL_RATES,
	MODEL_TURNAROUND,
	MODEL_ADDRESS_BITS,
	MODEL_ALL_ONES,
	MODEL_STALL,
	MODEL_TX_INDEX,
	MODEL_RX_INDEX,
	MODEL_RX_LENGTH,
	MODEL_RX_TIME,
	MODEL_RX_KIND,
	MODEL_RX_SYMBOLS,
	MODEL_UNDERRUN,
	MODEL_OVERRUN,
	MODEL_BUS_ERROR,
	MODEL_LOST_INTERRUPT,
	MODEL_ECHO_STALL,
	MODEL_ECHO_LEVEL,
	MODEL_LINE_TIME,
	MODEL_MINOR_1,
	MODEL_FAULTS,
};

/**
 * struct model_ring - one direction
 * @slots: in the driver's memory
 * @head: counts the slots that were filled
 * @tail: counts the slots that were emptied
 */
struct model_ring {
	struct afe_slot *slots;
	u16 head;
	u16 tail;
};

/**
 * struct model_line - all that a stop clears
 * @started: a start command was taken
 * @timed: line time has begun, at @origin
 * @origin: the cable's time at the device's time 0
 * @heard: the device's time up to which it has received
 * @period: of a symbol, in ticks
 * @open: the run that it is receiving into the slot at @rx's head, up to @heard
 * @status: %AFE_STATUS; any bit of it halts the line
 * @mode: %AFE_MODE, as last read
 * @slot_count: of each ring
 * @tx: the ring that it empties
 * @rx: the ring that it fills
 * @sent: symbols of the slot at @tx's tail that have left
 * @irq_ticks: between interrupts, or 0
 * @irq_due: the device's time of the next interrupt
 * @irq_count: %AFE_IRQ_COUNT
 * @echo_request: %AFE_ECHO_REQUEST, as last read
 * @echo_done: %AFE_ECHO_DONE
 */
struct model_line {
	bool started;
	bool timed;
	u64 origin;
	u64 heard;
	u32 period;
	struct baset1_run open;
	u32 status;
	u32 mode;
	u32 slot_count;
	struct model_ring tx;
	struct model_ring rx;
	u32 sent;
	u32 irq_ticks;
	u64 irq_due;
	u16 irq_count;
	u16 echo_request;
	u16 echo_done;
};

/**
 * struct model - one device
 * @plug: its place on the cable, whose lock guards all members from @clocked on
 * @regs: the window
 * @clock: its clock input, which this module also supplies
 * @reset: its reset input, which this module also supplies
 * @domain: holds its interrupt
 * @clocked: its clock runs; otherwise it does nothing
 * @in_reset: its reset is asserted, so it does nothing
 * @fault: how it misbehaves
 * @ppb: the error of its oscillator, which the cable sets
 * @command_done: %AFE_COMMAND_DONE
 * @line: the rest of its state
 */
struct model {
	struct baset1_plug plug;
	void __iomem *regs;
	struct clk_hw clock;
	struct reset_controller_dev reset;
	struct irq_domain *domain;

	bool clocked;
	bool in_reset;
	enum model_fault fault;
	s32 ppb;
	u32 command_done;
	struct model_line line;
};

static inline struct model *to_model(struct baset1_plug *plug)
{
	return container_of(plug, struct model, plug);
}

static inline u32 model_read(const struct model *model, unsigned int reg)
{
	return readl(model->regs + reg);
}

static inline void model_write(const struct model *model, unsigned int reg, u32 value)
{
	writel(value, model->regs + reg);
}

/* device.c */
extern const struct baset1_plug_ops baset1_model_plug_ops;
void baset1_model_reset(struct model *model);
void baset1_model_show_identity(struct model *model);

/* pins.c */
int baset1_model_irq_create(struct model *model, struct device *dev);
int baset1_model_inputs_create(struct model *model, struct device *dev);
void baset1_model_interrupt(struct model *model);

#endif /* BASET1_MODEL_H */
