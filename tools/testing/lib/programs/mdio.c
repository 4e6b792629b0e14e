// SPDX-License-Identifier: GPL-2.0
/* Usage: mdio INTERFACE MMD.REGISTER [VALUE]
 *
 * Read or write a register of an interface's PHY. MMD 0 stands for Clause 22, unless it has the
 * prefix "c45:".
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
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	struct ifreq request = {};
	struct mii_ioctl_data *mii = (void *)&request.ifr_data;
	int mmd, address;
	int prefix = argc > 2 && !strncmp(argv[2], "c45:", 4) ? 4 : 0;

	if (argc < 3 || sscanf(argv[2] + prefix, "%i.%i", &mmd, &address) != 2)
		errx(2, "usage: mdio INTERFACE MMD.REGISTER [VALUE]");

	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", argv[1]);
	mii->reg_num = address;
	mii->phy_id = phy_address(argv[1]);
	if (mmd || prefix)
		mii->phy_id = mdio_phy_id_c45(mii->phy_id, mmd);
	if (argc > 3)
		mii->val_in = strtoul(argv[3], NULL, 0);
	if (ioctl(fd, argc > 3 ? SIOCSMIIREG : SIOCGMIIREG, &request))
		err(1, "%s", argv[1]);
	if (argc == 3)
		printf("0x%04x\n", mii->val_out);
	return 0;
}
