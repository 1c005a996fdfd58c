import { button, fill, make } from "./dom.js";
import { Tree } from "./tree.js";

/** So many steps before the current one stay open. */
const RECENT = 30;

/** @type {Record<string, string>} */
const MEANINGS = {
  back: "The step before (←)",
  next: "The next step (→)",
  over: "The step after this one's premises",
  out: "The step after the rule that this one is a premise of",
  end: "The last step",
  clauses: "Step through the clauses of Figure 6",
  hint: "Get a hint",
  skip: "See the answer, for no mark",
  quit: "Go back to the sdpl> prompt",
};

/** All the turns of one `:step` or `:quiz`, in one place: the growing tree, the last reply and the buttons. */
export class Conversation {
  /**
   * @param {import("./tree.js").Rules} rules
   * @param {(line: string) => unknown} say
   * @param {() => unknown} restart
   */
  constructor(rules, say, restart) {
    this.say = say;
    this.tree = new Tree(rules, true);
    this.reply = make("div", { class: "reply", "aria-live": "polite" });
    this.choices = make("span", { class: "choices" });
    this.field = make("input", {
      type: "text",
      "aria-label": "Your answer",
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
    });
    this.element = make(
      "div",
      { class: "conversation" },
      this.tree.element,
      make("div", { class: "toolbar" }, this.choices, this.field, button("Again", "Start it again", restart)),
      this.reply,
    );
    this.element.addEventListener("keydown", (event) => {
      const move = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back" }[event.key];
      if (event.target === this.field) {
        if (event.key === "Enter" && !event.isComposing && !this.field.value.trimStart().startsWith(":")) {
          say(this.field.value);
          this.field.value = "";
        }
      } else if (move && !this.element.matches(".quiz") && !event.altKey) {
        event.preventDefault();
        say(move);
      }
    });
  }

  /**
   * @param {string} html
   * @param {string[]} choices none once it is over
   * @param {boolean} isQuiz
   * @param {import("./walk.js").Walk} walk
   */
  async show(html, choices, isQuiz, walk) {
    const { at = 0, known = Infinity } = walk.head;
    await walk.reveal(at, true);
    walk.known = known;
    for (let index = Math.max(0, at - RECENT); index < Math.min(known, at + RECENT); index++) {
      walk.open.add(index);
    }
    const shown = await walk.shown();
    this.element.classList.toggle("quiz", isQuiz);
    fill(this.reply, html);
    this.offer(choices.length > 0 ? [...choices, "quit"] : []);
    this.field.placeholder = isQuiz ? "Type your answer" : "until E-App, goto 5";
    this.tree.draw(shown, walk.selected, known);
  }

  /** @param {string[]} choices */
  offer(choices) {
    const focused = this.choices.querySelector(":focus")?.textContent;
    const buttons = choices.map((choice) =>
      button(choice, MEANINGS[choice] ?? `Answer ${choice}`, () => this.say(choice)),
    );
    this.choices.replaceChildren(...buttons);
    this.field.hidden = choices.length === 0;
    if (focused) {
      // After a rule is named, its result is often asked for.
      const isTyped = this.element.matches(".quiz") && choices[0] === "hint";
      (isTyped ? this.field : (buttons[choices.indexOf(focused)] ?? buttons[0]))?.focus({
        preventScroll: true,
      });
    }
  }
}
