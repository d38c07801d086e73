/** @import { Part } from "./parts.js" */
import { element } from "../element.js";
import { text } from "../text.js";
import { Board } from "./board.js";

/** A segment or a gap: its LEDs under its name. */
export class Block {
  /** @type {HTMLButtonElement | undefined} Only a segment has one. */
  #label;

  /**
   * @param {Part} part
   * @param {(entity?: string) => void} onTap
   */
  constructor(part, onTap) {
    const { entity, gap, runs, form } = part;
    this.part = part;
    this.board = new Board(part);
    const className = `block ${gap ? "gap" : form}`;
    this.element = element("div", { className }, this.board.element);
    this.element.onclick = ({ target }) => {
      const onLabel = target instanceof Node && this.#label?.contains(target);
      if (onLabel || !this.element.closest(".painting")) onTap(entity);
    };
    if (!entity && !gap) return;

    if (entity) this.#label = element("button", { className: "label", dir: "auto" });
    const name = this.#label ?? element("span", {}, text(runs[1] ? "gaps" : "gap"));
    const range = element("span", { className: "range" }, rangeOf(part));
    this.element.prepend(element("div", { className: "caption" }, name, range));
  }

  /** @param {(entity: string) => string | undefined} nameOf */
  rename(nameOf) {
    const { entity } = this.part;
    if (!this.#label || !entity) return;
    const name = nameOf(entity) ?? entity;
    if (this.#label.title === name) return;
    this.#label.title = name;
    // Long names tend to differ at the end, as in "Stairs step 12", so that is cut last.
    const pieces = name.split(/(?=\s\S+$)/).map((piece) => element("span", {}, piece));
    this.#label.replaceChildren(...pieces);
  }

  /** @param {string} [picked] With none, the label is a plain button. */
  mark(picked) {
    if (!this.#label) return;
    this.#label.ariaPressed = picked ? String(this.part.entity === picked) : null;
    this.element.classList.toggle("picked", this.part.entity === picked);
  }
}

/**
 * Returns a part's LEDs by their numbers on the wire, or a panel's size.
 * @param {Part} part
 */
function rangeOf({ form, rows, runs }) {
  if (form === "panel") return `${rows[0].length} × ${rows.length}`;
  const ranges = runs.map(({ leds }) => [...new Set(leds)].join(" → "));
  return (ranges.length > 2 ? [ranges[0], "…", ranges.at(-1)] : ranges).join(", ");
}
