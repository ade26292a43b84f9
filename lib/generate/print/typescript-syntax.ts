// Everything from a schema enters the generated file through these functions, so that its text stays text.

const WIDTH = 120;
const INDENT = "  ";

export function stringLiteral(text: string): string {
  return spellOut(JSON.stringify(text), /[\x7f-\xa0\u2028\u2029\p{Cf}]/gu);
}

/** For invisible characters, of which some end a line and some reorder what an editor shows. */
function spellOut(text: string, characters: RegExp): string {
  return text.replace(characters, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
}

/** The key of a property in a type. */
export function propertyName(key: string): string {
  return /^[a-z_]\w*$/i.test(key) ? key : stringLiteral(key);
}

/** The key of a property in an object literal, where a plain `__proto__` would set the prototype. */
export function objectKey(key: string): string {
  return key === "__proto__" ? '["__proto__"]' : propertyName(key);
}

/** A TSDoc comment with a line break after it, or nothing. */
export function docComment(...paragraphs: (string | undefined)[]): string {
  const text = paragraphs.filter(Boolean).join("\n\n");
  if (text === "") return "";
  const lines = spellOut(text, /[\u202a-\u202e\u2066-\u2069]/g)
    .replaceAll("*/", "*\\/")
    // At the start of a word, it would begin a tag such as @deprecated.
    .replace(/(?<!\w)@/g, "\\@")
    .split(/\r\n?|[\n\u2028\u2029]/)
    .flatMap(wrap);
  if (lines.length === 1) return `/** ${lines.join("")} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

function wrap(line: string): string[] {
  const lines: string[] = [];
  let current = "";
  for (const word of line.split(" ")) {
    if (current !== "" && current.length + word.length > WIDTH - 12) {
      lines.push(current);
      current = word;
    } else {
      current = current === "" ? word : `${current} ${word}`;
    }
  }
  return [...lines, current];
}

function indent(code: string): string {
  return INDENT + code.replace(/\n(?!\n)/g, `\n${INDENT}`);
}

/** Lines between two brackets, one level in. */
export function bracketed(open: string, lines: readonly string[], close: string): string {
  return lines.length === 0 ? open + close : `${open}\n${indent(lines.join("\n"))}\n${close}`;
}

/** The members of a union on one line if they are short, and otherwise each on its own. */
export function unionOf(members: readonly string[]): string {
  const oneLine = members.join(" | ") || "never";
  if (members.length < 2 || (oneLine.length < WIDTH - 40 && !oneLine.includes("\n"))) return oneLine;
  return `\n${indent(members.map((member) => `| ${member.replaceAll("\n", `\n${INDENT}`)}`).join("\n"))}`;
}

/** `Name<first, second>`, where each argument may be a union of several lines. */
export function generic(name: string, ...args: string[]): string {
  const list = args.reduce((left, right) => spaced(`${left},`, right));
  return args.some((argument) => argument.startsWith("\n")) ? `${name}<${list}\n>` : `${name}<${list}>`;
}

export function arrayOf(members: readonly string[]): string {
  const item = unionOf(members);
  const needsBrackets = members.length > 1 || item.startsWith("readonly ");
  return needsBrackets ? `(${item}${item.startsWith("\n") ? "\n" : ""})[]` : `${item}[]`;
}

// Each branch of a OneOf lists the keys of all the others, so the compiler's work grows with their number squared.
const MOST_BRANCHES = 100;

/** Exactly one of the branches. Where there are too many, the keys of several pass, and only building refuses them. */
export function exactlyOneOf(branches: readonly string[], oneOf = "xsd.OneOf"): string[] {
  const isExclusive = branches.length > 1 && branches.length <= MOST_BRANCHES;
  return isExclusive ? [generic(oneOf, unionOf(branches))] : [...branches];
}

export function typeAlias(name: string, members: readonly string[]): string {
  return `${spaced(`export type ${name} =`, unionOf(members))};`;
}

/** `left right`, without a space at the end of a line. */
export function spaced(left: string, right: string): string {
  return right.startsWith("\n") ? left + right : `${left} ${right}`;
}

/** JSON-like data as an expression. Properties that are `undefined` are left out. */
export function expression(value: unknown, depth = 0): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value !== "object" || value === null) return String(value);
  const isArray = Array.isArray(value);
  const parts = Object.entries(value)
    .filter(([, part]) => part !== undefined)
    .map(([key, part]) => (isArray ? "" : `${objectKey(key)}: `) + expression(part, depth + 1));
  const oneLine = isArray ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  const fits = !oneLine.includes("\n") && oneLine.length + depth * INDENT.length < WIDTH - 16;
  if (fits && parts.length > 0) return oneLine;
  const lines = parts.map((part) => `${part},`);
  return isArray ? bracketed("[", lines, "]") : bracketed("{", lines, "}");
}
