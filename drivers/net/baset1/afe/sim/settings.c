// SPDX-License-Identifier: GPL-2.0
/* A cable's settings: their names, their values as text, and what a change does. A setting's
 * own file and the schedule both use these.
 */
#include <linux/ctype.h>
#include <linux/random.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "pcs/board.h"
#include "sim.h"

/* Five times the error that IEEE 802.3 allows a port's clock. */
#define MAX_PPM		500
#define PPB_PER_TENTH	100

/* For this long, and the latency, a restart keeps both ports off the line. That outlasts all
 * that they have committed, and their memory of a signal.
 */
#define RESTART_TIME	BASET1_US(200)

/* The seed's first two random numbers go to the channels, and the next two to the ports. The
 * channels take theirs once they have delivered what came before the change.
 */
void baset1_sim_seed(struct sim_cable *cable)
{
	for (unsigned int side = 0; side < 2; side++)
		atomic_set(&cable->ends[side].port.random,
			   baset1_random_at(cable->settings.seed, 2 + side));
	cable->reseed = true;
	cable->changed = true;
}

static void apply_fault_cm(struct sim_cable *cable)
{
	cable->settings.fault_from_a_cm = SIM_UNSET;
}

/* Give what is plugged into @end the error of that end's oscillator. */
void baset1_sim_set_oscillator(struct sim_end *end)
{
	const struct sim_cable *cable = end->cable;
	s32 tenths = end == cable->ends ? cable->settings.ppm_a : cable->settings.ppm_b;

	if (end->plug && end->plug->ops->oscillator)
		end->plug->ops->oscillator(end->plug, tenths * PPB_PER_TENTH, cable->now);
}

static void apply_ppm_a(struct sim_cable *cable)
{
	baset1_sim_set_oscillator(&cable->ends[0]);
}

static void apply_ppm_b(struct sim_cable *cable)
{
	baset1_sim_set_oscillator(&cable->ends[1]);
}

/* A chip's model holds its soft PCS by its own rules, and a device has its own driver. */
static void hold_soft_ports(struct sim_cable *cable, bool hold)
{
	for (struct sim_end *end = cable->ends; end < cable->ends + 2; end++)
		if (sim_end_pcs(end) && !end->port.board)
			baset1_pcs_hold(end->port.pcs, hold);
}

static void apply_restart(struct sim_cable *cable)
{
	u64 committed = max(cable->ends[0].committed, cable->ends[1].committed);
	u64 off_time = RESTART_TIME + BASET1_US(cable->settings.latency_us);

	if (!cable->settings.restart)
		return;
	/* The latency may have been greater a moment ago. */
	if (committed > cable->now + off_time)
		off_time = RESTART_TIME + BASET1_US(BASET1_CABLE_MAX_LATENCY_US);
	cable->restart_at = sim_step_ceiling(cable, cable->now + off_time);
	hold_soft_ports(cable, true);
}

/* Both ports start at the same line time, with the seed's first random numbers. */
void baset1_sim_finish_restart(struct sim_cable *cable)
{
	cable->restart_at = SIM_NEVER;
	cable->settings.restart = 0;
	baset1_sim_seed(cable);
	hold_soft_ports(cable, false);
}

static const char *const faults[] = { "none", "open", "short" };
static const char *const directions[] = { "both", "a-to-b", "b-to-a" };

