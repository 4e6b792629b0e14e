/* SPDX-License-Identifier: GPL-2.0 */
/* Stands for every kernel header that the soft PCS and the AFE's rings include. There is
 * one thread. Locks and the ownership of DMA memory are checked.
 */
#ifndef FUZZ_KERNEL_H
#define FUZZ_KERNEL_H

#include <assert.h>
#include <linux/if_ether.h>
#include <linux/mdio.h>
#include <sanitizer/asan_interface.h>
#include <stdarg.h>

#include "fuzz.h"

#define USEC_PER_MSEC		1000L
#define NSEC_PER_SEC		1000000000L
#define SZ_4K			4096
#define PAGE_SIZE		4096UL

#define __iomem
#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define cpu_to_le32		htole32
#define cpu_to_le64		htole64
#define le32_to_cpu		le32toh
#define le64_to_cpu		le64toh
#define ERR_PTR(error)		((void *)(long)(error))

static inline void le64_add_cpu(__le64 *to, u64 value)
{
	*to = htole64(le64toh(*to) + value);
}

static inline s32 sign_extend32(u32 value, int sign_bit)
{
	return (s32)(value << (31 - sign_bit)) >> (31 - sign_bit);
}

/* Stands for each call that only logs, waits or orders memory. */
static inline int ignore(int first, ...)
{
	return 0;
}

#define IGNORE(...)		ignore(0, ##__VA_ARGS__)
#define TRACE_EVENT(name, ...)	static inline void trace_##name(const void *pcs, u64 time) {}
#define dev_err			IGNORE
#define fsleep			IGNORE
#define get_random_bytes	IGNORE
#define get_random_u32		IGNORE
#define mb			IGNORE
#define reset_control_assert	IGNORE
#define reset_control_deassert	IGNORE
#define usleep_range		IGNORE

/* The wall clock stands still. */
#define ktime_t				s64
#define jiffies				0UL
#define ktime_get_boottime()		0
#define ktime_get_boottime_ns()		0
#define ktime_ms_delta(later, earlier)	((later) - (earlier))
#define msecs_to_jiffies(ms)		(ms)
#define time_is_before_jiffies(time)	IGNORE(time)

/* Nobody listens to a port's events, so none is queued. */
#define DECLARE_KFIFO(name, ...)		struct list_head name
#define BLOCKING_INIT_NOTIFIER_HEAD		IGNORE
#define INIT_KFIFO				IGNORE
#define INIT_WORK				IGNORE
#define blocking_notifier_call_chain		IGNORE
#define kfifo_get				IGNORE
#define kfifo_put				IGNORE
#define rcu_access_pointer(pointer)		(pointer)
#define schedule_work				IGNORE

#define spinlock_t				struct rt_mutex
#define spin_lock_init(lock)			((lock)->held = false)
#define spin_lock_irqsave(lock, flags)		((flags) = 0, rt_mutex_lock(lock))
#define spin_unlock_irqrestore(lock, flags)	((void)(flags), rt_mutex_unlock(lock))

#define atomic64_read(counter)		(*(counter))
#define atomic64_set(counter, value)	(*(counter) = (value))

#define atomic64_t		s64
#define dma_addr_t		u64
#define phys_addr_t		u64
#define wait_queue_head_t	int

struct dentry;
struct kernel_ethtool_ringparam;
struct netlink_ext_ack;

struct clk_hw {};
struct delayed_work {};
struct list_head {};
struct reset_controller_dev {};
struct work_struct {};

struct blocking_notifier_head {
	void *head;
};

struct ethtool_rmon_hist_range {
	u16 low;
	u16 high;
};

struct mii_bus {
	const char *name;
	void *priv;
};

struct phy_device {
	struct {
		struct mii_bus *bus;
	} mdio;
};

struct va_format {
	const char *format;
	va_list *args;
};

/* A device holds the one action that a driver may leave for its removal. */
struct device {
	void (*action)(void *data);
};

static inline int devm_add_action(struct device *dev, void (*action)(void *data), void *data)
{
	dev->action = action;
	return 0;
}

struct rt_mutex {
	bool held;
};

static inline struct rt_mutex *rt_mutex_lock(struct rt_mutex *lock)
{
	require(!lock->held);
	lock->held = true;
	return lock;
}

static inline void rt_mutex_unlock(struct rt_mutex *lock)
{
	require(lock->held);
	lock->held = false;
}

static inline void end_guard(struct rt_mutex **lock)
{
	rt_mutex_unlock(*lock);
}

#define WARN_ON_ONCE(condition)		({ require(!(condition)); false; })
#define lockdep_assert_held(lock)	require((lock)->held)
#define DEFINE_GUARD(...)
#define guard(...)	struct rt_mutex *guarded __attribute((cleanup(end_guard), unused)) = LOCK_OF
#define LOCK_OF(owner)	rt_mutex_lock(&(owner)->lock)

#define readl(address)		get_unaligned_le32(address)
#define writel(value, address)	put_unaligned_le32(value, address)

/* A bus address is a pointer. The CPU faults on memory that it has given to the device. */
enum dma_data_direction {
	DMA_TO_DEVICE,
	DMA_FROM_DEVICE,
};

static inline void *dma_alloc_noncoherent(struct device *dev, size_t size, dma_addr_t *address,
					  enum dma_data_direction way, int flags)
{
	void *memory = calloc(1, size);

	*address = (uintptr_t)memory;
	return memory;
}

static inline void dma_free_noncoherent(struct device *dev, size_t size, void *memory, ...)
{
	free(memory);
}

static inline void dma_sync_single_for_cpu(struct device *dev, dma_addr_t at, size_t size, ...)
{
	ASAN_UNPOISON_MEMORY_REGION((void *)(uintptr_t)at, size);
}

static inline void dma_sync_single_for_device(struct device *dev, dma_addr_t at, size_t size, ...)
{
	ASAN_POISON_MEMORY_REGION((void *)(uintptr_t)at, size);
}

/* All the RAM that the model of the AFE may reach. */
#define RAM_START		0x10000UL
#define RAM_SIZE		0x30000UL
extern u8 physical_ram[RAM_SIZE];

#define PHYS_PFN(address)	((address) / PAGE_SIZE)
#define pfn_valid(pfn)		((pfn) - PHYS_PFN(RAM_START) < PHYS_PFN(RAM_SIZE))
#define pfn_to_page		IGNORE
#define PageHighMem(page)	(page)
#define phys_to_virt(address)	((void *)(physical_ram + ((address) - RAM_START)))

#endif /* FUZZ_KERNEL_H */
