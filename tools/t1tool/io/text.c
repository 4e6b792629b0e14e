// SPDX-License-Identifier: GPL-2.0
#include "text.h"

void text_rewind(struct text *text)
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

bool text_next_row(struct text *text)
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

bool text_number(const struct text *text, const struct column *column, struct number *number)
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

bool text_check_time(struct record *record, struct text *text)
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

/* Text may follow the table, but more of the table may not follow that. */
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

static enum cell read_sample(struct record *record, struct text *text)
{
	const struct channels *channels = &text->channels;
	const struct column *columns = text->table.columns;
	double plus = 0, minus = 0, time;
	enum cell cell;

	if (!text_check_time(record, text) && text->axis &&
	    read_cell(text, text->axis, &time) == CELL_FOOTER)
		return CELL_FOOTER;
	cell = read_cell(text, &columns[channels->plus->source], &plus);
	if (cell == CELL_NUMBER && channels->minus)
		cell = read_cell(text, &columns[channels->minus->source], &minus);
	text->held = fabs(plus) <= MAX_VOLTS && fabs(minus) <= MAX_VOLTS ? plus - minus : NAN;
	return cell;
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

static size_t text_read(struct record *record, float *volts, size_t size)
{
	struct text *text = container_of(record->state, struct text, state);
	size_t count = 0;

	while (count < size && hold_sample(record, text)) {
		volts[count++] = text->blanks ? NAN : text->held;
		if (text->blanks)
			text->blanks--;
		else
			text->holding = false;
	}
	if (!count && text->rows < text->table.settings.length && !input_interrupted())
		record_die_short(record, text->rows, text->table.settings.length);
	return count;
}

static void skip_to_segment(struct record *record, struct text *text, u32 segment)
{
	size_t len = strlen(record->channel);

	snprintf(record->channel + len, sizeof(record->channel) - len, "%s%u", len ? ":" : "",
		 segment);
	while (--segment) {
		while (text_next_row(text))
			;
		text->rows = 0;
	}
}

void text_open(struct record *record, const char *channel)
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
	channels_choose(&text->channels, record, segment ? NULL : channel);
	text_rewind(text);
	text->lines.streaming = true;
	record->uneven_line = 0;
	if (segment)
		skip_to_segment(record, text, segment);
}
