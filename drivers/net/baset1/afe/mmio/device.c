// SPDX-License-Identifier: GPL-2.0
/* Drives the device: its commands, its two rings, and the echo of a cable test.
 *
 * The rings are cached memory, synchronized a slot at a time. Reading 188 MB/s of uncached
 * memory would take a whole core.
 */
#include <linux/delay.h>
#include <linux/dma-mapping.h>
#include <linux/log2.h>
#include <linux/reset.h>
#include <linux/sched.h>

#include "mmio.h"

#define RESET_PULSE_US		10
#define RESET_RECOVERY_US	1000
#define COMMAND_POLL_US		1000

#define LONGEST_CAPTURE		BASET1_US(100000)

/* The most runs of each direction in one section. */
#define SECTION_RUNS	32
/* The most cost of error correction in one section: about four of the worst frames. */
#define SECTION_COST	100

/* The least mean length of a run. SEND_S makes two in 5 us, and a receiver a tenth more. */
#define SHORTEST_RUN	BASET1_NS(2200)

static_assert(BASET1_MAX_RUN <= AFE_SLOT_SYMBOLS);

/* The interface has no PAM4, and a port sends none unless its AFE has %BASET1_RATE_PAM4. */
static const u8 kinds[] = {
	[BASET1_SILENCE]	= AFE_SILENCE,
	[BASET1_PAM2]		= AFE_PAM2,
	[BASET1_PAM3]		= AFE_PAM3,
};

/* Log a fault, unless one has been logged since the line last ran well. Returns -EIO. */
int baset1_mmio_fault(struct mmio *mmio, const char *format, ...)
{
	va_list args;
	struct va_format text = { format, &args };

	if (mmio->logged == MMIO_LOGGED_FAULT)
		return -EIO;
	mmio->logged = MMIO_LOGGED_FAULT;
	va_start(args, format);
	dev_err(mmio->afe.dev, "%pV\n", &text);
	va_end(args);
	return -EIO;
}

/* A dead device reads as all ones. Only the echo's samples can have that value. */
int baset1_mmio_read_checked(struct mmio *mmio, unsigned int reg, u32 *value)
{
	*value = mmio_read(mmio, reg);
	if (*value == U32_MAX)
		return baset1_mmio_fault(mmio,
					 "registers read as all ones: check power, clock and bus");
	return 0;
}

static int identify(struct mmio *mmio)
{
	u32 identity, version, rates;

	if (baset1_mmio_read_checked(mmio, AFE_IDENTITY, &identity) ||
	    baset1_mmio_read_checked(mmio, AFE_VERSION, &version) ||
	    baset1_mmio_read_checked(mmio, AFE_RATES, &rates))
		return -EIO;

	if (identity != AFE_IDENTITY_VALUE)
		return baset1_mmio_fault(mmio, "wrong identity 0x%08x, where 0x%08x was expected",
					 identity, AFE_IDENTITY_VALUE);
	if (FIELD_GET(AFE_VERSION_MAJOR, version) != AFE_MAJOR)
		return baset1_mmio_fault(mmio,
					 "interface version %lu.%lu is not supported, only %u.x",
					 FIELD_GET(AFE_VERSION_MAJOR, version),
					 FIELD_GET(AFE_VERSION_MINOR, version), AFE_MAJOR);
	if (!(rates & (AFE_RATE_750_MBD | AFE_RATE_66_MBD)))
		return baset1_mmio_fault(mmio, "the symbol rates 0x%x lack 750 MBd and 66.7 MBd",
					 rates);
	return 0;
}

static u32 command(struct mmio *mmio, u32 code)
{
	u32 word = FIELD_PREP(AFE_COMMAND_SEQUENCE, ++mmio->sequence) | code;

	mmio_write(mmio, AFE_COMMAND, word);
	return word;
}

