import { element } from "./element.js";
import { TEXT } from "./text.js";

/** The choice of a color: swatches, and a picker for any other. */
export class Swatches {
  #picker;
  #swatches;

  /**
   * @param {string} label
   * @param {Record<string, string>} colors Names by hex code.
   * @param {(color: string) => void} [onPick]
   */
  constructor(label, colors, onPick) {
    const pick = (/** @type {string} */ color) => {
      this.color = color;
      onPick?.(color);
    };
    this.#picker = element("input", {
      type: "color",
      title: TEXT.otherColor,
      ariaLabel: TEXT.otherColor,
    });
    this.#picker.onchange = () => pick(this.#picker.value);
    this.#swatches = Object.entries(colors).map(([color, name]) => {
      const swatch = element("input", {
        type: "radio",
        name: label,
        value: color,
        title: name,
        ariaLabel: name,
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
