// SPDX-License-Identifier: GPL-2.0
#include "cli/message.h"
#include "io/kind.h"
#include "io/output.h"
#include "svg.h"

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
	svg_end(plot->output.file);
	output_close(&plot->output);
}

void plot_commit(struct plot *plot)
{
	if (plot)
		output_commit(&plot->output);
}
