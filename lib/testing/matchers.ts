import { toArray } from "../core/model/list";
import type { Item, Node } from "../core/model/nodes";
import { checkOptionNames, refuseExtra } from "../core/syntax/arguments";
import { describe } from "../core/syntax/describe";
import { fail, XmlError } from "../core/syntax/error";
import type { XmlInput } from "../parse/input";
import { AnyOrder, firstDifference, printForDiff, SAME_ORDER } from "./difference";
import { findQNames, normalForm } from "./normal-form";
import { checkExpected, checkReceived, readIndented, readSide, type Side } from "./sides";

/** What `toEqualXml` leaves out of a comparison. */
export interface XmlMatcherOptions {
  /** With `"any"`, siblings may come in any order, at any depth. Default `"same"`. */
  readonly order?: "same" | "any" | undefined;
  /** With `false`, comments do not count, and the texts around one join. Default `true`. */
  readonly comments?: boolean | undefined;
}

/** The matchers that `expect.extend(matchers)` adds. */
export interface XmlMatchers<Result = void> {
  /**
   * Compares nodes, strings or bytes by meaning. Prefixes, declarations, attribute order, CDATA against text,
   * the prologue and indentation do not count.
   */
  toEqualXml(expected: Node | XmlInput, options?: XmlMatcherOptions): Result;
}

/** `expect.toEqualXml(xml)`, which stands for a value inside another matcher. */
type AsymmetricXmlMatchers = XmlMatchers<{ asymmetricMatch(other: unknown): boolean }>;

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how the runners are extended */
declare global {
  // Jest's global expect.
  namespace jest {
    interface Matchers<R> extends XmlMatchers<R> {}
    interface Expect extends AsymmetricXmlMatchers {}
    interface InverseAsymmetricMatchers extends AsymmetricXmlMatchers {}
  }
  // Vitest builds on this. The module "vitest" cannot be extended from CommonJS declarations.
  namespace Chai {
    interface Assertion extends XmlMatchers {}
  }
}

// The expect of @jest/globals.
// @ts-expect-error The module is not part of this build. A declaration file may extend one that is not installed.
declare module "expect" {
  interface Matchers<R> extends XmlMatchers<R> {}
  interface AsymmetricMatchers extends AsymmetricXmlMatchers {}
}

// @ts-expect-error Nor is this one, which holds the type of Vitest's expect.not too.
declare module "@vitest/expect" {
  interface AsymmetricMatchersContaining extends AsymmetricXmlMatchers {}
}
/* eslint-enable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type */

/** What the matcher uses of the `this` that Jest and Vitest give it. */
interface MatcherContext {
  readonly promise?: string | undefined;
  readonly utils: { diff(expected: string, received: string, options: { expand: boolean }): string | null | undefined };
}

interface MatcherResult {
  pass: boolean;
  message: () => string;
}

/**
 * The matcher itself. Input that is not XML throws, so that it cannot pass under `.not`. Only the asymmetric form,
 * which is tried on any value, takes a received one as no match.
 */
export function toEqualXml(
  this: MatcherContext,
  received: unknown,
  expected: unknown,
  options?: XmlMatcherOptions,
): MatcherResult;
export function toEqualXml(
  this: MatcherContext,
  receivedValue: unknown,
  expectedValue: unknown,
  options: unknown = {},
  ...extra: unknown[]
): MatcherResult {
  refuseExtra(extra, options, "toEqualXml(expected, options)", "Put all options in one object.");
  checkMatcherOptions(options);
  const expected = readSide(expectedValue, "expected");
  let received: Side;
  try {
    received = readSide(receivedValue, "received");
  } catch (error) {
    if (!(error instanceof XmlError) || !isAsymmetric(this)) throw error;
    checkExpected(expected);
    return { pass: false, message: () => error.message };
  }

  const { difference, printReceived, printExpected } = compare(received, expected, options);
  if (difference === undefined) {
    return { pass: true, message: () => `Expected other XML, but it means the same:\n\n${printReceived()}` };
  }
  checkExpected(expected, received);
  if (!isAsymmetric(this)) checkReceived(received, expected);
  const message = (): string => {
    const diff = this.utils.diff(printExpected(), printReceived(), { expand: false });
    return `The XML differs at ${difference}\n\n${diff ?? ""}`;
  };
  return { pass: false, message };
}

/**
 * In an assertion, both runners set `promise`, if only to `""`. For an asymmetric matcher, neither does.
 * A context without `equals` is not a runner's at all.
 */
function isAsymmetric(context: MatcherContext | undefined): boolean {
  return context !== undefined && "equals" in context && context.promise === undefined;
}

function checkMatcherOptions(options: unknown): asserts options is XmlMatcherOptions {
  checkOptionNames(options, ["order", "comments"], "toEqualXml()");
  const { order = "same", comments = true } = options;
  if (order !== "same" && order !== "any") {
    fail("INVALID_OPTION", `The option order cannot be ${describe(order)}. It must be "same" or "any".`);
  }
  if (typeof comments !== "boolean") {
    fail("INVALID_OPTION", `The option comments cannot be ${describe(comments)}. It must be true or false.`);
  }
}

interface Comparison {
  readonly difference: string | undefined;
  readonly printReceived: () => string;
  readonly printExpected: () => string;
}

function compare(received: Side, expected: Side, options: XmlMatcherOptions): Comparison {
  const qnames = findQNames([received, expected].flatMap(({ node }) => toArray(node?.childList)));
  const normal = (items: readonly Item[]): Item[] => normalForm(items, qnames, options.comments ?? true);

  function compareNormal(found: Item[], wanted: Item[]): Comparison {
    const order = options.order === "any" ? new AnyOrder([...found, ...wanted]) : SAME_ORDER;
    return {
      difference: firstDifference(found, wanted, order),
      printReceived: () => printForDiff(found, wanted, order),
      printExpected: () => printForDiff(wanted, wanted, order),
    };
  }

  const plain = compareNormal(normal(received.items), normal(expected.items));
  if (plain.difference === undefined) return plain;
  // A node must equal its own output, with the whitespace that the writer adds.
  const [{ node }, { text, items }] = received.node ? [received, expected] : [expected, received];
  const indented = node && text?.includes("\n") ? readIndented(node) : undefined;
  const second = indented && compareNormal(normal(indented), normal(items));
  return second && second.difference === undefined ? second : plain;
}

/**
 * Adds `toEqualXml` to Jest or Vitest.
 *
 * @example
 * expect.extend(matchers);
 * expect(tag("a", cdata("x"))).toEqualXml("<a>x</a>");
 */
const matchers = { toEqualXml };

export default matchers;
