export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** The median, or the mean, of each field of some results. */
export const [medians, means] = [median, mean].map(
  (average) => (results) =>
    Object.fromEntries(Object.keys(results[0]).map((key) => [key, average(results.map((result) => result[key]))])),
);

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
