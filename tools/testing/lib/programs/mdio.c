// SPDX-License-Identifier: GPL-2.0
/* Usage: mdio INTERFACE MMD.REGISTER [VALUE]
 *
 * Read or write a Clause 45 register of an interface's PHY.
 */
#include <err.h>
#include <net/if.h>
#include <linux/mdio.h>
#include <linux/sockios.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

int main(int argc, char **argv)
{
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	struct ifreq request = {};
	struct mii_ioctl_data *mii = (void *)&request.ifr_data;
	unsigned short mmd;

	if (argc < 3 || sscanf(argv[2], "%hu.%hu", &mmd, &mii->reg_num) != 2)
		errx(2, "usage: mdio INTERFACE MMD.REGISTER [VALUE]");

	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", argv[1]);
	mii->phy_id = mdio_phy_id_c45(0, mmd);
	if (argc > 3)
		mii->val_in = strtoul(argv[3], NULL, 0);
	if (ioctl(fd, argc > 3 ? SIOCSMIIREG : SIOCGMIIREG, &request))
		err(1, "%s", argv[1]);
	if (argc == 3)
		printf("0x%04x\n", mii->val_out);
	return 0;
}
