blueprint:
  name: LED strip sensor bar
  description: >-
    Shows a sensor's value as a bar along a light. While the sensor has no number, the
    light keeps its last bar.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    sensor:
      name: Sensor
      selector:
        entity:
          filter:
            domain: [sensor, number, input_number, counter]
    light:
      name: Light
      selector:
        entity:
          filter:
            integration: spi_led_strip
            domain: light
    empty:
      name: Empty at
      description: The value at which no LED is lit.
      default: 0
      selector: &any_number
        number:
          mode: box
          step: any
    full:
      name: Full at
      description: The value at which all LEDs are lit. It may be below the other.
      default: 100
      selector: *any_number
    color:
      name: Color
      default: [0, 255, 60]
      selector:
        color_rgb:
    only_when_on:
      name: Only while the light is on
      description: Otherwise each new value turns the light on.
      default: false
      selector:
        boolean:

mode: restart

variables:
  sensor: !input sensor
  light: !input light
  empty: !input empty
  full: !input full
  only_when_on: !input only_when_on

triggers:
  - trigger: state
    entity_id: !input sensor
    to:
  - trigger: state
    entity_id: !input light
    from: ["off", unavailable]
    to: "on"
  - trigger: homeassistant
    event: start

conditions:
  - "{{ is_number(states(sensor)) }}"
  - "{{ is_state(light, 'on') or not only_when_on }}"

actions:
  - action: spi_led_strip.show_progress
    target:
      entity_id: !input light
    data:
      color: !input color
      value: >-
        {% set value = states(sensor) | float %}
        {% if full == empty %}
          {{ 100 if value >= full else 0 }}
        {% else %}
          {{ [0, (value - empty) / (full - empty) * 100, 100] | median }}
        {% endif %}
