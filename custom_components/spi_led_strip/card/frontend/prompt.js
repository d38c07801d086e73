/** @import { Light } from "./light.js" */
import { element, pill, setText } from "./element.js";
import { TEXT } from "./text.js";

/** @param {string} name */
const keyOf = (name) => name.toLowerCase().replace(/[\s_-]/g, "");

/** Makes a field for a preset's name. */
export function nameField() {
  return element("input", {
    type: "text",
    required: true,
    maxLength: 100,
    placeholder: TEXT.presetName,
    ariaLabel: TEXT.presetName,
  });
}

/** Asks, in the card itself, before a preset is saved or deleted. */
export class Prompt {
  element = element("form", {
    className: "row prompt",
    hidden: true,
    onkeydown: (event) => void (event.key === "Escape" && this.close()),
  });

  /** @type {Element | null} */
  #opener = null;

  /**
   * @param {Light} light
   * @param {Light} whole Its list has the names that a save would replace.
   */
  askToSave(light, whole = light) {
    const name = nameField();
    const submit = this.#ask(TEXT.savePreset, name, TEXT.save, () =>
      light.call("save_preset", { name: name.value }),
    );
    name.oninput = () => {
      const taken = whole.effectList.some((other) => keyOf(other) === keyOf(name.value));
      setText(submit, taken ? TEXT.replace : TEXT.save);
    };
    name.focus();
  }

  /**
   * @param {Light} light
   * @param {string} name
   */
  askToDelete(light, name) {
    const question = TEXT.reallyDelete(name);
    const act = () => light.call("delete_preset", { name });
    this.#ask(question, element("span", {}, question), TEXT.delete, act).focus();
  }

  close() {
    if (this.element.matches(":focus-within") && this.#opener instanceof HTMLElement) {
      this.#opener.focus();
    }
    this.element.hidden = true;
    this.element.replaceChildren();
  }

  /**
   * @param {string} title
   * @param {HTMLElement} content
   * @param {string} answer
   * @param {() => Promise<boolean>} act If it fails, the form stays as it was filled in.
   */
  #ask(title, content, answer, act) {
    const form = this.element;
    const submit = element("button", { className: "pill primary" }, answer);
    this.#opener = /** @type {ShadowRoot} */ (form.getRootNode()).activeElement;
    form.replaceChildren(content, submit, pill(TEXT.cancel, () => this.close()));
    form.ariaLabel = title;
    form.hidden = false;
    form.onsubmit = async (event) => {
      event.preventDefault();
      if (await act()) this.close();
    };
    return submit;
  }
}
