import { Cell } from "./cell.js";
import { inTurn, make } from "./dom.js";
import { Stopped } from "./engine.js";
import { notify } from "./outside.js";
import { keep } from "./store.js";
import { isQuietEnd, seat, Turns } from "./turns.js";
import { undoable } from "./undo.js";
import { editProse, havePlainFences, proseOf, withProse } from "./writing.js";

/**
 * @typedef {import("./cell.js").Entry} Entry
 * @typedef {{title: string, cells: Entry[], files: Record<string, string>, original?: Entry[]}} Stored
 * the files are in Base64, and the original cells are those of a transcript as it was opened
 */

const SLOW_MILLISECONDS = 1500;
const LONGEST_KEPT_ANSWER = 20_000;
const PIXELS_PER_COLUMN = 9;

/** A browser keeps about five million characters for the whole page, and inputs matter more than files. */
const LARGEST_KEPT_FILES = 1_000_000;
const WAITING = "Not run, since an earlier input was stopped.";

/**
 * An entry with an input alone.
 * @param {string} input
 * @param {boolean} isOwn
 * @returns {Entry}
 */
export function entryOf(input, isOwn) {
  return { markdown: "", prose: "", margin: "", prompt: "", input, isOwn };
}

/**
 * Cells whose answers are always those of running them from the top. To run one again, the session
 * starts afresh, and quietly goes through the cells before it.
 */
export class Notebook {
  /**
   * @param {string} key where it is stored, once the reader has changed it
   * @param {Stored} stored
   * @param {boolean} isKept
   * @param {import("./cell.js").Bench} bench
   * @param {(prompt: string) => void} showPrompt
   */
  constructor(key, stored, isKept, bench, showPrompt) {
    this.key = key;
    this.title = stored.title;
    this.files = stored.files;
    this.original = stored.original;
    /** The files that the browser has room for already. */
    this.keptFiles = isKept ? { ...stored.files } : {};
    // An input waits only while one above it stays stopped.
    const stop = stored.cells.findIndex(({ stopped }) => stopped && stopped !== WAITING);
    stored.cells.slice(0, stop < 0 ? undefined : stop).forEach((entry) => (entry.stopped = undefined));
    this.isKept = isKept;
    this.bench = bench;
    this.showPrompt = showPrompt;
    this.cells = stored.cells.map((entry) => this.newCell(entry));
    this.element = make("div", {}, ...this.cells.map((cell) => cell.element));
    this.turns = new Turns(this);
    this.enqueue = inTurn();
    /** How many cells the session has been through, or -1 if it must start afresh. */
    this.passed = -1;
    /** @type {Cell | undefined} */
    this.running = undefined;
    this.isClosed = false;
    /** Whether another tab has stored a newer one. */
    this.isStale = false;
  }

  /**
   * @param {Entry} entry
   * @returns {Cell}
   */
  newCell(entry) {
    return new Cell(entry, this.bench, {
      change: (cell, inputs) => this.change(cell, inputs),
      store: () => this.store(true),
      insertAfter: (cell) => this.insertAfter(cell),
      move: (cell, step) => this.move(cell, step),
      write: (cell) => this.write(cell),
      remark: (cell, text) => this.setProse(cell, `${proseOf(cell.entry)}\n\n${text}`.trim()),
      say: (cell, line) => this.turns.say(cell, line),
      restart: (cell) => this.turns.restart(cell),
    });
  }

  /** @param {string} prose */
  async appendProse(prose) {
    const cell = this.newCell(entryOf("", true));
    this.cells.push(cell);
    this.element.append(cell.element);
    await this.setProse(cell, prose);
  }

  /** @param {Cell} cell */
  write(cell) {
    if (havePlainFences(this.cells.map(({ entry }) => entry))) {
      editProse(cell.prose, proseOf(cell.entry), (prose) => this.setProse(cell, prose));
    } else {
      notify("This transcript has blocks in lists or other fences, so edit its prose in the file.");
    }
  }

  /**
   * @param {Cell} cell
   * @param {string} prose
   */
  async setProse(cell, prose) {
    cell.entry.markdown = withProse(cell.entry, prose);
    this.store(true);
    cell.showProse((await this.bench.engine.call("prose", prose)).text);
    this.store(true);
  }

