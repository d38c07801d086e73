/** @import { Snapshot } from "./types.js" */
import { element, setText } from "./element.js";
import { text } from "./text.js";

/**
 * @typedef {object} Verdict What saving under a name would do.
 * @property {string} [note]
 * @property {boolean} [refused]
 * @property {boolean} [replaces]
 */

// As in strip/names.py, which has the last word.
const SYNONYMS = new Map([["true", "on"], ["false", "off"], ["none", "off"], ["noeffect", "off"]]);

/**
 * Returns what all spellings of a name have in common.
 * @param {string} name
 */
export function keyOf(name) {
  const folded = name.normalize("NFKC").toLowerCase().replaceAll("ß", "ss").replace(/[\s_-]/g, "");
  const key = folded.replaceAll("colour", "color").replaceAll("centre", "center");
  return SYNONYMS.get(key) ?? key;
}

/**
 * Returns the one of some names that is spelled by what was typed.
 * @param {string} typed
 * @param {string[]} names
 */
export function findName(typed, names) {
  const key = keyOf(typed);
  return names.find((name) => keyOf(name) === key);
}

/**
 * @param {string} name
 * @param {Snapshot} snapshot
 * @returns {Verdict & {taken?: string}}
 */
export function judgePresetName(name, { whole, segments, presets = [], catalog }) {
  if (findName(name, catalog.reserved_names.presets)) {
    return { refused: true, note: text("preset_name_reserved", { name }) };
  }
  // A name is the strip's, so a save also replaces a preset that another segment offers.
  const offered = new Set([whole, ...segments].flatMap((light) => light.effectList));
  for (const effect of catalog.effects) offered.delete(effect);
  const taken = findName(name, [...presets.map((preset) => preset.name), ...offered]);
  return taken ? { taken, replaces: true, note: text("preset_replaces", { name: taken }) } : {};
}

/** A field for a name, which says what would come of it while it is typed. */
export class NameField {
  input;
  note = element("p", { className: "hint", ariaLive: "polite" });
  submit = element("button", { className: "pill primary" });
  #answer;
  #judge;

  /**
   * @param {string} label
   * @param {string} answer What the button says, unless it would replace something.
   * @param {(name: string) => Verdict} judge
   */
  constructor(label, answer, judge) {
    this.#answer = answer;
    this.#judge = judge;
    this.input = element("input", {
      type: "text",
      required: true,
      maxLength: 100,
      placeholder: label,
      ariaLabel: label,
      oninput: () => this.#check(),
    });
    this.#check();
  }

  get name() {
    return this.input.value.trim().replace(/\s+/g, " ");
  }

  set name(name) {
    this.input.value = name;
    this.#check();
  }

  #check() {
    const { note = "", refused = false, replaces } = this.name ? this.#judge(this.name) : {};
    setText(this.note, note);
    setText(this.submit, replaces ? text("replace") : this.#answer);
    this.note.classList.toggle("refused", refused);
    this.input.ariaInvalid = String(refused);
    this.submit.disabled = refused;
  }
}
