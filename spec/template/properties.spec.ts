import fc from "fast-check";
import {
  cdata,
  comment,
  el,
  equals,
  fragment,
  lazy,
  namespace,
  serialize,
  tag,
  text,
  toBytes,
  toChunks,
  toStream,
  XmlError,
} from "xmlw";
import { xml } from "xmlw/template";
import { anyText, legalText, options, prefix, qname, uri } from "../support/arbitraries";
import { a, outcome, readAll } from "../support/helpers";

// A shape describes an element in plain data. From it come a literal and, apart from that, a chain of builder calls.
const HOLE = { hole: true };
const literalText = fc.constantFrom("t", " ", "a & b", "é", "'\"", "]", "<");
const pieces = fc.oneof(
  fc.constant([HOLE]),
  fc.constant([HOLE]),
  fc.array(fc.oneof(literalText, fc.constant(HOLE)), { maxLength: 3 }),
);
const name = fc.constantFrom("x", "x", "y", "y", "z", "é", "p:x", "q:x");

const { shape } = fc.letrec((tie) => ({
  shape: fc.record({
    name,
    attributes: fc.uniqueArray(
      fc.oneof(
        { arbitrary: fc.tuple(name, pieces), weight: 8 },
        fc.tuple(fc.constantFrom("xmlns", "xmlns:p"), fc.tuple(fc.constantFrom("urn:own", HOLE))),
      ),
      { maxLength: 3, selector: ([key]) => key },
    ),
    children: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        fc.constant(HOLE),
        literalText,
        tie("shape"),
        tie("shape"),
        fc.record({ cdata: pieces }),
        fc.constant({ comment: "c" }),
      ),
      { maxLength: 3 },
    ),
  }),
}));

const escape = (text) => text.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);
const spell = (list, each) => list.map((piece) => (piece === HOLE ? "\0" : each(piece))).join("");

const LINE = "\n  ";
const hasLiteralText = (children) =>
  children.some((child) => typeof child === "string" || child.cdata?.some((piece) => piece !== HOLE));

function literalOf({ name, attributes, children }) {
  const line = hasLiteralText(children) ? "" : LINE;
  const childLiteral = (child) => {
    if (child === HOLE) return "\0";
    if (typeof child === "string") return escape(child);
    if (child.cdata) return `<![CDATA[${spell(child.cdata, String)}]]>`;
    return child.comment ? `<!--${child.comment}-->` : literalOf(child);
  };
  const tag = name + attributes.map(([key, value]) => ` ${key}="${spell(value, escape)}"`).join("");
  return `<${tag}>${children.map((child) => line + childLiteral(child)).join("")}${line}</${name}>`;
}

/** The shape with values in its holes. Each child is an element's shape, or the nodes that it adds. */
function filled({ name, attributes, children }, next) {
  const fill = (list) => list.map((piece) => (piece === HOLE ? next(list.length > 1 ? "part" : "value") : piece));
  let element = el(name);
  for (const [key, value] of attributes) {
    const parts = fill(value);
    element = element.attr(key, parts.length === 1 ? parts[0] : tag("t", ...parts).textContent);
  }
  const parts = [];
  for (const [i, child] of children.entries()) {
    if (child === HOLE) parts.push(fragment(next("child")).children);
    else if (typeof child === "string")
      parts.push([text(...(typeof children[i - 1] === "string" ? [parts.pop()[0].value] : []), child)]);
    else if (child.cdata) parts.push([cdata(...fill(child.cdata))]);
    else parts.push(child.comment ? [comment(child.comment)] : filled(child, next));
  }
  return { element, parts, hasText: hasLiteralText(children) };
}

const isText = (part) => Array.isArray(part) && part.some(({ kind }) => kind === "text" || kind === "cdata");

const isTagOrText = (part) => !Array.isArray(part) || part.some(({ kind }) => kind !== "comment");

function builtFrom({ element, parts, hasText }, { isKept = false, isInText = false } = {}) {
  const inside = { isKept: isKept || hasText, isInText: isInText || parts.some(isText) };
  const nodes = parts.map((part) => (Array.isArray(part) ? part : builtFrom(part, inside)));
  if (hasText) return element.child(nodes);

  // The line before the part at this index, or before the end tag.
  const lineAt = (index) => {
    const before = parts.slice(0, index).findLast(isTagOrText);
    const after = parts.slice(index).find(isTagOrText);
    const partsTags = isInText ? before || after : before && after;
    if (isKept) return LINE;
    if (isText(before) || isText(after)) return after && before && before === parts[index - 1] ? "\n" : "";
    return inside.isInText && partsTags ? LINE : "";
  };
  return element.child(
    nodes.map((node, i) => [lineAt(i), node]),
    lineAt(nodes.length),
  );
}

