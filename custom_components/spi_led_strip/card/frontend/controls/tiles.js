import { element } from "../element.js";

/** Named pictures in a grid, of which one is chosen. */
export class Tiles {
  /** @type {Map<string, HTMLInputElement>} */
  #radios = new Map();
  #label;
  #choose;
  /** @type {string | undefined} */
  #chosen;

  /**
   * @param {string} label
   * @param {(value: string) => Promise<boolean> | undefined} choose
   */
  constructor(label, choose) {
    this.#label = label;
    this.#choose = choose;
    this.element = element("div", { className: "tiles", role: "radiogroup", ariaLabel: label });
  }

  /** @param {string[]} values */
  holds(values) {
    return values.join() === [...this.#radios.keys()].join();
  }

  /** @param {{value: string, name: string, picture: HTMLElement}[]} tiles */
  fill(tiles) {
    this.#radios.clear();
    this.element.replaceChildren();
    for (const { value, name, picture } of tiles) {
      const onclick = async () => {
        if (!(await this.#choose(value))) this.#mark();
      };
      const radio = element("input", { type: "radio", name: this.#label, onclick });
      this.#radios.set(value, radio);
      picture.ariaHidden = "true";
      const caption = element("span", {}, name);
      this.element.append(element("label", { className: "tile" }, picture, caption, radio));
    }
    this.#mark();
  }

  /** @param {string | undefined} value */
  show(value) {
    if (value === this.#chosen) return;
    this.#chosen = value;
    this.#mark();
  }

  /** Scrolls the grid, and not the page, to the chosen tile. */
  reveal() {
    const tile = this.#radios.get(this.#chosen ?? "")?.parentElement;
    if (tile) this.element.scrollTop = tile.offsetTop - tile.offsetHeight - 10;
  }

  #mark() {
    for (const [value, radio] of this.#radios) radio.checked = value === this.#chosen;
  }
}
