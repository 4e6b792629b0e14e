// SPDX-License-Identifier: GPL-2.0
/* Reads a record in CSV or TSV. The preview of the file shows which column is the time and what
 * the sample rate is. The file is then read from its start.
 */
#include "dsp/fit.h"
#include "text.h"

/* The share of a step that a time may be off beyond its rounding. */
#define SLACK		0.1
/* Rounded times form a staircase. A line through N stairs is wrong by about 1/N^2. */
#define MIN_STAIRS	100
/* No rate is moved further than this to make it round. */
#define MAX_ROUNDING	0.0001
/* Times without a unit that give a lower rate than this are unlikely to be in seconds. */
#define MIN_LIKELY_RATE		1e3
/* A stated rate that differs from the time column's by a greater share contradicts it. */
#define MAX_DISAGREEMENT	0.01

enum step {
	STEP_EVEN,
	STEP_BACKWARDS,
	STEP_LONG,
	STEP_SHORT,
};

/* @error is the most that rounding has moved @time. */
struct stamp {
	u64 row;
	double time;
	double error;
};

/**
 * struct timebase - follows a column of rounded times, to see that their steps are even
 * @count: the number of stamps
 * @changes: how many stamps had another time than the one before
 * @anchor: an early stamp, which is about as exact as any since
 * @last: the latest stamp
 * @shortest: the shortest step that fits all the stamps
 * @longest: the longest step that fits them all
 * @doubt: how far rounding may have moved the step
 * @origin: the first time
 * @line: the times from @origin, against their rows
 */
struct timebase {
	u64 count;
	u64 changes;
	struct stamp anchor;
	struct stamp last;
	double shortest;
	double longest;
	double doubt;
	double origin;
	struct regression line;
};

/**
 * struct text - the state of a CSV or TSV record
 * @state: the part that every format has
 * @table: the layout of the file
 * @channels: the source of each is the index of one of the table's columns
 * @axis: the column of times, or else of sample numbers; or NULL
 * @axis_counts: @axis has sample numbers
 * @rate_given: --rate overrides @axis
 * @timebase: follows @axis
 * @row: the latest row
 * @rows: the number of rows that have been read
 * @blanks: rows without a sample that are yet to be given; they count only between two samples
 * @held: the sample after those rows, for each chosen channel
 * @holding: @held is yet to be given
 * @started: some row has had a sample
 * @lines: the file
 */
struct text {
	struct record_state state;
	struct table table;
	struct channels channels;
	const struct column *axis;
	bool axis_counts;
	bool rate_given;
	struct timebase timebase;
	struct row row;
	u64 rows;
	u64 blanks;
	float held[2];
	bool holding;
	bool started;
	struct lines lines;
};

/* Many programs keep times as 32-bit floats, and print more digits than those have. */
static double rounding_error(double time, double digit)
{
	double error = digit / 2 + fabs(time) * 2 * DBL_EPSILON;

	if (digit && fabs(time) < FLT_MAX && fabs((float)time - time) <= error)
		error += fabs(time) * FLT_EPSILON / 2;
	return error;
}

/* Each stamp narrows the range of steps that lead to it from the anchor. */
static enum step narrow(struct timebase *timebase, const struct stamp *stamp)
{
	double per_row = 1.0 / (s64)(stamp->row - timebase->anchor.row);
	double step = (stamp->time - timebase->anchor.time) * per_row;
	double doubt = (stamp->error + timebase->anchor.error) * per_row;
	double margin = doubt + SLACK * step * per_row;

	if (stamp->time < timebase->last.time)
		return STEP_BACKWARDS;
	if (step - margin > timebase->longest)
		return STEP_LONG;
	if (step + margin < timebase->shortest)
		return STEP_SHORT;
	timebase->shortest = max(timebase->shortest, step - margin);
	timebase->longest = min(timebase->longest, step + margin);
	timebase->doubt = min(timebase->doubt, doubt);
	return STEP_EVEN;
}

/* @digit is the place value of the last digit of @time, or 0 if the time is exact. */
static enum step timebase_check(struct timebase *timebase, u64 row, double time, double digit)
{
	struct stamp stamp = { row, time, rounding_error(time, digit) };
	enum step step = timebase->count ? narrow(timebase, &stamp) : STEP_EVEN;

