// SPDX-License-Identifier: GPL-2.0
/* Moves runs between the rings and the soft PCS. The rings are cached memory,
 * synchronized a slot at a time: uncached, 188 MB/s would cost a core to read.
 */
#include <linux/dma-mapping.h>
#include <linux/log2.h>
#include <linux/reset.h>
#include <linux/sched.h>

#include "mmio.h"

/* Of each direction, in one section. */
#define SECTION_RUNS	32
/* Of error correction, likewise: about four of the worst frames. */
#define SECTION_EFFORT	100

/* On average. SEND_S makes two in 5 us, and a receiver may make a tenth more. */
#define SHORTEST_RUN	BASET1_NS(2200)

static_assert(BASET1_MAX_RUN <= AFE_SLOT_SYMBOLS);

static const u8 kinds[] = {
	[BASET1_SILENCE]	= AFE_SILENCE,
	[BASET1_PAM2]		= AFE_PAM2,
	[BASET1_PAM3]		= AFE_PAM3,
};

static size_t ring_size(const struct mmio *mmio)
{
	return mmio->slot_count * sizeof(struct afe_slot);
}

static u16 ring_fill(const struct mmio_ring *ring)
{
	return ring->head - ring->tail;
}

static struct afe_slot *slot_at(const struct mmio *mmio, const struct mmio_ring *ring, u16 index)
{
	return &ring->slots[index & (mmio->slot_count - 1)];
}

static dma_addr_t address_of(const struct mmio_ring *ring, const struct afe_slot *slot)
{
	return ring->address + (slot - ring->slots) * sizeof(*slot);
}

static void free_ring(struct mmio *mmio, struct mmio_ring *ring, enum dma_data_direction way)
{
	if (ring->slots)
		dma_free_noncoherent(mmio->afe.dev, ring_size(mmio), ring->slots, ring->address,
				     way);
}

static void free_rings(void *data)
{
	struct mmio *mmio = data;
	bool harmless = mmio->stopped || (mmio->reset && !reset_control_assert(mmio->reset));

	if (!harmless && mmio->clocked && mmio_stop(mmio)) {
		dev_err(mmio->afe.dev, "cannot be stopped, so its rings are never freed\n");
		return;
	}
	free_ring(mmio, &mmio->tx, DMA_TO_DEVICE);
	free_ring(mmio, &mmio->rx, DMA_FROM_DEVICE);
}

static bool alloc_ring(struct mmio *mmio, struct mmio_ring *ring, enum dma_data_direction way)
{
	ring->slots = dma_alloc_noncoherent(mmio->afe.dev, ring_size(mmio), &ring->address, way,
					    GFP_KERNEL);
	if (ring->slots)
		dma_sync_single_for_device(mmio->afe.dev, ring->address, ring_size(mmio), way);
	return ring->slots;
}

int mmio_rings_create(struct mmio *mmio)
{
	int ret;

	mmio->slot_count = roundup_pow_of_two(mmio->lead / (u32)SHORTEST_RUN);
	ret = devm_add_action(mmio->afe.dev, free_rings, mmio);
	if (ret)
		return ret;
	if (!alloc_ring(mmio, &mmio->tx, DMA_TO_DEVICE) ||
	    !alloc_ring(mmio, &mmio->rx, DMA_FROM_DEVICE))
		return -ENOMEM;
	return 0;
}

/* The device's time starts at 0 each time, and the port's goes on. */
void mmio_rings_rewind(struct mmio *mmio)
{
	mmio->tx.head = 0;
	mmio->tx.tail = 0;
	mmio->rx.head = 0;
	mmio->rx.tail = 0;
	mmio->origin = mmio->committed;
	mmio->heard = mmio->committed;
	mmio->retune = false;
	mmio_pace_start(&mmio->pace, mmio->lead);
}

/* Take an index of the device's, which may have gone on by @most. */
static int follow(struct mmio *mmio, unsigned int reg, const char *name, u16 *index, u16 most)
{
	u32 value;
	int ret = mmio_read_checked(mmio, reg, &value);

	if (ret)
		return ret;
	if (value > U16_MAX || (u16)(value - *index) > most)
		return mmio_fault(mmio, "wild %s index %u, where %u to %u was expected", name,
				  value, *index, (u16)(*index + most));
	*index = value;
	return 0;
}

/* Each field is read once, since the device can still change it. */
static int parse(struct mmio *mmio, const struct afe_slot *slot, struct baset1_run *run)
{
	u64 start = le64_to_cpu(READ_ONCE(slot->header.start));
	u32 kind = le32_to_cpu(READ_ONCE(slot->header.kind));

	*run = (struct baset1_run){
		.start = mmio->heard,
		.symbols = slot->symbols,
		.count = le32_to_cpu(READ_ONCE(slot->header.count)),
		.period = mmio->period,
		.mse = le32_to_cpu(READ_ONCE(slot->header.mse)),
		.alphabet = kind == AFE_SILENCE ? BASET1_SILENCE : BASET1_PAM3,
	};

	if (kind > AFE_PAM3)
		return mmio_fault(mmio, "a received run is of unknown kind %u", kind);
	if (!run->count || (kind != AFE_SILENCE && run->count > AFE_SLOT_SYMBOLS) ||
	    baset1_run_end(run) > mmio->committed)
		return mmio_fault(mmio, "wild length of %u symbols in a received run", run->count);
	if (start != mmio->heard - mmio->origin)
		return mmio_fault(mmio, "wild time %llu in a received run, where %llu was expected",
				  start, mmio->heard - mmio->origin);
	return 0;
}

