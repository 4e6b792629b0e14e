/* SPDX-License-Identifier: GPL-2.0 */
/* What 1000BASE-T1's suites add to the fixture: its station's PCS runs, and listens to itself. */
#ifndef BASET1_TEST_T1000_SUITE_H
#define BASET1_TEST_T1000_SUITE_H

#include "../fixture/vectors.h"
#include "loop.h"

/* The seed of the data scramblers in the known answers, and wherever any seed will do. */
#define T1_SCRAMBLER_SEED	0x4e35

#define t1000_vector(test, ...)	t1_vector(test, "1000base-t1/vectors/" __VA_ARGS__)

static inline void t1000_fixture_reset(struct t1_fixture *f)
{
	t1_fixture_reset(f);
	t1_pcs_start(&f->station, f->role, T1_SCRAMBLER_SEED, false);
}

static inline int t1000_fixture_init(struct kunit *test)
{
	int ret = t1_fixture_init(test);

	if (!ret)
		t1000_fixture_reset(test->priv);
	return ret;
}

#define T1000_SUITE(name, cases)	T1_SUITE_WITH(name, cases, t1000_fixture_init)

#endif /* BASET1_TEST_T1000_SUITE_H */
