// SPDX-License-Identifier: GPL-2.0
/* The register file's bus, and what its MMDs share. The register table says which registers a
 * port has. Any other reads as zero and ignores writes, as does a bit that selects something
 * that the port lacks.
 */
#include "pcs.h"

#include "line/register-table.h"

/* A port that can run an asymmetric type has no other, and so has no Clause 98. */
void baset1_regs_find_types(struct baset1_pcs *pcs)
{
	struct baset1_register_map *map = &pcs->map;
	const struct baset1_type *const *type;

	*map = (struct baset1_register_map){ baset1_shared_registers, BASET1_GROUP_SOFT_PCS };
	for (type = baset1_types; *type; type++) {
		if (!baset1_afe_has_rate(pcs->afe, (*type)->rates))
			continue;
		if (baset1_type_is_asymmetric(*type)) {
			if (map->type_count)
				continue;
			baset1_map_add_type(map, *type);
			return;
		}
		baset1_map_add_type(map, *type);
	}
	if (baset1_afe_can_negotiate(pcs->afe))
		map->groups |= BASET1_GROUP_AUTONEG;
}

void baset1_regs_init(struct baset1_pcs *pcs)
{
	for (unsigned int i = 0; i < pcs->map.type_count; i++)
		pcs->regs.types[i] = (struct baset1_type_regs){ &pcs->port, pcs->afe };
	pcs->regs.irq_enable = BASET1_IRQ_ALL;
	baset1_pma_defaults(pcs);
	baset1_pcs_defaults(pcs);
	baset1_an_defaults(pcs);
}

static bool is_under_test(const struct baset1_pcs *pcs, unsigned int index)
{
	return pcs->regs.types[index].test_mode ||
	       (pcs->regs.pma_loopback && pcs->map.types[index]->has_pma_loopback);
}

/* The type to start with, as an index in the map. It is that of 1.2100; but while negotiation
 * overrides that register, a test of any type runs.
 */
unsigned int baset1_starting_index(const struct baset1_pcs *pcs)
{
	if (pcs->regs.an.enabled && !is_under_test(pcs, pcs->regs.selected))
		for (unsigned int i = 0; i < pcs->map.type_count; i++)
			if (is_under_test(pcs, i))
				return i;
	return pcs->regs.selected;
}

/* The type that runs, or was last negotiated, or would run. */
unsigned int baset1_present_index(const struct baset1_pcs *pcs)
{
	if (pcs->port.state != BASET1_PORT_OFF)
		for (unsigned int i = 0; i < pcs->map.type_count; i++)
			if (pcs->map.types[i] == pcs->port.type)
				return i;
	return baset1_starting_index(pcs);
}

/* Whether the type and the role are settled: they are forced, or a PHY has been enabled. */
bool baset1_mode_is_resolved(const struct baset1_pcs *pcs)
{
	return !pcs->regs.an.enabled || (pcs->port.stage && !baset1_port_negotiates(&pcs->port));
}

/* PCS_status. An asymmetric type's also needs pcs_data_mode (202.3.8.1). */
bool baset1_pcs_is_working(const struct baset1_pcs *pcs)
{
	const struct baset1_status *status = &pcs->port.status;

	return baset1_pcs_status(status) && !pcs->self_testing &&
	       (status->link || !baset1_type_is_asymmetric(pcs->port.type));
}

static struct baset1_latch condition(const struct baset1_pcs *pcs, enum baset1_latch_id id)
{
	const struct baset1_counters *counters = &pcs->port.counters;
	const struct baset1_status *status = &pcs->port.status;

