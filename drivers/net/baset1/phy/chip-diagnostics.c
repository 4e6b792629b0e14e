// SPDX-License-Identifier: GPL-2.0
/* What a chip tells of its link: counters, signal quality and the cable test. */
#include <linux/ethtool_netlink.h>

#include "chip.h"

#define PAIR			ETHTOOL_A_CABLE_PAIR_A
#define CM_PER_METRE		100
#define CABLE_TEST_TIMEOUT	(10 * HZ)

#define FRAME_GROUP_SIZE	3
#define MAX_STATISTICS		6

struct statistic {
	const char *name;
	u64 value;
};

static u16 highest_value(const struct baset1_bits *bits)
{
	return bits->mask >> __ffs(bits->mask);
}

/* Returns an error, or the value of a field whose register has reserved bits. */
static int read_field(struct phy_device *phydev, const struct baset1_bits *bits)
{
	int value = t1phy_read(phydev, bits->mmd, bits->address);

	if (value == U16_MAX)
		return -EIO;
	return value < 0 ? value : (value & bits->mask) >> __ffs(bits->mask);
}

void t1phy_chip_latch_read(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	struct t1phy_chip *chip = phydev->priv;

	t1phy_note_link_latch(phydev, mmd, address, value);
	if (mmd == MDIO_MMD_PCS && address == BASET1_PCS_STAT2)
		chip->rfer_errors += FIELD_GET(BASET1_PCS_STAT2_ERRORS, value);
}

/* A group of counters freezes at the read of its first register, and clears only if all three
 * are read once each and in order.
 */
static void collect_frames(struct phy_device *phydev, u16 first, struct t1phy_frame_count *sum)
{
	int low = phy_read_mmd(phydev, MDIO_MMD_VEND2, first);
	int high = phy_read_mmd(phydev, MDIO_MMD_VEND2, first + 1);
	int errors = phy_read_mmd(phydev, MDIO_MMD_VEND2, first + 2);

	/* A group that stayed frozen would be counted twice. */
	if (errors < 0)
		phy_read_mmd(phydev, MDIO_MMD_VEND2, first + 2);
	/* A chip that stops answering gives all ones. No poll finds 2^32 - 2^16 frames. */
	if (low < 0 || high < 0 || errors < 0 || high == U16_MAX)
		return;
	sum->frames += (u32)high << 16 | low;
	sum->errors += errors;
}

/* The chip's counts are narrow, and a reset clears them, so each poll collects them. */
void t1phy_chip_collect_counts(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	u16 frames = chip->family->frame_counters;

	if (t1phy_chip_has(phydev, BASET1_GROUP_CONTROL)) {
		int value = phy_read_mmd(phydev, MDIO_MMD_PCS, BASET1_PCS_STAT2);

		if (value >= 0)
			t1phy_chip_latch_read(phydev, MDIO_MMD_PCS, BASET1_PCS_STAT2, value);
	}
	if (frames) {
		collect_frames(phydev, frames, &chip->sent);
		collect_frames(phydev, frames + FRAME_GROUP_SIZE, &chip->received);
	}
}

/* Fill in the statistics that the chip has, and return their number. */
static int list_statistics(const struct phy_device *phydev, struct statistic list[MAX_STATISTICS])
{
	const struct t1phy_chip *chip = phydev->priv;
	int count = 0;

	if (t1phy_chip_has(phydev, BASET1_GROUP_CONTROL))
		list[count++] = (struct statistic){
			baset1_counter_name(BASET1_COUNT_RFER_ERRORS), chip->rfer_errors
		};
	list[count++] = (struct statistic){
		baset1_counter_name(BASET1_COUNT_LINK_LOSSES), chip->link_losses
	};
	if (chip->family->frame_counters) {
		list[count++] = (struct statistic){ "tx_packets", chip->sent.frames };
		list[count++] = (struct statistic){ "tx_errors", chip->sent.errors };
		list[count++] = (struct statistic){ "rx_packets", chip->received.frames };
		list[count++] = (struct statistic){ "rx_errors", chip->received.errors };
	}
	return count;
}

int t1phy_chip_get_sset_count(struct phy_device *phydev)
{
	struct statistic list[MAX_STATISTICS];

	return list_statistics(phydev, list);
}

void t1phy_chip_get_strings(struct phy_device *phydev, u8 *data)
{
	struct statistic list[MAX_STATISTICS];
	int count = list_statistics(phydev, list);

	for (int i = 0; i < count; i++)
		ethtool_puts(&data, list[i].name);
}

