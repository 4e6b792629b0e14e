// SPDX-License-Identifier: GPL-2.0
/* Draws a timeline whole and to scale. Where states are too brief for that scale, a second panel
 * magnifies the most varied group of them.
 */
#include "chart.h"
#include "decode/timeline.h"

#define LEFT		116
#define RIGHT		(SVG_WIDTH - 96)
#define LANE_PADDING	4
/* The height of each line of a row. */
#define ROW_HEIGHT	21
#define BAR_HEIGHT	17
#define MIN_BAR		2.0
/* The least width of a text that is worth showing inside its bar, and outside it. */
#define MIN_LABEL	64
#define MIN_STUB	160
#define LABEL_PADDING	3
/* A row with more events than this is one path, without tips. */
#define MAX_TIPS	16
#define MAX_STAIRS	6
#define SMALL		" font-size='10'"
#define SMALL_SCALE	(10.0 / 12)

/* A state is brief if this many of its length would fit in the whole timeline. */
#define BRIEF		120
#define MIN_ZOOM	20
/* A group has at most this many states of one lane. More would be as crowded as before. */
#define MAX_IN_GROUP	12
#define CAPTION_HEIGHT	24

/* One view of the timeline, with a row for each kind of event in each lane. The chart's x axis is
 * in seconds. With @totals, each row ends with how much it holds.
 */
struct panel {
	struct chart chart;
	const struct plot_lane *lanes;
	unsigned int lane_count;
	bool totals;
};

/* The events of one kind that are in view. @rest stands for the @omitted ones, which the timeline
 * did not keep.
 */
struct row {
	const struct timeline_event *events[TIMELINE_KEPT_OF_A_KIND + 1];
	size_t count;
	struct timeline_event rest;
	u64 omitted;
};

static inline double seconds(u64 ns)
{
	return ns / 1e9;
}

/* The rows are named, so colour only repeats what they say. */
static const struct look {
	const char *colour;
	bool dark;
} looks[TIMELINE_KINDS] = {
	[TIMELINE_SILENCE]	 = { "#c4c9cf", false },
	[TIMELINE_SLEEP]	 = { SVG_SKY, false },
	[TIMELINE_UNKNOWN]	 = { SVG_GREY, true },
	[TIMELINE_WUP]		 = { SVG_PURPLE, false },
	[TIMELINE_PAGES]	 = { SVG_PURPLE, false },
	[TIMELINE_SEND_S]	 = { SVG_PURPLE, false },
	[TIMELINE_TRAINING]	 = { SVG_ORANGE, false },
	[TIMELINE_DATA]		 = { SVG_BLUE, true },
	[TIMELINE_LPI]		 = { SVG_SKY, false },
	[TIMELINE_LPS]		 = { SVG_SKY, false },
	[TIMELINE_WUR]		 = { SVG_PURPLE, false },
	[TIMELINE_LINK]		 = { SVG_INK, true },
	[TIMELINE_OAM]		 = { SVG_GREEN, true },
	[TIMELINE_CORRECTED]	 = { SVG_GREEN, true },
	[TIMELINE_UNCORRECTABLE] = { SVG_RED, true },
	[TIMELINE_BAD_FRAMES]	 = { SVG_RED, true },
	[TIMELINE_LOCK_LOST]	 = { SVG_RED, true },
};

static void add_if_in_view(struct row *row, const struct axis *time,
			   const struct timeline_event *event)
{
	if (seconds(event->start_ns) <= time->high && seconds(event->end_ns) >= time->low)
		row->events[row->count++] = event;
}

/* Collects the events of one @kind that are in view, and returns whether there are any. */
static bool row_gather(struct row *row, const struct axis *time, const struct timeline *timeline,
		       enum timeline_kind kind)
{
	const struct timeline_tally *tally = &timeline->tallies[kind];

	row->count = 0;
	row->omitted = timeline_omitted(timeline, kind);
	for (size_t i = 0; i < timeline->count; i++)
		if (timeline->events[i].kind == kind)
			add_if_in_view(row, time, &timeline->events[i]);
	if (row->omitted) {
		row->rest = (struct timeline_event){
			kind, tally->omitted_from_ns, tally->end_ns, row->omitted, ""
		};
		timeline_describe(&row->rest, "%llu more, somewhere in here", row->omitted);
		add_if_in_view(row, time, &row->rest);
	}
	return row->count;
}

/* The bar has a least width, so that even the briefest event can be seen. */
static struct svg_box bar_of(const struct chart *chart, const struct timeline_event *event,
			     double y)
{
	double left = fmax(chart_x(chart, seconds(event->start_ns)), chart->box.left);
	double right = fmin(chart_x(chart, seconds(event->end_ns)), chart->box.right);

	left = fmin(left, chart->box.right - MIN_BAR);
	return (struct svg_box){ left, y - BAR_HEIGHT / 2.0, fmax(right, left + MIN_BAR),
				 y + BAR_HEIGHT / 2.0 };
}

