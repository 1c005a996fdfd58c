import { find } from "./dom.js";
import { Engine, Stopped } from "./engine.js";
import { Homework } from "./homework.js";
import { base64Of, download, notify, offerToCopy, onFiles } from "./outside.js";
import { mainPrompt } from "./prompt.js";
import { Shelf } from "./shelf.js";
import { keep, recall } from "./store.js";
import { undo } from "./undo.js";
import { leadingRemarks } from "./writing.js";

/**
 * @param {string} selector
 * @param {() => unknown} action
 */
const onClick = (selector, action) => find(selector, HTMLElement).addEventListener("click", action);

const isHomework = () => document.body.dataset.view === "homework";

/** @param {"notebook" | "homework"} view */
function showView(view) {
  document.body.dataset.view = view;
  keep("view", view);
  document
    .querySelectorAll("[data-shows]")
    .forEach((tab) => (tab.ariaPressed = String(tab.getAttribute("data-shows") === view)));
}

function wireTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = recall("theme") ?? "";
  onClick("#theme", () => {
    const isDark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    keep("theme", (dataset.theme = isDark ? "light" : "dark"));
  });
}

/**
 * Of several files, tables come first, and a transcript finds all the others.
 * @param {File[]} files
 * @param {Engine} engine
 * @param {Shelf} shelf
 * @param {Homework} homework
 */
async function openFiles(files, engine, shelf, homework) {
  notify("");
  const opened = await Promise.all(
    files.map(async (file) => {
      const base64 = await base64Of(file);
      return { name: file.name, base64, ...(await engine.call("open", file.name, base64)) };
    }),
  );
  opened.sort((a, b) => b.kind.localeCompare(a.kind));
  const contents = Object.fromEntries(opened.map(({ name, base64 }) => [name, base64]));
  const areForHomework = opened.every(({ kind }) => kind === "source" || kind === "answers");
  if ((isHomework() && areForHomework) || opened.some(({ kind }) => kind === "answers")) {
    showView("homework");
    for (const { name, text } of opened.filter(({ kind }) => kind === "source")) {
      await homework.openSheet(name, text);
    }
    opened.filter(({ kind }) => kind === "answers").forEach(({ text }) => homework.add(text));
    if (!areForHomework) {
      notify("Only the sheets and the answers were opened. Drop the other files by themselves.");
    }
  } else if (opened[0]?.notebook) {
    for (const transcript of opened.flatMap(({ notebook }) => notebook ?? [])) {
      await shelf.openTranscript(transcript, contents);
    }
  } else {
    showView("notebook");
    const { notebook } = shelf;
    await notebook?.addFiles(contents);
    const inputs = opened
      .map(({ name, kind }) => `:${kind === "table" ? "data" : "load"} ${name}`)
      .filter((input) => !notebook?.cells.some(({ entry }) => entry.input === input));
    await notebook?.append(inputs, false);
  }
}

/** @param {Shelf} shelf */
async function copyLink({ notebook }) {
  const link = Shelf.linkTo((await notebook?.inputs()) ?? "");
  const reach =
    location.protocol === "file:"
      ? "It points at a file, so it works only on this computer."
      : "It runs these inputs for whoever can open this page.";
  try {
    await navigator.clipboard.writeText(link);
    notify(`The link is copied. ${reach}`);
  } catch {
    offerToCopy(`Copy this link. ${reach}`, link);
  }
}

/** @param {Shelf} shelf */
async function save({ notebook }) {
  if (notebook) {
    download(
      `${notebook.title
        .replace(/\.md\b/, "")
        .replace(/[^\p{L}\p{N}]+/gu, "-")
        .toLowerCase()}.md`,
      await notebook.transcript(),
      notebook.cells.some(({ entry }) => entry.stopped || entry.draft !== undefined)
        ? ", without the inputs that were stopped and the edits that have not been run"
        : "",
    );
  }
}

async function main() {
  wireTheme();
  const engine = await Engine.start();
  await engine.call("restart");
  /** @type {import("./protocol.js").Constants} */
  const { rules, parts, sheet } = JSON.parse(find("#constants", HTMLScriptElement).text);

  const shelf = new Shelf(engine, rules, parts);
  const homework = new Homework(engine, rules, sheet);
  const { editor, enter } = mainPrompt(engine, async (inputs, text) => {
    const notebook = await shelf.current();
    if (leadingRemarks(text)) {
      await notebook?.appendProse(leadingRemarks(text));
    }
    await notebook?.append(inputs, true);
  });
  const view = location.hash ? "notebook" : (recall("view") ?? "notebook");
  const stop = () => engine.waiting.length > 0 && engine.stop("Stopped.");
  find("#prompt .label", HTMLElement).after(editor.element);
  find("#too-old", HTMLElement).remove();
  document.body.classList.remove("starting");

  onClick("#run", enter);
  onClick("#stop", stop);
  onClick("#link", () => copyLink(shelf));
  onClick("#save", () => (isHomework() ? download("answers.txt", `${homework.editor.text}\n`) : save(shelf)));
  onClick("#over", () => shelf.startOver());
  onClick("#new", () => shelf.create());
  onClick("#remove", () => shelf.remove());
  onClick("#undo", undo);
  onClick("#skip", () => (isHomework() ? homework.editor : editor).area.focus());
  onClick("[data-shows=notebook]", () => showView("notebook"));
  onClick("[data-shows=homework]", () => showView("homework"));
  onFiles((files) => openFiles(files, engine, shelf, homework));
  addEventListener("keydown", ({ key, defaultPrevented }) => key === "Escape" && !defaultPrevented && stop());
  shelf.menu.addEventListener("show", () => showView("notebook"));
  const started = shelf.start();
  if (matchMedia("(pointer: fine)").matches) {
    editor.area.focus({ preventScroll: true });
  }
  await started;
  showView(view);
  homework.choose();
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  if (!(event.reason instanceof Stopped)) {
    notify(event.reason instanceof Error ? event.reason.message : String(event.reason));
  }
});

main().catch((failure) => {
  const sentence = document.querySelector("#too-old");
  sentence?.classList.add("now");
  return sentence ?? Promise.reject(failure);
});
