import { undoable } from "./undo.js";

/** @typedef {import("./cell.js").Cell} Cell */

const MAIN_PROMPT = "sdpl> ";

/**
 * Decides which cell shows an answer. A turn of a dialogue stays an input of its own, as a transcript has
 * it, but it is shown where the dialogue is. Prose or a command in between gives it a new place.
 * @param {Cell} cell
 * @param {import("./protocol.js").Answer} answer
 * @param {Cell[]} cells
 */
export function seat(cell, { choices, prompt, next }, cells) {
  const earlier = cells.slice(0, cells.indexOf(cell));
  const isTurn = choices !== undefined && prompt !== MAIN_PROMPT;
  const before = earlier.findLast((each) => each.hasInput() || each.entry.prose);
  cell.dialogue = choices ? (isTurn ? prompt : next) : "";
  cell.host = isTurn && before?.dialogue && !cell.entry.prose ? before.host : cell;
  cell.card.hidden = cell.host !== cell || !cell.hasInput();
  if (isTurn && cell.host === cell) {
    earlier.findLast((each) => each.dialogue)?.host.conversation?.offer([]);
  }
}

/**
 * Whether a turn only leaves the stepper. Its last step stays in view, and its buttons go on from there.
 * @param {Cell} cell
 */
export function isQuietEnd({ host, entry, id }) {
  return host.id !== id && entry.prompt === "step> " && /^q(u(it?)?)?$/i.test(entry.input.trim());
}

/** The turns of a notebook's dialogues, as the buttons of a cell change them. */
export class Turns {
  /** @param {import("./notebook.js").Notebook} notebook */
  constructor(notebook) {
    this.notebook = notebook;
  }

  /** @param {Cell} host */
  of(host) {
    return this.notebook.cells.filter((cell) => cell !== host && cell.host === host);
  }

  /**
   * Whether the next turn is about to be drawn over this one.
   * @param {Cell} cell
   * @param {import("./protocol.js").Answer} answer
   */
  isOutdated(cell, { choices, next }) {
    const { cells } = this.notebook;
    const later = cells[cells.indexOf(cell) + 1];
    return (
      Boolean(choices?.length) &&
      later?.isDue &&
      !later.entry.prose &&
      later.entry.prompt === next &&
      !/^q/i.test(later.entry.input.trim())
    );
  }

  /**
   * @param {Cell} host
   * @param {string} input
   */
  say(host, input) {
    const { notebook } = this;
    const { margin, isFenced } = host.entry;
    const turn = notebook.newCell({
      markdown: "",
      prose: "",
      margin,
      isFenced,
      prompt: host.dialogue,
      input,
      isOwn: true,
    });
    turn.host = host;
    turn.card.hidden = true;
    const turns = this.of(host);
    if (isQuietEnd(turn) && turns.some(isQuietEnd)) {
      return undefined;
    }
    notebook.insert([turn], turns.findLast((each) => !isQuietEnd(each)) ?? host);
    return notebook.runAgainFrom(notebook.cells.indexOf(turn), false);
  }

  /** @param {Cell} host */
  restart(host) {
    const again = () => this.notebook.runAgainFrom(this.notebook.cells.indexOf(host));
    const turns = this.remove(host);
    undoable("It starts again.", () => {
      this.replace(host, turns);
      return again();
    });
    return again();
  }

  /** @param {Cell} host */
  remove(host) {
    const turns = this.of(host);
    turns.forEach((turn) => turn.element.remove());
    this.notebook.cells = this.notebook.cells.filter((cell) => !turns.includes(cell));
    return turns;
  }

  /**
   * @param {Cell} host
   * @param {Cell[]} turns
   */
  replace(host, turns) {
    this.remove(host);
    turns.forEach((turn) => (turn.host = host));
    this.notebook.insert(turns, host);
  }

  /**
   * @param {Cell} one
   * @param {Cell} other
   */
  swap(one, other) {
    const [mine, theirs] = [this.remove(one), this.remove(other)];
    this.replace(one, theirs);
    this.replace(other, mine);
  }
}
