// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "cli/message.h"
#include "svg.h"

#define ELLIPSIS	"&#8230;"
#define EM		12
#define FONT		" font-family='Helvetica, Arial, sans-serif' font-size='12'"

/* Bytes in the first character, or 0 if it must be spelt out. XML forbids U+FFFE and U+FFFF. */
static unsigned int character_len(const char *text)
{
	if (!strncmp(text, "\xef\xbf\xbe", 3) || !strncmp(text, "\xef\xbf\xbf", 3))
		return 0;
	return printable_len(text);
}

/* Roughly Helvetica's. From U+3000 up, most characters are square. */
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

/* Text that is too wide keeps @head of its start and @tail of its end. */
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

/* The picture brings its own white ground, so it reads the same on a dark page. */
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

void svg_end(FILE *svg)
{
	fputs("</svg>\n", svg);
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
