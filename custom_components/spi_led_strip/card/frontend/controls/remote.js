/** @import { Catalog, Connection } from "../types.js" */
import { element, icon, setText } from "../element.js";
import { Light } from "../light.js";
import { TEXT } from "../text.js";
import { DOMAIN } from "../types.js";
import { ColorPane } from "./color.js";
import { EffectsPane } from "./effects.js";
import { PalettesPane } from "./palettes.js";
import { Presets } from "./presets.js";
import { Slider } from "./slider.js";
import { Tabs } from "./tabs.js";

/** The controls for the light that is picked. */
export class Remote {
  /** @type {Light | undefined} */
  #light;
  /** @type {Catalog | undefined} */
  #catalog;
  #power = element("button", {
    className: "power",
    role: "switch",
    ariaLabel: TEXT.power,
    title: TEXT.power,
    onclick: () => this.#light?.call(this.#light.on ? "light.turn_off" : "light.turn_on"),
  });
  #picker = element("select", { className: "pill", ariaLabel: TEXT.light });
  #signs = Object.entries(TEXT.signs).map(([key, text]) => ({
    key,
    text,
    sign: element("span", { className: `sign ${key}` }),
  }));
  #brightness = new Slider(TEXT.brightness, "%", (brightness_pct) =>
    this.#light?.call("light.turn_on", { brightness_pct }),
  );
  #presets = new Presets();
  #color = new ColorPane();
  #effects = new EffectsPane();
  #palettes = new PalettesPane();
  #tabs = new Tabs([this.#color, this.#effects, this.#palettes]);
  #looks = element(
    "div",
    { className: "looks gives-way", hidden: true },
    this.#presets.element,
    this.#tabs.element,
  );
  #painting = false;

  #fields = element(
    "fieldset",
    { ariaLabel: TEXT.controls },
    element(
      "div",
      { className: "row main" },
      this.#power,
      this.#picker,
      element("div", { className: "signs", ariaLive: "polite" }, ...this.#signs.map((x) => x.sign)),
    ),
    this.#brightness.element,
    this.#looks,
  );

  element = element("div", { className: "pane gives-way" }, this.#fields);

  /** @param {(entity: string) => void} pick */
  constructor(pick) {
    this.#picker.onchange = () => pick(this.#picker.value);
    this.#power.append(icon("mdi:power"));
  }

  /** @param {boolean} painting Then the paint tools take the place of the looks. */
  set painting(painting) {
    this.#painting = painting;
    this.#looks.hidden = painting || !this.#catalog;
  }

  /** @param {string[]} lights Those on which an effect can be seen. */
  set playing(lights) {
    this.#palettes.playing = lights;
  }

  /**
   * Fetches the effects and palettes.
   * @param {Connection} connection
   */
  async load(connection) {
    const message = { type: `${DOMAIN}/catalog` };
    // It fails only with the connection, and the next one loads it again.
    this.#catalog ??= await connection.sendMessagePromise(message).catch(() => undefined);
  }

  /**
   * @param {Light} light
   * @param {Light} whole
   * @param {string[]} segments
   */
  show(light, whole, segments) {
    this.#light = light;
    this.#fields.disabled = !light.available;
    this.#power.ariaChecked = String(light.on);
    this.#showPicker(light, whole, segments);
    for (const { key, text, sign } of this.#signs) {
      setText(sign, light.sibling(key, { ofStrip: true })?.state === "on" ? text : "");
    }
    const value = Math.max(1, Math.round((light.attributes.brightness ?? 0) / 2.55));
    this.#brightness.show({ min: 1, max: 100, value, text: light.on ? undefined : TEXT.off });

    const catalog = this.#catalog;
    if (!catalog || !light.available) return;
    this.#presets.show(light, whole, catalog);
    this.#color.show(light);
    this.#effects.show(light, catalog);
    this.#palettes.show(light, catalog);
    if (this.#looks.hidden && !this.#painting) {
      this.#looks.hidden = false;
      if ((light.attributes.effect ?? "off") !== "off") this.#tabs.open(this.#effects);
    }
  }

  stop() {
    this.#effects.stop();
  }

  /**
   * @param {Light} light
   * @param {Light} whole
   * @param {string[]} segments
   */
  #showPicker(light, whole, segments) {
    const picker = this.#picker;
    const ids = [whole.id, ...segments];
    if (ids.join() !== [...picker.options].map(({ value }) => value).join()) {
      picker.replaceChildren(...ids.map((value) => element("option", { value })));
    }
    for (const option of picker.options) {
      setText(option, option.index ? new Light(light.hass, option.value).name : TEXT.wholeStrip);
    }
    if (picker.value !== light.id) picker.value = light.id;
    picker.hidden = !segments.length;
  }
}
