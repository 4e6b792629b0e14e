// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

int main(void)
{
	fputs("usage: t1tool COMMAND [OPTION]... FILE\n", stderr);
	return 2;
}
