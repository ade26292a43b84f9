// One mistake in the text of a document.
import { between, pick, weighted } from "../random";

const IN_CONTENT = [
  ...["a & b", "&nbsp;", "&amp", "&#0;", "&#xD800;", "&#x;", "&#12a;", "&a b;", "a < b", "]]>", "\0", "\x0c", "\uffff"],
  ...[
    "<1a/>",
    "<open>",
    "</close>",
    "</>",
    "<a></A>",
    "<a></a b>",
    "<a/ >",
    "<a:b:c/>",
    "<:a/>",
    "<r:a/>",
    "<xmlns:a/>",
  ],
  ...["<!-- a -- b -->", "<!-- a", "<![CDATA[a", "<![cdata[a]]>", "<?t", "<??>", "<?a:b?>", "<!DOCTYPE a>"],
  ...['<?xml version="1.0"?>', "\ud83d."],
];

const IN_TAG = [
  ...[
    " k",
    " k=1",
    " k=“1”",
    ' k="1"l="2"',
    ' k="1" k="2"',
    ' k="<"',
    ' k="&"',
    ' k="&nbsp;"',
    ' k="1',
    ' 1k="1"',
    " ,",
  ],
  ...[' r:k="1"', ' xmlns:r=""', ' xmlns:xml="urn:a"', ' xmlns:xmlns="urn:a"', ' k:="1"', ' k="\x02"'],
  ...[' xmlns:r="urn:a" xmlns:s="urn:a" r:k="1" s:k="2"', ' xmlns:r="http://www.w3.org/XML/1998/namespace"'],
];

const BEFORE = [
  ...[
    "text",
    '{"a":1}',
    "&lt;",
    "<![CDATA[a]]>",
    "<a/>",
    '\n<?xml version="1.0"?>',
    "<?xml?>",
    '<?XML version="1.0"?>',
  ],
  ...['<?xml version="2.0"?>', '<?xml encoding="UTF-8"?>', '<?xml version="1.0" standalone="maybe"?>', "<!DOCTYPE>"],
  ...['<!DOCTYPE a PUBLIC "p">', '<!DOCTYPE a PUBLIC "{" "s">', "<!DOCTYPE a SYSTEM>", "<!DOCTYPE a><!DOCTYPE a>"],
];

const IN_SUBSET = [
  ...["<!ELEMENT a>", "<!ELEMENT a (b, c | d)>", "<!ELEMENT a (#PCDATA | b)>", "<!ATTLIST a k TEXT #IMPLIED>", "text"],
  ...[
    '<!ATTLIST a k CDATA "<">',
    '<!ATTLIST a k CDATA "&nbsp;">',
    "<!ENTITY k>",
    '<!ENTITY k "&">',
    '<!ENTITY k "%l;">',
  ],
  ...['<!ENTITY a:b "c">', '<!ENTITY k "&#0;">', "<!NOTATION n>", "<!-- a -- b -->", "<?xml a?>", "<![INCLUDE[]]>"],
];

/** Declarations of `k` that make a reference to it an error. */
const UNUSABLE_ENTITIES = [
  ...['<!ENTITY k "&k;">', '<!ENTITY k "&l;"><!ENTITY l "&k;">', '<!ENTITY k "&nbsp;">', '<!ENTITY k SYSTEM "k.xml">'],
  ...['<!ENTITY k SYSTEM "k.png" NDATA n>', '<!ENTITY % far SYSTEM "a.ent">%far;<!ENTITY k "late">'],
];

/** Puts the text after one of the matches, or at the end. */
function insert(xml, pattern, text) {
  const places = Array.from(xml.matchAll(pattern), (match: RegExpExecArray) => match.index + match[0].length);
  const place = pick(places) ?? xml.length;
  return xml.slice(0, place) + text + xml.slice(place);
}

const inContent = (xml, text) => insert(xml, /(?=<\/)/g, text);

function cutOff(xml) {
  const characters = [...xml];
  return characters
    .slice(0, between(0, characters.length - 1))
    .join("")
    .replace(/<![^>]{0,7}$/, "");
}

/** Spoils the elements, as a template or a fragment could be. */
export const spoil = (xml) =>
  weighted(
    [5, () => inContent(xml, pick(IN_CONTENT))],
    [3, () => insert(xml, /<[a-zA-Z][\w:]*(?=[\s/>])/g, pick(IN_TAG))],
    [1, () => xml + pick(["text", "\n<a/>", "</a>", "&amp;"])],
  );

/** Spoils a document that has this prolog and this root. */
export const spoilDocument = (prolog, root) =>
  weighted(
    [9, () => prolog + spoil(root)],
    [2, () => cutOff(prolog + root)],
    [2, () => pick(BEFORE) + root],
    [2, () => `<!DOCTYPE a [\n  ${pick(IN_SUBSET)}\n]>\n${root}`],
    [1, () => `<!DOCTYPE a [${pick(UNUSABLE_ENTITIES)}]>\n${inContent(root, pick(["&k;", '<a k="&k;"/>']))}`],
  );
