blueprint:
  name: LED strip playlist
  description: >-
    Steps through presets and effects, in order or shuffled, until the light is turned
    off or given something else to show. Dimming it does not end the playlist.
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
      description: Leave this empty to start it only with Run actions.
      default: []
      selector:
        trigger:
    looks:
      name: Presets and effects
      description: Their names, as the light's list of effects shows them.
      selector:
        text:
          multiple: true
    seconds:
      name: Time for each
      default: 60
      selector:
        number:
          min: 1
          max: 86400
          mode: box
          unit_of_measurement: s
    fade:
      name: Fade
      default: 2
      selector:
        number:
          min: 0
          max: 60
          step: 0.5
          unit_of_measurement: s
    shuffle:
      name: Shuffle
      default: false
      selector:
        boolean:

mode: restart

variables:
  light: !input light
  looks: !input looks
  shuffled: !input shuffle

triggers: !input start

actions:
  - repeat:
      while: "{{ looks | count > 0 }}"
      sequence:
        - repeat:
            for_each: "{{ shuffle(looks) if shuffled and looks | count > 1 else looks }}"
            sequence:
              - action: light.turn_on
                target:
                  entity_id: !input light
                data:
                  effect: "{{ repeat.item }}"
                  transition: !input fade
              # In a list, so that a name such as 2026 stays text.
              - variables:
                  shown: "{{ [states(light), state_attr(light, 'effect'), state_attr(light, 'rgb_color') | string] }}"
              - wait_template: "{{ shown != [states(light), state_attr(light, 'effect'), state_attr(light, 'rgb_color') | string] }}"
                timeout: !input seconds
              - if: "{{ wait.completed }}"
                then:
                  - stop: The light was changed.
