/** @import { Light } from "../light.js" */
import { element, icon, pill } from "../element.js";
import { nameField } from "../prompt.js";
import { TEXT } from "../text.js";

/** A form that renames and moves one preset. A move acts at once. */
export class PresetEditor {
  /** @type {string | undefined} The preset, while the form is open. */
  name;
  /** @type {Light | undefined} */
  #light;
  /** @type {string[]} */
  #names = [];
  /** Moves that are on their way. Until they are done, the list is behind the form. */
  #moves = 0;
  #onClose;
  #field = nameField();
  #position = element("select", {
    className: "pill",
    ariaLabel: TEXT.presetPosition,
    onchange: () => this.#move(this.#position.selectedIndex),
  });
  #earlier = this.#arrow(TEXT.moveEarlier, "mdi:arrow-left", -1);
  #later = this.#arrow(TEXT.moveLater, "mdi:arrow-right", 1);

  /**
   * @param {{onDelete: (name: string) => void, onClose: (name: string) => void}} listeners
   *   They are called when the user leaves the form.
   */
  constructor({ onDelete, onClose }) {
    this.#onClose = onClose;
    const remove = pill(TEXT.delete, () => {
      const { name = "" } = this;
      this.#leave(name);
      onDelete(name);
    });
    const done = element("button", { className: "pill primary" }, TEXT.done);
    this.element = element(
      "form",
      { className: "pane editor", hidden: true },
      element("div", { className: "row" }, this.#earlier, this.#position, this.#later, remove),
      element("div", { className: "row prompt" }, this.#field, done),
    );
    this.element.onkeydown = ({ key }) => void (key === "Escape" && this.#leave(this.name));
    this.element.onsubmit = (event) => {
      event.preventDefault();
      this.#rename();
    };
  }

  /** @param {string[]} names The light's presets, in order. */
  set names(names) {
    if (names.length !== this.#names.length) {
      const option = (/** @type {number} */ place) =>
        element("option", {}, TEXT.placeAmong(place + 1, names.length));
      this.#position.replaceChildren(...names.map((_, place) => option(place)));
    }
    this.#names = names;
    this.#showPosition();
  }

  /**
   * @param {Light} light
   * @param {string} name
   */
  open(light, name) {
    [this.#light, this.name, this.#field.value] = [light, name, name];
    Object.assign(this.element, { hidden: false, ariaLabel: TEXT.editPreset(name) });
    this.#showPosition();
    // Not the name, or a phone's keyboard would cover the form.
    this.#earlier.focus();
  }

  close() {
    this.name = undefined;
    this.element.hidden = true;
  }

  /** @param {string} name */
  #leave(name = "") {
    this.close();
    this.#onClose(name);
  }

  async #rename() {
    const { name } = this;
    const new_name = this.#field.value.trim().replace(/\s+/g, " ");
    if (new_name === name || (await this.#light?.call("edit_preset", { name, new_name }))) {
      this.#leave(new_name);
    }
  }

  /** @param {number} index */
  async #move(index) {
    if (index < 0 || index >= this.#names.length) return;
    this.#moves++;
    this.#setPosition(index);
    const moved = await this.#light?.call("edit_preset", { name: this.name, position: index + 1 });
    this.#moves--;
    if (!moved) this.#showPosition();
  }

  #showPosition() {
    const index = this.#names.indexOf(this.name ?? "");
    if (index >= 0 && !this.#moves) this.#setPosition(index);
  }

  /** @param {number} index */
  #setPosition(index) {
    this.#position.selectedIndex = index;
    // A button that is really disabled would drop the keyboard's focus.
    this.#earlier.ariaDisabled = String(index === 0);
    this.#later.ariaDisabled = String(index === this.#names.length - 1);
  }

  /**
   * @param {string} label
   * @param {string} picture
   * @param {number} step
   */
  #arrow(label, picture, step) {
    const button = pill("", () => this.#move(this.#position.selectedIndex + step));
    button.ariaLabel = button.title = label;
    button.append(icon(picture));
    return button;
  }
}
