export default { test: { include: ["*.vitest.m[jt]s"], snapshotSerializers: ["xmlw/snapshot"] } };
