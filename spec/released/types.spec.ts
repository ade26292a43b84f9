import { join } from "node:path";
import ts from "typescript";
import { ROOT, SOURCE_OF } from "../support/helpers";

test("a program that uses every released name and type compiles", () => {
  const file = join(__dirname, "every-name.tsx");
  const program = ts.createProgram([file], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    jsx: ts.JsxEmit.ReactJSX,
    jsxImportSource: "xmlw",
    types: [],
    paths: Object.fromEntries(Object.entries(SOURCE_OF).map(([name, source]) => [name, [source]])),
  });
  const source = program.getSourceFile(file);
  const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => ROOT, getNewLine: () => "\n" };
  expect(ts.formatDiagnostics(diagnostics, host)).toBe("");
});