const BREAKOUTS = ['"/><x y="', "'", "</x><x>", "]]>", "]]", ">", "<![CDATA[", "-->", "&#60;", "xmlwHole0z"];
const plain = fc.oneof(
  legalText.map((text) => `${text}.`),
  fc.constantFrom(...BREAKOUTS),
  fc.integer(),
  fc.constant(new Date(0)),
);
const part = fc.oneof(plain, anyText, fc.constantFrom("", null, undefined, false));
const value = fc.oneof(part, part, qname);
const rows = lazy(() => [a.el("row"), xml`<x>${"lazy"}</x>`]);
const child = fc.oneof(
  value,
  fc.constantFrom(el("x"), [a.el("x"), ["t", 1]], [], rows, cdata("c"), xml`<x y="${1}"/>`),
);
const leaf = fc.tuple(part, fc.constantFrom("x", "p:x", "own")).map(([content, kind]) => {
  if (kind === "own") return xml`<q:y xmlns:q="urn:p" q:a="1" p:a="${content}"/>`;
  return kind === "x" ? xml`<x a="1" b="${content}">${content}</x>` : xml`<p:x><y>${content}</y></p:x>`;
});
const leaves = fc.array(fc.option(leaf), { maxLength: 3 });
/** What a template can hold and stay packed. */
const templates = fc.oneof(
  leaf,
  leaves,
  leaves.map((list) => xml`<y><z>${list}</z>${list[0]}</y>`),
  fc.constantFrom("", null, false, "t"),
);
const several = (each) => fc.array(each, { minLength: 7, maxLength: 7 });
const values = fc.oneof(
  several(plain).map((list) => ({ part: list, value: list, child: list })),
  fc.record({ part: several(fc.option(plain)), value: several(fc.option(plain)), child: several(templates) }),
  fc.record({ part: several(part), value: several(value), child: several(child) }),
);

const parents = fc.array(
  fc.record({
    name: fc.oneof(fc.constant("r"), qname),
    declarations: fc.array(fc.tuple(prefix, uri), { maxLength: 2 }),
    compact: fc.constantFrom(false, false, true),
  }),
  { maxLength: 3 },
);

function placed(node, ancestors, isDeclared) {
  const tree = ancestors.reduce((inner, { name, declarations, compact }) => {
    const parent = declarations.reduce((element, pair) => element.xmlns(...pair), el(name)).child(inner, node);
    return compact ? parent.compact() : parent;
  }, node);
  return isDeclared ? el("top").xmlns("p", "urn:p").xmlns("q", namespace("urn:q")).child(tree) : tree;
}

const describeError = (result) => (result instanceof XmlError ? [result.code, result.path, result.message] : result);

async function outputsOf(tree, settings) {
  const writers = [serialize, toBytes, (...args) => [...toChunks(...args)].join("")];
  const streamed = await (async () => readAll(toStream(tree, settings)))().catch((error) => error);
  return [...writers.map((write) => outcome(() => write(tree, settings))), streamed].map(describeError);
}

test("a template and the same tree from el() are equal, and give the same bytes or the same error", async () => {
  const seen = { packed: 0, unpacked: 0, nested: 0, gapped: 0, written: 0, refused: 0 };
  const isDeclared = fc.constantFrom(true, true, true, false);
  await fc.assert(
    fc.asyncProperty(
      shape,
      values,
      parents,
      isDeclared,
      options,
      async (given, pools, ancestors, declared, settings) => {
        const used = [];
        const next = (kind) => used[used.push(pools[kind][used.length % 7]) - 1];
        const built = outcome(() => builtFrom(filled(given, next)));
        fc.pre(!(built instanceof XmlError));
        const strings = literalOf(given).split("\0");
        const template = xml(Object.assign(strings, { raw: strings }), ...used);
        seen["plan" in template ? "packed" : "unpacked"]++;
        if (template.plan?.holes.includes("elements")) seen.nested++;
        if (template.plan?.holes.includes("nothing")) seen.gapped++;

        const [tree, expected] = [template, built].map((node) => placed(node, ancestors, declared));
        expect(tree.toJSON()).toBe(expected.toJSON());
        const outputs = await outputsOf(tree, settings);
        seen[typeof outputs[0] === "string" ? "written" : "refused"]++;
        expect(outputs).toEqual(await outputsOf(expected, settings));
        expect([equals(tree, expected), equals(expected, tree)]).toEqual([true, true]);
        for (const match of ["x", "x/y", a.name("x")]) {
          expect(tree.findAll(match).map((each) => each.toJSON())).toEqual(
            expected.findAll(match).map((each) => each.toJSON()),
          );
          const change = (node) => node.replace(match, (found) => found.attr("seen", found.textContent.length));
          expect(change(tree).toJSON()).toBe(change(expected).toJSON());
        }
      },
    ),
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
