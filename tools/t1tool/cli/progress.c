// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "progress.h"

#define FIRST_AFTER_S	0.5
#define REDRAW_AFTER_S	0.2
#define MAX_COLUMNS	80

/* @activity is NULL when there is nothing to show, or nowhere to show it. */
static struct {
	const char *activity;
	const char *unit;
	double start;
	double next;
	int width;
} progress;

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
	return time.tv_sec + time.tv_nsec / 1e9;
}

/* A line that wrapped could not be overwritten. */
static int usable_columns(void)
{
	struct winsize size;

	if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) || !size.ws_col || size.ws_col > MAX_COLUMNS)
		return MAX_COLUMNS - 1;
	return size.ws_col - 1;
}

static bool in_background(void)
{
	pid_t foreground = tcgetpgrp(STDERR_FILENO);

	return foreground > 0 && foreground != getpgrp();
}

static void format_count(char *text, size_t size, u64 count)
{
	if (count < 1000000)
		snprintf(text, size, "%u", (unsigned int)count);
	else if (count < 1000000000)
		snprintf(text, size, "%.1f million", count / 1e6);
	else
		snprintf(text, size, "%.2f billion", count / 1e9);
}

static void format_share(char *text, size_t size, double share, double elapsed)
{
	double left = elapsed * (1 - share) / share;

	if (!(share >= 0))
		snprintf(text, size, "%.0f s so far", elapsed);
	else if (share < 0.01 || share >= 1)
		snprintf(text, size, "%d%%", share < 1 ? 0 : 100);
	else if (left < 100)
		snprintf(text, size, "%d%%, %d s left", (int)(share * 100), (int)left + 1);
	else
		snprintf(text, size, "%d%%, %.0f min left", (int)(share * 100), left / 60);
}

/* Spaces wipe what was there: not every terminal knows escape sequences. */
static void draw(u64 done, double share, double elapsed)
{
	char count[32], rest[32], line[2 * MAX_COLUMNS];
	int columns = usable_columns();
	int len;

	format_count(count, sizeof(count), done);
	format_share(rest, sizeof(rest), share, elapsed);
	len = snprintf(line, sizeof(line), "%s: %s %s, %s", progress.activity, count,
		       progress.unit, rest);
	if (len > progress.width)
		progress.width = len;
	if (progress.width > columns)
		progress.width = columns;
	fprintf(stderr, "\r%-*.*s", progress.width, progress.width, line);
}

/* Wipes two more columns, for the "^C" that a terminal echoes. */
static void progress_clear(void)
{
	int width = progress.width + 2;

	if (!progress.width)
		return;
	fprintf(stderr, "\r%*s\r", width < usable_columns() ? width : usable_columns(), "");
	progress.width = 0;
}

void progress_start(const char *activity, const char *unit)
{
	progress_clear();
	progress.activity = isatty(STDERR_FILENO) ? activity : NULL;
	progress.unit = unit;
	progress.start = now();
	progress.next = progress.start + FIRST_AFTER_S;
}

void progress_update(u64 done, double share)
{
	double time;

	if (!progress.activity)
		return;
	time = now();
	if (time < progress.next)
		return;
	progress.next = time + REDRAW_AFTER_S;
	if (!in_background())
		draw(done, share, time - progress.start);
}

void progress_end(void)
{
	progress_clear();
	progress.activity = NULL;
}
