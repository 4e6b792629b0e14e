/* SPDX-License-Identifier: GPL-2.0 */
/* A cable as a minimum-phase filter: loss and dispersion, but no echo or time of flight. */
#ifndef T1TOOL_WAVE_CABLE_H
#define T1TOOL_WAVE_CABLE_H

#include "types/phy-type.h"

/* In metres. */
#define CABLE_MAX_LENGTH	100
/* A cable's time of flight, as in the virtual cable's echo. */
#define CABLE_NS_PER_METRE	5.05

struct cable;

double cable_loss_db(const struct phy_type *type, double length, double hertz);
struct cable *cable_new(const struct phy_type *type, double length, double rate);
/* One that loses @scale times @limit_db, which holds from 1 MHz up. */
struct cable *cable_new_scaled(double (*limit_db)(double mhz), double scale, double rate);
void cable_free(struct cable *cable);

/* The most samples that one call of cable_filter() takes, and the cheapest number. */
size_t cable_block(const struct cable *cable);
void cable_filter(struct cable *cable, float *volts, size_t count);

#endif /* T1TOOL_WAVE_CABLE_H */
