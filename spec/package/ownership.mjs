// Which entry a source file belongs to, for the checks that no entry brings in another's code.
import { ENTRIES } from "../../.ci/entries.mjs";

/** The other entries that each entry is built on. Every entry may use the core. */
export const BUILT_ON = {
  "jsx-dev-runtime": ["jsx-runtime"],
  matchers: ["parse"],
  canonical: ["parse"],
  template: ["parse"],
  schema: ["formats", "parse"],
};

export const READS_XML = ["parse", "matchers", "canonical", "template", "schema"];

const CORE = /^lib\/(index\.ts|core\/)/;

/** Those of `sources`, which are paths from the package's root, that must not come with `entry`. */
export function strangersTo(entry, sources) {
  if (entry === "index") return sources.filter((source) => !CORE.test(source));
  const own = [entry, "index", ...(BUILT_ON[entry] ?? [])].map((name) => ENTRIES[name]);
  const isOtherEntry = (source) => Object.values(ENTRIES).includes(source) && !own.includes(source);
  const isSaxes = (source) => source.includes("node_modules/");
  return sources.filter(
    (source) =>
      isOtherEntry(source) || source.startsWith("lib/generate/") || (isSaxes(source) && !READS_XML.includes(entry)),
  );
}
