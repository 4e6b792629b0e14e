// SPDX-License-Identifier: GPL-2.0
/* The registers: identity, commands, status, the interrupt and the echo. */
#include <linux/bitfield.h>

#include "model.h"

/* A run is taken up to a step of the cable's clock early, and shown a step late. */
#define TURNAROUND_NS	64800

/* Farther than any ring is long. */
#define WILD_STEP	0x5555

static bool is_alive(const struct model *model)
{
	return model->clocked && !model->in_reset && model->fault != MODEL_STALL &&
	       model->fault != MODEL_ALL_ONES;
}

bool model_runs(const struct model *model)
{
	return is_alive(model) && model->line.started && !model->line.status;
}

void model_halt(struct model *model, u32 status)
{
	model->line.status |= status;
	if (model->line.irq_ticks)
		model->line.irq_count++;
}

static void fill(struct model *model, unsigned int first, unsigned int end, u32 value)
{
	for (unsigned int reg = first; reg < end; reg += sizeof(u32))
		model_write(model, reg, value);
}

static void show_state(struct model *model, u32 more_status)
{
	const struct model_line *line = &model->line;
	u16 tx_error = line->started && model->fault == MODEL_TX_INDEX ? WILD_STEP : 0;
	u16 rx_error = line->started && model->fault == MODEL_RX_INDEX ? WILD_STEP : 0;

	/* writel() orders only stores, and our loads must end before a slot is reused. */
	mb();
	model_write(model, AFE_TX_TAIL, (u16)(line->tx.tail + tx_error));
	model_write(model, AFE_RX_HEAD, (u16)(line->rx.head + rx_error));
	model_write(model, AFE_STATUS, line->status | more_status);
	model_write(model, AFE_ECHO_DONE, line->echo_done);
	model_write(model, AFE_IRQ_COUNT, line->irq_count);
	model_write(model, AFE_COMMAND_DONE, model->command_done);
}

/* After a reset, or a change of fault. */
void model_show_identity(struct model *model)
{
	enum model_fault fault = model->fault;

	/* The driver's own registers are spared: RAM could not give them back. */
	if (fault == MODEL_ALL_ONES) {
		fill(model, AFE_IDENTITY, AFE_COMMAND, U32_MAX);
		return;
	}
	model_write(model, AFE_IDENTITY, fault == MODEL_IDENTITY ? 0x0badc0de : AFE_IDENTITY_VALUE);
	model_write(model, AFE_VERSION, AFE_MINOR |
		    FIELD_PREP(AFE_VERSION_MAJOR, AFE_MAJOR + (fault == MODEL_VERSION)));
	model_write(model, AFE_RATES,
		    fault == MODEL_RATES ? 0 : AFE_RATE_750_MBD | AFE_RATE_66_MBD);
	model_write(model, AFE_FEATURES, AFE_FEATURE_ECHO |
		    FIELD_PREP(AFE_FEATURE_ADDRESS_BITS, fault == MODEL_ADDRESS_BITS ? 200 : 64));
	model_write(model, AFE_TURNAROUND_NS,
		    fault == MODEL_TURNAROUND ? NSEC_PER_SEC : TURNAROUND_NS);
	show_state(model, 0);
}

void model_reset(struct model *model)
{
	memset(&model->line, 0, sizeof(model->line));
	model->command_done = 0;
	fill(model, 0, AFE_WINDOW_SIZE, 0);
	model_show_identity(model);
}

static void start(struct model *model)
{
	struct model_line *line = &model->line;
	bool again = line->started;

	line->started = true;
	line->irq_ticks = model_read(model, AFE_IRQ_TICKS);
	line->irq_due = line->irq_ticks;
	line->period = model_read(model, AFE_SYMBOL_TICKS);
	if (again || (line->period != AFE_750_MBD_TICKS && line->period != AFE_66_MBD_TICKS))
		model_halt(model, AFE_STATUS_REFUSED);
	else
		model_rings_start(model);
}

static void take_command(struct model *model)
{
	u32 command = model_read(model, AFE_COMMAND);

	if (command == model->command_done)
		return;
	if (FIELD_GET(AFE_COMMAND_CODE, command) == AFE_STOP)
		memset(&model->line, 0, sizeof(model->line));
	else if (FIELD_GET(AFE_COMMAND_CODE, command) == AFE_START)
		start(model);
	else
		model_halt(model, AFE_STATUS_REFUSED);
	model->command_done = command;
}

static void model_begin(struct baset1_plug *plug)
{
	struct model *model = to_model(plug);
	struct model_line *line = &model->line;
	u32 mode;

	if (is_alive(model))
		take_command(model);
	if (!model_runs(model))
		return;

	model_rings_read_indices(model);
	line->echo_request = model_read(model, AFE_ECHO_REQUEST);
	mode = model_read(model, AFE_MODE);
	if (mode & ~line->mode & AFE_MODE_UNSETTLED)
		baset1_plug_wake(plug);
	line->mode = mode;
}

/* The line is a level, so it fires at each step until it is acknowledged. */
static void drive_interrupt(struct model *model)
{
	if (model->line.started && model->fault != MODEL_LOST_INTERRUPT &&
	    model->line.irq_count != model_read(model, AFE_IRQ_ACK))
		model_interrupt(model);
}

static unsigned int activity(const struct model *model)
{
	const struct model_line *line = &model->line;
	bool echo = line->echo_request != line->echo_done && model->fault != MODEL_ECHO_STALL;

	return (line->mode & AFE_MODE_TRAFFIC ? BASET1_SENDING : 0) |
	       (line->mode & AFE_MODE_UNSETTLED ? BASET1_UNSETTLED : 0) |
	       (line->mode & AFE_MODE_TIMER ? BASET1_TIMER_RUNS : 0) |
	       (echo ? BASET1_WANTS_ECHO : 0);
}

static unsigned int model_end(struct baset1_plug *plug)
{
	struct model *model = to_model(plug);
	struct model_line *line = &model->line;

	if (!is_alive(model))
		return 0;
	if (line->irq_ticks && line->heard >= line->irq_due) {
		line->irq_due += line->irq_ticks;
		line->irq_count++;
	}
	show_state(model, 0);
	drive_interrupt(model);
	return model_runs(model) ? activity(model) : 0;
}

static void model_echo(struct baset1_plug *plug, const struct baset1_echo *echo)
{
	struct model *model = to_model(plug);

	model_write(model, AFE_ECHO_PULSE_MV,
		    model->fault == MODEL_ECHO_LEVEL ? 0 : echo->pulse_mv);
	model_write(model, AFE_ECHO_NOISE_MV, echo->noise_mv);
	for (unsigned int n = 0; n < BASET1_ECHO_SAMPLES; n += 2)
		model_write(model, AFE_ECHO_SAMPLES + n * sizeof(s16),
			    (u32)(u16)echo->mv[n + 1] << 16 | (u16)echo->mv[n]);
	model->line.echo_done = model->line.echo_request;
}

static void model_hold(struct baset1_plug *plug)
{
	struct model *model = to_model(plug);

	if (!is_alive(model))
		return;
	take_command(model);
	show_state(model, model->line.started ? AFE_STATUS_PAUSED : 0);
}

const struct baset1_plug_ops model_plug_ops = {
	.begin		= model_begin,
	.receive	= model_receive,
	.transmit	= model_transmit,
	.end		= model_end,
	.echo		= model_echo,
	.hold		= model_hold,
};
