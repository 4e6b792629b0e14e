// SPDX-License-Identifier: GPL-2.0
/* The TC10 registers of MMD 30. */
#include "pcs.h"
