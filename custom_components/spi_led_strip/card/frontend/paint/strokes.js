/**
 * Painted LEDs on their way out. One action is in flight at a time, so a drag is merged.
 * @typedef {(start: number, colors: string[], sameStroke: boolean) => Promise<boolean>} Send
 */
export class Strokes {
  /** @type {Map<number, string>} The stroke that is being made. */
  #stroke = new Map();
  /** @type {WeakSet<object>} */
  #begun = new WeakSet();
  #send;
  #inTurn;

  /**
   * @param {Send} send
   * @param {(job: () => Promise<unknown>) => void} inTurn Runs a job after those before it.
   */
  constructor(send, inTurn) {
    this.#send = send;
    this.#inTurn = inTurn;
  }

  begin() {
    this.#stroke = new Map();
  }

  /**
   * @param {number[]} leds
   * @param {string} color
   */
  add(leds, color) {
    const stroke = this.#stroke;
    if (!stroke.size) this.#inTurn(() => this.#drain(stroke));
    for (const led of leds) stroke.set(led, color);
  }

  /** @param {Map<number, string>} stroke */
  async #drain(stroke) {
    while (stroke.size) {
      const start = Math.min(...stroke.keys());
      const colors = [];
      for (let led = start, color; (color = stroke.get(led)); led++) {
        colors.push(color);
        stroke.delete(led);
      }
      if (await this.#send(start, colors, this.#begun.has(stroke))) this.#begun.add(stroke);
      else stroke.clear();
    }
  }
}
