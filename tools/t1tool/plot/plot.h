/* SPDX-License-Identifier: GPL-2.0 */
/* The SVG file that --plot names. Any error ends the program.
 *
 * A command calls plot_open() before its work, one drawing function after it, and plot_commit()
 * after its report. With a NULL plot they do nothing. Text may hold any bytes, and data may be
 * empty or not finite.
 */
#ifndef T1TOOL_PLOT_PLOT_H
#define T1TOOL_PLOT_PLOT_H

#include "line/base.h"

struct input;
struct plot;
struct slicer_eye;
struct timeline;

/* @subtitle, which may be NULL, names the record and gives the chief figures. */
struct plot_heading {
	const char *title;
	const char *subtitle;
};

/* Returns NULL if @path is NULL. @input is NULL for a command that reads no file. */
struct plot *plot_open(const char *path, const struct input *input);
/* Whether the plot goes to standard output. The report then belongs on standard error. */
bool plot_is_stdout(const struct plot *plot);
void plot_commit(struct plot *plot);

/* @eye may be NULL. */
void plot_eye(struct plot *plot, const struct plot_heading *heading, const struct slicer_eye *eye);

/* The points are in order of @x. A @y that is not finite leaves a gap. */
struct plot_curve {
	const double *x;
	const double *y;
	size_t count;
};

/**
 * struct plot_spectrum - levels against frequency in Hz
 * @unit: the unit of the levels, such as "dBm/Hz"
 * @measured: the spectrum, with any number of points
 * @upper: the upper mask, as points to join with straight lines; may be empty
 * @lower: the lower mask; may be empty
 * @max_hz: where the axis ends, or 0 for the end of @measured
 */
struct plot_spectrum {
	const char *unit;
	struct plot_curve measured;
	struct plot_curve upper;
	struct plot_curve lower;
	double max_hz;
};

void plot_spectrum(struct plot *plot, const struct plot_heading *heading,
		   const struct plot_spectrum *spectrum);

#define PLOT_MAX_LANES	2

struct plot_lane {
	const char *name;
	const struct timeline *timeline;
};

void plot_timeline(struct plot *plot, const struct plot_heading *heading,
		   const struct plot_lane *lanes, unsigned int count);

/* How many of the @frames sent at one SNR were lost, without the FEC's corrections and with them.
 */
struct plot_loss {
	double snr_db;
	u64 frames;
	u64 lost_before_fec;
	u64 lost_after_fec;
};

/* @points are in order of SNR. Without @has_fec, only lost_after_fec is drawn. */
void plot_loss(struct plot *plot, const struct plot_heading *heading,
	       const struct plot_loss *points, size_t count, bool has_fec);

#endif /* T1TOOL_PLOT_PLOT_H */
