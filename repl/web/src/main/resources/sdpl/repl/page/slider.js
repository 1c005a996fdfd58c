import { coalesced, fill, find, make, mendReferences } from "./dom.js";
import { focusablePanes } from "./links.js";

/**
 * Puts a plot with a slider beside the story of a derivative, if the Java side has one for it.
 * @param {Element} story
 * @param {import("./engine.js").Engine} engine
 * @param {number} cell
 * @param {number} which
 */
export async function addSlider(story, engine, cell, which) {
  const pixels = Math.max(260, Math.min(440, story.clientWidth - 110));
  const first = await engine.call("track", cell, which, 0, NaN, pixels);
  if (first.plot === undefined) {
    return;
  }
  const plot = make("div", { class: "plot" });
  const overlay = document.createElementNS("http://www.w3.org/2000/svg", "g");
  const range = make("input", { type: "range", "aria-label": "The point" });
  const exact = make("input", { type: "number", step: "any", "aria-label": "The point, as a number" });
  const axis = make(
    "select",
    { "aria-label": "The real that moves" },
    ...first.axes.map((name) => make("option", {}, name)),
  );
  const reading = make("div", { class: "reading", "aria-live": "polite" });
  const told = make("div", { class: "told" });
  const name = first.axes.length > 1 ? axis : make("i", { class: "paper" }, first.axes[0]);
  const slider = make(
    "div",
    { class: "slider" },
    plot,
    range,
    make("div", { class: "toolbar" }, make("label", {}, name, " = ", exact), reading),
  );
  let wanted = { x: first.x, sticks: false };

  /** @param {import("./protocol.js").Track} track */
  function lay({ plot: picture, low, high, step }) {
    const svg = find("svg", SVGSVGElement, fill(plot, picture));
    svg.append(overlay);
    Object.assign(range, { min: low, max: high, step });
    const { x, width } = find("clipPath rect", SVGRectElement, svg);
    range.style.setProperty("--left", `${(100 * x.baseVal.value) / svg.width.baseVal.value}%`);
    range.style.setProperty("--width", `${(100 * width.baseVal.value) / svg.width.baseVal.value}%`);
  }

  async function move() {
    const asked = wanted;
    const moved = await engine.call("slide", cell, which, asked.x, asked.sticks);
    overlay.innerHTML = moved.overlay;
    mendReferences(find("svg", SVGSVGElement, plot));
    fill(reading, moved.reading);
    focusablePanes(fill(told, moved.html));
    if (asked === wanted) {
      range.value = exact.value = String(moved.x);
      range.ariaValueText = `${moved.x}. ${reading.textContent}`;
    }
  }

  const moveSoon = coalesced(move);

  /**
   * @param {number} x
   * @param {boolean} sticks whether the edge of a region draws the point to it
   */
  function want(x, sticks) {
    wanted = { x, sticks };
    moveSoon();
  }

  /** @param {number} around */
  async function layAgain(around) {
    const track = await engine.call("track", cell, which, axis.selectedIndex, around, pixels);
    if (track.plot !== undefined) {
      lay(track);
      want(track.x, false);
    }
  }

  /** @param {PointerEvent} event */
  function drag(event) {
    const svg = find("svg", SVGSVGElement, plot);
    const { x, width } = find("clipPath rect", SVGRectElement, svg);
    const across = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      svg.getScreenCTM()?.inverse(),
    ).x;
    // The range rounds it to one of its steps.
    range.valueAsNumber =
      Number(range.min) +
      ((across - x.baseVal.value) / width.baseVal.value) * (Number(range.max) - Number(range.min));
    want(range.valueAsNumber, true);
  }

  plot.addEventListener("pointerdown", (event) => {
    plot.setPointerCapture(event.pointerId);
    drag(event);
  });
  plot.addEventListener("pointermove", (event) => plot.hasPointerCapture(event.pointerId) && drag(event));
  let isPointed = false;
  range.addEventListener("pointerdown", () => (isPointed = true));
  range.addEventListener("keydown", () => (isPointed = false));
  range.addEventListener("input", () => want(range.valueAsNumber, isPointed));
  exact.addEventListener("change", () => {
    const x = exact.valueAsNumber;
    return x >= Number(range.min) && x <= Number(range.max) ? want(x, false) : layAgain(x);
  });
  axis.addEventListener("change", () => layAgain(NaN));
  lay(first);
  await move();
  // The failure or the warnings after the story are about the first point, and are told afresh.
  while (story.nextElementSibling && story.parentElement?.firstElementChild === story) {
    story.nextElementSibling.remove();
  }
  story.replaceWith(make("div", { class: "laboratory" }, slider, told));
}
