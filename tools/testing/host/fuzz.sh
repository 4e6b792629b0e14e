#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tag: slow
# timeout: 1800
# The fuzzers still build, and a short run of each finds nothing.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

check "five seconds of each fuzzer" tools/testing/fuzz/run "" 5
finish
