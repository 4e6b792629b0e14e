// SPDX-License-Identifier: GPL-2.0
/* The model of the AFE, under a driver that garbles registers and descriptors. */
#include "afe/model/model.h"

#define SLOTS		AFE_FEWEST_SLOTS
#define MAX_STEPS	300

u8 physical_ram[RAM_SIZE] __aligned(8);

static u8 window[AFE_WINDOW_SIZE];
static struct model model;

/* The cable's times, and the driver's in the ring. */
static struct {
	u64 sent;
	u64 heard;
	u64 queued;
} line;

void baset1_plug_wake(struct baset1_plug *plug)
{
}

void baset1_model_interrupt(struct model *interrupting)
{
}

static void command(u32 code)
{
	model_write(&model, AFE_COMMAND, (model_read(&model, AFE_COMMAND) | 0xff) + 1 + code);
	baset1_model_plug_ops.hold(&model.plug);
}

/* The receiving ring ends where the RAM does. */
static void start(u32 period)
{
	command(AFE_STOP);
	line.queued = 0;
	model_write(&model, AFE_SYMBOL_TICKS, period);
	model_write(&model, AFE_RING_SLOTS, SLOTS);
	model_write(&model, AFE_TX_RING, RAM_START);
	model_write(&model, AFE_RX_RING, RAM_START + RAM_SIZE - SLOTS * sizeof(struct afe_slot));
	model_write(&model, AFE_TX_HEAD, 0);
	model_write(&model, AFE_RX_TAIL, 0);
}

static void queue_run(struct fuzz *input, u8 how)
{
	u16 head = model_read(&model, AFE_TX_HEAD);
	struct afe_slot *slot = (struct afe_slot *)physical_ram + head % SLOTS;
	u32 count = fuzz_take(input, how & 32 ? 4 : 2);

	slot->header.start = cpu_to_le64(line.queued + (how & 64 ? fuzz_take(input, 8) : 0));
	slot->header.count = cpu_to_le32(count);
	slot->header.kind = cpu_to_le32(how / 8 % 4);
	line.queued += (u64)count * model_read(&model, AFE_SYMBOL_TICKS);
	model_write(&model, AFE_TX_HEAD, (u16)(head + 1));
}

/* The contract of include/linux/baset1/plug.h. */
static void transmit(u64 until)
{
	static s8 levels[BASET1_MAX_RUN];

	while (line.sent < until) {
		struct baset1_run run = baset1_plug_silence(line.sent, until);

		if (!baset1_model_plug_ops.transmit(&model.plug, &run, until))
			return;
		require(run.start == line.sent && run.count);
		line.sent = baset1_run_end(&run);
		if (run.alphabet == BASET1_SILENCE) {
			require(line.sent < until + run.period);
		} else {
			require(run.count <= BASET1_MAX_RUN);
			baset1_run_unpack(&run, levels);
		}
	}
}

static void step(struct fuzz *input, u8 how)
{
	static const u32 periods[] = { AFE_750_MBD_TICKS, AFE_66_MBD_TICKS, BASET1_DME_TICKS };
	static const u8 symbols[BASET1_PACKED_SIZE(BASET1_MAX_RUN)];
	struct baset1_run run = {
		.start = line.heard,
		.symbols = symbols,
		.count = fuzz_take(input, 2) % (how & 8 ? BASET1_MAX_RUN : U16_MAX) + 1,
		.period = periods[how / 16 % ARRAY_SIZE(periods)],
		.alphabet = how & 8 ? BASET1_PAM3 : BASET1_SILENCE,
	};

	baset1_model_plug_ops.begin(&model.plug);
	transmit(baset1_run_end(&run));
	if (baset1_run_end(&run) <= line.sent) {
		baset1_model_plug_ops.receive(&model.plug, &run);
		line.heard = baset1_run_end(&run);
	}
	baset1_model_plug_ops.end(&model.plug);
}

static void move(struct fuzz *input)
{
	u8 how = fuzz_take(input, 1);

	switch (how % 8) {
	case 0:
		start(how & 8 ? AFE_66_MBD_TICKS : AFE_750_MBD_TICKS);
		break;
	case 1:
		command(how / 8 % 4);
		break;
	case 2:
		model_write(&model, AFE_COMMAND + how / 8 * sizeof(u32), fuzz_take(input, 4));
		break;
	case 3:
		model.fault = how / 8 % MODEL_FAULTS;
		baset1_model_show_identity(&model);
		break;
	case 4:
	case 5:
		queue_run(input, how);
		break;
	default:
		step(input, how);
	}
}

void fuzz_one(struct fuzz *input)
{
	memset(physical_ram, 0, sizeof(physical_ram));
	memset(&line, 0, sizeof(line));
	model = (struct model){ .regs = window, .clocked = true };
	baset1_model_reset(&model);
	start(AFE_750_MBD_TICKS);
	command(AFE_START);
	for (u32 n = 0; input->size && n < MAX_STEPS; n++)
		move(input);
}
