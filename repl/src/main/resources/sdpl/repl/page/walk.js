/**
 * One step of a derivation. Steps are counted from 0, conclusions first, so its premises start at the next.
 * @typedef {object} Step
 * @property {string} rule
 * @property {number} parent
 * @property {number} end the first step that is not above it
 * @property {string} left the HTML of its judgment, up to the result
 * @property {string} result
 * @property {string} [place]
 * @property {number} [folded] how many of the next steps it stands for in a brief tree
 * @property {boolean} [isQuiet] whether a brief tree leaves it out
 * @property {boolean} [isWrong]
 *
 * @typedef {object} Head
 * @property {number} root
 * @property {number} end
 * @property {number[]} open the steps whose premises are shown at first
 * @property {{name: string, meaning: string}[]} names
 * @property {string} panes
 * @property {number} [failed]
 * @property {number} [at] for a tree that is still growing, the step that it is at
 * @property {number} [known] and how many have happened
 *
 * @typedef {object} Shown
 * @property {number} index
 * @property {Step} step
 * @property {Shown[]} premises
 * @property {number} hidden how many steps its dots stand for
 */

/** A longer path is shown from further up, and so the picture stays small in any derivation. */
const DEEPEST = 24;
const KEPT_BELOW = 4;
const MOST_OPEN = 60;

/** Which steps of a derivation are in view, and how far it has grown. */
export class Walk {
  /**
   * @param {Head} head
   * @param {(index: number) => Promise<Step>} step
   */
  constructor(head, step) {
    this.head = head;
    this.step = step;
    this.base = head.root;
    this.selected = head.root;
    this.open = new Set(head.open);
    /** @type {Set<number>} */
    this.unfolded = new Set();
    this.showsAll = false;
    /** The steps from this one on have not happened yet. */
    this.known = Infinity;
  }

  /** Back to the whole derivation, as it was shown at first. */
  async finish() {
    this.known = Infinity;
    this.base = this.selected = this.head.root;
    this.open = new Set(this.head.open);
    this.unfolded.clear();
    if (this.head.failed !== undefined) {
      await this.reveal(this.head.failed, true);
    }
  }

  /**
   * @param {number} index
   * @returns {Promise<Shown>}
   */
  async shown(index = this.base, depth = 0) {
    const step = await this.step(index);
    const premises = (await this.premises(index)).filter((premise) => premise < this.known);
    if (premises.length > 0 && (!this.open.has(index) || depth > DEEPEST)) {
      return { index, step, premises: [], hidden: Math.min(step.end, this.known) - index - 1 };
    }
    return {
      index,
      step,
      premises: await Promise.all(premises.map((premise) => this.shown(premise, depth + 1))),
      hidden: await this.folded(index),
    };
  }

  /**
   * Grows or shrinks the derivation to just after a step.
   * @param {number} index
   * @param {boolean} entersFolds
   */
  async growTo(index, entersFolds) {
    await this.reveal(Math.max(this.head.root, Math.min(index, this.head.end - 1)), entersFolds);
    this.known = await this.skipQuiet(this.selected + 1 + (await this.folded(this.selected)), 1);
  }

  async forward() {
    if (this.known === Infinity) {
      await this.growTo(this.selected, false);
    } else if (this.known < this.head.end) {
      await this.growTo(this.known, false);
    }
  }

  async back() {
    await this.growTo(
      await this.skipQuiet(
        (this.known === Infinity && this.selected === this.head.root ? this.head.end : this.selected) - 1,
        -1,
      ),
      false,
    );
  }

  /**
   * Shows the premises of a step, and theirs.
   * @param {number} index
   */
  async expand(index) {
    if (this.open.has(index) || (await this.premises(index)).length === 0) {
      this.unfolded.add(index);
    }
    const premises = (await this.premises(index)).filter((premise) => premise < this.known);
    await this.reveal(premises[0] ?? index, true);
    premises.forEach((premise) => this.open.add(premise));
    this.selected = index;
  }

  /** @param {number} index */
  collapse(index) {
    this.open.delete(index);
    this.unfolded.delete(index);
    this.selected = index;
  }

  /** Shows more of what is under the lowest step in view. */
  async descend() {
    for (let i = 0; i < KEPT_BELOW && this.base !== this.head.root; i++) {
      this.base = (await this.step(this.base)).parent;
      this.open.add(this.base);
    }
    this.selected = this.base;
  }

  /**
   * Selects a step, or the one that stands for it, and opens the way there.
   * @param {number} index
   * @param {boolean} entersFolds
   */
  async reveal(index, entersFolds) {
    let path =
      (await this.path(this.head.root, index, entersFolds)) ??
      (await this.path(this.base, index, entersFolds));
    if (!path) {
      let below = index;
      for (let i = 0; i < KEPT_BELOW && below !== this.head.root; i++) {
        below = (await this.step(below)).parent;
      }
      path = (await this.path(below, index, entersFolds)) ?? [index];
    }
    if (this.open.size > MOST_OPEN) {
      this.open.clear();
    }
    path.slice(0, -1).forEach((step) => this.open.add(step));
    this.base = path[0];
    this.selected = path[path.length - 1];
  }

  /**
   * The steps from one up to another, if they are few.
   * @param {number} from
   * @param {number} to
   * @param {boolean} entersFolds
   */
  async path(from, to, entersFolds) {
    const path = [from];
    for (let here = from; here !== to; path.push(here)) {
      if (path.length > DEEPEST || to < here || to >= (await this.step(here)).end) {
        return null;
      }
      if (to <= here + (await this.folded(here))) {
        if (!entersFolds) {
          break;
        }
        this.unfolded.add(here);
      }
      const next = (await this.premises(here)).findLast((premise) => premise <= to);
      if (next === undefined || to >= (await this.step(next)).end) {
        break;
      }
      here = next;
    }
    return path;
  }

  /** @param {number} index */
  async premises(index) {
    const { end } = await this.step(index);
    const folded = await this.folded(index);
    const premises = [];
    for (let next = index + 1 + folded; next < end; next = (await this.step(next)).end) {
      if (!(await this.isQuiet(next))) {
        premises.push(next);
      }
    }
    return premises;
  }

  /** @param {number} index */
  async folded(index) {
    return this.showsAll || this.unfolded.has(index) ? 0 : ((await this.step(index)).folded ?? 0);
  }

  /** @param {number} index */
  async isQuiet(index) {
    return (
      !this.showsAll && index > this.head.root && index < this.head.end && (await this.step(index)).isQuiet
    );
  }

  /**
   * @param {number} index
   * @param {number} direction
   */
  async skipQuiet(index, direction) {
    while (await this.isQuiet(index)) {
      index += direction;
    }
    return index;
  }
}
