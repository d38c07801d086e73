import { element } from "./element.js";
import { TEXT } from "./text.js";

/** The choice of paint color: swatches, and a picker for any other. */
export class Swatches {
  #picker = element("input", {
    type: "color",
    value: "#ff0000",
    title: TEXT.otherColor,
    ariaLabel: TEXT.otherColor,
    oninput: () => this.#markChoice(),
  });

  #swatches = Object.entries(TEXT.swatches).map(([color, name]) => {
    const swatch = element("input", {
      type: "radio",
      name: "color",
      value: color,
      title: name,
      ariaLabel: name,
      onchange: () => (this.#picker.value = color),
    });
    swatch.style.background = color;
    return swatch;
  });

  element = element(
    "div",
    { className: "palette", role: "group", ariaLabel: TEXT.colors, hidden: true },
    ...this.#swatches,
    this.#picker,
  );

  constructor() {
    this.#markChoice();
  }

  get color() {
    return this.#picker.value;
  }

  #markChoice() {
    for (const swatch of this.#swatches) swatch.checked = swatch.value === this.color;
  }
}
