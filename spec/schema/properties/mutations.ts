// One small change to a valid tree or to valid data. The result may or may not be valid.
import { el } from "xmlw";
import { nil } from "xmlw/schema";
import { URIS } from "./components";
import { XSI } from "./instances";

// None is whitespace, which libxml2 wrongly refuses beside a date or a fixed value.
const TEXTS = ["", "1", "10", "on", "EURO", "true", "2026-02-30"];

const elementsOf = (node) => (typeof node === "string" ? [] : [node, ...node.children.flatMap(elementsOf)]);

// In a wildcard a QName is only text, so nothing keeps the declaration of its prefix.
const canBeCopied = ({ uri, text }) => uri !== XSI && !text.includes(":");

export function mutatedTree(tree, random) {
  const copy = JSON.parse(JSON.stringify(tree));
  const elements = elementsOf(copy);
  const node = random.pick(elements);
  const { attributes, children } = node;
  const place = random.below(children.length);
  const addAttribute = (added) => {
    if (added && !attributes.some(({ uri, local }) => uri === added.uri && local === added.local))
      attributes.push(added);
  };
  random.pick([
    () => children.splice(place, 1),
    () => children.splice(place, 0, ...children.slice(place, place + 1)),
    () => children.splice(random.below(children.length), 0, ...children.splice(place, 1)),
    () => children.splice(place, 0, JSON.parse(JSON.stringify(random.pick(elements)))),
    () => children.splice(place, random.below(2), random.pick(TEXTS)),
    () => children.length === 0 && children.push(" "),
    () => attributes.splice(random.below(attributes.length), 1),
    () => Object.assign(random.pick(attributes.filter(({ uri }) => uri !== XSI)) ?? {}, { text: random.pick(TEXTS) }),
    () => addAttribute(random.pick(elements.flatMap((each) => each.attributes).filter(canBeCopied))),
    () => addAttribute({ uri: XSI, local: "nil", text: "true" }),
    () => addAttribute({ uri: random.pick(URIS), local: "wild", text: "1" }),
    () => Object.assign(node, node === copy ? { local: "root" } : { uri: random.pick(URIS) }),
  ])();
  return copy;
}

const isContainer = (value) =>
  Array.isArray(value) || (value !== nil && Object.getPrototypeOf(value ?? 0) === Object.prototype);

/** A deep copy in which `change` has had the entries of every object and the items of every array. */
function rebuilt(data, change) {
  if (!isContainer(data)) return data;
  const entries = change(
    Object.entries(data).map(([key, value]) => [key, rebuilt(value, change)]),
    data,
  );
  return Array.isArray(data) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

export function withShuffledKeys(data, random) {
  return rebuilt(data, (entries, container) => (Array.isArray(container) ? entries : random.shuffled(entries)));
}

/** The arrays of objects become functions, as lazy sources are given. */
export function withSources(data) {
  const isData = (item) => isContainer(item) && !Array.isArray(item);
  // A QName that a source gives as text comes too late for its prefix to be declared.
  const isMany = (value) => Array.isArray(value) && value.some(isData) && !value.some((item) => item?.local);
  return rebuilt(data, (entries) => entries.map(([key, value]) => [key, isMany(value) ? () => value.values() : value]));
}

export function mutatedData(data, random) {
  const containers = [];
  const allEntries = [];
  rebuilt(data, (entries, container) => {
    containers.push(container);
    if (!Array.isArray(container)) allEntries.push(...entries);
    return entries;
  });
  const target = random.pick(containers);
  const strays = [
    ...TEXTS,
    1.5,
    10,
    true,
    null,
    undefined,
    nil,
    {},
    [],
    [[]],
    new Date(0),
    el("wild"),
    () => [],
    Symbol(),
  ];
  return rebuilt(data, (entries, container) => {
    if (container !== target) return entries;
    const place = random.below(entries.length);
    const [key, value] = entries[place] ?? ["#", "1"];
    const replacement = random.pick([
      [],
      [
        [key, value],
        [key, value],
      ],
      [[key, [value, value]]],
      [[`${key}x`, value]],
      [[key, random.pick(strays)]],
      [[key, random.pick(strays)]],
      [[key, random.pick(allEntries)?.[1]]],
      [[key, value], random.pick(allEntries) ?? ["#", nil]],
    ]);
    entries.splice(place, 1, ...replacement);
    return random.chance(15) ? random.shuffled(entries) : entries;
  });
}
