// SPDX-License-Identifier: GPL-2.0
/* Draws the eye as an oscilloscope's persistence shows it: each cell is coloured by the share of
 * the traces that cross it.
 */
#include "chart.h"
#include "decode/slicer/slicer.h"

#define COLUMNS		387
#define ROWS		178
#define RANGE		1.6
#define KEY_WIDTH	44
#define CELLS		" fill='none' shape-rendering='crispEdges'"

/* The shades are Viridis, from light to dark. Each stands for twice the traces of the one before.
 */
static const char *const shades[] = {
	"#dde76a", "#a0da39", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#46327e", "#440154",
};

/* The share of the traces from which the darkest shade is used. */
#define DARKEST		0.064

struct density {
	u32 hits[ROWS][COLUMNS];
	size_t traces;
};

static double level_at(const float *trace, unsigned int column)
{
	double place = (double)column * (SLICER_EYE_POINTS - 1) / COLUMNS;
	unsigned int before = fmin(place, SLICER_EYE_POINTS - 2);

	return trace[before] + (place - before) * ((double)trace[before + 1] - trace[before]);
}

/* Row 0 is the top one. A level off the picture gives a row just outside it. */
static int row_of(double level)
{
	return floor(fmin(fmax((RANGE - level) / (2 * RANGE) * ROWS, -1), ROWS));
}

static bool is_finite(const float *trace)
{
	for (unsigned int i = 0; i < SLICER_EYE_POINTS; i++)
		if (!isfinite(trace[i]))
			return false;
	return true;
}

static void add_trace(struct density *density, const float *trace)
{
	int from = row_of(level_at(trace, 0));

	for (unsigned int column = 0; column < COLUMNS; column++) {
		int to = row_of(level_at(trace, column + 1));
		int last = min(max(from, to), ROWS - 1);

		for (int row = max(min(from, to), 0); row <= last; row++)
			density->hits[row][column]++;
		from = to;
	}
	density->traces++;
}

static double least_share(unsigned int shade)
{
	return ldexp(DARKEST, (int)shade + 1 - (int)ARRAY_SIZE(shades));
}

/* A mean over the neighbours makes the map less ragged, and its file smaller. */
static double mean_hits(const struct density *density, int row, int column)
{
	unsigned int cells = 0, sum = 0;

	for (int y = max(row - 1, 0); y <= row + 1 && y < ROWS; y++)
		for (int x = max(column - 2, 0); x <= column + 2 && x < COLUMNS; x++, cells++)
			sum += density->hits[y][x];
	return (double)sum / cells;
}

/* The lightest shade shows every trace, however rare. A cell that no trace crossed stays blank. */
static bool has_shade(const struct density *density, int row, int column, unsigned int shade)
{
	return density->hits[row][column] &&
	       (!shade || mean_hits(density, row, column) >= least_share(shade) * density->traces);
}

/* Each shade covers the lighter ones, with a stroke for each run of cells in a row. */
static void draw_shade(FILE *svg, const struct density *density, unsigned int shade)
{
	int x = 0, y = 0;

	fprintf(svg, "<path stroke='%s' d='M0 .5", shades[shade]);
	for (int row = 0; row < ROWS; row++) {
		for (int column = 0; column < COLUMNS; column++) {
			int start = column;

			while (column < COLUMNS && has_shade(density, row, column, shade))
				column++;
			if (column == start)
				continue;
			fprintf(svg, "m%d %dh%d", start - x, row - y, column - start);
			x = column;
			y = row;
		}
	}
	fputs("'/>\n", svg);
}

static void draw_density(const struct chart *chart, const struct density *density)
{
	const struct svg_box *box = &chart->box;

	fprintf(chart->svg, "<g class='eye'" CELLS " transform='matrix(%g 0 0 %g %g %g)'>\n",
		(box->right - box->left) / COLUMNS, (box->bottom - box->top) / ROWS, box->left,
		box->top);
	for (unsigned int shade = 0; shade < ARRAY_SIZE(shades); shade++)
		draw_shade(chart->svg, density, shade);
	fputs("</g>\n", chart->svg);
}

static void draw_key(const struct chart *chart, size_t traces)
{
	double left = chart->box.right - ARRAY_SIZE(shades) * KEY_WIDTH;
	char text[64], style[32];

	snprintf(text, sizeof(text), "Share of %zu traces that cross a point", traces);
	svg_text(chart->svg, left - 10, CHART_LEGEND_Y, SVG_RIGHT, text);
	for (unsigned int shade = 0; shade < ARRAY_SIZE(shades); shade++, left += KEY_WIDTH) {
		struct svg_box box = { left, CHART_LEGEND_Y - 8, left + KEY_WIDTH,
				       CHART_LEGEND_Y + 8 };

		snprintf(style, sizeof(style), SVG_FILL("%s"), shades[shade]);
		svg_rect(chart->svg, &box, style, NULL);
		snprintf(text, sizeof(text), "%.1f%%", 100 * least_share(shade));
		svg_text(chart->svg, left + KEY_WIDTH / 2, CHART_LEGEND_Y,
			 shade < 3 ? SVG_CENTRED : SVG_CENTRED SVG_FILL("#fff"),
			 shade ? text : "any");
	}
}

void plot_eye(struct plot *plot, const struct plot_heading *heading, const struct slicer_eye *eye)
{
	double period = eye ? eye->symbol_ticks / 1e9 / BASET1_TICKS_PER_NS : 0;
	struct chart chart = {
		.box = CHART_BOX,
		.x = { "Time from the decision", period ? "s" : "symbols", .prefixed = period },
		.y = { "Equalised signal", "symbol levels" },
	};
	struct density density = {};

	if (!plot)
		return;
	for (size_t i = 0; eye && i < eye->count; i++)
		if (is_finite(eye->traces[i]))
			add_trace(&density, eye->traces[i]);

	chart.svg = plot_file(plot);
	axis_span(&chart.x, -(period ?: 1), period ?: 1);
	axis_span(&chart.y, -RANGE, RANGE);
	svg_begin(chart.svg, heading, CHART_HEIGHT);
	chart_x_axis(&chart);
	chart_y_axis(&chart);
	if (density.traces) {
		draw_density(&chart, &density);
		draw_key(&chart, density.traces);
	} else {
		chart_notice(&chart, "No signal was sliced");
	}
	chart_frame(&chart);
	plot_end(plot);
}
