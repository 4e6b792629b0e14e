// SPDX-License-Identifier: GPL-2.0
/* The file "schedule": changes of a cable's settings at given line times. Each line is
 *
 *	TIME SETTING VALUE [to VALUE over TIME] [every TIME [times COUNT]]
 *
 * A write() checks the lines that it completes, since a shell ignores what close() returns.
 * The schedule replaces the old one when the file is closed, unless any line was bad.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "sim.h"

#define MAX_LINES	1000000
/* Without the comment. */
#define MAX_LINE_LENGTH	255
#define MAX_TIME_S	1000000
#define MIN_PERIOD	BASET1_US(1)
/* A ramp moves by the setting's least step, unless that would take more steps than this. */
#define MAX_RAMP_STEPS	1000
#define FOREVER		U64_MAX

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define BLANKS		" \t\r"

/**
 * struct line - a line of a schedule. Its times count from the schedule's origin.
 * @node: in the schedule, by @due and then by @number
 * @due: the time of its next change
 * @number: in the file
 * @setting: what it changes
 * @start: of the present repeat
 * @from: the value at @start
 * @to: the value at the end of the ramp; @from if there is none
 * @duration: of the ramp
 * @steps: the changes in a ramp after the first
 * @step: the index of the next change in the ramp
 * @period: from one repeat to the next
 * @repeats: how many follow the present one, or %FOREVER
 */
struct line {
	struct rb_node node;
	u64 due;
	u32 number;
	const struct sim_setting *setting;
	u64 start;
	s64 from;
	s64 to;
	u64 duration;
	u32 steps;
	u32 step;
	u64 period;
	u64 repeats;
};

/**
 * struct draft - an open file
 * @cable: whose file it is
 * @lock: guards the members below, which hold what has been written
 * @replaces: the file was truncated or written to
 * @error: why the schedule is refused, or 0
 * @schedule: the lines so far
 * @lines: their number
 * @longest_cm: the greatest length that the cable has, or that those lines give it
 * @number: of the line that is being written
 * @in_comment: the rest of that line does not count
 * @length: of @text
 * @text: that line so far
 */
struct draft {
	struct sim_cable *cable;
	struct mutex lock; /* see above */
	bool replaces;
	int error;
	struct sim_schedule schedule;
	u32 lines;
	s64 longest_cm;
	u32 number;
	bool in_comment;
	u32 length;
	char text[MAX_LINE_LENGTH + 1];
};

/**
 * struct parser - reads one line
 * @words: a copy of the line, which is cut into words
 * @rest: what follows @word, or NULL if nothing does
 * @word: the last that was read; empty at the end of the line
 * @may_mend: more text at the end of the line might mend the error
 * @cause: of the error
 */
struct parser {
	char words[MAX_LINE_LENGTH + 1];
	char *rest;
	const char *word;
	bool may_mend;
	char cause[160];
};

static const struct {
	const char *name;
	u8 decimals;
} units[] = { { "s", 9 }, { "ms", 6 }, { "us", 3 }, { "ns", 0 } };

static struct line *to_line(const struct rb_node *node)
{
	return rb_entry_safe(node, struct line, node);
}

static bool comes_before(struct rb_node *node, const struct rb_node *other)
{
	const struct line *a = to_line(node), *b = to_line(other);

	return a->due != b->due ? a->due < b->due : a->number < b->number;
}

static s64 next_value(const struct line *line)
{
	return line->from + div_s64((line->to - line->from) * line->step, line->steps ?: 1);
}

static void enqueue(struct sim_schedule *schedule, struct line *line)
{
	line->due = line->start + div_u64(line->duration * line->step, line->steps ?: 1);
	rb_add_cached(&line->node, &schedule->lines, comes_before);
}

/* Move on to the line's next change. Returns false if it has none. */
static bool move_on(struct line *line)
{
	if (line->step++ < line->steps)
		return true;
	if (!line->repeats)
		return false;
	line->repeats -= line->repeats != FOREVER;
	line->start += line->period;
	line->step = 0;
	return true;
}

/* The line time at which the schedule next acts, or %SIM_NEVER. */
u64 baset1_sim_schedule_next(const struct sim_schedule *schedule)
{
	const struct line *line = to_line(rb_first_cached(&schedule->lines));

	if (!line)
		return SIM_NEVER;
	return schedule->origin + (schedule->started ? line->due : 0);
}

