/** @import { Snapshot } from "../types.js" */
import { changeDetector, element, pill } from "../element.js";
import { Prompt } from "../prompt.js";
import { text } from "../text.js";
import { PresetEditor } from "./preset-editor.js";
import { pictureOf, Tiles } from "./tiles.js";

/** A tile for each of a light's presets, and the ways to save and edit them. */
export class PresetsPane {
  title = text("presets");
  /** @type {Snapshot | undefined} */
  #snapshot;
  #lightChanged = changeDetector();
  #listChanged = changeDetector();
  /** The preset whose tile is to have the focus, once it has one. */
  #awaited = "";
  #prompt = new Prompt();
  #tiles = new Tiles(text("presets"), {
    onChoose: (effect) => this.#snapshot?.light.call("light.turn_on", { effect }),
    onEdit: (name) => {
      this.#prompt.close();
      this.#editor.open(name);
      this.#tiles.opened = name;
    },
  });
  #editor = new PresetEditor({
    onDelete: (name) => this.#askToDelete(name),
    onClose: (name) => this.#returnTo(name),
  });
  #empty = element("p", { className: "empty", hidden: true }, text("no_presets"));
  #save = pill(text("save_preset"), () => {
    this.#setEditing(false);
    if (this.#snapshot) this.#prompt.askToSave(this.#snapshot);
  });
  #edit = pill(text("edit"), () => this.#setEditing(!this.#tiles.editing));

  element = element(
    "div",
    { className: "pane presets" },
    this.#empty,
    this.#tiles.element,
    element("div", { className: "row footer" }, this.#save, this.#edit),
    this.#editor.element,
    this.#prompt.element,
  );

  /** @param {Snapshot} snapshot */
  show(snapshot) {
    const { light, presets } = (this.#snapshot = snapshot);
    if (this.#lightChanged(light.id)) {
      this.#prompt.close();
      this.#setEditing(false);
    }
    if (!presets) return;
    this.#editor.show(snapshot);
    if (this.#listChanged(presets)) {
      this.#tiles.fill(
        presets.map(({ name, colors }) => {
          return { value: name, name, picture: pictureOf(colors), editable: true };
        }),
      );
      this.#empty.hidden = Boolean(presets.length);
      this.#edit.hidden = !presets.length;
      if (!presets.length) this.#setEditing(false);
      if (this.#awaited) this.#returnTo(this.#awaited);
      if (this.#editor.name) this.#tiles.reveal(this.#editor.name);
    }
    this.#tiles.show(light.attributes.effect);
  }

  reveal() {
    this.#tiles.reveal();
  }

  /** @param {boolean} editing */
  #setEditing(editing) {
    this.#editor.close();
    this.#awaited = "";
    this.#tiles.opened = undefined;
    this.#tiles.editing = editing;
    this.#edit.ariaPressed = String(editing);
  }

  /** @param {string} name */
  #askToDelete(name) {
    const light = this.#snapshot?.light;
    if (!light) return;
    this.#tiles.opened = undefined;
    this.#edit.focus(); // where the focus goes afterwards, as the tile will be gone
    const question = text("preset_really_delete", { name });
    this.#prompt.askToDelete(question, () => light.call("delete_preset", { name }));
  }

  /**
   * Gives the focus to a preset's tile. A new name may reach the card only after this.
   * @param {string} name
   */
  #returnTo(name) {
    this.#tiles.opened = undefined;
    this.#awaited = this.#tiles.focus(name) ? "" : name;
    if (this.#awaited) this.#edit.focus();
  }
}
