/** @import { Snapshot } from "../types.js" */
import { element, iconButton } from "../element.js";
import { amount, text } from "../text.js";
import { ColorPane } from "./color.js";
import { EffectsPane } from "./effects.js";
import { isFadingOut, Notes } from "./notes.js";
import { PalettesPane } from "./palettes.js";
import { PresetsPane } from "./presets.js";
import { SleepTimer } from "./sleep-timer.js";
import { Slider } from "./slider.js";
import { Tabs } from "./tabs.js";

/** The controls for the light that is picked. */
export class Remote {
  /** @type {Snapshot | undefined} */
  #snapshot;
  #power = iconButton(text("power"), "mdi:power", () => this.#switch());
  #brightness = new Slider(
    text("brightness"),
    (value) => amount(value, "percent"),
    (brightness_pct) => this.#snapshot?.light.call("light.turn_on", { brightness_pct }),
  );
  #next = iconButton(text("next_preset"), "mdi:skip-next", () => {
    this.#tabs.open(this.#presets); // which shows the preset's name
    this.#snapshot?.light.call("next_preset");
  });
  #sleepTimer = new SleepTimer();
  #notes = new Notes();
  #color = new ColorPane();
  #effects = new EffectsPane();
  #presets = new PresetsPane();
  #tabs = new Tabs([this.#color, this.#effects, new PalettesPane(), this.#presets]);

  #fields = element(
    "fieldset",
    { ariaLabel: text("controls") },
    element(
      "div",
      { className: "row main" },
      this.#power,
      this.#brightness.element,
      this.#next,
      this.#sleepTimer.button,
    ),
    this.#sleepTimer.element,
    this.#notes.element,
    this.#tabs.element,
  );

  element = element("div", { className: "pane gives-way", hidden: true }, this.#fields);

  constructor() {
    this.#power.classList.add("power");
    this.#power.role = "switch";
  }

  /** @param {boolean} painting Then the paint tools take the place of the tabs. */
  set painting(painting) {
    this.#tabs.element.hidden = painting;
  }

  /** @param {Snapshot} snapshot */
  show(snapshot) {
    const { light, presets } = (this.#snapshot = snapshot);
    const fadingOut = isFadingOut(light, snapshot);
    this.#fields.disabled = !light.available;
    this.#power.ariaChecked = String(light.on || fadingOut);
    this.#power.title = text(fadingOut ? "end_fade_out" : "power");
    this.#power.classList.toggle("fading", fadingOut);
    const value = light.on ? Math.max(1, Math.round(light.attributes.brightness / 2.55)) : 0;
    const readout = light.on ? undefined : fadingOut || !light.available ? "" : text("off");
    this.#brightness.show({ min: 1, max: 100, value, readout });
    if (presets) this.#next.hidden = !presets.length;
    this.#sleepTimer.show(light, fadingOut);
    this.#notes.show(snapshot);
    if (!light.available) return;

    this.#tabs.show(snapshot);
    if (this.element.hidden && presets) {
      // The card opens on whatever the light is showing.
      const { effect = "off" } = light.attributes;
      const isPreset = presets.some(({ name }) => name === effect);
      this.element.hidden = false;
      this.#tabs.open(isPreset ? this.#presets : snapshot.playing ? this.#effects : this.#color);
    }
  }

  stop() {
    this.#effects.stop();
  }

  #switch() {
    if (!this.#snapshot) return;
    const { light } = this.#snapshot;
    if (isFadingOut(light, this.#snapshot)) light.call("light.turn_off", { transition: 0 });
    else light.call(light.on ? "light.turn_off" : "light.turn_on");
  }
}
