import fc from "fast-check";

export const pick = (...choices) => fc.constantFrom(...choices);
export const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
export const sentence = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));

export const JUNK = [..."<>&;%#'\"[]()|,?*!-/= \nx1é\x01", "]]>", "--", "<!", "<?", "?>", "&#", ""];

/** The text with up to two characters replaced, added or removed. */
export function damaged(texts, junk) {
  const edit = fc.record({ at: fc.nat(), remove: pick(0, 1), insert: pick(...junk) });
  return fc.tuple(texts, fc.array(edit, { maxLength: 2 })).map(([text, edits]) =>
    edits.reduce((result, { at, remove, insert }) => {
      const offset = at % (result.length + 1);
      return result.slice(0, offset) + insert + result.slice(offset + remove);
    }, text),
  );
}

const value = joined(
  pick("x", " ", "  ", "\t", "\n", "é", "&#9;", "&#x20;", "&#38;#60;", "&amp;", "&e;", "&f;", ">", "]"),
  4,
);
const declaration = fc.oneof(
  sentence("<!ENTITY ", pick("e", "f", "g"), " '", value, "'>"),
  sentence(
    "<!ATTLIST ",
    pick("r", "c"),
    " ",
    pick("a", "b"),
    " ",
    pick("CDATA", "NMTOKENS", "(x|y)"),
    " ",
    fc.oneof(pick("#IMPLIED", "#REQUIRED"), sentence(pick("", "#FIXED "), '"', value, '"')),
    ">",
  ),
  sentence(
    "<!ELEMENT ",
    pick("r ", "c "),
    pick("EMPTY", "ANY", "(#PCDATA)", "(#PCDATA | c)*", "(c, (r | c+)?, r*)"),
    ">",
  ),
  pick(
    "<!ENTITY % d \"<!ENTITY g 'from d'>\"> %d;",
    "<!ATTLIST c xmlns CDATA 'urn:c'>",
    "<!NOTATION n PUBLIC 'n'><!ENTITY u SYSTEM 'u' NDATA n>",
    "<!-- it's ]> -->",
    "<?p a?b > ' ?>",
    "\n",
  ),
);
export const withSubset = sentence(
  "<!DOCTYPE r [",
  joined(declaration, 4),
  "<!ENTITY e ' 1\t2 '><!ENTITY f '&e;'><!ENTITY g ''>]><r xmlns:p='urn:p' a='",
  value,
  "'>",
  value,
  "<c b='&g;'/></r>",
);

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      pick("a", "p:a", "q:b"),
      fc.subarray([' xmlns="urn:d"', ' xmlns:p="urn:q"', ' p:x="1"', " q:x = '&lt;\n'", ' xml:lang="en"']),
      joined(
        fc.oneof(
          { maxDepth: 2 },
          pick("t", "&#x41;", "<!--c-->", "<?p d?>", "<?p?>", "<![CDATA[<]]>", "\r\n"),
          tie("element"),
        ),
        3,
      ),
    )
    .map(([name, attributes, content]) => `<${name}${attributes.join("")}${content ? `>${content}</${name}>` : "/>"}`),
}));
const markup = (...references) =>
  joined(
    pick(
      ...[
        "t",
        "\n",
        "]]",
        "&#38;#60;",
        "&lt;",
        "<!--&x;-->",
        "<?p d?>",
        "<![CDATA[<&x;]]>",
        "&#60;c/>",
        "<c a=' &t; '/>",
      ],
      ...references.flatMap((reference) => [
        reference,
        `<c>${reference}</c>`,
        `<d xmlns:p='urn:d' p:a='1'>${reference}x</d>`,
      ]),
    ),
    4,
  );
export const withMarkupInEntities = sentence(
  `<!DOCTYPE r [<!ATTLIST c a NMTOKENS 'x'><!ENTITY t "1\t2"><!ENTITY inner "`,
  markup("&t;"),
  '"><!ENTITY outer "',
  markup("&t;", "&inner;"),
  '">]><r>',
  markup("&inner;", "&outer;"),
  "&outer;</r>",
);
export const withoutDoctype = sentence(
  pick("", '<?xml version="1.0"?>', "<!--c-->\n"),
  '<r xmlns:p="urn:p" xmlns:q="urn:q">',
  element,
  "</r>",
  pick("", "\n<?p?>"),
);

const EDGE_BYTES = [
  0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbe, 0xbf, 0xc0, 0xc2, 0xd8, 0xdc, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5,
  0xff,
];
export const noise = fc
  .array(
    fc.oneof(
      pick(...EDGE_BYTES).map((byte) => [byte]),
      fc.string({ unit: "binary", maxLength: 2 }).map((text) => [...Buffer.from(text)]),
    ),
    { maxLength: 4 },
  )
  .map((parts) => Buffer.from(parts.flat()));