static void draw_with_tip(const struct chart *chart, const struct timeline_event *event, double y,
			  const char *style)
{
	char tip[2 * TIMELINE_TEXT_SIZE], length[32];
	struct svg_box bar = bar_of(chart, event, y);

	format_quantity(length, sizeof(length), seconds(event->end_ns - event->start_ns), "s");
	snprintf(tip, sizeof(tip), "At %.1f \u00b5s, for %s%s%s", event->start_ns / 1e3, length,
		 *event->text ? ": " : "", event->text);
	svg_rect(chart->svg, &bar, style, tip);
}

/* Draws the bars as one path, in which bars that touch become one. */
static void draw_merged(const struct chart *chart, const struct row *row, size_t count, double y)
{
	fputs("<path d='", chart->svg);
	for (size_t i = 0; i < count;) {
		struct svg_box bar = bar_of(chart, row->events[i], y);

		while (++i < count && bar_of(chart, row->events[i], y).left <= bar.right)
			bar.right = fmax(bar.right, bar_of(chart, row->events[i], y).right);
		fprintf(chart->svg, "M%.1f %.1fH%.1fv%dH%.1fz", bar.left, bar.top, bar.right,
			BAR_HEIGHT, bar.left);
	}
	fputs("'/>\n", chart->svg);
}

static void draw_bars(const struct chart *chart, const struct row *row, double y)
{
	size_t kept = row->count - (row->events[row->count - 1] == &row->rest);

	if (kept < row->count)
		draw_with_tip(chart, &row->rest, y, " fill-opacity='.25'");
	if (kept > MAX_TIPS) {
		draw_merged(chart, row, kept, y);
		return;
	}
	for (size_t i = 0; i < kept; i++)
		draw_with_tip(chart, row->events[i], y, "");

	/* A white line separates two long bars that meet. */
	for (size_t i = 1; i < kept; i++) {
		struct svg_box before = bar_of(chart, row->events[i - 1], y);
		struct svg_box bar = bar_of(chart, row->events[i], y);

		if (bar.left - before.right < 1 && bar.right - before.left > 4 * MIN_BAR)
			svg_line(chart->svg, bar.left, bar.top, bar.left, bar.bottom,
				 SVG_STROKE("#fff"));
	}
}

static double label_width(const struct timeline_event *event)
{
	return svg_text_width(event->text) * SMALL_SCALE + 2 * LABEL_PADDING;
}

/* Each text goes inside its bar, after it or before it: wherever it fits first, or best. */
static void draw_labels(const struct chart *chart, const struct row *row, double y)
{
	double free_from = chart->box.left;

	for (size_t i = 0; i < row->count; i++) {
		const struct timeline_event *event = row->events[i];
		struct svg_box bar = bar_of(chart, event, y);
		double next = i + 1 < row->count ? bar_of(chart, row->events[i + 1], y).left :
						   chart->box.right;
		double needed = label_width(event);
		double inside = fmin(bar.right, next) - bar.left, before = bar.left - free_from;
		double outside = fmax(next - bar.right, before);
		bool may_leave = outside >= fmin(needed, MIN_STUB);
		double room = fmin(needed, may_leave ? fmax(inside, outside) : inside);
		double limit = (room - 2 * LABEL_PADDING) / SMALL_SCALE + 1;
		bool dark = looks[event->kind].dark && event != &row->rest;

		free_from = fmax(free_from, bar.right);
		if (!*event->text || room < fmin(needed, MIN_LABEL))
			continue;
		if (inside >= room) {
			svg_text_within(chart->svg, bar.left + LABEL_PADDING, y, limit,
					dark ? SMALL SVG_FILL("#fff") : SMALL, event->text);
		} else if (next - bar.right >= room) {
			svg_text_within(chart->svg, bar.right + LABEL_PADDING, y, limit, SMALL,
					event->text);
			free_from += room;
		} else {
			svg_text_within(chart->svg, bar.left - LABEL_PADDING, y, limit,
					SMALL SVG_RIGHT, event->text);
		}
	}
}

/* The total of a state is its time, unless some of that is unknown. Any other total is a count. */
static void row_draw_total(const struct chart *chart, const struct row *row, double y)
{
	u64 count = 0, ns = 0;
	char text[32];

	for (size_t i = 0; i < row->count; i++) {
		count += row->events[i]->count;
		ns += row->events[i]->end_ns - row->events[i]->start_ns;
	}
	if (timeline_is_state(row->events[0]->kind) && !row->omitted)
		format_quantity(text, sizeof(text), seconds(ns), "s");
	else
		snprintf(text, sizeof(text), "%s%llu \u00d7", row->omitted ? "\u2265 " : "", count);
	svg_text(chart->svg, chart->box.right + 8, y, SVG_FILL(SVG_GREY), text);
}

