// A stream is closed at once, whatever its reader is doing.
import { once } from "node:events";
import { createServer, request } from "node:http";
import { Readable } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { el, lazy, toStream } from "xmlw";
import { parseStream } from "xmlw/parse";
import { depot } from "../../schema/format-2/depot.generated";

/** Each makes a stream that gives what `next` resolves to, and tells whether it is closed. */
const KINDS = {
  "a Node stream"(next) {
    const stream = new Readable({ objectMode: true, read: () => void next().then((item) => stream.push(item)) });
    return { stream, isClosed: () => stream.destroyed };
  },
  "a web stream"(next) {
    const cancel = jest.fn();
    const stream = new ReadableStream({
      pull: (controller) => next().then((item) => controller.enqueue(item)),
      cancel,
    });
    return { stream, isClosed: () => cancel.mock.calls.length === 1 && !stream.locked };
  },
};

const never = () => new Promise(() => {});

/** Gives the first item at once, and then what `later` gives. */
function after(first, later) {
  const items = [first];
  return async () => items.pop() ?? later();
}

async function cancelWhileItWaits(tree) {
  const reader = toStream(tree).getReader();
  const reading = (async () => {
    while (!(await reader.read()).done);
  })();
  for (let i = 0; i < 5; i++) await tick();
  await reader.cancel();
  await reading;
}

describe.each(Object.entries(KINDS))("%s", (_, make) => {
  test.each([
    ["waits", never],
    ["passes other elements", () => tick("<other/>")],
  ])("is closed when toStream is cancelled while parseStream %s", async (_, later) => {
    const { stream, isClosed } = make(after("<r><a/>", later));
    await cancelWhileItWaits(el("all").child(lazy(() => parseStream(stream, "a"))));
    expect(isClosed()).toBe(true);
  });

  test.each([
    ["lazy", el("a"), (stream) => el("all").child(lazy(() => stream))],
    ["a generated function", {}, (stream) => depot({ range: { low: 1 }, bin: () => stream, pick: { count: 1 } })],
  ])("is closed when toStream is cancelled while it is an idle source of %s", async (_, item, treeOf) => {
    const { stream, isClosed } = make(after(item, never));
    await cancelWhileItWaits(treeOf(stream));
    expect(isClosed()).toBe(true);
  });

  test("is closed by return() before the first record is asked for", async () => {
    const { stream, isClosed } = make(never);
    const records = parseStream(stream, "a")[Symbol.asyncIterator]();
    await records.return();
    expect([isClosed(), (await records.next()).done]).toEqual([true, true]);
  });

  test("is closed by return() while a record is waited for, and that is no cut-off file", async () => {
    const { stream, isClosed } = make(after("<r>", never));
    const records = parseStream(stream, "a")[Symbol.asyncIterator]();
    const waiting = records.next();
    await tick();
    await records.return();
    expect([isClosed(), (await waiting).done]).toEqual([true, true]);
  });
});

test("a generator that has only other elements left is not read to its end", async () => {
  const closed = jest.fn();
  async function* chunks() {
    try {
      yield "<r><a/>";
      for (;;) yield await tick("<other/>");
    } finally {
      closed();
    }
  }
  await cancelWhileItWaits(el("all").child(lazy(() => parseStream(chunks(), "a"))));
  expect(closed).toHaveBeenCalledTimes(1);
});

test("a server can still answer a request whose records it has left", async () => {
  const server = createServer(async (incoming, response) => {
    let first;
    for await (first of parseStream(incoming, "a")) break;
    response.end(first.textContent);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const outgoing = request({ host: "127.0.0.1", port: server.address().port, method: "POST" });
  try {
    outgoing.write("<r><a>1</a>");
    const [response] = await once(outgoing, "response");
    expect(String(await response.toArray())).toBe("1");
  } finally {
    outgoing.destroy();
    server.closeAllConnections();
    server.close();
  }
});