void t1phy_chip_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data)
{
	struct statistic list[MAX_STATISTICS];
	int count;

	t1phy_chip_collect_counts(phydev);
	count = list_statistics(phydev, list);
	for (int i = 0; i < count; i++)
		data[i] = list[i].value;
}

void t1phy_chip_get_phy_stats(struct phy_device *phydev, struct ethtool_eth_phy_stats *eth_stats,
			      struct ethtool_phy_stats *stats)
{
	const struct t1phy_chip *chip = phydev->priv;

	if (!chip->family->frame_counters)
		return;
	t1phy_chip_collect_counts(phydev);
	stats->tx_packets = chip->sent.frames;
	stats->tx_errors = chip->sent.errors;
	stats->rx_packets = chip->received.frames;
	stats->rx_errors = chip->received.errors;
}

static const struct t1phy_diagnostics *diagnostics_of(const struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;

	return chip->family->diagnostics;
}

/* Any error but -ENETDOWN would fail ethtool's whole query of the link. */
int t1phy_chip_get_sqi(struct phy_device *phydev)
{
	int sqi = phydev->link ? read_field(phydev, &diagnostics_of(phydev)->sqi) : -ENETDOWN;

	return sqi < 0 ? -ENETDOWN : sqi;
}

int t1phy_chip_get_sqi_max(struct phy_device *phydev)
{
	return highest_value(&diagnostics_of(phydev)->sqi);
}

static int start_test(struct phy_device *phydev)
{
	const struct t1phy_diagnostics *diagnostics = diagnostics_of(phydev);
	int ret = t1phy_set_bits(phydev, &diagnostics->silence);

	if (ret)
		return ret;
	ret = t1phy_startup_prepare_cable_test(phydev);
	if (ret)
		return ret;
	return t1phy_set_bits(phydev, &diagnostics->start);
}

/* After a cable test fails to start, phylib reports a link whether or not there is one. So an
 * error is kept until the first poll. However the test ends, a reset undoes its settings.
 */
int t1phy_chip_cable_test_start(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;

	chip->must_reset = true;
	WRITE_ONCE(chip->must_retrain, true);
	chip->cable_test_deadline = jiffies + CABLE_TEST_TIMEOUT;
	chip->cable_test_error = start_test(phydev);
	return 0;
}

static int report_fault(struct phy_device *phydev, u8 result)
{
	const struct baset1_bits *distance = &diagnostics_of(phydev)->cable->metres;
	int metres = read_field(phydev, distance), ret;

	if (metres < 0)
		return metres;
	ret = ethnl_cable_test_result(phydev, PAIR, result);
	if (ret || metres == highest_value(distance))
		return ret;
	return ethnl_cable_test_fault_length(phydev, PAIR, metres * CM_PER_METRE);
}

static int report_result(struct phy_device *phydev)
{
	const struct t1phy_diagnostics *diagnostics = diagnostics_of(phydev);
	const struct baset1_cable_bits *cable = diagnostics->cable;
	int code = read_field(phydev, &cable->result);

	if (code < 0)
		return code;
	if (cable->open & BIT(code))
		return report_fault(phydev, ETHTOOL_A_CABLE_RESULT_CODE_OPEN);
	if (cable->shorted & BIT(code))
		return report_fault(phydev, ETHTOOL_A_CABLE_RESULT_CODE_SAME_SHORT);
	if (cable->good & BIT(code))
		return ethnl_cable_test_result(phydev, PAIR, ETHTOOL_A_CABLE_RESULT_CODE_OK);
	if (diagnostics->noise & BIT(code))
		return ethnl_cable_test_result(phydev, PAIR, ETHTOOL_A_CABLE_RESULT_CODE_NOISE);
	return ethnl_cable_test_result(phydev, PAIR, ETHTOOL_A_CABLE_RESULT_CODE_UNSPEC);
}

int t1phy_chip_cable_test_get_status(struct phy_device *phydev, bool *finished)
{
	const struct t1phy_diagnostics *diagnostics = diagnostics_of(phydev);
	const struct t1phy_chip *chip = phydev->priv;
	int state = chip->cable_test_error ?: read_field(phydev, &diagnostics->finished);

	if (state < 0)
		return state;
	*finished = state || time_is_before_jiffies(chip->cable_test_deadline);
	if (!*finished)
		return 0;
	if (state == diagnostics->cable->done)
		return report_result(phydev);

	phydev_warn(phydev, "the cable test %s\n",
		    state ? "failed; the link partner must be silent" : "timed out");
	return ethnl_cable_test_result(phydev, PAIR, ETHTOOL_A_CABLE_RESULT_CODE_UNSPEC);
}
