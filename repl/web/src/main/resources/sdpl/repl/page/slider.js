import { button, coalesced, fill, find, make, mendReferences } from "./dom.js";

/**
 * Where the reader has taken a plot. It holds for as long as the input starts from the same point.
 * @typedef {object} Viewpoint
 * @property {string} start
 * @property {number} axis
 * @property {Map<number, number>} moved where each real has been dragged to
 * @property {[number, number]} window empty until the reader has chosen one
 */

/** @type {[number, number]} */
const NO_WINDOW = [0, 0];

/**
 * Puts a plot with a slider beside the story of a derivative, if the Java side has one for it.
 * @param {import("./laboratory.js").Laboratory} laboratory
 * @param {import("./engine.js").Engine} engine
 * @param {number} cell
 * @param {number} which
 * @param {Viewpoint[]} viewpoints of the cell, which outlast its answers
 */
export async function addSlider(laboratory, engine, cell, which, viewpoints) {
  const pixels = Math.max(240, Math.min(440, laboratory.element.clientWidth - 90));
  const trackOf = (/** @type {number} */ real, /** @type {number} */ x, [low, high] = NO_WINDOW) =>
    engine.call("track", cell, which, real, x, low, high, pixels);
  const first = await trackOf(0, NaN);
  if (first.plot === undefined) {
    return;
  }
  const start = first.point.join();
  if (viewpoints[which]?.start !== start) {
    viewpoints[which] = { start, axis: 0, moved: new Map(), window: NO_WINDOW };
  }
  const viewpoint = viewpoints[which];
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
  const name = first.axes.length > 1 ? axis : make("i", { class: "paper" }, first.axes[0]);
  const slider = make(
    "div",
    { class: "slider" },
    plot,
    range,
    make(
      "div",
      { class: "toolbar" },
      make("label", {}, name, " = ", exact),
      make("span", { class: "last" }),
      button("◂", "Look further left", () => look(1, -0.25)),
      button("▸", "Look further right", () => look(1, 0.25)),
      button("−", "Zoom out", () => look(2, 0)),
      button("+", "Zoom in", () => look(0.5, 0)),
      button("↺", "Go back to the point of the input", reset),
    ),
    reading,
  );
  const written = first.point;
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
    laboratory.tell(moved.html);
    if (asked === wanted) {
      wanted = { x: moved.x, sticks: false };
      if (moved.x !== Number(written[viewpoint.axis]) || viewpoint.moved.has(viewpoint.axis)) {
        viewpoint.moved.set(viewpoint.axis, moved.x);
      }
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

  /**
   * @param {number} around
   * @param {[number, number]} window
   */
  async function layAgain(around, window) {
    const track = await trackOf(viewpoint.axis, around, window);
    if (track.plot !== undefined) {
      viewpoint.window = window;
      lay(track);
      wanted = { x: track.x, sticks: false };
      await move();
    }
    return track.plot !== undefined;
  }

  /**
   * Zooms about the point, and pans. A point that would be left behind is carried along.
   * @param {number} factor
   * @param {number} shift as a part of the width
   */
  function look(factor, shift) {
    const ends = [Number(range.min), Number(range.max)];
    const [low, high] = ends.map((end) => wanted.x + (end - wanted.x) * factor + shift * (ends[1] - ends[0]));
    return layAgain(Math.max(low, Math.min(high, wanted.x)), [low, high]);
  }

  /** @param {Map<number, number>} reals */
  async function moveAll(reals) {
    for (const [real, x] of reals) {
      await trackOf(real, x);
    }
  }

  async function reset() {
    await moveAll(new Map([...viewpoint.moved.keys()].map((real) => [real, Number(written[real])])));
    viewpoint.moved.clear();
    await layAgain(NaN, NO_WINDOW);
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
    return x >= Number(range.min) && x <= Number(range.max) ? want(x, false) : layAgain(x, NO_WINDOW);
  });
  axis.addEventListener("change", () => {
    viewpoint.axis = axis.selectedIndex;
    return layAgain(NaN, NO_WINDOW);
  });
  // A pinch on a touchpad comes as the wheel with Ctrl.
  let pinched = 0;
  const zoomSoon = coalesced(() => {
    const factor = Math.exp(Math.max(-0.7, Math.min(0.7, pinched / 150)));
    pinched = 0;
    return look(factor, 0);
  });
  plot.addEventListener("wheel", (event) => {
    if (event.ctrlKey) {
      event.preventDefault();
      pinched += event.deltaY;
      zoomSoon();
    }
  });
  laboratory.told.before(slider);
  axis.selectedIndex = viewpoint.axis;
  lay(first);
  if (viewpoint.moved.size === 0 && viewpoint.axis === 0 && viewpoint.window === NO_WINDOW) {
    await move();
  } else {
    await moveAll(viewpoint.moved);
    if (!(await layAgain(NaN, viewpoint.window))) {
      await reset();
    }
  }
}
