// SPDX-License-Identifier: GPL-2.0
/* What t1tool measure prints and draws. */
#include "measure.h"

#define CAVEAT	"This is a pre-check, and no certification."

static const struct {
	const char *key;
	const char *label;
	const char *unit;
	int decimals;
} quantities[QUANTITIES] = {
	[CLOCK_OFFSET]		= { "clock_offset",	"Clock offset",		"ppm",	1 },
	[AMPLITUDE]		= { "amplitude",	"Amplitude",		"V",	3 },
	[PEAK_TO_PEAK]		= { "peak_to_peak",	"Peak to peak",		"V",	3 },
	[RMS_VOLTAGE]		= { "rms_voltage",	"RMS voltage",		"V",	3 },
	[POWER]			= { "power",		"Power in 100 ohms",	"dBm",	2 },
	[POSITIVE_DROOP]	= { "positive_droop",	"Droop, positive",	"%",	2 },
	[NEGATIVE_DROOP]	= { "negative_droop",	"Droop, negative",	"%",	2 },
	[JITTER_RMS]		= { "jitter_rms",	"Jitter, RMS",		"ps",	2 },
	[JITTER_PEAK_TO_PEAK]	= { "jitter_peak_to_peak", "Jitter, peak to peak", "ps", 1 },
	[DISTORTION]		= { "distortion",	"Distortion, peak",	"mV",	1 },
	[OVER_UPPER_MASK]	= { "over_upper_mask",	"PSD over upper mask",	"dB",	1 },
	[UNDER_LOWER_MASK]	= { "under_lower_mask",	"PSD under lower mask",	"dB",	1 },
};

static const char *const verdict_names[] = {
	[VERDICT_PASS] = "pass",
	[VERDICT_FAIL] = "fail",
};

const char *quantity_label(enum quantity quantity)
{
	return quantities[quantity].label;
}

static void print_figure(FILE *file, enum quantity quantity, const struct figure *figure)
{
	const char *unit = quantities[quantity].unit;
	int decimals = quantities[quantity].decimals;
	const struct limit *limit = figure->limit;

	fprintf(file, "  %-21s", quantities[quantity].label);
	if (isnan(figure->value)) {
		fprintf(file, "not measured: %s\n", figure->reason);
		return;
	}

	fprintf(file, "%8.*f %-*s", decimals,
		fabs(figure->value) < 0.5 * pow(10, -decimals) ? 0 : figure->value, limit ? 5 : 0,
		unit);
	if (figure->verdict)
		fprintf(file, "%s: limit %s%g %s (%s)",
			figure->verdict == VERDICT_FAIL ? "FAIL" : "pass",
			quantity == CLOCK_OFFSET ? "+/-" : "", limit->bound, unit, limit->clause);
	else if (limit)
		fprintf(file, "no verdict: %s", figure->reason);
	else if (figure->reason[0])
		fprintf(file, ", but %s", figure->reason);
	fputc('\n', file);
	if (figure->noise)
		fprintf(file, "  %-21s%8.*f %s\n", "  from noise alone", decimals, figure->noise,
			unit);
}

/* Prints the density at each corner of the mask, but not for a square wave, which has only lines.
 */
static void print_densities(FILE *file, const struct findings *findings,
			    const struct psd *psd)
{
	const struct plot_curve *mask = &findings->standard->upper_mask;

	for (size_t i = 0; i < mask->count && findings->pattern->shape != SHAPE_SQUARE; i++) {
		double density = psd_at(psd, mask->x[i]);

		if (isfinite(density))
			fprintf(file, "  PSD at %3.0f MHz       %8.1f dBm/Hz\n", mask->x[i] / 1e6,
				density);
	}
}

void measure_print(FILE *file, const struct record *record, const struct findings *findings,
		   const struct psd *psd)
{
	record_print(record, file);
	fprintf(file, "Signal:    %s, %s\n", findings->type->name,
		findings->pattern->name);
	if (findings->ambiguity)
		fprintf(file, "Note:      %s\n", findings->ambiguity);
	if (findings->broken)
		fprintf(file, "Warning:   the pattern breaks off at %.1f us\n",
			1e6 * findings->broken_at);
	else if (findings->level_changes_at)
		fprintf(file, "Warning:   the level changes near %.1f us\n",
			1e6 * findings->level_changes_at);
	else if (findings->clipped)
		fprintf(file, "Warning:   the record may be clipped, which spoils every figure\n");

	fprintf(file, "  %-21s%8.4f MBd\n", "Symbol rate", findings->baud / 1e6);
	for (enum quantity quantity = 0; quantity < QUANTITIES; quantity++) {
		if (findings->figures[quantity].wanted)
			print_figure(file, quantity, &findings->figures[quantity]);
	}
	print_densities(file, findings, psd);
	fprintf(file, "Limits:    %u passed, %u failed, %u not judged. " CAVEAT "\n",
		findings_count(findings, VERDICT_PASS), findings_count(findings, VERDICT_FAIL),
		findings_count(findings, VERDICT_NONE));
}

