/** @import { Layout, RunFacts } from "../types.js" */

const SMALLEST_ROUND_PITCH = 9;
const SMALLEST_SPACED_PITCH = 3;
const LINE_HEIGHT = 12; // of a squeezed run
const DARK_LED = "#2b2d32";
const SLEEPING_LED = "#4c5059";

/**
 * Neighbouring LEDs, drawn from their light's own start in as many rows as they need.
 * Here, LEDs are numbered from 1 in the order in which they are drawn.
 */
export class Run {
  canvas = document.createElement("canvas");
  columns = 1;
  #rows = 1;
  #pitch = 1;
  #ledsPerCell;

  /** @param {Layout} layout */
  static covering({ runs, leds_per_cell }) {
    let next = 1;
    return runs.map((facts) => {
      const run = new Run(next, facts, leds_per_cell);
      next = run.lastLed + 1;
      return run;
    });
  }

  /**
   * @param {number} firstLed
   * @param {RunFacts} facts
   * @param {number} ledsPerCell
   */
  constructor(firstLed, facts, ledsPerCell) {
    this.facts = facts;
    this.firstLed = firstLed;
    this.lastLed = firstLed + Math.abs(facts.leds[1] - facts.leds[0]);
    this.#ledsPerCell = ledsPerCell;
    this.cellCount = this.#placeOf(this.lastLed) + 1;
  }

  /**
   * Returns an LED's number on the wire, among the cells, or for set_pixels.
   * @param {number} led
   * @param {"leds" | "positions" | "pixels"} order
   */
  numberOf(led, order) {
    const [first, last] = this.facts[order];
    return first + Math.sign(last - first) * (led - this.firstLed);
  }

  /**
   * @param {number} pitch The distance between cells, in CSS pixels.
   * @param {number} width
   */
  resize(pitch, width) {
    const rows = Math.ceil(this.cellCount / Math.max(1, Math.floor(width / pitch + 1e-6)));
    this.#setGrid(rows, pitch, pitch);
  }

  /**
   * Puts the cells in one row. Those too narrow to be round become stripes.
   * @param {number} most The greatest distance between cells that there is room for.
   */
  squeeze(most) {
    const pitch = Math.min(most, LINE_HEIGHT);
    this.#setGrid(1, pitch, pitch < SMALLEST_ROUND_PITCH ? LINE_HEIGHT : pitch);
  }

  /**
   * Returns an LED of the cell at a point in the window, if there is one.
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
    return this.#ledIn(place);
  }

  /**
   * Returns the LEDs of this run that share a cell with one.
   * @param {number} led
   */
  cellOf(led) {
    const size = this.#ledsPerCell;
    const near = Array.from({ length: 2 * size }, (_, offset) => led - size + offset);
    return near.filter((other) => this.holds(other) && this.#cellAt(other) === this.#cellAt(led));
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
    context.reset();
    context.scale(this.canvas.width / this.columns, this.canvas.height / this.#rows);
    // Where cells overlap, a lit one must not be lost under its dark neighbour.
    context.globalCompositeOperation = "lighten";
    for (let place = 0; place < this.cellCount; place++) {
      const start = this.#cellAt(this.#ledIn(place)) * 4;
      this.#drawCell(context, place, cells.subarray(start, start + 4));
    }
    if (cursor !== undefined && this.holds(cursor)) {
      const [x, y] = this.#centerOf(this.#placeOf(cursor));
      context.globalAlpha = 1;
      context.strokeStyle = "#fff";
      context.lineWidth = 2 / this.#pitch;
      context.strokeRect(x - 0.46, y - 0.46, 0.92, 0.92);
    }
  }

  /**
   * @param {number} rows
   * @param {number} pitch
   * @param {number} rowHeight
   */
  #setGrid(rows, pitch, rowHeight) {
    [this.#rows, this.#pitch] = [rows, pitch];
    this.columns = Math.ceil(this.cellCount / rows);
    const [width, height] = [this.columns * pitch, rows * rowHeight];
    this.canvas.style.width = `${width}px`;
    this.canvas.style.height = `${height}px`;
    this.canvas.width = Math.max(1, Math.round(width * devicePixelRatio));
    this.canvas.height = Math.round(height * devicePixelRatio);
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
    // A dark gap is drawn faintly, but for the LEDs that something has lit all the same.
    context.globalAlpha = this.facts.gap === "dark" && !lit ? 0.55 : 1;
    if (this.#pitch < SMALLEST_ROUND_PITCH) {
      const half = asleep ? 0.14 : 0.4;
      // Too close together for a space between them, cells are two pixels wide.
      const across = this.#pitch < SMALLEST_SPACED_PITCH ? Math.max(0.6, 1 / this.#pitch) : half;
      context.fillRect(x - across, y - half, 2 * across, 2 * half);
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
    return Math.abs(this.#cellAt(led) - this.#cellAt(this.firstLed));
  }

  /** @param {number} led */
  #cellAt(led) {
    return Math.floor((this.numberOf(led, "positions") - 1) / this.#ledsPerCell);
  }

  /** @param {number} place */
  #ledIn(place) {
    return Math.min(this.firstLed + place * this.#ledsPerCell, this.lastLed);
  }

  /**
   * @param {number} place
   * @returns {[number, number]}
   */
  #centerOf(place) {
    return [(place % this.columns) + 0.5, Math.floor(place / this.columns) + 0.5];
  }
}
