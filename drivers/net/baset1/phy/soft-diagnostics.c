// SPDX-License-Identifier: GPL-2.0
/* What the soft PCS's MMD 30 tells of a link: signal quality, statistics and the cable test. */
#include <linux/baset1/run.h>
#include <linux/ethtool_netlink.h>
#include <linux/time64.h>

#include "soft.h"

#define PAIR		ETHTOOL_A_CABLE_PAIR_A
/* The echo's step is in 0.1 mm. */
#define STEPS_PER_CM	100
/* A test takes 12 ms of line time, which stands still while a front end has failed. */
#define TEST_TIMEOUT	(10 * HZ)

/* The PHY's statistics are its counters, and then these. */
enum { OAM_RUNNING, OAM_HEALTH, OAM_PARTNER_HEALTH, OAM_STATS };

static const char oam_stat_names[OAM_STATS][ETH_GSTRING_LEN] = {
	[OAM_RUNNING]		= "oam_running",
	[OAM_HEALTH]		= "oam_health",
	[OAM_PARTNER_HEALTH]	= "oam_partner_health",
};

static const u8 result_codes[BASET1_CABLE_TEST_RESULT + 1] = {
	[BASET1_CABLE_GOOD]		= ETHTOOL_A_CABLE_RESULT_CODE_OK,
	[BASET1_CABLE_OPEN]		= ETHTOOL_A_CABLE_RESULT_CODE_OPEN,
	[BASET1_CABLE_SHORT]		= ETHTOOL_A_CABLE_RESULT_CODE_SAME_SHORT,
	[BASET1_CABLE_NOISE]		= ETHTOOL_A_CABLE_RESULT_CODE_NOISE,
	[BASET1_CABLE_UNSUPPORTED]	= ETHTOOL_A_CABLE_RESULT_CODE_RESOLUTION_NOT_POSSIBLE,
};

/* Any error but -ENETDOWN would fail ethtool's whole query of the link. */
int t1phy_get_sqi(struct phy_device *phydev)
{
	int quality = t1phy_read_vendor(phydev, BASET1_VEND_QUALITY);

	if (!phydev->link || quality < 0 || !(quality & BASET1_QUALITY_VALID))
		return -ENETDOWN;
	return FIELD_GET(BASET1_QUALITY_SQI, quality);
}

int t1phy_get_sqi_max(struct phy_device *phydev)
{
	return FIELD_MAX(BASET1_QUALITY_SQI);
}

int t1phy_get_sset_count(struct phy_device *phydev)
{
	return BASET1_COUNTERS + OAM_STATS;
}

void t1phy_get_strings(struct phy_device *phydev, u8 *data)
{
	for (enum baset1_counter counter = 0; counter < BASET1_COUNTERS; counter++)
		ethtool_puts(&data, baset1_counter_name(counter));
	memcpy(data, oam_stat_names, sizeof(oam_stat_names));
}

/* The 64 bits from register @first on. An error gives all ones, which to ethtool means
 * that the statistic is not set.
 */
static u64 read_wide(struct phy_device *phydev, u16 first)
{
	u64 value = 0;

	for (int i = 0; i < BASET1_COUNTER_WORDS; i++) {
		int word = t1phy_read_vendor(phydev, first + i);

		if (word < 0)
			return U64_MAX;
		value |= (u64)word << (16 * i);
	}
	return value;
}

/* Returns an error, or whether there is a link to a partner and both ends advertise OAM. */
static int oam_is_running(struct phy_device *phydev)
{
	u16 training = t1phy_type(phydev)->training_register;
	int state, control, here, there;

	if (!baset1_type_has_oam(t1phy_type(phydev)))
		return 0;
	state = t1phy_read_vendor(phydev, BASET1_VEND_STATE);
	control = phy_read_mmd(phydev, MDIO_MMD_PCS, MDIO_CTRL1);
	here = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, training);
	/* The partner's training register follows our own, and is empty at 100 Mb/s. */
	there = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, training + 1);
	if (state < 0 || control < 0 || here < 0 || there < 0)
		return -EIO;
	return state & BASET1_STATE_LINK && !(control & MDIO_PCS_CTRL1_LOOPBACK) &&
	       here & there & BASET1_TRAINING_OAM;
}

