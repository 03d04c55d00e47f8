# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/titanmec,common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Titan Micro LED display and key-scan chips

maintainers:
  - The tmled project <tmled@example.org>

description: |
  These chips multiplex a matrix of LEDs, and most also scan a matrix of keys.
  They know nothing of digits or icons: the board decides what each LED is.

  An output is the LED between one grid pin and one segment pin. It is written
  <grid segment>, each the number in the pin's name minus one, so that GRID1
  and SEG9 give <0 8>. Gaps in a chip's numbering are kept. CH455, FD655 and
  FD6551, whose pins are numbered from zero, use the numbers as they are.

  Chips on GPIO lines may name the same CLK, and those with an STB the same DIO,
  with the same flags.

properties:
  label:
    description: Name of the display as a whole. The default is the node's name.

  max-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Highest brightness level that the board allows. The default, and the limit
      on a chip with fewer levels, is the chip's highest.
    minimum: 1
    maximum: 255

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Brightness level at start, 0 for dark. The default is max-brightness.
    maximum: 255

  retain-state-shutdown:
    type: boolean
    description: Leave the display lit when the system shuts down.

  clock-frequency:
    description:
      Highest bit rate that the wiring allows, up to the chip's own limit. On
      GPIO lines it is 250 kHz if absent.
    minimum: 1000

  vdd-supply: true

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Degrees by which the digits are turned as mounted. They are still described
      as they are when upright.
    enum: [0, 180]
    default: 0

  titanmec,num-grids:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Number of grids to scan. The default is the fewest that cover the digits
      and LEDs, which is also the brightest.
    minimum: 1
    maximum: 16

  linux,keymap:
    description:
      The row is the K line, counted from the chip's lowest, and the column is
      the KS number minus one. On TM1650 they are the KI and DIG numbers minus one.
    minItems: 1
    maxItems: 32

  poll-interval:
    minimum: 1
    maximum: 60000
    default: 20

  autorepeat: true

  leds:
    type: object
    description: Icons and other LEDs that are no part of a digit.
    additionalProperties: false

    properties:
      '#address-cells':
        const: 2

      '#size-cells':
        const: 0

    patternProperties:
      '^led@[0-9a-f]+,[0-9a-f]+$':
        type: object
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            description: The outputs, which light together.
            minItems: 1
            maxItems: 256
            items:
              items:
                - description: grid
                  maximum: 15
                - description: segment
                  maximum: 15

          default-brightness:
            $ref: /schemas/types.yaml#/definitions/uint32
            description:
              Level at start if default-state is "on". The default, and the
              limit, is the LED's highest.
            maximum: 255

          max-brightness:
            minimum: 1
            maximum: 255

        required:
          - reg

    required:
      - '#address-cells'
      - '#size-cells'

patternProperties:
  '^digits(-[a-z0-9-]+)?$':
    type: object
    description:
      One row of digits, all with 7 segments or all with 14 or 16. "digits" is
      the display's own row, and each "digits-NAME" is a further one, called a
      field. No output may belong to two rows.
    additionalProperties: false

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            description: Position. The digit with the lowest is on the left.
            maxItems: 1

          segments:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description: |
              The outputs of the segments, in one of these orders, and then
              optionally that of the point:
                a b c d e f g
                a b c d e f g1 g2 h i j k l m
                a1 b c d1 e f g1 g2 h i j k l m a2 d2
              An output may appear twice in one digit, but not in two digits.
            minItems: 7
            maxItems: 17
            items:
              items:
                - description: grid
                  maximum: 15
                - description: segment
                  maximum: 15
            oneOf:
              - minItems: 7
                maxItems: 8
              - minItems: 14
                maxItems: 17

          colon-segments:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description:
              The outputs of a colon after this digit. If no digit of the
              display's own row has one, the LEDs whose function is "colon" form
              a colon in the middle of that row.
            minItems: 1
            maxItems: 4
            items:
              items:
                - description: grid
                  maximum: 15
                - description: segment
                  maximum: 15

        required:
          - reg
          - segments

    required:
      - '#address-cells'
      - '#size-cells'

dependencies:
  autorepeat: ['linux,keymap']
  poll-interval: ['linux,keymap']

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - if:
      not:
        properties:
          compatible:
            contains:
              const: titanmec,tm2622
    then:
      # Eight levels for the display as a whole, and none for a single LED
      properties:
        max-brightness:
          maximum: 8
        default-brightness:
          maximum: 8
        leds:
          patternProperties:
            '^led@':
              properties:
                max-brightness:
                  const: 1

additionalProperties: true
