import { make } from "./dom.js";

const MOST_SHOWN = 60;

let lists = 0;

/** The words that could go on from the cursor. Tab asks for them, and so does starting a command. */
export class Completion {
  /**
   * @param {import("./editor.js").Editor} editor
   * @param {import("./engine.js").Engine} engine
   */
  constructor(editor, engine) {
    this.editor = editor;
    this.engine = engine;
    this.list = make("ul", {
      id: `words${++lists}`,
      class: "words",
      role: "listbox",
      "aria-label": "Completions",
      hidden: "",
    });
    this.start = 0;
    this.chosen = -1;
    /** Tab completes only what has just been typed, and otherwise moves on as everywhere. */
    this.hasTyped = false;
    editor.element.append(this.list);
    editor.area.setAttribute("aria-controls", this.list.id);
    editor.area.setAttribute("aria-autocomplete", "list");
    editor.area.addEventListener("blur", () => this.close());
    editor.area.addEventListener("input", (event) => {
      this.close();
      this.hasTyped = event.isTrusted;
      if (this.hasTyped && /^:\p{L}*$/u.test(editor.text)) {
        this.offer(false);
      }
    });
    this.list.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      if (event.target instanceof HTMLLIElement) {
        this.accept(event.target.textContent ?? "");
      }
    });
  }

  /**
   * Whether the key was one for the list.
   * @param {KeyboardEvent} event
   */
  takes({ key, shiftKey }) {
    const words = this.list.hidden ? [] : [...this.list.children];
    if ((key === "Tab" || key === "Enter") && this.chosen >= 0) {
      this.accept(words[this.chosen].textContent ?? "");
    } else if (key === "Tab" && !shiftKey && this.hasTyped) {
      this.hasTyped = false;
      this.offer(true);
    } else if (words.length > 0 && ["ArrowDown", "ArrowUp"].includes(key)) {
      this.choose(
        (Math.max(this.chosen, key === "ArrowUp" ? 0 : -1) + (key === "ArrowUp" ? -1 : 1) + words.length) %
          words.length,
      );
    } else if (words.length > 0 && key === "Escape") {
      this.close();
    } else {
      return false;
    }
    return true;
  }

  /** @param {boolean} wasAsked */
  async offer(wasAsked) {
    const { before } = this.editor;
    const { start, words } = await this.engine.call("complete", before);
    if (before !== this.editor.before || document.activeElement !== this.editor.area || words.length === 0) {
      return;
    }
    this.start = start;
    if (wasAsked && words.length === 1) {
      this.accept(words[0]);
      return;
    }
    this.list.replaceChildren(
      ...words
        .slice(0, MOST_SHOWN)
        .map((word, i) => make("li", { id: `${this.list.id}-${i}`, role: "option" }, word)),
    );
    this.list.hidden = false;
    this.choose(wasAsked ? 0 : -1);
  }

  /** @param {number} chosen */
  choose(chosen) {
    this.chosen = chosen;
    [...this.list.children].forEach((word, i) => (word.ariaSelected = String(i === chosen)));
    this.editor.area.setAttribute("aria-activedescendant", this.list.children[chosen]?.id ?? "");
  }

  /** @param {string} word */
  accept(word) {
    this.editor.type(word.startsWith(":") ? `${word} ` : word, this.start);
    this.close();
  }

  close() {
    this.list.hidden = true;
    this.hasTyped = false;
    this.choose(-1);
  }
}
