// SPDX-License-Identifier: GPL-2.0
/* The KUnit suites' fixtures, built for userspace. */
#include "../../../kunit/fixture/cable.c"
#include "../../../kunit/fixture/codeword.c"
#include "../../../kunit/multigbase-a/loop.c"
#include "../../../kunit/fixture/station.c"
