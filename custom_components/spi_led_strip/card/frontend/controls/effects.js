/** @import { Light } from "../light.js" */
/** @import { Snapshot } from "../types.js" */
import { changeDetector, element, pill, setText } from "../element.js";
import { keyOf } from "../names.js";
import { stripes } from "../swatches.js";
import { amount, text } from "../text.js";
import { Chooser } from "./chooser.js";
import { colorsOf, DEFAULT, paletteName } from "./palette-facts.js";
import { Samples } from "./samples.js";
import { Slider } from "./slider.js";
import { Tiles } from "./tiles.js";

/** The effects as moving tiles, with the palette that colors them, their speed and intensity. */
export class EffectsPane {
  title = text("effects");
  /** @type {Light | undefined} */
  #light;
  #listChanged = changeDetector();
  #paletteChanged = changeDetector();
  #samples = new Samples();
  #tiles = new Tiles(text("effects"), {
    onChoose: (effect) => this.#light?.call("light.turn_on", { effect }),
  });
  #chooser = new Chooser(this.#tiles);
  #paletteColors = element("i", {});
  #paletteName = element("span", {});
  #palette = element(
    "div",
    { className: "note", hidden: true },
    this.#paletteColors,
    this.#paletteName,
    pill(text("original_colors"), () => {
      this.#tiles.focus(); // as this button is about to go
      this.#call("select.select_option", "palette", { option: DEFAULT });
    }),
  );
  #sliders = Object.entries({ effect_speed: text("speed"), effect_intensity: text("intensity") }).map(
    ([key, label]) => ({
      key,
      slider: new Slider(
        label,
        (value) => amount(value, "percent"),
        (value) => this.#call("number.set_value", key, { value }),
      ),
    }),
  );

  element = element(
    "div",
    { className: "pane" },
    ...this.#chooser.elements,
    this.#palette,
    element("div", { className: "pair" }, ...this.#sliders.map(({ slider }) => slider.element)),
  );

  /** @param {Snapshot} snapshot */
  show(snapshot) {
    const { light, presets } = snapshot;
    this.#light = light;
    const isPreset = presets?.some(({ name }) => name === light.attributes.effect);
    this.#list(snapshot);
    this.#tiles.show(isPreset ? undefined : light.attributes.effect);
    this.#samples.show(light);
    this.#showPalette(snapshot);
    for (const { key, slider } of this.#sliders) {
      const number = light.sibling(key);
      slider.element.hidden = !number;
      const { min, max, step } = number?.attributes ?? {};
      if (number) slider.show({ min, max, step, value: Number(number.state) || 0 });
    }
  }

  reveal() {
    this.#chooser.reveal();
  }

  stop() {
    this.#samples.stop();
  }

  /** @param {Snapshot} snapshot */
  #list({ light: { hass, state, effectList }, catalog, presets = [] }) {
    const names = presets.map(({ name }) => name);
    const format = hass.formatEntityAttributeValue; // is replaced when translations arrive
    if (!state || !this.#listChanged(JSON.stringify([effectList, names]), format)) return;
    // A preset outranks a newer effect of its name, which could then not be started.
    const taken = new Set(names.map(keyOf));
    const offered = (/** @type {string} */ id) => effectList.includes(id) && !taken.has(keyOf(id));
    const tileOf = (/** @type {string} */ value) => ({
      value,
      name: value === "off" ? text("solid") : format(state, "effect", value),
      picture: this.#samples.canvasFor(value),
    });
    const groups = Object.entries(catalog.effect_groups);
    this.#chooser.fill(groups.map(([id, ids]) => [id, ids.filter(offered).map(tileOf)]));
  }

  /** @param {Snapshot} snapshot */
  #showPalette({ light: { hass }, light, catalog }) {
    const select = light.sibling("palette");
    if (!this.#paletteChanged(select, catalog, hass.formatEntityState)) return;
    const colors = select ? colorsOf(select.state, select, catalog) : [];
    this.#palette.hidden = !colors.length;
    if (!select || !colors.length) return;
    const palette = paletteName(select.state, select, hass, catalog);
    this.#paletteColors.style.background = stripes(colors);
    setText(this.#paletteName, text("colored_by", { palette }));
  }

  /**
   * @param {string} action
   * @param {string} key That of the light's entity to run it on.
   * @param {object} data
   */
  #call(action, key, data) {
    return this.#light?.call(action, { entity_id: this.#light.sibling(key)?.entity_id, ...data });
  }
}
