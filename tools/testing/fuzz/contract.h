/* SPDX-License-Identifier: GPL-2.0 */
/* What a port promises, whatever it hears. */
#ifndef FUZZ_CONTRACT_H
#define FUZZ_CONTRACT_H

#include "fuzz.h"
#include "line/port.h"

/* @run is what @port has just committed, at @start. */
void require_valid_run(const struct baset1_port *port, const struct baset1_run *run, u64 start);
void require_valid_state(const struct baset1_port *port);

/* From a PHY type that has settings of its own: flip those that @bits names. */
void alter_type_settings(struct baset1_config *config, bool other_end, u32 bits);
#pragma weak alter_type_settings

#endif /* FUZZ_CONTRACT_H */
