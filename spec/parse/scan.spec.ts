import { PieceScanner } from "../../lib/parse/pieces/piece-scanner";
import { scan } from "../../lib/parse/scanner";
import { expectError } from "../support/helpers";

function eventsOf(xml, options) {
  const events = [];
  const record =
    (kind) =>
    (...args) => {
      const cursor = args.pop();
      const { line, column } = cursor.position();
      events.push(`${kind} ${line}:${column} ${xml.slice(cursor.start, cursor.end)}`);
    };
  const kinds = ["startTag", "endTag", "text", "cdata", "comment", "pi", "doctype"];
  scan(xml, Object.fromEntries(kinds.map((kind) => [kind, record(kind)])), options);
  return events;
}

test("each event knows where it is in the text", () => {
  const xml =
    '<?xml version="1.0"?>\r\n<!--c--><!DOCTYPE a [\n<!ENTITY e "x">]>\n<a\nb="1">&e;<b/><![CDATA[<]]><?p?></a>\n';
  expect(eventsOf(xml)).toEqual([
    "comment 2:1 <!--c-->",
    'doctype 2:9 <!DOCTYPE a [\n<!ENTITY e "x">]>',
    'startTag 4:1 <a\nb="1">',
    "text 5:7 &e;",
    "startTag 5:10 <b/>",
    "endTag 5:10 <b/>",
    "cdata 5:14 <![CDATA[<]]>",
    "pi 5:27 <?p?>",
    "endTag 5:32 </a>",
  ]);
  expect(eventsOf("a<!--b-->c", { fragment: true })).toEqual(["text 1:1 a", "comment 1:2 <!--b-->", "text 1:10 c"]);
});

test("a prefix resolves within its element, and may be unbound on request", () => {
  const seen = [];
  const startTag = ({ name, uri }, cursor) => seen.push([name, uri, cursor.scope.uriOf("p")]);
  scan('<p:a xmlns:p="urn:p"/><p:b/>', { startTag }, { fragment: true, allowUnboundPrefixes: true });
  expect(seen).toEqual([
    ["p:a", "urn:p", "urn:p"],
    ["p:b", "", undefined],
  ]);
});

test("defaults from the internal subset are reported as such", () => {
  const startTag = jest.fn();
  scan('<!DOCTYPE a [<!ATTLIST a p:d ID " 1 " w CDATA "2">]><a w="3" xmlns:p="urn:p"/>', { startTag });
  expect(startTag.mock.calls[0][0].attributes).toMatchObject([
    { name: "w", value: "3", isDefault: false },
    { name: "xmlns:p" },
    { name: "p:d", uri: "urn:p", value: "1", isDefault: true },
  ]);
});

test.each([
  ["<b>x</b>", 5],
  ["x>y", 14],
  ["x y", 343],
  ["x\ny", 343],
  ["x&y", 343],
])("after a bare &, pieces of %j are gathered only for the message", (piece, count) => {
  const scanner = new PieceScanner({});
  const write = () => ["<a>&", ...Array(count).fill(piece)].forEach((each) => scanner.write(each));
  expectError(write, "PARSE_ERROR", ["&amp;"]);
});