	if (step != STEP_EVEN)
		return step;
	if (!timebase->count++)
		*timebase = (struct timebase){ .count = 1, .anchor = stamp, .last = stamp,
					       .longest = INFINITY, .doubt = INFINITY,
					       .origin = time };
	if (stamp.error < timebase->anchor.error / 2)
		timebase->anchor = stamp;
	timebase->changes += time != timebase->last.time;
	timebase->last = stamp;
	return STEP_EVEN;
}

/* The share by which timebase_rate() may be wrong. */
static double timebase_doubt(const struct timebase *timebase)
{
	return timebase->doubt / regression_slope(&timebase->line) + RATE_EPSILON;
}

/* The sample rate, or 0 if the times have too few digits to give one. */
static double timebase_rate(const struct timebase *timebase)
{
	if (!timebase->changes ||
	    (timebase->changes < MIN_STAIRS && timebase->changes + 1 < timebase->count))
		return 0;
	return rate_from_interval(regression_slope(&timebase->line),
				  fmin(timebase_doubt(timebase), MAX_ROUNDING));
}

static void text_rewind(struct text *text)
{
	lines_rewind(&text->lines, text->table.first_line);
	text->timebase = (struct timebase){};
	text->rows = 0;
}

static bool has_cells(const struct text *text)
{
	for (unsigned int i = 0; i < text->table.count; i++)
		if (span_len(row_cell(&text->row, text->table.columns[i].place)))
			return true;
	return false;
}

/* A last line that stops before its last column may stop inside a number. */
static bool is_cut(const struct text *text)
{
	const struct table *table = &text->table;

	return text->lines.unfinished &&
	       (text->row.count <= table->columns[table->count - 1].place || input_interrupted());
}

/* One segment follows another in the same columns, each with times of its own. */
static bool is_segmented(const struct text *text)
{
	return text->table.settings.segments > 1 && text->table.settings.length;
}

static bool text_next_row(struct text *text)
{
	struct span line;

	if (is_segmented(text) && text->rows == text->table.settings.length)
		return false;
	while (lines_next(&text->lines, &line)) {
		row_split(&text->row, line, text->table.separator);
		if (!is_comment(line) && has_cells(text) && !is_cut(text)) {
			text->rows++;
			return true;
		}
	}
	return false;
}

/* Reads the number in @column of the latest row, scaled by the column's unit. */
static bool text_number(const struct text *text, const struct column *column, struct number *number)
{
	if (!number_parse(row_cell(&text->row, column->place), number))
		return false;
	if (!number->quantity) {
		number->value *= column->unit.scale;
		number->digit *= column->unit.scale;
	}
	return true;
}

static noreturn void die_out_of_step(const struct text *text, enum step step, double time)
{
	static const char *const faults[] = {
		[STEP_BACKWARDS]	= "runs backwards",
		[STEP_LONG]		= "has a gap or a longer step",
		[STEP_SHORT]		= "repeats or takes a shorter step",
	};

	die(text->lines.input->name,
	    "line %llu: %s %s, from %.12g to %.12g; samples must be evenly spaced, and --rate takes them to be so",
	    text->lines.number, text->axis_counts ? "the sample number" : "time", faults[step],
	    text->timebase.last.time, time);
}

/* Returns whether the latest row has a time, and one that is in step. */
static bool text_check_time(struct record *record, struct text *text)
{
	struct number time;
	enum step step;

	if (!text->axis || record->uneven_line || !text_number(text, text->axis, &time) ||
	    !isfinite(time.value))
		return false;
	step = timebase_check(&text->timebase, text->rows, time.value,
			      text->axis_counts ? 0 : time.digit);
	if (step == STEP_EVEN)
		return true;
	if (!text->rate_given)
		die_out_of_step(text, step, time.value);
	record->uneven_line = text->lines.number;
	return false;
}

/* How a column's numbers move from row to row. @ones counts steps of exactly 1. */
struct trend {
	struct spread spread;
	enum quantity quantity;
	double last;
	u64 steps;
	u64 rises;
	u64 falls;
	u64 ones;
};

static void follow(struct trend *trend, const struct number *number)
{
	if (!isfinite(number->value))
		return;
	if (trend->steps++) {
		trend->rises += number->value > trend->last;
		trend->falls += number->value < trend->last;
		trend->ones += number->value == trend->last + 1;
	}
	trend->last = number->value;
	trend->quantity = number->quantity;
	spread_add(&trend->spread, number->value);
}

static void find_trends(struct text *text, struct trend *trends)
{
	struct number number;

	text_rewind(text);
	while (text_next_row(text))
		for (unsigned int i = 0; i < text->table.count; i++)
			if (text_number(text, &text->table.columns[i], &number))
				follow(&trends[i], &number);
}

