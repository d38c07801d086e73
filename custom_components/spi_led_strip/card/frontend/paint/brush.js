/** @import { Stage } from "../stage/stage.js" */
import { TEXT } from "../text.js";

const DRAG_STEP = 3; // CSS pixels; less than the smallest cell

/** Turns the pointer and the keyboard into painted LEDs, while it is active. */
export class Brush {
  #stage;
  #begin;
  #paint;
  #announce;
  #active = false;
  /** @type {Map<number, {x: number, y: number, led?: number}>} Each finger that is down. */
  #pointers = new Map();

  /**
   * @param {Stage} stage
   * @param {() => void} begin Called before each stroke.
   * @param {(pixels: number[]) => void} paint Takes the numbers that set_pixels counts by.
   * @param {(text: string) => void} announce
   */
  constructor(stage, begin, paint, announce) {
    this.#stage = stage;
    this.#begin = begin;
    this.#paint = paint;
    this.#announce = announce;
    const { element } = stage;
    element.onpointerdown = (event) => this.#press(event);
    element.onpointermove = (event) => this.#drag(event);
    element.onlostpointercapture = (event) => this.#pointers.delete(event.pointerId);
    element.onkeydown = (event) => this.#key(event);
    element.onfocus = () => element.matches(":focus-visible") && this.#moveTo(1);
    element.onblur = () => this.#moveTo(undefined);
  }

  get active() {
    return this.#active;
  }

  set active(active) {
    const { element } = this.#stage;
    this.#active = active;
    element.classList.toggle("painting", active);
    // A screen reader passes the arrow keys on to an application.
    element.role = active ? "application" : "group";
    element.ariaDescription = active ? TEXT.keys : null;
    if (active) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (!this.#active || event.button || event.target instanceof HTMLButtonElement) return;
    this.#stage.element.setPointerCapture(event.pointerId);
    if (!this.#pointers.size) this.#begin();
    this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    this.#drag(event);
  }

  /** @param {PointerEvent} event */
  #drag({ pointerId, clientX, clientY }) {
    const pointer = this.#pointers.get(pointerId);
    if (!pointer) return;
    // A quick drag reports few points, so paint the line between them.
    const [across, down] = [clientX - pointer.x, clientY - pointer.y];
    const steps = Math.max(1, Math.ceil(Math.hypot(across, down) / DRAG_STEP));
    const leds = [];
    for (let step = 1; step <= steps; step++) {
      const x = pointer.x + (across * step) / steps;
      const y = pointer.y + (down * step) / steps;
      for (const run of this.#stage.runs) {
        const led = run.ledAt(x, y);
        if (led === undefined || led === pointer.led) continue;
        pointer.led = led;
        leds.push(...run.cellOf(led));
      }
    }
    Object.assign(pointer, { x: clientX, y: clientY });
    if (leds.length) this.#paintLeds(leds);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { cursor = 1, element, ledCount } = this.#stage;
    const run = this.#stage.runOf(cursor);
    if (!this.#active || !run || event.target !== element) return;
    const cell = run.cellOf(cursor);
    const row = run.columns * cell.length;
    /** @type {Record<string, number | undefined>} */
    const targets = {
      ArrowLeft: Math.min(...cell) - 1,
      ArrowRight: Math.max(...cell) + 1,
      ArrowUp: cursor - row,
      ArrowDown: cursor + row,
      Home: 1,
      End: ledCount,
      Enter: cursor,
      " ": cursor,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const led = Math.min(Math.max(target, 1), ledCount);
    this.#moveTo(led);
    if (event.shiftKey || event.key === "Enter" || event.key === " ") {
      if (!event.repeat) this.#begin();
      this.#paintLeds(this.#stage.runOf(led)?.cellOf(led) ?? []);
    }
  }

  /** @param {number[]} leds */
  #paintLeds(leds) {
    this.#paint(leds.flatMap((led) => this.#stage.runOf(led)?.numberOf(led, "pixels") ?? []));
  }

  /** @param {number | undefined} led */
  #moveTo(led) {
    this.#stage.cursor = led;
    this.#stage.draw();
    this.#announce(led === undefined ? "" : TEXT.position(led, this.#stage.ledCount));
  }
}
