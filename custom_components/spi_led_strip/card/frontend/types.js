/**
 * @typedef {object} Config
 * @property {string} entity
 * @property {string} [title]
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
 * @property {RunFacts[]} runs
 *
 * @typedef {object} Changes What the subscription sends: only the fields that changed.
 * @property {boolean} [available]
 * @property {Layout} [layout]
 * @property {string} [cells] Base64 of red, green, blue and a sleep flag for each cell.
 *
 * @typedef {object} Connection
 * @property {boolean} connected
 * @property {(event: string, listener: () => void) => void} addEventListener
 * @property {(event: string, listener: () => void) => void} removeEventListener
 * @property {(listener: (changes: Changes) => void, message: object, options: object)
 *   => Promise<() => Promise<void>>} subscribeMessage
 *
 * @typedef {object} Hass The part of the frontend's state that the card uses.
 * @property {Connection} connection
 * @property {Record<string, {attributes: {friendly_name?: string}} | undefined>} states
 * @property {Record<string, {entity_id: string, platform?: string}>} entities
 * @property {(domain: string, action: string, data: object) => Promise<unknown>} callService
 */

export const DOMAIN = "spi_led_strip";
