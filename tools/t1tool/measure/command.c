// SPDX-License-Identifier: GPL-2.0
/* t1tool measure: finds the PHY type and the test pattern in an oscilloscope's record, and runs
 * the measurements that the pattern allows.
 */
#include "cli/command.h"
#include "cli/message.h"
#include "cli/progress.h"
#include "measure.h"

#define EXIT_LIMIT	5
#define EXIT_NOT_JUDGED	6

/* With fewer samples in each level, a square wave's edges cannot be placed. */
#define MIN_SAMPLES_PER_LEVEL	2.4

static bool matches(const struct test_pattern *pattern, enum shape shape, double hold)
{
	return pattern->shape == shape && hold >= pattern->shortest && hold <= pattern->longest;
}

/* Returns the first pattern that fits, in any test mode if @mode is 0. */
static const struct test_pattern *find_pattern(const struct standard *standard, enum shape shape,
					       double hold, unsigned int mode)
{
	for (const struct test_pattern *pattern = standard->patterns; pattern->name; pattern++) {
		if (matches(pattern, shape, hold) && (!mode || pattern->mode == mode))
			return pattern;
	}
	return NULL;
}

static bool is_square(struct findings *findings, const struct trace *trace, double interval)
{
	for_each_phy_type(type) {
		double symbols, hold;

		if (!type->standard || interval < MIN_SAMPLES_PER_LEVEL)
			continue;
		symbols = interval * phy_symbol_rate(type) / trace->rate;
		hold = round(symbols - 0.25) ? round(symbols) : 0.5;
		findings->pattern = find_pattern(type->standard, SHAPE_SQUARE, hold, 0);
		if (findings->pattern && fabs(hold / symbols - 1) <= MAX_CLOCK_OFFSET) {
			findings->type = type;
			findings->standard = type->standard;
			findings->hold = hold;
			findings->period = interval / hold;
			return true;
		}
	}
	return false;
}

static bool has_symbols(struct findings *findings, const struct trace *trace)
{
	enum shape shape;

	if (!symbol_clock_find(findings, trace))
		return false;
	shape = distortion_find(findings, trace) ? SHAPE_SEQUENCE : SHAPE_SCRAMBLED;
	findings->pattern = find_pattern(findings->standard, shape, 0, 0);
	if (shape == SHAPE_SCRAMBLED && trace->rate != trace->record->stated_rate &&
	    symbol_clock_has_rival(trace))
		findings->rate_doubt = "the record has a stronger clock at another symbol rate";
	return true;
}

/* Says, for each PHY type, what ruled it out. */
static noreturn void die_without_signal(const struct trace *trace)
{
	char summary[REASON_SIZE], causes[MAX_PHY_TYPES * REASON_SIZE] = "", *end = causes;

	for_each_phy_type(type) {
		double baud;

		if (!type->standard)
			continue;
		baud = phy_symbol_rate(type);
		end = stpcpy(end, end == causes ? ": " : "; ");
		if (trace->rate < CLOCK_MIN_SAMPLES_PER_SYMBOL * baud)
			end += sprintf(end, "too slow for %s, which takes %g MS/s", type->name,
				       CLOCK_MIN_SAMPLES_PER_SYMBOL * baud / 1e6);
		else if (trace->count / trace->rate < CLOCK_MIN_SYMBOLS / baud)
			end += sprintf(end, "too short for %s, which takes %g us", type->name,
				       1e6 * CLOCK_MIN_SYMBOLS / baud);
		else
			end += sprintf(end, "no clock of %s at its start", type->name);
	}
	record_check(trace->record);
	record_summary(trace->record, summary, sizeof(summary));
	die(trace->record->input->name, "no BASE-T1 signal in %s%s%s",
	    trace->last ? "" : "the first ", summary, causes);
}

static void find_signal(struct findings *findings, const struct trace *trace)
{
	double interval = square_find(findings, trace);

	/* Under a strong disturber, test mode 4 crosses zero as evenly as a square wave. */
	if (has_symbols(findings, trace) &&
	    (!interval || findings->pattern->shape == SHAPE_SEQUENCE))
		return;
	if (!interval)
		die_without_signal(trace);
	if (!is_square(findings, trace, interval))
		die(trace->record->input->name,
		    "no BASE-T1 signal: at %g MS/s it repeats at %.6g MHz, %s",
		    trace->rate * trace->record->averaged / 1e6, trace->rate / interval / 2e6,
		    interval < MIN_SAMPLES_PER_LEVEL ? "too fast for that sample rate" :
						       "which no test mode does");
}

/* Ends the program unless the first window holds a signal, of @type if that is not NULL and in
 * test @mode if that is not 0.
 */
static void identify(struct findings *findings, const struct trace *trace,
		     const struct phy_type *type, unsigned int mode)
{
	const char *name = trace->record->input->name;
	const struct test_pattern *seen;

	find_signal(findings, trace);
	seen = findings->pattern;
	if (type && type != findings->type)
		die(name, "it holds %s of %s, not %s", seen->name, findings->type->name,
		    type->name);
	findings->pattern = find_pattern(findings->standard, seen->shape, findings->hold, mode);
	if (!findings->pattern)
		die(name, "it holds %s of %s, not test mode %u", seen->name,
		    findings->type->name, mode);
	findings->ambiguity = mode ? NULL : seen->ambiguity;
}

