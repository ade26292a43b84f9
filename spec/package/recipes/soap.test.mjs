import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, before, suite, test } from "node:test";
import { promisify } from "node:util";
import { listen } from "soap";
import { namespace } from "xmlw";
import { call, send, SoapFault } from "./out/soap-client.js";
import { GetStock as request } from "./out/stock.generated.js";
import { asUnknownSku, getStock } from "./out/stock.js";

const STOCK = {
  "TN-204": { Available: 12, Discontinued: false, Depot: ["Köln"] },
  "<R&D>": { Available: 0, Discontinued: true },
  newer: { Available: 1, Discontinued: false, Restocked: "2026-03-01" },
  broken: { Available: "many", Discontinued: false },
};

const fault = (faultcode, faultstring, detail) => ({ Fault: { faultcode, faultstring, detail, statusCode: 500 } });

function GetStock({ Sku }, _callback, headers) {
  if (Sku === "mine") return { Available: 1, Discontinued: false, Depot: [headers.Depot] };
  if (Sku === "crash") throw fault("soap:Server", "The database is down");
  if (Sku === "bug") throw new Error("Out of memory");
  if (Sku in STOCK) return STOCK[Sku];
  const UnknownSku = { attributes: { xmlns: "urn:example:stock" }, Suggestion: "TN-204" };
  throw fault("soap:Client", `No article ${Sku}`, { UnknownSku });
}

// What answers in place of the service, by path.
const PAGES = { "/proxy": [502, "<html><hr>Bad gateway</html>"], "/home": [200, "<html/>"] };

suite("calling a server of the soap package", () => {
  const server = createServer(({ url }, response) => response.writeHead(PAGES[url][0]).end(PAGES[url][1]));
  const at = (path) => `http://127.0.0.1:${server.address().port}${path}`;
  const received = [];
  const ask = (sku, path = "/stock") => getStock(at(path), sku);
  const errorOf = (sku, path) => ask(sku, path).then(assert.fail, (error) => error);

  before(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const services = { StockService: { StockPort: { GetStock } } };
    const wsdl = readFileSync("examples/stock.wsdl", "utf8");
    await promisify(listen)(server, "/stock", services, wsdl);

    const oneWay = { StockService: { StockPort: { GetStock: ({ Sku }) => void received.push(Sku) } } };
    const withoutOutput = wsdl.replace(/<output.*/g, "");
    await promisify(listen)(server, "/one-way", oneWay, withoutOutput);
  });
  after(() => server.close().closeAllConnections());

  test("a reply is typed data", async () => {
    assert.deepEqual(await ask("TN-204"), { Available: 12, Discontinued: false, Depot: ["Köln"] });
    assert.deepEqual(await ask("<R&D>"), { Available: 0, Discontinued: true, Depot: [] });
  });

  test("a header reaches the service", async () => {
    const header = namespace("urn:example:stock").tag("Depot", "Bonn");
    const reply = await call(at("/stock"), "urn:example:stock/GetStock", request({ Sku: "mine" }), header);
    assert.equal(reply.find("Depot").textContent, "Bonn");
  });

  test("a field that the WSDL does not have is left out, and a bad value throws", async () => {
    assert.deepEqual(await ask("newer"), { Available: 1, Discontinued: false, Depot: [] });
    await assert.rejects(ask("broken"), { code: "INVALID_DATA", message: /Available cannot be "many"/ });
  });

  test("a declared fault has its code, its message and its typed detail", async () => {
    const error = await errorOf("TN-240");
    assert.ok(error instanceof SoapFault);
    assert.deepEqual([error.code, error.message], ["soap:Client", "No article TN-240"]);
    assert.deepEqual(asUnknownSku(error), { Suggestion: "TN-204" });
  });

  test("another fault has no detail", async () => {
    const error = await errorOf("crash");
    assert.deepEqual(
      [error.code, error.message, asUnknownSku(error)],
      ["soap:Server", "The database is down", undefined],
    );
  });

  test("a fault of another shape keeps its text", async () => {
    assert.match((await errorOf("bug")).message, /Out of memory/);
  });

  test("a one-way operation is sent, not called", async () => {
    const args = [at("/one-way"), "urn:example:stock/GetStock", request({ Sku: "TN-204" })];
    assert.equal(await send(...args), undefined);
    assert.deepEqual(received, ["TN-204"]);
    await assert.rejects(call(...args), /use send/);
  });

  test("an answer that is not SOAP says so", async () => {
    const { message, cause } = await errorOf("TN-204", "/proxy");
    assert.match(message, /status 502, and no well-formed XML/);
    assert.equal(cause.code, "PARSE_ERROR");
    await assert.rejects(ask("TN-204", "/home"), /status 200, and no SOAP reply/);
  });
});
