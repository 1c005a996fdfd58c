import { fill, make } from "./dom.js";
import { keepFitted, roomOf } from "./room.js";

/** Its text has 13 pixels, and must keep 12. */
const SMALLEST = 0.93;

/**
 * The Java side draws each graph in several shapes. This shows the one that suits its room.
 * @param {Element} scope
 */
export function fitGraphs(scope) {
  for (const element of scope.querySelectorAll("div.shapes:not(.fitted)")) {
    if (element instanceof HTMLElement) {
      fitGraph(element);
    }
  }
}

/** @param {HTMLElement} element */
function fitGraph(element) {
  const shapes = [...element.querySelectorAll("template")].map((template) => {
    const size = (/** @type {string} */ name) =>
      Number(template.content.firstElementChild?.getAttribute(name));
    return { template, width: size("width"), height: size("height") };
  });
  const holder = element.appendChild(make("div"));
  /** @type {(typeof shapes)[number] | undefined} */
  let shown;

  function fit() {
    const room = roomOf(element);
    const scaleOf = (/** @type {{width: number, height: number}} */ { width, height }) =>
      Math.min(room.width / width, room.height / height, room.largest);
    // A reader can scroll down more easily than sideways. Among shapes that do well enough, the first is best.
    const merit = (/** @type {(typeof shapes)[number]} */ shape) =>
      shape.width * SMALLEST > room.width ? -shape.width : Math.min(scaleOf(shape), 0.85 * room.largest);
    const best = shapes.reduce((a, b) => (merit(b) > merit(a) ? b : a));
    if (best !== shown) {
      shown = best;
      fill(holder, best.template.innerHTML);
      element.dispatchEvent(new Event("redrawn", { bubbles: true }));
    }
    const scale = room.isPaper ? scaleOf(best) : Math.max(SMALLEST, scaleOf(best));
    holder.style.width = `${Math.floor(best.width * scale)}px`;
  }

  fit();
  keepFitted(element, fit);
}
