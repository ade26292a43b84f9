// Random schemas with keys, IDs and wildcards, and documents that may or may not keep to them.
import { lazy, namespace } from "xmlw";
import { constraint, schema, target } from "../support";

const OWN = "urn:k";
const FOREIGN = "urn:foreign";
const MANY = 'minOccurs="0" maxOccurs="unbounded"';

/** For each type, texts of which some are the same value. */
const TEXTS = {
  string: ["a", "b", "c", " a", "d", "e"],
  token: ["a", "b", "c", " a ", "d", "e"],
  decimal: ["1", "1.0", "2", "+2", "3", "4"],
  boolean: ["true", "1", "false"],
};

const SELECTORS = ["k:item", ".//k:item", "k:group/k:item", "k:item | k:group/k:item", "./k:ext/k:item", "k:group/k:*"];
const FIELDS = [["@key"], ["@key"], ["k:value"], ["@key", "k:value"], ["@key | k:value"]];

function constraintsOf(owner, random) {
  if (random.chance(30)) return "";
  const fields = random.pick(FIELDS);
  const key = constraint(
    random.pick(["key", "unique", "unique"]),
    `name="${owner}"`,
    random.pick(SELECTORS),
    ...fields,
  );
  if (fields.length > 1 || random.chance(40)) return key;
  return key + constraint("keyref", `name="${owner}Ref" refer="k:${owner}"`, random.pick(["k:ref", ".//k:ref"]), "@to");
}

export function recordsSchema(random) {
  const type = random.pick(Object.keys(TEXTS));
  const process = random.pick(["strict", "lax", "skip"]);
  const implied = random.chance(20) ? `default="${TEXTS[type][0]}"` : "";
  const holder = (name) => `<xs:element name="${name}" type="k:Holder">${constraintsOf(name, random)}</xs:element>`;
  const text = schema(
    `${holder("r")}${holder("group")}
     <xs:complexType name="Holder"><xs:sequence>
       <xs:element ref="k:item" ${MANY}/>
       <xs:element name="ref" ${MANY}><xs:complexType><xs:attribute name="to" type="xs:${type}"/></xs:complexType></xs:element>
       <xs:element ref="k:group" ${MANY}/>
       <xs:element name="ext" minOccurs="0"><xs:complexType>
         <xs:sequence><xs:any processContents="${process}" ${MANY}/></xs:sequence>
         <xs:anyAttribute processContents="${process}"/>
       </xs:complexType></xs:element>
     </xs:sequence></xs:complexType>
     <xs:element name="item"><xs:complexType>
       <xs:sequence><xs:element name="value" type="xs:${type}" minOccurs="0" maxOccurs="2"/></xs:sequence>
       <xs:attribute name="key" type="xs:${type}" ${implied}/><xs:attribute name="id" type="xs:ID"/>
     </xs:complexType></xs:element>
     <xs:element name="count" type="xs:int"/>
     <xs:attribute name="size" type="xs:int"/>`,
    target("k"),
  );
  return { text, texts: TEXTS[type], process };
}

const node = (local, attributes = {}, children = [], uri = OWN) => ({ uri, local, attributes, children });

/** A tree of `{ uri, local, attributes, children }`. An attribute's name is `local` or `uri local`. */
export function recordsTree({ texts }, random) {
  const perhaps = (percent, name, values) => (random.chance(percent) ? { [name]: random.pick(values) } : {});
  const number = () => random.pick(["1", "2", "3", "4", "5", "x"]);
  const value = () => node("value", {}, [random.pick(texts)]);
  const item = () =>
    node(
      "item",
      { ...perhaps(90, "key", texts), ...perhaps(25, "id", ["a", "b", "c", "d"]) },
      Array.from({ length: random.pick([0, 0, 1, 1, 1, 1, 1, 2]) }, value),
    );
  const wildAttributes = () => ({
    ...(random.chance(30) && { [`${OWN} size`]: number() }),
    ...perhaps(10, random.pick([`${OWN} other`, `${FOREIGN} size`]), ["x"]),
  });
  const foreign = (depth) =>
    random.pick([
      item,
      () => node("count", {}, [number()]),
      () => node("count", {}, [number()]),
      () => (depth < 2 ? holder("group", 2) : item()),
      () =>
        node(
          "box",
          wildAttributes(),
          random.several(0, 2 - depth, () => foreign(depth + 1)),
          random.pick([OWN, FOREIGN]),
        ),
    ])();
  const holder = (local, depth) =>
    node(local, {}, [
      ...random.several(0, 2, item),
      ...random.several(0, 1, () => node("ref", perhaps(70, "to", texts))),
      ...random.several(0, 2 - depth, () => holder("group", depth + 1)),
      ...(random.chance(35)
        ? [
            node(
              "ext",
              wildAttributes(),
              random.several(0, 2, () => foreign(depth)),
            ),
          ]
        : []),
    ]);
  return holder("r", 0);
}

export function holdsForeignName({ uri, attributes = {}, children = [] }) {
  return (
    uri === FOREIGN ||
    Object.keys(attributes).some((name) => name.startsWith(FOREIGN)) ||
    children.some(holdsForeignName)
  );
}

const nameOf = (key) => (key.includes(" ") ? namespace(key.split(" ")[0]).name(key.split(" ")[1]) : key);

/** @param isLazy Is asked for each list whether a source is to give it. */
export function elementOf({ uri, local, attributes, children }, isLazy = () => false) {
  const nodes = children.map((child) => (child.local ? elementOf(child, isLazy) : child));
  let element = namespace(uri).el(local).compact();
  for (const [name, value] of Object.entries(attributes)) element = element.attr(nameOf(name), value);
  return element.child(isLazy() ? lazy(() => nodes) : nodes);
}

export function dataOf({ local, attributes, children }, isLazy) {
  const many = (items) => (isLazy() ? () => items.values() : items);
  if (local === "value") return children[0];
  if (local === "ext") {
    const pairs = Object.entries(attributes).map(([name, value]) => [nameOf(name), value]);
    return { "@any": pairs, "#any": many(children.map((child) => elementOf(child, isLazy))) };
  }
  const data = Object.fromEntries(Object.entries(attributes).map(([name, value]) => [`@${name}`, value]));
  for (const key of new Set(children.map((child) => child.local))) {
    const items = children.filter((child) => child.local === key).map((child) => dataOf(child, isLazy));
    data[key] = key === "ext" ? items[0] : many(items);
  }
  return data;
}
