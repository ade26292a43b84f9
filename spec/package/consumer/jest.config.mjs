export default {
  testMatch: ["**/*.jest.*s"],
  transform: { "\\.ts$": ["ts-jest", { tsconfig: { strict: true, types: ["jest", "node"] } }] },
  snapshotSerializers: ["xmlw/snapshot"],
};
