// SPDX-License-Identifier: GPL-2.0
#include "chip.h"
#include "contract.h"

struct address {
	u8 mmd;
	u16 reg;
};

/* The first address of each cluster of registers. */
static const struct address clusters[] = {
	{ MDIO_MMD_PMAPMD, 0 },
	{ MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL },
	{ MDIO_MMD_PMAPMD, BASET1_PMA_CTRL },
	{ MDIO_MMD_PCS, 0 },
	{ MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL },
	{ MDIO_MMD_AN, MDIO_AN_T1_CTRL },
	{ MDIO_MMD_VEND1, BASET1_VEND_IRQ_ENABLE },
	{ MDIO_MMD_VEND1, BASET1_VEND_TC10_CTRL },
	{ MDIO_MMD_VEND1, BASET1_VEND_COUNTER(BASET1_COUNTERS - 4) },
	{ MDIO_MMD_VEND1, BASET1_VEND_ECHO(BASET1_ECHO_SAMPLES - 16) },
};

/* The registers that start something. Coverage would not guide the fuzzer to them. */
static const struct address controls[] = {
	{ MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL },
	{ MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST },
	{ MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING },
	{ MDIO_MMD_PMAPMD, BASET1_PMA_TEST },
	{ MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL },
	{ MDIO_MMD_AN, MDIO_AN_T1_CTRL },
	{ MDIO_MMD_VEND1, BASET1_VEND_CABLE_TEST },
	{ MDIO_MMD_VEND1, BASET1_VEND_TC10_CTRL },
	{ MDIO_MMD_VEND1, BASET1_VEND_TC10_REQUEST },
	{ MDIO_MMD_PMAPMD, BASET1_MG_TRAINING },
	{ MDIO_MMD_PMAPMD, BASET1_MG_TEST },
	{ MDIO_MMD_PMAPMD, BASET1_MG_USER_DATA },
	{ MDIO_MMD_PCS, BASET1_MG_PCS_CTRL },
};

/* The MAC has no frame to send, and no room for a received one. */
bool baset1_netdev_fetch(struct baset1_netdev *priv, struct baset1_tx_frame *frame)
{
	return false;
}

bool baset1_netdev_has_frames(const struct baset1_netdev *priv)
{
	return false;
}

u32 baset1_netdev_flush(struct baset1_netdev *priv)
{
	return 0;
}

bool baset1_netdev_receive(struct baset1_netdev *priv, const struct baset1_rx_frame *frame)
{
	return false;
}

u32 baset1_netdev_max_len(const struct baset1_netdev *priv)
{
	return ETH_FRAME_LEN;
}

void baset1_netdev_placed(struct baset1_netdev *priv, u64 time)
{
	require(!"a frame was fetched");
}

void baset1_netdev_sent(struct baset1_netdev *priv, bool whole)
{
	require(!"a frame was fetched");
}

void baset1_netdev_receive_self_test(struct baset1_netdev *priv,
				     const struct baset1_rx_frame *frame)
{
	require(!"the self-test runs");
}

void baset1_netdev_phy_interrupt(struct baset1_netdev *priv)
{
}

void baset1_netdev_end_section(struct baset1_netdev *priv, bool sent, u64 heard)
{
}

/* A wake-up goes to no other port, and not to the system. */
bool baset1_gmii_wakes_system(struct baset1_pcs *pcs)
{
	return false;
}

void baset1_wake_init(struct baset1_pcs *pcs)
{
}

void baset1_wake_note(struct baset1_pcs *pcs)
{
}

void baset1_wake_follow_tc10(struct baset1_pcs *pcs)
{
}

static void wake(struct baset1_afe *afe)
{
}

struct baset1_pcs *chip_create(struct baset1_afe *afe)
{
	static struct baset1_pcs pcs;
	static struct mii_bus bus = { .priv = &pcs };

	afe->wake = wake;
	pcs = (struct baset1_pcs){ .afe = afe, .bus = &bus, .open = true };
	require(!baset1_engine_init(&pcs, baset1_impl_find(NULL)));
	guard(baset1_pcs)(&pcs);
	baset1_engine_restart(&pcs);
	return &pcs;
}

static u16 peek(struct baset1_pcs *pcs, int mmd, int reg)
{
	guard(baset1_pcs)(pcs);
	return baset1_regs_peek(pcs, mmd, reg);
}

/* A read gives what a peek showed, and no read touches the link. */
static void check_read(struct baset1_pcs *pcs, int mmd, int reg)
{
	u16 peeked = peek(pcs, mmd, reg);
	const char *state = pcs->port.state_name;

	if (mmd && mmd <= MDIO_MMD_AN && reg <= BASET1_PEEK_REG)
		require(baset1_mdio_read(pcs->bus, 0, MDIO_MMD_VEND1,
					 BASET1_VEND_PEEK(mmd, reg)) == peeked);
	require(baset1_mdio_read(pcs->bus, 1, mmd, reg) == 0xffff);
	require(baset1_mdio_read(pcs->bus, 0, mmd, reg) == peeked);
	require(pcs->port.state_name == state);
}

void chip_access(struct baset1_pcs *pcs, struct fuzz *input)
{
	u8 cluster = fuzz_take(input, 1), how = fuzz_take(input, 1);
	int mmd = clusters[cluster % ARRAY_SIZE(clusters)].mmd;
	int reg = clusters[cluster % ARRAY_SIZE(clusters)].reg + how % 32;

	if (how & 128) {
		mmd = controls[cluster % ARRAY_SIZE(controls)].mmd;
		reg = controls[cluster % ARRAY_SIZE(controls)].reg;
	} else if (how & 32) {
		mmd = cluster % 32;
		reg = fuzz_take(input, 2);
	}
	if (how & 64)
		require(!baset1_mdio_write(pcs->bus, 0, mmd, reg, fuzz_take(input, 2)));
	else
		check_read(pcs, mmd, reg);

	require_valid_state(&pcs->port);
	require(baset1_afe_has_rate(pcs->afe, baset1_present_type(pcs)->rates));
	/* 1.2100 selects only what 1.18 offers. */
	require(peek(pcs, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1) &
		BIT(peek(pcs, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL) & BASET1_PMA_BT1_CTRL_TYPE));
	require(!pcs->regs.an.enabled || baset1_afe_can_negotiate(pcs->afe));
	require(!(peek(pcs, MDIO_MMD_PMAPMD, MDIO_CTRL1) & MDIO_CTRL1_RESET));
	require(!pcs->regs.low_power || pcs->port.state == BASET1_PORT_OFF);
}
