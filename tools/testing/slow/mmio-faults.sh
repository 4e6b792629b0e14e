#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The front end's faults again, where KASAN sees what a wild value would reach.
# timeout: 1500
exec scripts/vm --debug --timeout 900 --dtb tools/testing/variants/mmio.dts \
	bash tools/testing/vm/mmio-faults.sh
