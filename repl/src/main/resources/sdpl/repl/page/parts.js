import { layOut } from "./layout.js";

/** @typedef {import("./layout.js").Box} Box */

/** The pixels for the name of a part: where it stands for the part, and where it stands before it. */
export const NAME = 56;

/** The space between two parts, in pixels across and in levels up. */
const ACROSS = 36;
const UP = 0.6;

/**
 * Which premises to set apart under a name, as on a blackboard, so that no part is too wide. From
 * the leaves down, a step gives up its widest premises until it fits.
 * @template {Box & {premises: Step[]}} Step
 * @param {Step} root
 * @param {number} room
 * @returns {Step[]} each before the part that uses it
 */
export function setApart(root, room) {
  /** @type {Step[]} */
  const apart = [];
  /** @type {(box: Step) => Box} */
  const rest = (box) =>
    apart.includes(box)
      ? { ...box, width: NAME, label: 0, premises: [] }
      : { ...box, premises: /** @type {Step[]} */ (box.premises).map(rest) };
  const widthOf = (/** @type {Step} */ box) => layOut(rest(box)).width;

  /** @param {Step} box */
  function narrow(box) {
    const premises = /** @type {Step[]} */ (box.premises);
    premises.forEach(narrow);
    const allowed = Math.max(room - NAME, box.width + box.label);
    for (const premise of [...premises].sort((a, b) => widthOf(b) - widthOf(a))) {
      if (widthOf(box) > allowed && premise.label > 0) {
        apart.push(premise);
      }
    }
  }

  if (widthOf(root) > room) {
    narrow(root);
  }
  /** @type {(box: Step) => Step[]} */
  const leavesFirst = (box) => [.../** @type {Step[]} */ (box.premises).flatMap(leavesFirst), box];
  return leavesFirst(root).filter((box) => apart.includes(box));
}

/**
 * Sets parts in rows, in reading order, so that the last one is at the foot.
 * @param {{width: number, levels: number}[]} parts
 * @param {number} room
 */
export function shelve(parts, room) {
  /** @type {(typeof parts)[]} */
  const rows = [];
  const across = (/** @type {typeof parts} */ row) =>
    row.reduce((sum, part) => sum + part.width + ACROSS, -ACROSS);
  for (const part of parts) {
    if (rows.length > 0 && across([...rows[0], part]) <= room) {
      rows[0].push(part);
    } else {
      rows.unshift([part]);
    }
  }
  const width = Math.max(...rows.map(across));
  /** @type {{left: number, level: number}[]} */
  const corners = [];
  let level = 0;
  for (const row of rows) {
    let left = (width - across(row)) / 2;
    for (const part of row) {
      corners[parts.indexOf(part)] = { left, level };
      left += part.width + ACROSS;
    }
    level += Math.max(...row.map((part) => part.levels)) + UP;
  }
  return { width, levels: level - UP, corners };
}
