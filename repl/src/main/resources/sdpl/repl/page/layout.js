/** The space between two premises, in pixels. */
const GAP = 22;

/**
 * One inference. `layOut` fills in the rest.
 * @typedef {object} Box
 * @property {number} width of its conclusion
 * @property {number} label the width of the rule's name
 * @property {Box[]} premises
 * @property {number} middle of its conclusion
 * @property {number} level how many bars are under it
 * @property {[number, number]} bar its two ends, from the middle
 */

/**
 * Sets premises side by side, as near as their outlines allow, with each conclusion centred under them.
 * @param {Box} root
 */
export function layOut(root) {
  const edges = outline(root);
  const left = Math.min(...edges.map((edge) => edge[0]));
  settle(root, -left, 0);
  return { width: Math.max(...edges.map((edge) => edge[1])) - left, levels: edges.length };
}

/**
 * Places a box's premises about its middle.
 * @param {Box} box
 * @returns {[number, number][]} how far the box reaches to each side, level by level
 */
function outline(box) {
  /** @type {[number, number][]} */
  const above = [];
  for (const premise of box.premises) {
    const edges = outline(premise);
    premise.middle = Math.max(
      0,
      ...edges.slice(0, above.length).map((edge, level) => above[level][1] + GAP - edge[0]),
    );
    edges.forEach(
      (edge, level) =>
        (above[level] = [above[level]?.[0] ?? edge[0] + premise.middle, edge[1] + premise.middle]),
    );
  }
  const [first] = box.premises;
  const last = box.premises[box.premises.length - 1];
  const [from, to] = first ? [first.middle - first.width / 2, last.middle + last.width / 2] : [0, 0];
  const middle = (from + to) / 2;
  const half = Math.max(box.width, to - from) / 2;
  box.premises.forEach((premise) => (premise.middle -= middle));
  box.bar = [-half, half];
  /** @type {[number, number][]} */
  const edges = [[-half, half + box.label]];
  above.forEach((edge) => edges.push([edge[0] - middle, edge[1] - middle]));
  if (first) {
    // The name stands at the height of the bar, and so reaches into the level above.
    edges[1][1] = Math.max(edges[1][1], half + box.label);
  }
  return edges;
}

/**
 * @param {Box} box
 * @param {number} middle
 * @param {number} level
 */
function settle(box, middle, level) {
  box.middle = middle;
  box.level = level;
  box.premises.forEach((premise) => settle(premise, middle + premise.middle, level + 1));
}
