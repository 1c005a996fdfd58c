import { button, find } from "./dom.js";
import { notify } from "./outside.js";

/** @type {(() => unknown)[]} */
const undoings = [];

/**
 * Says what was done, and keeps the way back from it.
 * @param {string} sentence
 * @param {() => unknown} wayBack
 */
export function undoable(sentence, wayBack) {
  undoings.push(wayBack);
  showButton();
  notify(sentence, button("Undo", "Put it back", undo));
}

export function undo() {
  notify("");
  const wayBack = undoings.pop();
  showButton();
  return wayBack?.();
}

/** What was done to one notebook cannot be undone in another. */
export function forgetUndoings() {
  undoings.length = 0;
  showButton();
}

function showButton() {
  find("#undo", HTMLElement).hidden = undoings.length === 0;
}
