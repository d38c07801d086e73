blueprint:
  name: LED strip sunrise
  description: >-
    Wakes you with a dawn that rises from a red glow through orange to daylight.
    Turn the light off to end it early.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    light:
      name: Light
      selector:
        entity:
          filter:
            integration: spi_led_strip
            domain: light
    start:
      name: Start
      description: When the first glow appears.
      default: "06:30:00"
      selector:
        time:
    minutes:
      name: Length
      description: The time from the first glow to full daylight.
      default: 30
      selector:
        number:
          min: 1
          max: 120
          unit_of_measurement: min
    days:
      name: Days
      default: [mon, tue, wed, thu, fri]
      selector:
        select:
          multiple: true
          mode: list
          options:
            - { value: mon, label: Monday }
            - { value: tue, label: Tuesday }
            - { value: wed, label: Wednesday }
            - { value: thu, label: Thursday }
            - { value: fri, label: Friday }
            - { value: sat, label: Saturday }
            - { value: sun, label: Sunday }

variables:
  light: !input light
  minutes: !input minutes
  stage_seconds: "{{ minutes * 60 / 3 }}"

triggers:
  - trigger: time
    at: !input start

conditions:
  - condition: time
    weekday: !input days
  # Someone who has the light on already is not plunged into the dark.
  - condition: state
    entity_id: !input light
    state: "off"

actions:
  - repeat:
      for_each:
        - { effect: "off", rgb_color: [255, 40, 0], brightness: 40 }
        - { rgb_color: [255, 130, 30], brightness: 130 }
        - { color_temp_kelvin: 5000, brightness: 255 }
      sequence:
        - action: light.turn_on
          target:
            entity_id: !input light
          data: "{{ dict(repeat.item, transition=stage_seconds) }}"
        - wait_template: "{{ is_state(light, 'off') }}"
          timeout: "{{ stage_seconds }}"
        - if: "{{ wait.completed }}"
          then:
            - stop: The light was turned off.
