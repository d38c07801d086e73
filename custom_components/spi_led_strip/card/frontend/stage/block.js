/** @import { Run } from "./run.js" */
import { element } from "../element.js";
import { TEXT } from "../text.js";

export const BOARD_PADDING = 8; // on both sides together; see styles.js

/** Runs of one light, on a dark board under its name. */
export class Block {
  #runs;
  #board;
  /** @type {HTMLButtonElement | undefined} Only a segment has one. */
  #label;

  /**
   * @param {Run[]} runs
   * @param {(entity?: string) => void} onTap
   */
  constructor(runs, onTap) {
    const { entity_id: entity, gap, leds } = runs[0].facts;
    this.entity = entity ?? undefined;
    this.#runs = runs;
    this.#board = element("div", { className: "board" }, ...runs.map((run) => run.canvas));
    this.element = element("div", { className: "run" }, this.#board);
    this.element.onclick = ({ target }) => {
      if (target === this.#label || !this.element.closest(".painting")) onTap(this.entity);
    };
    if (!entity && !gap) return;

    if (entity) this.#label = element("button", { className: "label", dir: "auto" });
    const name =
      this.#label ?? element("span", { className: "gap" }, runs[1] ? TEXT.gaps : TEXT.gap);
    const range = element("span", { className: "range" }, TEXT.range(...leds));
    this.element.prepend(element("div", { className: "caption" }, name, range));
  }

  /** @param {(entity: string) => string | undefined} nameOf */
  rename(nameOf) {
    if (!this.#label || !this.entity) return;
    const text = nameOf(this.entity) ?? this.entity;
    if (this.#label.title === text) return;
    this.#label.title = text;
    // Long names tend to differ at the end, as in "Stairs step 12", so that is cut last.
    const parts = text.split(/(?=\s\S+$)/).map((part) => element("span", {}, part));
    this.#label.replaceChildren(...parts);
  }

  /** @param {string} [picked] With none, the label is a plain button. */
  mark(picked) {
    if (!this.#label) return;
    this.#label.ariaPressed = picked ? String(this.entity === picked) : null;
    this.element.classList.toggle("picked", this.entity === picked);
  }

  /** The room for LEDs, in CSS pixels. */
  get width() {
    return this.#board.clientWidth - BOARD_PADDING;
  }

  /**
   * Puts all the LEDs in one line.
   * @param {number} width
   */
  squeeze(width) {
    const cells = this.#runs.reduce((sum, run) => sum + run.cellCount, 0);
    for (const run of this.#runs) run.squeeze(Math.max(width, 1) / cells);
  }
}
