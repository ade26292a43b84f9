// Random schemas, as components that refer to earlier ones or to themselves. Some break a rule of XML Schema,
// and libxml2 sorts those out.
import { derivesFrom, hasAttributeWildcard } from "./components";
import { isDeterministic } from "./determinism";
import { AWKWARD_NAMES, BUILT_INS, DERIVED, OTHER, WILDCARDS } from "./pools";

export function randomSchema(random) {
  for (;;) {
    const maker = new SchemaMaker(random);
    const schema = maker.make();
    if (maker.complexTypes.every((type) => isDeterministic(type, schema))) return schema;
  }
}

class SchemaMaker {
  names = new Set();
  globals = [];
  complexTypes = [];

  constructor(random) {
    this.random = random;
    this.hasClashes = random.chance(35);
    const uri = random.chance(75) ? "urn:a" : "";
    const file = (name, fileUri) => ({
      name,
      uri: fileUri,
      qualifies: random.chance(60),
      qualifiesAttributes: random.chance(20),
    });
    this.files = [
      file("other.xsd", OTHER),
      { ...file("part.xsd", uri), isChameleon: random.chance(50) },
      file("main.xsd", uri),
    ];
  }

  make() {
    const { random } = this;
    const kinds = [
      "simpleType",
      "attribute",
      "attributeGroup",
      "group",
      "complexType",
      "complexType",
      "complexType",
      "element",
      "element",
    ];
    for (const file of this.files) {
      this.file = file;
      random.several(0, 4, () => this.addGlobal(random.pick(kinds)));
    }
    const root = {
      kind: "element",
      local: "Root",
      uri: this.file.uri,
      file: this.file,
      type: this.complexType(0, true),
    };
    return { files: this.files, globals: [...this.globals, root], root, hasClashes: this.hasClashes };
  }

  addGlobal(kind) {
    const component = kind === "element" ? this.globalElement() : this[kind](0);
    if (kind === "complexType") this.addRecursion(component);
    const local = this.name(kind.endsWith("Type") ? "type" : kind, this.file.uri);
    this.globals.push(Object.assign(component, { kind, local, uri: this.file.uri, file: this.file, form: undefined }));
  }

  addRecursion(type) {
    const group = type.particle?.group;
    if (group?.compositor !== "sequence" || type.method === "restriction" || !this.random.chance(20)) return;
    group.items.push({ min: 0, max: this.random.pick([1, 2]), element: { ...this.localName("element"), type } });
  }

  earlier(kind, test = () => true) {
    return this.random.pick(this.globals.filter((global) => global.kind === kind && test(global)));
  }

  /** A name that is new for its kind and namespace. An awkward one may also be in use for another. */
  name(kind, uri) {
    const awkward = this.hasClashes && this.random.chance(60) && this.random.pick(AWKWARD_NAMES);
    const local = awkward && !this.names.has(`${kind} ${uri} ${awkward}`) ? awkward : `n${this.names.size}`;
    this.names.add(`${kind} ${uri} ${local}`);
    return local;
  }

  localName(kind) {
    const isQualifiedByDefault = kind === "element" ? this.file.qualifies : this.file.qualifiesAttributes;
    const form = this.random.chance(15) ? this.random.pick(["qualified", "unqualified"]) : undefined;
    const isQualified = form ? form === "qualified" : isQualifiedByDefault;
    const uri = isQualified ? this.file.uri : "";
    return { local: this.name(kind, uri), uri, form };
  }

  simpleType() {
    return { isSimple: true, ...this.random.pick(DERIVED) };
  }

  someSimpleType({ isNamed = false } = {}) {
    const { random } = this;
    if (!isNamed && random.chance(15)) return this.simpleType();
    return (random.chance(40) && this.earlier("simpleType")) || random.pick(BUILT_INS);
  }

  valueConstraint(type) {
    const values = type?.isSimple ? type.values : type?.text?.values;
    // libxml2 compares an element's fixed value as text, so a QName would have to keep its prefix. It lets an empty
    // list pass for any.
    const { builtIn: name, item } = type?.text ?? type ?? {};
    if (!values || name === "QName" || item || !this.random.chance(20)) return {};
    return { [this.random.pick(["fixed", "default"])]: this.random.pick(values) };
  }

  attribute() {
    const type = this.someSimpleType();
    return { ...this.localName("attribute"), type, ...this.valueConstraint(type) };
  }

  attributeGroup() {
    const { random } = this;
    const uses = random.several(0, 2, () => {
      const attribute = (random.chance(25) && this.earlier("attribute")) || this.attribute();
      return { attribute, isRequired: attribute.default === undefined && random.chance(40) };
    });
    const included = random.chance(25) ? this.earlier("attributeGroup") : undefined;
    return { uses, included, anyAttribute: random.chance(15) ? this.wildcard() : undefined };
  }

  wildcard() {
    return { namespace: this.random.pick(WILDCARDS), target: this.file.uri };
  }

  blocked(...methods) {
    return this.random.chance(12) ? this.random.pick(["#all", "extension", "restriction", ...methods]) : undefined;
  }