/* Returns the lines that a row takes. A few long bars whose texts do not fit get a line each. */
static unsigned int row_lines(const struct chart *chart, const struct row *row)
{
	unsigned int too_narrow = 0;

	for (size_t i = 0; i < row->count; i++) {
		struct svg_box bar = bar_of(chart, row->events[i], 0);
		double width = bar.right - bar.left;

		too_narrow += width > MIN_LABEL / 3 && width < label_width(row->events[i]);
	}
	return too_narrow > 1 && row->count <= MAX_STAIRS && !row->omitted ? row->count : 1;
}

static void draw_line(const struct chart *chart, const struct row *row, double y)
{
	fprintf(chart->svg, "<g" SVG_FILL("%s") ">\n", looks[row->events[0]->kind].colour);
	draw_bars(chart, row, y);
	fputs("</g>\n", chart->svg);
	draw_labels(chart, row, y);
}

/* @y is the middle of the row's first line. */
static void row_draw(const struct chart *chart, const struct row *row, double y)
{
	fputs("<g class='row'>", chart->svg);
	svg_text(chart->svg, chart->box.left - 8, y, SVG_RIGHT,
		 timeline_kind_name(row->events[0]->kind));
	if (row_lines(chart, row) == 1)
		draw_line(chart, row, y);
	else
		for (size_t i = 0; i < row->count; i++)
			draw_line(chart, &(struct row){ .events = { row->events[i] }, .count = 1 },
				  y + i * ROW_HEIGHT);
	fputs("</g>\n", chart->svg);
}

static bool is_named(const struct plot_lane *lane)
{
	return lane->name && *lane->name;
}

/* Sets the box of the panel's chart, from its x axis and @top. */
static void panel_place(struct panel *panel, double top)
{
	double height = 0;
	struct row row;

	panel->chart.box = (struct svg_box){ LEFT, top, RIGHT, top };
	for (unsigned int i = 0; i < panel->lane_count; i++) {
		height += 2 * LANE_PADDING + ROW_HEIGHT * is_named(&panel->lanes[i]);
		for (enum timeline_kind kind = 0; kind < TIMELINE_KINDS; kind++)
			if (row_gather(&row, &panel->chart.x, panel->lanes[i].timeline, kind))
				height += ROW_HEIGHT * row_lines(&panel->chart, &row);
	}
	panel->chart.box.bottom += fmax(height, 2 * ROW_HEIGHT);
}

/* Returns where the lane ends. */
static double draw_lane(const struct panel *panel, const struct plot_lane *lane, double top)
{
	const struct chart *chart = &panel->chart;
	struct row row;

	if (is_named(lane)) {
		struct svg_box band = { SVG_MARGIN, top, chart->box.right, top + ROW_HEIGHT };

		svg_rect(chart->svg, &band, SVG_FILL("#eef0f3"), NULL);
		svg_text_within(chart->svg, band.left + LANE_PADDING, top + ROW_HEIGHT / 2.0,
				(band.right - band.left) * 0.9, SVG_BOLD, lane->name);
		top += ROW_HEIGHT;
	}
	top += LANE_PADDING;
	for (enum timeline_kind kind = 0; kind < TIMELINE_KINDS; kind++) {
		if (!row_gather(&row, &chart->x, lane->timeline, kind))
			continue;
		row_draw(chart, &row, top + ROW_HEIGHT / 2.0);
		if (panel->totals)
			row_draw_total(chart, &row, top + ROW_HEIGHT / 2.0);
		top += ROW_HEIGHT * row_lines(chart, &row);
	}
	return top + LANE_PADDING;
}

static void panel_draw(const struct panel *panel)
{
	const struct chart *chart = &panel->chart;
	const struct svg_box *box = &chart->box;
	double top = box->top;

	fputs("<g class='panel'>\n", chart->svg);
	chart_x_axis(chart);
	for (unsigned int i = 0; i < panel->lane_count; i++)
		top = draw_lane(panel, &panel->lanes[i], top);
	svg_line(chart->svg, box->left, box->bottom, box->right, box->bottom, SVG_STROKE(SVG_GREY));
	fputs("</g>\n", chart->svg);
}

/* Brief states that lie close together. @kinds has a bit for each kind of state among them. */
struct group {
	u64 start_ns;
	u64 end_ns;
	unsigned int kinds;
};

static u64 last_ns(const struct timeline *timeline)
{
	u64 end = 0;

	for (size_t i = 0; i < timeline->count; i++)
		end = max(end, timeline->events[i].end_ns);
	for (enum timeline_kind kind = 0; kind < TIMELINE_KINDS; kind++)
		end = max(end, timeline->tallies[kind].end_ns);
	return end;
}

