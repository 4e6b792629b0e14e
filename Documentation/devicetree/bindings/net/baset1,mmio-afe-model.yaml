# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/net/baset1,mmio-afe-model.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Model of the memory-mapped BASE-T1 front end

maintainers:
  - Baset1 maintainers <maintainers@users.noreply.baset1.example>

description:
  Software that plays a baset1,mmio-afe device at one end of a virtual cable, for
  tests under an emulator. The front end's window must be plain RAM. The front
  end takes its clock from this node, and may take its reset line and interrupt.

properties:
  compatible:
    const: baset1,mmio-afe-model

  baset1,afe:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The front end that it plays.

  baset1,cable:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    description: The virtual cable's number.

  baset1,cable-end:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a, b]
    description: The end that it takes. The virtual port at the other one stays.

  '#clock-cells':
    const: 0

  '#reset-cells':
    const: 0

  interrupt-controller: true

  '#interrupt-cells':
    description: The cell is always 0.
    const: 1

  '#address-cells':
    const: 0

required:
  - compatible
  - baset1,afe
  - baset1,cable
  - baset1,cable-end
  - '#clock-cells'

additionalProperties: false

examples:
  - |
    afe: ethernet@80000000 {
        compatible = "baset1,mmio-afe";
        reg = <0x80000000 0x1000>;
        interrupts-extended = <&model 0>;
        clocks = <&model>;
        resets = <&model>;
        dma-coherent;
    };

    model: afe-model {
        compatible = "baset1,mmio-afe-model";
        baset1,afe = <&afe>;
        baset1,cable = <0>;
        baset1,cable-end = "b";
        #clock-cells = <0>;
        #reset-cells = <0>;
        interrupt-controller;
        #interrupt-cells = <1>;
        #address-cells = <0>;
    };