  /** @param {Cell} cell */
  insertAfter(cell) {
    const added = this.newCell({
      ...entryOf("", true),
      margin: cell.entry.margin,
      isFenced: cell.entry.isFenced,
    });
    added.card.hidden = false;
    this.insert([added], this.turns.of(cell).at(-1) ?? cell);
    added.editor.area.focus();
    return this.runAgainFrom(this.cells.indexOf(added));
  }

  /**
   * @param {Cell[]} added
   * @param {Cell} after
   */
  insert(added, after) {
    this.cells.splice(this.cells.indexOf(after) + 1, 0, ...added);
    after.element.after(...added.map((cell) => cell.element));
  }

  /**
   * Swaps an input with the next one up or down. The prose stays where it is.
   * @param {Cell} cell
   * @param {number} step
   */
  move(cell, step) {
    const inputs = this.cells.filter((each) => each.hasInput() && each.host === each);
    const other = inputs[inputs.indexOf(cell) + step];
    if (!other || !cell.hasInput()) {
      return undefined;
    }
    const [mine, theirs] = [{ ...cell.entry }, { ...other.entry }];
    this.turns.swap(cell, other);
    cell.take(theirs);
    other.take(mine);
    other.editor.area.focus();
    return this.runAgainFrom(Math.min(this.cells.indexOf(cell), this.cells.indexOf(other)));
  }

  /**
   * The one rule: after any change, each input from there on is due, unless it was itself stopped.
   * @param {number} index
   * @param {boolean} startsAfresh if not, a session that has not come so far goes on as it is
   */
  runAgainFrom(index, startsAfresh = true) {
    for (const later of this.cells.slice(index)) {
      later.entry.stopped = later.entry.stopped === WAITING ? undefined : later.entry.stopped;
      later.isDue = later.hasInput() && !later.entry.stopped;
    }
    this.passed = index >= this.passed && !startsAfresh ? this.passed : -1;
    this.store(true);
    return this.catchUp();
  }

  /**
   * @param {string[]} inputs
   * @param {boolean} isOwn
   */
  async append(inputs, isOwn) {
    const added = inputs.map((input) =>
      Object.assign(this.newCell(entryOf(input, isOwn)), { isFresh: isOwn, isDue: true }),
    );
    added.forEach((cell) => (cell.card.hidden = false));
    this.cells.push(...added);
    this.element.append(...added.map((cell) => cell.element));
    added[0]?.element.scrollIntoView();
    this.store(true);
    await this.catchUp();
    added[0]?.host.element.scrollIntoView();
  }

  /** @param {Stored["files"]} files */
  addFiles(files) {
    const replacesOne = Object.keys(files).some((name) => name in this.files);
    this.files = { ...this.files, ...files };
    Object.keys(files).forEach((name) => delete this.keptFiles[name]);
    if (sizeOf(this.files) > LARGEST_KEPT_FILES) {
      notify("This is too large for the browser to keep. After a reload, drop it on the page again.");
    }
    const wasMissed = this.cells.some(({ entry }) =>
      Object.keys(files).some((name) => entry.input.includes(name)),
    );
    return this.runAgainFrom(replacesOne || wasMissed ? 0 : this.cells.length);
  }

  /**
   * @param {Cell} cell
   * @param {string[] | null} inputs
   */
  change(cell, inputs) {
    const { entry } = cell;
    const index = this.cells.indexOf(cell);
    const [input = "", ...more] = inputs ?? [];
    const turns = input === entry.input ? [] : this.turns.remove(cell);
    if (entry.input && (!inputs || turns.length > 0)) {
      const deleted = { ...entry };
      undoable(inputs ? "The input is changed, and so it starts again." : "The input is deleted.", () => {
        this.turns.replace(cell, turns);
        Object.assign(entry, { prompt: deleted.prompt, isOwn: deleted.isOwn, input: deleted.input });
        return this.change(cell, [deleted.input]);
      });
    }
    const added = more.map((each) =>
      this.newCell({ ...entryOf(each, true), margin: entry.margin, isFenced: entry.isFenced }),
    );
    Object.assign(entry, {
      isOwn: entry.isOwn || input !== entry.input,
      input,
      prompt: inputs ? entry.prompt : "",
      stopped: undefined,
      draft: undefined,
      portable: [],
    });
    cell.editor.text = input;
    cell.card.hidden = !inputs;
    cell.isFresh = true;
    this.insert(added, cell);
    return this.runAgainFrom(index);
  }