/* Make the changes that are due. The caller holds the cable's lock. */
void baset1_sim_schedule_run(struct sim_cable *cable)
{
	struct sim_schedule *schedule = &cable->schedule;

	while (baset1_sim_schedule_next(schedule) <= cable->now) {
		struct line *line = to_line(rb_first_cached(&schedule->lines));

		/* The same schedule meets the same noise, whenever it is written. */
		if (!schedule->started) {
			schedule->started = true;
			baset1_sim_seed(cable);
			continue;
		}
		baset1_sim_set(cable, line->setting, next_value(line));
		rb_erase_cached(&line->node, &schedule->lines);
		if (move_on(line))
			enqueue(schedule, line);
		else
			kfree(line);
		cond_resched();
	}
}

void baset1_sim_schedule_free(struct sim_schedule *schedule)
{
	struct line *line, *next;

	rbtree_postorder_for_each_entry_safe(line, next, &schedule->lines.rb_root, node) {
		kfree(line);
		cond_resched();
	}
	schedule->lines = RB_ROOT_CACHED;
}

static const char *next_word(struct parser *parser)
{
	if (parser->rest)
		parser->rest += strspn(parser->rest, BLANKS);
	parser->word = strsep(&parser->rest, BLANKS) ?: "";
	return parser->word;
}

/* The last word is not the @wanted one. Returns false. */
static bool bad_word(struct parser *parser, const char *wanted)
{
	parser->may_mend = !parser->rest;
	if (*parser->word)
		snprintf(parser->cause, sizeof(parser->cause), "expected %s, not \"%*pE\"", wanted,
			 (int)strnlen(parser->word, 32), parser->word);
	else
		snprintf(parser->cause, sizeof(parser->cause), "expected %s at the end", wanted);
	return false;
}

static bool refuse(struct parser *parser, const char *cause)
{
	parser->may_mend = false;
	strscpy(parser->cause, cause, sizeof(parser->cause));
	return false;
}

/* Read the last word as a time. Zero needs no unit. */
static bool parse_time(struct parser *parser, u64 *ticks)
{
	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		const char *unit;
		s64 ns;

		unit = baset1_sim_parse_decimal(parser->word, units[i].decimals, &ns);
		if (!unit || (strcmp(unit, units[i].name) && (*unit || ns)))
			continue;
		if (ns < 0 || ns > (s64)MAX_TIME_S * NSEC_PER_SEC)
			return refuse(parser,
				      "a time must be from 0 to " __stringify(MAX_TIME_S) "s");
		*ticks = BASET1_NS(ns);
		return true;
	}
	return bad_word(parser, "a time such as 1.5ms (whole nanoseconds, in ns, us, ms or s)");
}

static bool parse_setting(struct parser *parser, struct line *line)
{
	next_word(parser);
	for (size_t i = 0; i < SIM_SETTINGS; i++) {
		line->setting = &baset1_sim_settings[i];
		if (!strcmp(parser->word, line->setting->name))
			return true;
	}
	return bad_word(parser, "the name of a setting");
}

/* Whether more characters could make @word, which is no value of @setting, into one. */
static bool begins_value(const struct sim_setting *setting, const char *word)
{
	size_t length = strlen(word);

	for (int i = 0; setting->words && i <= setting->max; i++)
		if (!strncmp(setting->words[i], word, length))
			return true;
	if (setting->optional && !strncmp("none", word, length))
		return true;
	return !setting->words && (strspn(word, "0") == length || strchr("+-.", word[length - 1]));
}

static bool parse_value(struct parser *parser, const struct sim_setting *setting, s64 *value)
{
	char values[64];

	if (baset1_sim_parse_value(setting, next_word(parser), value))
		return true;
	baset1_sim_describe_values(setting, values, sizeof(values));
	bad_word(parser, values);
	parser->may_mend &= begins_value(setting, parser->word);
	return false;
}

static bool parse_ramp(struct parser *parser, struct line *line)
{
	if (!parse_value(parser, line->setting, &line->to))
		return false;
	if (line->setting->words || (line->setting->optional && min(line->from, line->to) < 0))
		return refuse(parser, "a ramp needs a number at each end");
	if (strcmp(next_word(parser), "over"))
		return bad_word(parser, "\"over\"");
	next_word(parser);
	if (!parse_time(parser, &line->duration))
		return false;
	line->steps = min_t(s64, abs(line->to - line->from), MAX_RAMP_STEPS);
	next_word(parser);
	return true;
}

