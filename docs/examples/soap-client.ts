// Calls a SOAP 1.1 service in the document style. stock.ts uses it for the operation of one WSDL.
import { namespace, serialize, XmlError, type XmlElement } from "xmlw";
import { parse } from "xmlw/parse";

const soap = namespace("http://schemas.xmlsoap.org/soap/envelope/");

/** The service understood the request, and refused it. */
export class SoapFault extends Error {
  /** As the service wrote it, such as "soap:Client". */
  readonly code: string | undefined;
  /** Holds one of the faults that the WSDL declares. */
  readonly detail: XmlElement | undefined;

  constructor(fault: XmlElement) {
    super(fault.find("/Fault/faultstring")?.textContent);
    this.name = "SoapFault";
    this.code = fault.find("/Fault/faultcode")?.textContent;
    this.detail = fault.find("/Fault/detail");
  }
}

/** Sends one element, and gives the one that comes back. `action` is the operation's soapAction in the WSDL. */
export async function call(
  url: string,
  action: string,
  request: XmlElement,
  ...headers: XmlElement[]
): Promise<XmlElement> {
  const envelope = soap
    .el("Envelope")
    .xmlns("soap", soap)
    .child(soap.el("Header").child(headers).unlessEmpty(), soap.el("Body").child(request));
  const response = await fetch(url, {
    method: "POST",
    headers: { "Content-Type": "text/xml; charset=utf-8", SOAPAction: `"${action}"` },
    body: serialize(envelope),
  });

  // A fault comes with the status 500, so the body decides, not response.ok.
  const body = await bodyOf(response);
  const fault = body?.find(soap.name("Fault"));
  if (fault) throw new SoapFault(fault);

  const reply = body?.children.find((child) => child.kind === "element");
  if (!reply) throw new Error(`${url} answered with the status ${response.status}, and no SOAP 1.1 reply.`);
  return reply;
}

async function bodyOf(response: Response): Promise<XmlElement | undefined> {
  try {
    return parse(await response.arrayBuffer()).find(soap.name("Body"));
  } catch (cause) {
    if (!(cause instanceof XmlError)) throw cause;
    // Most often a proxy's error page.
    throw new Error(`${response.url} answered with the status ${response.status}, and no XML. ${cause.message}`, {
      cause,
    });
  }
}