  /**
   * Gives a new worker the definitions again. Of the cells that were still to run, only those do.
   * @param {string} reason
   */
  recover(reason) {
    this.running?.showStopped(`${reason} The definitions are kept.`);
    for (const cell of this.cells) {
      if (cell.isDue && !cell.entry.defines) {
        cell.showStopped(WAITING);
      }
      cell.isDue = cell.hasInput() && !cell.entry.stopped && cell.entry.slowAnswer === undefined;
    }
    this.passed = -1;
    this.store(false);
    return this.catchUp();
  }

  catchUp() {
    return this.enqueue(async () => {
      const { engine } = this.bench;
      this.element.ariaBusy = "true";
      try {
        while (!this.isClosed && this.passed < this.cells.length) {
          if (this.passed < 0) {
            this.passed = 0;
            this.showPrompt("sdpl> ");
            await Promise.all([
              engine.call("restart"),
              ...Object.entries(this.files).map((file) => engine.call("putFile", ...file)),
            ]);
          } else {
            await this.run(this.cells[this.passed++]);
          }
        }
      } catch (failure) {
        if (!(failure instanceof Stopped)) {
          throw failure;
        }
      } finally {
        this.element.ariaBusy = "false";
      }
    });
  }

  /** @param {Cell} cell */
  async run(cell) {
    const { entry, isDue } = cell;
    if (!isDue && (!cell.hasInput() || entry.stopped || (entry.slowAnswer !== undefined && !entry.defines))) {
      return;
    }
    const columns = Math.max(64, Math.min(110, Math.floor(this.element.clientWidth / PIXELS_PER_COLUMN) - 6));
    let isSlow = false;
    // If the tab is closed or dies during a long run, that run must not start again with the page.
    const timer = setTimeout(() => {
      isSlow = true;
      entry.stopped = "This was still running when the page was closed.";
      this.store(false);
    }, SLOW_MILLISECONDS);
    this.running = cell;
    cell.isDue = false;
    try {
      const answer = await this.bench.engine.call(
        "run",
        isDue ? cell.id : 0,
        entry.prompt,
        entry.input,
        Boolean(entry.isOwn),
        columns,
      );
      clearTimeout(timer);
      entry.stopped = undefined;
      if (!this.isClosed) {
        this.showPrompt(answer.next);
        Object.assign(entry, {
          prompt: cell.hasInput() || isDue ? answer.prompt : "",
          defines: answer.defines,
          portable: answer.status === "error" ? [] : answer.portable,
          slowAnswer: isSlow ? (answer.html.length < LONGEST_KEPT_ANSWER ? answer.html : "") : undefined,
        });
        this.store(false);
        seat(cell, answer, this.cells);
        await (isDue &&
          !isQuietEnd(cell) &&
          !this.turns.isOutdated(cell, answer) &&
          cell.host.show(answer, cell));
      }
    } finally {
      clearTimeout(timer);
      this.running = undefined;
    }
  }

  /** @param {boolean} isChanged */
  store(isChanged) {
    this.isKept ||= isChanged;
    if (this.isKept && !this.isClosed && (isChanged || !this.isStale)) {
      keep(this.key, { ...this.stored(), files: { ...smallestOf(this.files), ...this.keptFiles } });
    }
  }

  /** @returns {Stored} */
  stored() {
    return {
      title: this.title,
      files: this.files,
      cells: this.cells.map(({ entry }) => entry),
      original: this.original,
    };
  }

  async transcript() {
    const entries = this.cells.map(({ entry }) => entry);
    const fields = entries.flatMap(({ markdown, margin, prompt, input, stopped }) => [
      markdown,
      margin,
      stopped ? "" : prompt,
      input,
    ]);
    return (
      await this.bench.engine.call("transcript", fields, entries.filter(({ isFenced }) => isFenced).length)
    ).text;
  }

  /** The inputs that do the same anywhere, one to a line. */
  async inputs() {
    return (
      await this.bench.engine.call(
        "link",
        this.cells.flatMap(({ entry }) => (entry.stopped ? [] : (entry.portable ?? []))),
      )
    ).text;
  }
}

/** @param {Stored["files"]} files */
function sizeOf(files) {
  return Object.values(files).reduce((size, file) => size + file.length, 0);
}

/**
 * As many files as there is room for, the smallest first.
 * @param {Stored["files"]} files
 */
function smallestOf(files) {
  let size = 0;
  return Object.fromEntries(
    Object.entries(files)
      .sort((a, b) => a[1].length - b[1].length)
      .filter((file) => (size += file[1].length) <= LARGEST_KEPT_FILES),
  );
}
