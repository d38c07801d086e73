set_pixels:
  target: &target
    entity:
      integration: spi_led_strip
      domain: light
  fields:
    colors:
      required: true
      example: '["red", "#00ff00", [0, 0, 255]]'
      selector: &colors
        text:
          multiple: true
    start:
      default: 1
      example: 5
      selector:
        number:
          min: 1
          max: 10000
          mode: box
    brightness: &brightness
      example: 128
      selector:
        number:
          min: 1
          max: 255
    transition: &transition
      example: 0.5
      selector:
        number:
          min: 0
          max: 6553
          step: any
          mode: box
          unit_of_measurement: s
    duration: &duration
      example: 5
      selector:
        number:
          min: 0.01
          max: 86400
          step: any
          mode: box
          unit_of_measurement: s

set_gradient:
  target: *target
  fields:
    colors:
      required: true
      example: '["orange", "deeppink", "#2000ff"]'
      selector: *colors
    brightness: *brightness
    transition: *transition
    duration: *duration

show_progress:
  target: *target
  fields:
    value:
      required: true
      example: 45
      selector:
        number:
          min: 0
          max: 100
          step: 0.1
          unit_of_measurement: "%"
    color:
      example: "[0, 255, 0]"
      selector:
        color_rgb:
    background:
      example: "[0, 0, 40]"
      selector:
        color_rgb:
    brightness: *brightness
    transition: *transition
    duration: *duration

wipe:
  target: *target
  fields:
    state:
      required: true
      example: '"on"'
      selector:
        select:
          translation_key: state
          options: ["on", "off"]
    style:
      default: from_start
      example: from_end
      selector:
        select:
          translation_key: transition_style
          mode: dropdown
          options: [from_start, from_end, from_center, from_edges, fade]
    color:
      example: "[255, 170, 90]"
      selector:
        color_rgb:
    brightness: *brightness
    transition: *transition