/* A column with a few falls is still the axis, so that each fall is reported with its line. */
static bool is_axis(const struct table *table, unsigned int index, const struct trend *trend)
{
	const struct column *column = &table->columns[index];

	if (column->unit.quantity == QUANTITY_VOLTS)
		return false;
	if (column->is_time || column->unit.quantity == QUANTITY_SECONDS)
		return true;
	if (table->count == 1 || trend->rises <= 10 * trend->falls)
		return false;
	return !index || trend->rises > trend->steps / 2;
}

static void add_axis(struct text *text, struct column *column, const struct trend *trend)
{
	bool counts = trend->ones > trend->steps / 2 && !column->unit.quantity;

	if (text->axis && (counts || !text->axis_counts))
		return;
	if (!counts && !column->unit.quantity && text->table.settings.time_unit.quantity)
		column->unit = text->table.settings.time_unit;
	text->axis = column;
	text->axis_counts = counts;
}

static void add_channel(struct text *text, unsigned int index, const struct trend *trend)
{
	struct channel *channel = &text->channels.all[text->channels.count++];
	struct column *column = &text->table.columns[index];

	if (!column->unit.quantity && text->table.settings.level_unit.quantity)
		column->unit = text->table.settings.level_unit;
	memcpy(channel->name, column->name, sizeof(channel->name));
	channel->source = index;
	channel->spread = trend->spread;
}

static void sort_columns(struct text *text)
{
	struct trend trends[MAX_COLUMNS] = {};
	struct table *table = &text->table;

	find_trends(text, trends);
	for (unsigned int i = 0; i < table->count; i++) {
		struct column *column = &table->columns[i];

		if (!column->unit.quantity)
			column->unit.quantity = trends[i].quantity;
		if (is_axis(table, i, &trends[i]))
			add_axis(text, column, &trends[i]);
		else
			add_channel(text, i, &trends[i]);
	}
	text->channels.complete = text->lines.ended;
	if (!text->channels.count)
		die(text->lines.input->name, "it has a column of times and none of samples");
	if (text->axis && text->axis->unit.quantity == QUANTITY_RATE)
		die(text->lines.input->name, "it holds a spectrum and not samples over time");
}

static double fit_times(struct record *record, struct text *text)
{
	struct timebase *timebase = &text->timebase;

	text_rewind(text);
	while (text_next_row(text))
		if (text_check_time(record, text))
			regression_add(&timebase->line, timebase->last.row,
				       timebase->last.time - timebase->origin);
	return timebase_rate(timebase);
}

/* Whether the times would agree with the setting in ms, us, ns or ps. */
static bool differ_by_a_prefix(double by_times, double by_setting)
{
	double thousands = log10(by_setting / by_times) / 3;

	return thousands > 0.5 && fabs(thousands - round(thousands)) < MAX_DISAGREEMENT / 7;
}

static void settle_by_times(struct record *record, struct text *text)
{
	double by_times = fit_times(record, text), by_setting = text->table.settings.rate;
	char why[160] = "its times are too few or too coarse to give a rate";
	char one[RATE_TEXT_SIZE], other[RATE_TEXT_SIZE];
	bool has_unit = text->axis->unit.quantity;
	double stated = by_times, off;

	off = by_times ? fabs(by_setting / by_times - 1) : 0;
	if (!by_times || (by_setting && off <= timebase_doubt(&text->timebase)) ||
	    (by_setting && !has_unit && differ_by_a_prefix(by_times, by_setting))) {
		stated = by_setting;
	} else if (by_setting && off > MAX_DISAGREEMENT) {
		snprintf(why, sizeof(why), "its settings state %s, but its times give %s",
			 rate_text(one, by_setting), rate_text(other, by_times));
		stated = 0;
	} else if (!by_setting && !has_unit && by_times < MIN_LIKELY_RATE) {
		snprintf(why, sizeof(why),
			 "its times have no unit, and as seconds they give only %s",
			 rate_text(one, by_times));
		stated = 0;
	}
	record->state->unit_assumed = !record->rate && !by_setting && !has_unit;
	record_settle_rate(record, stated, why);
}

/* Tells the axis from the channels, and finds the sample rate. */
static void text_survey(struct record *record, struct text *text)
{
	sort_columns(text);
	if (text->axis && !text->axis_counts)
		settle_by_times(record, text);
	else
		record_settle_rate(record, text->table.settings.rate, text->axis ?
				   "it numbers its samples and states no rate" :
				   "it has no time column and states no rate");
}