static bool parse_repeat(struct parser *parser, struct line *line)
{
	u32 count;

	next_word(parser);
	if (!parse_time(parser, &line->period))
		return false;
	if (line->period < max(line->duration, MIN_PERIOD))
		return bad_word(parser, "a period of 1us or more, and no shorter than the ramp");
	line->repeats = FOREVER;
	if (strcmp(next_word(parser), "times"))
		return true;
	if (kstrtou32(next_word(parser), 10, &count) || !count)
		return bad_word(parser, "a count from 1 to 4294967295");
	line->repeats = count - 1;
	next_word(parser);
	return true;
}

/* Read the draft's present line. A blank line leaves @line without a setting. */
static bool parse_line(struct parser *parser, const struct draft *draft, struct line *line)
{
	*line = (struct line){ .number = draft->number };
	*parser = (struct parser){ .rest = parser->words };
	memcpy(parser->words, draft->text, draft->length);
	if (draft->number == 1)
		parser->rest += str_has_prefix(parser->words, BYTE_ORDER_MARK);
	if (!*next_word(parser))
		return true;

	if (!parse_time(parser, &line->start) || !parse_setting(parser, line) ||
	    !parse_value(parser, line->setting, &line->from))
		return false;
	line->to = line->from;
	if (!strcmp(next_word(parser), "to") && !parse_ramp(parser, line))
		return false;
	if (!strcmp(parser->word, "every") && !parse_repeat(parser, line))
		return false;
	if (*parser->word)
		return bad_word(parser, "\"to\", \"every\", \"times\" or the end of the line");
	if (sim_setting_is(line->setting, fault_from_a_cm) &&
	    max(line->from, line->to) > draft->longest_cm)
		return refuse(parser, "fault_from_a_cm is beyond length_cm");
	if (draft->lines == MAX_LINES)
		return refuse(parser, "a schedule has at most " __stringify(MAX_LINES) " lines");
	return true;
}

static void refuse_draft(struct draft *draft, int error, const char *cause)
{
	dev_err(draft->cable->dev, "schedule refused: line %u: %s\n", draft->number, cause);
	draft->error = error;
}

static void end_line(struct draft *draft)
{
	struct line parsed, *line;
	struct parser parser;

	if (!parse_line(&parser, draft, &parsed)) {
		refuse_draft(draft, -EINVAL, parser.cause);
		return;
	}
	if (parsed.setting) {
		line = kmemdup(&parsed, sizeof(parsed), GFP_KERNEL_ACCOUNT);
		if (!line) {
			refuse_draft(draft, -ENOMEM, "out of memory");
			return;
		}
		enqueue(&draft->schedule, line);
		draft->lines++;
		if (sim_setting_is(line->setting, length_cm))
			draft->longest_cm = max3(draft->longest_cm, line->from, line->to);
	}
	draft->number++;
	draft->length = 0;
	draft->in_comment = false;
}

static void take_character(struct draft *draft, char c)
{
	if (c == '\n')
		end_line(draft);
	else if (!c)
		refuse_draft(draft, -EINVAL, "a NUL byte; the file must be ASCII or UTF-8");
	else if (c == '#' || draft->in_comment)
		draft->in_comment = true;
	else if (draft->length == MAX_LINE_LENGTH)
		refuse_draft(draft, -EINVAL,
			     "more than " __stringify(MAX_LINE_LENGTH) " characters");
	else
		draft->text[draft->length++] = c;
}

/* A last line need not end in a newline, so its writer is told as soon as it is past mending. */
static void check_unfinished_line(struct draft *draft)
{
	struct parser parser;
	struct line line;

	if (!parse_line(&parser, draft, &line) && (!parser.may_mend || draft->in_comment))
		refuse_draft(draft, -EINVAL, parser.cause);
}

static struct draft *to_draft(struct file *file)
{
	return ((struct seq_file *)file->private_data)->private;
}

static ssize_t schedule_write(struct file *file, const char __user *from, size_t count,
			      loff_t *position)
{
	struct draft *draft = to_draft(file);

	guard(mutex)(&draft->lock);
	draft->replaces = true;
	for (size_t i = 0; i < count && !draft->error; i++) {
		char c;

		if (get_user(c, from + i))
			refuse_draft(draft, -EFAULT, "the writer's memory cannot be read");
		else
			take_character(draft, c);
		cond_resched();
	}
	if (!draft->error)
		check_unfinished_line(draft);
	return draft->error ?: (ssize_t)count;
}

