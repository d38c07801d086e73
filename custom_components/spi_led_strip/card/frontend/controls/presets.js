/** @import { Light } from "../light.js" */
/** @import { Catalog } from "../types.js" */
import { element, icon, pill, scrollWithin } from "../element.js";
import { Prompt } from "../prompt.js";
import { TEXT } from "../text.js";
import { PresetEditor } from "./preset-editor.js";

/** A chip for each of a light's presets. */
export class Presets {
  /** @type {Light | undefined} */
  #light;
  /** @type {Light | undefined} */
  #whole;
  /** @type {Map<string, {recall: HTMLButtonElement, edit: HTMLButtonElement}>} */
  #buttons = new Map();
  /** The preset whose chip is to have the focus, once it has one. */
  #awaited = "";
  #prompt = new Prompt();
  #editor = new PresetEditor({
    onDelete: (name) => this.#light && this.#prompt.askToDelete(this.#light, name),
    onClose: (name) => this.#returnTo(name),
  });
  #save = pill(TEXT.savePreset, () => {
    this.#editor.close();
    if (this.#light) this.#prompt.askToSave(this.#light, this.#whole);
  });
  #chips = element("div", { className: "row chips" }, this.#save);

  element = element(
    "div",
    { className: "pane", role: "group", ariaLabel: TEXT.presets },
    this.#chips,
    this.#editor.element,
    this.#prompt.element,
  );

  /**
   * @param {Light} light
   * @param {Light} whole
   * @param {Catalog} catalog
   */
  show(light, whole, catalog) {
    if (light.id !== this.#light?.id) {
      this.#prompt.close();
      this.#editor.close();
    }
    [this.#light, this.#whole] = [light, whole];
    const names = light.effectList.filter((name) => !catalog.effects.includes(name));
    if (names.join("\n") !== [...this.#buttons.keys()].join("\n")) this.#fill(names);
    for (const [name, { recall }] of this.#buttons) {
      recall.ariaPressed = String(name === light.attributes.effect);
    }
  }

  /** @param {string[]} names */
  #fill(names) {
    const focused = this.#chips.matches(":focus-within");
    const { scrollTop } = this.#chips;
    this.#buttons.clear();
    this.#chips.replaceChildren(this.#save, ...names.map((name) => this.#chip(name)));
    this.#chips.scrollTop = scrollTop;
    this.#editor.names = names;
    if (focused) this.#returnTo(this.#awaited);
    this.#markEdited();
  }

  /** @param {string} name */
  #chip(name) {
    const onclick = () => this.#light?.call("light.turn_on", { effect: name });
    const recall = element("button", { title: name, onclick }, name);
    const edit = element("button", { ariaLabel: TEXT.editPreset(name) }, icon("mdi:pencil"));
    edit.onclick = () => {
      if (!this.#light) return;
      this.#prompt.close();
      if (this.#editor.name === name) this.#editor.close();
      else this.#editor.open(this.#light, name);
      this.#markEdited();
    };
    this.#buttons.set(name, { recall, edit });
    return element("span", { className: "pill chip" }, recall, edit);
  }

  #markEdited() {
    for (const [name, { edit }] of this.#buttons) {
      edit.ariaExpanded = String(name === this.#editor.name);
      if (name === this.#editor.name) scrollWithin(this.#chips, edit);
    }
  }

  /**
   * Gives the focus to a preset's chip. A new name may reach the card only after this.
   * @param {string} name
   */
  #returnTo(name) {
    const chip = this.#buttons.get(name)?.edit;
    this.#awaited = chip ? "" : name;
    (chip ?? this.#save).focus();
    this.#markEdited();
  }
}
