/**
 * A new element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/**
 * @param {string} text
 * @param {string} label says in full what it does
 * @param {() => unknown} action
 */
export function button(text, label, action) {
  const element = make("button", { type: "button", title: label }, text);
  if (!/\p{L}/u.test(text)) {
    element.setAttribute("aria-label", label);
  }
  element.addEventListener("click", action);
  return element;
}

/**
 * The element that a selector must find.
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @param {ParentNode} within
 * @returns {Kind}
 */
export function find(selector, kind, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof kind)) {
    throw new Error(`The page has no ${selector}.`);
  }
  return element;
}

let pictures = 0;

/**
 * Fills an element with HTML from the Java side, which has escaped all of the user's text.
 * @template {Element} Kind
 * @param {Kind} element
 * @param {string} html
 */
export function fill(element, html) {
  element.innerHTML = html;
  for (const picture of element.querySelectorAll("svg")) {
    // Every picture uses the same ids, and a page has many pictures.
    picture.dataset.suffix = `-${++pictures}`;
    picture.querySelectorAll("[id]").forEach((part) => (part.id += picture.dataset.suffix));
    mendReferences(picture);
    picture.setAttribute("role", "img");
    picture.setAttribute(
      "aria-label",
      [...picture.querySelectorAll(":not([data-until]) > text")].map((text) => text.textContent).join("; "),
    );
  }
  return element;
}

/** @param {SVGSVGElement} picture */
export function mendReferences(picture) {
  for (const name of ["clip-path", "marker-end"]) {
    for (const part of picture.querySelectorAll(`[${name}]`)) {
      part.setAttribute(
        name,
        (part.getAttribute(name) ?? "").replace(/#([a-z]+)\)/, `#$1${picture.dataset.suffix})`),
      );
    }
  }
}

/** Gives a function that runs tasks one after another, in the order in which it gets them. */
export function inTurn() {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  return (/** @type {() => unknown} */ task) => {
    const result = last.then(task);
    last = result.catch(() => undefined);
    return result;
  };
}

/**
 * Gives a function that starts a task. Of the calls that come while it runs, only the last counts.
 * @param {() => Promise<unknown>} task
 */
export function coalesced(task) {
  const enqueue = inTurn();
  let isWaiting = false;
  return () => {
    if (!isWaiting) {
      isWaiting = true;
      enqueue(() => {
        isWaiting = false;
        return task();
      });
    }
  };
}
