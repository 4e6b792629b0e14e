// SPDX-License-Identifier: GPL-2.0
/* Usage: mdio INTERFACE (MMD.REGISTER [VALUE])...
 *
 * Read or write registers of an interface's PHY, one straight after the other, and print what was
 * read on one line. MMD 0 stands for Clause 22, unless it has the prefix "c45:".
 */
#include <err.h>
#include <net/if.h>
#include <linux/mdio.h>
#include <linux/sockios.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

/* The PHY's name ends in its address. To ask with SIOCGMIIPHY would also read a register. */
static unsigned int phy_address(const char *interface)
{
	char path[64], target[256];
	ssize_t length;

	snprintf(path, sizeof(path), "/sys/class/net/%s/phydev", interface);
	length = readlink(path, target, sizeof(target) - 1);
	if (length < 2)
		return 0;
	target[length] = '\0';
	return strtoul(target + length - 2, NULL, 16);
}

int main(int argc, char **argv)
{
	static const char usage[] = "usage: mdio INTERFACE (MMD.REGISTER [VALUE])...";
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	struct ifreq request = {};
	struct mii_ioctl_data *mii = (void *)&request.ifr_data;
	unsigned int phy, reads = 0;

	if (argc < 3)
		errx(2, usage);
	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", argv[1]);
	phy = phy_address(argv[1]);

	for (int i = 2; i < argc; i++) {
		int prefix = strncmp(argv[i], "c45:", 4) ? 0 : 4;
		int writes = i + 1 < argc && !strchr(argv[i + 1], '.');
		int mmd, address;

		if (sscanf(argv[i] + prefix, "%i.%i", &mmd, &address) != 2)
			errx(2, usage);
		mii->reg_num = address;
		mii->phy_id = mmd || prefix ? mdio_phy_id_c45(phy, mmd) : phy;
		if (writes)
			mii->val_in = strtoul(argv[++i], NULL, 0);
		if (ioctl(fd, writes ? SIOCSMIIREG : SIOCGMIIREG, &request))
			err(1, "%s", argv[1]);
		if (!writes)
			printf("%s0x%04x", reads++ ? " " : "", mii->val_out);
	}
	if (reads)
		putchar('\n');
	return 0;
}
