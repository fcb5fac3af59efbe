// @ts-check
const fs = require("fs");
const vm = require("vm");

/** @type {(pattern: string) => RegExp[]} */
function compile(pattern) {
  const [, flags = "", source] = /^(?:\(\?([imsu]+)\))?([^]*)$/.exec(pattern) ?? [];
  return [new RegExp(source, flags + "dg"), new RegExp(`(?:${source})(?![^])`, flags + "y")];
}

/** @type {(regexes: RegExp[], text: string) => string} */
function answer([first, whole], text) {
  /** @type {(at: number) => boolean} */
  const splits = (at) => (text.codePointAt(at - 1) ?? 0) > 0xffff;
  /** A span that would split a character widens to hold it. @type {(at: number, side: number) => number} */
  const offset = (at, side) => Buffer.byteLength(text.slice(0, splits(at) ? at + 2 * side - 1 : at));
  first.lastIndex = whole.lastIndex = 0;
  let found = first.exec(text);
  // With `u`, the standard tries no offset inside a character, but V8 reports empty matches there.
  while (found && first.unicode && splits(found.index)) {
    first.lastIndex = found.index + 1;
    found = first.exec(text);
  }
  const spans = [...(found?.indices ?? [])];
  return [+whole.test(text), ...spans.flatMap((span) => span?.map(offset) ?? [-1, -1])].join(" ");
}

const context = vm.createContext({ job: () => "" });
const script = new vm.Script("job()");
/** @type {RegExp[]} */
let regexes = [];
const lines = fs.readFileSync(0, "latin1").split("\n").filter(Boolean).map((line) => {
  const text = Buffer.from(line.slice(1), "hex").toString();
  try {
    if (line[0] == "P") {
      regexes = [];
      regexes = compile(text);
      return "ok";
    }
    context.job = () => answer(regexes, text);
    return text.length < 12 ? context.job() : script.runInContext(context, { timeout: 200 });
  } catch {
    return line[0] == "P" ? "error" : "skip";
  }
});
console.log(lines.join("\n"));
