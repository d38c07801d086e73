/** @import { Layout } from "../types.js" */
import { Block, BOARD_PADDING } from "./block.js";
import { element, scrollWithin } from "../element.js";
import { bytesOf } from "../feed.js";
import { Run } from "./run.js";
import { TEXT } from "../text.js";

const SMALLEST_PITCH = 5.5;
const SMALLEST_CRAMPED_PITCH = 3;
const LARGEST_PITCH = 40;
const SMALLEST_UNWRAPPED_PITCH = 10;
const WANTED_HEIGHT = 120;
const FINGER = 44; // the height that is easy to tap

/** A light's LEDs: a row for each run or, where that is too tall, a tile for each segment. */
export class Stage {
  element = element("div", { className: "stage", role: "group" });
  /** @type {Run[]} */
  runs = [];
  /** @type {number | undefined} The LED that the keyboard is on. */
  cursor;
  ledCount = 0;
  #cells = new Uint8Array();
  /** @type {Block[]} */
  #blocks = [];
  /** @type {(entity: string) => string | undefined} */
  #nameOf = () => undefined;
  /** @type {string | undefined} */
  #picked;
  #width = 0;
  #room = Infinity;
  #onTap;

  /** @param {(entity?: string) => void} onTap Called with a tapped segment's light. */
  constructor(onTap) {
    this.#onTap = onTap;
    new ResizeObserver(() => {
      // Later, or the new heights would count as a resize loop.
      if (this.element.offsetWidth !== this.#width) requestAnimationFrame(() => this.#arrange());
    }).observe(this.element);
  }

  /** @param {number} height The most that the stage may take, in CSS pixels. */
  set room(height) {
    this.#room = height;
    this.element.style.setProperty("--room", `${height}px`);
    this.#arrange();
  }

  /** @param {Layout} [layout] */
  setLayout(layout) {
    this.ledCount = layout?.led_count ?? 0;
    this.runs = layout ? Run.covering(layout) : [];
    this.cursor = undefined;
    this.element.ariaLabel = TEXT.summary(this.ledCount);
    this.#arrange();
  }

  /** @param {string} base64 */
  setCells(base64) {
    this.#cells = bytesOf(base64);
    this.draw();
  }

  /** @param {(entity: string) => string | undefined} nameOf */
  rename(nameOf) {
    this.#nameOf = nameOf;
    for (const block of this.#blocks) block.rename(nameOf);
  }

  /** @param {string} [picked] */
  mark(picked) {
    if (picked === this.#picked) return;
    this.#picked = picked;
    this.#showPicked();
  }

  /** @param {number} led */
  runOf(led) {
    return this.runs.find((run) => run.holds(led));
  }

  draw() {
    for (const run of this.runs) run.draw(this.#cells, this.cursor);
  }

  #arrange() {
    this.#width = this.element.offsetWidth;
    if (!this.#arrangeRows()) this.#arrangeTiles();
    this.#showPicked();
    this.draw();
  }

  /** Returns whether the rows fit the room. */
  #arrangeRows() {
    const segments = new Set(this.runs.flatMap((run) => run.facts.entity_id ?? []));
    if (segments.size * FINGER > this.#room) return false;
    this.element.classList.remove("tiled");
    this.#fill(this.runs.map((run) => [run]));
    const width = this.#width - BOARD_PADDING;
    if (width <= 0 || !this.runs.length) return true;

    const counts = this.runs.map((run) => run.cellCount);
    let pitch = pitchFor(counts, width);
    // Smaller LEDs save height only while a run wraps.
    do {
      for (const run of this.runs) run.resize(pitch, width);
      if (this.element.offsetHeight <= this.#room) return true;
      pitch *= 0.9;
    } while (pitch >= SMALLEST_CRAMPED_PITCH && Math.max(...counts) * pitch > width);
    return false;
  }

  #arrangeTiles() {
    /** @type {Map<string | null, Run[]>} */
    const byLight = new Map();
    for (const run of this.runs) {
      const light = run.facts.entity_id ?? run.facts.gap;
      byLight.set(light, [...(byLight.get(light) ?? []), run]);
    }
    this.element.classList.add("tiled");
    this.#fill([...byLight.values()]);
    // Measured first, as each change would have the browser lay out the page again.
    const widths = this.#blocks.map((block) => block.width);
    this.#blocks.forEach((block, index) => block.squeeze(widths[index]));
  }

  /** @param {Run[][]} groups The runs of each block. */
  #fill(groups) {
    this.#blocks = groups.map((runs) => new Block(runs, this.#onTap));
    this.element.replaceChildren(...this.#blocks.map((block) => block.element));
    this.rename(this.#nameOf);
  }

  #showPicked() {
    for (const block of this.#blocks) block.mark(this.#picked);
    const picked = this.element.querySelector(".picked");
    if (picked) scrollWithin(this.element, picked);
  }
}

/**
 * Returns the distance between cells at which runs look best.
 * @param {number[]} counts The cells of each run.
 * @param {number} width
 */
function pitchFor(counts, width) {
  const total = counts.reduce((sum, count) => sum + count);
  const wanted = Math.min(Math.sqrt((width * WANTED_HEIGHT) / total), LARGEST_PITCH);
  // The longest run fills the width: in one row if that is legible, else in even rows.
  const longest = Math.max(...counts);
  const rows =
    width / longest >= SMALLEST_UNWRAPPED_PITCH ? 1 : Math.round((longest * wanted) / width);
  const filling = width / Math.ceil(longest / Math.max(rows, 1));
  return Math.max(Math.min(filling, wanted * 1.3, LARGEST_PITCH), SMALLEST_PITCH);
}
