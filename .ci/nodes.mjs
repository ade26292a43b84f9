// The releases of Node that the checks and the benchmarks run on. As a command, it prints the folder of one:
// PATH="$(node .ci/nodes.mjs 24):$PATH" npm test
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./entries.mjs";

const PROJECT = join(ROOT, ".ci/nodes");
const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The binary of a release such as "24", which is installed if need be. */
export function nodeBinary(release) {
  const name = `node-${release}-${process.platform}-${process.arch}`;
  const pinned = readManifest(PROJECT).optionalDependencies[name];
  if (!pinned) throw new Error(`${PROJECT}/package.json has no ${name}. Add it there.`);
  const folder = join(PROJECT, "node_modules", name);
  if (!existsSync(folder) || !pinned.endsWith(`@${readManifest(folder).version}`)) {
    // All of them call their command `node`, so none can be linked.
    execFileSync("npm", ["ci", "--silent", "--no-bin-links"], { cwd: PROJECT, stdio: ["ignore", "ignore", "inherit"] });
  }
  const binary = join(folder, "bin/node");
  if (!existsSync(binary)) throw new Error(`npm could not install ${pinned}, and passed over it as optional.`);
  return binary;
}

if (process.argv[1] === import.meta.filename) console.log(dirname(nodeBinary(process.argv[2])));
