// Prints packed elements by putting their escaped values between ready-made markup.
import { el } from "../core/builders/el";
import type { ElementData, HoleKind, PackedData, PackedValue, Plan } from "../core/model/nodes";
import type { Scope } from "../core/model/scope";
import { XmlError } from "../core/syntax/error";
import { ownCopy } from "../core/syntax/strings";
import { isAllWritable } from "../core/write/characters";
import { printCdata } from "../core/write/leaves";
import type { Surroundings } from "../core/write/packed";
import type { Settings } from "../core/write/settings";

/** The markup of a plan in one place of a document, with its holes cut out. */
interface Stencil {
  readonly start: string;
  readonly cuts: readonly Cut[];
}

/** A hole of a plan that holds something, and the markup that follows it. */
interface Cut {
  readonly hole: number;
  readonly kind: HoleKind;
  /** For elements, what goes between them: a line break and indentation, or `""`. */
  readonly line: string;
  readonly markup: string;
}

/** `line` is what goes before the element. `undefined` if it must be written the ordinary way. */
export function appendPacked(out: string, element: PackedData, line: string, around: Surroundings): string | undefined {
  const { plan } = element;
  const { stencil } = findStencil(plan, line, around) ?? addStencil(plan, line, around);
  if (!stencil) return undefined;
  let longer = out + stencil.start;
  for (const cut of stencil.cuts) {
    const value = element.valueAt(cut.hole);
    if (typeof value === "string") {
      const escaped = escapeIfLegal(value, cut.kind, around);
      if (escaped === undefined) return undefined;
      longer = longer + escaped + cut.markup;
    } else {
      const filled = appendElements(longer, value as PackedData | readonly PackedData[], cut.line, around);
      if (filled === undefined) return undefined;
      longer = filled + cut.markup;
    }
  }
  return longer;
}

function appendElements(
  out: string,
  elements: PackedData | readonly PackedData[],
  line: string,
  around: Surroundings,
): string | undefined {
  if ("plan" in elements) return appendPacked(out, elements, line, around);
  let longer: string | undefined = out;
  for (let i = 0; i < elements.length && longer !== undefined; i++) {
    longer = appendPacked(i === 0 || line === "" ? longer : longer + line, elements[i] as PackedData, line, around);
  }
  return longer;
}

function escapeIfLegal(value: string, kind: HoleKind, { context, text, values }: Surroundings): string | undefined {
  if (kind === "cdata") return isAllWritable(value, context) ? printCdata(value, context) : undefined;
  return (kind === "text" ? text : values).escapeIfLegal(value);
}

const MAX_STENCILS_OF_A_PLAN = 16;

/** A stencil, and all that it depends on. */
interface KeptStencil {
  settings: Settings;
  readonly line: string;
  /** What each of the plan's prefixes means. */
  readonly uris: readonly (string | undefined)[];
  readonly stencil: Stencil | undefined;
}

/** Kept from one write to the next, newest first. */
const stencilsByPlan = new WeakMap<Plan, KeptStencil[]>();

function findStencil(
  plan: Plan,
  line: string,
  { context: { settings }, scope }: Surroundings,
): KeptStencil | undefined {
  for (const entry of stencilsByPlan.get(plan) ?? []) {
    if (entry.line !== line || !meansTheSame(plan, entry, scope)) continue;
    if (entry.settings !== settings && !sameSettings(entry.settings, settings)) continue;
    // So that the rest of this write need not compare them again.
    entry.settings = settings;
    return entry;
  }
  return undefined;
}

function addStencil(plan: Plan, line: string, around: Surroundings): KeptStencil {
  const { settings } = around.context;
  const uris = plan.prefixes.map((prefix) => declaredUriOf(prefix, around.scope)).map((uri) => uri && ownCopy(uri));
  const stencil = suitsStencils(settings) ? makeStencil(plan, (sample) => around.printAside(sample, line)) : undefined;
  const entry = { settings, line: ownCopy(line), uris, stencil };
  stencilsByPlan.set(plan, [entry, ...(stencilsByPlan.get(plan) ?? [])].slice(0, MAX_STENCILS_OF_A_PLAN));
  return entry;
}

function meansTheSame({ prefixes }: Plan, { uris }: KeptStencil, scope: Scope): boolean {
  for (let i = 0; i < uris.length; i++) if (declaredUriOf(prefixes[i] ?? "", scope) !== uris[i]) return false;
  return true;
}

function declaredUriOf(prefix: string, scope: Scope): string | undefined {
  const binding = scope.bindingOf(prefix);
  return binding?.isMadeUp ? undefined : binding?.uri;
}

/** Under these options the markup depends on the values, or on the rest of the document. */
function suitsStencils({ wrapAttributes, references, prefixes, hoistNamespaces }: Settings): boolean {
  return typeof wrapAttributes === "boolean" && !references && !prefixes && !hoistNamespaces;
}

function sameSettings(left: Settings, right: Settings): boolean {
  const others: unknown[] = Object.values(right);
  return Object.values(left).every((value, i) => value === others[i]);
}

// Letters and digits only, which every encoding has and nothing escapes.
const MARKER = /<!\[CDATA\[xmlwCdata(\d+)x\]\]>|xmlwHole(\d+)x|<xmlwList(\d+)x\/>(\s*)<xmlwList\3x\/>/g;

/** Two elements show what the walk puts between those of a list. */
function markerFor(kind: HoleKind, hole: number): PackedValue {
  if (kind === "nothing") return null;
  if (kind !== "elements") return `xmlw${kind === "cdata" ? "Cdata" : "Hole"}${hole}x`;
  const marker = el(`xmlwList${hole}x`).emptyTag("short");
  return [marker, marker];
}

/**
 * Has the ordinary walk write the plan with a marker in each hole, so that a stencil cannot differ from what that
 * would write. `undefined` if the plan cannot be written there, or has text that looks like a marker.
 */
function makeStencil(plan: Plan, write: (sample: ElementData) => string): Stencil | undefined {
  let sample: string;
  try {
    sample = write(plan.build(plan.holes.map(markerFor)));
  } catch (error) {
    // The element itself will meet the same fault, and report it with its path.
    if (error instanceof XmlError) return undefined;
    throw error;
  }
  const markers = [...sample.matchAll(MARKER)];
  if (markers.length !== plan.holes.filter((kind) => kind !== "nothing").length) return undefined;
  const cuts = markers.map(({ 0: marker, 1: inCdata, 2: inText, 3: ofList, 4: line = "", index }, i): Cut => {
    const hole = Number(inCdata ?? inText ?? ofList);
    const markup = sample.slice(index + marker.length, markers[i + 1]?.index);
    return { hole, kind: plan.holes[hole] ?? "text", line, markup };
  });
  return { start: sample.slice(0, markers[0]?.index), cuts };
}
