import fc from "fast-check";
import iconv from "iconv-lite";
import { serialize, XmlError } from "xmlw";
import { detectOptions, edit, parse } from "xmlw/parse";
import { outcome } from "../../support/helpers";
import { parseWithSaxes } from "../../support/parsers";
import { canonical } from "../libxml2";
import { apply, changes } from "./changes";
import { documents } from "./documents";
import { draftOf, rebuilt, treeOf } from "./drafts";
import { firstMissingLine, linesOf, spansOf, untouchedLines } from "./lines";
import { explicit, meaningOf } from "./meaning";

/** What `edit` gave or threw, with the tree that it was handed and the draft of that. */
function edited(document, steps, { input = document.text, finish = (tree) => tree } = {}) {
  const run = {};
  run.output = outcome(() =>
    edit(input, (parsed) => {
      run.draft = apply(steps, draftOf(parsed, spansOf(document)));
      return (run.tree = finish(treeOf(run.draft)));
    }),
  );
  return run;
}

const finishes = fc.constantFrom(undefined, rebuilt);

/** libxml2 does not know XML 1.1, and saxes does not read an internal subset. */
function expectJudgesToAgree(xml, { version }) {
  const tree = parse(xml);
  const plain = serialize(tree, { version });
  if (!tree.children.some((node) => node.internalSubset)) expect(parseWithSaxes(xml)).toEqual(parseWithSaxes(plain));
  if (version === "1.1") return;
  // Inside a DTD, libxml2 does not normalize line ends.
  const inUtf8 = xml
    .replace(/ encoding=(["']).*?\1/, "")
    .replace(/<!DOCTYPE[^\]>]*\[[^\]]*/, (dtd) => dtd.replace(/\r\n?/g, "\n"));
  expect(canonical(inUtf8)).toBe(canonical(plain));
}

test.each([
  ["the document itself", (parsed) => parsed],
  ["its root", (parsed) => parsed.root],
  [
    "a copy of each element",
    (parsed) =>
      parsed.replace(
        () => true,
        (e) => e.withChildren(e.children),
      ),
  ],
  ["every node rebuilt", rebuilt],
  ["another parse of it", (_, text) => parse(text)],
])("no change gives the same bytes: %s", (_, change) => {
  fc.assert(
    fc.property(documents, ({ text, bytes }) => {
      expect(edit(text, (parsed) => change(parsed, text))).toBe(text);
      expect(Buffer.from(edit(bytes, (parsed) => change(parsed, text))).toString("hex")).toBe(bytes.toString("hex"));
    }),
  );
});

test.each([
  ["any changes", undefined],
  ["any changes, with every node rebuilt,", rebuilt],
])("%s parse to the tree that was returned, apart from indentation", (_, finish) => {
  fc.assert(
    fc.property(documents, changes, (document, steps) => {
      const { output, tree, draft } = edited(document, steps, { finish });
      const options = { ...detectOptions(document.text), indent: false };
      const written = outcome(() => serialize(explicit(tree), options));
      if (written instanceof XmlError) {
        expect(output).toMatchObject({ code: written.code });
        return;
      }
      if (output instanceof XmlError) throw output;
      expect(meaningOf(output, draft)).toEqual(meaningOf(written, draft));
      expectJudgesToAgree(output, document);
    }),
  );
});

test("every line that no change touches is unchanged, and in order", () => {
  fc.assert(
    fc.property(documents, changes, (document, steps) => {
      const { output, draft } = edited(document, steps);
      fc.pre(typeof output === "string");
      const firstMissing = firstMissingLine(untouchedLines(document, draft), linesOf({ ...document, text: output }));
      expect({ output, firstMissing }).toEqual({ output });
      expect(output.startsWith("\ufeff")).toBe(document.text.startsWith("\ufeff"));
    }),
  );
});

/** With characters beyond ASCII as themselves, also where a CDATA section was ended for their sake. */
const withoutReferences = (xml) =>
  xml
    .replace(/&#x([89A-F][\dA-F]|[\dA-F]{3,});/g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)))
    .replace(/<!\[CDATA\[|\]\]>/g, "");

test("a string and its bytes give the same result, apart from references under a label that is not UTF", () => {
  fc.assert(
    fc.property(documents, changes, finishes, (document, steps, finish) => {
      const unescaped = /^utf/i.test(document.codec) ? String : withoutReferences;
      const { output } = edited(document, steps, { finish });
      const { output: bytes } = edited(document, steps, { finish, input: document.bytes });
      if (output instanceof XmlError) expect(bytes).toEqual(output);
      else
        expect(unescaped(iconv.decode(Buffer.from(bytes), document.codec, { stripBOM: false }))).toBe(
          unescaped(output),
        );
    }),
  );
});
