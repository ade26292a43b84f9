// Runs Schematron rules with saxon-js. Compile their XSLT form first, once:
//   npm install --save-dev saxon-js xslt3
//   npx xslt3 -xsl:EN16931-UBL-validation.xslt -export:en16931.sef.json -nogo
// @ts-expect-error saxon-js comes without types.
import SaxonJS from "saxon-js";
import { namespace } from "xmlw";
import { parse } from "xmlw/parse";

export interface BrokenRule {
  id: string;
  /** How serious it is: the `flag` or `role` of the <assert> or <report>. EN 16931 uses "fatal" and "warning". */
  flag: string;
  message: string;
  /** An XPath to the element. */
  location: string;
}

const svrl = namespace("http://purl.oclc.org/dsdl/svrl");

/** The rules that a document breaks. `rulesFile` is the path of a compiled .sef.json file. */
export function brokenRules(rulesFile: string, xml: string): BrokenRule[] {
  const run = SaxonJS.transform({ stylesheetFileName: rulesFile, sourceText: xml, destination: "serialized" });
  const report = parse(run.principalResult);

  // The wrong rule set would otherwise pass everything in silence.
  if (!report.find(svrl.name("fired-rule"))) throw new Error(`No rule in ${rulesFile} applies to this document.`);

  // An <assert> objects when its test is false, and a <report> when it is true.
  const objections = ["failed-assert", "successful-report"].flatMap((name) => report.findAll(svrl.name(name)));
  return objections.map((objection) => ({
    id: String(objection.getAttr("id") ?? ""),
    flag: String(objection.getAttr("flag") ?? objection.getAttr("role") ?? ""),
    message: objection.find(svrl.name("text"))?.textContent.replace(/\s+/g, " ").trim() ?? "",
    location: String(objection.getAttr("location")),
  }));
}
