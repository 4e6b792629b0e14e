// SPDX-License-Identifier: GPL-2.0
/* The plot's file, its SVG elements, and the axes, frame and legend of a chart. */
#include "chart.h"
#include "cli/message.h"
#include "io/kind.h"
#include "io/output.h"

#define ELLIPSIS	"&#8230;"
#define EM		12
#define FONT		" font-family='Helvetica, Arial, sans-serif' font-size='12'"

#define MAX_STEPS	10
/* No plotted value is outside these bounds, and within them the ticks are distinct and short. */
#define MAX_VALUE	1e15
#define MIN_SPAN	(1 / 1e13)
#define MIN_SHARE	(1 / 1e10)
/* Rounding may have moved a value by this share of a step. */
#define SLACK		0.0001
/* A point is drawn at most this many frames away, since renderers mishandle far points. */
#define MAX_OVERSHOOT	10

#define TICK		4
#define KEY_WIDTH	26
#define MINUS		"\u2212"

struct plot {
	struct output output;
};

struct plot *plot_open(const char *path, const struct input *input)
{
	static struct plot plot;

	if (!path)
		return NULL;
	output_open(&plot.output, path, input);
	if (kind_names_other(path, "svg"))
		die(path, "a plot is drawn as SVG; name it .svg");
	return &plot;
}

FILE *plot_file(struct plot *plot)
{
	return plot->output.file;
}

bool plot_is_stdout(const struct plot *plot)
{
	return plot && plot->output.file == stdout;
}

void plot_end(struct plot *plot)
{
	fputs("</svg>\n", plot->output.file);
	output_close(&plot->output);
}

void plot_commit(struct plot *plot)
{
	if (plot)
		output_commit(&plot->output);
}

/* The bytes in the first character, or 0 if it must be escaped. XML forbids U+FFFE and U+FFFF. */
static unsigned int character_len(const char *text)
{
	if (!strncmp(text, "\xef\xbf\xbe", 3) || !strncmp(text, "\xef\xbf\xbf", 3))
		return 0;
	return printable_len(text);
}

/* The widths are roughly Helvetica's. From U+3000 up, most characters are square. */
static double character_width(const char *text)
{
	if (!character_len(text))
		return 2 * EM;
	if ((u8)*text >= 0xe3 || strchr("MWmw%@", *text))
		return 0.95 * EM;
	if (strchr(" ,.:;/()-Iijlftr", *text))
		return 0.3 * EM;
	return (*text >= 'A' && *text <= 'Z' && !strchr("FJLT", *text) ? 0.71 : 0.56) * EM;
}

static const char *next_character(const char *text)
{
	return text + (character_len(text) ?: 1);
}

double svg_text_width(const char *text)
{
	double width = 0;

	for (; *text; text = next_character(text))
		width += character_width(text);
	return width;
}

/* Returns the first character that @width has no room for. */
static const char *skip_width(const char *text, double width)
{
	for (; *text && character_width(text) <= width; text = next_character(text))
		width -= character_width(text);
	return text;
}

static void write_span(FILE *svg, const char *text, const char *end)
{
	for (; text < end; text = next_character(text)) {
		if (!character_len(text))
			fprintf(svg, "\\x%02x", (u8)*text);
		else if (strchr("<>&", *text))
			fprintf(svg, "&#%d;", *text);
		else
			fwrite(text, 1, character_len(text), svg);
	}
}

static void write_element(FILE *svg, const char *name, const char *text)
{
	fprintf(svg, "<%s>", name);
	write_span(svg, text, strchr(text, '\0'));
	fprintf(svg, "</%s>", name);
}

/* Text that is too wide keeps @head pixels of its start and @tail pixels of its end. */
static void write_text(FILE *svg, double x, double y, double head, double tail, const char *style,
		       const char *text)
{
	double width = svg_text_width(text);

	fprintf(svg, "<text x='%.1f' y='%.1f'%s>", x, y + SVG_BASELINE, style);
	if (width > head + tail) {
		write_span(svg, text, skip_width(text, head - EM));
		fputs(ELLIPSIS, svg);
		text = tail ? skip_width(text, width - tail) : "";
	}
	write_span(svg, text, strchr(text, '\0'));
	fputs("</text>\n", svg);
}

void svg_text(FILE *svg, double x, double y, const char *style, const char *text)
{
	write_text(svg, x, y, INFINITY, 0, style, text);
}