  element(depth) {
    const { random } = this;
    let type = this.someSimpleType();
    if (random.chance(40)) type = this.earlier("complexType") ?? type;
    else if (random.chance(20) && depth < 2)
      type = { ...this.complexType(depth + 1), isAbstract: false, block: undefined };
    else if (random.chance(6)) type = undefined;
    return { ...this.localName("element"), ...this.typed(type) };
  }

  typed(type) {
    return {
      type,
      isNillable: this.random.chance(15),
      block: this.blocked("substitution"),
      ...this.valueConstraint(type),
    };
  }

  globalElement() {
    const { random } = this;
    const head = random.chance(55) ? this.earlier("element") : undefined;
    if (!head) return this.element(1);
    // Only a head with members is made abstract, because libxml2 lets one without be left out.
    head.isAbstract ||= random.chance(30);
    const derived = this.globals.filter((global) => global.kind.endsWith("Type") && derivesFrom(global, head.type));
    const type = random.chance(70) ? random.pick(derived) : undefined;
    return { ...this.typed(type ?? head.type), head, hasTypeOfHead: !type };
  }

  occurs() {
    const [min, max] = this.random.pick([
      ...Array(8).fill([1, 1]),
      [0, 1],
      [0, 1],
      [0, 1],
      [0, Infinity],
      [1, Infinity],
      [2, 3],
      [0, 2],
    ]);
    return { min, max };
  }

  particle(depth, nesting, siblings) {
    const { random } = this;
    const occurs = this.occurs();
    // libxml2 miscounts all but local elements when their limit is above 1. counts.spec.ts has another judge.
    if (occurs.max === 2 || occurs.max === 3) return { ...occurs, element: this.element(depth) };
    if (nesting < 2 && random.chance(22)) return { ...occurs, group: this.group(depth, nesting + 1, siblings) };
    const group = random.chance(10) && this.earlier("group");
    if (group) return { ...occurs, group };
    if (random.chance(6)) return { ...occurs, wildcard: this.wildcard() };
    const known = (random.chance(30) && this.earlier("element")) || (random.chance(10) && random.pick(siblings));
    const element = known || this.element(depth);
    // An anonymous type cannot be given to two declarations.
    if (!element.type || element.type.kind || element.type.builtIn) siblings.push(element);
    return { ...occurs, element };
  }

  group(depth, nesting = 0, siblings = []) {
    const items = this.random.several(1, 3, () => this.particle(depth, nesting, siblings));
    return { compositor: this.random.pick(["sequence", "sequence", "choice"]), items };
  }

  content(depth) {
    const { random } = this;
    if (!random.chance(10))
      return { ...(random.chance(70) ? { min: 1, max: 1 } : this.occurs()), group: this.group(depth) };
    const once = () => ({ min: random.below(2), max: 1 });
    const items = random.several(1, 3, () => ({ ...once(), element: this.element(depth) }));
    return { ...once(), group: { compositor: "all", items } };
  }

  complexType(depth, isRoot = false) {
    this.complexTypes.push(this.definition(depth, isRoot));
    return this.complexTypes.at(-1);
  }

  definition(depth, isRoot) {
    const { random } = this;
    const own = {
      attributes: this.attributeGroup(),
      isAbstract: !isRoot && random.chance(10),
      block: isRoot ? undefined : this.blocked(),
    };
    const base = random.chance(isRoot ? 15 : 55) ? this.earlier("complexType") : undefined;
    if (base && random.chance(30)) return { ...own, ...this.restrictionOf(base) };
    if (base) {
      // libxml2 takes two lists of namespaces for equal if one is part of the other, and then fails to join them.
      const isList = !["##any", "##other"].includes(own.attributes.anyAttribute?.namespace);
      if (hasAttributeWildcard(base) && isList) own.attributes = { uses: own.attributes.uses };
      const particle = !base.text && random.chance(75) ? { min: 1, max: 1, group: this.group(depth) } : undefined;
      return { ...own, base, method: "extension", text: base.text, isMixed: base.isMixed, particle };
    }
    if (!isRoot && random.chance(25)) {
      const text = this.someSimpleType({ isNamed: true });
      return { ...own, base: text, method: "extension", text };
    }
    return {
      ...own,
      isMixed: random.chance(12),
      particle: isRoot || random.chance(85) ? this.content(depth) : undefined,
    };
  }

  /** Prohibits or requires optional attributes, narrows text, and leaves out all content if that is allowed. */
  restrictionOf(base) {
    const { random } = this;
    const isRestatable = ({ attribute }) => attribute.kind || (attribute.type.builtIn && attribute.uri === "");
    const changeable = base.attributes.uses.filter((use) => !use.isRequired && isRestatable(use) && random.chance(70));
    const uses = changeable.map(({ attribute }) => ({
      attribute: attribute.kind ? attribute : { ...attribute, form: "unqualified" },
      [attribute.default === undefined && random.chance(50) ? "isRequired" : "isProhibited"]: true,
    }));
    const narrower = random.pick(DERIVED.filter((derived) => derived.base && derived.base === base.text));
    const canRestate = base.file === this.file && !base.base && !(base.particle?.min === 0 && random.chance(50));
    return {
      base,
      method: "restriction",
      attributes: { uses },
      text: narrower ? { isSimple: true, ...narrower } : base.text,
      facets: narrower?.facets,
      isMixed: base.isMixed,
      particle: canRestate ? base.particle : undefined,
    };
  }
}
