// The files of a random schema.
import { escape } from "../simple/support";
import { OTHER } from "./pools";

export const textOf = (value) => (Array.isArray(value) ? value[0] : value);

function markup(name, attributes, ...children) {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false);
  const start = `xs:${name}${given.map(([key, value]) => ` ${key}="${escape(String(value))}"`).join("")}`;
  const content = children.flat().filter(Boolean).join("");
  return content ? `<${start}>${content}</xs:${name}>` : `<${start}/>`;
}

export function filesOf({ files, globals }) {
  return Object.fromEntries(files.map((file) => [file.name, new FilePrinter(file).print(globals)]));
}

class FilePrinter {
  constructor(file) {
    this.file = file;
  }

  print(globals) {
    const { name, uri, isChameleon, qualifies, qualifiesAttributes } = this.file;
    const attributes = {
      "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
      "xmlns:a": "urn:a",
      "xmlns:b": OTHER,
      targetNamespace: uri !== "" && !isChameleon && uri,
      elementFormDefault: qualifies && "qualified",
      attributeFormDefault: qualifiesAttributes && "qualified",
    };
    const parts = [
      uri !== OTHER && markup("import", { namespace: OTHER, schemaLocation: "other.xsd" }),
      name === "main.xsd" && markup("include", { schemaLocation: "part.xsd" }),
      ...globals.filter(({ file }) => file === this.file).map((global) => this[global.kind](global)),
    ];
    return markup("schema", attributes, `\n${parts.filter(Boolean).join("\n")}\n`);
  }

  /** The name by which to refer to a global component, or nothing for another. */
  reference(component) {
    if (component?.builtIn) return `xs:${component.builtIn}`;
    if (!component?.kind) return undefined;
    if (component.uri === OTHER) return `b:${component.local}`;
    return component.uri === "" || this.file.isChameleon ? component.local : `a:${component.local}`;
  }

  anonymous(type) {
    if (!type || this.reference(type)) return undefined;
    return type.isSimple ? this.simpleType(type) : this.complexType(type);
  }

  simpleType({ local, base, item, facets }) {
    const method = markup(
      item ? "list" : "restriction",
      { base: this.reference(base), itemType: this.reference(item) },
      facets,
    );
    return markup("simpleType", { name: local }, method);
  }

  declaration(kind, { local, form, type, fixed, default: implied }, more) {
    const attributes = {
      name: local,
      form,
      type: this.reference(type),
      fixed: textOf(fixed),
      default: textOf(implied),
    };
    return markup(kind, { ...attributes, ...more }, this.anonymous(type));
  }

  attribute(attribute, use) {
    return this.declaration("attribute", attribute, { use, ...(use === "prohibited" && { default: undefined }) });
  }

  element(element, occurs) {
    const { isNillable, isAbstract, block, head, hasTypeOfHead } = element;
    const more = {
      nillable: isNillable,
      abstract: isAbstract,
      block,
      substitutionGroup: this.reference(head),
      ...occurs,
    };
    return this.declaration("element", hasTypeOfHead ? { ...element, type: undefined } : element, more);
  }

  attributeGroup(group) {
    return markup("attributeGroup", { name: group.local }, this.attributes(group));
  }

  attributes({ uses, included, anyAttribute }) {
    const declared = uses.map(({ attribute, isRequired, isProhibited }) => {
      const use = (isRequired && "required") || (isProhibited && "prohibited");
      return attribute.kind
        ? markup("attribute", { ref: this.reference(attribute), use })
        : this.attribute(attribute, use);
    });
    return [
      ...declared,
      included && markup("attributeGroup", { ref: this.reference(included) }),
      anyAttribute && markup("anyAttribute", { namespace: anyAttribute.namespace, processContents: "skip" }),
    ];
  }

  group(group) {
    return markup("group", { name: group.local }, this.compositor(group, {}));
  }

  compositor({ compositor, items }, occurs) {
    return markup(
      compositor,
      occurs,
      items.map((item) => this.particle(item)),
    );
  }

  particle({ min, max, element, group, wildcard }) {
    const occurs = { minOccurs: min !== 1 && min, maxOccurs: max === Infinity ? "unbounded" : max !== 1 && max };
    if (wildcard) return markup("any", { namespace: wildcard.namespace, processContents: "skip", ...occurs });
    const ref = this.reference(element ?? group);
    if (ref) return markup(element ? "element" : "group", { ref, ...occurs });
    return element ? this.element(element, occurs) : this.compositor(group, occurs);
  }

  complexType({ local, base, method, text, facets, particle, attributes, isMixed, isAbstract, block }) {
    let content = [facets, particle && this.particle(particle), ...this.attributes(attributes)];
    if (base) {
      const derivation = markup(method, { base: this.reference(base) }, content);
      content = markup(text ? "simpleContent" : "complexContent", {}, derivation);
    }
    return markup("complexType", { name: local, mixed: isMixed, abstract: isAbstract, block }, content);
  }
}