void svg_text_within(FILE *svg, double x, double y, double width, const char *style,
		     const char *text)
{
	write_text(svg, x, y, width, 0, style, text);
}

/* The picture has its own white background, so that it reads the same on a dark page. */
void svg_begin(FILE *svg, const struct plot_heading *heading, double height)
{
	const double room = SVG_WIDTH - 2 * SVG_MARGIN;

	fputs("<?xml version='1.0' encoding='UTF-8'?>\n", svg);
	fputs("<svg xmlns='http://www.w3.org/2000/svg' role='img'" FONT SVG_FILL(SVG_INK), svg);
	fprintf(svg, " width='%d' height='%.0f' viewBox='0 0 %d %.0f'>\n", SVG_WIDTH, height,
		SVG_WIDTH, height);
	write_element(svg, "title", heading->title);
	if (heading->subtitle)
		write_element(svg, "desc", heading->subtitle);
	fputs("\n<rect width='100%' height='100%' rx='6' fill='#fff'/>\n", svg);

	/* A long path loses its middle, and the figures that follow it stay. */
	write_text(svg, SVG_MARGIN, 25, room * 0.2, room * 0.45, SVG_BOLD " font-size='16'",
		   heading->title);
	if (heading->subtitle)
		write_text(svg, SVG_MARGIN, 45, room * 0.2, room * 0.75, SVG_FILL(SVG_GREY),
			   heading->subtitle);
}

void svg_line(FILE *svg, double x1, double y1, double x2, double y2, const char *style)
{
	fprintf(svg, "<path d='M%.1f %.1fL%.1f %.1f'%s/>\n", x1, y1, x2, y2, style);
}

void svg_rect(FILE *svg, const struct svg_box *box, const char *style, const char *tip)
{
	fprintf(svg, "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f'%s%s>", box->left, box->top,
		box->right - box->left, box->bottom - box->top, style, tip ? "" : "/");
	if (tip) {
		write_element(svg, "title", tip);
		fputs("</rect>", svg);
	}
	fputc('\n', svg);
}

void svg_clip(FILE *svg, const struct svg_box *box)
{
	fputs("<clipPath id='frame'>", svg);
	svg_rect(svg, box, "", NULL);
	fputs("</clipPath><g clip-path='url(#frame)'>\n", svg);
}

void svg_unclip(FILE *svg)
{
	fputs("</g>\n", svg);
}

/* Returns the prefix that suits @value, and in @scale what it stands for. */
static const char *si_prefix(double value, double *scale)
{
	static const char *const prefixes[] = { "p", "n", "\u00b5", "m", "", "k", "M", "G" };
	double thousands = value ? floor(log10(fabs(value) * 1.0005) / 3) : 0;

	thousands = fmin(fmax(thousands, -4), 3);
	*scale = pow(1000, thousands);
	return prefixes[(int)thousands + 4];
}

void format_quantity(char *text, size_t size, double value, const char *unit)
{
	double scale;
	const char *prefix = si_prefix(value, &scale);

	snprintf(text, size, "%.3g %s%s", value / scale, prefix, unit);
}

