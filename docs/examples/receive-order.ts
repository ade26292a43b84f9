// Checks a document at a boundary: an HTTP handler that tells the sender all that is wrong with an order.
//   npx xmlw schema order.xsd --out order.generated.ts
import { decode, validate } from "xmlw/schema";
import { Order } from "./order.generated";

export async function receiveOrder(request: Request): Promise<Response> {
  // Bytes, not text, so that the document's own encoding counts.
  const bytes = new Uint8Array(await request.arrayBuffer());

  const faults = validate(Order, bytes);
  if (faults.length > 0) return Response.json({ faults }, { status: 422 });

  const order = decode(Order, bytes);
  return Response.json({ id: order["@id"], lines: order.Line.length });
}
