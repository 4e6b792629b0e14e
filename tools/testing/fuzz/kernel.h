/* SPDX-License-Identifier: GPL-2.0 */
/* Stands for every kernel header that the soft PCS and the AFE's rings include. There is
 * one thread, no frame to send and no memory for a received one. Locks and the
 * ownership of DMA memory are checked.
 */
#ifndef FUZZ_KERNEL_H
#define FUZZ_KERNEL_H

#include <assert.h>
#include <linux/if_ether.h>
#include <linux/mdio.h>
#include <sanitizer/asan_interface.h>
#include <stdarg.h>

#include "fuzz.h"

/* Debian 12's headers are those of Linux 6.1. */
#ifndef MDIO_PCS_1000BT1_CTRL
#define MDIO_PCS_1000BT1_CTRL		2304
#define MDIO_PCS_1000BT1_STAT		2305
#define MDIO_PCS_1000BT1_STAT_LINK	0x0004
#define MDIO_PCS_1000BT1_STAT_FAULT	0x0080
#endif

#define U16_MAX			UINT16_MAX
#define S16_MAX			INT16_MAX
#define USEC_PER_MSEC		1000L
#define NSEC_PER_SEC		1000000000L
#define SZ_4K			4096
#define PAGE_SIZE		4096UL
#define ETH_GSTRING_LEN		32
#define VLAN_HLEN		4
#define GFP_KERNEL		0

#define __iomem
#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define clamp(x, low, high)	min(max(x, low), high)
#define __fls(x)		(fls64(x) - 1)
#define lower_16_bits(x)	((u16)(x))
#define upper_16_bits(x)	((u16)((x) >> 16))
#define lower_32_bits(x)	((u32)(x))
#define upper_32_bits(x)	((u32)((u64)(x) >> 32))
#define round_down(x, to)	((x) & ~((to) - 1))
#define IS_ALIGNED(x, to)	(!((x) & ((to) - 1)))
#define is_power_of_2(x)	(hweight64(x) == 1)
#define roundup_pow_of_two(x)	BIT(fls64((x) - 1))
#define cpu_to_le32		htole32
#define cpu_to_le64		htole64
#define le32_to_cpu		le32toh
#define le64_to_cpu		le64toh
#define ERR_PTR(error)		((void *)(long)(error))

static inline void le64_add_cpu(__le64 *to, u64 value)
{
	*to = htole64(le64toh(*to) + value);
}

/* Stands for each call that only logs, waits or orders memory. */
static inline int ignore(int first, ...)
{
	return 0;
}

#define IGNORE(...)		ignore(0, ##__VA_ARGS__)
#define TRACE_EVENT(name, ...)	static inline void trace_##name(const void *pcs, u64 time) {}
#define cond_resched		IGNORE
#define dev_err			IGNORE
#define dev_kfree_skb_irq	IGNORE
#define fsleep			IGNORE
#define get_random_bytes	IGNORE
#define get_random_u32		IGNORE
#define local_bh_disable	IGNORE
#define local_bh_enable		IGNORE
#define mb			IGNORE
#define napi_schedule		IGNORE
#define reset_control_assert	IGNORE
#define reset_control_deassert	IGNORE
#define skb_put_data		IGNORE
#define skb_queue_len_lockless	IGNORE
#define skb_queue_tail		IGNORE
#define usleep_range		IGNORE
#define skb_queue_empty_lockless(queue)		(!IGNORE(queue))
#define skb_dequeue(queue)			(IGNORE(queue), NULL)
#define netdev_alloc_skb_ip_align(netdev, len)	(IGNORE(netdev, len), NULL)

/* The wall clock stands still. */
#define ktime_t				s64
#define jiffies				0UL
#define ktime_get_boottime()		0
#define ktime_ms_delta(later, earlier)	((later) - (earlier))
#define msecs_to_jiffies(ms)		(ms)
#define time_is_before_jiffies(time)	IGNORE(time)

#define atomic64_read(counter)		(*(counter))
#define atomic64_set(counter, value)	(*(counter) = (value))

#define atomic64_t		s64
#define s32			__s32
#define dma_addr_t		u64
#define phys_addr_t		u64
#define wait_queue_head_t	int

struct dentry;
struct ethtool_eth_mac_stats;
struct ethtool_eth_phy_stats;
struct ethtool_fec_hist;
struct ethtool_fec_stats;
struct ethtool_keee;
struct ethtool_link_ext_state_info;
struct ethtool_link_ksettings;
struct ethtool_rmon_stats;
struct ethtool_test;
struct phy_device;
struct rtnl_link_stats64;

struct clk_hw {};
struct delayed_work {};
struct napi_struct {};
struct ratelimit_state {};
struct reset_controller_dev {};
struct sk_buff_head {};
struct work_struct {};

struct ethtool_rmon_hist_range {
	u16 low;
	u16 high;
};

struct net_device {
	unsigned int mtu;
};

struct mii_bus {
	void *priv;
};

struct sk_buff {
	u8 *data;
	u32 len;
	bool no_fcs;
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
