import { Completion } from "./completion.js";
import { coalesced, fill, inTurn } from "./dom.js";
import { Editor } from "./editor.js";
import { keep, recall } from "./store.js";

/** @typedef {import("./engine.js").Engine} Engine */

const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 10_000;

/**
 * An editor for inputs, with colours and completion.
 * @param {Engine} engine
 * @param {string} label
 * @param {() => void} enter
 * @param {(event: KeyboardEvent) => void} otherKey
 */
export function inputEditor(engine, label, enter, otherKey) {
  const editor = new Editor(label);
  const completion = new Completion(editor, engine);
  /** @type {string | undefined} */
  let coloured;
  const colour = coalesced(async () => {
    const { text } = editor;
    const { text: html } = await engine.call("colour", text);
    if (text === editor.text) {
      fill(editor.copy, html);
      coloured = text;
    }
  });
  editor.area.addEventListener("input", () => {
    coloured = undefined;
    colour();
    // The colours are usually in before the next frame. If the worker is busy, plain text must do.
    requestAnimationFrame(() => coloured !== editor.text && (editor.copy.textContent = editor.text));
  });
  editor.area.addEventListener("keydown", (event) => {
    if (event.isComposing) {
      return;
    }
    if (completion.takes(event)) {
      event.preventDefault();
    } else if (event.key === "Enter") {
      event.preventDefault();
      if (event.altKey || event.shiftKey) {
        editor.type("\n");
      } else {
        enter();
      }
    } else {
      otherKey(event);
    }
  });
  return editor;
}

/**
 * The prompt at the foot of the page, with its history and what was left unsent in it.
 * @param {Engine} engine
 * @param {(inputs: string[], text: string) => Promise<unknown>} submit
 */
export function mainPrompt(engine, submit) {
  const enqueue = inTurn();
  let back = 0;
  let draft = "";

  /** The line ends at once, and is taken away once it proves complete. So typing can run ahead. */
  function enter() {
    const isAtEnd = editor.before === editor.text;
    if (isAtEnd) {
      editor.type("\n");
    }
    const ahead = { text: editor.text };
    waiting.push(ahead);
    enqueue(async () => {
      try {
        const { text } = ahead;
        const { isReady, inputs } = await engine.call("inputs", isAtEnd ? text.slice(0, -1) : text, true);
        if (isReady && editor.text.startsWith(text)) {
          editor.text = editor.text.slice(text.length);
          waiting.forEach((later) => (later.text = later.text.slice(text.length)));
          remember(text.trimEnd());
          await submit(inputs, text);
        } else if (!isReady && !isAtEnd) {
          editor.type("\n");
        }
      } finally {
        waiting.shift();
      }
    });
  }

  /** @param {string} entry */
  function remember(entry) {
    const history = recall("history") ?? [];
    back = 0;
    if (entry && entry !== history.at(-1) && entry.length < LONGEST_REMEMBERED) {
      keep("history", [...history, entry].slice(-MOST_REMEMBERED));
    }
  }

  /** @param {KeyboardEvent} event */
  function browse(event) {
    const history = recall("history") ?? [];
    const isUp = event.key === "ArrowUp" && !editor.before.includes("\n") && back < history.length;
    if (
      isUp ||
      (event.key === "ArrowDown" && !editor.text.includes("\n", editor.before.length) && back > 0)
    ) {
      event.preventDefault();
      draft = back === 0 ? editor.text : draft;
      back += isUp ? 1 : -1;
      editor.text = back === 0 ? draft : history.at(-back);
    }
  }

  /** @type {{text: string}[]} */
  const waiting = [];
  const editor = inputEditor(engine, "A term, a definition or a command", enter, browse);
  editor.area.placeholder = "f'(3), or :help";
  editor.text = recall("draft") ?? "";
  editor.area.addEventListener("input", () => keep("draft", editor.text));
  return { editor, enter };
}
