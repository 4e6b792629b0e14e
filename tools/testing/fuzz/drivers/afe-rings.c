// SPDX-License-Identifier: GPL-2.0
/* The memory-mapped AFE's driver and the soft PCS, over a device that returns what it is
 * given to send, and garbles descriptors, indices and registers.
 */
#include "../chip.h"
#include "../contract.h"
#include "afe/mmio/mmio.h"

#define MAX_SLOTS	1500

static u8 window[AFE_WINDOW_SIZE];
static struct mmio mmio;

/* The device's own view. */
static struct {
	u16 index;
	u32 slots_moved;
	u64 heard;
} device;

typeof(baset1_pcs_receive) real_receive __asm__("__real_baset1_pcs_receive");
typeof(baset1_pcs_receive) checked_receive __asm__("__wrap_baset1_pcs_receive");

/* The contract of include/linux/baset1/afe.h. */
void checked_receive(struct baset1_pcs *pcs, const struct baset1_run *run)
{
	lockdep_assert_held(&pcs->lock);
	require(run->start == device.heard && run->count && run->period);
	require(baset1_run_end(run) <= pcs->port.now);
	require(run->alphabet == BASET1_SILENCE || run->count <= AFE_SLOT_SYMBOLS);
	device.heard = baset1_run_end(run);
	real_receive(pcs, run);
}

/* The port's clock must not be told of a time that is yet to be sent. */
void baset1_pcs_set_oscillator(struct baset1_pcs *pcs, s32 ppb, u64 line_time)
{
	require(line_time <= pcs->port.now);
}

static void start(void)
{
	baset1_pcs_regain_line(mmio.pcs);
	device.index = 0;
	device.heard = mmio.pcs->port.now;
	mmio_write(&mmio, AFE_TX_TAIL, 0);
	mmio_write(&mmio, AFE_RX_HEAD, 0);
	baset1_mmio_start(&mmio);
}

static void serve(void)
{
	unsigned int flags = 0;
	int ret;

	ret = baset1_mmio_rings_serve(&mmio, &flags);
	if (!ret)
		ret = baset1_mmio_time_serve(&mmio, false);
	if (!ret)
		ret = baset1_mmio_echo_serve(&mmio, flags & BASET1_WANTS_ECHO);
	require(!mmio.pcs->lock.held && (!ret || mmio.logged == MMIO_LOGGED_FAULT));
	require((u16)(mmio.tx.head - mmio.tx.tail) <= mmio.slot_count);
	require((u16)(mmio.rx.head - mmio.rx.tail) <= mmio.slot_count);
	require_valid_state(&mmio.pcs->port);
	if (ret)
		baset1_pcs_lose_line(mmio.pcs, BASET1_AFE_FAULT);
	if (ret || mmio.retune) {
		device.slots_moved += 100;
		start();
	}
}

static struct afe_slot *borrow(const struct mmio_ring *ring, u16 index)
{
	struct afe_slot *slot = &ring->slots[index % mmio.slot_count];

	ASAN_UNPOISON_MEMORY_REGION(slot, sizeof(*slot));
	return slot;
}

static void give_back(struct afe_slot *slot)
{
	ASAN_POISON_MEMORY_REGION(slot, sizeof(*slot));
}

static void loop_back(u32 count)
{
	for (; count && device.index != mmio_read(&mmio, AFE_TX_HEAD); count--) {
		struct afe_slot *sent = borrow(&mmio.tx, device.index);
		struct afe_slot *received = borrow(&mmio.rx, device.index++);

		require(sent->header.count && le32_to_cpu(sent->header.kind) <= AFE_PAM3);
		*received = *sent;
		give_back(sent);
		give_back(received);
		device.slots_moved++;
	}
	mmio_write(&mmio, AFE_TX_TAIL, device.index);
	mmio_write(&mmio, AFE_RX_HEAD, device.index);
}

static void garble_slot(struct fuzz *input)
{
	struct afe_slot *slot = borrow(&mmio.rx, device.index - 1 - fuzz_take(input, 1) % 4);
	u8 *word = (u8 *)slot + fuzz_take(input, 1) % 8 * sizeof(u32);
	u32 kept = fuzz_take(input, 1) & 1 ? get_unaligned_le32(word) : 0;

	put_unaligned_le32(kept + fuzz_take(input, 4), word);
	give_back(slot);
}

/* The driver's next slot, with its time left right. Random words seldom get that far, nor
 * do they fall between the size of a slot and the lead.
 */
static void resize_slot(struct fuzz *input)
{
	u32 lead = (mmio.committed - mmio.heard) / mmio.period;
	const u32 edges[] = { 0, BASET1_MAX_RUN, AFE_SLOT_SYMBOLS, lead, U32_MAX / mmio.period };
	struct afe_slot *slot = borrow(&mmio.rx, mmio.rx.tail);
	u32 count = fuzz_pick(input, edges);

	slot->header.count = cpu_to_le32(count + (s8)fuzz_take(input, 1));
	slot->header.kind = cpu_to_le32(fuzz_take(input, 1) % (AFE_PAM3 + 2));
	give_back(slot);
}

static void garble_register(struct fuzz *input)
{
	static const u16 regs[] = {
		AFE_TX_TAIL, AFE_RX_HEAD, AFE_ECHO_DONE, AFE_ECHO_PULSE_MV, AFE_ECHO_NOISE_MV,
		AFE_ECHO_SAMPLES, AFE_ECHO_SAMPLES + 2 * BASET1_ECHO_SAMPLES - 4,
		AFE_LINE_TIME, AFE_OSCILLATOR,
	};
	u16 reg = fuzz_pick(input, regs);

	mmio_write(&mmio, reg, fuzz_take(input, 4));
}

static void move(struct fuzz *input)
{
	u8 how = fuzz_take(input, 1);

	switch (how % 8) {
	case 0:
		garble_slot(input);
		break;
	case 1:
		garble_register(input);
		break;
	case 2:
		chip_access(mmio.pcs, input);
		mmio.pcs->cable_test.quiet_at = 0;
		break;
	case 3:
		resize_slot(input);
		break;
	case 4 ... 5:
		loop_back(1 << how / 8 % 9);
		break;
	default:
		serve();
	}
}

void fuzz_one(struct fuzz *input)
{
	u8 bits = fuzz_take(input, 1);
	static struct device dev;

	memset(window, 0, sizeof(window));
	mmio = (struct mmio){
		.afe.dev = &dev,
		.afe.master = bits & 1,
		.afe.has_echo = true,
		.afe.rates = BASET1_RATE_66_MBD | (bits & 2 ? 0 : BASET1_RATE_750_MBD),
		.regs = window,
		.has_line_time = bits & 8,
		.lead = BASET1_US(bits & 4 ? 500 : 140),
	};
	mmio.pcs = chip_create(&mmio.afe);
	baset1_mmio_time_init(&mmio);
	require(!baset1_mmio_rings_create(&mmio));
	device.slots_moved = 0;
	start();
	while (input->size && device.slots_moved < MAX_SLOTS)
		move(input);
	dev.action(&mmio);
}
