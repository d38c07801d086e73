/**
 * @typedef {object} Config
 * @property {string} entity
 * @property {string} [title]
 * @property {boolean} [controls]
 * @property {boolean} [hide_labels]
 * @property {boolean} [hide_paint]
 *
 * @typedef {object} RunFacts Each pair numbers the run's first LED and its last.
 * @property {string | null} entity_id
 * @property {"lit" | "dark" | null} gap
 * @property {[number, number]} leds
 * @property {[number, number]} positions
 * @property {[number, number]} pixels
 *
 * @typedef {object} Layout
 * @property {number} led_count
 * @property {number} leds_per_cell
 * @property {{entity_id: string}[]} segments
 * @property {RunFacts[]} runs
 *
 * @typedef {object} Changes What a subscription sends: only the fields that changed.
 * @property {boolean} [available]
 * @property {Layout} [layout]
 * @property {string} [cells] Base64 of red, green, blue and a sleep flag for each cell.
 * @property {string[]} [playing] The lights on which an effect can be seen.
 * @property {Record<string, string>} [samples] By effect, base64 of red, green and blue.
 *
 * @typedef {object} Catalog
 * @property {string[]} effects All that may be in an effect list and are no presets.
 * @property {Record<string, string[]>} palettes
 * @property {number} most_colors
 *
 * @typedef {object} State
 * @property {string} entity_id
 * @property {string} state
 * @property {Record<string, any>} attributes
 *
 * @typedef {object} Entity
 * @property {string} entity_id
 * @property {string} [platform]
 * @property {string} [device_id]
 * @property {string} [translation_key]
 *
 * @typedef {object} Connection
 * @property {boolean} connected
 * @property {(event: string, listener: () => void) => void} addEventListener
 * @property {(event: string, listener: () => void) => void} removeEventListener
 * @property {(message: object) => Promise<any>} sendMessagePromise
 * @property {(listener: (changes: Changes) => void, message: object, options: object)
 *   => Promise<() => Promise<void>>} subscribeMessage
 *
 * @typedef {object} Hass The part of the frontend's state that the card uses.
 * @property {Connection} connection
 * @property {Record<string, State | undefined>} states
 * @property {Record<string, Entity>} entities
 * @property {Record<string, {via_device_id?: string | null} | undefined>} devices
 * @property {(domain: string, action: string, data: object) => Promise<unknown>} callService
 * @property {(state: State, value: string) => string} formatEntityState
 * @property {(state: State, name: string, value: string) => string} formatEntityAttributeValue
 */

export const DOMAIN = "spi_led_strip";
