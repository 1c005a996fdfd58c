import { fill, make } from "./dom.js";
import { layOut } from "./layout.js";
import { NAME, setApart, shelve } from "./parts.js";
import { keepFitted, roomOf } from "./room.js";

/**
 * @typedef {import("./walk.js").Shown} Shown
 * @typedef {Record<string, {figure: string, sentence: string, isSymbolic: boolean}>} Rules
 * @typedef {import("./layout.js").Box & {element: HTMLElement, premises: Drawn[]}} Drawn
 */

/** The height of one level, in pixels, as figures.css has it. */
const LEVEL = 34;
const PADDING = 26;

/** Its smallest text has 15 pixels, and must keep 12. */
const SMALLEST = 0.81;

/** Narrower parts would be single steps. So a phone scrolls sideways, and paper gets smaller text. */
const NARROWEST = 920;

let trees = 0;

/** Draws steps as a proof tree. Each is ordinary text, which is measured and then put in its place. */
export class Tree {
  /**
   * @param {Rules} rules
   * @param {boolean} isNumbered
   */
  constructor(rules, isNumbered) {
    this.isNumbered = isNumbered;
    this.rules = rules;
    this.id = `tree${++trees}`;
    this.canvas = make("div", { class: "canvas paper" });
    this.partNames = make("div", { class: "canvas paper", "aria-hidden": "true" });
    this.sizer = make("div", { class: "sizer" }, this.canvas, this.partNames);
    this.element = make(
      "div",
      { class: "viewport", role: "tree", tabindex: "0", "aria-label": "Proof tree" },
      this.sizer,
    );
    /** @type {Map<string, HTMLElement>} */
    this.parts = new Map();
    /** @type {Drawn | undefined} */
    this.root = undefined;
    /** While a tree grows, it keeps the room and the scale that it had. */
    this.least = { width: 0, levels: 0 };
    this.zoom = 1;
    this.scale = 1;

    keepFitted(this.element, () => this.place());
    this.explainRules();
  }

  /**
   * @param {Shown} shown
   * @param {number} selected
   * @param {number} known the steps from here on have not happened yet
   */
  draw(shown, selected, known) {
    const before = this.parts;
    this.parts = new Map();
    this.canvas.classList.toggle("growing", known !== Infinity);

    this.root = this.inference(shown, 1, selected, known, before);
    before.forEach((part, key) => this.parts.has(key) || part.remove());
    // Moving an element would end its glide, so only the new ones are put into the order.
    [...this.parts.values()].forEach(
      (part, i, all) => part.isConnected || (i > 0 ? all[i - 1].after(part) : this.canvas.prepend(part)),
    );
    this.element.setAttribute("aria-activedescendant", `${this.id}-${selected}`);
    this.place();
    this.centre(String(selected));
  }

  /**
   * @param {Shown} shown
   * @param {number} depth
   * @param {number} selected
   * @param {number} known
   * @param {Map<string, HTMLElement>} before
   * @returns {Drawn}
   */
  inference({ index, step, premises, hidden }, depth, selected, known, before) {
    const element =
      before.get(String(index)) ??
      make("div", { id: `${this.id}-${index}`, class: "step", role: "treeitem", "data-step": String(index) });
    const result =
      step.end > known || step.result === "?"
        ? make("span", { class: "dim" }, "?")
        : fill(make("span", { class: "result" }), step.result);
    const judgment = fill(make("span", { class: "judgment", "data-place": step.place ?? "" }), step.left);
    judgment.append(result);
    if (
      element.firstElementChild?.outerHTML.replace(" lit", "") !== judgment.outerHTML ||
      element.querySelector(".rule")?.textContent !== step.rule
    ) {
      const style = this.rules[step.rule]?.isSymbolic ? "symbolic" : "ordinary";
      element.replaceChildren(
        judgment,
        make("span", { class: "bar" }),
        make(
          "span",
          { class: "tag" },
          make("span", { class: "number dim" }, this.isNumbered ? `${index + 1} ` : ""),
          make("span", { class: `rule ${style}` }, step.rule),
        ),
      );
    }
    element.classList.toggle("placed", element.isConnected);
    element.ariaLevel = String(depth);
    element.ariaSelected = String(index === selected);
    element.ariaExpanded = hidden > 0 ? "false" : premises.length > 0 ? "true" : null;
    element.ariaInvalid = step.isWrong ? "true" : null;
    this.parts.set(String(index), element);
    const dots = hidden > 0 ? [this.dots(index, hidden, before)] : [];
    return drawn(element, [
      ...dots,
      ...premises.map((premise) => this.inference(premise, depth + 1, selected, known, before)),
    ]);
  }

  /**
   * @param {number} index
   * @param {number} hidden
   * @param {Map<string, HTMLElement>} before
   */
  dots(index, hidden, before) {
    const element =
      before.get(`+${index}`) ??
      make("div", { class: "step", "aria-hidden": "true", "data-step": String(index) });
    element.replaceChildren(
      make("span", { class: "dots" }, `⋮ ${hidden.toLocaleString("en")} ${hidden === 1 ? "step" : "steps"}`),
    );
    element.classList.toggle("placed", element.isConnected);
    this.parts.set(`+${index}`, element);
    return drawn(element, []);
  }

