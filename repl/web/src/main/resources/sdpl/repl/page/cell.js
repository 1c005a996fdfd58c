import { Conversation } from "./conversation.js";
import { button, fill, make } from "./dom.js";
import { fitGraphs } from "./graph.js";
import { Laboratory } from "./laboratory.js";
import { focusablePanes, linkPlaces } from "./links.js";
import { download } from "./outside.js";
import { inputEditor } from "./prompt.js";
import { Proof } from "./proof.js";
import { toggleFilling } from "./room.js";
import { addSlider } from "./slider.js";
import { undoable } from "./undo.js";
import { Walk } from "./walk.js";
import { leadingRemarks } from "./writing.js";

/**
 * What is stored of a cell, beside the exchange itself.
 * @typedef {object} Notes
 * @property {boolean} [isFenced] whether it is inside the fences of the transcript that it came with
 * @property {boolean} [isOwn] whether the reader typed it
 * @property {boolean} [defines]
 * @property {string} [slowAnswer] its HTML, if it took too long to be run again unasked
 * @property {string} [draft] an edit that has not been run
 * @property {string} [stopped] why it has not run
 * @property {string[]} [portable]
 *
 * @typedef {import("./protocol.js").Exchange & Notes} Entry
 *
 * @typedef {object} Owner what a cell can ask of its notebook
 * @property {(cell: Cell, inputs: string[] | null) => unknown} change null deletes the input
 * @property {() => void} store
 * @property {(cell: Cell) => unknown} insertAfter
 * @property {(cell: Cell, step: number) => unknown} move
 * @property {(cell: Cell) => unknown} write
 * @property {(cell: Cell, text: string) => unknown} remark adds to its prose
 * @property {(cell: Cell, line: string) => unknown} say adds a turn to its dialogue
 * @property {(cell: Cell) => unknown} restart takes all those away
 *
 * @typedef {object} Bench
 * @property {import("./engine.js").Engine} engine
 * @property {import("./tree.js").Rules} rules
 * @property {(transcript: import("./protocol.js").Transcript) => unknown} play
 */

let cells = 0;

/** One input of a notebook on the screen, with the prose before it and its answer. */
export class Cell {
  /**
   * @param {Entry} entry
   * @param {Bench} bench
   * @param {Owner} owner
   */
  constructor(entry, bench, { change, store, insertAfter, move, write, remark, say, restart }) {
    this.id = ++cells;
    this.entry = entry;
    this.bench = bench;
    this.isDue =
      this.hasInput() && !entry.stopped && (entry.slowAnswer === undefined || Boolean(entry.defines));
    /** Whether the reader has just asked for it, and so expects a download or a lesson. */
    this.isFresh = false;
    /** @type {Cell} The one that shows its answer. For a turn of a dialogue, that is an earlier one. */
    this.host = this;
    /** The prompt of the dialogue that it starts or answers, if any. */
    this.dialogue = "";
    /** @type {Conversation | undefined} */
    this.conversation = undefined;
    this.newConversation = () =>
      new Conversation(
        bench.rules,
        (line) => say(this, line),
        () => restart(this),
      );
    /** @type {import("./slider.js").Viewpoint[]} */
    this.viewpoints = [];
    const run = async () => {
      const isLine = entry.prompt !== "sdpl> " && !editor.text.includes("\n");
      const { isReady, inputs } = isLine
        ? { isReady: true, inputs: [editor.text] }
        : await bench.engine.call("inputs", `${editor.text}\n`, true);
      if (isReady && leadingRemarks(editor.text)) {
        await remark(this, leadingRemarks(editor.text));
      }
      return isReady ? change(this, inputs.length > 0 ? inputs : null) : editor.type("\n");
    };
    const editor = inputEditor(
      bench.engine,
      "Input. Enter runs it again",
      run,
      ({ key }) => key === "Escape" && this.dropEdit(),
    );
    editor.area.addEventListener("input", () => {
      const draft = editor.text === entry.input ? undefined : editor.text;
      this.card.classList.toggle("edited", draft !== undefined);
      if (draft !== entry.draft) {
        entry.draft = draft;
        store();
      }
    });
    this.editor = editor;
    this.label = make("span", { class: "label" }, entry.prompt || "sdpl> ");
    this.exports = make("span");
    this.answer = make("div", { class: "answer" });
    const actions = make(
      "div",
      { class: "actions" },
      make(
        "span",
        { class: "arrange" },
        button("¶", "Write prose above this input", () => write(this)),
        button("+", "Add an input below", () => insertAfter(this)),
        button("↑", "Move this input up", () => move(this, -1)),
        button("↓", "Move this input down", () => move(this, 1)),
      ),
      this.exports,
      make(
        "span",
        { class: "enlarge" },
        button("⤢", "Fill the screen with it, or go back (Esc)", () => toggleFilling(this.card)),
      ),
      button("Run", "Run it again, and all after it", run),
      button("×", "Delete this input", () => change(this, null)),
    );
    /** @type {HTMLElement} */
    this.card = make(
      "div",
      { class: "cell" },
      make("div", { class: "input" }, this.label, editor.element, actions),
      this.answer,
    );
    this.card.hidden = !this.hasInput();
    this.prose = fill(make("div", { class: "prose" }), entry.prose);
    this.prose.addEventListener("dblclick", () => write(this));
    this.element = make("div", {}, this.prose, this.card);
    editor.text = entry.draft ?? entry.input;
    linkPlaces(this.answer);
    if (entry.stopped) {
      this.showStopped(entry.stopped);
    } else if (entry.slowAnswer !== undefined) {
      fill(this.answer, entry.slowAnswer).append(
        make("p", { class: "dim" }, "This took long, so it has not been run again."),
      );
      fitGraphs(this.answer);
    }
  }

