/* SPDX-License-Identifier: GPL-2.0 */
/* A real port, faced with another that the input makes misbehave:
 *
 *   partner --> forge --> cable's fault --> AFE --> port
 *      ^--------------------------------------------'
 */
#ifndef FUZZ_PARTNER_H
#define FUZZ_PARTNER_H

#include "../../../kunit/fixture/cable.h"
#include "fuzz.h"

/* The ends of the cable, whatever roles they take. */
#define PORT		BASET1_SLAVE
#define PARTNER		BASET1_MASTER

/**
 * struct fuzz_receiver - what each file of receivers/ defines
 * @config: of both ends, but for the role
 * @more_variants: links that the type has besides its first, variant 0
 * @configure: completes the @config of @end for one of them; may be NULL
 * @test_modes: a bit for each that its type has
 * @span: the line time that one input may take
 * @timeout: by then every timer has run out, and a correct partner has a link
 * @forge: alters @run, which @partner has just made, or @partner itself, as @script
 *	says. @symbols are the run's, with room for the longest. It makes what noise
 *	would not: valid codes around bad contents.
 */
struct fuzz_receiver {
	struct baset1_config config;
	unsigned int more_variants;
	void (*configure)(struct baset1_config *config, enum baset1_role end, unsigned int variant);
	u8 test_modes;
	u64 span;
	u64 timeout;
	void (*forge)(struct fuzz *script, struct baset1_port *partner, struct baset1_run *run,
		      u8 *symbols);
};

extern const struct fuzz_receiver receiver;

static inline struct baset1_oam_frame take_oam_frame(struct fuzz *script)
{
	u8 bits = fuzz_take(script, 1);

	return (struct baset1_oam_frame){
		bits & 3, bits & 4, bits & 8, bits & 16, bits & 32, bits & 64, bits & 128
	};
}

/* snapshots.c: puts @cable into one of the states that start-ups and failures pass. */
void snapshots_take(struct t1_cable *cable);
void snapshots_restore(struct t1_cable *cable, unsigned int choice);

/* front-end.c: the plug of the port, and how the input makes it distort what arrives. */
extern const struct t1_plug front_end_plug;
void front_end_start(struct t1_end *end);
void front_end_disturb(struct fuzz *input);
void front_end_restore(struct t1_end *end);

#endif /* FUZZ_PARTNER_H */
