// One UBL invoice, as data and as the builders' calls. Both start from the same rows.
import { namespace } from "../../../dist/node/index.mjs";

const ubl = (name) => namespace(`urn:oasis:names:specification:ubl:schema:xsd:${name}-2`);
const [invoice, cac, cbc] = ["Invoice", "CommonAggregateComponents", "CommonBasicComponents"].map(ubl);

const rowsOf = (count) =>
  Array.from({ length: count }, (_, i) => ({
    id: i + 1,
    name: `Tent & pegs, model ${i}`,
    quantity: (i % 7) + 1,
    price: `${i % 500}.50`,
    total: `${i % 900}.00`,
  }));

export function invoiceData(count) {
  const euros = (amount) => ({ "@currencyID": "EUR", "#": amount });
  const party = (name) => ({ Party: { PartyName: [{ Name: name }] } });
  return {
    ID: "2026-0142",
    IssueDate: "2026-03-01",
    AccountingSupplierParty: party("Example Outdoors"),
    AccountingCustomerParty: party("Example Club"),
    LegalMonetaryTotal: { PayableAmount: euros("100.00") },
    InvoiceLine: rowsOf(count).map((row) => ({
      ID: row.id,
      InvoicedQuantity: { "@unitCode": "C62", "#": row.quantity },
      LineExtensionAmount: euros(row.total),
      Item: { Name: row.name, ClassifiedTaxCategory: [{ ID: "S", Percent: 19, TaxScheme: { ID: "VAT" } }] },
      Price: { PriceAmount: euros(row.price) },
    })),
  };
}

export function handBuiltInvoice(count) {
  const euros = (name, amount) => cbc.tag(name, amount).attr("currencyID", "EUR");
  const party = (role, name) =>
    cac.el(role).child(cac.el("Party").child(cac.el("PartyName").child(cbc.tag("Name", name))));
  const tax = () =>
    cac
      .el("ClassifiedTaxCategory")
      .child(cbc.tag("ID", "S"), cbc.tag("Percent", 19), cac.el("TaxScheme").child(cbc.tag("ID", "VAT")));
  const line = (row) =>
    cac
      .el("InvoiceLine")
      .child(
        cbc.tag("ID", row.id),
        cbc.tag("InvoicedQuantity", row.quantity).attr("unitCode", "C62"),
        euros("LineExtensionAmount", row.total),
        cac.el("Item").child(cbc.tag("Name", row.name), tax()),
        cac.el("Price").child(euros("PriceAmount", row.price)),
      );
  return invoice
    .el("Invoice")
    .xmlns(invoice)
    .xmlns("cac", cac)
    .xmlns("cbc", cbc)
    .child(
      cbc.tag("ID", "2026-0142"),
      cbc.tag("IssueDate", "2026-03-01"),
      party("AccountingSupplierParty", "Example Outdoors"),
      party("AccountingCustomerParty", "Example Club"),
      cac.el("LegalMonetaryTotal").child(euros("PayableAmount", "100.00")),
      rowsOf(count).map(line),
    );
}
