/** @import { Snapshot } from "./types.js" */
import { element, pill } from "./element.js";
import { judgePresetName, NameField } from "./names.js";
import { text } from "./text.js";

/** Asks, in the card itself, before something is saved or deleted. */
export class Prompt {
  element = element("form", {
    className: "prompt",
    hidden: true,
    onkeydown: (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      this.close();
    },
  });

  /** @type {Element | null} */
  #opener = null;

  /** @param {Snapshot} snapshot Its picked light is saved as a preset. */
  askToSave(snapshot) {
    const judge = (/** @type {string} */ name) => judgePresetName(name, snapshot);
    const field = new NameField(text("preset_name"), text("save"), judge);
    this.#ask(text("save_preset"), [field.input, field.note], field.submit, () =>
      snapshot.light.call("save_preset", { name: field.name }),
    );
    field.input.focus();
  }

  /**
   * @param {string} question
   * @param {() => Promise<boolean>} act
   */
  askToDelete(question, act) {
    const submit = element("button", { className: "pill danger" }, text("delete"));
    this.#ask(question, [element("p", {}, question)], submit, act);
    submit.focus();
  }

  close() {
    const hadFocus = this.element.matches(":focus-within");
    this.element.hidden = true;
    this.element.replaceChildren();
    // Only now is the opener shown again.
    if (hadFocus && this.#opener instanceof HTMLElement) this.#opener.focus();
  }

  /**
   * @param {string} title
   * @param {HTMLElement[]} content
   * @param {HTMLElement} submit
   * @param {() => Promise<boolean>} act If it fails, the form stays as it was filled in.
   */
  #ask(title, content, submit, act) {
    const form = this.element;
    const cancel = pill(text("cancel"), () => this.close());
    this.#opener = /** @type {ShadowRoot} */ (form.getRootNode()).activeElement;
    form.replaceChildren(...content, element("div", { className: "row answers" }, cancel, submit));
    form.ariaLabel = title;
    form.hidden = false;
    form.onsubmit = async (event) => {
      event.preventDefault();
      if (await act()) this.close();
    };
  }
}
