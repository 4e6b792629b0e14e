/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool link prints and plots of a trial. */
#ifndef T1TOOL_LINK_REPORT_H
#define T1TOOL_LINK_REPORT_H

#include "cli/message.h"
#include "link.h"

#define LINK_SUMMARY_SIZE	160

struct plot;

/* The type, the cable and the options that were given, in one line. */
void link_summarise(const struct link_setup *setup, char summary[LINK_SUMMARY_SIZE]);
void link_setup_json(struct json *json, const struct link_setup *setup);
void link_counts_json(struct json *json, const struct link_setup *setup,
		      const struct link_counts *counts);
void link_outcome_json(struct json *json, const struct link_result *result);
void link_print_timelines(FILE *file, const struct link_setup *setup,
			  const struct link_result *result);

void link_report_text(FILE *file, const struct link_setup *setup, const struct link_result *result);
void link_report_json(FILE *file, const struct link_setup *setup, const struct link_result *result);
void link_report_plot(struct plot *plot, const struct link_setup *setup,
		      const struct link_result *result);

/* Ends the program with the status for no link, and each end's reason. */
noreturn void link_die(const struct link_setup *setup, const struct link_result *result);

static inline u64 link_lost(const struct link_counts *counts, u64 arrived)
{
	return counts->sent - min(arrived, counts->sent);
}

#endif /* T1TOOL_LINK_REPORT_H */