static void read_window(struct findings *findings, const struct trace *trace)
{
	if (findings->pattern->shape == SHAPE_SQUARE)
		square_add(trace);
	else
		symbol_clock_add(findings, trace);
	if (!trace->start && findings->pattern->shape == SHAPE_SEQUENCE)
		distortion_measure(findings, trace);
	if (!trace->start && findings->pattern->mode == MASK_TEST_MODE)
		clipping_measure_compression(findings, trace);
	spectrum_add(trace);
	power_check(findings, trace);
	clipping_check(findings, trace);
}

static const struct psd *read_record(struct findings *findings, struct trace *trace)
{
	bool is_square_wave = findings->pattern->shape == SHAPE_SQUARE;

	spectrum_start(findings, trace);
	if (is_square_wave)
		square_start(findings, trace);
	do {
		read_window(findings, trace);
	} while (trace_advance(trace));
	if (is_square_wave)
		square_finish(trace);
	return spectrum_finish(findings);
}

static void open_record(struct record *record, struct input *input, const struct options *options,
			double rate)
{
	if (!record_detect(input, rate))
		die(input->name,
		    "not an oscilloscope's record; if it holds raw floats, give --rate");
	record_open(record, input, rate, options_text(options, "channel"));
	record_refuse_output(record, options_text(options, "plot"));
}

static noreturn void die_without_tests(const char *command, const struct phy_type *wanted)
{
	char names[MAX_PHY_TYPES * 32] = "", *end = names;

	for_each_phy_type(type) {
		if (type->standard)
			end += sprintf(end, "%s%s", end == names ? ", only for " : " and ",
				       type->name);
	}
	die_usage(command, "%s has no tests for %s%s", command, wanted->name, names);
}

static void end_unless_passed(const struct findings *findings, const char *name)
{
	unsigned int failed = findings_count(findings, VERDICT_FAIL);
	enum quantity undecided = findings_undecided(findings);

	/* No record can tell a probe's gentle compression from the transmitter's own distortion. */
	if (findings->figures[DISTORTION].verdict == VERDICT_FAIL)
		die_with(EXIT_LIMIT, name,
			 "%u limit%s failed; the distortion is the probe's if an attenuator before it lowers the figure",
			 failed, plural(failed));
	if (failed)
		die_with(EXIT_LIMIT, name, "%u limit%s failed", failed, plural(failed));
	if (undecided != QUANTITIES)
		die_with(EXIT_NOT_JUDGED, name, "no verdict on '%s': %s", quantity_label(undecided),
			 findings->figures[undecided].reason);
}

static void measure(const struct options *options)
{
	const char *mode_text = options_text(options, "test-mode");
	const struct phy_type *type = options_phy(options);
	double rate = options_rate(options);
	unsigned int mode = 0;
	static struct findings findings;
	static struct record record;
	static struct input input;
	static struct trace trace;
	const struct psd *psd;
	struct plot *plot;
	FILE *report;

	if (type && !type->standard)
		die_without_tests(options->command, type);
	if (mode_text)
		mode = options_number(options, "--test-mode", mode_text, 1, MAX_TEST_MODE);
	input_open(&input, options->input);
	plot = plot_open(options_text(options, "plot"), &input);
	input_end_on_signal(&input);
	open_record(&record, &input, options, rate);

	progress_start("measuring", "samples");
	trace_open(&trace, &record);
	identify(&findings, &trace, type, mode);
	psd = read_record(&findings, &trace);
	findings_judge(&findings, &record);
	trace_close(&trace);
	progress_end();

	measure_plot(plot, &findings, psd);
	report = plot_is_stdout(plot) ? stderr : stdout;
	if (options->json)
		measure_json(report, &record, &findings, psd);
	else
		measure_print(report, &record, &findings, psd);
	flush_stdout();
	plot_commit(plot);
	spectrum_free();
	record_close(&record);
	end_unless_passed(&findings, input.name);
}

const struct command measure_command = {
	.name = "measure",
	.summary = "check a transmitter from an oscilloscope's record",
	.help = "Usage: t1tool measure [OPTION]... RECORD\n"
		"Find the PHY type and test mode in an oscilloscope's record of a transmitter, and\n"
		"give what that mode allows of symbol rate, amplitude, droop, jitter, distortion\n"
		"and spectrum. It is a pre-check, and no certification. A file named - is standard\n"
		"input. The exit status is 5 if a limit fails, or else 6 if one cannot be judged.\n\n"
		"      --rate RATE     samples a second, if the file does not say\n"
		"      --channel NAME  one of several channels, or A-B for a difference\n"
		"      --phy TYPE      accept only this PHY type\n"
		"      --test-mode N   accept only this mode, and choose it among lookalikes\n"
		"      --plot FILE     draw the spectrum and its mask as SVG\n"
		"      --json          report in JSON\n"
		"  -h, --help          print this text\n\n"
		"Examples:\n"
		"  t1tool measure droop.csv\n"
		"  t1tool measure --test-mode 5 --plot psd.svg idles.trc\n"
		"  t1tool measure --json --rate 10e9 mode2.f32 | jq .figures.jitter_rms\n",
	.options = BIT(OPTION_PHY) | BIT(OPTION_JSON),
	.own_options = (const char *const []){ "rate=", "channel=", "test-mode=", "plot=", NULL },
	.run = measure,
};
