import { fill, make } from "./dom.js";
import { fitGraphs } from "./graph.js";
import { focusablePanes } from "./links.js";
import { Playback } from "./playback.js";

/** The story of a derivative, with its pictures in a column beside it, and the controls that play it. */
export class Laboratory {
  /**
   * Takes the place of a story. If that is the whole answer, its failure or warnings come too, since
   * they are about its point.
   * @param {Element} story
   */
  constructor(story) {
    const parent = story.parentElement;
    const parts = parent?.firstElementChild === story ? [...parent.children] : [story];
    this.graphs = make("div", { class: "graphs", tabindex: "-1", role: "group", "aria-label": "The graph" });
    this.told = make("div", { class: "told", tabindex: "-1", role: "group", "aria-label": "The story" });
    this.element = make("div", { class: "laboratory" });
    this.playback = new Playback(this.element);
    this.element.append(this.playback.element, this.told, this.graphs);
    story.before(this.element);
    this.told.append(...parts);
    this.arrange();
  }

  /** @param {string} html the story at another point */
  tell(html) {
    focusablePanes(fill(this.told, html));
    this.arrange();
  }

  arrange() {
    this.graphs.replaceChildren(...this.told.querySelectorAll(".explained > :is(.act, .graph)"));
    fitGraphs(this.graphs);
    const plot = this.element.querySelector(".slider")?.clientHeight ?? 0;
    this.element.classList.toggle("short", this.told.clientHeight < plot - 40);
    this.playback.goTo(undefined);
  }
}
