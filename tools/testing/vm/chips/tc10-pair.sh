#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# TC10 between two vendors' models.
# needs: 100base-t1
# shellcheck source=tools/testing/lib/parts-tc10.sh
. "$(dirname "$0")/../../lib/parts-tc10.sh"

start_parts dp83tc812 tja1101
check_commands

finish
