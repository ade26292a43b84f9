// Prints packed elements by putting their escaped values between ready-made markup.
import { el } from "../core/builders/el";
import type { ElementData, HoleKind, PackedData, PackedValue, Plan } from "../core/model/nodes";
import type { Scope } from "../core/model/scope";
import { XmlError } from "../core/syntax/error";
import { ownCopy } from "../core/syntax/strings";
import { isAllWritable } from "../core/write/characters";
import { printCdata } from "../core/write/leaves";
import type { Settings } from "../core/write/settings";
import { Walk } from "../core/write/walk";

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

/**
 * Appends a packed element, or a list of them. `line` is what goes before each, and is there already for the first.
 * `undefined` if one must be written the ordinary way.
 */
export function appendPacked(
  out: string,
  packed: PackedData | readonly PackedData[],
  line: string,
  walk: Walk,
): string | undefined {
  if ("plan" in packed) return appendFilled(out, stencilFor(packed.plan, line, walk), packed, walk);
  let longer: string | undefined = out;
  let plan: Plan | undefined;
  let stencil: Stencil | undefined;
  for (let i = 0; i < packed.length && longer !== undefined; i++) {
    const element = packed[i] as PackedData;
    if (element.plan !== plan) stencil = stencilFor(element.plan, line, walk);
    plan = element.plan;
    longer = appendFilled(i === 0 || line === "" ? longer : longer + line, stencil, element, walk);
  }
  return longer;
}

function appendFilled(out: string, stencil: Stencil | undefined, element: PackedData, walk: Walk): string | undefined {
  if (!stencil) return undefined;
  let longer = out + stencil.start;
  for (const cut of stencil.cuts) {
    const value = element.valueAt(cut.hole);
    if (typeof value === "string") {
      const escaped = escapeIfLegal(value, cut.kind, walk);
      if (escaped === undefined) return undefined;
      longer = longer + escaped + cut.markup;
    } else {
      const filled = appendPacked(longer, value as PackedData | readonly PackedData[], cut.line, walk);
      if (filled === undefined) return undefined;
      longer = filled + cut.markup;
    }
  }
  return longer;
}

function escapeIfLegal(value: string, kind: HoleKind, walk: Walk): string | undefined {
  if (kind === "cdata") return isAllWritable(value, walk) ? printCdata(value, walk) : undefined;
  return (kind === "text" ? walk.text : walk.values).escapeIfLegal(value);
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

function stencilFor(plan: Plan, line: string, walk: Walk): Stencil | undefined {
  return (findStencil(plan, line, walk) ?? addStencil(plan, line, walk)).stencil;
}

function findStencil(plan: Plan, line: string, { settings, namespaces: { scope } }: Walk): KeptStencil | undefined {
  for (const entry of stencilsByPlan.get(plan) ?? []) {
    if (entry.line !== line || !meansTheSame(plan, entry, scope)) continue;
    if (entry.settings !== settings && !sameSettings(entry.settings, settings)) continue;
    // So that the rest of this write need not compare them again.
    entry.settings = settings;
    return entry;
  }
  return undefined;
}

function addStencil(plan: Plan, line: string, walk: Walk): KeptStencil {
  const { settings } = walk;
  const uris = plan.prefixes
    .map((prefix) => declaredUriOf(prefix, walk.namespaces.scope))
    .map((uri) => uri && ownCopy(uri));
  const stencil = suitsStencils(settings) ? makeStencil(plan, line, walk) : undefined;
  const entry = { settings, line, uris, stencil };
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

// Letters and digits only, which every encoding has and nothing escapes. Their first letter is nowhere else in them, so
// that none can complete a piece of the literal.
const MARKER = /<!\[CDATA\[xmlwCdata(\d+)z\]\]>|xmlwHole(\d+)z|<xmlwList(\d+)z\/>(\s*)<xmlwNext\/>/g;

/** Two elements show what the walk puts between those of a list. */
export function markerFor(kind: HoleKind, hole: number): PackedValue {
  if (kind === "nothing") return null;
  if (kind !== "elements") return `xmlw${kind === "cdata" ? "Cdata" : "Hole"}${hole}z`;
  return [`xmlwList${hole}z`, "xmlwNext"].map((name) => el(name).emptyTag("short"));
}

/**
 * Has the ordinary walk write the plan with a marker in each hole, so that a stencil cannot differ from what that
 * would write. `undefined` if the plan cannot be written there, or has text that looks like a marker.
 */
function makeStencil(plan: Plan, line: string, walk: Walk): Stencil | undefined {
  let sample: string;
  try {
    sample = printAside(plan.marked, line, walk);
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

/** What an element would be written as in the walk's scope, after this line. The walk is left as it was. */
function printAside(element: ElementData, line: string, walk: Walk): string {
  const { indent, newline } = walk.settings;
  // Inside another packed element, the line is deeper than the walk has gone.
  const depth = indent && line ? (line.length - newline.length) / indent.length : walk.depth;
  const settings = { ...walk.settings, prologue: "", finalNewline: false };
  try {
    return [...new Walk({ node: element, settings }, "strict", walk.namespaces, { depth, line }).chunks()].join("");
  } finally {
    walk.namespaces.leave(depth);
  }
}
