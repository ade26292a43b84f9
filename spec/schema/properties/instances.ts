// A random instance of a random schema, both as a tree and as the data that the manual's table gives for it.
// It takes no notice of `block`, so that some instances break it.
import { namespace } from "xmlw";
import { nil } from "xmlw/schema";
import { escape } from "../simple/support";
import {
  derivesFrom,
  hasAttributeWildcard,
  isSameName,
  namespacesOf,
  particlesOf,
  substitutesOf,
  usesOf,
} from "./components";
import { textOf } from "./xsd";

export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const PREFIXES = { "urn:a": "a", "urn:b": "b", "urn:x": "x", [XSI]: "xsi" };

const written = ({ uri, local }) => (uri ? `${PREFIXES[uri]}:${local}` : local);

export function toXml(node, isRoot = true) {
  if (typeof node === "string") return escape(node);
  const declarations = isRoot ? Object.entries(PREFIXES).map(([uri, prefix]) => ` xmlns:${prefix}="${uri}"`) : [];
  const attributes = node.attributes.map((attribute) => ` ${written(attribute)}="${escape(attribute.text)}"`);
  const content = node.children.map((child) => toXml(child, false)).join("");
  return `<${written(node)}${declarations.join("")}${attributes.join("")}>${content}</${written(node)}>`;
}

export class InstanceMaker {
  constructor(schema, random) {
    this.schema = schema;
    this.random = random;
    // Once this many particles have been expanded, the rest get as few elements as they can.
    this.budget = 60;
    // Clashing names, and members that drop out of a substitution group, change the keys in ways not copied here.
    this.isDataCertain = !schema.hasClashes;
  }

  /** Gives `{ node, data }`, where the data is missing if it is not certain. */
  make() {
    const { node, data } = this.element(this.schema.root);
    return { node, data: this.isDataCertain ? data : undefined };
  }

  value(type, { fixed }) {
    const value = fixed ?? this.random.pick(type.values);
    const forms = Array.isArray(value) ? value : [value];
    // As a string, a QName needs a prefix that the generated file knows.
    return { text: textOf(value), data: type.builtIn === "QName" ? forms[1] : this.random.pick(forms) };
  }

  element(element) {
    const { random } = this;
    const node = { uri: element.uri, local: element.local, attributes: [], children: [] };
    const data = {};
    if (!element.type) return { node: { ...node, children: ["free"] }, data: "free" };
    const type = this.chooseType(element, node, data);
    this.addAttributes(type, node, data);
    const text = type.isSimple ? type : type.text;
    if (element.isNillable && element.fixed === undefined && random.chance(40)) {
      node.attributes.push({ uri: XSI, local: "nil", text: "true" });
      data["#"] = nil;
    } else if (text) {
      // The types offer "" for an implied value only with a declared simple type. Changed documents cover the others.
      const isImplied =
        (element.fixed ?? element.default) !== undefined && type === element.type && type.isSimple && random.chance(30);
      const value = isImplied ? { text: "", data: "" } : this.value(text, element);
      if (value.text) node.children.push(value.text);
      data["#"] = value.data;
    } else {
      this.addContent(type, node, data);
      return { node, data };
    }
    return { node, data: Object.keys(data).length === 1 ? data["#"] : data };
  }

  chooseType({ type, fixed }, node, data) {
    const derived = this.schema.globals.filter(
      (global) => global.kind.endsWith("Type") && global !== type && !global.isAbstract && derivesFrom(global, type),
    );
    // A generated file leaves out the types that only an xsi:type on an element of a built-in type could name.
    // Its types offer none beside a fixed value either.
    if (type.builtIn || (type.isSimple && fixed !== undefined) || derived.length === 0 || this.budget < 0) return type;
    if (!(type.isAbstract || this.random.chance(50))) return type;
    const chosen = this.random.pick(derived);
    node.attributes.push({ uri: XSI, local: "type", text: written(chosen) });
    data["@xsi:type"] = chosen.local;
    return chosen;
  }

  addAttributes(type, node, data) {
    const { random } = this;
    for (const { attribute, isRequired } of usesOf(type)) {
      if (node.attributes.some((other) => isSameName(other, attribute)) || !(isRequired || random.chance(50))) continue;
      const value = this.value(attribute.type, attribute);
      node.attributes.push({ uri: attribute.uri, local: attribute.local, text: value.text });
      if (!(isRequired && attribute.fixed !== undefined && random.chance(50))) data[`@${attribute.local}`] = value.data;
    }
    if (!hasAttributeWildcard(type) || !random.chance(30)) return;
    const uri = random.pick(["", "urn:a", "urn:b", "urn:x", "urn:x"]);
    node.attributes.push({ uri, local: "wild", text: "1" });
    data["@any"] = [[namespace(uri).name("wild"), 1]];
  }

  addContent(type, node, data) {
    const particles = particlesOf(type);
    const children = particles.flatMap((particle) => this.expand(particle));
    if (type.isMixed && this.random.chance(70)) {
      children.splice(this.random.below(children.length + 1), 0, { node: "text", data: "text" });
    }
    node.children.push(...children.map((child) => child.node));
    if (type.isMixed || this.needsOrder(particles)) {
      data["#"] = children.map(({ key, data: value }) => (key ? { [key]: value } : value));
      return;
    }
    for (const { key, data: value, repeats } of children) {
      data[key] = repeats ? children.filter((child) => child.key === key).map((child) => child.data) : value;
    }
  }

  /** Whether there is a repeated group, or a name that is used twice. */
  needsOrder(particles) {
    const keys = [];
    const repeatsGroup = ({ max, element, group }) => {
      if (group) return group.items.map(repeatsGroup).includes(true) || max > 1;
      const substitutes = element ? substitutesOf(element, this.schema) : [{ local: "#any" }];
      if (
        substitutes.some(
          ({ isAbstract, block, type }) => isAbstract || (substitutes.length > 1 && (block || type?.block)),
        )
      ) {
        this.isDataCertain = false;
      }
      const names = substitutes.map(({ local }) => local);
      keys.push(...names);
      return max > 1 && names.length > 1;
    };
    return particles.map(repeatsGroup).includes(true) || new Set(keys).size < keys.length;
  }

  expand({ min, max, element, group, wildcard }) {
    const { random } = this;
    const most = this.budget-- > 0 ? Math.min(max, min + 2) : min;
    const rounds = random.several(min, most, () => {
      if (wildcard) return this.foreign(random.pick(namespacesOf(wildcard)));
      if (element) {
        const concrete = substitutesOf(element, this.schema).filter(({ isAbstract }) => !isAbstract);
        const chosen = (this.budget > 0 && random.pick(concrete)) || element;
        return { ...this.element(chosen), key: chosen.local, repeats: max > 1 };
      }
      const items = group.compositor === "choice" ? [random.pick(group.items)] : group.items;
      return items.flatMap((item) => this.expand(item));
    });
    return rounds.flat();
  }

  foreign(uri) {
    const node = { uri, local: "wild", attributes: [], children: [] };
    return { node, key: "#any", data: namespace(uri).el("wild"), repeats: true };
  }
}
