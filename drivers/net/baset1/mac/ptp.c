// SPDX-License-Identifier: GPL-2.0
#include "netdev.h"

void baset1_netdev_set_oscillator(struct baset1_netdev *priv, s32 ppb, u64 line_time)
{
}
