import { coalesced, fill, find, make } from "./dom.js";
import { Editor } from "./editor.js";
import { Stopped } from "./engine.js";
import { keep, onChangeElsewhere, recall, unusedName } from "./store.js";
import { Tree } from "./tree.js";
import { Walk } from "./walk.js";

/** @typedef {import("./protocol.js").Marks} Marks */

/** A sheet of exercises, and the reader's answers to it, marked as they are typed. */
export class Homework {
  /**
   * @param {import("./engine.js").Engine} engine
   * @param {import("./tree.js").Rules} rules
   * @param {string} courseSheet
   */
  constructor(engine, rules, courseSheet) {
    this.engine = engine;
    this.courseSheet = { name: "The course's sheet", text: courseSheet };
    this.sheet = this.courseSheet;
    this.editor = new Editor("Your answers");
    this.tree = new Tree(rules, false);
    this.menu = find("#sheets", HTMLSelectElement);
    this.markSoon = coalesced(() => this.mark());
    /** @type {Set<number>} */
    this.wrongLines = new Set();
    find("#answers", HTMLElement).append(this.editor.element);
    find("#drawing", HTMLElement).append(this.tree.element);
    const { area } = this.editor;
    area.addEventListener("input", (event) => {
      keep(`answers.${this.sheet.name}`, this.editor.text || undefined);
      this.paint();
      return event.isTrusted && this.markSoon();
    });
    ["keyup", "click"].forEach((event) => area.addEventListener(event, this.markSoon));
    area.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.isComposing) {
        event.preventDefault();
        this.editor.type(`\n${/(?<=^|\n) *(?=\S[^\n]*$)/.exec(this.editor.before)?.[0] ?? ""}`);
      }
    });
    this.menu.addEventListener("change", () => this.choose(this.menu.value));
    onChangeElsewhere((key) => key === `answers.${this.sheet.name}` && this.choose(this.sheet.name));
  }

  /** @returns {{name: string, text: string}[]} */
  sheets() {
    return [this.courseSheet, ...(recall("sheets") ?? [])];
  }

  /** @param {string} name */
  choose(name = recall("sheet")) {
    this.sheet =
      this.sheets().find((sheet) => sheet.name === name) ??
      (name === this.sheet.name ? this.sheet : this.courseSheet);
    keep("sheet", this.sheet.name);
    this.menu.replaceChildren(
      ...this.sheets().map((sheet) => make("option", { value: sheet.name }, sheet.name)),
    );
    this.menu.value = this.sheet.name;
    this.editor.text = recall(`answers.${this.sheet.name}`) ?? "";
    this.markSoon();
  }

  /**
   * A sheet that cannot be read is refused, and changes nothing.
   * @param {string} name
   * @param {string} text
   */
  async openSheet(name, text) {
    await this.engine.call("mark", name, text, "", 1);
    const known = this.sheets().find((sheet) => sheet.text === text);
    this.sheet = known ?? {
      name: unusedName(name, (each) => this.sheets().some((sheet) => sheet.name === each)),
      text,
    };
    if (!known) {
      keep("sheets", [...this.sheets().slice(1), this.sheet]);
    }
    this.choose(this.sheet.name);
  }

  /** @param {string} text goes after what is there */
  add(text) {
    this.editor.area.selectionStart = this.editor.text.length;
    this.editor.type((this.editor.text ? "\n\n" : "") + text, this.editor.text.trimEnd().length);
    this.markSoon();
  }

  paint() {
    this.editor.copy.replaceChildren(
      ...this.editor.text
        .split("\n")
        .map((line, i) => make("div", { class: this.wrongLines.has(i + 1) ? "wrong" : "" }, line)),
    );
  }

  async mark() {
    const faults = find("#faults", HTMLElement);
    try {
      await this.show(
        await this.engine.call(
          "mark",
          this.sheet.name,
          this.sheet.text,
          this.editor.text,
          this.editor.before.split("\n").length,
        ),
      );
    } catch (failure) {
      // Marks from before the change must not stand as if they were for this text.
      find("#total", HTMLElement).textContent = "not marked";
      faults.replaceChildren(
        make(
          "li",
          { class: "error" },
          failure instanceof Error && !(failure instanceof Stopped)
            ? failure.message
            : "The marking was stopped.",
        ),
      );
    }
  }

  /** @param {Marks} marks */
  async show({ total, sheet, exercises, faults: found, steps }) {
    // A conclusion that has only been set out, with no rule and no result, is not a fault yet.
    const lines = this.editor.text.split("\n");
    const faults = found.filter(({ line }) => !/^(?![EBST]-).*(=>|~>|⇒|⇝|:)\s*$/.test(lines[line - 1] ?? ""));
    this.wrongLines = new Set(faults.map(({ line }) => line));
    this.paint();
    find("#total", HTMLElement).textContent = total;
    fill(find("#sheet-text", HTMLElement), sheet);
    find("#exercises", HTMLElement).replaceChildren(
      ...exercises.map((exercise) => make("li", {}, this.exerciseButton(exercise))),
    );
    find("#faults", HTMLElement).replaceChildren(
      ...faults.map(({ line, part, html }) =>
        make(
          "li",
          {},
          make("span", { class: "error" }, `Line ${line}: wrong ${part}`),
          fill(make("div"), html),
        ),
      ),
    );
    this.tree.element.hidden = !steps;
    if (steps) {
      const walk = new Walk(
        { root: 0, end: steps.length, open: [...steps.keys()], names: [], panes: "" },
        async (index) => steps[index],
      );
      this.tree.draw(await walk.shown(), 0, Infinity);
    }
  }

  /** @param {Marks["exercises"][number]} exercise */
  exerciseButton({ question, mark, line }) {
    const verdict =
      line === 0
        ? make("span", { class: "dim" }, "start")
        : make("span", { class: mark === "1" ? "result" : "warning" }, mark === "1" ? "✓ right" : mark);
    const element = make("button", { type: "button" }, make("code", {}, question), verdict);
    element.addEventListener("click", () => {
      if (line === 0) {
        this.add(`${/\|-|⊢/.test(question) ? question : `|- ${question} =>`} `);
      } else {
        this.editor.area.focus();
        this.editor.area.selectionStart = this.editor.area.selectionEnd = this.editor.text
          .split("\n", line)
          .join("\n").length;
        this.markSoon();
      }
    });
    return element;
  }
}