/* A plain read of 3.2308 would take a message's acknowledgment from its sender. */
static u64 peek_health(struct phy_device *phydev, u16 address)
{
	int value = t1phy_read_vendor(phydev, BASET1_VEND_PEEK(MDIO_MMD_PCS, address));

	return value < 0 ? U64_MAX : FIELD_GET(BASET1_OAM_HEALTH, value);
}

/* All are 0 while OAM is not running, and all ones after an error. */
static void get_oam_stats(struct phy_device *phydev, u64 *data)
{
	int running = oam_is_running(phydev);

	if (running <= 0) {
		memset64(data, running ? U64_MAX : 0, OAM_STATS);
		return;
	}
	data[OAM_RUNNING] = 1;
	data[OAM_HEALTH] = peek_health(phydev, BASET1_OAM_TX);
	data[OAM_PARTNER_HEALTH] = peek_health(phydev, BASET1_OAM_RX);
}

void t1phy_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data)
{
	for (enum baset1_counter counter = 0; counter < BASET1_COUNTERS; counter++)
		data[counter] = read_wide(phydev, BASET1_VEND_COUNTER(counter));
	get_oam_stats(phydev, data + BASET1_COUNTERS);
}

static u64 read_stat(struct phy_device *phydev, enum baset1_stat stat)
{
	return read_wide(phydev, BASET1_VEND_STAT(stat));
}

void t1phy_get_phy_stats(struct phy_device *phydev, struct ethtool_eth_phy_stats *eth_stats,
			 struct ethtool_phy_stats *stats)
{
	eth_stats->SymbolErrorDuringCarrier = read_stat(phydev, BASET1_STAT_SYMBOL_ERRORS);
	stats->rx_packets = read_stat(phydev, BASET1_STAT_RX_PACKETS);
	stats->rx_bytes = read_stat(phydev, BASET1_STAT_RX_BYTES);
	stats->rx_errors = read_stat(phydev, BASET1_STAT_RX_ERRORS);
	stats->tx_packets = read_stat(phydev, BASET1_STAT_TX_PACKETS);
	stats->tx_bytes = read_stat(phydev, BASET1_STAT_TX_BYTES);
	stats->tx_errors = read_stat(phydev, BASET1_STAT_TX_ERRORS);
}

/* phylib's own count misses all but one of the drops between two of its polls. */
void t1phy_get_link_stats(struct phy_device *phydev, struct ethtool_link_ext_stats *stats)
{
	stats->link_down_events = read_stat(phydev, BASET1_STAT_LINK_DOWN_EVENTS);
}

/* BASE-T1's one pair is channel A. */
int t1phy_get_mse_capability(struct phy_device *phydev, struct phy_mse_capability *capability)
{
	u64 window_ns = read_stat(phydev, BASET1_STAT_MSE_WINDOW_NS);

	if (window_ns == U64_MAX)
		return -EIO;
	if (!window_ns)
		return -EAGAIN;

	capability->max_average_mse = BASET1_MSE_UNIT;
	capability->max_peak_mse = BASET1_MSE_UNIT;
	capability->refresh_rate_ps = window_ns * PSEC_PER_NSEC;
	capability->num_symbols = BASET1_MSE_WINDOW;
	capability->supported_caps = PHY_MSE_CAP_CHANNEL_A | PHY_MSE_CAP_AVG | PHY_MSE_CAP_PEAK |
				     PHY_MSE_CAP_WORST_PEAK;
	return 0;
}

int t1phy_get_mse_snapshot(struct phy_device *phydev, enum phy_mse_channel channel,
			   struct phy_mse_snapshot *snapshot)
{
	u64 mse, worst;

	if (channel != PHY_MSE_CHANNEL_A)
		return -EOPNOTSUPP;

	mse = read_stat(phydev, BASET1_STAT_MSE);
	worst = read_stat(phydev, BASET1_STAT_WORST_MSE);
	if (mse == U64_MAX || worst == U64_MAX)
		return -EIO;

	snapshot->average_mse = FIELD_GET(BASET1_MSE_AVERAGE, mse);
	snapshot->peak_mse = FIELD_GET(BASET1_MSE_PEAK, mse);
	/* The last window can be older than the last read. */
	snapshot->worst_peak_mse = max(worst, snapshot->peak_mse);
	return t1phy_write_vendor(phydev, BASET1_VEND_STAT(BASET1_STAT_WORST_MSE), 0);
}

/* After a cable test fails to start, phylib reports a link whether or not there is one. So
 * an error is kept until the first poll.
 */
