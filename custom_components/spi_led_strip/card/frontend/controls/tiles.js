import { element, icon, scrollWithin } from "../element.js";
import { stripes } from "../swatches.js";
import { text } from "../text.js";

/**
 * @typedef {object} Tile
 * @property {string} value
 * @property {string} name
 * @property {HTMLElement} picture
 * @property {boolean} [editable]
 */

/**
 * Makes a tile's picture. With no colors, it is dark.
 * @param {string[]} colors
 */
export function pictureOf(colors) {
  const picture = element("i", {});
  if (colors.length) picture.style.background = stripes(colors);
  return picture;
}

/** Named pictures in a grid, of which one is chosen. It is one stop for the Tab key. */
export class Tiles {
  /** @type {Map<string, {tile: Tile, button: HTMLButtonElement}>} */
  #shown = new Map();
  /** @type {string | undefined} */
  #chosen;
  /** @type {string | undefined} */
  #opened;
  #editing = false;
  #listeners;

  /**
   * @param {string} label
   * @param {{onChoose: (value: string) => unknown, onEdit?: (value: string) => void}} listeners
   */
  constructor(label, listeners) {
    this.#listeners = listeners;
    this.element = element("div", { className: "tiles", role: "group", ariaLabel: label });
    this.element.onkeydown = (event) => this.#key(event);
    this.element.addEventListener("focusin", ({ target }) => this.#stopAt(target));
  }

  get chosen() {
    return this.#chosen;
  }

  get editing() {
    return this.#editing;
  }

  /** While this is set, a tap opens an editable tile, and does not choose it. */
  set editing(editing) {
    this.#editing = editing;
    this.element.classList.toggle("editing", editing);
    this.#mark();
  }

  /** @param {string | undefined} value The tile whose form is open. */
  set opened(value) {
    this.#opened = value;
    this.#mark();
    if (value) this.reveal(value);
  }

  /** @param {(Tile | HTMLElement)[]} items Tiles, and the headings between them. */
  fill(items) {
    const focused = [...this.#shown].find(([, { button }]) => button.matches(":focus"));
    const { scrollTop } = this.element;
    this.#shown.clear();
    this.element.replaceChildren(...items.map((x) => (x instanceof HTMLElement ? x : this.#add(x))));
    this.element.scrollTop = scrollTop;
    this.#mark();
    if (focused) this.focus(focused[0]);
  }

  /** @param {string | undefined} value */
  show(value) {
    if (value === this.#chosen) return;
    this.#chosen = value;
    this.#mark();
    this.reveal();
  }

  /** Scrolls the grid, and not the page, to a tile. */
  reveal(value = this.#chosen) {
    const button = this.#shown.get(value ?? "")?.button;
    if (button) scrollWithin(this.element, button);
  }

  /**
   * Gives a tile the focus, and returns whether there is one.
   * @param {string} [value] Without it, the tile that the Tab key stops at.
   */
  focus(value) {
    const button = value ? this.#shown.get(value)?.button : this.#buttons.find((x) => !x.tabIndex);
    button?.focus({ preventScroll: true });
    return Boolean(button);
  }

  get #buttons() {
    return [...this.#shown.values()].map(({ button }) => button);
  }

  /** @param {Tile} tile */
  #add(tile) {
    const { value, name, picture, editable } = tile;
    const { onChoose, onEdit } = this.#listeners;
    const onclick = () => (this.#editing ? editable && onEdit?.(value) : onChoose(value));
    const caption = element("span", { dir: "auto" }, name);
    const button = element("button", { className: "tile", title: name, onclick }, picture, caption);
    if (editable) button.append(icon("mdi:pencil"));
    picture.ariaHidden = "true";
    this.#shown.set(value, { tile, button });
    return button;
  }

  #mark() {
    const focused = this.#buttons.find((button) => button.matches(":focus"));
    this.#stopAt(focused ?? this.#shown.get(this.#chosen ?? "")?.button ?? this.#buttons[0]);
    for (const [value, { tile, button }] of this.#shown) {
      const opens = this.#editing && tile.editable;
      button.ariaPressed = this.#editing ? null : String(value === this.#chosen);
      button.ariaLabel = opens ? text("edit_named", { name: tile.name }) : null;
      button.ariaExpanded = opens ? String(value === this.#opened) : null;
      button.ariaDisabled = this.#editing && !opens ? "true" : null;
    }
  }

  /** @param {unknown} stop The button that the Tab key is to reach. */
  #stopAt(stop) {
    for (const button of this.#buttons) button.tabIndex = button === stop ? 0 : -1;
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const buttons = this.#buttons;
    const index = buttons.findIndex((button) => button === event.target);
    if (index < 0) return;
    const { offsetLeft, offsetTop } = buttons[index];
    const column = buttons.filter((button) => button.offsetLeft === offsetLeft);
    /** @type {Record<string, HTMLElement | undefined>} */
    const targets = {
      ArrowLeft: buttons[index - 1],
      ArrowRight: buttons[index + 1],
      ArrowUp: column.findLast((button) => button.offsetTop < offsetTop),
      ArrowDown: column.find((button) => button.offsetTop > offsetTop),
      Home: buttons[0],
      End: buttons.at(-1),
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    targets[event.key]?.focus();
  }
}
