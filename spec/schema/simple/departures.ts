// Where libxml2 departs from XML Schema 1.0, it is no judge. values.spec.ts tests these cases against the specification.

function partsOf(tree) {
  if (typeof tree === "string") return [tree];
  return [tree, ...(tree.union ?? [tree.list ?? tree.base]).flatMap(partsOf)];
}

export function libxml2Departs(tree, text) {
  const parts = partsOf(tree);
  const uses = (types) => parts.some((part) => typeof part === "string" && types.test(part));
  const facets = parts.flatMap((part) => part.facets ?? []);
  const valuesOf = (names) => facets.filter(([name]) => names.test(name)).map(([, value]) => value);
  const compared = valuesOf(/clusive|enumeration/);
  const anyCompared = (pattern) => compared.length > 0 && [text, ...compared].some((each) => pattern.test(each));
  const isCalendar = uses(/:(date|time|g[A-Z])/);
  return [
    // It takes an empty list for NMTOKENS and IDREFS, whose minLength is 1.
    uses(/S$/) && text.trim() === "",
    // It takes an exponent without digits, and puts NaN above all numbers.
    uses(/float|double/) && (/e[+-]?(\s|$)/i.test(text) || anyCompared(/NaN/)),
    // It skips what is not Base64.
    uses(/base64/) && /[^\w+/= \t\n]|_/.test(text),
    // An undeclared prefix stops it from trying a union's other members.
    uses(/QName/) && parts.some((part) => part.union) && /(?<!(^|\s)(p|q|alias|xml)):/.test(text),
    // It refuses an empty port.
    uses(/anyURI/) && /\/\/[^/?#]*:([/?#\s]|$)/.test(text),
    // It takes a point without a digit on each side, and estimates the length of months.
    uses(/duration/) && (/\D\.|\.S/.test(text) || (anyCompared(/[1-9]\d*(Y|M(?<!T.*))/) && anyCompared(/[DT]/))),
    // It takes a missing zone for UTC, and misplaces offsets on values that are not a whole dateTime.
    isCalendar && anyCompared(/(Z|[+-]\d\d:\d\d)(\s|$)/),
    // Its count of days must fit a machine word, so it refuses or misplaces far years.
    (isCalendar || uses(/duration/)) && /\d{7}/.test(text),
    // It keeps 24:00:00 apart from the 00:00:00 that follows.
    isCalendar && anyCompared(/24:00:00/),
    // Its \c and \i are those of XML 1.0 before the fifth edition, which added many characters.
    valuesOf(/pattern/).some((pattern) => pattern.includes("\\c")) && text.includes("\u{1f600}"),
    uses(/Name/) && text.includes("\u{1f600}"),
  ].includes(true);
}
