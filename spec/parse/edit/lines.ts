// Which lines of a document a change has no reason to touch. It finds the nodes in the text without xmlw's scanner.
import { isDeepStrictEqual } from "node:util";
import { ENTITIES } from "./documents";
import { childrenOf, isBlank, isElement, isText, treeOf } from "./drafts";

const LINE_END = { "1.0": /\r\n?|\n/g, 1.1: /\r[\n\x85]?|[\n\x85\u2028]/g };
const TOKEN =
  /<!DOCTYPE[^[>]*(?:\[[^\]]*\] ?)?>|<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>|<(?:"[^"]*"|'[^']*'|[^>])*>|&\w+;|[^<][^<&]*/gs;
const ATTRIBUTE = /[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*')/g;

const withoutMark = (text) => text.replace(/^\ufeff/, "");
const normalized = ({ text, version = "1.0" }) => withoutMark(text).replace(LINE_END[version], "\n");

/** Each with its line end. */
export const linesOf = ({ text, version = "1.0" }) =>
  withoutMark(text).replace(LINE_END[version], "$&\0").split("\0").filter(Boolean);

/** All that an entity holds has the span of the reference. */
function* tokensOf(text, reference = undefined) {
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const span = reference ?? { from: index, to: index + token.length };
    const replacement = ENTITIES[/^&(\w+);$/.exec(token)?.[1]];
    if (replacement === undefined) yield { token, ...span, isFromEntity: reference !== undefined };
    else yield* tokensOf(replacement, span);
  }
}

/** The spans of a document's nodes, in the shape of its tree. They count a line end as one character. */
export function spansOf(document) {
  const text = normalized(document);
  const end = { from: text.length, to: text.length };
  const top = { from: 0, to: text.length, startTag: { from: 0, to: 0 }, endTag: end, children: [] };
  let parent = top;
  for (const { token, from, to, isFromEntity } of tokensOf(text)) {
    const previous = parent.children.at(-1);
    if (token.startsWith("<?xml ")) {
      top.startTag = { from, to };
    } else if (token.startsWith("</")) {
      parent = Object.assign(parent, { to, endTag: { from, to } }).parent;
    } else if (/^<[!?]/.test(token)) {
      parent.children.push({ parent, from, to });
    } else if (token.startsWith("<")) {
      const attributes = [...token.matchAll(ATTRIBUTE)].map(({ 0: { length }, index }) =>
        isFromEntity ? { from, to } : { from: from + index, to: from + index + length },
      );
      const element = { parent, from, to, startTag: { from, to }, attributes, children: [] };
      parent.children.push(element);
      if (!token.endsWith("/>")) parent = element;
    } else if (previous?.isText) {
      previous.to = to;
    } else if (parent !== top) {
      parent.children.push({ parent, from, to, isText: true });
    }
  }
  return top;
}

const isDeclaration = ({ name }) => /^xmlns(:|$)/.test(name);
const declarationsOf = (element) => JSON.stringify(element.attributes.filter(isDeclaration));
const prefixOf = ({ name }) => (typeof name === "string" ? name.replace(/[^:]*$/, "") : name);
const isAscending = (numbers) => numbers.every((number, i) => i === 0 || numbers[i - 1] < number);
const isCharacterData = (draft) => draft.node.kind === "cdata" || (isText(draft) && !isBlank(draft));

function keepsTexts(spans, drafts) {
  const [old, now] = [spans.filter((span) => span.isText), drafts.filter(isText)];
  return now.length === old.length && now.every(({ span }, i) => span === old[i]);
}

/** With another prefix an element is a new one, which only its attributes or its children can tie to the old. */
function isPastRecognition(draft) {
  const { node, original } = draft;
  const hasOldAttributes = node.attributes.length > 0 && isDeepStrictEqual(node.attributes, original.attributes);
  return (
    prefixOf(node) !== prefixOf(original) && !hasOldAttributes && treeOf({ ...draft, node: original }) !== original
  );
}

