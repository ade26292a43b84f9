// A streamed export. Orders are fetched a page at a time, only as fast as the output is taken.
import { el, lazy, tag, toStream } from "xmlw";
import { decimal } from "xmlw/formats";

const PAGE_SIZE = 500;

/** Stands in for a database query. */
async function fetchOrders(after: number, last: number) {
  return Array.from({ length: Math.min(PAGE_SIZE, last - after) }, (_, i) => {
    const id = after + i + 1;
    return { id, placed: new Date(Date.UTC(2026, 0, 1, 0, id)), cents: 1250 + ((id * 731) % 9000) };
  });
}

/** Pass the result to `new Response()`, or to `pipeline()` with a file. */
export function exportOrders(count: number) {
  const orders = lazy(async function* () {
    for (let after = 0; after < count; after += PAGE_SIZE) {
      for (const { id, placed, cents } of await fetchOrders(after, count)) {
        yield el("order")
          .attrs({ id, placed })
          .child(tag("total", decimal(cents / 100, 2)));
      }
    }
  });
  return toStream(el("orders").child(orders));
}
