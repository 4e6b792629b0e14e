// SPDX-License-Identifier: GPL-2.0
/* The device: its registers, its commands and its DMA engine. It holds a driver to the
 * interface as strictly as hardware may.
 */
#include <linux/bitfield.h>
#include <linux/log2.h>
#include <linux/mm.h>
#include <linux/random.h>

#include "model.h"

#define RING_ALIGNMENT	SZ_4K
/* No more than 45 received runs may start in 100 us. */
#define SHORTEST_RUN	BASET1_NS(2250)

/* A run is taken up to a step of the cable's clock early, and shown a step late. */
#define TURNAROUND_NS	64800

/* What a fault adds to a ring index: more than any ring is long. */
#define INDEX_ERROR	0x5555
/* What a fault adds to the line time: more than any lead. */
#define TICKS_ERROR	BASET1_US(10000)

static bool is_alive(const struct model *model)
{
	return model->clocked && !model->in_reset && model->fault != MODEL_STALL &&
	       model->fault != MODEL_ALL_ONES;
}

static bool model_runs(const struct model *model)
{
	return is_alive(model) && model->line.started && !model->line.status;
}

static void model_halt(struct model *model, u32 status)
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

static void show_time(struct model *model)
{
	u32 ticks = model->line.heard + (model->fault == MODEL_LINE_TIME ? TICKS_ERROR : 0);
	bool shown = model->fault != MODEL_MINOR_1;

	model_write(model, AFE_LINE_TIME, shown ? ticks & AFE_LINE_TIME_TICKS : 0);
	model_write(model, AFE_OSCILLATOR, shown ? model->ppb & AFE_OSCILLATOR_PPB : 0);
}

static void show_state(struct model *model, u32 more_status)
{
	const struct model_line *line = &model->line;
	u16 tx_error = line->started && model->fault == MODEL_TX_INDEX ? INDEX_ERROR : 0;
	u16 rx_error = line->started && model->fault == MODEL_RX_INDEX ? INDEX_ERROR : 0;

	/* writel() orders only stores, and our loads must end before a slot is reused. */
	mb();
	show_time(model);
	model_write(model, AFE_TX_TAIL, (u16)(line->tx.tail + tx_error));
	model_write(model, AFE_RX_HEAD, (u16)(line->rx.head + rx_error));
	model_write(model, AFE_STATUS, line->status | more_status);
	model_write(model, AFE_ECHO_DONE, line->echo_done);
	model_write(model, AFE_IRQ_COUNT, line->irq_count);
	model_write(model, AFE_COMMAND_DONE, model->command_done);
}

/* Write the constant registers, after a reset or a change of fault. */
void baset1_model_show_identity(struct model *model)
{
	enum model_fault fault = model->fault;
	bool old = fault == MODEL_MINOR_1;

	/* The driver's own registers are spared: RAM could not give them back. */
	if (fault == MODEL_ALL_ONES) {
		fill(model, AFE_IDENTITY, AFE_COMMAND, U32_MAX);
		return;
	}
	model_write(model, AFE_IDENTITY, fault == MODEL_IDENTITY ? 0x0badc0de : AFE_IDENTITY_VALUE);
	model_write(model, AFE_VERSION, (old ? 1 : AFE_MINOR) |
		    FIELD_PREP(AFE_VERSION_MAJOR, AFE_MAJOR + (fault == MODEL_VERSION)));
	model_write(model, AFE_RATES,
		    fault == MODEL_RATES ? 0 : AFE_RATE_750_MBD | AFE_RATE_66_MBD);
	model_write(model, AFE_FEATURES, AFE_FEATURE_ECHO | (old ? 0 : AFE_FEATURE_LINE_TIME) |
		    FIELD_PREP(AFE_FEATURE_ADDRESS_BITS, fault == MODEL_ADDRESS_BITS ? 200 : 64));
	model_write(model, AFE_TURNAROUND_NS,
		    fault == MODEL_TURNAROUND ? NSEC_PER_SEC : TURNAROUND_NS);
	show_state(model, 0);
}

void baset1_model_reset(struct model *model)
{
	memset(&model->line, 0, sizeof(model->line));
	model->command_done = 0;
	fill(model, 0, AFE_WINDOW_SIZE, 0);
	baset1_model_show_identity(model);
}

/* A bus address is taken as a physical one. Returns NULL unless all is mapped RAM. */
static struct afe_slot *find_ring(u64 address, size_t size)
{
	if (address != (phys_addr_t)address || address + size < address)
		return NULL;
	for (u64 at = round_down(address, PAGE_SIZE); at < address + size; at += PAGE_SIZE)
		if (!pfn_valid(PHYS_PFN(at)) || PageHighMem(pfn_to_page(PHYS_PFN(at))))
			return NULL;
	return phys_to_virt(address);
}