static int start_test(struct phy_device *phydev, const struct phy_tdr_config *tdr)
{
	struct t1phy_soft *soft = phydev->priv;

	soft->tdr = *tdr;
	soft->cable_test_deadline = jiffies + TEST_TIMEOUT;
	soft->cable_test_error = t1phy_write_vendor(phydev, BASET1_VEND_CABLE_TEST,
						    BASET1_CABLE_TEST_START);
	return 0;
}

int t1phy_cable_test_start(struct phy_device *phydev)
{
	return start_test(phydev, &(struct phy_tdr_config){});
}

int t1phy_cable_test_tdr_start(struct phy_device *phydev, const struct phy_tdr_config *config)
{
	return start_test(phydev, config);
}

static int report_result(struct phy_device *phydev, enum baset1_cable_result result)
{
	int ret = ethnl_cable_test_result(phydev, PAIR, result_codes[result]), cm;

	if (ret || (result != BASET1_CABLE_OPEN && result != BASET1_CABLE_SHORT))
		return ret;
	cm = t1phy_read_vendor(phydev, BASET1_VEND_FAULT_CM);
	return cm < 0 ? cm : ethnl_cable_test_fault_length(phydev, PAIR, cm);
}

static u32 sample_at(u32 cm, u32 spacing)
{
	return DIV_ROUND_CLOSEST(cm * STEPS_PER_CM, spacing);
}

/* Report the largest sample of a step, so that a coarse step does not pass over a fault. */
static int report_amplitude(struct phy_device *phydev, u32 first, u32 end)
{
	s16 peak = 0;

	for (u32 n = first; n < end; n++) {
		int mv = t1phy_read_vendor(phydev, BASET1_VEND_ECHO(n));

		if (mv < 0)
			return mv;
		if (abs((s16)mv) > abs(peak))
			peak = mv;
	}
	return ethnl_cable_test_amplitude(phydev, PAIR, peak);
}

/* The range is cut to the echo's, and the step is no finer than its samples. */
static int report_echo(struct phy_device *phydev, const struct phy_tdr_config *tdr)
{
	int samples = t1phy_read_vendor(phydev, BASET1_VEND_ECHO_SAMPLES);
	int spacing = t1phy_read_vendor(phydev, BASET1_VEND_ECHO_STEP);
	int pulse = t1phy_read_vendor(phydev, BASET1_VEND_PULSE_MV);
	u32 first, last, step;
	int ret;

	if (samples <= 0 || spacing <= 0 || pulse < 0)
		return -EIO;
	last = min_t(u32, tdr->last, (u32)(samples - 1) * spacing / STEPS_PER_CM);
	first = min(tdr->first, last);
	step = max_t(u32, tdr->step, DIV_ROUND_UP(spacing, STEPS_PER_CM));
	last -= (last - first) % step;

	ret = ethnl_cable_test_pulse(phydev, pulse);
	if (ret)
		return ret;
	ret = ethnl_cable_test_step(phydev, first, last, step);
	for (u32 cm = first; cm <= last && !ret; cm += step)
		ret = report_amplitude(phydev, sample_at(cm - min(cm, step / 2), spacing),
				       min_t(u32, sample_at(cm + step - step / 2, spacing),
					     samples));
	return ret;
}

int t1phy_cable_test_get_status(struct phy_device *phydev, bool *finished)
{
	struct t1phy_soft *soft = phydev->priv;
	enum baset1_cable_result result;
	bool running;
	int status;

	if (soft->cable_test_error)
		return soft->cable_test_error;
	status = t1phy_read_vendor(phydev, BASET1_VEND_CABLE_TEST);
	if (status < 0)
		return status;
	running = status & BASET1_CABLE_TEST_START;
	*finished = !running || time_is_before_jiffies(soft->cable_test_deadline);
	if (!*finished)
		return 0;

	result = FIELD_GET(BASET1_CABLE_TEST_RESULT, status);
	if (running) {
		phydev_warn(phydev, "the cable test timed out\n");
		t1phy_write_vendor(phydev, BASET1_VEND_CABLE_TEST, 0);
		result = BASET1_CABLE_UNSUPPORTED;
	}
	if (!soft->tdr.step)
		return report_result(phydev, result);
	/* A reset may have cut the test short. */
	if (result == BASET1_CABLE_UNTESTED || result == BASET1_CABLE_UNSUPPORTED) {
		phydev_warn(phydev, "no echo was captured\n");
		return 0;
	}
	return report_echo(phydev, &soft->tdr);
}
