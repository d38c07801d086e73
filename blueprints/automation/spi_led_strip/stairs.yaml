blueprint:
  name: LED strip stairs
  description: >-
    The light runs ahead of you from the end where you step on the stairs, and goes off
    the same way once both sensors have been clear for a while.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    light:
      name: Light
      description: To light step by step, choose a segment with LEDs per step set.
      selector:
        entity:
          filter:
            integration: spi_led_strip
            domain: light
    start_sensor:
      name: Sensor at the light's start
      selector: &sensor
        entity:
          filter:
            domain: [binary_sensor, input_boolean]
    end_sensor:
      name: Sensor at the light's end
      selector: *sensor
    seconds:
      name: Wipe time
      description: How long the edge takes from one end to the other.
      default: 2
      selector:
        number:
          min: 0.5
          max: 20
          step: 0.5
          unit_of_measurement: s
    stay:
      name: Stay on
      description: How long both sensors must be clear before the light goes off.
      default: 30
      selector:
        number:
          min: 1
          max: 3600
          mode: box
          unit_of_measurement: s

# Reaching the far sensor must not turn the direction round.
mode: single
max_exceeded: silent

variables:
  start_sensor: !input start_sensor
  end_sensor: !input end_sensor

triggers:
  - trigger: state
    entity_id: !input start_sensor
    from: "off"
    to: "on"
    id: from_start
  - trigger: state
    entity_id: !input end_sensor
    from: "off"
    to: "on"
    id: from_end

actions:
  - action: spi_led_strip.wipe
    target:
      entity_id: !input light
    data:
      state: "on"
      style: "{{ trigger.id }}"
      transition: !input seconds
  - repeat:
      sequence:
        - wait_template: "{{ not is_state(start_sensor, 'on') and not is_state(end_sensor, 'on') }}"
        - wait_template: "{{ is_state(start_sensor, 'on') or is_state(end_sensor, 'on') }}"
          timeout: !input stay
      until: "{{ not wait.completed }}"
  - action: spi_led_strip.wipe
    target:
      entity_id: !input light
    data:
      state: "off"
      style: "{{ trigger.id }}"
      transition: !input seconds
