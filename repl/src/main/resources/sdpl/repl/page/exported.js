import { find } from "./dom.js";
import { linkPlaces } from "./links.js";
import { Proof } from "./proof.js";

/** @type {{head: import("./walk.js").Head, steps: import("./walk.js").Step[], rules: import("./tree.js").Rules}} */
const { head, steps, rules } = JSON.parse(find("#data", HTMLScriptElement).text);

const element = find(".proof", HTMLElement);
const proof = new Proof(element, head, async (index) => steps[index - head.root], rules);
proof.panes.open = true;
proof.tree.element.focus();
linkPlaces(element);
