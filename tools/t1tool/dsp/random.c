// SPDX-License-Identifier: GPL-2.0
/* Gaussian numbers come from Marsaglia and Tsang's ziggurat: the bell is covered
 * by layers of equal area, and nearly every point of a layer lies under it.
 */
#include <math.h>

#include "random.h"

#define LAYERS		256
/* Where the tail leaves the lowest layer, and the area of each. */
#define TAIL_START	3.6541528853610088
#define LAYER_AREA	0.00492867323399

/* Half the width of each layer, from the lowest up. */
static float widths[LAYERS + 1];

static double bell(double x)
{
	return exp(-x * x / 2);
}

static void stack_layers(void)
{
	double width = TAIL_START;

	widths[0] = LAYER_AREA / bell(width);
	widths[1] = width;
	for (size_t i = 2; i < LAYERS; i++) {
		width = sqrt(-2 * log(bell(width) + LAYER_AREA / width));
		widths[i] = width;
	}
}

void random_seed(struct random *random, u64 seed, enum random_use use)
{
	if (!widths[0])
		stack_layers();
	random->state = seed ^ (u64)use << 56;
	random->state = random_next(random);
}

static double draw_tail(struct random *random)
{
	double x;

	do
		x = -log(random_uniform(random)) / TAIL_START;
	while (-2 * log(random_uniform(random)) < x * x);
	return TAIL_START + x;
}

static bool is_under_bell(struct random *random, unsigned int layer, float x)
{
	double bottom = bell(widths[layer]), top = bell(widths[layer + 1]);

	return bottom + (top - bottom) * random_uniform(random) < bell(x);
}

static inline float draw(struct random *random)
{
	for (;;) {
		u64 bits = random_next(random);
		unsigned int layer = bits % LAYERS;
		float x = (int)(bits >> 32) / 0x1p31f * widths[layer];

		if (fabsf(x) < widths[layer + 1])
			return x;
		if (!layer)
			return copysign(draw_tail(random), x);
		if (is_under_bell(random, layer, x))
			return x;
	}
}

float random_gaussian(struct random *random)
{
	return draw(random);
}

void random_add_gaussian(struct random *random, float rms, float *values, size_t count)
{
	for (size_t i = 0; i < count; i++)
		values[i] += rms * draw(random);
}
