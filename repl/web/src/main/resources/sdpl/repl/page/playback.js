import { button, make } from "./dom.js";
import { lightUp } from "./links.js";
import { refit } from "./room.js";

const MILLISECONDS_FOR_A_MOMENT = 1600;
const INVITATION = "Go through it line by line: values go forward, and then adjoints come back.";

/**
 * Plays the story of a derivative. The Java side has marked each part with the moment from which it
 * is there (`data-from`), until which it is (`data-until`), and at which it is lit (`data-at`).
 */
export class Playback {
  /** @param {HTMLElement} stage holds all those parts */
  constructor(stage) {
    this.stage = stage;
    /** @type {number | undefined} none while the whole story is shown */
    this.moment = undefined;
    /** @type {number | undefined} */
    this.timer = undefined;
    this.caption = make("div", { class: "said", "aria-live": "polite" });
    this.count = make("span", { class: "dim count" });
    this.playing = button("Play", "Play it, or pause", () => (this.timer ? this.pause() : this.play()));
    /** @type {Record<string, () => void>} */
    const moves = {
      Home: () => this.goTo(0),
      ArrowLeft: () => this.goTo((this.moment ?? Infinity) - 1),
      ArrowRight: () => this.goTo((this.moment ?? -1) + 1),
      End: () => this.goTo(undefined),
    };
    const toolbar = make(
      "div",
      { class: "toolbar" },
      this.playing,
      button("Start", "Go to the inputs", moves.Home),
      button("←", "One line back", moves.ArrowLeft),
      button("→", "One line on", moves.ArrowRight),
      button("Whole", "Show the whole story", moves.End),
      this.count,
    );
    this.element = make("div", { class: "player" }, toolbar, this.caption);
    stage.addEventListener("keydown", (event) => {
      // A presenter's clicker sends the keys for pages.
      const move = moves[{ PageUp: "ArrowLeft", PageDown: "ArrowRight" }[event.key] ?? event.key];
      const isForField = event.target instanceof Element && event.target.matches("input, select");
      if (move && !isForField && !this.element.hidden && !event.altKey && !event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        move();
      }
    });
    stage.addEventListener("click", ({ target }) => {
      const row = target instanceof Element ? target.closest("tr[data-at]") : null;
      return row && this.moment !== undefined && this.goTo(Number(row.getAttribute("data-at")));
    });
    stage.addEventListener("redrawn", () => this.mark());
  }

  captions() {
    return this.stage.querySelectorAll(".captions > p");
  }

  /** @param {number | undefined} moment */
  goTo(moment) {
    this.pause();
    this.show(moment);
  }

  play() {
    const last = this.captions().length - 1;
    this.show(this.moment === undefined || this.moment === last ? 0 : this.moment + 1);
    this.playing.textContent = "Pause";
    this.timer = setTimeout(() => this.stage.isConnected && this.play(), MILLISECONDS_FOR_A_MOMENT);
    if (this.moment === last) {
      this.pause();
    }
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.playing.textContent = "Play";
  }

  /** @param {number | undefined} wanted */
  show(wanted) {
    const captions = this.captions();
    const moment = wanted === undefined ? undefined : Math.max(0, Math.min(wanted, captions.length - 1));
    const begins = this.moment === undefined && moment !== undefined;
    this.moment = moment;
    this.element.hidden = captions.length === 0;
    this.stage.classList.toggle("playing", moment !== undefined);
    this.count.textContent = moment === undefined ? "" : `${moment + 1} of ${captions.length}`;
    this.caption.replaceChildren(
      moment === undefined ? make("p", { class: "dim" }, INVITATION) : captions[moment].cloneNode(true),
    );
    this.mark();
    refit(this.stage);
    const source = this.stage.querySelector(".source");
    if (source) {
      lightUp(source, this.stage.querySelector("tr.now"));
    }
    if (begins) {
      this.stage.scrollIntoView({ block: "nearest" });
    }
    this.stage.querySelectorAll("tr.now, .node.now, .now > .conclusion").forEach(bringIntoView);
  }

  mark() {
    const { moment } = this;
    for (const part of this.stage.querySelectorAll("[data-from]")) {
      const [from, until] = ["data-from", "data-until"].map((name) =>
        Number(part.getAttribute(name) ?? Infinity),
      );
      const lit = part.getAttribute("data-at")?.split(" ").map(Number) ?? [from];
      part.classList.toggle("later", moment !== undefined && moment < from);
      part.classList.toggle("current", moment !== undefined && from <= moment && moment < until);
      part.classList.toggle("now", moment !== undefined && lit.includes(moment));
    }
  }
}

/**
 * Scrolls the column that has a part, and never the page.
 * @param {Element} part
 */
function bringIntoView(part) {
  const column = part.closest(".told, .graphs");
  if (column && part.getClientRects().length > 0) {
    const [inner, outer] = [part.getBoundingClientRect(), column.getBoundingClientRect()];
    const margin = Math.min(70, outer.height / 4);
    column.scrollTop +=
      Math.min(0, inner.top - margin - outer.top) || Math.max(0, inner.bottom + margin - outer.bottom);
  }
}
