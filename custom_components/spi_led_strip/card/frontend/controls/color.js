/** @import { Light } from "../light.js" */
import { element } from "../element.js";
import { Swatches } from "../swatches.js";
import { TEXT } from "../text.js";
import { Slider } from "./slider.js";

const HUES = "#f00, #ff0, #0f0, #0ff, #00f, #f0f, #f00";
const TEMPERATURES = "#ff890e, #ffc18d, #ffe4cd, #fffefa";
const UNSET = "–";

/** A light's color or temperature. */
export class ColorPane {
  title = TEXT.color;
  /** @type {Light | undefined} */
  #light;
  #swatches = new Swatches(TEXT.color, TEXT.swatches, async (color) => {
    const rgb_color = [1, 3, 5].map((start) => parseInt(color.slice(start, start + 2), 16));
    if (!(await this.#turnOn({ rgb_color }))) this.#swatches.color = this.#reported;
  });
  // White has no hue to move, so that starts from a full color.
  #hue = new Slider(TEXT.hue, "°", (hue) => this.#turnOn({ hs_color: [hue, this.#hs[1] || 100] }));
  #saturation = new Slider(TEXT.saturation, "%", (saturation) =>
    this.#turnOn({ hs_color: [this.#lastHue, saturation] }),
  );
  #temperature = new Slider(TEXT.temperature, " K", (color_temp_kelvin) =>
    this.#turnOn({ color_temp_kelvin }),
  );
  #hs = [0, 0];
  #lastHue = 0;
  #reported = "";

  element = element(
    "div",
    { className: "pane gives-way colors" },
    this.#swatches.element,
    this.#hue.element,
    this.#saturation.element,
    this.#temperature.element,
  );

  /** @param {Light} light */
  show(light) {
    this.#light = light;
    const { rgb_color, hs_color, color_temp_kelvin: kelvin } = light.attributes;
    const { min_color_temp_kelvin: min, max_color_temp_kelvin: max } = light.attributes;
    const [hue, saturation] = (this.#hs = (!kelvin && hs_color?.map(Math.round)) || [0, 0]);
    // Near white, three bytes no longer tell the hue well.
    if (saturation >= 10) this.#lastHue = hue;
    const text = kelvin || !hs_color ? UNSET : undefined;
    this.#hue.show({ min: 0, max: 359, value: this.#lastHue, text, track: HUES });
    const track = `#fff, hsl(${this.#lastHue} 100% 50%)`;
    this.#saturation.show({ min: 0, max: 100, value: saturation, text, track });
    const temperature = { value: kelvin ?? max, text: kelvin ? undefined : UNSET };
    this.#temperature.show({ min, max, step: 50, track: TEMPERATURES, ...temperature });

    const code = rgb_color?.map((/** @type {number} */ x) => x.toString(16).padStart(2, "0"));
    const color = code ? `#${code.join("")}` : "";
    // Set only on a change, or it would be taken from under an open picker.
    if (color !== this.#reported) this.#swatches.color = this.#reported = color;
  }

  /** @param {object} data */
  #turnOn(data) {
    return this.#light?.call("light.turn_on", data);
  }
}
