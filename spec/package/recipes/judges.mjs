// The programs that judge the recipes. Every path is relative to the installed copy of this project.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

/** What a program objects to, or "". One that is not installed is an error, not an objection. */
function objections(command, args, input) {
  const { error, status, stderr } = spawnSync(command, args, { input, encoding: "utf8" });
  assert.ifError(error);
  return status === 0 ? "" : stderr;
}

export const xmllintObjections = (schema, xml) => objections("xmllint", ["--noout", "--schema", schema, "-"], xml);

export const xmllintValue = (file, xpath) =>
  execFileSync("xmllint", ["--xpath", xpath, file], { encoding: "utf8" }).trim();

export function xmlsecObjections(xml, ...keyOptions) {
  writeFileSync("signed.xml", xml);
  return objections("xmlsec1", ["--verify", ...keyOptions, "signed.xml"]);
}

/** A new key and certificate, as text and as the files NAME.key and NAME.crt. */
export function newSigner(name) {
  const options = `-x509 -newkey rsa:2048 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`;
  assert.equal(objections("openssl", ["req", ...options.split(" ")]), "");
  return { privateKey: readFileSync(`${name}.key`, "utf8"), certificate: readFileSync(`${name}.crt`, "utf8") };
}

/** The step that the recipe starts with. */
export function compileForSaxon(xslt, compiled) {
  assert.equal(objections("node_modules/.bin/xslt3", [`-xsl:${xslt}`, `-export:${compiled}`, "-nogo"]), "");
  return compiled;
}

/** Does what the publisher of a rule set does, with the ISO stylesheets that lxml carries. */
export function schematronToXslt(schematron, xslt) {
  const program = `import sys; from lxml.isoschematron import Schematron
Schematron(file=sys.argv[1], store_xslt=True).validator_xslt.write(sys.argv[2])`;
  assert.equal(objections(process.env.PYTHON ?? "python3", ["-c", program, schematron, xslt]), "");
  return xslt;
}