/* Text may follow the table, but no more of the table may follow that text. */
static void skip_footer(struct text *text, const struct column *column)
{
	struct span cell = row_cell(&text->row, column->place);
	u64 line = text->lines.number, rows = text->rows - 1;
	char shown[CHANNEL_NAME_SIZE];
	struct number number;

	copy_printable(shown, cell.start, span_len(cell));
	while (text_next_row(text))
		if (text->rows - rows > MAX_HEADER_LINES ||
		    (text_number(text, column, &number) &&
		     text_number(text, text->table.columns, &number)))
			die(text->lines.input->name, "line %llu, column %u: '%s' is not a number",
			    line, column->place + 1, shown);
	text->rows = rows;
}

enum cell {
	CELL_NUMBER,
	CELL_BLANK,
	CELL_FOOTER,
};

static enum cell read_cell(struct text *text, const struct column *column, double *value)
{
	struct number number;

	if (text_number(text, column, &number)) {
		*value = number.value;
		return CELL_NUMBER;
	}
	if (!span_len(row_cell(&text->row, column->place)))
		return CELL_BLANK;
	skip_footer(text, column);
	return CELL_FOOTER;
}

static enum cell read_choice(struct text *text, const struct choice *choice, float *volts)
{
	const struct column *columns = text->table.columns;
	double plus = 0, minus = 0;
	enum cell cell = read_cell(text, &columns[choice->plus->source], &plus);

	if (cell == CELL_NUMBER && choice->minus)
		cell = read_cell(text, &columns[choice->minus->source], &minus);
	*volts = cell == CELL_NUMBER && fabs(plus) <= MAX_VOLTS && fabs(minus) <= MAX_VOLTS ?
		 plus - minus : NAN;
	return cell;
}

/* A row of a pair is blank only if both its channels are. */
static enum cell read_sample(struct record *record, struct text *text)
{
	const struct choice *chosen = text->channels.chosen;
	enum cell cell, other;
	double time;

	if (!text_check_time(record, text) && text->axis &&
	    read_cell(text, text->axis, &time) == CELL_FOOTER)
		return CELL_FOOTER;
	cell = read_choice(text, &chosen[0], &text->held[0]);
	if (cell == CELL_FOOTER || !chosen[1].plus)
		return cell;
	other = read_choice(text, &chosen[1], &text->held[1]);
	return other == CELL_BLANK ? cell : other;
}

static bool hold_sample(struct record *record, struct text *text)
{
	while (!text->holding && text_next_row(text)) {
		text->holding = read_sample(record, text) == CELL_NUMBER;
		text->blanks += !text->holding && text->started;
	}
	text->started = true;
	return text->holding;
}

static size_t text_read(struct record *record, float *volts, float *other, size_t size)
{
	struct text *text = container_of(record->state, struct text, state);
	size_t count = 0;

	while (count < size && hold_sample(record, text)) {
		if (other)
			other[count] = text->blanks ? NAN : text->held[1];
		volts[count++] = text->blanks ? NAN : text->held[0];
		if (text->blanks)
			text->blanks--;
		else
			text->holding = false;
	}
	if (!count && text->rows < text->table.settings.length && !input_interrupted())
		record_die_short(record->input, text->rows, text->table.settings.length);
	return count;
}

static void skip_to_segment(struct record *record, struct text *text, u32 segment)
{
	name_add_segment(record->channel, sizeof(record->channel), segment);
	while (--segment) {
		while (text_next_row(text))
			;
		text->rows = 0;
	}
}

void text_open(struct record *record, const char *channel, const char *other)
{
	struct text *text = record_new_state(record, sizeof(*text));
	u32 segment = 0;

	text->state.read = text_read;
	text->rate_given = record->rate;
	lines_open(&text->lines, record->input);
	table_find(&text->table, &text->lines);
	table_read_header(&text->table, &text->lines);
	record->format = text->table.separator == '\t' && text->table.count > 1 ? "TSV" : "CSV";
	text_survey(record, text);
	if (is_segmented(text) && text->channels.count > 1)
		die(record->input->name, "it has both segments and channels; save one channel");
	if (is_segmented(text))
		segment = record_pick_segment(record, text->table.settings.segments, channel);
	channels_choose(&text->channels, record, segment ? NULL : channel, other);
	text_rewind(text);
	text->lines.streaming = true;
	record->uneven_line = 0;
	if (segment)
		skip_to_segment(record, text, segment);
}
