// SPDX-License-Identifier: GPL-2.0
/* ethtool --cable-test and --cable-test-tdr, through MMD 30. */
#include <linux/ethtool_netlink.h>

#include "phy.h"

#define PAIR		ETHTOOL_A_CABLE_PAIR_A
/* The echo's step is in 0.1 mm. */
#define STEPS_PER_CM	100
/* A test takes 12 ms of line time, which stands still while a front end has failed. */
#define PATIENCE	(10 * HZ)

static const u8 result_codes[BASET1_CABLE_TEST_RESULT + 1] = {
	[BASET1_CABLE_GOOD]		= ETHTOOL_A_CABLE_RESULT_CODE_OK,
	[BASET1_CABLE_OPEN]		= ETHTOOL_A_CABLE_RESULT_CODE_OPEN,
	[BASET1_CABLE_SHORT]		= ETHTOOL_A_CABLE_RESULT_CODE_SAME_SHORT,
	[BASET1_CABLE_NOISE]		= ETHTOOL_A_CABLE_RESULT_CODE_NOISE,
	[BASET1_CABLE_UNSUPPORTED]	= ETHTOOL_A_CABLE_RESULT_CODE_RESOLUTION_NOT_POSSIBLE,
};

static int read_vendor(struct phy_device *phydev, u32 reg)
{
	return phy_read_mmd(phydev, MDIO_MMD_VEND1, reg);
}

/* After a start that fails, phylib reports a link whether or not there is one. So
 * an error waits for the first poll.
 */
static int start(struct phy_device *phydev, const struct phy_tdr_config *tdr)
{
	struct t1phy *priv = phydev->priv;

	priv->tdr = *tdr;
	priv->cable_test_deadline = jiffies + PATIENCE;
	priv->cable_test_error = phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_CABLE_TEST,
					       BASET1_CABLE_TEST_START);
	return 0;
}

int t1phy_cable_test_start(struct phy_device *phydev)
{
	return start(phydev, &(struct phy_tdr_config){});
}

int t1phy_cable_test_tdr_start(struct phy_device *phydev, const struct phy_tdr_config *config)
{
	return start(phydev, config);
}

static int report_verdict(struct phy_device *phydev, enum baset1_cable_result result)
{
	int ret = ethnl_cable_test_result(phydev, PAIR, result_codes[result]), cm;

	if (ret || (result != BASET1_CABLE_OPEN && result != BASET1_CABLE_SHORT))
		return ret;
	cm = read_vendor(phydev, BASET1_VEND_FAULT_CM);
	return cm < 0 ? cm : ethnl_cable_test_fault_length(phydev, PAIR, cm);
}

static u32 sample_at(u32 cm, u32 spacing)
{
	return DIV_ROUND_CLOSEST(cm * STEPS_PER_CM, spacing);
}

/* The sample of the largest size, so that no coarse step passes over a fault. */
static int report_amplitude(struct phy_device *phydev, u32 first, u32 end)
{
	s16 peak = 0;

	for (u32 n = first; n < end; n++) {
		int mv = read_vendor(phydev, BASET1_VEND_ECHO(n));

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
	int samples = read_vendor(phydev, BASET1_VEND_ECHO_SAMPLES);
	int spacing = read_vendor(phydev, BASET1_VEND_ECHO_STEP);
	int pulse = read_vendor(phydev, BASET1_VEND_PULSE_MV);
	u32 first, last, step;
	int ret;

	if (samples <= 0 || spacing <= 0 || pulse < 0)
		return -EIO;
	last = min_t(u32, tdr->last, (u32)(samples - 1) * spacing / STEPS_PER_CM);
	first = min(tdr->first, last);
	step = max_t(u32, tdr->step, DIV_ROUND_UP(spacing, STEPS_PER_CM));
	last -= (last - first) % step;

	ret = ethnl_cable_test_pulse(phydev, pulse) ?:
	      ethnl_cable_test_step(phydev, first, last, step);
	for (u32 cm = first; cm <= last && !ret; cm += step)
		ret = report_amplitude(phydev, sample_at(cm - min(cm, step / 2), spacing),
				       min_t(u32, sample_at(cm + step - step / 2, spacing),
					     samples));
	return ret;
}

int t1phy_cable_test_get_status(struct phy_device *phydev, bool *finished)
{
	struct t1phy *priv = phydev->priv;
	int status = priv->cable_test_error ?: read_vendor(phydev, BASET1_VEND_CABLE_TEST);
	enum baset1_cable_result result;
	bool running;

	if (status < 0)
		return status;
	running = status & BASET1_CABLE_TEST_START;
	*finished = !running || time_is_before_jiffies(priv->cable_test_deadline);
	if (!*finished)
		return 0;

	result = FIELD_GET(BASET1_CABLE_TEST_RESULT, status);
	if (running) {
		phydev_warn(phydev, "the cable test timed out\n");
		phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_CABLE_TEST, 0);
		result = BASET1_CABLE_UNSUPPORTED;
	}
	if (!priv->tdr.step)
		return report_verdict(phydev, result);
	/* A reset may have cut the test short. */
	if (result == BASET1_CABLE_UNTESTED || result == BASET1_CABLE_UNSUPPORTED) {
		phydev_warn(phydev, "no echo was captured\n");
		return 0;
	}
	return report_echo(phydev, &priv->tdr);
}
