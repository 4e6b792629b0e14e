#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# 1000 restarts, with the second end's swept over the whole start-up.
# tag: slow
# timeout: 1200
exec test-restarts 1000
