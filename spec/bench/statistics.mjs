export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function averageOfEachField(results, average) {
  const keys = Object.keys(results[0]);
  return Object.fromEntries(keys.map((key) => [key, average(results.map((result) => result[key]))]));
}

export const medians = (results) => averageOfEachField(results, median);
export const means = (results) => averageOfEachField(results, mean);

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
