// SPDX-License-Identifier: GPL-2.0
/* The PCS's lists in ethtool: statistics, private flags and the register dump. */
#include "ethtool.h"
#include "pcs.h"

#define DUMP_VERSION	1
/* The private flags are those of the tests, and then OAM's. */
#define TEST_FLAGS	7
#define OAM_FLAG	BIT(TEST_FLAGS)

static const char afe_stat_names[BASET1_MISHAPS][ETH_GSTRING_LEN] = {
	[BASET1_UNDERRUN]	= "afe_underruns",
	[BASET1_OVERRUN]	= "afe_overruns",
	[BASET1_AFE_FAULT]	= "afe_faults",
};

/* The test mode that each private flag stands for, or 0 for the external loopback. That flag
 * takes the place of test mode 3 on a port whose types reserve the mode.
 */
static const u8 *flag_modes(const struct baset1_pcs *pcs)
{
	static const u8 without_3[TEST_FLAGS] = { 1, 2, 4, 5, 6, 7, 0 };
	static const u8 with_3[TEST_FLAGS] = { 1, 2, 3, 4, 5, 6, 7 };

	return baset1_first_type(pcs)->test_modes & BIT(3) ? with_3 : without_3;
}

static u32 loopback_flag(const struct baset1_pcs *pcs)
{
	return flag_modes(pcs)[TEST_FLAGS - 1] ? 0 : BIT(TEST_FLAGS - 1);
}

int baset1_pcs_get_sset_count(struct net_device *netdev, int set)
{
	switch (set) {
	case ETH_SS_STATS:
		return BASET1_COUNTERS + BASET1_MISHAPS + 1;
	case ETH_SS_PRIV_FLAGS:
		return TEST_FLAGS + 1;
	default:
		return -EOPNOTSUPP;
	}
}

void baset1_pcs_get_strings(struct net_device *netdev, u32 set, u8 *data)
{
	const u8 *modes = flag_modes(baset1_pcs_of(netdev));

	switch (set) {
	case ETH_SS_STATS:
		for (enum baset1_counter counter = 0; counter < BASET1_COUNTERS; counter++)
			ethtool_puts(&data, baset1_counter_name(counter));
		memcpy(data, afe_stat_names, sizeof(afe_stat_names));
		data += sizeof(afe_stat_names);
		ethtool_puts(&data, "rs_shed_frames");
		break;
	case ETH_SS_PRIV_FLAGS:
		for (size_t i = 0; i < TEST_FLAGS; i++) {
			if (modes[i])
				ethtool_sprintf(&data, "test-mode-%u", modes[i]);
			else
				ethtool_puts(&data, "external-loopback");
		}
		ethtool_puts(&data, "oam");
		break;
	}
}

void baset1_pcs_get_stats(struct net_device *netdev, u64 *data)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	guard(baset1_pcs_now)(pcs);
	for (enum baset1_counter counter = 0; counter < BASET1_COUNTERS; counter++)
		*data++ = baset1_counter(pcs, counter);
	for (unsigned int i = 0; i < BASET1_MISHAPS; i++)
		*data++ = pcs->afe->mishaps[i];
	*data = pcs->port.counters.rs_shed_frames;
}

/* The PHY's driver gives this count too, but only on kernels that ask it. */
void baset1_pcs_get_eth_phy_stats(struct net_device *netdev, struct ethtool_eth_phy_stats *phy)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	guard(baset1_pcs_now)(pcs);
	phy->SymbolErrorDuringCarrier = baset1_stat(pcs, BASET1_STAT_SYMBOL_ERRORS);
}

int baset1_pcs_get_fecparam(struct net_device *netdev, struct ethtool_fecparam *fec)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	guard(baset1_pcs_now)(pcs);
	fec->fec = baset1_present_type(pcs)->fec_symbols ? ETHTOOL_FEC_RS : ETHTOOL_FEC_OFF;
	fec->active_fec = fec->fec;
	return 0;
}

/* The bins of the FEC's histogram, for a code that corrects up to 3 symbols and for one that
 * corrects more. ethtool has room for 16 bins. An empty range after the first ends a list.
 */
static const struct ethtool_fec_hist_range few_symbols[] = {
	{ 0, 0 }, { 1, 1 }, { 2, 2 }, { 3, 3 }, {}
};

static const struct ethtool_fec_hist_range many_symbols[] = {
	{ 0, 0 }, { 1, 1 }, { 2, 2 }, { 3, 3 }, { 4, 4 }, { 5, 5 }, { 6, 6 }, { 7, 7 }, { 8, 8 },
	{ 9, 10 }, { 11, 12 }, { 13, 14 }, { 15, 16 }, { 17, 18 }, { 19, 20 }, { 21, 22 }, {}
};

/* Sort the RS frames by the number of symbols that were corrected in them. */
static void fill_fec_hist(const struct baset1_pcs *pcs, struct ethtool_fec_hist *hist)
{
	hist->ranges = baset1_first_type(pcs)->fec_symbols <= 3 ? few_symbols : many_symbols;
	for (unsigned int bin = 0; !bin || hist->ranges[bin].low; bin++) {
		hist->values[bin].sum = 0;
		for (unsigned int n = hist->ranges[bin].low; n <= hist->ranges[bin].high; n++)
			hist->values[bin].sum += baset1_stat(pcs, BASET1_STAT_FEC_HIST + n);
	}
}

