/** @import { Light } from "../light.js" */
/** @import { Stage } from "../stage/stage.js" */
/** @import { Snapshot } from "../types.js" */
import { element, pill } from "../element.js";
import { Prompt } from "../prompt.js";
import { COLORS, Swatches } from "../swatches.js";
import { text } from "../text.js";
import { Brush } from "./brush.js";
import { Strokes } from "./strokes.js";

const MOST_UNDOS = 20; // as the integration keeps them

/** Painting: the brush, its color and the tools. */
export class Painter {
  /**
   * The brush counts LEDs by the card's light. The picked one is filled, cleared and saved.
   * @type {Snapshot | undefined}
   */
  snapshot;
  #brush;
  #undos = 0;
  /** @type {Promise<unknown>} */
  #lastJob = Promise.resolve();
  #swatches = new Swatches(text("paint_color"), { ...COLORS, "#000000": "off" });
  #prompt = new Prompt();
  #undoButton = pill(text("undo"), () => this.#inTurn(() => this.#undo()));
  #strokes = new Strokes(
    (start, colors, same_stroke) =>
      this.#paint(this.snapshot?.whole, "set_pixels", { start, colors, same_stroke }),
    (job) => this.#inTurn(job),
  );

  element = element(
    "div",
    { className: "pane tools", hidden: true },
    this.#swatches.element,
    element(
      "div",
      { className: "row" },
      this.#undoButton,
      this.#tool(text("fill"), "set_pixels", () => ({
        colors: [this.#swatches.color],
        repeat: true,
      })),
      this.#tool(text("clear"), "clear_pixels", () => ({})),
      pill(text("save"), () => this.snapshot && this.#prompt.askToSave(this.snapshot)),
    ),
    this.#prompt.element,
  );

  /**
   * @param {Stage} stage
   * @param {(text: string) => void} announce
   */
  constructor(stage, announce) {
    const paint = (/** @type {number[]} */ leds) => this.#strokes.add(leds, this.#swatches.color);
    this.#brush = new Brush(stage, () => this.#strokes.begin(), paint, announce);
    this.#swatches.color = "#ff0000";
    this.#setUndos(0);
  }

  get active() {
    return this.#brush.active;
  }

  set active(active) {
    this.#brush.active = active;
    this.element.hidden = !active;
  }

  /**
   * @param {string} label
   * @param {string} action
   * @param {() => object} fields
   */
  #tool(label, action, fields) {
    return pill(label, () => {
      const [light, data] = [this.snapshot?.light, fields()];
      this.#inTurn(() => this.#paint(light, action, data));
    });
  }

  /**
   * Keeps an undo from overtaking the stroke that it is meant for.
   * @param {() => Promise<unknown>} job
   */
  #inTurn(job) {
    this.#lastJob = this.#lastJob.then(job);
  }

  /**
   * @param {Light | undefined} light
   * @param {string} action
   * @param {Record<string, any>} data
   */
  async #paint(light, action, data) {
    const done = Boolean(await light?.call(action, { ...data, transition: 0 }));
    if (done && !data.same_stroke) this.#setUndos(this.#undos + 1);
    return done;
  }

  async #undo() {
    if (!this.#undos) return;
    const done = await this.snapshot?.whole?.call("undo_pixels", { transition: 0 });
    this.#setUndos(done ? this.#undos - 1 : 0);
  }

  /** @param {number} count */
  #setUndos(count) {
    this.#undos = Math.min(count, MOST_UNDOS);
    // A button that is really disabled would drop the keyboard's focus.
    this.#undoButton.ariaDisabled = String(!count);
  }
}
