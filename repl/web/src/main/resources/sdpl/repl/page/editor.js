import { make } from "./dom.js";

/** A text area whose letters are transparent, over a copy that has the colours. */
export class Editor {
  /** @param {string} label */
  constructor(label) {
    this.area = make("textarea", {
      rows: "1",
      "aria-label": label,
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
      autocorrect: "off",
    });
    this.copy = make("pre", { "aria-hidden": "true" });
    this.element = make("div", { class: "editor" }, this.copy, this.area);
  }

  get text() {
    return this.area.value;
  }

  set text(text) {
    this.area.value = text;
    this.area.dispatchEvent(new Event("input"));
  }

  get before() {
    return this.text.slice(0, this.area.selectionStart);
  }

  /**
   * Types some text, in place of what stands from an offset up to the cursor.
   * @param {string} text
   */
  type(text, from = this.area.selectionStart) {
    this.area.focus();
    this.area.selectionStart = from;
    // Only this old way keeps the browser's undo.
    if (!document.execCommand("insertText", false, text)) {
      this.area.setRangeText(text, from, this.area.selectionEnd, "end");
      this.area.dispatchEvent(new Event("input"));
    }
  }
}
