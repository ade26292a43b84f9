// A UBL invoice made of reusable fragments. A part without data leaves no empty element behind.
import { fragment, namespace, serialize } from "xmlw";

interface Party {
  name: string;
  address?: { street?: string; city?: string; country?: string };
  email?: string;
}

interface Line {
  item: string;
  quantity: number;
  cents: number;
  note?: string;
}

const ubl = namespace("urn:oasis:names:specification:ubl:schema:xsd:Invoice-2");
const cac = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2");
const cbc = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2");

const field = (name: string, value?: string | number) => cbc.tag(name, value).unlessEmpty();
const group = (name: string, ...fields: ReturnType<typeof field>[]) => cac.el(name).child(fields).unlessEmpty();
const amount = (name: string, cents: number) => cbc.tag(name, (cents / 100).toFixed(2)).attr("currencyID", "EUR");

const header = (id: string, issued: string) =>
  fragment(field("ID", id), field("IssueDate", issued), field("DocumentCurrencyCode", "EUR"));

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

const line = ({ item, quantity, cents, note }: Line, i: number) =>
  group(
    "InvoiceLine",
    field("ID", i + 1),
    field("Note", note),
    cbc.tag("InvoicedQuantity", quantity).attr("unitCode", "EA"),
    amount("LineExtensionAmount", quantity * cents),
    group("Item", field("Name", item)),
    group("Price", amount("PriceAmount", cents)),
  );

const seller: Party = {
  name: "Example Outdoors",
  address: { street: "Hauptstraße 1", city: "Köln", country: "DE" },
  email: "billing@example.com",
};
const buyer: Party = { name: "Example Hostel & Camping" };
const lines: Line[] = [
  { item: "Ridge 2 tent", quantity: 3, cents: 24_900 },
  { item: "Tent peg", quantity: 40, cents: 85, note: "Ships separately" },
];
const total = lines.reduce((sum, { quantity, cents }) => sum + quantity * cents, 0);

export const invoice = serialize(
  ubl
    .el("Invoice")
    .xmlns("cac", cac)
    .xmlns("cbc", cbc)
    .child(
      header("2026-0142", "2026-06-30"),
      group("AccountingSupplierParty", party(seller)),
      group("AccountingCustomerParty", party(buyer)),
      group("LegalMonetaryTotal", amount("PayableAmount", total)),
      lines.map(line),
    ),
);
