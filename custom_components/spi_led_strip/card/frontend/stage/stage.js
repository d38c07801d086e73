/** @import { Layout } from "../types.js" */
/** @import { Dot, Part } from "./parts.js" */
import { element, scrollWithin } from "../element.js";
import { bytesOf } from "../feed.js";
import { text } from "../text.js";
import { Block } from "./block.js";
import { partsOf } from "./parts.js";
import { MARGIN, shapeOf, squeezedShapeOf } from "./shapes.js";

// Distances between dots, in CSS pixels.
const LARGEST_PITCH = 36;
const SMALLEST_UNWRAPPED_PITCH = 9;
const SMALLEST_PAINTED_PITCH = 7;
const SMALLEST_PITCH = 2;
const GAP_HEIGHT = 8;
const FINGER = 44; // the height that is easy to tap
const TILE_CAPTION = 24;

/** A light's LEDs, as large as the room allows. Where rows cannot fit, segments become tiles. */
export class Stage {
  element = element("div", { className: "stage", role: "group" });
  /** @type {Dot[]} In the order in which they are drawn. */
  dots = [];
  /** @type {Dot | undefined} The one that the keyboard is on. */
  cursor;
  /** @type {Layout | undefined} */
  #layout;
  #cells = new Uint8Array();
  /** @type {Block[]} */
  #blocks = [];
  /** @type {(entity: string) => string | undefined} */
  #nameOf = () => undefined;
  /** @type {string | undefined} */
  #picked;
  #width = 0;
  #room = 0;
  #onTap;

  /** @param {(entity?: string) => void} onTap Called with a tapped segment's light. */
  constructor(onTap) {
    this.#onTap = onTap;
    new ResizeObserver(() => {
      // Later, or the new heights would count as a resize loop.
      if (this.element.offsetWidth !== this.#width) requestAnimationFrame(() => this.#arrange());
    }).observe(this.element);
  }

  get ledCount() {
    return this.#layout?.led_count ?? 0;
  }

  /** @param {number} height The most that the stage may take. Infinity shows every LED, to paint. */
  set room(height) {
    if (height === this.#room) return;
    this.#room = height;
    this.element.style.setProperty("--room", `${height}px`);
    this.#arrange();
  }

  /** @param {Layout} layout */
  setLayout(layout) {
    const count = layout.led_count;
    this.#layout = layout;
    this.element.ariaLabel = text(count === 1 ? "view_of_one" : "view_of_many", { count });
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

  /**
   * Returns the dot at a point in the window, if there is one.
   * @param {number} x
   * @param {number} y
   */
  dotAt(x, y) {
    return this.#blocks.map(({ board }) => board.dotAt(x, y)).find(Boolean);
  }

  /**
   * Returns the dot that is most nearly above or below another.
   * @param {Dot} dot
   * @param {1 | -1} direction Down or up.
   */
  dotInNextRow(dot, direction) {
    const places = this.#blocks.flatMap(({ board }) => board.places());
    const from = places[this.dots.indexOf(dot)];
    /** @param {{x: number, y: number}} place */
    const distance = ({ x, y }) => Math.hypot(x - from.x, y - from.y);
    const beyond = places.filter(({ y }) => (y - from.y) * direction > 1);
    return beyond.sort((a, b) => distance(a) - distance(b)).at(0)?.dot;
  }

  draw() {
    for (const { board } of this.#blocks) board.draw(this.#cells, this.cursor);
  }

  #arrange() {
    this.#width = this.element.offsetWidth;
    if (!this.#layout || this.#width <= 2 * MARGIN) return;
    if (!this.#arrangeRows(this.#layout)) this.#arrangeTiles(this.#layout);
    this.#showPicked();
    this.draw();
  }

  /**
   * Returns whether rows fit the room. Gaps give up their places before segments their rows.
   * @param {Layout} layout
   */
  #arrangeRows(layout) {
    if (layout.segments.length * FINGER > this.#room) return false;
    this.element.classList.remove("tiled");
    const width = this.#width - 2 * MARGIN;
    const parts = partsOf(layout, { joinGaps: false });
    const manyGaps = parts.filter((part) => part.gap).length * 3 * FINGER > this.#room;
    this.#fill(manyGaps ? partsOf(layout, { joinGaps: true }) : parts);

    // A gap that can be painted needs its LEDs apart. Otherwise it is a thin line.
    const isThin = (/** @type {Block} */ { part }) =>
      part.gap === "dark" || (part.gap === "lit" && this.#room < Infinity);
    const [thin, full] = [this.#blocks.filter(isThin), this.#blocks.filter((x) => !isThin(x))];
    const wanted = pitchFor(full.map((block) => block.part), width, this.#room);
    for (let pitch = wanted; pitch >= SMALLEST_PITCH; pitch *= 0.94) {
      for (const { part, board } of full) board.reshape(shapeOf(part, pitch, width));
      const narrowest = Math.min(width, ...full.map(({ board }) => board.width));
      for (const { part, board } of thin) {
        board.reshape(squeezedShapeOf(part, Math.min(narrowest, width / 2), GAP_HEIGHT));
      }
      if (this.element.offsetHeight <= this.#room) return true;
    }
    return !layout.segments.length;
  }

  /** @param {Layout} layout */
  #arrangeTiles(layout) {
    this.element.classList.add("tiled");
    this.#fill(partsOf(layout, { joinGaps: true }));
    // Measured first, as each change would have the browser lay out the page again.
    const boxes = this.#blocks.map((block) => block.element.getBoundingClientRect());
    const shapes = this.#blocks.map(({ part }, index) => {
      const { width, height } = boxes[index];
      const room = part.gap ? GAP_HEIGHT : height - TILE_CAPTION - 3 * MARGIN;
      return squeezedShapeOf(part, width - 4 * MARGIN, room);
    });
    const narrowest = Math.min(...shapes.map((shape) => shape.width));
    this.#blocks.forEach(({ part, board }, index) => {
      board.reshape(part.gap ? squeezedShapeOf(part, narrowest, GAP_HEIGHT) : shapes[index]);
    });
  }

  /** @param {Part[]} parts */
  #fill(parts) {
    this.#blocks = parts.map((part) => new Block(part, this.#onTap));
    this.dots = this.#blocks.flatMap(({ board }) => board.dots);
    this.cursor = undefined;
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
 * Returns the distance between dots at which parts look best, if there is the height for it.
 * @param {Part[]} parts
 * @param {number} width
 * @param {number} room
 */
function pitchFor(parts, width, room) {
  const lengths = parts.flatMap(({ form, rows }) => (form === "line" ? rows[0].length : []));
  const unwrapped = width / Math.max(0, ...lengths);
  if (unwrapped >= SMALLEST_UNWRAPPED_PITCH) return Math.min(unwrapped, LARGEST_PITCH);
  // Wrapped, the lines together cover a band that is about this high.
  const height = Math.min(room, width * 0.3);
  const total = lengths.reduce((sum, length) => sum + length);
  const pitch = Math.sqrt((width * height) / (1.7 * total));
  return Math.min(Math.max(pitch, SMALLEST_PAINTED_PITCH), LARGEST_PITCH);
}