	switch (id) {
	case BASET1_LATCH_PMA_LINK:
	case BASET1_LATCH_T1_PMA_LINK:
	case BASET1_LATCH_AN_LINK:
		/* The network stack must not get a carrier from the self-test's loopback. */
		return (struct baset1_latch){
			status->link && !pcs->self_testing, counters->link_losses
		};
	case BASET1_LATCH_PCS_LINK:
	case BASET1_LATCH_T1_PCS_LINK:
		return (struct baset1_latch){
			baset1_pcs_is_working(pcs),
			counters->block_lock_losses + counters->hi_rfer_events
		};
	case BASET1_LATCH_TX_AWAKE:
		return (struct baset1_latch){ !status->tx_lpi, counters->tx_lpi_sleeps };
	case BASET1_LATCH_RX_AWAKE:
		return (struct baset1_latch){ !status->rx_lpi, counters->rx_lpi_sleeps };
	case BASET1_LATCH_LOW_RFER:
		return (struct baset1_latch){ !status->hi_rfer, counters->hi_rfer_events };
	case BASET1_LATCH_NO_PAGE:
		return (struct baset1_latch){ true, counters->an_pages };
	case BASET1_LATCH_NO_REMOTE_FAULT:
		return (struct baset1_latch){ true, counters->an_remote_faults };
	default:
		return (struct baset1_latch){ status->block_lock, counters->block_lock_losses };
	}
}

/* Whether a latch's condition has been good ever since the last read. */
bool baset1_latch_held(const struct baset1_pcs *pcs, enum baset1_latch_id id)
{
	struct baset1_latch now = condition(pcs, id), then = pcs->regs.latches[id];

	return now.good && then.good && now.failures == then.failures;
}

void baset1_latch_rearm(struct baset1_pcs *pcs, enum baset1_latch_id id)
{
	pcs->regs.latches[id] = condition(pcs, id);
}

/* A TimeSync register of @mmd. The line code does all its work in the PCS, and hands each symbol
 * to the PMA for its time at the connector, so the PMA's share of each delay is 0.
 */
u16 baset1_timesync_value(const struct baset1_pcs *pcs, int mmd, int address)
{
	const struct baset1_type *type = baset1_present_type(pcs);
	const u32 delays_ns[] = {
		DIV_ROUND_UP(type->tx_delay.max, BASET1_TICKS_PER_NS),
		type->tx_delay.min / BASET1_TICKS_PER_NS,
		DIV_ROUND_UP(type->rx_delay.max, BASET1_TICKS_PER_NS),
		type->rx_delay.min / BASET1_TICKS_PER_NS,
	};
	unsigned int word = address - BASET1_TIMESYNC_TX_MAX;

	if (!baset1_mode_is_resolved(pcs))
		return 0;
	if (address == BASET1_TIMESYNC_ABLE)
		return baset1_bit_if(type->tx_delay.max, BASET1_TIMESYNC_TX_VALID) |
		       baset1_bit_if(type->rx_delay.max, BASET1_TIMESYNC_RX_VALID);
	return mmd == MDIO_MMD_PCS ? delays_ns[word / 2] >> 16 * (word % 2) : 0;
}

/* The MMDs that the port has, as in registers 5 and 6 of each. */
u32 baset1_regs_devices(const struct baset1_pcs *pcs)
{
	return MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_VEND1 |
	       baset1_bit_if(pcs->map.groups & BASET1_GROUP_AUTONEG, MDIO_DEVS_AN);
}

static const struct baset1_mmd *const devices[] = {
	[MDIO_MMD_PMAPMD]	= &baset1_mmd_pma,
	[MDIO_MMD_PCS]		= &baset1_mmd_pcs,
	[MDIO_MMD_AN]		= &baset1_mmd_an,
	[MDIO_MMD_VEND1]	= &baset1_mmd_vendor,
};

/* The address by which the shared code knows a register, or -1 if the port lacks it. */
static int shared_address(const struct baset1_pcs *pcs, int mmd, int address)
{
	const struct baset1_register *reg = baset1_map_find(&pcs->map, mmd, address);

	if (!reg)
		return -1;
	return reg->same_as ?: address;
}

