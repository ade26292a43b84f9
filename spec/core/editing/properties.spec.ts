import fc from "fast-check";
import { el, equals, namespace, serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { withLibxml2 } from "../../parse/libxml2";
import { legalTree, local, options, prefix, qname, uri } from "../../support/arbitraries";
import { flat } from "../../support/helpers";
import { parse as judge } from "../../support/parsers";

const everything = () => true;

/** Markup in which a few prefixes and the default namespace are bound, and bound again, to a few URIs. */
const { markup } = fc.letrec((tie) => ({
  markup: fc
    .record({
      name: fc.tuple(fc.constantFrom("", "p:", "q:"), local).map((parts) => parts.join("")),
      declarations: fc.record(
        { xmlns: fc.oneof(uri, fc.constant("")), "xmlns:p": uri, "xmlns:q": uri },
        { requiredKeys: [] },
      ),
      attributes: fc.subarray([' k="1"', ' p:l="2"', ' q:m="3"']),
      children: fc.array(fc.oneof({ maxDepth: 4 }, fc.constant("t"), tie("markup"), tie("markup")), { maxLength: 3 }),
    })
    .map(({ name, declarations, attributes, children }) => {
      const declared = Object.entries(declarations).map(([key, value]) => ` ${key}="${value}"`);
      return `<${name}${[...declared, ...attributes].join("")}>${children.join("")}</${name}>`;
    }),
}));
const parsed = markup.map((inner) => parse(`<r xmlns:p="urn:a" xmlns:q="urn:b">${inner}</r>`).root);

/** The same tree with string names, which only its declarations put in a namespace. */
const retyped = (root) => root.replace(everything, (element) => element.withName(element.name));
const anyRoot = fc.oneof(
  legalTree.map((build) => build()),
  parsed,
  parsed.map(retyped),
);

test("replace with the identity gives an equal tree and the same bytes", () => {
  fc.assert(
    fc.property(anyRoot, options, (root, chosen) => {
      // Touching each element makes replace rebuild its parent, and not hand back the receiver.
      for (const same of [(element) => element, (element) => element.withChildren(element.children)]) {
        const result = root.replace(everything, same);
        expect(equals(result, root)).toBe(true);
        expect(serialize(result, chosen)).toBe(serialize(root, chosen));
      }
    }),
  );
});

test("replace shares every element that has no match in it", () => {
  fc.assert(
    fc.property(anyRoot, local, (root, name) => {
      const matches = root.findAll(name);
      const untouched = root.findAll((element) => !matches.includes(element) && !element.find(name));
      const after = root.replace(name, (element) => element.attr("changed", true)).findAll(everything);
      for (const element of untouched) expect(after).toContain(element);
    }),
  );
});

describe("findAll agrees with XPath in libxml2", () => {
  /** Numbers the elements, so that the two results can be compared. */
  function expectSameAs(tree, match, xpath) {
    let count = 0;
    const root = el("top")
      .child(tree)
      .replace(everything, (element) => element.attr("id", count++));
    const expected = withLibxml2(flat(root), (document) => document.find(xpath).map((each) => each.attr("id").value));
    expect(root.findAll(match).map((element) => element.getAttr("id"))).toEqual(expected);
  }
  const isOwn = 'name() = local-name() or substring-before(name(), ":") = substring-before(name(..), ":")';
  const plainStep = (name) => `*[local-name()="${name}"][${isOwn} or not(../*[local-name()="${name}"][${isOwn}])]`;
  const stepFor = (name) => (name.includes(":") ? `*[name()="${name}"]` : plainStep(name));
  const expandedStep = (name) => `*[local-name()="${name.local}" and namespace-uri()="${name.uri}"]`;
  const withStringNames = fc.oneof(parsed, parsed.map(retyped));

  test("for local names and paths of them", () => {
    fc.assert(
      fc.property(anyRoot, fc.array(local, { minLength: 1, maxLength: 3 }), (tree, steps) => {
        expectSameAs(tree, steps.join("/"), `//${steps.map(stepFor).join("/")}`);
        expectSameAs(tree, `/top/${steps.join("/")}`, `/top/${steps.map(stepFor).join("/")}`);
      }),
    );
  });

  test("for names with a prefix", () => {
    const step = fc.constantFrom("x", "p:x", "p:y", "q:x");
    fc.assert(
      fc.property(anyRoot, fc.array(step, { minLength: 1, maxLength: 2 }), (tree, steps) => {
        expectSameAs(tree, steps.join("/"), `//${steps.map(stepFor).join("/")}`);
      }),
    );
  });

  test("for QNames", () => {
    const name = fc.oneof(
      qname,
      local.map((each) => namespace("").name(each)),
    );
    fc.assert(
      fc.property(withStringNames, name, (tree, match) => expectSameAs(tree, match, `//${expandedStep(match)}`)),
    );
  });
});

test("any parsed element, moved under any parent, keeps its expanded names and its prefixes", () => {
  const built = fc
    .tuple(fc.oneof(local, qname), fc.array(fc.tuple(prefix, uri), { maxLength: 3 }))
    .map(([name, declarations]) => declarations.reduce((parent, [p, u]) => parent.xmlns(p, u), el(name)));
  const anyOf = (elements, index) => elements[index % elements.length];
  const below = ({ children }) => children.filter((child) => child.name).flatMap((child) => [child, ...below(child)]);
  const spelling = (element) => [element, ...below(element)].map(({ written }) => written);
  const parsedParent = fc.tuple(parsed, fc.nat()).map(([root, index]) => anyOf(root.findAll(everything), index));

  fc.assert(
    fc.property(
      parsed,
      fc.nat(),
      fc.oneof(built, parsedParent),
      fc.boolean(),
      (root, index, parent, hoistNamespaces) => {
        const before = anyOf(below(judge(flat(root))), index);
        const moved = parent.withChildren(anyOf(root.findAll(everything), index));
        const [after] = judge(flat(moved, { hoistNamespaces })).children;
        expect(after).toEqual(before);
        expect(spelling(after)).toEqual(spelling(before));
      },
    ),
  );
});
