import { element, setText } from "../element.js";

/**
 * Sends values that come faster than actions run. One is in flight; the newest waits.
 * @template Value
 */
export class Latest {
  busy = false;
  /** @type {Value[]} */
  #waiting = [];
  #act;
  #onIdle;

  /**
   * @param {(value: Value) => Promise<unknown> | undefined} act
   * @param {() => void} onIdle
   */
  constructor(act, onIdle) {
    this.#act = act;
    this.#onIdle = onIdle;
  }

  /** @param {Value} value */
  async send(value) {
    this.#waiting = [value];
    if (this.busy) return;
    this.busy = true;
    for (let next; (next = this.#waiting.pop()) !== undefined; ) await this.#act(next);
    this.busy = false;
    this.#onIdle();
  }
}

/** A slider that acts while it is dragged. */
export class Slider {
  #input = element("input", { type: "range", oninput: () => this.#slide() });
  #readout = element("span", { className: "readout", ariaHidden: "true" });
  #format;
  #sender;
  #held = false;
  /** @type {{value: number, readout?: string}} What Home Assistant last reported. */
  #reported = { value: 0 };

  /**
   * @param {string} label
   * @param {(value: number) => string} format
   * @param {(value: number) => Promise<unknown> | undefined} send
   */
  constructor(label, format, send) {
    this.#format = format;
    this.#sender = new Latest(send, () => this.#settle());
    const name = element("span", {}, label);
    this.element = element("label", { className: "slider" }, this.#input, name, this.#readout);
    this.#input.ariaLabel = label;
    this.#input.onpointerdown = () => (this.#held = true);
    // A finger on a slider ends with a touch event, after its pointer has been cancelled.
    for (const end of ["pointerup", "touchend", "touchcancel", "blur"]) {
      this.#input.addEventListener(end, () => setTimeout(() => this.#release()));
    }
  }

  /**
   * @param {{min: number, max: number, step?: number, value: number, readout?: string}} facts
   *   With a readout, the slider has no value, and shows that text instead.
   */
  show({ min, max, step = 1, value, readout }) {
    Object.assign(this.#input, { min, max, step });
    this.#reported = { value, readout };
    this.#settle();
  }

  #slide() {
    this.#write(this.#input.valueAsNumber);
    this.#sender.send(this.#input.valueAsNumber);
  }

  #release() {
    this.#held = false;
    this.#settle();
  }

  #settle() {
    if (!this.#held && !this.#sender.busy) this.#write(this.#reported.value, this.#reported.readout);
  }

  /**
   * @param {number} value
   * @param {string} [readout]
   */
  #write(value, readout) {
    const input = this.#input;
    const [min, max] = [Number(input.min), Number(input.max)];
    input.value = String(value);
    input.ariaValueText = readout ?? this.#format(value);
    this.element.style.setProperty("--share", String((value - min) / (max - min)));
    this.element.classList.toggle("unset", readout !== undefined);
    setText(this.#readout, input.ariaValueText);
  }
}
