// SPDX-License-Identifier: GPL-2.0
/* t1tool measure: a transmitter's figures, from an oscilloscope's record. */
#include "cli/command.h"
#include "cli/message.h"
#include "cli/progress.h"
#include "compression.h"
#include "distortion.h"
#include "identify.h"
#include "report.h"
#include "saturation.h"
#include "square.h"

#define EXIT_LIMIT	5
#define EXIT_NOT_JUDGED	6

struct meter {
	struct input input;
	struct record record;
	struct trace trace;
	struct identity identity;
	struct square square;
	struct spectrum spectrum;
	struct steadiness steadiness;
	struct findings findings;
};

/* What every pattern needs of each window. */
static void read_window(struct meter *meter)
{
	spectrum_add(&meter->spectrum, &meter->trace);
	steadiness_add(&meter->steadiness, &meter->trace, &meter->findings);
	saturation_check(&meter->findings, &meter->trace);
}

static void read_square(struct meter *meter)
{
	meter->square.crossings = meter->identity.crossings;
	square_start(&meter->square, &meter->findings, &meter->trace);
	do {
		square_add(&meter->square, &meter->trace);
		read_window(meter);
	} while (trace_advance(&meter->trace));
	square_finish(&meter->square, &meter->trace);
}

static void read_symbols(struct meter *meter)
{
	struct symbol_clock *clock = meter->identity.clock;
	struct findings *findings = &meter->findings;
	struct trace *trace = &meter->trace;

	do {
		symbol_clock_add(clock, trace, findings);
		symbol_clock_report(clock, trace, findings);
		if (!trace->start && findings->pattern->shape == SHAPE_SEQUENCE)
			distortion_measure(findings, trace, trace->rate / findings->baud);
		if (!trace->start && findings->pattern->mode == 5)
			compression_measure(findings, trace);
		read_window(meter);
	} while (trace_advance(trace));
}

static void read_record(struct meter *meter, const struct phy_type *type, unsigned int mode)
{
	struct findings *findings = &meter->findings;
	struct trace *trace = &meter->trace;

	progress_start("measuring", "samples");
	trace_open(trace, &meter->record);
	identify(&meter->identity, findings, trace, type, mode);
	spectrum_start(&meter->spectrum, findings, trace);
	if (findings->pattern->shape == SHAPE_SQUARE)
		read_square(meter);
	else
		read_symbols(meter);
	spectrum_finish(&meter->spectrum, findings);
	findings_judge(findings, &meter->record);
	trace_close(trace);
	progress_end();
}

static void open_record(struct meter *meter, const struct options *options, double rate)
{
	if (!record_detect(&meter->input, rate))
		die(meter->input.name,
		    "not an oscilloscope's record; if it holds raw floats, give --rate");
	record_open(&meter->record, &meter->input, rate, options_text(options, "channel"));
	if (meter->record.rate > TRACE_MAX_RATE)
		die(meter->input.name, "%g GS/s is above the limit of %g GS/s",
		    meter->record.rate / 1e9, TRACE_MAX_RATE / 1e9);
}

static void end_unless_passed(const struct findings *findings, const char *name)
{
	unsigned int failed = findings_count(findings, VERDICT_FAIL);
	enum quantity open = findings_open(findings);

	/* No record tells a probe's gentle bend from the transmitter's own. */
	if (findings->figures[DISTORTION].verdict == VERDICT_FAIL)
		die_with(EXIT_LIMIT, name,
			 "%u limit%s failed; the distortion is the probe's if an attenuator before it lowers the figure",
			 failed, plural(failed));
	if (failed)
		die_with(EXIT_LIMIT, name, "%u limit%s failed", failed, plural(failed));
	if (open != QUANTITIES)
		die_with(EXIT_NOT_JUDGED, name, "no verdict on '%s': %s", quantity_label(open),
			 findings->figures[open].reason);
}

static void measure(const struct options *options)
{
	const char *mode_text = options_text(options, "test-mode");
	const struct phy_type *type = options_phy(options);
	double rate = options_rate(options);
	unsigned int mode = 0;
	static struct meter meter;
	struct plot *plot;

	if (type == &phy_multigbase_a)
		die_usage(options->command,
			  "%s has no tests for %s, only for 100base-t1 and 1000base-t1",
			  options->command, type->name);
	if (mode_text)
		mode = options_number(options, "--test-mode", mode_text, 1, MAX_TEST_MODE);
	input_open(&meter.input, options->input);
	plot = plot_open(options_text(options, "plot"), &meter.input);
	input_end_on_signal(&meter.input);
	open_record(&meter, options, rate);
	read_record(&meter, type, mode);

	measure_plot(plot, &meter.findings, &meter.spectrum);
	(options->json ? measure_json : measure_print)(plot_is_stdout(plot) ? stderr : stdout,
						       &meter.record, &meter.findings,
						       &meter.spectrum);
	flush_stdout();
	plot_commit(plot);
	spectrum_free(&meter.spectrum);
	record_close(&meter.record);
	end_unless_passed(&meter.findings, meter.input.name);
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
		"      --phy TYPE      accept only 100base-t1, or only 1000base-t1\n"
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
