/** @import { Catalog, Hass, State } from "../types.js" */

export const DEFAULT = "default"; // each effect's own colors
export const CUSTOM = "custom"; // the colors that a light was last given

/**
 * Returns the colors of one of a select's options. The default has none.
 * @param {string} palette
 * @param {State} select
 * @param {Catalog} catalog
 * @returns {string[]}
 */
export function colorsOf(palette, select, { palettes }) {
  if (palette === CUSTOM) return select.attributes.colors ?? [];
  return Object.hasOwn(palettes, palette) ? palettes[palette] : [];
}

/**
 * Returns what an option is called. A name that a user gave is never translated.
 * @param {string} palette
 * @param {State} select
 * @param {Hass} hass
 * @param {Catalog} catalog
 */
export function paletteName(palette, select, hass, { own_palettes }) {
  const isOwn = own_palettes.some(({ name }) => name === palette);
  return isOwn ? palette : hass.formatEntityState(select, palette);
}
