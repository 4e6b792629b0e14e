/* SPDX-License-Identifier: GPL-2.0 */
/* What the plots are drawn with: a few SVG elements, and charts with axes and a legend.
 *
 * Lengths are in pixels, and y grows downwards. A @style is a list of SVG attributes, and never
 * holds a user's text.
 */
#ifndef T1TOOL_PLOT_CHART_H
#define T1TOOL_PLOT_CHART_H

#include <math.h>
#include <stdio.h>

#include "plot.h"

#define SVG_WIDTH	880
#define SVG_MARGIN	20
/* The heading ends here. */
#define SVG_HEADING	56
/* The distance from the middle of a line of text to its baseline. */
#define SVG_BASELINE	4.2

/* These colours are from Okabe and Ito's palette, and the colour-blind can tell them apart. */
#define SVG_BLUE	"#0072b2"
#define SVG_SKY		"#56b4e9"
#define SVG_GREEN	"#009e73"
#define SVG_ORANGE	"#e69f00"
#define SVG_RED		"#d55e00"
#define SVG_PURPLE	"#cc79a7"

#define SVG_INK		"#1f2328"
#define SVG_GREY	"#59636e"
#define SVG_GRID	"#e1e4e8"

#define SVG_FILL(colour)	" fill='" colour "'"
#define SVG_STROKE(colour)	" fill='none' stroke='" colour "'"
#define SVG_CENTRED		" text-anchor='middle'"
#define SVG_RIGHT		" text-anchor='end'"
#define SVG_BOLD		" font-weight='bold'"

struct svg_box {
	double left;
	double top;
	double right;
	double bottom;
};

FILE *plot_file(struct plot *plot);
/* Ends the picture and closes its file. */
void plot_end(struct plot *plot);

void svg_begin(FILE *svg, const struct plot_heading *heading, double height);

/* @y is the middle of the line of text. */
void svg_text(FILE *svg, double x, double y, const char *style, const char *text);
/* As svg_text(), but cut short with an ellipsis where the text would be wider than @width. */
void svg_text_within(FILE *svg, double x, double y, double width, const char *style,
		     const char *text);
/* Estimates the width of @text in the usual font size of 12 pixels. */
double svg_text_width(const char *text);

void svg_line(FILE *svg, double x1, double y1, double x2, double y2, const char *style);
/* @tip, which may be NULL, shows under the pointer. */
void svg_rect(FILE *svg, const struct svg_box *box, const char *style, const char *tip);

/* What is drawn between these two calls stays inside @box. A picture may have only one such pair.
 */
void svg_clip(FILE *svg, const struct svg_box *box);
void svg_unclip(FILE *svg);

#define CHART_HEIGHT	500
#define CHART_LEGEND_Y	(SVG_HEADING + 16)
#define CHART_BOX	{ 76, CHART_LEGEND_Y + 16, SVG_WIDTH - 30, CHART_HEIGHT - 56 }
/* The height that the ticks and the name of an x axis take below the frame. */
#define CHART_FOOT	56

/**
 * struct axis - a range of values
 * @name: the name of the quantity
 * @unit: its unit, in UTF-8
 * @prefixed: the unit takes an SI prefix
 * @decades: values are powers of ten, given by their exponents
 * @low: the value at the left or the bottom
 * @high: the value at the other end
 * @step: the distance between ticks
 */
struct axis {
	const char *name;
	const char *unit;
	bool prefixed;
	bool decades;
	double low;
	double high;
	double step;
};

struct chart {
	FILE *svg;
	struct svg_box box;
	struct axis x;
	struct axis y;
};

/* Sets the range and the ticks. An empty or invalid range is replaced by a usable one. */
void axis_span(struct axis *axis, double low, double high);
/* As axis_span(), but widens the range so that both ends are ticks. */
void axis_span_round(struct axis *axis, double low, double high);

double chart_x(const struct chart *chart, double value);
double chart_y(const struct chart *chart, double value);

/* These two draw the grid lines, the ticks and the name of an axis. */
void chart_x_axis(const struct chart *chart);
void chart_y_axis(const struct chart *chart);
void chart_frame(const struct chart *chart);
/* Writes @text across the middle of the chart, in place of data. */
void chart_notice(const struct chart *chart, const char *text);

/* Adds a line in @style and its @text to the legend at *@x, and advances *@x. Returns the x of
 * the line's middle.
 */
double chart_legend(const struct chart *chart, double *x, const char *style, const char *text);

/* Writes @value with three digits and a prefixed @unit, as in "1.25 ms". */
void format_quantity(char *text, size_t size, double value, const char *unit);

#endif /* T1TOOL_PLOT_CHART_H */
