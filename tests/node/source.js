// Reads the project's own source, for the checks on its layers and its words.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const root = new URL("../../", import.meta.url);

export const read = (path) => readFileSync(new URL(path, root), "utf8");

/** The paths, from the root, of the files under a folder whose names match. */
export const filesIn = (folder, pattern) =>
  readdirSync(new URL(folder, root), { recursive: true })
    .map((name) => posix.join(folder, name.replaceAll("\\", "/")))
    .filter((path) => pattern.test(path))
    .sort();

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//y;
const WORD = /[\p{L}\p{N}_$]+/uy;
const RUST_STRING = /r(#*)"(?<raw>[\s\S]*?)"\1|"(?<plain>(?:\\[\s\S]|[^"\\])*)"/y;
const RUST_CHARACTER = /'(?:\\u\{\w+\}|\\x\w\w|\\.|[^'\\])'/uy;
const JS_STRING = /(["'])(?<plain>(?:\\.|(?!\1)[^\\])*)\1/y;
const JS_PATTERN = /\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\/[a-z]*/y;
const TEMPLATE_PART = /[`}](?<plain>(?:\\[\s\S]|\$(?!\{)|[^`\\$])*)(?<end>`|\$\{)/y;
/** After these, a slash begins a pattern and not a division. */
const BEFORE_PATTERN = /^([(,=:[!&|?{};>]|return)$/;

/**
 * Rust or JavaScript as a list of `{ code, line }`, without its comments. A string also has `text`. That of a
 * template has `¤` for each expression, whose own tokens follow in brackets.
 */
export function tokens(source, language) {
  const list = [];
  /** For each open brace: the template whose expression it began, if any. */
  const braces = [];
  let [at, line] = [0, 1];
  const take = (pattern) => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    at += match?.[0].length ?? 0;
    line += match?.[0].match(/\n/g)?.length ?? 0;
    return match;
  };
  const push = (code, text) => list[list.push({ code, text, line }) - 1];
  const template = (token) => {
    const { plain, end } = take(TEMPLATE_PART).groups;
    token.text += end === "`" ? plain : `${plain}¤`;
    if (end === "`") return;
    braces.push(token);
    push("(");
  };
  const js = language === "js";
  while (at < source.length) {
    if (take(/\s+/y) || take(COMMENT)) continue;
    const string = take(js ? JS_STRING : RUST_STRING);
    if (string) push('"', string.groups.raw ?? string.groups.plain);
    else if (js ? BEFORE_PATTERN.test(list.at(-1)?.code) && take(JS_PATTERN) : take(RUST_CHARACTER)) push("'");
    else if (js && source[at] === "`") template(push("`", ""));
    else if (source[at] === "}" && braces.at(-1)) {
      push(")");
      template(braces.pop());
    } else {
      const { code } = push((take(WORD) ?? take(/::|\.\.\.|./uy))[0]);
      if (code === "{") braces.push(null);
      if (code === "}") braces.pop();
    }
  }
  return list;
}

/** What lies inside the bracket at `open`, parted at its own commas, and the place of the bracket that closes it. */
export function inside(list, open) {
  const parts = [[]];
  let close = open + 1;
  for (let depth = 0; depth > 0 || !")]}".includes(list[close].code); close++) {
    const { code } = list[close];
    depth += "([{".includes(code) - ")]}".includes(code);
    if (code === "," && depth === 0) parts.push([]);
    else parts.at(-1).push(list[close]);
  }
  return { parts: parts.filter((part) => part.length > 0), close };
}

/** Rust's tokens, less each item that is compiled only for tests. */
export function withoutTests(list) {
  const kept = [];
  for (let at = 0; at < list.length; at++) {
    const attribute = list[at].code === "#" && list[at + 1].code === "[" ? inside(list, at + 1) : null;
    if (!/^cfg\((all\()?test\b/.test(attribute?.parts[0].map(({ code }) => code).join("") ?? "")) {
      kept.push(list[at]);
      continue;
    }
    at = list.findIndex(({ code }, i) => i > attribute.close && (code === ";" || code === "{"));
    if (list[at].code === "{") at = inside(list, at).close;
  }
  return kept;
}

/** The tokens of each file of the crate that ships, by its path. */
export function crate() {
  const files = new Map();
  const add = (path) => {
    const list = withoutTests(tokens(read(path), "rust"));
    files.set(path, list);
    const folder = path.replace(/(\/(mod|lib))?\.rs$/, "");
    list.forEach(({ code }, at) => {
      if (code !== "mod" || list[at + 2].code !== ";") return;
      add(all.find((other) => other.replace(/(\/mod)?\.rs$/, "") === `${folder}/${list[at + 1].code}`));
    });
  };
  const all = filesIn("src", /\.rs$/);
  add("src/lib.rs");
  return files;
}
