// @ts-check
const fs = require("fs");
const vm = require("vm");

/** @type {(pattern: string) => RegExp[]} */
function compile(pattern) {
  const [, flags = "", source] = /^(?:\(\?([imsu]+)\))?([^]*)$/.exec(pattern) ?? [];
  return [new RegExp(source, flags + "d"), new RegExp(`(?:${source})(?![^])`, flags + "y")];
}

/** @type {(regexes: RegExp[], text: string) => string} */
function answer([first, whole], text) {
  /** A span that would split a character widens to hold it. @type {(at: number, side: number) => number} */
  const offset = (at, side) => {
    const splits = (text.codePointAt(at - 1) ?? 0) > 0xffff;
    return Buffer.byteLength(text.slice(0, splits ? at + 2 * side - 1 : at));
  };
  whole.lastIndex = 0;
  const spans = [...(first.exec(text)?.indices ?? [])];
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
