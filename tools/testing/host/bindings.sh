#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# scripts/check-bindings names each mistake in a PHY's node.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

soft='compatible = "ethernet-phy-idba5e.7100", "ethernet-phy-ieee802.3-c45";'

# bus NUMBER ADDRESS PROPERTIES
bus() {
	echo "mdio-$1 { #address-cells = <1>; #size-cells = <0>;
		ethernet-phy@$2 { reg = <$2>; $3 }; };"
}

cat >"$scratch/board.dts" <<-END
	/dts-v1/;
	/ {
		model = "test"; compatible = "test"; #address-cells = <1>; #size-cells = <1>;
		$(bus 0 0 "$soft timing-role = \"preferred-slave\"; baset1,advertise-oam = <0>;
			max-speed = <100>;")
		$(bus 1 0 "$soft timing-role = \"master\";")
		$(bus 2 0 "$soft max-speed = <10>;")
		$(bus 3 1 "$soft")
		$(bus 4 0 'compatible = "ethernet-phy-idba5e.7100";')
		$(bus 5 3 'baset1,advertise-eee = <2>;')
	};
END

run scripts/check-bindings "$scratch/board.dts"
((status != 77)) || skip_all "this host has no dt-schema"
check_eq "a tree with mistakes fails" "$status" 1
check_match "a role that does not exist" "$stderr" "timing-role.*'master' is not one of"
check_match "too low a speed" "$stderr" "max-speed.*10 is less than"
check_match "the wrong address" "$stderr" "ethernet-phy@1( \([^)]*\))?: reg.*0 was expected"
check_match "a soft port's PHY without Clause 45" "$stderr" "compatible.*is too short"
check_match "a chip's default out of range" "$stderr" "advertise-eee.*2 is not one of"
check_fails "the good node draws no complaint" grep -e preferred-slave\'\ is -e advertise-oam: <<<"$stderr"

run scripts/check-bindings "$scratch/none.dts"
check_match "a missing file is named" "$status $stderr" "^1 .*cannot read.*none.dts"

finish
