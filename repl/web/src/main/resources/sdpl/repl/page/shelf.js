import { find, make } from "./dom.js";
import { entryOf, Notebook } from "./notebook.js";
import { keep, keptNames, onChangeElsewhere, recall, unusedName } from "./store.js";

/**
 * @typedef {import("./notebook.js").Stored} Stored
 * @typedef {import("./protocol.js").Transcript} Transcript
 */

const OWN = "notebook.own";
const LESSON = "notebook.lesson.";
const OPENED = "notebook.opened.";
const RUN = "#run=";

/** The notebooks. Each lesson, file and link has its own, so none can replace the reader's work. */
export class Shelf {
  /**
   * @param {import("./engine.js").Engine} engine
   * @param {import("./tree.js").Rules} rules
   * @param {import("./protocol.js").Part[]} parts
   */
  constructor(engine, rules, parts) {
    this.bench = {
      engine,
      rules,
      play: (/** @type {Transcript} */ transcript) =>
        this.openTranscript(transcript, this.notebook?.files ?? {}),
    };
    this.parts = parts;
    this.lessons = parts.flatMap(({ lessons }) => lessons);
    this.menu = find("#notebooks", HTMLSelectElement);
    this.next = find("#next", HTMLButtonElement);
    /** @type {Notebook | undefined} */
    this.notebook = undefined;
    this.menu.addEventListener("change", () => this.open(this.menu.value));
    this.next.addEventListener("click", () => this.open(this.next.value));
    engine.addEventListener(
      "stop",
      (event) => event instanceof CustomEvent && this.notebook?.recover(event.detail),
    );
    addEventListener("hashchange", () => location.hash.startsWith(RUN) && this.start());
    onChangeElsewhere((key) => key === this.notebook?.key && (this.notebook.isStale = true));
    addEventListener("focus", () => this.current());
  }

  /** The notebook that is open, with whatever another tab has done to it. */
  async current() {
    if (this.notebook?.isStale) {
      await this.open(this.notebook.key);
    }
    return this.notebook;
  }

  /** Opens what the address asks for, or else what was open last. */
  async start() {
    if (!location.hash.startsWith(RUN)) {
      return this.open(recall("current") ?? OWN);
    }
    const text = decoded(location.hash.slice(RUN.length));
    const { inputs } = await this.bench.engine.call("inputs", text, false);
    const key = `${OPENED}link.${text}`;
    return this.show(
      key,
      recall(key) ?? {
        title: `Link: ${text.trim().slice(0, 28)}`,
        cells: inputs.map((input) => ({ ...entryOf(input, false), prompt: input ? "" : "step> " })),
        files: {},
      },
    );
  }

  /** @param {string} key */
  async open(key) {
    const lesson = this.lessons.find(({ name }) => key === LESSON + name);
    const known = lesson || recall(key) ? key : OWN;
    history.replaceState(null, "", location.href.split("#")[0]);
    keep("current", known);
    return this.show(
      known,
      recall(known) ??
        storedOf(
          await this.bench.engine.call("lesson", lesson?.name ?? ""),
          lesson?.title ?? "My notebook",
          {},
        ),
    );
  }

  /**
   * @param {Transcript} transcript
   * @param {Stored["files"]} files
   */
  openTranscript(transcript, files) {
    if (transcript.lesson) {
      return this.open(LESSON + transcript.lesson);
    }
    const title = unusedName(transcript.name, (name) => recall(OPENED + name));
    const stored = storedOf(transcript, title, files);
    history.replaceState(null, "", location.href.split("#")[0]);
    keep(OPENED + title, stored);
    keep("current", OPENED + title);
    return this.show(OPENED + title, stored);
  }

  /** Forgets the reader's changes to this notebook. */
  startOver() {
    const key = this.notebook?.key ?? OWN;
    keep(key, undefined);
    return location.hash.startsWith(RUN) ? this.start() : this.open(key);
  }

  /** @param {string} inputs */
  static linkTo(inputs) {
    // Chat programs drop a bracket from the end of an address.
    return (
      location.href.split("#")[0] +
      RUN +
      encodeURIComponent(inputs).replace(
        /[()'*!]/g,
        (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
      )
    );
  }

  /**
   * @param {string} key
   * @param {Stored} stored
   */
  async show(key, stored) {
    const before = this.notebook;
    this.notebook = undefined;
    if (before) {
      before.isClosed = true;
      if (before.running) {
        this.bench.engine.stop("Stopped.");
      }
    }
    const label = find("#prompt .label", HTMLElement);
    const notebook = new Notebook(
      key,
      stored,
      Boolean(recall(key)),
      this.bench,
      (prompt) => (label.textContent = prompt),
    );
    this.notebook = notebook;
    find("#cells", HTMLElement).replaceChildren(notebook.element);
    this.fillMenu(notebook);
    scrollTo(0, 0);
    this.menu.dispatchEvent(new Event("show"));
    await notebook.catchUp();
  }

  /** @param {Notebook} current */
  fillMenu({ key, title }) {
    const option = (/** @type {string} */ value, /** @type {string} */ text) =>
      make("option", { value }, text);
    const opened = [...new Set([...keptNames(OPENED), key])].filter((each) => each.startsWith(OPENED));
    this.menu.replaceChildren(
      option(OWN, "My notebook"),
      ...opened.map((each) => option(each, recall(each)?.title ?? title)),
      ...this.parts.map((part) =>
        make(
          "optgroup",
          { label: part.title },
          ...part.lessons.map((lesson) => option(LESSON + lesson.name, lesson.title)),
        ),
      ),
    );
    this.menu.value = key;
    const following = key.startsWith(LESSON)
      ? this.lessons[this.lessons.findIndex(({ name }) => key === LESSON + name) + 1]
      : undefined;
    Object.assign(this.next, {
      hidden: !following,
      value: LESSON + following?.name,
      textContent: `Next: ${following?.title}`,
    });
  }
}

/**
 * @param {Transcript} transcript
 * @param {string} title
 * @param {Stored["files"]} files
 * @returns {Stored}
 */
function storedOf({ cells }, title, files) {
  return { title, files, cells: cells.map((cell) => ({ ...cell, isFenced: true })) };
}

/**
 * What is badly encoded stays as it is, and gets its error from the Java side.
 * @param {string} text
 */
function decoded(text) {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (byte) => parseInt(byte, 16))),
  );
}
