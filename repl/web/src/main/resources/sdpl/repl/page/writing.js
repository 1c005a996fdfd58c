import { button, make } from "./dom.js";

/** @typedef {import("./cell.js").Entry} Entry */

const CLOSING = "```\n";
const OPENING = "```sdpl\n";

/**
 * A cell's Markdown is all that stands before its input, with the fences of a transcript. This is its
 * prose alone.
 * @param {Entry} entry
 */
export function proseOf({ markdown, isFenced }) {
  const start = isFenced && markdown.startsWith(CLOSING) ? CLOSING.length : 0;
  const end = isFenced && markdown.endsWith(OPENING) ? -OPENING.length : undefined;
  return markdown.slice(start, end).trim();
}

/**
 * Its Markdown with other prose. Prose in the middle of a block divides the block in two.
 * @param {Entry} entry
 * @param {string} prose
 */
export function withProse({ markdown, isFenced }, prose) {
  const text = prose ? `${prose}\n` : "";
  if (!isFenced) {
    return text;
  }
  const isInABlock = markdown === "";
  const before = isInABlock || markdown.startsWith(CLOSING) ? `${CLOSING}\n` : "";
  return before + text + (isInABlock || markdown.endsWith(OPENING) ? `\n${OPENING}` : "");
}

/**
 * Prose can be edited where the fences are plain ones, and not in a list or a quotation.
 * @param {Entry[]} entries
 */
export function havePlainFences(entries) {
  return entries.every(
    ({ margin, markdown, isFenced }) =>
      !margin && !(isFenced && /^(~~~|````|```sdpl.|#[^\n]*\n```\n)/m.test(markdown)),
  );
}

/**
 * The lines at the start of a text that begin with #, and the rest of it.
 * @param {string} text
 */
export function leadingRemarks(text) {
  return /^(?:\s*#.*(?:\n|$))*/.exec(text)?.[0].trim() ?? "";
}

/**
 * Shows a box for prose in place of an element, until the writer leaves it.
 * @param {HTMLElement} place
 * @param {string} prose
 * @param {(prose: string) => unknown} keep
 */
export function editProse(place, prose, keep) {
  const area = make("textarea", { rows: "5", "aria-label": "Prose, in Markdown" });
  area.value = prose;
  const box = make("div", { class: "writing" }, area);
  box.append(
    button("Done", "Show the prose", () => {
      box.remove();
      place.hidden = false;
    }),
  );
  area.addEventListener("input", () => keep(area.value.trim()));
  place.hidden = true;
  place.before(box);
  area.focus();
}
