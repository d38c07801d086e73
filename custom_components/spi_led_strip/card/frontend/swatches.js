/** @import { TextKey } from "./text.js" */
import { element } from "./element.js";
import { text } from "./text.js";

/** @type {Record<string, TextKey>} */
export const COLORS = {
  "#ff0000": "red",
  "#ff8000": "orange",
  "#ffe000": "yellow",
  "#00ff00": "green",
  "#00e0ff": "cyan",
  "#0000ff": "blue",
  "#ff00c0": "pink",
  "#ffffff": "white",
};

/**
 * Returns a CSS background of colors side by side.
 * @param {string[]} colors
 */
export function stripes(colors) {
  const end = (/** @type {number} */ index) => `${(100 * (index + 1)) / colors.length}%`;
  return `linear-gradient(to right, ${colors.map((x, i) => `${onScreen(x)} 0 ${end(i)}`)})`;
}

/**
 * Drops a fourth value, for a white die, which would be read as opacity. Alone, it is a grey.
 * @param {string} color
 */
export function onScreen(color) {
  return /^#0{6}../.test(color) ? `#${color.slice(7).repeat(3)}` : color.slice(0, 7);
}

/** The choice of a color: swatches, and a picker for any other. */
export class Swatches {
  #picker;
  #swatches;

  /**
   * @param {string} label
   * @param {Record<string, TextKey>} colors Names by hex code.
   * @param {(color: string) => void} [onPick]
   */
  constructor(label, colors, onPick) {
    const pick = (/** @type {string} */ color) => {
      this.color = color;
      onPick?.(color);
    };
    this.#picker = element("input", {
      type: "color",
      title: text("other_color"),
      ariaLabel: text("other_color"),
    });
    this.#picker.onchange = () => pick(this.#picker.value);
    this.#swatches = Object.entries(colors).map(([color, name]) => {
      const swatch = element("input", {
        type: "radio",
        name: label,
        value: color,
        title: text(name),
        ariaLabel: text(name),
        onclick: () => pick(color),
      });
      swatch.style.background = color;
      return swatch;
    });
    const group = { className: "swatches", role: "group", ariaLabel: label };
    this.element = element("div", group, ...this.#swatches, this.#picker);
  }

  get color() {
    return this.#picker.value;
  }

  /** An empty color marks no swatch. */
  set color(color) {
    if (color) this.#picker.value = color;
    for (const swatch of this.#swatches) swatch.checked = swatch.value === color;
  }
}
