/** @import { Light } from "../light.js" */
/** @import { Catalog } from "../types.js" */
import { element } from "../element.js";
import { TEXT } from "../text.js";
import { Samples } from "./samples.js";
import { Slider } from "./slider.js";
import { Tiles } from "./tiles.js";

/** The effects as moving tiles, with their speed and intensity. */
export class EffectsPane {
  title = TEXT.effects;
  /** @type {Light | undefined} */
  #light;
  #samples = new Samples();
  #tiles = new Tiles(TEXT.effects, (effect) => this.#light?.call("light.turn_on", { effect }));
  #sliders = Object.entries({ effect_speed: TEXT.speed, effect_intensity: TEXT.intensity }).map(
    ([key, label]) => ({ key, slider: new Slider(label, "%", (value) => this.#set(key, value)) }),
  );

  element = element(
    "div",
    { className: "pane gives-way" },
    this.#tiles.element,
    ...this.#sliders.map(({ slider }) => slider.element),
  );

  /**
   * @param {Light} light
   * @param {Catalog} catalog
   */
  show(light, catalog) {
    this.#light = light;
    const { hass, state } = light;
    const effects = light.effectList.filter((name) => catalog.effects.includes(name));
    if (state && !this.#tiles.holds(effects)) {
      const nameOf = (/** @type {string} */ effect) =>
        effect === "off" ? TEXT.solid : hass.formatEntityAttributeValue(state, "effect", effect);
      this.#tiles.fill(
        effects.map((x) => ({ value: x, name: nameOf(x), picture: this.#samples.canvasFor(x) })),
      );
    }
    this.#tiles.show(light.attributes.effect);
    this.#samples.show(light);

    for (const { key, slider } of this.#sliders) {
      const number = light.sibling(key);
      slider.element.hidden = !number;
      const { min, max, step } = number?.attributes ?? {};
      if (number) slider.show({ min, max, step, value: Number(number.state) || 0 });
    }
  }

  reveal() {
    this.#tiles.reveal();
  }

  stop() {
    this.#samples.stop();
  }

  /**
   * @param {string} key
   * @param {number} value
   */
  #set(key, value) {
    const entity_id = this.#light?.sibling(key)?.entity_id;
    return this.#light?.call("number.set_value", { entity_id, value });
  }
}