static void start_ring(struct model *model, struct model_ring *ring, unsigned int reg)
{
	u64 address = (u64)model_read(model, reg + 4) << 32 | model_read(model, reg);

	ring->slots = find_ring(address, model->line.slot_count * sizeof(*ring->slots));
	if (!IS_ALIGNED(address, RING_ALIGNMENT))
		model_halt(model, AFE_STATUS_REFUSED);
	else if (!ring->slots)
		model_halt(model, AFE_STATUS_BUS_ERROR);
}

static void start_rings(struct model *model)
{
	u32 slots = model_read(model, AFE_RING_SLOTS);

	if (slots < AFE_FEWEST_SLOTS || slots > AFE_MOST_SLOTS || !is_power_of_2(slots)) {
		model_halt(model, AFE_STATUS_REFUSED);
		return;
	}
	model->line.slot_count = slots;
	start_ring(model, &model->line.tx, AFE_TX_RING);
	start_ring(model, &model->line.rx, AFE_RX_RING);
}

static u16 ring_fill(const struct model_ring *ring)
{
	return ring->head - ring->tail;
}

static struct afe_slot *slot_at(struct model_line *line, struct model_ring *ring, u16 index)
{
	return &ring->slots[index & (line->slot_count - 1)];
}

static void read_indices(struct model *model)
{
	struct model_line *line = &model->line;

	line->tx.head = model_read(model, AFE_TX_HEAD);
	line->rx.tail = model_read(model, AFE_RX_TAIL);
	if (ring_fill(&line->tx) > line->slot_count || ring_fill(&line->rx) > line->slot_count)
		model_halt(model, AFE_STATUS_REFUSED);
	else if (model->fault == MODEL_BUS_ERROR)
		model_halt(model, AFE_STATUS_BUS_ERROR);
}

static void spoil(struct afe_slot *slot, enum model_fault fault)
{
	/* A signal gets one symbol more than its slot holds. Silence has no such bound. */
	if (fault == MODEL_RX_LENGTH && le32_to_cpu(slot->header.kind) != AFE_SILENCE)
		slot->header.count = cpu_to_le32(AFE_SLOT_SYMBOLS + 1);
	else if (fault == MODEL_RX_LENGTH)
		slot->header.count = cpu_to_le32(get_random_u32() | BIT(20));
	else if (fault == MODEL_RX_TIME)
		le64_add_cpu(&slot->header.start, AFE_750_MBD_TICKS);
	else if (fault == MODEL_RX_KIND)
		slot->header.kind = cpu_to_le32(AFE_PAM3 + 1);
	else if (fault == MODEL_RX_SYMBOLS)
		get_random_bytes(slot->symbols, sizeof(slot->symbols));
}

static void close_run(struct model *model)
{
	struct model_line *line = &model->line;
	struct afe_slot *slot = slot_at(line, &line->rx, line->rx.head++);
	bool silent = line->open.alphabet == BASET1_SILENCE;

	slot->header = (struct afe_header){
		.start = cpu_to_le64(line->open.start),
		.count = cpu_to_le32(line->open.count),
		.kind = cpu_to_le32(silent ? AFE_SILENCE : AFE_PAM3),
		.mse = cpu_to_le32(line->open.mse),
	};
	spoil(slot, model->fault);
	line->open = (struct baset1_run){ .start = line->heard };
}

/* Add the next @count samples of @run to the open run. A signal of another rate is
 * sampled all the same, and the slicer never converges on it.
 */
static void sample(struct model_line *line, struct baset1_run run, u32 count)
{
	u8 *symbols = slot_at(line, &line->rx, line->rx.head)->symbols;
	u32 phase = line->origin + line->heard - run.start;
	struct baset1_run *open = &line->open;

	if (run.alphabet != BASET1_SILENCE) {
		if (open->alphabet == BASET1_SILENCE)
			memset(symbols, 0, BASET1_PACKED_SIZE(open->count));
		open->alphabet = BASET1_PAM3;
		open->mse = run.period == line->period ? run.mse : BASET1_MSE_UNIT / 4;
	}

	if (run.alphabet != BASET1_SILENCE && run.period == line->period) {
		baset1_run_skip(&run, phase / run.period);
		baset1_run_copy(&run, count, symbols, open->count);
	} else if (open->alphabet != BASET1_SILENCE) {
		for (u32 n = 0; n < count; n++, phase += line->period)
			baset1_symbol_set(symbols, open->count + n,
					  baset1_run_symbol(&run, phase / run.period));
	}
	open->count += count;
	line->heard += count * line->period;
}