/** The lines of `document` that must come through, given the draft that was made of it and then changed. */
export function untouchedLines(document, top) {
  const text = normalized(document);
  const touched = new Set();
  const lineAt = (offset) => text.slice(0, offset).split("\n").length - 1;
  const touch = ({ from, to }) => {
    for (let line = lineAt(from); line <= lineAt(to); line++) touched.add(line);
  };
  const startsLine = ({ from }) => /(^|\n)[ \t]*$/.test(text.slice(0, from));
  const endsLine = ({ to }) => /^[ \t]*\n/.test(text.slice(to));
  const hasOwnLines = (span) => startsLine(span) && endsLine(span);

  const doctypeOf = (nodes) => nodes.find((node) => node.kind === "doctype");
  const subset = doctypeOf(top.original.children)?.internalSubset ?? "";
  const losesSubset = subset !== "" && !doctypeOf(top.children.map(({ node }) => node))?.internalSubset;

  function touchTags({ node, original, span }) {
    const { startTag, endTag, attributes } = span;
    const nameEnd = { from: startTag.from, to: startTag.from };
    if (node.name !== original.name) [nameEnd, endTag ?? nameEnd].forEach(touch);

    // What the doctype supplies is written at the end of the tag once it is set, or the element is renamed.
    const isSupplied = original.attributes.length > attributes.length;
    if (isSupplied && (node.name !== original.name || node.attributeValues !== original.attributeValues)) {
      touch(startTag);
      return;
    }

    const order = node.attributes.map(({ name }) => original.attributes.findIndex((old) => old.name === name));
    const kept = order.filter((index) => index >= 0);
    if (!isAscending(order.map((index, i) => (index < 0 ? attributes.length + i : index)))) touch(startTag);
    original.attributes.forEach(({ name, value }, i) => {
      if (node.getAttr(name) === value) return;
      // What shares a line with a removed attribute may join another line.
      touch(kept.includes(i) || hasOwnLines(attributes[i]) ? attributes[i] : startTag);
    });
    // A QName may need a declaration.
    if (kept.length < order.length || node.attributes.some(({ value }) => typeof value !== "string")) {
      const { to } = attributes[kept.at(-1)] ?? nameEnd;
      touch({ from: to, to });
    }
  }

  /** `old` and `now` are what stood and stands between two things that stay. */
  function touchBetween(left, right, old, now, isIndented) {
    if (old.length === now.length && now.every((draft, i) => draft.span === old[i])) return;
    const splitsEntity = left.to > right.from;
    if (isIndented && keepsTexts(old, now) && !splitsEntity) old.filter((span) => !span.isText).forEach(touch);
    else touch({ from: left.to, to: right.from });
  }

  function touchChildren(draft, isPreserved) {
    const { span } = draft;
    const children = childrenOf(draft);
    if (!span.endTag) {
      if (children.length > 0) touch({ from: (span.attributes.at(-1)?.to ?? span.from) - 1, to: span.to });
      return [];
    }
    // Texts have no identity, so of two that are equal either may be the one that stayed.
    const hasTwin = (child) =>
      isText(child) && children.some((other) => !other.span && other.node.value === child.node.value);
    const staying = children.filter((child) => child.span?.parent === span && !isBlank(child) && !hasTwin(child));
    // Of two nodes that change places, only whitespace that was left alone can say which one moved.
    const rivals = keepsTexts(span.children, children)
      ? staying
      : children.filter((child) => !isText(child) || staying.includes(child));
    const oldIndexOf = (child) =>
      child.span ? span.children.indexOf(child.span) : draft.original.children.indexOf(child.original);
    if (!isAscending(rivals.map(oldIndexOf).filter((index) => index >= 0))) {
      touch({ from: span.startTag.to, to: span.endTag.from });
      return [];
    }
    const oldNodes = span.children.filter(({ isText }) => !isText);
    const hasText = [...children, ...draft.original.children.map((node) => ({ node }))].some(isCharacterData);
    const isIndented = !isPreserved && !hasText && oldNodes.length > 0 && oldNodes.every(hasOwnLines);
    const inside = (list, left, right) => list.slice(list.indexOf(left) + 1, right ? list.indexOf(right) : undefined);
    [...staying, undefined].forEach((right, i) => {
      const left = staying[i - 1];
      const [old, now] = [inside(span.children, left?.span, right?.span), inside(children, left, right)];
      touchBetween(left?.span ?? span.startTag, right?.span ?? span.endTag, old, now, isIndented);
    });
    return staying;
  }

  function visit(draft, around) {
    const { node, original, span } = draft;
    const changesDefault = subset.includes("ATTLIST c xmlns") && (node.name === "c") !== (original.name === "c");
    const isRebound =
      changesDefault ||
      around.isRebound ||
      declarationsOf(node) !== declarationsOf(original) ||
      prefixOf(node) !== prefixOf(original);
    const hasQNameText = childrenOf(draft).some((child) => isText(child) && child.node.value.startsWith("{"));
    const losesTypes = subset.includes("ATTLIST b") && original.name === "b" && node.name !== "b";
    if (isRebound || hasQNameText || losesTypes) touch(span.startTag);
    if (text[span.from] === "&" && treeOf(draft) !== original) touch(span);
    if (isPastRecognition(draft)) touch(span);
    touchTags(draft);
    const isPreserved =
      around.isPreserved ||
      [node, original].some(
        (each) =>
          each.getAttr("xml:space") === "preserve" ||
          (subset.includes("xml:space") && String(each.name).endsWith("long-name")),
      );
    for (const child of touchChildren(draft, isPreserved).filter(isElement)) visit(child, { isRebound, isPreserved });
  }

  for (const root of touchChildren(top, false).filter(isElement)) visit(root, { isRebound: losesSubset });
  // A reference that has to be written out changes the text that it stands in.
  for (const { 0: run, index } of text.matchAll(/[^<]+/g)) {
    const isWrittenOut = ({ 1: name, index: offset }) =>
      name in ENTITIES && (losesSubset || (ENTITIES[name].includes("<") && touched.has(lineAt(index + offset))));
    if ([...run.matchAll(/&(\w+);/g)].some(isWrittenOut)) touch({ from: index, to: index + run.length });
  }
  return linesOf(document).filter((_, line) => !touched.has(line));
}

/** The first of the `wanted` lines that the others do not have in that order. */
export function firstMissingLine(wanted, lines) {
  let found = 0;
  lines.forEach((line, i) => {
    // A lone CR cannot stay as it is before a line feed, since the two would be one line end.
    const isKeptApart = line === `${wanted[found]}\n` && line.endsWith("\r\n") && /^[\n\x85]/.test(lines[i + 1]);
    if (line === wanted[found] || isKeptApart) found++;
  });
  return wanted[found];
}