void baset1_pcs_get_fec_stats(struct net_device *netdev, struct ethtool_fec_stats *stats,
			      struct ethtool_fec_hist *hist)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	guard(baset1_pcs_now)(pcs);
	stats->corrected_blocks.total = pcs->port.counters.rs_corrected_frames;
	stats->uncorrectable_blocks.total = pcs->port.counters.rs_uncorrectable_frames;
	stats->corrected_bits.total = pcs->port.counters.rs_corrected_bits;
	if (hist)
		fill_fec_hist(pcs, hist);
}

/* OAM's flag shows the fastest type's setting, which is kept while a type without OAM runs. */
u32 baset1_pcs_get_priv_flags(struct net_device *netdev)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	const u8 *modes = flag_modes(pcs);
	u32 flags = 0;

	guard(baset1_pcs_now)(pcs);
	for (size_t i = 0; i < TEST_FLAGS; i++)
		if (modes[i] && modes[i] == pcs->regs.types[baset1_present_index(pcs)].test_mode)
			flags |= BIT(i);
	return flags | baset1_bit_if(pcs->regs.pma_loopback, loopback_flag(pcs)) |
	       baset1_bit_if(baset1_advertises_oam(pcs, baset1_first_type(pcs)), OAM_FLAG);
}

/* A test mode whose flag is @raised takes the place of the one before. */
static int set_test_mode(struct net_device *netdev, const struct baset1_type *type, u32 flags,
			 u32 raised)
{
	u32 chosen = raised ?: flags;
	u8 mode;

	if (hweight32(chosen) > 1 || chosen >= BIT(TEST_FLAGS)) {
		netdev_err(netdev, "only one test mode can run at a time\n");
		return -EINVAL;
	}
	mode = chosen ? flag_modes(baset1_pcs_of(netdev))[__ffs(chosen)] : 0;
	if (!(type->test_modes & BIT(mode))) {
		netdev_err(netdev, "%s has no test mode %u\n", type->name, mode);
		return -EOPNOTSUPP;
	}
	return baset1_modify_pma(netdev, type->test_register, BASET1_PMA_TEST_MODE,
				 FIELD_PREP(BASET1_PMA_TEST_MODE, mode));
}

static int set_test_flags(struct net_device *netdev, const struct baset1_type *type, u32 flags,
			  u32 raised)
{
	u32 loopback = loopback_flag(baset1_pcs_of(netdev));
	int ret;

	if (raised && netdev->phydev->autoneg == AUTONEG_ENABLE) {
		netdev_err(netdev, "a test depends on the speed: turn negotiation off first\n");
		return -EOPNOTSUPP;
	}
	if (raised & loopback && !type->has_pma_loopback) {
		netdev_err(netdev, "%s has no external loopback\n", type->name);
		return -EOPNOTSUPP;
	}
	ret = set_test_mode(netdev, type, flags & ~loopback, raised & ~loopback);
	if (ret)
		return ret;
	return baset1_modify_pma(netdev, MDIO_CTRL1, MDIO_PMA_CTRL1_LOOPBACK,
				 baset1_bit_if(flags & loopback, MDIO_PMA_CTRL1_LOOPBACK));
}

/* A request that is refused changes no flag. */
int baset1_pcs_set_priv_flags(struct net_device *netdev, u32 flags)
{
	u32 changed = flags ^ baset1_pcs_get_priv_flags(netdev), tests = flags & ~OAM_FLAG;
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	const struct baset1_type *type = NULL, *oam_type = NULL;
	int ret;

	/* Until negotiation has settled the type, the next link may be of the fastest. */
	scoped_guard(baset1_pcs_now, pcs) {
		type = baset1_present_type(pcs);
		oam_type = baset1_mode_is_resolved(pcs) ? type : baset1_first_type(pcs);
	}

	if (changed & OAM_FLAG && !baset1_type_has_oam(oam_type)) {
		netdev_err(netdev, "%s has no OAM\n", oam_type->name);
		return -EOPNOTSUPP;
	}
	ret = set_test_flags(netdev, type, tests, tests & changed);
	if (ret || !(changed & OAM_FLAG))
		return ret;
	return baset1_modify_pma(netdev, oam_type->training_register, BASET1_TRAINING_OAM,
				 baset1_bit_if(flags & OAM_FLAG, BASET1_TRAINING_OAM));
}

/* The dump is big-endian, so that ethtool's hex dump can be read as it is. */
struct dumped_register {
	__be16 mmd;
	__be16 address;
	__be32 value;
};

int baset1_pcs_get_regs_len(struct net_device *netdev)
{
	const struct baset1_register *reg = NULL;
	int count = 0;

	while ((reg = baset1_map_next(&baset1_pcs_of(netdev)->map, reg)))
		count++;
	return count * sizeof(struct dumped_register);
}

/* ethtool lets only CAP_NET_ADMIN dump the registers, so the privileged ones are included. */
void baset1_pcs_get_regs(struct net_device *netdev, struct ethtool_regs *regs, void *data)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);
	const struct baset1_register *reg = NULL;
	struct dumped_register *next = data;

	regs->version = DUMP_VERSION;
	guard(baset1_pcs_now)(pcs);
	for (; (reg = baset1_map_next(&pcs->map, reg)); next++) {
		next->mmd = cpu_to_be16(reg->mmd);
		next->address = cpu_to_be16(reg->address);
		next->value = cpu_to_be32(baset1_regs_peek(pcs, reg->mmd, reg->address));
	}
}
