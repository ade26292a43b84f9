import { feed } from "../docs/examples/atom";
import { exportOrders } from "../docs/examples/export";
import { invoice } from "../docs/examples/invoice";
import { report } from "../docs/examples/junit";
import { sitemap } from "../docs/examples/sitemap";
import { fault } from "../docs/examples/soap";
import { chart } from "../docs/examples/svg";
import { parse } from "./support/parsers";

expect.addSnapshotSerializer({ test: (value) => typeof value === "string", serialize: (value) => value });

test.each(Object.entries({ sitemap, feed, report, fault, chart, invoice }))("the %s example", (_, xml) => {
  parse(xml);
  expect(xml).toMatchSnapshot();
});

test("the export example", async () => {
  expect(await new Response(exportOrders(2)).text()).toMatchSnapshot();
  const orders = parse(await new Response(exportOrders(1201)).text()).children.filter((child) => child.name);
  expect(orders.map(({ attributes }) => Number(attributes.id))).toEqual(Array.from({ length: 1201 }, (_, i) => i + 1));
});
