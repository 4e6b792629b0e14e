# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/net/baset1,mmio-afe.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Memory-mapped BASE-T1 front end

maintainers:
  - Baset1 maintainers <maintainers@users.noreply.baset1.example>

description:
  A SerDes or analogue front end that moves the symbols of a BASE-T1 line over
  DMA rings, as afe-hardware.rst defines it. Software supplies the MAC and the
  rest of the PHY, so the node stands for a whole Ethernet port. Its version and
  capabilities are read from its registers.

allOf:
  - $ref: ethernet-controller.yaml#

properties:
  compatible:
    const: baset1,mmio-afe

  reg:
    description: The register window, of 4 KiB at least.
    maxItems: 1

  interrupts:
    description: Level-sensitive, and not shared. Without it the device is polled.
    maxItems: 1

  clocks:
    maxItems: 1

  resets:
    description: Resets this device and no other.
    maxItems: 1

  dma-coherent: true

  dma-noncoherent: true

  iommus:
    maxItems: 1

  power-domains:
    maxItems: 1

  max-speed:
    description: With 100, the port has only 100BASE-T1, whatever the device can do.
    minimum: 100

  mdio:
    $ref: mdio.yaml#
    unevaluatedProperties: false
    description: The port's private bus. Its only PHY is the port's own, at address 0.

    properties:
      ethernet-phy@0:
        $ref: baset1,phy.yaml#
        properties:
          compatible:
            contains:
              const: ethernet-phy-ieee802.3-c45
        required:
          - compatible

    required:
      - ethernet-phy@0

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/interrupt-controller/arm-gic.h>

    ethernet@a0000000 {
        compatible = "baset1,mmio-afe";
        reg = <0xa0000000 0x1000>;
        interrupts = <GIC_SPI 89 IRQ_TYPE_LEVEL_HIGH>;
        clocks = <&fabric_clock>;
        resets = <&fabric_reset 0>;
        dma-coherent;
        local-mac-address = [02 ba 5e 71 00 01];

        mdio {
            #address-cells = <1>;
            #size-cells = <0>;

            ethernet-phy@0 {
                compatible = "ethernet-phy-idba5e.7100", "ethernet-phy-ieee802.3-c45";
                reg = <0>;
                timing-role = "forced-master";
            };
        };
    };
