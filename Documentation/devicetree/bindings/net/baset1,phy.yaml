# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/net/baset1,phy.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: BASE-T1 PHY with the standard registers

maintainers:
  - Baset1 maintainers <maintainers@users.noreply.baset1.example>

description:
  The PHY of a soft port, at address 0 of the port's own MDIO bus, or a chip that
  has the BASE-T1 registers of IEEE 802.3 Clause 45. What a node leaves out stays
  as the PHY has it after reset. For a soft port that is slave, with OAM
  advertised and EEE not.

# A chip is known by its own identifier, or by no compatible at all.
select:
  anyOf:
    - properties:
        compatible:
          contains:
            const: ethernet-phy-idba5e.7100
      required:
        - compatible
    - required:
        - baset1,advertise-eee
    - required:
        - baset1,advertise-oam
    - required:
        - baset1,bind

properties:
  baset1,bind:
    type: boolean
    description:
      The chip can be run through the standard's registers, with no set-up other
      than that of firmware-name. Without this, a chip is left to its own driver.

  firmware-name:
    maxItems: 1
    description:
      A text file of at most 16384 bytes with the register writes that the board
      needs after each reset of the chip, such as for RGMII delays and LEDs.

  timing-role:
    $ref: /schemas/types.yaml#/definitions/string
    enum:
      - forced-master
      - forced-slave
      - preferred-master
      - preferred-slave
    description:
      The master clocks the link, and its partner must be a slave. On a link that
      is not negotiated, a preferred role is taken as that role.

  max-speed:
    minimum: 100
    description:
      The PHY starts at the highest of its speeds that this allows.

  baset1,advertise-eee:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Whether training offers Energy-Efficient Ethernet to the partner (1.2306.0).

  baset1,advertise-oam:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Whether training offers the OAM channel to the partner (1.2306.1).

allOf:
  - $ref: ethernet-phy.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: ethernet-phy-idba5e.7100
      required:
        - compatible
    then:
      properties:
        compatible:
          items:
            - const: ethernet-phy-idba5e.7100
            - const: ethernet-phy-ieee802.3-c45
        reg:
          const: 0
        interrupts: false
        baset1,bind: false
        firmware-name: false

unevaluatedProperties: false

examples:
  - |
    mdio {
        #address-cells = <1>;
        #size-cells = <0>;

        ethernet-phy@0 {
            compatible = "ethernet-phy-idba5e.7100", "ethernet-phy-ieee802.3-c45";
            reg = <0>;
            timing-role = "forced-master";
            max-speed = <1000>;
            baset1,advertise-eee = <1>;
            baset1,advertise-oam = <1>;
        };
    };
  - |
    mdio {
        #address-cells = <1>;
        #size-cells = <0>;

        ethernet-phy@3 {
            reg = <3>;
            baset1,bind;
            firmware-name = "baset1/gateway.txt";
            timing-role = "forced-slave";
        };
    };
