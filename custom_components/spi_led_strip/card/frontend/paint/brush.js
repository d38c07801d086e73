/** @import { Dot } from "../stage/parts.js" */
/** @import { Stage } from "../stage/stage.js" */
import { text } from "../text.js";

const DRAG_STEP = 3; // CSS pixels; less than the smallest cell

/** Turns the pointer and the keyboard into painted LEDs, while it is active. */
export class Brush {
  #stage;
  #begin;
  #paint;
  #announce;
  #active = false;
  /** @type {Map<number, {x: number, y: number, dot?: Dot}>} Each finger that is down. */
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
    element.onfocus = () => element.matches(":focus-visible") && this.#moveTo(stage.dots[0]);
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
    element.ariaDescription = active ? text("paint_keys") : null;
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
    const pixels = [];
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      const dot = this.#stage.dotAt(pointer.x + across * share, pointer.y + down * share);
      if (!dot || dot === pointer.dot) continue;
      pointer.dot = dot;
      pixels.push(...dot.pixels);
    }
    Object.assign(pointer, { x: clientX, y: clientY });
    if (pixels.length) this.#paint(pixels);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const stage = this.#stage;
    const { dots, cursor = dots[0] } = stage;
    if (!this.#active || !cursor || event.target !== stage.element) return;
    /** @type {Record<string, (() => Dot | undefined) | undefined>} */
    const moves = {
      ArrowLeft: () => dots[dots.indexOf(cursor) - 1],
      ArrowRight: () => dots[dots.indexOf(cursor) + 1],
      ArrowUp: () => stage.dotInNextRow(cursor, -1),
      ArrowDown: () => stage.dotInNextRow(cursor, 1),
      Home: () => dots[0],
      End: () => dots.at(-1),
      Enter: () => cursor,
      " ": () => cursor,
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const dot = move() ?? cursor;
    this.#moveTo(dot);
    if (event.shiftKey || event.key === "Enter" || event.key === " ") {
      if (!event.repeat) this.#begin();
      this.#paint(dot.pixels);
    }
  }

  /** @param {Dot | undefined} dot */
  #moveTo(dot) {
    const count = this.#stage.ledCount;
    this.#stage.cursor = dot;
    this.#stage.draw();
    this.#announce(dot ? text("paint_position", { number: dot.pixels[0], count }) : "");
  }
}
