import { find, make } from "./dom.js";
import { entryOf, Notebook } from "./notebook.js";
import { notify } from "./outside.js";
import { keep, keptNames, onChangeElsewhere, recall, unusedName } from "./store.js";
import { forgetUndoings, undoable } from "./undo.js";

/**
 * @typedef {import("./notebook.js").Stored} Stored
 * @typedef {import("./protocol.js").Transcript} Transcript
 */

const OWN = "notebook.own";
const LESSON = "notebook.lesson.";
const OPENED = "notebook.opened.";

/** A link gives the length of its inputs, so that one that was cut short can be told. Older links have none. */
const LINK = /^#(?:n=([0-9]*)(?:&r?u?n?=?)?|run=)(.*)/s;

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
    addEventListener("hashchange", () => LINK.test(location.hash) && this.start());
    this.name = find("#name", HTMLInputElement);
    this.name.addEventListener("change", () => this.rename(this.name.value.trim()));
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
    const [isLink, length, encoded] = LINK.exec(location.hash) ?? [];
    if (!isLink) {
      return this.open(recall("current") ?? OWN);
    }
    const text = decoded(encoded);
    if (length !== undefined && (encoded === "" || text.length !== Number(length) || /%.?$/.test(encoded))) {
      await this.open(recall("current") ?? OWN);
      return notify("This link was cut short or changed on its way, so nothing of it was run.");
    }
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
    const stored = {
      ...storedOf(transcript, title, files),
      original: storedOf(transcript, title, files).cells,
    };
    history.replaceState(null, "", location.href.split("#")[0]);
    keep(OPENED + title, stored);
    keep("current", OPENED + title);
    return this.show(OPENED + title, stored);
  }

  /** Starts an empty notebook, to be given a name. */
  async create() {
    const title = unusedName("Notebook", (name) => recall(OPENED + name));
    keep(OPENED + title, { title, files: {}, cells: [] });
    history.replaceState(null, "", location.href.split("#")[0]);
    keep("current", OPENED + title);
    await this.show(OPENED + title, { title, files: {}, cells: [] });
    this.name.select();
  }

  /** @param {string} title */
  rename(title) {
    if (this.notebook && title) {
      this.notebook.title = title;
      this.notebook.store(true);
      this.fillMenu(this.notebook);
    }
  }

  /** Forgets the reader's changes to this notebook. A transcript goes back to how it was opened. */
  async startOver() {
    const before = this.notebook?.stored();
    const key = this.notebook?.key ?? OWN;
    if (!before) {
      return;
    }
    if (key.startsWith(OPENED) && !key.startsWith(`${OPENED}link.`)) {
      // With no original at hand, what came with the transcript stays, and what was added goes.
      const cells = structuredClone(before.original ?? before.cells.filter(({ isFenced }) => isFenced));
      await this.replace(key, { ...before, cells });
    } else {
      await this.forget(key);
    }
    undoable("Your changes to this notebook are forgotten.", () => this.replace(key, before));
  }

  /** Takes a notebook that was opened or started out of the menu. */
  async remove() {
    const before = this.notebook?.stored();
    const key = this.notebook?.key ?? OWN;
    keep(key, undefined);
    await this.open(OWN);
    if (before) {
      undoable(`${before.title} is removed.`, () => this.replace(key, before));
    }
  }

  /** @param {string} key */
  forget(key) {
    keep(key, undefined);
    return LINK.test(location.hash) ? this.start() : this.open(key);
  }

  /**
   * @param {string} key
   * @param {Stored} stored
   */
  async replace(key, stored) {
    keep("current", key);
    const shown = this.show(key, stored);
    this.notebook?.store(true);
    await shown;
  }

  /** @param {string} inputs */
  static linkTo(inputs) {
    // Chat programs drop a bracket from the end of an address.
    return (
      location.href.split("#")[0] +
      `#n=${inputs.length}&run=` +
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
    forgetUndoings();
    this.name.value = stored.title;
    find("#naming", HTMLElement).hidden = !key.startsWith(OPENED) || key.startsWith(`${OPENED}link.`);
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
    // What the reader did to a lesson of an older course stays in the menu too.
    const opened = [...new Set([...keptNames(OPENED), ...keptNames(LESSON), key])].filter(
      (each) => each !== OWN && !this.lessons.some(({ name }) => each === LESSON + name),
    );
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
    const following = this.lessons.some(({ name }) => key === LESSON + name)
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
