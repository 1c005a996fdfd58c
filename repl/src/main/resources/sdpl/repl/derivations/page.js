"use strict";
// Only the rows in view exist in the document, so the size of the tree does not matter.
const ROW_HEIGHT = 22;
const MOST_RAILS = 16;
const byId = (id) => document.getElementById(id);
const { steps, rules, first, failure } = JSON.parse(byId("data").textContent);
const tree = byId("tree");
const folded = new Uint8Array(steps.length);
// In a shallow tree every premise is indented. In a deep one, a last premise is not.
const shallow = steps.every((step) => step.depth <= 12);
let visible = [];
let current = 0;
let linked = null;

const open = [];
steps.forEach((step, index) => {
  step.parent = step.depth === 0 ? -1 : open[step.depth - 1];
  open[step.depth] = index;
});

const partsByPlace = new Map();
for (const part of document.querySelectorAll("aside [data-place]")) {
  const place = Number(part.dataset.place);
  if (!partsByPlace.has(place)) partsByPlace.set(place, []);
  partsByPlace.get(place).push(part);
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function figure(name) {
  const rule = rules[name];
  return element("div", "figure",
    element("div", "", rule.premises.join("    ")),
    element("div", "conclusion", rule.conclusion),
    ...rule.conditions.map((condition) => element("div", "faint", "where " + condition)));
}

function judgment(step) {
  const [front, before, redex, after, arrow, result] = step.text;
  const known = !byId("grow").checked || step.end <= current + 1;
  const term = element("span", "", before, element("span", "redex", redex), after);
  const source = redex ? term.children[0] : term;
  if (step.place !== undefined) source.dataset.place = step.place;
  source.classList.toggle("linked", step.place === linked);
  return [element("span", "faint", front), term, arrow, element("span", "result", known ? result : "?")];
}

function row(index, position) {
  const step = steps[index];
  const rails = shallow ? step.depth : step.level;
  const hidden = step.end - index - 1;
  const made = element("div", "row",
    element("span", "faint", String(first + index).padStart(String(first + steps.length).length + 1) + " "
      + (rails > MOST_RAILS ? "⋮" + rails + " " : "") + "│ ".repeat(Math.min(rails, MOST_RAILS))),
    element("span", "toggle faint", hidden === 0 ? "  " : folded[index] ? "▸ " : "▾ "),
    element("span", step.rule.startsWith("S-") ? "rule symbolic" : "rule", step.rule),
    "  ", ...judgment(step), element("span", "faint", folded[index] ? ` [+${hidden}]` : ""));
  made.style.top = position * ROW_HEIGHT + "px";
  made.dataset.index = index;
  made.setAttribute("role", "treeitem");
  made.setAttribute("aria-level", step.depth + 1);
  made.setAttribute("aria-selected", index === current);
  if (hidden > 0) made.setAttribute("aria-expanded", !folded[index]);
  return made;
}

function drawRows() {
  const top = Math.floor(tree.scrollTop / ROW_HEIGHT);
  const shown = visible.slice(top, top + Math.ceil(tree.clientHeight / ROW_HEIGHT) + 1);
  byId("rows").replaceChildren(...shown.map((index, i) => row(index, top + i)));
}

function link(place) {
  linked = place ?? null;
  document.querySelectorAll(".linked").forEach((part) => part.classList.remove("linked"));
  [...(partsByPlace.get(linked) ?? []), ...tree.querySelectorAll(`[data-place="${linked}"]`)]
    .forEach((part) => part.classList.add("linked"));
}

function goTo(index) {
  current = Math.max(0, Math.min(steps.length - 1, index));
  const step = steps[current];
  for (let above = step.parent; above >= 0; above = steps[above].parent) folded[above] = 0;
  const end = byId("grow").checked ? current + 1 : steps.length;
  visible = [];
  for (let i = 0; i < end; i = folded[i] ? steps[i].end : i + 1) visible.push(i);
  byId("rows").style.height = visible.length * ROW_HEIGHT + "px";
  const top = visible.indexOf(current) * ROW_HEIGHT;
  tree.scrollTop = Math.max(top + 2 * ROW_HEIGHT - tree.clientHeight, Math.min(tree.scrollTop, top));
  byId("status").textContent = `Step ${first + current} of ${first + steps.length - 1}` + (failure ? ` · ${failure}` : "");
  byId("current").replaceChildren(figure(step.rule), element("div", "",
    element("div", "judgment", ...judgment(step)),
    element("p", "faint", `${step.rule}: ${rules[step.rule].sentence}`)));
  drawRows();
  link(step.place);
}

function toggle(index) {
  if (steps[index].end > index + 1) folded[index] ^= 1;
  goTo(index);
}

function foldAll() {
  steps.forEach((step, index) => { folded[index] = index > 0 && step.end > index + 1; });
  goTo(0);
}

const neighbour = (offset) => visible[visible.indexOf(current) + offset] ?? (offset > 0 ? steps[current].end : 0);
const keys = {
  ArrowRight: () => goTo(current + 1),
  ArrowLeft: () => goTo(current - 1),
  ArrowDown: () => goTo(neighbour(1) < steps.length ? neighbour(1) : current),
  ArrowUp: () => goTo(neighbour(-1)),
  Home: () => goTo(0),
  End: () => goTo(steps.length - 1),
  Enter: () => toggle(current),
  " ": () => toggle(current),
};

document.addEventListener("keydown", (event) => {
  const isForControl = event.target.matches("button, input") && ["Enter", " "].includes(event.key);
  if (keys[event.key] && !isForControl && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    keys[event.key]();
  }
});

tree.addEventListener("click", (event) => {
  const clicked = event.target.closest(".row");
  if (clicked) (event.target.matches(".toggle") ? toggle : goTo)(Number(clicked.dataset.index));
});

document.addEventListener("mouseover", (event) => {
  const part = event.target.closest("[data-place]");
  link(part ? Number(part.dataset.place) : steps[current].place);
  const tip = byId("tip");
  tip.hidden = !event.target.matches(".rule");
  if (!tip.hidden) {
    const name = event.target.textContent;
    const box = event.target.getBoundingClientRect();
    tip.replaceChildren(figure(name), element("p", "", rules[name].sentence));
    tip.style.left = box.left + "px";
    tip.style.top = Math.min(box.bottom + 6, innerHeight - tip.offsetHeight) + "px";
  }
});

byId("flat").hidden = shallow;
byId("back").onclick = keys.ArrowLeft;
byId("next").onclick = keys.ArrowRight;
byId("fold").onclick = foldAll;
byId("unfold").onclick = () => { folded.fill(0); goTo(current); };
byId("grow").onchange = () => goTo(current);
tree.addEventListener("scroll", drawRows);
addEventListener("resize", drawRows);
goTo(0);