/* Each run from the cable gets a slot of its own, unless that would make too many. */
static void model_receive(struct baset1_plug *plug, const struct baset1_run *run)
{
	struct model *model = to_model(plug);
	bool silent = run->alphabet == BASET1_SILENCE;
	struct model_line *line = &model->line;
	struct baset1_run *open = &line->open;
	u64 end = baset1_run_end(run);

	while (model_runs(model) && line->timed && line->origin + line->heard < end) {
		u32 count = DIV_ROUND_UP((u32)(end - line->origin - line->heard), line->period);

		/* Symbols that passed during a stall are lost, as if the ring had been full. */
		if (ring_fill(&line->rx) == line->slot_count || model->fault == MODEL_OVERRUN ||
		    run->start > line->origin + line->heard) {
			model_halt(model, AFE_STATUS_OVERRUN);
			return;
		}
		if (!silent || open->alphabet != BASET1_SILENCE)
			count = min(count, AFE_SLOT_SYMBOLS - open->count);
		sample(line, *run, count);
		if (open->count * line->period >= SHORTEST_RUN ||
		    (!silent && run->period == line->period))
			close_run(model);
	}
}

/* Make @run, which is silence, the next piece of the slot at the ring's tail. */
static void send_piece(struct model *model, struct baset1_run *run, u64 until)
{
	struct model_line *line = &model->line;
	const struct afe_slot *slot = slot_at(line, &line->tx, line->tx.tail);
	u64 start = le64_to_cpu(READ_ONCE(slot->header.start)) + line->origin;
	u32 count = le32_to_cpu(READ_ONCE(slot->header.count));
	u32 kind = le32_to_cpu(READ_ONCE(slot->header.kind));

	if (kind > AFE_PAM3 || count <= line->sent ||
	    (kind != AFE_SILENCE && count > AFE_SLOT_SYMBOLS) ||
	    start + (u64)line->sent * line->period != run->start) {
		model_halt(model, AFE_STATUS_REFUSED);
		return;
	}

	run->period = line->period;
	run->count = DIV_ROUND_UP((u32)(until - run->start), run->period);
	if (kind != AFE_SILENCE) {
		run->alphabet = kind == AFE_PAM2 ? BASET1_PAM2 : BASET1_PAM3;
		run->symbols = slot->symbols;
		run->offset = line->sent;
		run->count = BASET1_MAX_RUN;
	}
	run->count = min(run->count, count - line->sent);
	line->sent += run->count;
	if (line->sent == count) {
		line->sent = 0;
		line->tx.tail++;
	}
}

/* Unlike hardware, the model makes the line wait for a driver that is late, as one on an
 * emulated CPU always is. It does not wait for a driver that gets no interrupt.
 */
static bool model_transmit(struct baset1_plug *plug, struct baset1_run *run, u64 until)
{
	struct model *model = to_model(plug);
	struct model_line *line = &model->line;

	if (!model_runs(model))
		return true;
	if (!line->timed) {
		line->timed = true;
		line->origin = run->start;
	}

	if (ring_fill(&line->tx) && model->fault != MODEL_UNDERRUN)
		send_piece(model, run, until);
	else if (model->fault == MODEL_UNDERRUN || model->fault == MODEL_LOST_INTERRUPT)
		model_halt(model, AFE_STATUS_UNDERRUN);
	else
		return false;
	return true;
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
		start_rings(model);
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

	read_indices(model);
	line->echo_request = model_read(model, AFE_ECHO_REQUEST);
	mode = model_read(model, AFE_MODE);
	if (mode & ~line->mode & AFE_MODE_UNSETTLED)
		baset1_plug_wake(plug);
	line->mode = mode;
}

/* The interrupt is a level, so it fires at each step until it is acknowledged. */
static void drive_interrupt(struct model *model)
{
	if (model->line.started && model->fault != MODEL_LOST_INTERRUPT &&
	    model->line.irq_count != model_read(model, AFE_IRQ_ACK))
		baset1_model_interrupt(model);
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

static void model_oscillator(struct baset1_plug *plug, s32 ppb, u64 line_time)
{
	to_model(plug)->ppb = ppb;
}

const struct baset1_plug_ops baset1_model_plug_ops = {
	.begin		= model_begin,
	.receive	= model_receive,
	.transmit	= model_transmit,
	.end		= model_end,
	.echo		= model_echo,
	.hold		= model_hold,
	.oscillator	= model_oscillator,
};
