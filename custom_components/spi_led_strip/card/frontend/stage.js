/** @import { Layout } from "./types.js" */
import { element } from "./element.js";
import { bytesOf } from "./feed.js";
import { Run } from "./run.js";
import { TEXT } from "./text.js";

const SMALLEST_PITCH = 5.5;
const LARGEST_PITCH = 40;
const SMALLEST_UNWRAPPED_PITCH = 10;
const WANTED_HEIGHT = 120;
const BOARD_PADDING = 8; // on both sides together; see styles.js

/** A light's LEDs, with a label over each run. */
export class Stage {
  element = element("div", { className: "stage", role: "group" });
  /** @type {Run[]} */
  runs = [];
  /** @type {number | undefined} The LED that the keyboard is on. */
  cursor;
  ledCount = 0;
  #cells = new Uint8Array();
  /** @type {{label: HTMLElement, entity: string}[]} */
  #labels = [];
  #width = 0;
  #onTap;

  /** @param {(entity?: string) => void} onTap Called with a tapped segment's light. */
  constructor(onTap) {
    this.#onTap = onTap;
    new ResizeObserver(() => {
      // Later, or the new heights would count as a resize loop.
      if (this.element.clientWidth !== this.#width) requestAnimationFrame(() => this.#resize());
    }).observe(this.element);
  }

  /** @param {Layout} [layout] */
  setLayout(layout) {
    this.ledCount = layout?.led_count ?? 0;
    this.runs = layout ? Run.covering(layout) : [];
    this.cursor = undefined;
    this.#labels = [];
    this.element.ariaLabel = TEXT.summary(this.ledCount);
    this.element.replaceChildren(...this.runs.map((run) => this.#block(run)));
    this.#resize();
  }

  /** @param {string} base64 */
  setCells(base64) {
    this.#cells = bytesOf(base64);
    this.draw();
  }

  /** @param {(entity: string) => string | undefined} nameOf */
  rename(nameOf) {
    for (const { label, entity } of this.#labels) {
      const text = nameOf(entity) ?? entity;
      if (label.title !== text) label.textContent = label.title = text;
    }
  }

  /** @param {string} [picked] With none, the labels are plain buttons. */
  mark(picked) {
    for (const { label, entity } of this.#labels) {
      label.ariaPressed = picked ? String(entity === picked) : null;
      label.closest(".run")?.classList.toggle("picked", entity === picked);
    }
  }

  /** @param {number} led */
  runOf(led) {
    return this.runs.find((run) => run.holds(led));
  }

  draw() {
    for (const run of this.runs) run.draw(this.#cells, this.cursor);
  }

  /** @param {Run} run */
  #block(run) {
    const { entity_id: entity, gap, leds } = run.facts;
    const onclick = () => this.#onTap(entity ?? undefined);
    const board = element("div", { className: "board" }, run.canvas);
    board.onclick = () => this.element.matches(".painting") || onclick();
    board.classList.toggle("dark-gap", gap === "dark");
    if (!entity && !gap) return element("div", { className: "run" }, board);

    const caption = element("div", { className: "caption" });
    if (entity) {
      const label = element("button", { className: "label", onclick });
      this.#labels.push({ label, entity });
      caption.append(label);
    } else {
      caption.append(element("span", { className: "gap" }, TEXT.gap));
    }
    caption.append(element("span", { className: "range" }, TEXT.range(...leds)));
    return element("div", { className: "run" }, caption, board);
  }

  #resize() {
    this.#width = this.element.clientWidth;
    const width = this.#width - BOARD_PADDING;
    if (width <= 0 || !this.runs.length) return;
    const counts = this.runs.map((run) => run.cellCount);
    const total = counts.reduce((sum, count) => sum + count);
    const wanted = Math.min(Math.sqrt((width * WANTED_HEIGHT) / total), LARGEST_PITCH);
    // The longest run fills the width: in one row if that is legible, else in even rows.
    const longest = Math.max(...counts);
    const rows =
      width / longest >= SMALLEST_UNWRAPPED_PITCH ? 1 : Math.round((longest * wanted) / width);
    const filling = width / Math.ceil(longest / Math.max(rows, 1));
    const pitch = Math.max(Math.min(filling, wanted * 1.3, LARGEST_PITCH), SMALLEST_PITCH);
    for (const run of this.runs) run.resize(pitch, width);
    this.draw();
  }
}
