// SPDX-License-Identifier: GPL-2.0
/* What the preview of a table shows: which column is time, and the rate. */
#include "text.h"

/* Times without a unit that give less are hardly in seconds. */
#define MIN_LIKELY_RATE		1e3
/* A setting that is further from the time column contradicts it. */
#define MAX_DISAGREEMENT	0.01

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

/* A few falls leave it an axis, so that they are reported with their line. */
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
	text_rewind(text);
	while (text_next_row(text))
		if (text_check_time(record, text))
			timebase_fit(&text->timebase);
	return timebase_rate(&text->timebase);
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

void text_survey(struct record *record, struct text *text)
{
	sort_columns(text);
	if (text->axis && !text->axis_counts)
		settle_by_times(record, text);
	else
		record_settle_rate(record, text->table.settings.rate, text->axis ?
				   "it numbers its samples and states no rate" :
				   "it has no time column and states no rate");
}
