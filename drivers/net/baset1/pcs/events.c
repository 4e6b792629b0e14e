// SPDX-License-Identifier: GPL-2.0
typedef int to_be_written;
