// SPDX-License-Identifier: GPL-2.0
/* TC10 through the vendors' registers of real parts. */
#include "tc10.h"

const struct t1nl_tc10_ops *t1nl_tc10_part_ops(const struct t1nl_request *req)
{
	return NULL;
}