/* Rounds up to 1, 2 or 5 times a power of ten. */
static double round_step(double least)
{
	double decade = pow(10, floor(log10(least)));
	double digit = least / decade - SLACK;

	return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

void axis_span(struct axis *axis, double low, double high)
{
	if (!(low <= high && fabs(low) < MAX_VALUE && fabs(high) < MAX_VALUE)) {
		low = 0;
		high = 1;
	} else if (high - low < fmax(MIN_SPAN, fabs(high) * MIN_SHARE)) {
		double room = fabs(high) > MIN_SPAN ? fabs(high) / 10 : 1;

		low -= low ? room : 0;
		high += room;
	}
	axis->low = low;
	axis->high = high;
	axis->step = round_step((high - low) / MAX_STEPS);
	if (axis->decades)
		axis->step = fmax(axis->step, 1);
}

void axis_span_round(struct axis *axis, double low, double high)
{
	axis_span(axis, low, high);
	axis->low = floor(axis->low / axis->step + SLACK) * axis->step;
	axis->high = ceil(axis->high / axis->step - SLACK) * axis->step;
}

static double share(const struct axis *axis, double value)
{
	return fmin(fmax((value - axis->low) / (axis->high - axis->low), -MAX_OVERSHOOT),
		    MAX_OVERSHOOT);
}

double chart_x(const struct chart *chart, double value)
{
	return chart->box.left + share(&chart->x, value) * (chart->box.right - chart->box.left);
}

double chart_y(const struct chart *chart, double value)
{
	return chart->box.bottom - share(&chart->y, value) * (chart->box.bottom - chart->box.top);
}

/* Returns false once @index is past the last tick. */
static bool tick_value(const struct axis *axis, unsigned int index, double *value)
{
	*value = (ceil(axis->low / axis->step - SLACK) + index) * axis->step;
	return *value <= axis->high + axis->step * SLACK;
}

static const char *axis_prefix(const struct axis *axis, double *scale)
{
	return si_prefix(axis->prefixed ? fmax(fabs(axis->low), fabs(axis->high)) : 1, scale);
}

static void draw_tick_label(FILE *svg, const struct axis *axis, double value, double x, double y,
			    const char *style)
{
	const char *sign = value < 0 ? MINUS : "";
	char text[48];
	double scale;
	int decimals;

	if (axis->decades && value) {
		fprintf(svg, "<text x='%.1f' y='%.1f'%s>10", x, y + SVG_BASELINE, style);
		fprintf(svg, "<tspan dy='-5' font-size='9'>%s%.0f</tspan></text>\n", sign,
			fabs(value));
		return;
	}
	axis_prefix(axis, &scale);
	decimals = fmax(0, ceil(-log10(axis->step / scale) - SLACK));
	snprintf(text, sizeof(text), "%s%.*f", sign, decimals,
		 axis->decades ? 1 : fabs(value) / scale);
	svg_text(svg, x, y, style, text);
}

static void draw_name(FILE *svg, const struct axis *axis, double x, double y, const char *style)
{
	char text[128];
	double scale;

	snprintf(text, sizeof(text), "%s (%s%s)", axis->name, axis_prefix(axis, &scale),
		 axis->unit);
	svg_text(svg, x, y, style, text);
}

void chart_x_axis(const struct chart *chart)
{
	const struct svg_box *box = &chart->box;
	double value;

	fputs("<g class='x-axis'" SVG_CENTRED ">\n", chart->svg);
	for (unsigned int i = 0; tick_value(&chart->x, i, &value); i++) {
		double x = chart_x(chart, value);

		svg_line(chart->svg, x, box->top, x, box->bottom, SVG_STROKE(SVG_GRID));
		svg_line(chart->svg, x, box->bottom, x, box->bottom + TICK, SVG_STROKE(SVG_GREY));
		draw_tick_label(chart->svg, &chart->x, value, x, box->bottom + 14, "");
	}
	draw_name(chart->svg, &chart->x, (box->left + box->right) / 2, box->bottom + 35, "");
	fputs("</g>\n", chart->svg);
}

void chart_y_axis(const struct chart *chart)
{
	const struct svg_box *box = &chart->box;
	double value;

	fputs("<g class='y-axis'" SVG_RIGHT ">\n", chart->svg);
	for (unsigned int i = 0; tick_value(&chart->y, i, &value); i++) {
		double y = chart_y(chart, value);

		svg_line(chart->svg, box->left, y, box->right, y, SVG_STROKE(SVG_GRID));
		svg_line(chart->svg, box->left - TICK, y, box->left, y, SVG_STROKE(SVG_GREY));
		draw_tick_label(chart->svg, &chart->y, value, box->left - 2 * TICK, y, "");
	}
	draw_name(chart->svg, &chart->y, -(box->top + box->bottom) / 2, SVG_MARGIN + 6,
		  SVG_CENTRED " transform='rotate(-90)'");
	fputs("</g>\n", chart->svg);
}

void chart_frame(const struct chart *chart)
{
	svg_rect(chart->svg, &chart->box, SVG_STROKE(SVG_GREY), NULL);
}

void chart_notice(const struct chart *chart, const char *text)
{
	const struct svg_box *box = &chart->box;

	svg_text(chart->svg, (box->left + box->right) / 2, (box->top + box->bottom) / 2,
		 SVG_CENTRED SVG_FILL(SVG_GREY) " font-size='16'", text);
}

double chart_legend(const struct chart *chart, double *x, const char *style, const char *text)
{
	double left = *x;

	svg_line(chart->svg, left, CHART_LEGEND_Y, left + KEY_WIDTH, CHART_LEGEND_Y, style);
	svg_text(chart->svg, left + KEY_WIDTH + 6, CHART_LEGEND_Y, "", text);
	*x += KEY_WIDTH + svg_text_width(text) + 30;
	return left + KEY_WIDTH / 2;
}
