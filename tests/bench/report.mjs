// Prints the benchmarks as tables, and fails if a figure is out of bounds.
// Usage: report.mjs SIMD_BENCHMARK SCALAR_BENCHMARK
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { longRecordingFigures } from "./long_recording.mjs";
import { frameFigures } from "./frames.mjs";
import { qualityTables } from "./quality.mjs";

function measure(...command) {
  const lines = execFileSync(process.execPath, command, { encoding: "utf8" }).trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

function bounded(value, bound, digits = 2) {
  if (bound === undefined) return value.toFixed(digits);
  if (!(value <= bound)) process.exitCode = 1;
  return `${value.toFixed(digits)} (${value <= bound ? "at most" : "OVER"} ${bound})`;
}

function table(...rows) {
  rows.splice(1, 0, rows[0].map(() => "---")); // prettier-ignore
  console.log(`\n${rows.map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

function mostPairs(name) {
  if (name.startsWith("New width")) return 1;
  return name.endsWith("complex") ? 2.5 : undefined;
}

const [simd, scalar] = [measure(process.argv[2]), measure(process.argv[3], "smoothing")];
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
const timed = simd.filter((row) => row.ms);
table(
  ["Job", "ms", "FFT pairs", "Gain from SIMD"],
  ...timed.map(({ name, ms }, i) => [
    name,
    ms.toFixed(2),
    bounded(ms / timed[0].ms, mostPairs(name)),
    (scalar[i].ms / ms).toFixed(1),
  ]),
);
table(
  ["Smoothing", "Bytes per FFT point"],
  ...simd.filter((row) => row.bytesPerPoint).map(({ name, bytesPerPoint }) => [name, bounded(bytesPerPoint, 64, 0)]),
);

const minutes = simd.filter((row) => row.minuteMs);
table(
  ["Spectrogram of a minute", "ms", "Over four plain STFTs"],
  ...minutes.map(({ name, minuteMs }) => [name, minuteMs.toFixed(0), (minuteMs / minutes[0].minuteMs).toFixed(1)]),
);
table(
  ["Processing 8 s of stereo", "ms", "Over its own FFTs", "Working memory, MB", "The same at ten times the length"],
  ...simd
    .filter((row) => row.processMs)
    .map(({ name, processMs, fftMs, bytes, tenfoldBytes }) => [
      name,
      processMs.toFixed(0),
      bounded(processMs / fftMs, /^(Denoise|Centre)|jigsaw/.test(name) ? 2 : undefined),
      (bytes / 1e6).toFixed(1),
      bounded(tenfoldBytes / 1e6, Math.ceil((1.5 * bytes) / 1e6), 1),
    ]),
);
for (const rows of qualityTables()) table(...rows);

const reads = simd.filter((row) => row.readMs);
table(
  ["Reader", "ms", "Time at ten times the size", "Memory at ten times the size"],
  ...reads.slice(0, reads.length / 2).map(({ name, readMs, readBytes }, i) => {
    const large = reads[i + reads.length / 2];
    return [
      name,
      readMs.toFixed(1),
      bounded(large.readMs / readMs, 20, 1),
      bounded(large.readBytes / readBytes, 20, 1),
    ];
  }),
);
const long = await longRecordingFigures();
console.log(
  `\nTen minutes of stereo: drawn after ${long.seconds.toFixed(1)} s, peak MB ${bounded(long.peakMb, 1000, 0)}`,
);

const frames = await frameFigures();
table(
  ["Frame", "1 response, ms", "16 responses, ms", "Ratio"],
  ...frames.gestures.map(({ name, one, many }) => [name, one.toFixed(2), many.toFixed(2), bounded(many / one, 2)]),
);
console.log(`\nFrames drawn in two idle seconds: ${bounded(frames.idle, 0, 0)}`);
