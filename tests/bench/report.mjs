// Prints the benchmarks as tables, and fails if a figure is out of bounds.
// Usage: report.mjs SIMD_BENCHMARK SCALAR_BENCHMARK
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { dist, launch } from "../support/app.mjs";
import { gzippedSiteBytes } from "../support/site_size.mjs";
import { drcMs } from "./drc.mjs";
import { frameFigures } from "./frames.mjs";
import { longRecordingFigures, workerFigures } from "./long_recording.mjs";
import { churnFigures } from "./memory.mjs";
import { paperTables } from "./papers.mjs";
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

function boundedBelow(value, bound, digits) {
  if (!(value >= bound)) process.exitCode = 1;
  return `${value.toFixed(digits)} (${value >= bound ? "at least" : "UNDER"} ${bound})`;
}

function qualityCell(cell) {
  if (typeof cell === "string") return cell;
  return "atLeast" in cell
    ? boundedBelow(cell.value, cell.atLeast, 1)
    : bounded(cell.value, cell.atMost, cell.digits ?? 1);
}

function table(...rows) {
  rows.splice(1, 0, rows[0].map(() => "---")); // prettier-ignore
  console.log(`\n${rows.map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

function mostPairs(name) {
  if (name.startsWith("New width")) return 1;
  if (name.startsWith("Sum of two")) return 3;
  return name.endsWith("complex") ? 2.5 : undefined;
}

const [simd, scalar] = [measure(process.argv[2]), measure(process.argv[3], "smoothing")];
// Debian's SciPy belongs to the system's Python, whichever one comes first on PATH.
const python = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
const timeScipy = `import numpy, scipy.signal, timeit
sound = numpy.random.default_rng(1).standard_normal(60 * 48000, dtype="f4")
four = lambda: [scipy.signal.spectrogram(sound, 48000, "hann", n, 3 * n // 4, detrend=False) for n in (512, 1024, 2048, 4096)]
print(1000 * min(timeit.repeat(four, number=1, repeat=5)))`;
const scipyMs = Number(execFileSync(python, ["-c", timeScipy]));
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
  ["Spectrogram of a minute", "ms", "Over SciPy's four"],
  ...[{ name: "SciPy's four plain spectrograms", minuteMs: scipyMs }, ...minutes].map(({ name, minuteMs }) => [
    name,
    minuteMs.toFixed(0),
    bounded(minuteMs / scipyMs, name === "Adaptive" ? 1 : undefined),
  ]),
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
table(
  ["Live, stereo at 48 kHz", "Share of a core", "Its own latency, ms"],
  ...simd
    .filter((row) => row.coreShare)
    .map(({ name, coreShare, latencyMs }) => [name, bounded(coreShare, 0.333, 3), latencyMs]),
);
const timeDeconvolution = `import numpy, scipy.fft as f, timeit
heard, played = (numpy.random.default_rng(1).standard_normal(round(s * 48000)) for s in (10, 8.04))
def plain():
    n = f.next_fast_len(len(heard) + len(played), True)
    x = f.rfft(played, n)
    return f.irfft(f.rfft(heard, n) * x.conj() / (abs(x) ** 2 + 1e-6), n)
print(1000 * min(timeit.repeat(plain, number=1, repeat=9)))`;
const deconvolutionMs = Number(execFileSync(python, ["-c", timeDeconvolution]));
const [usualMs, tenfoldMs] = simd.filter((row) => row.measureMs).map((row) => row.measureMs);
table(
  ["Measuring", "ms", "Ratio"],
  ["SciPy's plain deconvolution of 10 s", deconvolutionMs.toFixed(0), ""],
  ["Earshot, 10 s: over SciPy", usualMs.toFixed(0), bounded(usualMs / deconvolutionMs, 3)],
  ["Earshot, 100 s: over 10 s", tenfoldMs.toFixed(0), bounded(tenfoldMs / usualMs, 15)],
);
const timeBands = `import numpy, scipy.signal as s, timeit
sound = numpy.random.default_rng(1).standard_normal(131072)
bands = [s.butter(3, (hz / 2**0.5, hz * 2**0.5), "bp", fs=48000, output="sos") for hz in 62.5 * 2 ** numpy.arange(8)]
sums = lambda: [numpy.cumsum(s.sosfilt(band, sound)[::-1] ** 2) for band in bands]
print(1000 * min(timeit.repeat(sums, number=1, repeat=15)))`;
const bandsMs = Number(execFileSync(python, ["-c", timeBands]));
const { decayMs, longDecayMs, modesMs } = simd.find((row) => row.decayMs);
table(
  ["The room", "ms", "Ratio"],
  ["SciPy's octave filters and backward sums", bandsMs.toFixed(1), ""],
  ["Decay in octaves, over SciPy", decayMs.toFixed(1), bounded(decayMs / bandsMs, 0.5)],
  ["Ten times the length, over that", longDecayMs.toFixed(1), bounded(longDecayMs / decayMs, 12, 1)],
  ["Modes of one response, in FFT pairs", modesMs.toFixed(0), bounded(modesMs / timed[0].ms, 700, 0)],
);
const [{ fitMs, firMs }, peerFirMs] = [simd.find((row) => row.fitMs), drcMs()];
table(
  ["Correcting", "ms", "Ratio"],
  ["Ten parametric filters, in FFT pairs", fitMs.toFixed(1), bounded(fitMs / timed[0].ms, 40, 1)],
  ["DRC-FIR, native", peerFirMs.toFixed(0), ""],
  ["A mixed-phase FIR, over DRC-FIR", firMs.toFixed(0), bounded(firMs / peerFirMs, 0.02, 3)],
);
for (const rows of [...qualityTables(), ...paperTables()]) table(...rows.map((row) => row.map(qualityCell)));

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
console.log(`\nThe site, gzipped: kB ${bounded(gzippedSiteBytes(dist) / 1000, 1300, 0)}`);

// Each in a browser of its own, so that none inherits another's memory.
async function inBrowser(figuresOf) {
  const site = await launch();
  return figuresOf(site).finally(() => site.close());
}

const long = await inBrowser(longRecordingFigures);
console.log(
  `\nTen minutes of stereo: drawn after ${long.seconds.toFixed(1)} s, peak MB ${bounded(long.peakMb, 1000, 0)}`,
);

const [oneMs, twoMs] = await inBrowser(workerFigures);
console.log(
  `Its spectrogram: ${oneMs.toFixed(0)} ms on one worker, ${twoMs.toFixed(0)} ms on two, ${(oneMs / twoMs).toFixed(2)} times as fast`,
);

const churn = await inBrowser(churnFigures);
table(
  ["Files opened and removed", "Page and workers, MB", "GPU process, MB"],
  ...churn.map((row) => [
    row.round,
    ...["pageMb", "gpuMb"].map((key) =>
      bounded(row[key], row === churn.at(-1) ? Math.ceil(1.1 * churn[1][key]) : undefined, 0),
    ),
  ]),
);

const frames = await inBrowser(frameFigures);
table(
  ["Frame", "1 response, ms", "25 responses, ms", "Ratio"],
  ...frames.gestures.map(({ name, one, many }) => [name, one.toFixed(2), many.toFixed(2), bounded(many / one, 2)]),
);
console.log(`\nFrames drawn in two idle seconds: ${bounded(frames.idle, 0, 0)}`);
