import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";

/** What a user's bundler makes of `contents` in `folder`: the minified text, and the files that have code in it. */
export function bundle(folder, contents, options = {}) {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
    ...options,
  });
  assert.deepEqual(warnings, []);
  const [{ inputs }] = Object.values(metafile.outputs);
  const used = Object.keys(inputs).filter((file) => file !== "<stdin>" && inputs[file].bytesInOutput > 0);
  return { text: outputFiles[0].text, files: used.map((file) => resolve(folder, file)) };
}

/** The sources of built files, as paths from the package's root. A dependency's file stands for itself. */
export function sourcesOf(files, packageRoot) {
  return files.flatMap((file) => {
    if (!file.startsWith(resolve(packageRoot, "dist"))) return [file];
    if (!existsSync(`${file}.map`)) return [];
    const { sources } = JSON.parse(readFileSync(`${file}.map`, "utf8"));
    return sources.map((source) => relative(packageRoot, resolve(dirname(file), source)));
  });
}
