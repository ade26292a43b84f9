// A SOAP 1.1 fault. The fault code and xsi:type are QNames used as values.
import { el, namespace, serialize, tag } from "xmlw";

const soap = namespace("http://schemas.xmlsoap.org/soap/envelope/");
const xsi = namespace("http://www.w3.org/2001/XMLSchema-instance");
const xs = namespace("http://www.w3.org/2001/XMLSchema");
const orders = namespace("urn:example:orders");

const detail = orders
  .el("OutOfStock")
  .child(orders.tag("sku", "TENT-R2"), orders.tag("available", 0).attr(xsi.name("type"), xs.name("int")));

const body = soap
  .el("Fault")
  .child(
    tag("faultcode", soap.name("Client")),
    tag("faultstring", "Quantity must be <= stock"),
    el("detail").child(detail),
  );

export const fault = serialize(soap.el("Envelope").xmlns("soap", soap).child(soap.el("Body").child(body)));