#define SETTING(member, ...) \
	{ .name = #member, .offset = offsetof(struct sim_settings, member), __VA_ARGS__ }

const struct sim_setting baset1_sim_settings[SIM_SETTINGS] = {
	SETTING(fault, .max = SIM_FAULT_SHORT, .words = faults),
	/* The longest link segment has 40 m (97.6.2). */
	SETTING(fault_cm, .initial = 500, .max = 4000, .apply = apply_fault_cm),
	SETTING(fault_from_a_cm, .initial = SIM_UNSET, .max = BASET1_CABLE_MAX_CM,
		.optional = true),
	SETTING(length_cm, .max = BASET1_CABLE_MAX_CM),
	SETTING(snr_db, .initial = 10 * BASET1_CABLE_DEFAULT_SNR_DB,
		.max = 10 * BASET1_CABLE_MAX_SNR_DB, .decimals = 1),
	SETTING(burst_symbols, .max = 10000000),
	SETTING(burst_period_us, .initial = 1000, .min = 1, .max = 10000000),
	SETTING(drop_symbols, .max = 16),
	SETTING(repeat_symbols, .max = 16),
	SETTING(direction, .max = SIM_B_TO_A, .words = directions),
	SETTING(reversed, .max = 1),
	/* Start-up takes several turnarounds, and must fit in maxwait_timer. */
	SETTING(latency_us, .max = BASET1_CABLE_MAX_LATENCY_US),
	SETTING(ppm_a, .min = -10 * MAX_PPM, .max = 10 * MAX_PPM, .decimals = 1,
		.apply = apply_ppm_a),
	SETTING(ppm_b, .min = -10 * MAX_PPM, .max = 10 * MAX_PPM, .decimals = 1,
		.apply = apply_ppm_b),
	SETTING(seed, .max = U32_MAX, .apply = baset1_sim_seed),
	SETTING(restart, .max = 1, .apply = apply_restart),
};

static s64 *member(struct sim_cable *cable, const struct sim_setting *setting)
{
	return (void *)&cable->settings + setting->offset;
}

/* The caller holds the cable's lock, here and for baset1_sim_set(). */
s64 baset1_sim_get(struct sim_cable *cable, const struct sim_setting *setting)
{
	return *member(cable, setting);
}

/* The new value holds for the symbols that arrive from the cable's present line time on. */
void baset1_sim_set(struct sim_cable *cable, const struct sim_setting *setting, s64 value)
{
	*member(cable, setting) = value;
	cable->changed = true;
	if (setting->apply)
		setting->apply(cable);
}

void baset1_sim_settings_init(struct sim_cable *cable)
{
	for (size_t i = 0; i < SIM_SETTINGS; i++)
		*member(cable, &baset1_sim_settings[i]) = baset1_sim_settings[i].initial;
	cable->settings.seed = get_random_u32();
	cable->restart_at = SIM_NEVER;
	baset1_sim_seed(cable);
	baset1_sim_configure(cable);
}

static bool append_digit(s64 *value, char digit)
{
	if (*value >= S64_MAX / 10)
		return false;
	*value = *value * 10 + digit - '0';
	return true;
}

/* Read a signed decimal number, in units of 10^-@decimals. Only zeros may follow the last of
 * those places. Returns the rest of @text, or NULL if it does not begin with such a number.
 */
const char *baset1_sim_parse_decimal(const char *text, unsigned int decimals, s64 *value)
{
	bool negative = *text == '-';

	text += negative || *text == '+';
	if (!isdigit(*text))
		return NULL;
	for (*value = 0; isdigit(*text); text++)
		if (!append_digit(value, *text))
			return NULL;
	if (decimals && *text == '.' && isdigit(text[1]))
		text++;
	else if (*text == '.')
		return NULL;
	while (decimals--)
		if (!append_digit(value, isdigit(*text) ? *text++ : '0'))
			return NULL;
	text += strspn(text, "0");
	if (negative)
		*value = -*value;
	return isdigit(*text) ? NULL : text;
}

bool baset1_sim_parse_value(const struct sim_setting *setting, const char *text, s64 *value)
{
	if (setting->optional && !strcmp(text, "none")) {
		*value = SIM_UNSET;
		return true;
	}
	if (setting->words) {
		*value = match_string(setting->words, setting->max + 1, text);
	} else {
		text = baset1_sim_parse_decimal(text, setting->decimals, value);
		if (!text || *text)
			return false;
	}
	return *value >= setting->min && *value <= setting->max;
}

void baset1_sim_show_value(struct seq_file *seq, const struct sim_setting *setting, s64 value)
{
	u32 size = abs(value);

	if (setting->words)
		seq_puts(seq, setting->words[value]);
	else if (setting->optional && value == SIM_UNSET)
		seq_puts(seq, "none");
	else if (!setting->decimals)
		seq_printf(seq, "%u", size);
	else if (size % 10)
		seq_printf(seq, "%s%u.%u", value < 0 ? "-" : "", size / 10, size % 10);
	else
		seq_printf(seq, "%d", (s32)value / 10);
}

/* What @setting takes, for a message. */
void baset1_sim_describe_values(const struct sim_setting *setting, char *text, size_t size)
{
	int used = 0;

	if (setting->words) {
		for (int i = 0; i <= setting->max; i++)
			used += scnprintf(text + used, size - used, "%s%s",
					  !i ? "" : i < setting->max ? ", " : " or ",
					  setting->words[i]);
	} else if (setting->decimals) {
		snprintf(text, size, "%d to %d, in steps of 0.1", (s32)setting->min / 10,
			 (s32)setting->max / 10);
	} else {
		snprintf(text, size, "a whole number from %lld to %lld%s", setting->min,
			 setting->max, setting->optional ? ", or none" : "");
	}
}
