import { fill, find, make } from "./dom.js";

/** @typedef {import("./protocol.js").Api} Api */

/** The worker was ended before it answered, by the reader or by a crash. */
export class Stopped extends Error {}

/** The Java code, in a worker. Requests are answered in order. */
export class Engine extends EventTarget {
  /** Unpacks the two blocks that the build has put into the page. */
  static async start() {
    const [script, module] = await Promise.all(["#worker", "#module"].map(unpack));
    return new Engine(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), module);
  }

  /**
   * @param {string} script
   * @param {ArrayBuffer} module
   */
  constructor(script, module) {
    super();
    this.script = script;
    this.module = module;
    /** @type {{resolve: (answer: never) => void, reject: (reason: Error) => void}[]} */
    this.waiting = [];
    this.hasAnswered = false;
    this.worker = this.newWorker();
  }

  /**
   * @template {keyof Api} Method
   * @param {Method} method
   * @param {Parameters<Api[Method]>} values
   * @returns {Promise<ReturnType<Api[Method]>>}
   */
  call(method, ...values) {
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.worker.postMessage([method, ...values]);
      this.showBusy();
    });
  }

  /**
   * A worker cannot be interrupted, so this ends it and starts another, which has no definitions.
   * @param {string} reason
   */
  stop(reason) {
    this.worker.terminate();
    this.worker = this.newWorker();
    this.waiting.splice(0).forEach(({ reject }) => reject(new Stopped(reason)));
    this.showBusy();
    this.dispatchEvent(new CustomEvent("stop", { detail: reason }));
  }

  newWorker() {
    const worker = new Worker(this.script);
    worker.postMessage(this.module);
    worker.onerror = () => this.crashed();
    worker.onmessage = ({ data }) => {
      if (data.crashed) {
        this.crashed();
        return;
      }
      this.hasAnswered = true;
      const request = this.waiting.shift();
      if (data.failure) {
        request?.reject(
          new Error(
            [...fill(make("div"), data.failure).children]
              .map((part) => part.textContent)
              .join(". ")
              .replaceAll("..", "."),
          ),
        );
      } else {
        request?.resolve(/** @type {never} */ (data));
      }
      this.showBusy();
    };
    return worker;
  }

  crashed() {
    if (this.hasAnswered) {
      this.stop("limit: this was too much for the browser.");
    } else {
      this.waiting.splice(0).forEach(({ reject }) => reject(new Stopped("The module does not load.")));
    }
  }

  showBusy() {
    document.body.classList.toggle("busy", this.waiting.length > 0);
  }
}

/** @param {string} selector */
function unpack(selector) {
  const text = atob(find(selector, HTMLScriptElement).text);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
