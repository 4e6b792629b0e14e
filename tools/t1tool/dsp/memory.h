/* SPDX-License-Identifier: GPL-2.0 */
/* The model's buffers, whose sizes depend on the sample rate. */
#ifndef T1TOOL_WAVE_MEMORY_H
#define T1TOOL_WAVE_MEMORY_H

#include <fftw3.h>

#include "cli/message.h"

/* Returns zeros, aligned for vectors, to be freed by fftwf_free(). Exits if there is no memory. */
static inline void *wave_alloc(size_t size)
{
	void *memory = fftwf_malloc(size);

	if (!memory)
		die("waveform", "%s", strerror(ENOMEM));
	return memset(memory, 0, size);
}

#endif /* T1TOOL_WAVE_MEMORY_H */
