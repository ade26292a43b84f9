// A UBL invoice that passes the business rules of EN 16931, made of reusable fragments.
// It covers a domestic sale with VAT, paid by bank transfer. The comments name the rules that ask for each part.
import { fragment, namespace, serialize, type Child } from "xmlw";
import { base64, date, decimal } from "xmlw/formats";

interface Party {
  name: string;
  address: { street?: string; city?: string; country: string };
  vatId?: string;
  email?: string;
}

interface Line {
  item: string;
  quantity: number;
  price: number;
  vatPercent: number;
  note?: string;
}

interface Attachment {
  filename: string;
  mimeCode: string;
  bytes: Uint8Array;
}

const ZONE = "Europe/Berlin";
const COMMERCIAL_INVOICE = 380;
const SEPA_TRANSFER = 58;
const STANDARD_RATE = "S"; // Also for a reduced rate, but not for 0%.

const ubl = namespace("urn:oasis:names:specification:ubl:schema:xsd:Invoice-2");
const cac = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2");
const cbc = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2");

// A part without data leaves no empty element behind.
const field = (name: string, value?: string | number) => cbc.tag(name, value).unlessEmpty();
const group = (name: string, ...fields: Child[]) => cac.el(name).child(fields).unlessEmpty();
const amount = (name: string, euros: number) => cbc.tag(name, decimal(euros, 2)).attr("currencyID", "EUR");

// Amounts are rounded before they are added, so that the totals are the sums of what is written (BR-CO-10).
const rounded = (euros: number) => Number(decimal(euros, 2));
const netOf = ({ quantity, price }: Line) => rounded(quantity * price);
const sum = (amounts: number[]) => rounded(amounts.reduce((a, b) => a + b, 0));

const vatScheme = group("TaxScheme", field("ID", "VAT"));
const vatRate = (percent: number) => fragment(field("ID", STANDARD_RATE), field("Percent", percent), vatScheme);

const header = (id: string, issued: Date, due: Date) =>
  fragment(
    field("CustomizationID", "urn:cen.eu:en16931:2017"), // BR-01
    field("ID", id),
    field("IssueDate", date(issued, ZONE)),
    field("DueDate", date(due, ZONE)),
    field("InvoiceTypeCode", COMMERCIAL_INVOICE), // BR-04
    field("DocumentCurrencyCode", "EUR"),
  );

const attachment = ({ filename, mimeCode, bytes }: Attachment) =>
  group(
    "AdditionalDocumentReference",
    field("ID", filename),
    group("Attachment", cbc.tag("EmbeddedDocumentBinaryObject", base64(bytes)).attrs({ mimeCode, filename })),
  );

const party = ({ name, address, vatId, email }: Party) =>
  group(
    "Party",
    group(
      "PostalAddress",
      field("StreetName", address.street),
      field("CityName", address.city),
      group("Country", field("IdentificationCode", address.country)), // BR-09, BR-11
    ),
    vatId && group("PartyTaxScheme", field("CompanyID", vatId), vatScheme), // BR-S-02, BR-CO-26
    group("PartyLegalEntity", field("RegistrationName", name)), // BR-06, BR-07
    group("Contact", field("ElectronicMail", email)),
  );

const payment = (iban: string) =>
  group("PaymentMeans", field("PaymentMeansCode", SEPA_TRANSFER), group("PayeeFinancialAccount", field("ID", iban))); // BR-61

// VAT is worked out once for each rate, not for each line (BR-S-08, BR-S-09).
const vatByRate = (lines: Line[]) =>
  [...new Set(lines.map((line) => line.vatPercent))].map((percent) => {
    const net = sum(lines.filter((line) => line.vatPercent === percent).map(netOf));
    return { percent, net, tax: rounded((net * percent) / 100) };
  });

const totals = (lines: Line[]) => {
  const rates = vatByRate(lines);
  const net = sum(rates.map((rate) => rate.net));
  const tax = sum(rates.map((rate) => rate.tax));
  return fragment(
    group(
      "TaxTotal",
      amount("TaxAmount", tax),
      // BR-CO-18
      rates.map((rate) =>
        group(
          "TaxSubtotal",
          amount("TaxableAmount", rate.net),
          amount("TaxAmount", rate.tax),
          group("TaxCategory", vatRate(rate.percent)),
        ),
      ),
    ),
    group(
      "LegalMonetaryTotal",
      amount("LineExtensionAmount", net),
      amount("TaxExclusiveAmount", net), // BR-13
      amount("TaxInclusiveAmount", net + tax), // BR-14
      amount("PayableAmount", net + tax),
    ),
  );
};

const invoiceLine = (line: Line, i: number) =>
  group(
    "InvoiceLine",
    field("ID", i + 1),
    field("Note", line.note),
    cbc.tag("InvoicedQuantity", line.quantity).attr("unitCode", "EA"),
    amount("LineExtensionAmount", netOf(line)),
    group("Item", field("Name", line.item), group("ClassifiedTaxCategory", vatRate(line.vatPercent))), // BR-CO-04
    // A price may have more than two decimals, so it is not rounded.
    group("Price", cbc.tag("PriceAmount", line.price).attr("currencyID", "EUR")),
  );

const seller: Party = {
  name: "Example Outdoors",
  address: { street: "Hauptstraße 1", city: "Köln", country: "DE" },
  vatId: "DE123456789",
  email: "billing@example.com",
};
const buyer: Party = { name: "Example Hostel & Camping", address: { country: "DE" } };
const lines: Line[] = [
  { item: "Groundsheet", quantity: 3, price: 21.09, vatPercent: 19 },
  { item: "Tent peg", quantity: 40, price: 0.85, vatPercent: 19, note: "Ships separately" },
  { item: "Hiking map", quantity: 2, price: 12.9, vatPercent: 7 },
];
const deliveries: Attachment = {
  filename: "deliveries.csv",
  mimeCode: "text/csv",
  bytes: new TextEncoder().encode("item,from\nGroundsheet,Köln\n"),
};

// Still June in UTC, but already July where the seller is.
const issued = new Date("2026-06-30T22:30:00Z");
const due = new Date("2026-07-31T12:00:00Z");

export const invoiceElement = ubl
  .el("Invoice")
  .xmlns("cac", cac)
  .xmlns("cbc", cbc)
  .child(
    header("2026-0142", issued, due),
    attachment(deliveries),
    group("AccountingSupplierParty", party(seller)),
    group("AccountingCustomerParty", party(buyer)),
    payment("DE89370400440532013000"),
    totals(lines),
    lines.map(invoiceLine),
  );

export const invoice = serialize(invoiceElement);