  place() {
    if (!this.root || this.element.clientWidth === 0) {
      return;
    }
    const all = flat(this.root);
    for (const box of all) {
      const [judgment, , rule] = [...box.element.children].map((part) =>
        part instanceof HTMLElement ? part.offsetWidth : 0,
      );
      Object.assign(box, { width: judgment, label: rule ?? 0 });
    }
    const room = roomOf(this.element);
    const widest = Math.max(NARROWEST, (room.width - PADDING) / SMALLEST);
    const parts = this.divide(this.root, widest);
    const sizes = parts.map(({ root, title }) => {
      const { width, levels } = layOut(root);
      return { width: width + (title ? NAME : 0), levels };
    });
    const own = shelve(sizes, widest);
    this.least = this.canvas.matches(".growing") ? this.least : own;
    const width = Math.max(own.width, Math.min(widest, this.least.width));
    const levels = Math.max(own.levels, this.least.levels) + 0.4;
    parts.forEach(({ root, title }, i) => {
      const left = own.corners[i].left + (width - own.width) / 2 + (title ? NAME : 0);
      for (const { element, middle, level, bar, width: inner } of flat(root)) {
        move(element, left + middle - inner / 2, own.corners[i].level + level);
        element.style.setProperty("--overhang", `${bar[1] - inner / 2}px`);
      }
      if (title) {
        move(title, left + root.middle - root.width / 2 - NAME, own.corners[i].level);
      }
    });
    const fits = Math.min((room.width - PADDING) / width, room.height / (levels * LEVEL), room.largest);
    this.scale = room.isPaper ? fits : this.zoom * Math.max(SMALLEST, fits);
    this.canvas.style.scale = this.partNames.style.scale = String(this.scale);
    this.sizer.style.width = `${Math.floor(width * this.scale)}px`;
    this.sizer.style.height = `${levels * LEVEL * this.scale}px`;
  }

  /**
   * The tree as parts that each fit, with a name standing for each part in the one that uses it.
   * @param {Drawn} whole
   * @param {number} widest
   * @returns {{root: Drawn, title?: HTMLElement}[]}
   */
  divide(whole, widest) {
    const apart = setApart(whole, widest);
    this.partNames.replaceChildren();
    const name = (/** @type {Drawn} */ part, /** @type {string} */ after) =>
      this.partNames.appendChild(
        make("div", { class: "step part" }, "Π", make("sub", {}, String(apart.indexOf(part) + 1)), after),
      );
    /** @type {(box: Drawn) => Drawn} */
    const cut = (box) => ({
      ...box,
      premises: /** @type {Drawn[]} */ (box.premises).map((premise) =>
        apart.includes(premise) ? { ...drawn(name(premise, ""), []), width: NAME } : cut(premise),
      ),
    });
    return [...apart.map((part) => ({ root: cut(part), title: name(part, " :") })), { root: cut(whole) }];
  }

  /**
   * Scrolls the picture, and never the page, if a step is out of view.
   * @param {string} key
   */
  centre(key) {
    const part = this.parts.get(key);
    if (!part) {
      return;
    }
    const [x, y = 0] = part.style.translate.split(" ").map((pixels) => parseFloat(pixels) * this.scale);
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    const [width, bottom] = [part.offsetWidth * this.scale, this.sizer.offsetHeight + y];
    if (x < scrollLeft || x + width > scrollLeft + clientWidth - 24) {
      this.element.scrollLeft = x + 12 - Math.max(0, clientWidth - width) / 2;
    }
    if (bottom - LEVEL < scrollTop || bottom + LEVEL > scrollTop + clientHeight) {
      this.element.scrollTop = bottom - clientHeight / 2;
    }
  }

  /** Shows a rule's figure while the pointer is on its name. */
  explainRules() {
    const tip = make("div", { class: "tip", role: "tooltip", hidden: "" });
    this.element.addEventListener("pointerover", ({ target }) => {
      const rule =
        target instanceof Element && target.matches(".rule")
          ? this.rules[target.textContent ?? ""]
          : undefined;
      tip.hidden = !rule;
      if (rule && target instanceof Element) {
        this.element.after(fill(tip, `${rule.figure}<p>${rule.sentence}</p>`));
        const { left, top, bottom } = target.getBoundingClientRect();
        tip.style.left = `${Math.max(8, Math.min(left - tip.offsetWidth / 2, document.documentElement.clientWidth - tip.offsetWidth - 8))}px`;
        tip.style.top = `${bottom + tip.offsetHeight + 16 < innerHeight ? bottom + 8 : top - tip.offsetHeight - 8}px`;
      }
    });
    this.element.addEventListener(
      "pointerleave",
      ({ pointerType }) => (tip.hidden ||= pointerType === "mouse"),
    );
    for (const event of ["blur", "keydown", "wheel", "pointercancel"]) {
      this.element.addEventListener(event, () => (tip.hidden = true), { passive: true });
    }
  }
}

/**
 * @param {HTMLElement} element
 * @param {number} left
 * @param {number} level
 */
function move(element, left, level) {
  element.style.translate = `${Math.round(left)}px ${Math.round(-level * LEVEL)}px`;
}

/**
 * @param {HTMLElement} element
 * @param {Drawn[]} premises
 * @returns {Drawn}
 */
function drawn(element, premises) {
  return { element, premises, width: 0, label: 0, middle: 0, level: 0, bar: [0, 0] };
}

/**
 * @param {Drawn} box
 * @returns {Drawn[]}
 */
function flat(box) {
  return [box, .../** @type {Drawn[]} */ (box.premises).flatMap(flat)];
}
