import { lazy, tag } from "xmlw";

/** A lazy node of numbered rows that records how far it got and whether it was closed. */
export function trackedRows({ count = Infinity, isAsync = false, row = (i) => tag("row", i) } = {}) {
  const state = { made: 0, closed: false };
  function* rows() {
    try {
      while (state.made < count) yield row(++state.made);
    } finally {
      state.closed = true;
    }
  }
  async function* asyncRows() {
    yield* rows();
  }
  return Object.assign(state, { node: lazy(isAsync ? asyncRows : rows) });
}
