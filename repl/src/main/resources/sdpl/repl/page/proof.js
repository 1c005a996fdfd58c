import { button, fill, inTurn, make } from "./dom.js";
import { fitGraphs } from "./graph.js";
import { focusablePanes, lightUp } from "./links.js";
import { Tree } from "./tree.js";
import { Walk } from "./walk.js";

/** @typedef {import("./walk.js").Shown} Shown */

const KEYS =
  "→ and ← step, and the tree grows. ↑ and ↓ choose a step, and Enter or a click opens it. End shows it all again.";

/** A derivation to explore: its tree, the controls, and the panes under it. */
export class Proof {
  /**
   * @param {HTMLElement} element
   * @param {import("./walk.js").Head} head
   * @param {(index: number) => Promise<import("./walk.js").Step>} step
   * @param {import("./tree.js").Rules} rules
   */
  constructor(element, head, step, rules) {
    this.element = element;
    this.walk = new Walk(head, step);
    this.tree = new Tree(rules, true);
    this.enqueue = inTurn();
    /** @type {Shown[]} */
    this.inView = [];
    this.number = make("input", {
      type: "number",
      min: String(head.root + 1),
      max: String(head.end),
      "aria-label": "Go to step",
    });
    this.below = button("⋮ further down", "Show the steps that this is a premise of", () =>
      this.act(() => this.walk.descend()),
    );
    this.names = make("div", { class: "names paper" });
    this.caption = make("div", { class: "caption", "aria-live": "polite" });
    this.panes = make(
      "details",
      {},
      make("summary", {}, "The source, and the traces"),
      fill(make("div", { class: "panes" }), head.panes),
    );
    focusablePanes(this.panes);
    element.replaceChildren(
      this.toolbar(),
      this.tree.element,
      make("div", { class: "below" }, this.below),
      this.names,
      this.caption,
      this.panes,
    );
    fitGraphs(this.panes);
    this.tree.element.addEventListener("keydown", (event) => this.press(event));
    element.addEventListener(
      "keydown",
      (event) =>
        event.target instanceof HTMLButtonElement && event.key.startsWith("Arrow") && this.press(event),
    );
    this.tree.element.addEventListener("click", (event) => this.click(event));
    this.number.addEventListener("change", () => {
      const index = Math.floor(this.number.valueAsNumber || 0) - 1;
      this.act(() => this.walk.growTo(index, true));
    });
    this.ready = this.act(() => this.walk.finish());
  }

  toolbar() {
    const { walk, tree } = this;
    const all = make("input", { type: "checkbox" });
    all.addEventListener("change", () => this.act(() => (walk.showsAll = all.checked)));
    const zoom = (/** @type {number} */ factor) => () =>
      this.act(() => (tree.zoom = Math.min(4, Math.max(0.3, tree.zoom * factor))));
    return make(
      "div",
      { class: "toolbar" },
      button("Start", "Grow the tree from its first step", () =>
        this.act(() => walk.growTo(walk.head.root, false)),
      ),
      button("←", "Step back", () => this.act(() => walk.back())),
      button("→", "Step forward", () => this.act(() => walk.forward())),
      button("Whole", "Show the finished tree", () => this.act(() => walk.finish())),
      make("label", {}, "Step ", this.number, ` of ${walk.head.end.toLocaleString("en")}`),
      make("label", { class: "last" }, all, " Every premise"),
      button("−", "Smaller", zoom(0.8)),
      button("+", "Larger", zoom(1.25)),
    );
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { walk } = this;
    const choose = (/** @type {number} */ by) => () => {
      walk.selected = (
        this.inView[this.inView.findIndex(({ index }) => index === walk.selected) + by] ?? {
          index: walk.selected,
        }
      ).index;
    };
    const move = {
      ArrowRight: () => walk.forward(),
      ArrowLeft: () => walk.back(),
      ArrowUp: choose(1),
      ArrowDown: () => (walk.selected === walk.base ? walk.descend() : choose(-1)()),
      Home: () => walk.growTo(walk.head.root, false),
      End: () => walk.finish(),
      Enter: () => this.toggle(walk.selected),
      " ": () => this.toggle(walk.selected),
    }[event.key];
    if (move && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      this.act(move);
    }
  }

  /** @param {MouseEvent} event */
  click({ target }) {
    const step = target instanceof Element && !target.matches(".rule") ? target.closest("[data-step]") : null;
    if (step && getSelection()?.isCollapsed !== false) {
      const index = Number(step.getAttribute("data-step"));
      this.act(() => this.toggle(index, index === this.walk.selected));
    }
  }

  /**
   * @param {number} index
   * @param {boolean} mayClose the first click on an open step only selects it
   */
  async toggle(index, mayClose = true) {
    if (this.inView.find((shown) => shown.index === index)?.hidden) {
      await this.walk.expand(index);
    } else if (mayClose) {
      this.walk.collapse(index);
    } else {
      this.walk.selected = index;
    }
  }

  /**
   * Makes a move, once the earlier ones are drawn, and draws again.
   * @param {() => unknown} move
   */
  act(move) {
    return this.enqueue(async () => {
      try {
        await move();
        await this.draw();
      } catch (failure) {
        this.caption.replaceChildren(
          make("p", { class: "error" }, failure instanceof Error ? failure.message : ""),
        );
      }
    });
  }

  async draw() {
    const { walk, tree } = this;
    const shown = await walk.shown();
    /** @type {(each: Shown) => Shown[]} */
    const flat = (each) => [each, ...each.premises.flatMap(flat)];
    this.inView = flat(shown);
    tree.draw(shown, walk.selected, walk.known);
    this.number.value = String(walk.selected + 1);
    this.below.hidden = walk.base === walk.head.root;
    this.drawNames();
    const isUntouched = walk.known === Infinity && walk.selected === walk.head.root;
    const rule = tree.rules[(await walk.step(walk.selected)).rule];
    this.element.classList.toggle("untouched", isUntouched);
    fill(
      this.caption,
      isUntouched ? `<p class="dim">${KEYS}</p>` : `<div>${rule.figure}</div><p>${rule.sentence}</p>`,
    );
    lightUp(this.panes, isUntouched ? null : this.element.querySelector("[aria-selected=true] .judgment"));
  }

  /** Defines the names that are in view, and those that their meanings use. */
  drawNames() {
    const { names } = this.walk.head;
    const texts = new Set([this.tree.canvas.innerHTML]);
    for (const text of texts) {
      names.filter(({ name }) => text.includes(name)).forEach(({ meaning }) => texts.add(meaning));
    }
    const used = names.filter(({ meaning }) => texts.has(meaning));
    fill(
      this.names,
      used
        .map(
          ({ name, meaning }, i) =>
            `<span class="dim">${i === 0 ? "where" : ""}</span><span>${name} = ${meaning}</span>`,
        )
        .join(""),
    );
  }
}
