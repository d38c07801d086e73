/** @import { Light } from "../light.js" */
/** @import { Stage } from "../stage/stage.js" */
import { Brush } from "./brush.js";
import { element, pill } from "../element.js";
import { Prompt } from "../prompt.js";
import { Strokes } from "./strokes.js";
import { Swatches } from "../swatches.js";
import { TEXT } from "../text.js";

const MOST_UNDOS = 20; // as the integration keeps them

/** Painting: the brush, its color and the tools. */
export class Painter {
  /** @type {Light | undefined} The card's light, by which the brush counts LEDs. */
  whole;
  /** @type {Light | undefined} The light that is filled, cleared and saved. */
  picked;
  #brush;
  #undos = 0;
  /** @type {Promise<unknown>} */
  #lastJob = Promise.resolve();
  #swatches = new Swatches(TEXT.paintColor, { ...TEXT.swatches, "#000000": TEXT.off });
  #prompt = new Prompt();
  #undoButton = pill(TEXT.undo, () => this.#inTurn(() => this.#undo()));
  #strokes = new Strokes(
    (start, colors, same_stroke) =>
      this.#paint(this.whole, "set_pixels", { start, colors, same_stroke }),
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
      this.#tool(TEXT.fill, "set_pixels", () => ({ colors: [this.#swatches.color], repeat: true })),
      this.#tool(TEXT.clear, "clear_pixels", () => ({})),
      pill(TEXT.save, () => this.picked && this.#prompt.askToSave(this.picked, this.whole)),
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
   * @param {string} text
   * @param {string} action
   * @param {() => object} fields
   */
  #tool(text, action, fields) {
    return pill(text, () => {
      const [light, data] = [this.picked, fields()];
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
    const done = await this.whole?.call("undo_pixels", { transition: 0 });
    this.#setUndos(done ? this.#undos - 1 : 0);
  }

  /** @param {number} count */
  #setUndos(count) {
    this.#undos = Math.min(count, MOST_UNDOS);
    // A button that is really disabled would drop the keyboard's focus.
    this.#undoButton.ariaDisabled = String(!count);
  }
}
