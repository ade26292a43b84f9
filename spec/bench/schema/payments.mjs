// Streams a SEPA credit transfer through the generated module whose path it is given.
import { createRequire } from "node:module";
import { toStream } from "../../../dist/node/index.mjs";

const COUNT = 1_000_000;
const { Document } = createRequire(import.meta.url)(process.argv[2]);
const account = { Id: { IBAN: "DE02120300000000202051" } };

async function* payments() {
  for (let i = 0; i < COUNT; i++) {
    yield {
      PmtId: { EndToEndId: `E2E-${i}` },
      Amt: { InstdAmt: { "@Ccy": "EUR", "#": `${i % 5000}.25` } },
      Cdtr: { Nm: `Payee ${i}` },
      CdtrAcct: account,
      RmtInf: { Ustrd: [`Invoice ${i}`] },
    };
  }
}

const payer = { Nm: "Example Outdoors" };
const transfer = Document({
  CstmrCdtTrfInitn: {
    GrpHdr: { MsgId: "1", CreDtTm: new Date(0), NbOfTxs: COUNT, InitgPty: payer },
    PmtInf: [
      {
        PmtInfId: "1",
        PmtMtd: "TRF",
        ReqdExctnDt: { Dt: "2026-03-01" },
        Dbtr: payer,
        DbtrAcct: account,
        DbtrAgt: { FinInstnId: {} },
        CdtTrfTxInf: payments,
      },
    ],
  },
});

let bytes = 0;
let peak = 0;
for await (const chunk of toStream(transfer)) {
  bytes += chunk.length;
  peak = Math.max(peak, process.memoryUsage().heapUsed);
}
const { user, system } = process.cpuUsage();
const megabytes = (count) => `${(count / 1e6).toFixed(0)} MB`;
console.log(`${megabytes(bytes)} in ${((user + system) / 1e6).toFixed(1)} s, with at most ${megabytes(peak)} in use`);
