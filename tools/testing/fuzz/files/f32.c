// SPDX-License-Identifier: GPL-2.0
/* Raw samples through the whole of decode: the slicer, the listeners, the report and the eye. */
#include <math.h>
#include <stdio.h>

#include "../tool.h"

void fuzz_one(struct fuzz *input)
{
	u8 flags = fuzz_take(input, 1);
	char rate[32];

	/* The sample rate goes in steps of 169 ppm, from 1 MS/s to 65 GS/s; or on to the greatest
	 * that is allowed.
	 */
	snprintf(rate, sizeof(rate), "--rate=%.0f",
		 1e6 * exp2(fuzz_take(input, 2) / 4096.0) * (flags & 4 ? 15 : 1));
	tool_set_file(input, 1 << 20, "");
	tool_run(&decode_command, (const char *[]){
		"record.f32", rate, "--output=frames", flags & 1 ? "--json" : "",
		flags & 2 ? "--plot=eye" : "", NULL
	});
}
