#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The front end's faults again, where KASAN sees what a wild value would reach.
# tag: slow
# timeout: 1500
exec scripts/vm --debug --timeout 900 --dtb tools/testing/vm/variants/mmio.dts \
	bash tools/testing/vm/mmio-faults.sh
