import assert from "node:assert/strict";
import { suite, test } from "node:test";
import { xmllintObjections } from "./judges.mjs";
import { order } from "./out/order.js";
import { receiveOrder } from "./out/receive-order.js";

const post = (body) => receiveOrder(new Request("https://example.com/orders", { method: "POST", body }));
const isValid = (xml) => xmllintObjections("examples/order.xsd", xml) === "";

suite("checking an order at a boundary", () => {
  const latin1 = Buffer.from(order.replace("UTF-8", "ISO-8859-1").replace("Street", "Straße"), "latin1");

  for (const [what, body] of Object.entries({ "a valid order": order, "one in Latin-1": latin1 })) {
    test(`${what} is taken, as by xmllint`, async () => {
      const response = await post(body);
      assert.deepEqual([isValid(body), response.status, await response.json()], [true, 200, { id: 142, lines: 2 }]);
    });
  }

  for (const [what, body, places] of [
    ["a bad value", order.replace("TN-204", "tent"), ["6 /Order/Line[1]/Sku"]],
    [
      "an order with two faults",
      order.replace("142", "0").replace("0.30", "0.301"),
      ["2 /Order/@id", "11 /Order/Line[2]/Price"],
    ],
    ["another namespace", order.replace("example:order", "example:other"), ["2 /Order"]],
    ["JSON", "{}", ["1 /"]],
  ]) {
    test(`${what} is refused, as by xmllint`, async () => {
      const response = await post(body);
      const { faults } = await response.json();
      assert.deepEqual([isValid(body), response.status], [false, 422]);
      assert.deepEqual(
        faults.map(({ line, path }) => `${line} ${path}`),
        places,
      );
    });
  }
});
