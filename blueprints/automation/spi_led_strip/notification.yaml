blueprint:
  name: LED strip notification
  description: >-
    When something happens, a color passes over whatever the lights show, and then the
    picture returns. The lights' states do not change, and they may be off.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    when:
      name: When
      description: What to announce, such as a doorbell.
      selector:
        trigger:
    lights:
      name: Lights
      selector:
        entity:
          multiple: true
          filter:
            integration: spi_led_strip
            domain: light
    color:
      name: Color
      default: [0, 120, 255]
      selector:
        color_rgb:
    brightness:
      name: Brightness
      default: 200
      selector:
        number:
          min: 1
          max: 255
    pulses:
      name: Pulses
      description: Each takes two seconds.
      default: 3
      selector:
        number:
          min: 1
          max: 30

mode: restart

triggers: !input when

actions:
  - repeat:
      count: !input pulses
      sequence:
        - action: spi_led_strip.show_progress
          target:
            entity_id: !input lights
          data:
            value: 100
            color: !input color
            brightness: !input brightness
            duration: 1.6
            transition: 0.5
        - delay: 2