static void json_figure(struct json *json, enum quantity quantity, const struct figure *figure)
{
	json_open(json, quantities[quantity].key, '{');
	json_real(json, "value", figure->value);
	json_string(json, "unit", quantities[quantity].unit);
	json_real(json, "noise", figure->noise ? figure->noise : NAN);
	json_real(json, "limit", figure->limit ? figure->limit->bound : NAN);
	json_string(json, "clause", figure->limit ? figure->limit->clause : NULL);
	json_string(json, "verdict", verdict_names[figure->verdict]);
	json_string(json, "reason", figure->reason[0] ? figure->reason : NULL);
	json_close(json, '}');
}

static void json_spectrum(struct json *json, const struct psd *psd)
{
	json_open(json, "spectrum", '{');
	json_real(json, "step_hz", psd->hz[0]);
	json_real(json, "resolution_hz", psd->resolution);
	json_number(json, "averages", psd->averages);
	json_open(json, "dbm_per_hz", '[');
	for (size_t i = 0; i < psd->count; i++)
		json_real(json, NULL, round(100 * psd->density[i]) / 100);
	json_close(json, ']');
	json_close(json, '}');
}

void measure_json(FILE *file, const struct record *record, const struct findings *findings,
		  const struct psd *psd)
{
	struct json json;

	json_begin(&json, file);
	record_json(record, &json);
	json_string(&json, "phy", findings->type->name);
	json_string(&json, "pattern", findings->pattern->name);
	if (findings->pattern->mode)
		json_number(&json, "test_mode", findings->pattern->mode);
	else
		json_null(&json, "test_mode");
	json_string(&json, "ambiguity", findings->ambiguity);
	json_real(&json, "breaks_off_at_s", findings->broken ? findings->broken_at : NAN);
	json_bool(&json, "clipped", findings->clipped);
	json_real(&json, "symbol_rate", findings->baud);
	json_open(&json, "figures", '{');
	for (enum quantity quantity = 0; quantity < QUANTITIES; quantity++) {
		if (findings->figures[quantity].wanted)
			json_figure(&json, quantity, &findings->figures[quantity]);
	}
	json_close(&json, '}');
	json_number(&json, "passed", findings_count(findings, VERDICT_PASS));
	json_number(&json, "failed", findings_count(findings, VERDICT_FAIL));
	json_number(&json, "not_judged", findings_count(findings, VERDICT_NONE));
	json_spectrum(&json, psd);
	json_string(&json, "caveat", CAVEAT);
	json_end(&json);
}

void measure_plot(struct plot *plot, const struct findings *findings, const struct psd *psd)
{
	const struct standard *standard = findings->standard;
	const struct limit *mask = findings_limit(findings, MASK_TEST_MODE, OVER_UPPER_MASK);
	char title[REASON_SIZE], subtitle[2 * REASON_SIZE];
	struct plot_spectrum curves = {
		.unit = "dBm/Hz",
		.measured = { psd->hz, psd->density, psd->count },
		.max_hz = standard->max_hz,
	};
	int length;

	snprintf(title, sizeof(title), "Spectrum of %s, %s", findings->type->name,
		 findings->pattern->name);
	length = snprintf(subtitle, sizeof(subtitle), "%.1f dBm in 100 ohms, resolution %.2g MHz. ",
			  findings->figures[POWER].value, psd->resolution / 1e6);
	if (findings->pattern->shape == SHAPE_SCRAMBLED) {
		curves.upper = standard->upper_mask;
		curves.lower = standard->lower_mask;
		length += snprintf(subtitle + length, sizeof(subtitle) - length, "Mask: %s. ",
				   isnan(mask->bound) ? "unconfirmed" : mask->clause);
	}
	snprintf(subtitle + length, sizeof(subtitle) - length, "A pre-check only.");
	plot_spectrum(plot, &(struct plot_heading){ title, subtitle }, &curves);
}
