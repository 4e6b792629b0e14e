#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The modules build for each series on arm64.
# timeout: 1800
# shellcheck source=tools/testing/kernels/build.bash
. "$(dirname "$0")/build.bash"

check_builds arm64 "mmio mmio-model nl pcs phy sim"
finish
