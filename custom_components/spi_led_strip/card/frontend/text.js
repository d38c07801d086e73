export const TEXT = {
  cardName: "SPI LED Strip",
  cardDescription: "Shows a strip's LEDs live, and lets you paint them.",
  noEntity: "Choose the light of a strip or of a segment.",
  connecting: "Connecting…",
  unavailable: "The strip is unavailable.",
  unauthorized: "You may not see this light.",
  notFound: (/** @type {string} */ entity) => `${entity} is not a light of SPI LED Strip.`,
  paint: "Paint",
  colors: "Paint color",
  otherColor: "Other color",
  keys: "Arrow keys choose an LED. Enter paints it. Shift with an arrow key paints along.",
  position: (/** @type {number} */ led, /** @type {number} */ count) => `LED ${led} of ${count}`,
  summary: (/** @type {number} */ count) => `Live view of ${count} LEDs`,
  gap: "Gap",
  range: (/** @type {number} */ first, /** @type {number} */ last) =>
    first === last ? `${first}` : `${first} → ${last}`,
  /** @type {Record<string, string>} */
  swatches: {
    "#ff0000": "Red",
    "#ff8000": "Orange",
    "#ffe000": "Yellow",
    "#00ff00": "Green",
    "#00e0ff": "Cyan",
    "#0000ff": "Blue",
    "#ff00c0": "Pink",
    "#ffffff": "White",
    "#000000": "Off",
  },
  /** @type {Record<string, string | undefined>} */
  settings: {
    entity: "Light",
    title: "Title",
    hide_labels: "Hide segment labels",
    hide_paint: "Hide the paint button",
  },
};
