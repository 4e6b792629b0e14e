#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# plant-bugs is too slow to run often, so this notices when the source leaves one of its bugs behind.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

check "each planted bug still fits its file" tools/testing/plant-bugs --check
finish
