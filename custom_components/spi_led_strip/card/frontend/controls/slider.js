import { element, setText } from "../element.js";

/** A slider that acts while it is dragged. One action is in flight; the newest value waits. */
export class Slider {
  #input = element("input", { type: "range", oninput: () => this.#slide() });
  #readout = element("span", { className: "readout", ariaHidden: "true" });
  #unit;
  #send;
  #held = false;
  #sending = false;
  /** @type {{value: number, text?: string}} What Home Assistant last reported. */
  #reported = { value: 0 };

  /**
   * @param {string} label
   * @param {string} unit
   * @param {(value: number) => Promise<unknown> | undefined} send
   */
  constructor(label, unit, send) {
    this.#unit = unit;
    this.#send = send;
    const name = element("span", {}, label);
    this.element = element("label", { className: "slider" }, name, this.#input, this.#readout);
    this.#input.ariaLabel = label;
    this.#input.onpointerdown = () => (this.#held = true);
    // A finger on a slider ends with a touch event, after its pointer has been cancelled.
    for (const end of ["pointerup", "touchend", "touchcancel", "blur"]) {
      this.#input.addEventListener(end, () => setTimeout(() => this.#release()));
    }
  }

  /**
   * @param {{min: number, max: number, step?: number, value: number, text?: string,
   *   track?: string}} facts The text stands for the value; the track is a list of colors.
   */
  show({ min, max, step = 1, value, text, track }) {
    Object.assign(this.#input, { min, max, step });
    if (track) this.#input.style.setProperty("--track", `linear-gradient(to right, ${track})`);
    this.#reported = { value, text };
    this.#settle();
  }

  async #slide() {
    const input = this.#input;
    this.#write(input.valueAsNumber);
    if (this.#sending) return;
    this.#sending = true;
    for (let sent; sent !== input.valueAsNumber; ) await this.#send((sent = input.valueAsNumber));
    this.#sending = false;
    this.#settle();
  }

  #release() {
    this.#held = false;
    this.#settle();
  }

  #settle() {
    if (!this.#held && !this.#sending) this.#write(this.#reported.value, this.#reported.text);
  }

  /** @param {number} value */
  #write(value, text = `${value}${this.#unit}`) {
    const input = this.#input;
    const [min, max] = [Number(input.min), Number(input.max)];
    input.value = String(value);
    input.ariaValueText = text;
    input.style.setProperty("--share", String((value - min) / (max - min)));
    setText(this.#readout, text);
  }
}
