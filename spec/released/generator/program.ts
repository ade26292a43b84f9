import { startProgram, weighted } from "./random";
import { newSteps } from "./steps";
import { buildingProgram } from "./topics/building";
import { canonicalProgram } from "./topics/canonical";
import { conversionProgram } from "./topics/conversions";
import { depotProgram } from "./topics/depot";
import { editingProgram, fileEditProgram } from "./topics/editing";
import { formatsProgram } from "./topics/formats";
import { libraryProgram } from "./topics/library";
import { loadingProgram, streamProgram } from "./topics/loading";
import { matcherProgram } from "./topics/matcher";
import { namespacesProgram } from "./topics/namespaces";
import { templateProgram } from "./topics/templates";
import { spellingProgram } from "./topics/writing";

/**
 * A random program on one topic, as steps `{ code, variable? }`. Each `code` is a JavaScript expression in the names
 * that run.ts provides and the variables of earlier steps. A topic defines variables, and gives observations.
 */
export function programOf(seed) {
  startProgram(seed);
  const steps = newSteps();
  const topics = [
    [70, buildingProgram],
    [26, namespacesProgram],
    [20, loadingProgram],
    [13, editingProgram],
    [11, templateProgram],
    [10, fileEditProgram],
    [7, canonicalProgram],
    [6, libraryProgram],
    [5, depotProgram],
    [5, streamProgram],
    [5, spellingProgram],
    [5, matcherProgram],
    [5, conversionProgram],
    [2, formatsProgram],
  ] as const;
  return steps.finish(weighted(...topics.map(([weight, topic]) => [weight, () => topic(steps)])));
}
