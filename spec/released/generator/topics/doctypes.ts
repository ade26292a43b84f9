// The text of doctypes, and the references that their entities allow.
import { chance, pick, several } from "../random";

const IDS = ["", "", ' SYSTEM "a.dtd"', " SYSTEM 'é\".dtd'", ' PUBLIC "-//A//EN"\n  "a.dtd"'];

const ENTITIES = [
  ['<!ENTITY e "plain">', "&e;"],
  ["<!ENTITY f 'é &#x41;&#38;#60;\"'>", "&f;"],
  ['<!ENTITY inner "in\n"><!ENTITY outer "(&inner;&amp;&inner;)">', "&outer;"],
  ['<!ENTITY twice "first"> <!ENTITY twice "second">', "&twice;"],
  ['<!ENTITY none "">', "&none;"],
  [`<!ENTITY % decl "<!ENTITY made 'by a parameter'>">%decl;`, "&made;"],
];

const DECLARATIONS = [
  ...["<!ELEMENT a ANY>", "<!ELEMENT b (#PCDATA | a | p:a)*>", "<!ELEMENT c ((a, b?)+ | c*)>", "<!ELEMENT Z EMPTY>"],
  ...['<!ATTLIST a given CDATA "by default">', "<!ATTLIST b id NMTOKENS #IMPLIED Z ID #REQUIRED>"],
  ...[
    '<!ATTLIST c kind (x | y) #FIXED " x ">',
    '<!ATTLIST b xmlns CDATA "urn:b">',
    '<!ATTLIST a xmlns:p CDATA "urn:c">',
  ],
  ...['<!NOTATION n PUBLIC "n">', '<!ENTITY picture SYSTEM "a.png" NDATA n>', "<!ATTLIST Z n NOTATION (n) #IMPLIED>"],
  ...['<!ENTITY file SYSTEM "a.xml">', "<!-- ]> ' -->", "<?t ]>?>"],
];

/** The declarations after this count only in a standalone document. */
const UNREAD = '<!ENTITY % far SYSTEM "a.ent">%far;<!ATTLIST id late CDATA "1">';

export function doctypeMarkup() {
  const start = `<!DOCTYPE ${pick(["a", "p:b"])}${pick(IDS)}`;
  if (chance(0.25)) return { markup: `${start}${pick([">", " >", " []>"])}`, references: [] };
  const entities = ENTITIES.filter(() => chance(0.35));
  const subset = [...entities.map(([declaration]) => declaration), ...several(0, 4, () => pick(DECLARATIONS))];
  if (chance(0.1)) subset.push(UNREAD);
  const gap = pick(["", "\n  "]);
  return {
    markup: `${start} [${subset.map((declaration) => gap + declaration).join("")}${gap.slice(0, 1)}]>`,
    references: entities.map(([, reference]) => reference),
  };
}
