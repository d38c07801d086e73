/** Painted LEDs on their way out. One action is in flight at a time, so a drag is merged. */
export class Strokes {
  /** @type {Map<number, string>} */
  #waiting = new Map();
  #sending = false;
  #send;

  /** @param {(start: number, colors: string[]) => Promise<unknown>} send */
  constructor(send) {
    this.#send = send;
  }

  /**
   * @param {number[]} leds
   * @param {string} color
   */
  async add(leds, color) {
    for (const led of leds) this.#waiting.set(led, color);
    if (this.#sending) return;
    this.#sending = true;
    try {
      while (this.#waiting.size) await this.#send(...this.#takeStretch());
    } catch {
      this.#waiting.clear(); // The frontend has shown the error.
    } finally {
      this.#sending = false;
    }
  }

  /** @returns {[number, string[]]} */
  #takeStretch() {
    const start = Math.min(...this.#waiting.keys());
    const colors = [];
    for (let led = start, color; (color = this.#waiting.get(led)); led++) {
      colors.push(color);
      this.#waiting.delete(led);
    }
    return [start, colors];
  }
}
