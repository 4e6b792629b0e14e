#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# 100 changes of speed under traffic.
# tag: slow
# timeout: 1800
exec scripts/vm --debug --timeout 1200 bash tools/testing/vm/speed-changes.sh 100
