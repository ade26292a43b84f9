// A spreadsheet: an .xlsx file is a zip of XML parts. Its readers expect the prefix in `r:id`, which `prefixes` chooses.
import { zipSync } from "fflate";
import { namespace, serialize, toBytes, type XmlElement } from "xmlw";

type Cell = string | number | boolean | null;

const SCHEMAS = "http://schemas.openxmlformats.org";
const MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const main = namespace(`${SCHEMAS}/spreadsheetml/2006/main`);
const r = namespace(`${SCHEMAS}/officeDocument/2006/relationships`);
const links = namespace(`${SCHEMAS}/package/2006/relationships`);
const types = namespace(`${SCHEMAS}/package/2006/content-types`);

const options = { standalone: true, prefixes: { r } };

/** A, B, ... Z, AA, AB, ... */
function columnName(index: number): string {
  const last = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".charAt(index % 26);
  return index < 26 ? last : columnName(Math.floor(index / 26) - 1) + last;
}

function cell(value: Cell, reference: string) {
  if (value === null) return undefined;
  const c = main.el("c").attr("r", reference);
  if (typeof value === "number") return c.child(main.tag("v", value));
  if (typeof value === "boolean") return c.attr("t", "b").child(main.tag("v", Number(value)));
  return c.attr("t", "inlineStr").child(main.el("is").child(main.tag("t", value).attr("xml:space", "preserve")));
}

const row = (cells: Cell[], i: number) =>
  main
    .el("row")
    .attr("r", i + 1)
    .child(cells.map((value, column) => cell(value, `${columnName(column)}${i + 1}`)));

const worksheet = (rows: Cell[][]) => main.el("worksheet").child(main.el("sheetData").child(rows.map(row)));

const workbook = (name: string) =>
  main
    .el("workbook")
    .child(main.el("sheets").child(main.el("sheet").attrs({ name, sheetId: 1 }).attr(r.name("id"), "rId1")));

const linkTo = (type: string, target: string) =>
  links
    .el("Relationships")
    .child(links.el("Relationship").attrs({ Id: "rId1", Type: `${r.uri}/${type}`, Target: target }));

const contentTypes = types
  .el("Types")
  .child(
    types
      .el("Default")
      .attrs({ Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    types.el("Override").attrs({ PartName: "/xl/workbook.xml", ContentType: `${MEDIA_TYPE}.sheet.main+xml` }),
    types.el("Override").attrs({ PartName: "/xl/worksheets/sheet1.xml", ContentType: `${MEDIA_TYPE}.worksheet+xml` }),
  );

/** The bytes of an .xlsx file with one sheet. */
export function spreadsheet(name: string, rows: Cell[][]) {
  const part = (root: XmlElement) => toBytes(root, { ...options, indent: false });
  return zipSync({
    "[Content_Types].xml": part(contentTypes),
    "_rels/.rels": part(linkTo("officeDocument", "xl/workbook.xml")),
    "xl/workbook.xml": part(workbook(name)),
    "xl/_rels/workbook.xml.rels": part(linkTo("worksheet", "worksheets/sheet1.xml")),
    "xl/worksheets/sheet1.xml": part(worksheet(rows)),
  });
}

export const workbookPart = serialize(workbook("Stock"), options);
