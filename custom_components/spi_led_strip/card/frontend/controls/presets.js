/** @import { Light } from "../light.js" */
/** @import { Catalog } from "../types.js" */
import { element, pill } from "../element.js";
import { Prompt } from "../prompt.js";
import { TEXT } from "../text.js";

/** A chip for each of a light's presets. */
export class Presets {
  /** @type {Light | undefined} */
  #light;
  /** @type {Light | undefined} */
  #whole;
  /** @type {Map<string, HTMLButtonElement>} */
  #recalls = new Map();
  #prompt = new Prompt();
  #save = pill(TEXT.savePreset, () => {
    if (this.#light) this.#prompt.askToSave(this.#light, this.#whole);
  });
  #chips = element("div", { className: "row chips" }, this.#save);

  element = element(
    "div",
    { className: "pane", role: "group", ariaLabel: TEXT.presets },
    this.#chips,
    this.#prompt.element,
  );

  /**
   * @param {Light} light
   * @param {Light} whole
   * @param {Catalog} catalog
   */
  show(light, whole, catalog) {
    if (light.id !== this.#light?.id) this.#prompt.close();
    [this.#light, this.#whole] = [light, whole];
    const names = light.effectList.filter((name) => !catalog.effects.includes(name));
    if (names.join("\n") !== [...this.#recalls.keys()].join("\n")) {
      const focused = this.element.matches(":focus-within");
      this.#recalls.clear();
      this.#chips.replaceChildren(this.#save, ...names.map((name) => this.#chip(name)));
      if (focused) this.#save.focus();
    }
    for (const [name, recall] of this.#recalls) {
      recall.ariaPressed = String(name === light.attributes.effect);
    }
  }

  /** @param {string} name */
  #chip(name) {
    const onclick = () => this.#light?.call("light.turn_on", { effect: name });
    const recall = element("button", { title: name, onclick }, name);
    const remove = element("button", { ariaLabel: TEXT.deletePreset(name) }, "×");
    remove.onclick = () => this.#light && this.#prompt.askToDelete(this.#light, name);
    this.#recalls.set(name, recall);
    return element("span", { className: "pill chip" }, recall, remove);
  }
}