/* Each close() of a copy of the descriptor comes here, so more text may follow. */
static int schedule_flush(struct file *file, fl_owner_t owner)
{
	struct draft *draft = to_draft(file);
	struct parser parser;
	struct line line;

	guard(mutex)(&draft->lock);
	return !draft->error && !parse_line(&parser, draft, &line) ? -EINVAL : 0;
}

static void install(struct draft *draft)
{
	struct sim_cable *cable = draft->cable;

	baset1_sim_catch_up(cable);
	scoped_guard(mutex, &cable->lock) {
		draft->schedule.origin = sim_step_ceiling(cable, cable->now);
		swap(cable->schedule, draft->schedule);
	}
	sim_wake(cable);
}

static int schedule_release(struct inode *inode, struct file *file)
{
	struct draft *draft = to_draft(file);

	if (draft->replaces && !draft->error) {
		if (current->flags & PF_SIGNALED)
			refuse_draft(draft, -EINTR, "the writer was killed");
		else
			end_line(draft);
		if (!draft->error)
			install(draft);
	}
	baset1_sim_schedule_free(&draft->schedule);
	kfree(draft);
	return single_release(inode, file);
}

/* In the largest unit that gives a whole number. */
static void show_time(struct seq_file *seq, const char *before, u64 ticks)
{
	u64 value = div_u64(ticks, BASET1_TICKS_PER_NS);
	size_t unit = ARRAY_SIZE(units) - 1;

	for (; unit; unit--) {
		u32 rest;
		u64 larger = div_u64_rem(value, 1000, &rest);

		if (rest)
			break;
		value = larger;
	}
	seq_printf(seq, "%s%llu%s", before, value, units[unit].name);
}

/* Show @line from its next change on. @now is a time since the schedule's origin. */
static void show_line(struct seq_file *seq, const struct line *line, s64 now)
{
	show_time(seq, "", line->due - now);
	seq_printf(seq, " %s ", line->setting->name);
	baset1_sim_show_value(seq, line->setting, next_value(line));
	if (line->step < line->steps) {
		seq_puts(seq, " to ");
		baset1_sim_show_value(seq, line->setting, line->to);
		show_time(seq, " over ", line->start + line->duration - line->due);
	}
	if (line->repeats && !line->step) {
		show_time(seq, " every ", line->period);
		if (line->repeats != FOREVER)
			seq_printf(seq, " times %llu", line->repeats + 1);
	}
	seq_putc(seq, '\n');
}

static int schedule_show(struct seq_file *seq, void *unused)
{
	struct sim_cable *cable = ((struct draft *)seq->private)->cable;
	struct rb_node *node;
	s64 now;

	baset1_sim_catch_up(cable);
	guard(mutex)(&cable->lock);
	now = max_t(s64, cable->now - cable->schedule.origin, 0);
	for (node = rb_first_cached(&cable->schedule.lines); node && !seq_has_overflowed(seq);
	     node = rb_next(node)) {
		struct line line = *to_line(node);

		show_line(seq, &line, now);
		/* The repeats of a ramp that is under way need a line of their own. */
		if (line.step && line.repeats) {
			line.step = line.steps;
			move_on(&line);
			line.due = line.start;
			show_line(seq, &line, now);
		}
		cond_resched();
	}
	return 0;
}

static int schedule_open(struct inode *inode, struct file *file)
{
	struct sim_cable *cable = inode->i_private;
	struct draft *draft;
	int ret;

	if (file->f_mode & FMODE_WRITE && file->f_flags & O_APPEND) {
		dev_err(cable->dev, "schedule refused: a schedule is written whole, not appended to\n");
		return -EINVAL;
	}
	draft = kzalloc(sizeof(*draft), GFP_KERNEL);
	if (!draft)
		return -ENOMEM;
	draft->cable = cable;
	draft->replaces = file->f_mode & FMODE_WRITE && file->f_flags & O_TRUNC;
	draft->number = 1;
	mutex_init(&draft->lock);
	scoped_guard(mutex, &cable->lock)
		draft->longest_cm = cable->settings.length_cm;

	ret = single_open(file, schedule_show, draft);
	if (ret)
		kfree(draft);
	return ret;
}

const struct file_operations baset1_sim_schedule_fops = {
	.owner		= THIS_MODULE,
	.open		= schedule_open,
	.read		= seq_read,
	.llseek		= seq_lseek,
	.write		= schedule_write,
	.flush		= schedule_flush,
	.release	= schedule_release,
};
