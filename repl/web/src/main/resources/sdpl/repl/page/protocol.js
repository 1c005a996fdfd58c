/**
 * What the methods of Exports.java take and give. Any of them can give `{failure}` instead, in HTML.
 * @typedef {object} Api
 * @property {() => void} restart
 * @property {(name: string, base64: string) => void} putFile
 * @property {(name: string) => Text} file
 * @property {(cell: number, prompt: string, input: string, isOwn: boolean, columns: number) => Answer} run
 * @property {(text: string, mustBeReady: boolean) => {isReady: boolean, inputs: string[]}} inputs
 * @property {(before: string) => {start: number, words: string[]}} complete
 * @property {(name: string) => Transcript} lesson
 * @property {(name: string, base64: string) => Opened} open
 * @property {(cells: string[], fenced: number) => Text} transcript
 * @property {(inputs: string[]) => Text} link
 * @property {(code: string) => Text} colour
 * @property {(markdown: string) => Text} prose
 * @property {(cell: number, extension: string) => Text} exported
 * @property {(cell: number, which: number) => import("./walk.js").Head} tree
 * @property {(cell: number, which: number, from: number) => {steps: import("./walk.js").Step[]}} steps
 * @property {(cell: number, which: number, axis: number, around: number, low: number, high: number, pixels: number) => Track | {plot?: undefined}} track
 * @property {(cell: number, which: number, x: number, sticks: boolean) => {x: number, overlay: string, reading: string, html: string}} slide
 * @property {(sheetName: string, sheet: string, answers: string, cursorLine: number) => Marks} mark
 *
 * @typedef {{rules: import("./tree.js").Rules, parts: Part[], sheet: string}} Constants from Bundle.java
 * @typedef {{title: string, lessons: {name: string, title: string}[]}} Part
 * @typedef {{text: string}} Text
 * @typedef {{markdown: string, prose: string, margin: string, prompt: string, input: string}} Exchange
 * @typedef {{name: string, lesson?: string, cells: Exchange[]}} Transcript
 * @typedef {{kind: "transcript" | "source" | "answers" | "table", text: string, notebook?: Transcript}} Opened
 * @typedef {{plot: string, low: number, high: number, step: number, x: number, point: string[], axes: string[]}} Track
 *
 * @typedef {object} Answer
 * @property {string} html
 * @property {string} status
 * @property {string} prompt the one that the input stood at
 * @property {string} next the prompt after it
 * @property {boolean} defines whether it changed a definition or a setting
 * @property {string[]} formats what it can be exported as
 * @property {string[]} written the files that it wrote
 * @property {string[]} portable inputs that do the same without any file
 * @property {string[]} [choices] for the start or a turn of a dialogue: what can be answered, or none once it is over
 * @property {Transcript} [notebook] the one that it asked to play
 *
 * @typedef {object} Marks
 * @property {string} total
 * @property {string} sheet
 * @property {{question: string, mark: string, line: number}[]} exercises the line is 0 if there is no answer
 * @property {{line: number, part: string, html: string}[]} faults
 * @property {import("./walk.js").Step[]} [steps] of the derivation at the cursor
 */
export {};
