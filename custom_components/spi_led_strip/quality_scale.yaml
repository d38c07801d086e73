# Our own assessment. Home Assistant awards no tier to a custom integration.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: >-
      LEDs cannot be read. The estimates are worked out every 30 seconds, and a WLED
      is asked as often whether it is there and shows the picture.
  brands:
    status: done
    comment: The icon ships in the brand folder.
  common-modules: done
  config-flow-test-coverage: done
  config-flow: done
  dependency-transparency:
    status: todo
    comment: >-
      NumPy and spidev are open source and on PyPI, but we have not confirmed that
      spidev is published from a public CI pipeline.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: The integration has no conditions of its own.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: The integration has no triggers of its own.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: >-
      An SPI device is opened. A receiver never answers its packets, so its address is
      looked up and checked, and a WLED is asked for its settings.
  test-before-setup:
    status: done
    comment: >-
      An SPI device is opened. A receiver that is away makes the entities unavailable
      once that shows, which takes seconds, and does not hold up the start.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: The code owner is a placeholder until the repository has an address.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: SPI, DDP and E1.31 have no login, and WLED's settings are read without one.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: done
    comment: A strip follows its WLED to the address at which the WLED integration finds it.
  discovery:
    status: exempt
    comment: >-
      LEDs never answer, so they cannot be found, and a board that is found belongs to
      the WLED or ESPHome integration. The form lists the SPI devices and the known WLEDs.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: Devices come only from the segments and indicators that the user adds.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default:
    status: exempt
    comment: No entity is noisy. Without a command, sensors change every 30 seconds at most.
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: The device of a segment or an indicator goes with its subentry.

  # Platinum
  async-dependency:
    status: exempt
    comment: >-
      The kernel's spidev interface can only block, so each strip writes from a
      thread of its own, on the network too. Live input has one to keep packets off
      the event loop, and pictures are decoded in the executor.
  inject-websession:
    status: done
    comment: A WLED is asked through Home Assistant's session.
  strict-typing: done
