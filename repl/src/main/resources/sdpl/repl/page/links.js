/** @param {Element} element */
const placesOf = (element) => (element.getAttribute("data-place") ?? "").split(" ").filter(Boolean);

/**
 * Lights up all that stands for the same operations of the source as an element does.
 * @param {Element} scope
 * @param {Element | null} element
 */
export function lightUp(scope, element) {
  const places = element ? placesOf(element) : [];
  for (const other of scope.querySelectorAll("[data-place], .lit")) {
    other.classList.toggle(
      "lit",
      placesOf(other).some((place) => places.includes(place)),
    );
  }
}

/**
 * Does so for the pointer; and for the keyboard, with the arrow keys once a table of lines has the focus.
 * @param {HTMLElement} scope
 */
export function linkPlaces(scope) {
  scope.addEventListener("pointerover", ({ target }) =>
    lightUp(scope, target instanceof Element ? target.closest("[data-place]") : null),
  );
  scope.addEventListener(
    "pointerleave",
    ({ pointerType }) => pointerType === "mouse" && lightUp(scope, null),
  );
  scope.addEventListener("keydown", (event) => {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (direction && event.target instanceof Element && event.target.matches(".pane")) {
      const parts = [...event.target.querySelectorAll("[data-place]")];
      const next =
        parts[(parts.findIndex((part) => part.matches(".chosen")) + direction + parts.length) % parts.length];
      parts.forEach((part) => part.classList.toggle("chosen", part === next));
      lightUp(scope, next ?? null);
      event.preventDefault();
    }
  });
}

/**
 * Lets the keyboard reach each pane.
 * @param {Element} scope
 */
export function focusablePanes(scope) {
  for (const pane of scope.querySelectorAll(".pane")) {
    pane.setAttribute("tabindex", "0");
    pane.setAttribute("aria-label", pane.querySelector("h3")?.textContent ?? "");
  }
}