static u16 register_value(const struct baset1_pcs *pcs, int mmd, int address)
{
	int shared = shared_address(pcs, mmd, address);
	u16 value;

	if (shared < 0)
		return 0;
	value = devices[mmd]->value(pcs, shared);
	for (unsigned int i = 0; i < pcs->map.type_count; i++) {
		const struct baset1_register_ops *ops = pcs->map.types[i]->register_ops;

		if (ops)
			value = ops->value(&pcs->regs.types[i], mmd, address, value);
	}
	return value;
}

/* What a read would give, with nothing cleared. */
u16 baset1_regs_peek(const struct baset1_pcs *pcs, int mmd, int address)
{
	lockdep_assert_held(&pcs->lock);
	if (mmd >= ARRAY_SIZE(devices) || !(baset1_regs_devices(pcs) & BIT(mmd)))
		return 0;

	/* Every MMD has these five registers (45.2). */
	switch (address) {
	case MDIO_DEVID1:
		return upper_16_bits(BASET1_SOFT_PHY_ID);
	case MDIO_DEVID2:
		return lower_16_bits(BASET1_SOFT_PHY_ID);
	case MDIO_DEVS1:
		return lower_16_bits(baset1_regs_devices(pcs));
	case MDIO_DEVS2:
		return upper_16_bits(baset1_regs_devices(pcs));
	case MDIO_STAT2:
		return MDIO_STAT2_DEVPRST_VAL | register_value(pcs, mmd, address);
	default:
		return register_value(pcs, mmd, address);
	}
}

u16 baset1_pcs_peek(struct baset1_pcs *pcs, int mmd, int address)
{
	guard(baset1_pcs_now)(pcs);
	return baset1_regs_peek(pcs, mmd, address);
}
EXPORT_SYMBOL_GPL(baset1_pcs_peek);

u16 baset1_pcs_read(struct baset1_pcs *pcs, int mmd, int address)
{
	int shared = shared_address(pcs, mmd, address);
	u16 value;

	guard(baset1_pcs_now)(pcs);
	value = baset1_regs_peek(pcs, mmd, address);
	if (shared < 0)
		return value;

	devices[mmd]->was_read(pcs, shared);
	for (unsigned int i = 0; i < pcs->map.type_count; i++) {
		const struct baset1_register_ops *ops = pcs->map.types[i]->register_ops;

		if (ops)
			ops->was_read(&pcs->regs.types[i], mmd, address);
	}
	return value;
}
EXPORT_SYMBOL_GPL(baset1_pcs_read);

static void write_register(struct baset1_pcs *pcs, int mmd, int address, u16 value)
{
	int shared = shared_address(pcs, mmd, address);
	bool restart;

	if (shared < 0)
		return;

	guard(baset1_pcs_now)(pcs);
	restart = devices[mmd]->write(pcs, shared, value);
	for (unsigned int i = 0; i < pcs->map.type_count; i++) {
		const struct baset1_register_ops *ops = pcs->map.types[i]->register_ops;

		if (ops)
			restart |= ops->write(&pcs->regs.types[i], mmd, address, value);
	}

	if (restart)
		baset1_restart_for_user(pcs);
	else
		pcs->afe->wake(pcs->afe);
}

void baset1_pcs_write(struct baset1_pcs *pcs, int mmd, int address, u16 value)
{
	write_register(pcs, mmd, address, value);
	if (mmd == MDIO_MMD_VEND1 && address == BASET1_VEND_TC10_CTRL)
		baset1_wake_follow_tc10(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_write);

/* At any PHY address but 0, nobody drives the data line. */
int baset1_mdio_read(struct mii_bus *bus, int phy, int mmd, int address)
{
	return phy ? 0xffff : baset1_pcs_read(bus->priv, mmd, address);
}

int baset1_mdio_write(struct mii_bus *bus, int phy, int mmd, int address, u16 value)
{
	if (!phy)
		baset1_pcs_write(bus->priv, mmd, address, value);
	return 0;
}
