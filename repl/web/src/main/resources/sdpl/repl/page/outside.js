import { button, find, make } from "./dom.js";

let fading = 0;

/**
 * Shows a sentence at the foot of the page for a while.
 * @param {string} sentence
 * @param {HTMLElement[]} buttons
 */
export function notify(sentence, ...buttons) {
  const notice = find("#notice", HTMLElement);
  notice.replaceChildren(...(sentence ? [sentence] : []), ...buttons);
  clearTimeout(fading);
  fading = setTimeout(() => (notice.textContent = ""), 4000 + 60 * sentence.length + 10_000 * buttons.length);
}

/**
 * A frame can block a download, and the page is not told. So it never says that one has happened.
 * @param {string} name
 * @param {string} text
 * @param {string} [remark]
 */
export function download(name, text, remark = "") {
  notify(
    `Your browser was asked to download ${name}${remark}.`,
    button("Show the text", "Copy it, if no file came", () => offerToCopy(`Copy this into ${name}.`, text)),
  );
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/**
 * Shows a text to copy, for where the page may not download it or use the clipboard.
 * @param {string} sentence
 * @param {string} text
 */
export function offerToCopy(sentence, text) {
  const area = make("textarea", { readonly: "", rows: "12", "aria-label": "The text to copy" });
  area.value = text;
  const dialog = make("dialog", { "aria-label": sentence }, make("p", {}, sentence), area);
  dialog.append(button("Close", "Close this box", () => dialog.close()));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  area.select();
}

/**
 * The start of a file. It is long enough for the Java side to see that a file is over its limit.
 * @param {File} file
 * @returns {Promise<string>}
 */
export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file.slice(0, 17 << 20));
  });
}

/**
 * Hands on the files that are dropped on the page, or picked with its button.
 * @param {(files: File[]) => unknown} listener
 */
export function onFiles(listener) {
  const picker = find("#picker", HTMLInputElement);
  find("#open", HTMLElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    listener([...(picker.files ?? [])]);
    picker.value = "";
  });
  addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      listener([...event.dataTransfer.files]);
    }
  });
}
