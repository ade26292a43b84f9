// Calls a SOAP 1.1 service in the document style. stock.ts uses it for the operation of one WSDL.
import { namespace, serialize, type XmlElement } from "xmlw";
import { parse } from "xmlw/parse";

const soap = namespace("http://schemas.xmlsoap.org/soap/envelope/");

/** The service understood the request, and refused it. */
export class SoapFault extends Error {
  /** As the service wrote it, such as "soap:Client". */
  readonly code: string | undefined;
  /** Holds one of the faults that the WSDL declares. */
  readonly detail: XmlElement | undefined;

  constructor(fault: XmlElement) {
    // Some servers send faults of another shape.
    super((fault.find("/Fault/faultstring") ?? fault).textContent);
    this.name = "SoapFault";
    this.code = fault.find("/Fault/faultcode")?.textContent;
    this.detail = fault.find("/Fault/detail");
  }
}

/** Sends one element, and gives the one that comes back. `action` is the operation's soapAction in the WSDL. */
export async function call(url: string, action: string, request: XmlElement, ...headers: XmlElement[]) {
  const reply = await send(url, action, request, ...headers);
  if (!reply) throw new Error(`${url} sent no reply. If the operation is one-way, use send().`);
  return reply;
}

/** Like call(), but it does not insist on a reply. */
export async function send(url: string, action: string, request: XmlElement, ...headers: XmlElement[]) {
  const envelope = soap
    .el("Envelope")
    .xmlns("soap", soap)
    .child(soap.el("Header").child(headers).unlessEmpty(), soap.el("Body").child(request));
  const response = await fetch(url, {
    method: "POST",
    headers: { "Content-Type": "text/xml; charset=utf-8", SOAPAction: `"${action}"` },
    body: serialize(envelope),
  });
  return replyIn(response);
}

async function replyIn(response: Response): Promise<XmlElement | undefined> {
  const bytes = await response.arrayBuffer();
  if (response.ok && bytes.byteLength === 0) return undefined;

  const answered = `${response.url} answered with the status ${response.status}`;
  let body: XmlElement | undefined;
  try {
    body = parse(bytes).find(soap.name("Body"));
  } catch (cause) {
    // Most often a proxy's error page.
    throw new Error(`${answered}, and no well-formed XML.`, { cause });
  }

  // A fault comes with the status 500, so look for one before response.ok.
  const fault = body?.find(soap.name("Fault"));
  if (fault) throw new SoapFault(fault);
  if (!body || !response.ok) throw new Error(`${answered}, and no SOAP reply in the namespace ${soap.uri}.`);
  return body.children.find((child) => child.kind === "element");
}
