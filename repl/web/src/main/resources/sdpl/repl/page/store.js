import { notify } from "./outside.js";

/** The number is that of the format. A later one must go on reading this. */
const PREFIX = "sdpl.1.";

/**
 * What the browser has kept under a name, if anything.
 * @param {string} name
 */
export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} name
 * @param {unknown} value undefined to forget it
 */
export function keep(name, value) {
  try {
    if (value === undefined) {
      localStorage.removeItem(PREFIX + name);
    } else {
      localStorage.setItem(PREFIX + name, JSON.stringify(value));
    }
  } catch {
    notify("The browser will not keep this work, so save it before you leave.");
  }
}

/** @param {string} start */
export function keptNames(start) {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + start));
    return keys.map((key) => key.slice(PREFIX.length)).sort();
  } catch {
    return [];
  }
}

/**
 * Says when another tab has changed something, so that this one does not write over it.
 * @param {(name: string) => void} listener
 */
export function onChangeElsewhere(listener) {
  addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && listener(key.slice(PREFIX.length)));
}

/**
 * A file's name, with a number after it if something else has that name.
 * @param {string} name
 * @param {(name: string) => boolean} isTaken
 */
export function unusedName(name, isTaken) {
  let unused = name;
  for (let copy = 2; isTaken(unused); copy++) {
    unused = `${name} (${copy})`;
  }
  return unused;
}
