// Figures with their bounds, as Markdown tables. One that is out of bounds fails the run.

export function bounded(value, bound, digits = 2) {
  if (bound === undefined) return value.toFixed(digits);
  if (!(value <= bound)) process.exitCode = 1;
  return `${value.toFixed(digits)} (${value <= bound ? "at most" : "OVER"} ${bound})`;
}

export function boundedBelow(value, bound, digits) {
  if (!(value >= bound)) process.exitCode = 1;
  return `${value.toFixed(digits)} (${value >= bound ? "at least" : "UNDER"} ${bound})`;
}

export function table(...rows) {
  rows.splice(1, 0, rows[0].map(() => "---")); // prettier-ignore
  console.log(`\n${rows.map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Of two jobs that took turns. Each round is compared on its own, so that a busy spell cancels out. */
export const ratio = (jobMs, peerMs) => median(jobMs.map((ms, round) => ms / peerMs[round]));
