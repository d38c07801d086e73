blueprint:
  name: LED strip playlist
  description: >-
    Steps through presets and effects, in order or shuffled, until its end, or until the
    light is turned off or given something else to show. If you dim the light, it keeps
    that brightness. The playlist goes on if the light is back as it was within five
    minutes, or when a stream gives it back. What the light cannot show is skipped, and
    a notification names it.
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
    scenes:
      name: Presets
      description: Each preset has a scene. Choose those of this light's strip.
      default: []
      selector:
        entity:
          multiple: true
          reorder: true
          filter:
            integration: spi_led_strip
            domain: scene
    looks:
      name: Effects and presets by name
      description: >-
        Their names, as the light's list of effects shows them. They come after the
        presets above.
      default: []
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
    end:
      name: End
      description: >-
        What ends the playlist, such as a time of day. Leave this empty to let it go on.
      default: []
      selector:
        trigger:
    turn_off:
      name: Turn the light off at the end
      default: true
      selector:
        boolean:

mode: restart

variables:
  light: !input light
  scenes: !input scenes
  looks: !input looks
  seconds: !input seconds
  fade: !input fade
  shuffled: !input shuffle
  turns_off: !input turn_off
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
      entries: "{{ scenes + looks }}"
      dimmed: {}
      skipped: []
      phase: playing
      is_over: false
      reached_end: false
  # The end is waited for once, so that one such as "no motion for an hour" can count
  # across the steps. Whichever branch finishes first tells the other.
  - parallel:
      - alias: Wait for the end
        sequence:
          - wait_for_trigger:
              - &over
                trigger: event
                event_type: spi_led_strip_playlist_over
                event_data:
                  run: "{{ context.id }}"
              - triggers: !input end
          - condition: "{{ not is_over }}"
          - variables:
              is_over: true
              reached_end: true
          - &tell_the_other_branch
            event: spi_led_strip_playlist_over
            event_data:
              run: "{{ context.id }}"
      - alias: Play
        sequence:
          - repeat:
              until: "{{ is_over }}"
              sequence:
                - variables:
                    any_shown: false
                - repeat:
                    for_each: "{{ shuffle(entries) if shuffled and entries | count > 1 else entries }}"
                    sequence:
                      - condition: "{{ not is_over }}"
                      - variables:
                          last_cause: "{{ states[light].context.id }}"
                          is_shown: false
                          # In a mapping, so that a name such as 2026 stays text.
                          wanted: >-
                            {% if repeat.item not in scenes %}
                              {{ {'effect': repeat.item} }}
                            {% elif config_entry_id(repeat.item) == config_entry_id(light) %}
                              {{ {'effect': state_attr(repeat.item, 'preset')} }}
                            {% else %}
                              {{ {'effect': none} }}
                            {% endif %}
                      - alias: Show the next one, if the light can
                        continue_on_error: true
                        if: "{{ wanted.effect is not none }}"
                        then:
                          - action: light.turn_on
                            target:
                              entity_id: !input light
                            data: "{{ dict(dimmed, transition=fade, **wanted) }}"
                          - variables:
                              is_shown: true
                              any_shown: true
                      - alias: Say what is skipped, once for each
                        if: "{{ not is_shown and repeat.item not in skipped }}"
                        then:
                          - variables:
                              skipped: "{{ skipped + [repeat.item] }}"
                          - action: persistent_notification.create
                            data:
                              notification_id: "{{ this.entity_id }}"
                              title: "{{ this.attributes.friendly_name }}"
                              message: >-
                                The playlist skipped what `{{ light }}` could not show:
                                `{{ skipped | map('replace', '`', "'") | join('`, `') }}`.
                                Check that each is in that light's list of effects.
                      - condition: "{{ is_shown }}"
                      - alias: Stop if someone turned the light off while it came on
                        if: >-
                          {{ is_state(light, 'off')
                             and states[light].context.id not in [last_cause, context.id] }}
                        then:
                          - variables:
                              is_over: true
                      - variables:
                          shown: &look >-
                            {{ {'state': states(light),
                                'effect': state_attr(light, 'effect'),
                                'color': state_attr(light, 'rgb_color') | string} }}
                          names: "{{ state_attr(light, 'effect_list') or [] }}"
                          brightness: "{{ state_attr(light, 'brightness') }}"
                          seconds_left: "{{ dict(patience, playing=seconds) }}"
                      - alias: Wait until this look has had its time
                        repeat:
                          while: "{{ not is_over and (repeat.first or wait.completed) }}"
                          sequence:
                            - wait_for_trigger:
                                - trigger: state
                                  entity_id: !input light
                                - trigger: event
                                  event_type: spi_led_strip_playlist_started
                                  event_data:
                                    light: !input light
                                - *over
                              timeout: "{{ seconds_left[phase] }}"
                            - variables:
                                is_over: >-
                                  {{ is_over or wait.completed and wait.trigger.platform == 'event' }}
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
                      - alias: Stop if the light was changed
                        variables:
                          is_over: "{{ is_over or phase != 'playing' }}"
                      - if: "{{ state_attr(light, 'brightness') != brightness }}"
                        then:
                          - variables:
                              dimmed: "{{ {'brightness': state_attr(light, 'brightness')} }}"
                - alias: Stop if a whole round showed nothing
                  variables:
                    is_over: "{{ is_over or not any_shown }}"
          - *tell_the_other_branch
  - alias: Turn the light off, unless someone has given it something else to show
    if: "{{ reached_end and turns_off and phase != 'changed' }}"
    then:
      - action: light.turn_off
        target:
          entity_id: !input light
        data:
          transition: "{{ fade }}"