static int receive_one(struct mmio *mmio)
{
	struct afe_slot *slot = slot_at(mmio, &mmio->rx, mmio->rx.tail);
	dma_addr_t address = address_of(&mmio->rx, slot);
	struct baset1_run run;
	int ret;

	dma_sync_single_for_cpu(mmio->afe.dev, address, sizeof(*slot), DMA_FROM_DEVICE);
	ret = parse(mmio, slot, &run);
	if (!ret) {
		baset1_pcs_receive(mmio->pcs, &run);
		mmio->heard = baset1_run_end(&run);
		mmio->rx.tail++;
	}
	dma_sync_single_for_device(mmio->afe.dev, address, sizeof(*slot), DMA_FROM_DEVICE);
	return ret;
}

static int receive_some(struct mmio *mmio)
{
	u32 effort = baset1_pcs_effort(mmio->pcs);
	int ret = 0;

	baset1_pcs_set_behind(mmio->pcs, mmio->pace.behind);
	for (int n = 0; n < SECTION_RUNS && ring_fill(&mmio->rx) && !ret; n++) {
		ret = receive_one(mmio);
		if (baset1_pcs_effort(mmio->pcs) - effort >= SECTION_EFFORT)
			break;
	}
	return ret;
}

static bool may_transmit(const struct mmio *mmio)
{
	return !mmio->retune && mmio->committed < mmio->heard + mmio->lead &&
	       ring_fill(&mmio->tx) < mmio->slot_count;
}

/* The first run after a start sets the rate. A port changes it only in silence, so
 * nothing is lost with the first run of another.
 */
static void transmit_one(struct mmio *mmio)
{
	struct afe_slot *slot = slot_at(mmio, &mmio->tx, mmio->tx.head);
	dma_addr_t address = address_of(&mmio->tx, slot);
	struct baset1_run run;

	baset1_pcs_transmit(mmio->pcs, &run, mmio->heard + mmio->lead);
	mmio->committed = baset1_run_end(&run);
	if (run.start == mmio->origin)
		mmio->period = run.period;
	mmio->retune = run.period != mmio->period;
	if (mmio->retune)
		return;
	mmio->tx.head++;

	dma_sync_single_for_cpu(mmio->afe.dev, address, sizeof(*slot), DMA_TO_DEVICE);
	slot->header = (struct afe_header){
		.start = cpu_to_le64(run.start - mmio->origin),
		.count = cpu_to_le32(run.count),
		.kind = cpu_to_le32(kinds[run.alphabet]),
	};
	if (run.alphabet != BASET1_SILENCE)
		baset1_run_copy(&run, run.count, slot->symbols, 0);
	dma_sync_single_for_device(mmio->afe.dev, address, sizeof(*slot), DMA_TO_DEVICE);
}

static void set_mode(struct mmio *mmio, unsigned int flags)
{
	u32 mode;

	if (flags & BASET1_SENDING)
		mmio->traffic_until = mmio->committed;
	mode = (flags & BASET1_LOOP_TIMING ? AFE_MODE_LOOP_TIMING : 0) |
	       (flags & BASET1_TEST_CLOCK ? AFE_MODE_TEST_CLOCK : 0) |
	       (flags & BASET1_UNSETTLED ? AFE_MODE_UNSETTLED : 0) |
	       (flags & BASET1_TIMER_RUNS ? AFE_MODE_TIMER : 0) |
	       (mmio->heard < mmio->traffic_until ? AFE_MODE_TRAFFIC : 0);
	if (mode != mmio->mode)
		mmio_write(mmio, AFE_MODE, mode);
	mmio->mode = mode;
}

static int run_section(struct mmio *mmio, unsigned int *flags)
{
	int ret;

	baset1_pcs_begin(mmio->pcs);
	ret = receive_some(mmio);
	for (int n = 0; n < SECTION_RUNS && may_transmit(mmio); n++)
		transmit_one(mmio);
	*flags = baset1_pcs_end(mmio->pcs);

	/* writel() orders only stores, and our loads must end before a slot is reused. */
	mb();
	mmio_write(mmio, AFE_TX_HEAD, mmio->tx.head);
	mmio_write(mmio, AFE_RX_TAIL, mmio->rx.tail);
	set_mode(mmio, *flags);
	return ret;
}

static void note_pace(struct mmio *mmio, u16 taken, u16 head)
{
	mmio_pace_note(&mmio->pace, taken, head - mmio->rx_seen, head - mmio->rx.tail);
	mmio->rx_seen = head;
}

static int run_sections(struct mmio *mmio, unsigned int *flags)
{
	int ret;

	/* What arrived while the thread rested was not its doing. */
	mmio->rx_seen = mmio->rx.head;
	note_pace(mmio, 0, mmio->rx.head);
	do {
		u16 tail = mmio->rx.tail;

		ret = run_section(mmio, flags);
		note_pace(mmio, mmio->rx.tail - tail, mmio_read(mmio, AFE_RX_HEAD));
		cond_resched();
	} while (!ret && (ring_fill(&mmio->rx) || may_transmit(mmio)));
	return ret;
}

/* Before a start. Nothing has been received, so nothing can be wrong. */
void mmio_rings_fill(struct mmio *mmio)
{
	unsigned int flags;

	run_sections(mmio, &flags);
}

/* Take all that has arrived, and transmit a lead ahead of it. */
int mmio_rings_serve(struct mmio *mmio, unsigned int *flags)
{
	u16 rx_room = mmio->slot_count - ring_fill(&mmio->rx);

	return follow(mmio, AFE_RX_HEAD, "receive", &mmio->rx.head, rx_room) ?:
	       follow(mmio, AFE_TX_TAIL, "transmit", &mmio->tx.tail, ring_fill(&mmio->tx)) ?:
	       run_sections(mmio, flags);
}
