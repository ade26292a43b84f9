// The files that the benchmarks of xmlw/parse read.
const SENTENCE = "The quick brown fox jumps over the lazy dog, and then it does so once again. ";

/** The markup that a file of each shape repeats. */
export const SHAPES = {
  records: (i) => `
  <c:product id="p${i}" available="${i % 3 > 0}">
    <name>Product ${i} &amp; more</name>
    <price currency="EUR">${i % 1000}.95</price>
    <description>${SENTENCE}</description>
  </c:product>`,
  attributes: (i) => `\n  <node id="${i}" lat="48.${i}" lon="11.${i}" user="mapper ${i % 100}" c:version="3"/>`,
  prose: (i) => `\n  <p>${SENTENCE.repeat(4)}<em>Café ${i}</em>. ${SENTENCE.repeat(2)}</p>`,
  tiny: (i) => `<c><v>${i % 100}</v></c>`,
};

/** The element that each piece of that markup is. */
export const RECORD_OF = { records: "product", attributes: "node", prose: "p", tiny: "c" };

export function* piecesOf(shape, megabytes) {
  yield '<file xmlns="urn:file" xmlns:c="urn:catalog">';
  for (let i = 1, length = 0; length < megabytes * 1e6; i++) {
    const piece = SHAPES[shape](i);
    length += piece.length;
    yield piece;
  }
  yield "\n</file>";
}

export const fileOf = (shape, megabytes) => [...piecesOf(shape, megabytes)].join("");
