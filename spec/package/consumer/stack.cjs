const assert = require("node:assert/strict");
const { cdata, comment, el, lazy, serialize, tag, toBytes, toChunks, toStream } = require("xmlw");
const { canonicalize } = require("xmlw/canonical");

const faults = [
  tag("t", "\0"),
  tag("t", cdata("\0")),
  comment("\0"),
  el("t").attr("a", "\0"),
  el("t").attr("p:a", 1),
  el("p:t"),
  lazy(() => [{}]),
  lazy(() => 5),
];

const writers = {
  serialize: (tree) => serialize(tree),
  toBytes: (tree) => toBytes(tree),
  toChunks: (tree) => [...toChunks(tree)],
  canonicalize: (tree) => canonicalize(tree, { select: () => true }),
  String: (tree) => String(tree),
  toStream: (tree) => new Response(toStream(tree)).text(),
};

async function check() {
  for (const [name, write] of Object.entries(writers)) {
    for (const fault of faults) {
      await assert.rejects(
        async () => write(el("r").child(fault)),
        (error) => error.name === "XmlError" && error.stack.includes(__filename),
        name,
      );
    }
  }
  assert.throws(
    () => canonicalize(el("r").xmlns("p", "relative")),
    (error) => error.stack.includes(__filename),
  );
}

check();
