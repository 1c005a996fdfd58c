import { find, make } from "./dom.js";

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
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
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
