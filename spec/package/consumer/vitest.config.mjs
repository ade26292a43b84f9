export default { test: { include: ["*.vitest.mjs"], snapshotSerializers: ["xmlw/snapshot"] } };
