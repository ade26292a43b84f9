import { Decimal } from "decimal.js";
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { feed } from "../../docs/examples/atom";
import { exportOrders } from "../../docs/examples/export";
import { invoice } from "../../docs/examples/invoice";
import { report } from "../../docs/examples/junit";
import { sitemap } from "../../docs/examples/sitemap";
import { fault } from "../../docs/examples/soap";
import { chart } from "../../docs/examples/svg";
import { spreadsheet, workbookPart } from "../../docs/examples/xlsx";
import { isValidAs } from "../formats/xsd";
import { parse } from "../support/parsers";

expect.addSnapshotSerializer({ test: (value) => typeof value === "string", serialize: (value) => value });

test.each(Object.entries({ sitemap, feed, report, fault, chart, invoice, workbookPart }))(
  "the %s example",
  (_, xml) => {
    parse(xml);
    expect(xml).toMatchSnapshot();
  },
);

test("the invoice has the seller's day, amounts that add up, and an attachment that can be read", () => {
  const document = globalThis.libxml2.XmlDocument.fromString(invoice);
  const textsAt = (...names) =>
    document.find(`//${names.map((name) => `*[local-name()="${name}"]`).join("/")}`).map(({ content }) => content);
  const [[day], [attached]] = [textsAt("IssueDate"), textsAt("EmbeddedDocumentBinaryObject")];
  const [groundsheets, pegs, maps] = textsAt("InvoiceLine", "LineExtensionAmount");
  const vat = (rate, ...amounts) =>
    Decimal.sum(...amounts)
      .times(rate)
      .toDecimalPlaces(2);
  const net = Decimal.sum(groundsheets, pegs, maps);
  const tax = vat("0.19", groundsheets, pegs).plus(vat("0.07", maps));
  const totals = [
    textsAt("LegalMonetaryTotal", "LineExtensionAmount"),
    textsAt("TaxExclusiveAmount"),
    textsAt("TaxTotal", "TaxAmount"),
    textsAt("PayableAmount"),
  ];
  document.dispose();

  expect(day).toBe("2026-07-01");
  expect([isValidAs("date", day), isValidAs("base64Binary", attached)]).not.toContain(false);
  expect(totals.flat()).toEqual([net, net, tax, net.plus(tax)].map((sum) => sum.toFixed(2)));
  expect(Buffer.from(attached, "base64").toString()).toBe("item,from\nGroundsheet,Köln\n");
});

test("a spreadsheet library reads the xlsx example back", async () => {
  const numbers = Array.from({ length: 30 }, (_, i) => i / 4);
  const data = [['<Tent> & "pegs"', " Köln\n😀 ", null, true, false, -1e-7, ...numbers.slice(6)], numbers];
  const bytes = spreadsheet("R&D", data);
  expect(await readExcelFile(Buffer.from(bytes), { trim: false })).toEqual([{ sheet: "R&D", data }]);
  expect(strFromU8(unzipSync(bytes)["xl/workbook.xml"])).toContain(' r:id="rId1"');
});

test("the export example", async () => {
  expect(await new Response(exportOrders(2)).text()).toMatchSnapshot();
  const orders = parse(await new Response(exportOrders(1201)).text()).children.filter((child) => child.name);
  expect(orders.map(({ attributes }) => Number(attributes.id))).toEqual(Array.from({ length: 1201 }, (_, i) => i + 1));
});