  dropEdit() {
    const { editor, entry } = this;
    const draft = editor.text;
    if (draft !== entry.input) {
      editor.text = entry.input;
      undoable("The edit is put aside.", () => (editor.text = draft));
    }
  }

  /** @param {string} html */
  showProse(html) {
    this.entry.prose = html;
    fill(this.prose, html);
  }

  /**
   * Takes over the input of another cell.
   * @param {Entry} other
   */
  take({ prompt, input, isOwn, draft, stopped }) {
    Object.assign(this.entry, { prompt, input, isOwn, stopped });
    this.editor.text = draft ?? input;
    if (stopped) {
      this.showStopped(stopped);
    }
  }

  hasInput() {
    return Boolean(this.entry.prompt || this.entry.input);
  }

  /** @param {string} reason */
  showStopped(reason) {
    this.entry.stopped = reason;
    this.isDue = false;
    this.host = this;
    this.card.hidden = false;
    this.card.dataset.status = "limit";
    this.exports.replaceChildren();
    this.answer.replaceChildren(make("p", { class: "warning" }, reason));
  }

  /**
   * @param {import("./protocol.js").Answer} answer
   * @param {Cell} turn whose answer it is: this cell, or a later one of its dialogue
   */
  async show({ html, status, formats, written, notebook, choices }, turn) {
    const { engine, play } = this.bench;
    this.label.textContent = this.entry.prompt;
    this.card.dataset.status = status;
    if (choices) {
      return this.showTurn(html, choices, turn);
    }
    // Until the new figures are drawn, the page must not jump.
    this.answer.style.minHeight = `${this.answer.offsetHeight}px`;
    this.answer.ariaLive = this.isFresh ? "polite" : null;
    focusablePanes(fill(this.answer, html));
    const laboratories = [...this.answer.querySelectorAll(".explained")].map(
      (story) => new Laboratory(story),
    );
    fitGraphs(this.answer);
    this.exports.replaceChildren(
      ...formats.map((format) =>
        button(`.${format}`, `Download it as .${format}`, async () =>
          download(`view.${format}`, (await engine.call("exported", this.id, format)).text),
        ),
      ),
    );
    for (const name of written) {
      const { text } = await engine.call("file", name);
      this.offer(`Download ${name}`, () => download(name, text));
    }
    if (notebook) {
      this.offer(`Open ${notebook.lesson ?? notebook.name}`, () => play(notebook));
    }
    this.isFresh = false;
    try {
      await Promise.all([
        ...laboratories.map((each, which) => addSlider(each, engine, this.id, which, this.viewpoints)),
        ...[...this.answer.querySelectorAll("div.proof")].map(
          (place, which) => place instanceof HTMLElement && this.drawProof(place, which),
        ),
      ]);
    } finally {
      this.answer.style.minHeight = "";
    }
  }

  /**
   * @param {string} html
   * @param {string[]} choices
   * @param {Cell} turn
   */
  async showTurn(html, choices, turn) {
    const { head, step } = await turn.derivation(0);
    this.conversation ??= this.newConversation();
    if (!this.answer.contains(this.conversation.element)) {
      this.answer.replaceChildren(this.conversation.element);
      this.exports.replaceChildren();
    }
    await this.conversation.show(html, choices, turn.dialogue === "quiz> ", new Walk(head, step));
  }

  /**
   * What a link or a file asks for gets a button, and only what the reader typed happens at once.
   * @param {string} text
   * @param {() => unknown} action
   */
  offer(text, action) {
    this.answer.append(button(text, text, action));
    if (this.isFresh) {
      action();
    }
  }

  /**
   * @param {HTMLElement} place
   * @param {number} which
   */
  async drawProof(place, which) {
    const { head, step } = await this.derivation(which);
    await new Proof(place, head, step, this.bench.rules).ready;
  }

  /**
   * One of the trees of its answer. The steps are fetched as they are asked for.
   * @param {number} which
   */
  async derivation(which) {
    const { engine } = this.bench;
    const head = await engine.call("tree", this.id, which);
    /** @type {Map<number, import("./walk.js").Step>} */
    const known = new Map();
    const step = async (/** @type {number} */ index) => {
      if (!known.has(index)) {
        (await engine.call("steps", this.id, which, index)).steps.forEach((each, i) =>
          known.set(index + i, each),
        );
      }
      return /** @type {import("./walk.js").Step} */ (known.get(index));
    };
    return { head, step };
  }
}
