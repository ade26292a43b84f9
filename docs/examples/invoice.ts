// A UBL invoice made of reusable fragments. A part without data leaves no empty element behind.
import { fragment, namespace, serialize } from "xmlw";
import { base64, date, decimal, time } from "xmlw/formats";

interface Party {
  name: string;
  address?: { street?: string; city?: string; country?: string };
  email?: string;
}

interface Line {
  item: string;
  quantity: number;
  price: number;
  note?: string;
}

interface Attachment {
  filename: string;
  mimeCode: string;
  bytes: Uint8Array;
}

const ZONE = "Europe/Berlin";
const VAT_PERCENT = 19;

const ubl = namespace("urn:oasis:names:specification:ubl:schema:xsd:Invoice-2");
const cac = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2");
const cbc = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2");

const field = (name: string, value?: string | number) => cbc.tag(name, value).unlessEmpty();
const group = (name: string, ...fields: ReturnType<typeof field>[]) => cac.el(name).child(fields).unlessEmpty();
const amount = (name: string, euros: number) => cbc.tag(name, decimal(euros, 2)).attr("currencyID", "EUR");

// Amounts are rounded before they are added, so that the totals are the sums of what is written.
const rounded = (euros: number) => Number(decimal(euros, 2));
const netOf = ({ quantity, price }: Line) => rounded(quantity * price);

const header = (id: string, issued: Date, due: Date) =>
  fragment(
    field("ID", id),
    field("IssueDate", date(issued, ZONE)),
    field("IssueTime", time(issued, ZONE)),
    field("DueDate", date(due, ZONE)),
    field("DocumentCurrencyCode", "EUR"),
  );

const attachment = ({ filename, mimeCode, bytes }: Attachment) =>
  group(
    "AdditionalDocumentReference",
    field("ID", filename),
    group("Attachment", cbc.tag("EmbeddedDocumentBinaryObject", base64(bytes)).attrs({ mimeCode, filename })),
  );

const party = ({ name, address = {}, email }: Party) =>
  group(
    "Party",
    group("PartyName", field("Name", name)),
    group(
      "PostalAddress",
      field("StreetName", address.street),
      field("CityName", address.city),
      group("Country", field("IdentificationCode", address.country)),
    ),
    group("Contact", field("ElectronicMail", email)),
  );

const totals = (lines: Line[]) => {
  const net = lines.reduce((sum, line) => sum + netOf(line), 0);
  const tax = rounded((net * VAT_PERCENT) / 100);
  return fragment(
    group("TaxTotal", amount("TaxAmount", tax)),
    group("LegalMonetaryTotal", amount("LineExtensionAmount", net), amount("PayableAmount", net + tax)),
  );
};

const invoiceLine = (line: Line, i: number) =>
  group(
    "InvoiceLine",
    field("ID", i + 1),
    field("Note", line.note),
    cbc.tag("InvoicedQuantity", line.quantity).attr("unitCode", "EA"),
    amount("LineExtensionAmount", netOf(line)),
    group("Item", field("Name", line.item)),
    group("Price", amount("PriceAmount", line.price)),
  );

const seller: Party = {
  name: "Example Outdoors",
  address: { street: "Hauptstraße 1", city: "Köln", country: "DE" },
  email: "billing@example.com",
};
const buyer: Party = { name: "Example Hostel & Camping" };
const lines: Line[] = [
  { item: "Groundsheet", quantity: 3, price: 21.09 },
  { item: "Tent peg", quantity: 40, price: 0.85, note: "Ships separately" },
];
const deliveries: Attachment = {
  filename: "deliveries.csv",
  mimeCode: "text/csv",
  bytes: new TextEncoder().encode("item,from\nGroundsheet,Köln\n"),
};

// Still June in UTC, but already July where the seller is.
const issued = new Date("2026-06-30T22:30:00Z");
const due = new Date("2026-07-31T12:00:00Z");

export const invoice = serialize(
  ubl
    .el("Invoice")
    .xmlns("cac", cac)
    .xmlns("cbc", cbc)
    .child(
      header("2026-0142", issued, due),
      attachment(deliveries),
      group("AccountingSupplierParty", party(seller)),
      group("AccountingCustomerParty", party(buyer)),
      totals(lines),
      lines.map(invoiceLine),
    ),
);
