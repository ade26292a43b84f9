// A recording has a line for each program: a digest of its code, then a digest of each step's result.
import { createHash } from "node:crypto";
import { join } from "node:path";

export const RECORDING = join(__dirname, "recorded.txt");
export const PROGRAM_COUNT = 6000;
export const DIGEST_LENGTH = 3;

export const digest = (text) => createHash("sha256").update(text).digest("base64").slice(0, DIGEST_LENGTH);
export const digestOfProgram = (steps) => digest(JSON.stringify(steps));
