import { join } from "node:path";
import { test } from "node:test";
import { ENTRIES, importOf } from "../../../.ci/entries.mjs";
import { CONSUMER, makeFolder, tool } from "../support.mjs";

const everyEntry = Object.keys(ENTRIES).map((entry, i) => `import * as entry${i} from "${importOf(entry)}";`);

const DEFAULT_IMPORT = `
  import serializer from "xmlw/snapshot";
  export const isNode: boolean = serializer.test(1);
  // @ts-expect-error: the default export has a type of its own
  serializer.default;`;

/** Compiles a program that imports every entry, and checks xmlw's own declarations too. */
function compile(compilerOptions, program, extensions = ["ts"]) {
  const defaults = { strict: true, noEmit: true, skipLibCheck: false, target: "es2020", module: "node16", types: [] };
  const text = [...everyEntry, program].join("\n");
  const folder = makeFolder(join(CONSUMER, "typed"), {
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions } }),
    ...Object.fromEntries(extensions.map((extension) => [`as-${extension}.${extension}`, text])),
  });
  tool(CONSUMER, "tsc", ["--project", folder]);
}

const RESOLUTIONS = [
  { module: "node16" },
  { module: "esnext", moduleResolution: "bundler" },
  { module: "preserve", moduleResolution: "bundler" },
  { module: "commonjs", moduleResolution: "node10", ignoreDeprecations: "6.0" },
];

for (const options of RESOLUTIONS) {
  test(`the types compile with ${JSON.stringify(options)}`, () => {
    compile(options, DEFAULT_IMPORT, ["ts", "mts", "cts"]);
  });
}

test("the types need neither the DOM's nor Node's", () => {
  compile({ lib: ["es2020"] }, "");
});

for (const platform of [{ lib: ["es2020", "dom"] }, { lib: ["es2020"], types: ["node"] }]) {
  test(`toStream gives the ReadableStream of ${JSON.stringify(platform)}`, () => {
    const program = `
      import { el, toStream } from "xmlw";
      export const stream: ReadableStream<Uint8Array> = toStream(el("a"));
      export const response = new Response(toStream(el("a")));
      // @ts-expect-error: it is not any
      export const wrong: number = toStream(el("a"));`;
    compile(platform, program);
  });
}
