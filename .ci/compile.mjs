// The build's first step: TypeScript to JavaScript, file by file, offered to Rollup as a plugin.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

const FOR_BUILDING = {
  module: ts.ModuleKind.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  emitDeclarationOnly: false,
  sourceMap: true,
  // `npm run typecheck` checks the types. Whoever installs from git need not wait for that.
  noCheck: true,
};

/** Writes dist/types for `libraries`, and returns a plugin that loads them and `commands` as JavaScript. */
export function compile(libraries, commands) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).options, ...FOR_BUILDING };
  const modules = new Map();

  function emit(files, declaration) {
    const { diagnostics } = ts.createProgram(files, { ...options, declaration }).emit(undefined, keep);
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }

  function keep(output, text, _mark, _onError, [source]) {
    if (output.endsWith(".d.ts")) return ts.sys.writeFile(output, text);
    const id = resolve(source.fileName);
    const part = output.endsWith(".map") ? { map: sourceMapOf(id, text) } : { code: escapeNonAscii(text) };
    modules.set(id, { ...modules.get(id), ...part });
  }

  emit(libraries, true);
  emit(commands, false);

  return {
    name: "typescript",
    resolveId(specifier, importer) {
      if (importer === undefined) return resolve(specifier);
      if (!specifier.startsWith(".")) return { id: specifier, external: true };
      const path = resolve(dirname(importer), specifier);
      return [`${path}.ts`, resolve(path, "index.ts")].find((id) => modules.has(id));
    },
    load: (id) => modules.get(id),
  };
}

/** The maps hold the sources, so that debuggers need no other file. */
function sourceMapOf(id, json) {
  return { ...JSON.parse(json), sources: [id], sourcesContent: [readFileSync(id, "utf8")] };
}

/** ASCII reads the same in whatever encoding a server claims. `\u` escapes work everywhere but in `String.raw`. */
function escapeNonAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
