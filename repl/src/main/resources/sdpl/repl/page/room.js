/** What a sheet of A4 or Letter paper leaves for a figure, in pixels. */
const PAPER = { width: 640, height: 860, largest: 1 };

/** The header, the prompt and a figure's own controls take this much of the height. */
const AROUND = 160;
const AROUND_WHEN_FILLING = 110;

let isPrinting = false;

/**
 * The room that a figure has, and how much it may be enlarged.
 * @param {Element} element
 */
export function roomOf(element) {
  if (isPrinting || matchMedia("print").matches) {
    return { ...PAPER, isPaper: true };
  }
  const isFilling = element.closest(".filling") !== null;
  return {
    width: element.clientWidth,
    height: innerHeight - (isFilling ? AROUND_WHEN_FILLING : AROUND),
    largest: isFilling ? 2 : parseFloat(getComputedStyle(document.documentElement).fontSize) / 14,
    isPaper: false,
  };
}

/**
 * Fits a figure again whenever its room changes.
 * @param {HTMLElement} element
 * @param {() => void} fit
 */
export function keepFitted(element, fit) {
  element.classList.add("fitted");
  element.addEventListener("refit", fit);
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(element);
}

/** @param {ParentNode} scope */
export function refit(scope) {
  scope.querySelectorAll(".fitted").forEach((figure) => figure.dispatchEvent(new Event("refit")));
}

/**
 * Lets an element fill the screen, or puts it back. Where a frame may not go full screen, it fills the frame.
 * @param {Element} element
 */
export function toggleFilling(element) {
  if (element.classList.toggle("filling")) {
    document.documentElement.requestFullscreen?.().catch(() => undefined);
  } else {
    if (document.fullscreenElement) {
      document.exitFullscreen();
    }
    element.scrollIntoView();
  }
  refit(element);
}

const stopFilling = () => document.querySelectorAll(".filling").forEach(toggleFilling);

addEventListener("keydown", ({ key }) => key === "Escape" && stopFilling());
addEventListener("fullscreenchange", () => document.fullscreenElement ?? stopFilling());
addEventListener("resize", () => refit(document));
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    isPrinting = event === "beforeprint";
    refit(document);
  });
}
