blueprint:
  name: LED strip playlist
  description: >-
    Steps through presets and effects, in order or shuffled, until the light is turned
    off or given something else to show. If you dim the light, it keeps that brightness.
    The playlist goes on if the light is back as it was within five minutes, or when a
    stream gives it back.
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
  seconds: !input seconds
  fade: !input fade
  shuffled: !input shuffle
  # How many seconds the playlist waits for a light that was changed, and for one that
  # is away: unavailable, or showing a stream.
  patience:
    changed: 300
    away: 43200

triggers: !input start

actions:
  # One that is waiting would otherwise go on if this one showed the same preset.
  - alias: End any other playlist on this light
    event: spi_led_strip_playlist_started
    event_data:
      light: !input light
  - variables:
      dimmed: {}
  - repeat:
      while: "{{ looks | count > 0 }}"
      sequence:
        - repeat:
            for_each: "{{ shuffle(looks) if shuffled and looks | count > 1 else looks }}"
            sequence:
              - variables:
                  last_cause: "{{ states[light].context.id }}"
              - action: light.turn_on
                target:
                  entity_id: !input light
                data: "{{ dict(dimmed, effect=repeat.item, transition=fade) }}"
              - alias: Stop if someone turned the light off while it came on
                if: >-
                  {{ is_state(light, 'off')
                     and states[light].context.id not in [last_cause, context.id] }}
                then:
                  - stop: The light was turned off.
              - variables:
                  # In a mapping, so that a name such as 2026 stays text.
                  shown: &look >-
                    {{ {'state': states(light),
                        'effect': state_attr(light, 'effect'),
                        'color': state_attr(light, 'rgb_color') | string} }}
                  names: "{{ state_attr(light, 'effect_list') or [] }}"
                  brightness: "{{ state_attr(light, 'brightness') }}"
                  phase: playing
                  seconds_left: "{{ dict(patience, playing=seconds) }}"
              - alias: Wait until this look has had its time
                repeat:
                  until: "{{ not wait.completed }}"
                  sequence:
                    - wait_for_trigger:
                        - trigger: state
                          entity_id: !input light
                        - trigger: event
                          event_type: spi_led_strip_playlist_started
                          event_data:
                            light: !input light
                      timeout: "{{ seconds_left[phase] }}"
                    - if: "{{ wait.completed and wait.trigger.platform == 'event' }}"
                      then:
                        - stop: Another playlist has the light.
                    - variables:
                        seconds_left: >-
                          {{ dict(patience, playing=wait.remaining) if phase == 'playing'
                             else dict(seconds_left, **{phase: wait.remaining}) }}
                        seen: *look
                        renamed: >-
                          {{ seen.effect not in names
                             and shown.effect not in (state_attr(light, 'effect_list') or []) }}
                        phase: >-
                          {% if seen == (dict(shown, effect=seen.effect) if renamed else shown) %}
                            playing
                          {% elif seen.effect == 'live' or not has_value(light) %}
                            away
                          {% else %}
                            changed
                          {% endif %}
              - if: "{{ phase != 'playing' }}"
                then:
                  - stop: The light was changed.
              - if: "{{ state_attr(light, 'brightness') != brightness }}"
                then:
                  - variables:
                      dimmed: "{{ {'brightness': state_attr(light, 'brightness')} }}"
