/** @import { Verdict } from "../names.js" */
/** @import { Snapshot } from "../types.js" */
import { element, iconButton } from "../element.js";
import { judgePresetName, NameField } from "../names.js";
import { text } from "../text.js";

/** A form that renames and moves one preset. A move acts at once. */
export class PresetEditor {
  /** @type {string | undefined} The preset, while the form is open. */
  name;
  /** @type {Snapshot | undefined} */
  #snapshot;
  /** @type {string[]} */
  #names = [];
  /** Moves that are on their way. Until they are done, the list is behind the form. */
  #moves = 0;
  #onClose;
  #field = new NameField(text("preset_name"), text("done"), (name) => this.#judge(name));
  #position = element("select", {
    className: "pill",
    ariaLabel: text("position"),
    onchange: () => this.#move(this.#position.selectedIndex),
  });
  #earlier = iconButton(text("move_earlier"), "mdi:arrow-left", () =>
    this.#move(this.#position.selectedIndex - 1),
  );
  #later = iconButton(text("move_later"), "mdi:arrow-right", () =>
    this.#move(this.#position.selectedIndex + 1),
  );

  /**
   * @param {{onDelete: (name: string) => void, onClose: (name: string) => void}} listeners
   *   They are called when the user leaves the form.
   */
  constructor({ onDelete, onClose }) {
    this.#onClose = onClose;
    const remove = iconButton(text("delete"), "mdi:delete-outline", () => {
      const { name = "" } = this;
      this.close();
      onDelete(name);
    });
    const { input, note, submit } = this.#field;
    this.element = element(
      "form",
      { className: "editor", hidden: true },
      element("div", { className: "row ends" }, this.#earlier, this.#position, this.#later, remove),
      element("div", { className: "row main" }, input, submit),
      note,
    );
    this.element.onkeydown = ({ key }) => void (key === "Escape" && this.#leave(this.name));
    this.element.onsubmit = (event) => {
      event.preventDefault();
      this.#rename();
    };
  }

  /** @param {Snapshot} snapshot */
  show(snapshot) {
    if (snapshot.presets !== this.#snapshot?.presets) {
      this.#names = snapshot.presets?.map(({ name }) => name) ?? [];
      const count = this.#names.length;
      if (count !== this.#position.length) {
        const labels = this.#names.map((_, i) => text("place_among", { place: i + 1, count }));
        this.#position.replaceChildren(...labels.map((label) => element("option", {}, label)));
      }
      this.#showPosition();
    }
    this.#snapshot = snapshot;
  }

  /** @param {string} name */
  open(name) {
    this.name = name;
    this.#field.name = name;
    Object.assign(this.element, { hidden: false, ariaLabel: text("edit_named", { name }) });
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

  /**
   * @param {string} name
   * @returns {Verdict}
   */
  #judge(name) {
    const { taken, ...verdict } = this.#snapshot ? judgePresetName(name, this.#snapshot) : {};
    if (!taken) return verdict;
    if (taken === this.name) return {};
    return { refused: true, note: text("preset_name_taken", { name: taken }) };
  }

  /** @param {object} changes */
  #edit(changes) {
    return this.#snapshot?.light.call("edit_preset", { name: this.name, ...changes });
  }

  async #rename() {
    const new_name = this.#field.name;
    if (new_name === this.name || (await this.#edit({ new_name }))) this.#leave(new_name);
  }

  /** @param {number} index */
  async #move(index) {
    if (index < 0 || index >= this.#names.length) return;
    this.#moves++;
    this.#setPosition(index);
    const moved = await this.#edit({ position: index + 1 });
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
}