static bool is_brief(const struct timeline_event *event, u64 whole_ns)
{
	u64 length = event->end_ns - event->start_ns;

	return timeline_is_state(event->kind) && length && length < whole_ns / BRIEF;
}

/* Adds the brief states that soon follow the group's start. */
static void grow_group(struct group *group, const struct timeline *timeline, u64 whole_ns)
{
	unsigned int count = 0;
	u64 end = 0;

	for (size_t i = 0; i < timeline->count && count < MAX_IN_GROUP; i++) {
		const struct timeline_event *event = &timeline->events[i];
		u64 span = event->end_ns - group->start_ns;

		if (event->start_ns < group->start_ns || !is_brief(event, whole_ns))
			continue;
		if (span > whole_ns / MIN_ZOOM)
			break;
		/* A state that is far off, or long, would make the others brief again. */
		if (count > 1 && span / MIN_ZOOM > end - group->start_ns)
			break;
		end = max(end, event->end_ns);
		group->kinds |= BIT(event->kind);
		count++;
	}
	group->end_ns = max(group->end_ns, end);
}

/* Counts the kinds of state in a group. Silence alone is not worth magnifying. */
static unsigned int variety(const struct group *group)
{
	return __builtin_popcount(group->kinds & ~BIT(TIMELINE_SILENCE));
}

static struct group best_group(const struct panel *whole, u64 whole_ns)
{
	struct group best = {};

	for (unsigned int lane = 0; lane < whole->lane_count; lane++) {
		const struct timeline *timeline = whole->lanes[lane].timeline;

		for (size_t i = 0; i < timeline->count; i++) {
			struct group group = { .start_ns = timeline->events[i].start_ns };

			if (!is_brief(&timeline->events[i], whole_ns))
				continue;
			for (unsigned int other = 0; other < whole->lane_count; other++)
				grow_group(&group, whole->lanes[other].timeline, whole_ns);
			if (variety(&group) > variety(&best) ||
			    (variety(&group) == variety(&best) && group.start_ns < best.start_ns))
				best = group;
		}
	}
	return best;
}

static void place_detail(struct panel *detail, const struct panel *whole, const struct group *group)
{
	double start = seconds(group->start_ns), end = seconds(group->end_ns);
	double margin = (end - start) / 4;

	*detail = *whole;
	detail->totals = false;
	axis_span(&detail->chart.x, fmax(start - margin, 0),
		  fmin(end + margin, whole->chart.x.high));
	panel_place(detail, whole->chart.box.bottom + CHART_FOOT + CAPTION_HEIGHT);
}

/* A mark over the whole shows where the detail is from, and the caption repeats it. */
static void draw_detail(const struct panel *detail, const struct panel *whole)
{
	const struct axis *all = &whole->chart.x, *part = &detail->chart.x;
	double y = detail->chart.box.top - CAPTION_HEIGHT / 2;
	FILE *svg = whole->chart.svg;
	char text[64];

	svg_text(svg, chart_x(&whole->chart, (part->low + part->high) / 2),
		 whole->chart.box.top - 8, SVG_CENTRED, "\u25bc");
	snprintf(text, sizeof(text), "Detail at \u25bc, magnified %.0f times",
		 (all->high - all->low) / (part->high - part->low));
	svg_text(svg, SVG_MARGIN, y, "", text);
	panel_draw(detail);
}

void plot_timeline(struct plot *plot, const struct plot_heading *heading,
		   const struct plot_lane *lanes, unsigned int count)
{
	struct panel detail, whole = {
		.chart.x = { "Time", "s", .prefixed = true },
		.lanes = lanes,
		.lane_count = count,
		.totals = true,
	};
	const struct svg_box *box = &whole.chart.box;
	size_t events = 0;
	struct group group;
	u64 whole_ns = 0;

	if (!plot)
		return;
	for (unsigned int i = 0; i < count; i++) {
		whole_ns = max(whole_ns, last_ns(lanes[i].timeline));
		events += lanes[i].timeline->count;
	}
	whole.chart.svg = plot_file(plot);
	axis_span(&whole.chart.x, 0, seconds(whole_ns));
	panel_place(&whole, CHART_LEGEND_Y + 4);
	group = best_group(&whole, whole_ns);
	if (variety(&group))
		place_detail(&detail, &whole, &group);

	svg_begin(whole.chart.svg, heading,
		  (variety(&group) ? detail.chart.box.bottom : box->bottom) + CHART_FOOT);
	panel_draw(&whole);
	if (events)
		svg_text(whole.chart.svg, box->right + 8, box->top - 8, SVG_BOLD, "In all");
	else
		chart_notice(&whole.chart, "Nothing happened on the line");
	if (variety(&group))
		draw_detail(&detail, &whole);
	plot_end(plot);
}
