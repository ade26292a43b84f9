// Refuses a commit that changes what the release promised, but not the changelog.
import { execFileSync } from "node:child_process";
import { ROOT } from "./entries.mjs";

const PROMISES = ["spec/released/recorded.txt", "spec/released/every-name.tsx"];

/** Newest first. */
function commits(range, ...files) {
  const args = ["log", "--format=%h", range, "--", ...files];
  return execFileSync("git", args, { cwd: ROOT, encoding: "utf8" }).split("\n").filter(Boolean);
}

const explained = commits("HEAD", "CHANGELOG.md");
for (const commit of commits(`${explained.at(-1)}..`, ...PROMISES).filter((each) => !explained.includes(each))) {
  console.error(`The commit ${commit} changes a released result or type, but adds no line to CHANGELOG.md.`);
  process.exitCode = 1;
}
