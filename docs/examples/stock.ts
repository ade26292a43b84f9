// The operation GetStock of stock.wsdl as a typed function.
//   npx xmlw schema stock.wsdl --out stock.generated.ts
import { decode } from "xmlw/schema";
import { call, SoapFault } from "./soap-client";
import { GetStock, GetStockResponse, UnknownSku } from "./stock.generated";

export async function getStock(url: string, sku: string) {
  const reply = await call(url, "urn:example:stock/GetStock", GetStock({ Sku: sku }));
  return decode(GetStockResponse, reply, { unknown: "skip" });
}

/** The details of an error from getStock(), if it is the fault UnknownSku. */
export function asUnknownSku(error: unknown) {
  const found = error instanceof SoapFault ? error.detail?.find("UnknownSku") : undefined;
  return found && decode(UnknownSku, found, { unknown: "skip" });
}
