import { element, iconButton } from "../element.js";
import { onScreen } from "../swatches.js";
import { text } from "../text.js";

/** A palette's colors, each with a picker, and buttons for one more and one fewer. */
export class ColorList {
  /** @type {string[]} */
  colors = [];
  #most = 0;
  #onChange;
  /** @type {HTMLInputElement[]} */
  #pickers = [];
  #remove = iconButton(text("remove_color"), "mdi:minus", () => this.#ask(this.colors.slice(0, -1)));
  #add = iconButton(text("add_color"), "mdi:plus", () => this.#ask([...this.colors, "#ffffff"]));

  element = element(
    "div",
    { className: "row color-list", role: "group", ariaLabel: text("colors") },
    this.#remove,
    this.#add,
  );

  /** @param {(colors: string[]) => void} onChange It is for the owner to show them. */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /**
   * @param {string[]} colors
   * @param {number} most
   */
  show(colors, most = this.#most) {
    [this.colors, this.#most] = [colors, most];
    this.#add.ariaDisabled = String(colors.length >= most);
    this.#remove.ariaDisabled = String(colors.length <= 1);
    // The pickers are kept, as one of them may have the focus.
    for (const picker of this.#pickers.splice(colors.length)) picker.remove();
    colors.forEach((color, index) => {
      (this.#pickers[index] ??= this.#addPicker(index)).value = onScreen(color);
    });
  }

  /** @param {number} index */
  #addPicker(index) {
    const ariaLabel = text("numbered_color", { number: index + 1 });
    const picker = element("input", { type: "color", ariaLabel });
    picker.onchange = () => this.#ask(this.colors.with(index, picker.value));
    this.#remove.before(picker);
    return picker;
  }

  /** @param {string[]} colors */
  #ask(colors) {
    if (colors.length && colors.length <= this.#most) this.#onChange(colors);
  }
}