int baset1_mmio_stop(struct mmio *mmio)
{
	u32 word, done = mmio_read(mmio, AFE_COMMAND_DONE);

	/* An old answer must not pass for this one. */
	if ((u8)(mmio->sequence + 1) == FIELD_GET(AFE_COMMAND_SEQUENCE, done))
		mmio->sequence++;
	word = command(mmio, AFE_STOP);

	for (u32 waited = 0; waited < MMIO_TIMEOUT_US; waited += COMMAND_POLL_US) {
		int ret = baset1_mmio_read_checked(mmio, AFE_COMMAND_DONE, &done);

		if (ret)
			return ret;
		if (done == word) {
			mmio->stopped = true;
			return 0;
		}
		usleep_range(COMMAND_POLL_US, 2 * COMMAND_POLL_US);
	}
	return baset1_mmio_fault(mmio, "stalled: no answer to a stop command");
}

/* Bring the device from any state to a stop, and check its identity. */
int baset1_mmio_reset(struct mmio *mmio)
{
	int ret;

	mmio->stopped = false;
	ret = reset_control_assert(mmio->reset);
	if (!ret) {
		fsleep(RESET_PULSE_US);
		ret = reset_control_deassert(mmio->reset);
	}
	if (ret)
		return baset1_mmio_fault(mmio, "cannot drive the reset line: %pe", ERR_PTR(ret));
	fsleep(RESET_RECOVERY_US);

	ret = identify(mmio);
	if (ret)
		return ret;
	return baset1_mmio_stop(mmio);
}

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

	if (!harmless && mmio->clocked && baset1_mmio_stop(mmio)) {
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

int baset1_mmio_rings_create(struct mmio *mmio)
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

/* The device's time begins at 0 with each start, while the port's has gone on. */
static void rewind_rings(struct mmio *mmio)
{
	mmio->committed = max(mmio->committed, baset1_mmio_line_time(&mmio->afe));
	baset1_pcs_restart_at(mmio->pcs, mmio->committed);
	mmio->tx.head = 0;
	mmio->tx.tail = 0;
	mmio->rx.head = 0;
	mmio->rx.tail = 0;
	mmio->origin = mmio->committed;
	mmio->heard = mmio->committed;
	mmio->retune = false;
	mmio_pace_start(&mmio->pace, mmio->lead);
}

/* Read a ring index that the device writes, and that may have advanced by @most. */
static int read_index(struct mmio *mmio, unsigned int reg, const char *name, u16 *index, u16 most)
{
	u32 value;
	int ret = baset1_mmio_read_checked(mmio, reg, &value);

	if (ret)
		return ret;
	if (value > U16_MAX || (u16)(value - *index) > most)
		return baset1_mmio_fault(mmio,
					 "%s index %u is out of range, where %u to %u was expected",
					 name, value, *index, (u16)(*index + most));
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
		return baset1_mmio_fault(mmio, "a received run is of unknown kind %u", kind);
	if (!run->count || (kind != AFE_SILENCE && run->count > AFE_SLOT_SYMBOLS) ||
	    baset1_run_end(run) > mmio->committed)
		return baset1_mmio_fault(mmio, "a received run's length of %u is out of range",
					 run->count);
	if (start != mmio->heard - mmio->origin)
		return baset1_mmio_fault(mmio,
					 "a received run starts at %llu, where %llu was expected",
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
	u32 cost = baset1_pcs_effort(mmio->pcs);
	int ret = 0;

	baset1_pcs_set_behind(mmio->pcs, mmio->pace.behind);
	for (int n = 0; n < SECTION_RUNS && ring_fill(&mmio->rx) && !ret; n++) {
		ret = receive_one(mmio);
		if (baset1_pcs_effort(mmio->pcs) - cost >= SECTION_COST)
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
 * dropping the first run of another rate loses nothing.
 */
static void transmit_one(struct mmio *mmio)
{
	struct afe_slot *slot = slot_at(mmio, &mmio->tx, mmio->tx.head);
	dma_addr_t address = address_of(&mmio->tx, slot);
	struct baset1_run run;

	baset1_pcs_transmit(mmio->pcs, &run, mmio->heard + mmio->lead);
	if (WARN_ON_ONCE(run.alphabet >= ARRAY_SIZE(kinds)))
		run.alphabet = BASET1_SILENCE;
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

	/* What arrived while the thread slept does not count as its work. */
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

static void write_address(struct mmio *mmio, unsigned int reg, dma_addr_t address)
{
	mmio_write(mmio, reg, lower_32_bits(address));
	mmio_write(mmio, reg + 4, upper_32_bits(address));
}

/* The line runs at once, so there is no time to wait for an answer. A device that
 * does not start is found as one that has stalled.
 */
void baset1_mmio_start(struct mmio *mmio)
{
	unsigned int flags;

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

	rewind_rings(mmio);
	/* Fill the transmit ring. This cannot fail, since nothing has been received. */
	run_sections(mmio, &flags);
	mmio_write(mmio, AFE_SYMBOL_TICKS, mmio->period);
	mmio->stopped = false;
	baset1_mmio_time_start(mmio);
	command(mmio, AFE_START);
}

/* Take all that has arrived, and transmit a lead ahead of it. */
int baset1_mmio_rings_serve(struct mmio *mmio, unsigned int *flags)
{
	u16 rx_room = mmio->slot_count - ring_fill(&mmio->rx);
	int ret;

	ret = read_index(mmio, AFE_RX_HEAD, "receive", &mmio->rx.head, rx_room);
	if (ret)
		return ret;
	ret = read_index(mmio, AFE_TX_TAIL, "transmit", &mmio->tx.tail, ring_fill(&mmio->tx));
	if (ret)
		return ret;
	return run_sections(mmio, flags);
}

static int read_echo(struct mmio *mmio, struct baset1_echo *echo)
{
	u32 pulse_mv, noise_mv;

	if (baset1_mmio_read_checked(mmio, AFE_ECHO_PULSE_MV, &pulse_mv) ||
	    baset1_mmio_read_checked(mmio, AFE_ECHO_NOISE_MV, &noise_mv))
		return -EIO;
	if (!pulse_mv || pulse_mv > S16_MAX || noise_mv > S16_MAX)
		return baset1_mmio_fault(mmio,
					 "the echo is out of range: a pulse of %u mV, noise of %u mV",
					 pulse_mv, noise_mv);

	echo->pulse_mv = pulse_mv;
	echo->noise_mv = noise_mv;
	for (unsigned int n = 0; n < BASET1_ECHO_SAMPLES; n += 2) {
		u32 pair = mmio_read(mmio, AFE_ECHO_SAMPLES + n * sizeof(s16));

		echo->mv[n] = lower_16_bits(pair);
		echo->mv[n + 1] = upper_16_bits(pair);
	}
	return 0;
}

/* An answer that is no longer @wanted is dropped, so the next test asks anew. */
int baset1_mmio_echo_serve(struct mmio *mmio, bool wanted)
{
	int ret;

	if (!wanted) {
		mmio->echo_deadline = 0;
		return 0;
	}
	if (!mmio->echo_deadline) {
		mmio->echo_deadline = mmio->heard + LONGEST_CAPTURE;
		mmio_write(mmio, AFE_ECHO_REQUEST, ++mmio->echo_request);
		return 0;
	}
	if (mmio_read(mmio, AFE_ECHO_DONE) != mmio->echo_request) {
		if (mmio->heard > mmio->echo_deadline)
			return baset1_mmio_fault(mmio, "stalled: no echo was captured");
		return 0;
	}

	mmio->echo_deadline = 0;
	ret = read_echo(mmio, &mmio->echo);
	if (!ret)
		baset1_pcs_echo(mmio->pcs, &mmio->echo);
	return ret;
}
