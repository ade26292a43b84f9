// `npm start` prints the examples that write a document. The others need files, keys or a server.
import { feed } from "./atom";
import { exportOrders } from "./export";
import { invoice } from "./invoice";
import { report } from "./junit";
import { order } from "./order";
import { newKeys, signedAssertion } from "./saml";
import { sitemap } from "./sitemap";
import { fault } from "./soap";
import { chart } from "./svg";
import { workbookPart } from "./xlsx";

async function main() {
  const streamed = await new Response(exportOrders(3)).text();
  const examples = {
    sitemap,
    atom: feed,
    junit: report,
    soap: fault,
    svg: chart,
    invoice,
    order,
    xlsx: workbookPart,
    saml: await signedAssertion(await newKeys()),
    export: streamed,
  };
  for (const [name, xml] of Object.entries(examples)) console.log(`# docs/examples/${name}.ts\n${xml}\n`);
}

void main();
