/** @import { Layout, Segment } from "./types.js" */

const SMALLEST_ROUND_PITCH = 9;
const DARK_LED = "#2b2d32";
const SLEEPING_LED = "#4c5059";

/** A segment, or the LEDs between two, drawn on a canvas in as many rows as it needs. */
export class Run {
  canvas = document.createElement("canvas");
  columns = 1;
  #pitch = 1;
  #ledsPerCell;
  #firstCell;

  /**
   * Divides a light into runs that cover all of its LEDs.
   * @param {Layout} layout
   */
  static covering({ led_count, leds_per_cell, segments }) {
    const runs = [];
    let next = 1;
    for (const segment of segments) {
      if (next < segment.first_led) runs.push(new Run(next, segment.first_led - 1, leds_per_cell));
      runs.push(new Run(segment.first_led, segment.last_led, leds_per_cell, segment));
      next = segment.last_led + 1;
    }
    if (next <= led_count) runs.push(new Run(next, led_count, leds_per_cell));
    return runs;
  }

  /**
   * @param {number} firstLed
   * @param {number} lastLed
   * @param {number} ledsPerCell
   * @param {Segment} [segment]
   */
  constructor(firstLed, lastLed, ledsPerCell, segment) {
    this.firstLed = firstLed;
    this.lastLed = lastLed;
    this.segment = segment;
    this.#ledsPerCell = ledsPerCell;
    this.#firstCell = Math.floor((firstLed - 1) / ledsPerCell);
    this.cellCount = this.#placeOf(lastLed) + 1;
  }

  /**
   * @param {number} pitch The distance between cells, in CSS pixels.
   * @param {number} width
   */
  resize(pitch, width) {
    const rows = Math.ceil(this.cellCount / Math.max(1, Math.floor(width / pitch + 1e-6)));
    this.columns = Math.ceil(this.cellCount / rows);
    this.#pitch = pitch;
    this.canvas.style.width = `${this.columns * pitch}px`;
    this.canvas.style.height = `${rows * pitch}px`;
    this.canvas.width = Math.round(this.columns * pitch * devicePixelRatio);
    this.canvas.height = Math.round(rows * pitch * devicePixelRatio);
  }

  /**
   * Returns the first LED of the cell at a point in the window, if there is one.
   * @param {number} x
   * @param {number} y
   */
  ledAt(x, y) {
    const box = this.canvas.getBoundingClientRect();
    if (x < box.left || x >= box.right || y < box.top || y >= box.bottom) return undefined;
    const pitch = box.width / this.columns;
    const place =
      Math.floor((y - box.top) / pitch) * this.columns + Math.floor((x - box.left) / pitch);
    if (place >= this.cellCount) return undefined;
    return Math.max(this.firstLed, (this.#firstCell + place) * this.#ledsPerCell + 1);
  }

  /**
   * Returns the LEDs of this run that share a cell with one.
   * @param {number} led
   */
  cellOf(led) {
    const first = (this.#firstCell + this.#placeOf(led)) * this.#ledsPerCell + 1;
    const leds = Array.from({ length: this.#ledsPerCell }, (_, offset) => first + offset);
    return leds.filter((other) => this.holds(other));
  }

  /** @param {number} led */
  holds(led) {
    return this.firstLed <= led && led <= this.lastLed;
  }

  /**
   * @param {Uint8Array} cells
   * @param {number} [cursor] The LED that the keyboard is on.
   */
  draw(cells, cursor) {
    const context = this.canvas.getContext("2d");
    if (!context) return;
    // One unit is one cell.
    const scale = this.canvas.width / this.columns;
    context.reset();
    context.scale(scale, scale);
    for (let place = 0; place < this.cellCount; place++) {
      const start = (this.#firstCell + place) * 4;
      this.#drawCell(context, place, cells.subarray(start, start + 4));
    }
    if (cursor !== undefined && this.holds(cursor)) {
      const [x, y] = this.#centerOf(this.#placeOf(cursor));
      context.strokeStyle = "#fff";
      context.lineWidth = 2 / this.#pitch;
      context.strokeRect(x - 0.46, y - 0.46, 0.92, 0.92);
    }
  }

  /**
   * A lit LED glows, a dark one is grey, and a sleeping one is hollow or a speck.
   * @param {CanvasRenderingContext2D} context
   * @param {number} place
   * @param {Uint8Array} cell
   */
  #drawCell(context, place, [red, green, blue, asleep]) {
    const [x, y] = this.#centerOf(place);
    const lit = Boolean(red || green || blue);
    context.fillStyle = lit ? `rgb(${red} ${green} ${blue})` : asleep ? SLEEPING_LED : DARK_LED;
    if (this.#pitch < SMALLEST_ROUND_PITCH) {
      const half = asleep ? 0.14 : 0.4;
      context.fillRect(x - half, y - half, 2 * half, 2 * half);
      return;
    }
    const circle = (/** @type {number} */ radius) => {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
    };
    if (asleep) {
      circle(0.26);
      context.strokeStyle = SLEEPING_LED;
      context.lineWidth = 1.2 / this.#pitch;
      context.stroke();
      return;
    }
    if (lit) {
      circle(0.48);
      context.globalAlpha = 0.25;
      context.fill();
      context.globalAlpha = 1;
    }
    circle(0.34);
    context.fill();
  }

  /** @param {number} led */
  #placeOf(led) {
    return Math.floor((led - 1) / this.#ledsPerCell) - this.#firstCell;
  }

  /**
   * @param {number} place
   * @returns {[number, number]}
   */
  #centerOf(place) {
    return [(place % this.columns) + 0.5, Math.floor(place / this.columns) + 0.5];
  }
}
