#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Every pair of speed, role and advertisement at the two ends: 256 of them.
# tag: slow
# timeout: 2400
exec scripts/vm --timeout 2300 bash tools/testing/vm/modes.sh all
