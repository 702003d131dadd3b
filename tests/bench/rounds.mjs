// Runs a group of benchmark.cpp, and gives SciPy its turn whenever that asks for it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";

// Debian's SciPy belongs to the system's Python, whichever one comes first on PATH.
const python = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

const peers = `import sys, numpy, scipy.fft as fft, scipy.signal as signal
noise = numpy.random.default_rng(1).standard_normal
minute, heard, played, response = noise(60 * 48000, dtype="f4"), noise(480000), noise(385920), noise(131072)
bands = [signal.butter(3, (hz / 2**0.5, hz * 2**0.5), "bp", fs=48000, output="sos") for hz in 62.5 * 2 ** numpy.arange(8)]
def spectrograms():
    return [signal.spectrogram(minute, 48000, "hann", n, 3 * n // 4, detrend=False) for n in (512, 1024, 2048, 4096)]
def deconvolution():
    n = fft.next_fast_len(len(heard) + len(played), True)
    x = fft.rfft(played, n)
    return fft.irfft(fft.rfft(heard, n) * x.conj() / (abs(x) ** 2 + 1e-6), n)
def octave_bands():
    return [numpy.cumsum(signal.sosfilt(band, response)[::-1] ** 2) for band in bands]
for name in sys.stdin:
    globals()[name.strip()]()
    print(flush=True)`;

/** Returns { group: { name: figure } }. A figure is a number, or the times of all rounds in ms. */
export async function runRounds(benchmark, group) {
  const stdio = ["pipe", "pipe", "inherit"];
  const [ours, scipy] = [
    spawn(process.execPath, [benchmark, group], { stdio }),
    spawn(python, ["-c", peers], { stdio }),
  ];
  scipy.stdout.pipe(ours.stdin);
  const exit = once(ours, "close");
  const figures = {};
  for await (const line of createInterface(ours.stdout)) {
    if (line.startsWith("peer ")) {
      scipy.stdin.write(`${line.slice(5)}\n`);
    } else {
      const row = JSON.parse(line);
      (figures[row.group] ??= {})[row.name] = row.ms ?? row.value;
    }
  }
  scipy.stdin.end();
  if ((await exit)[0] !== 0) throw new Error(`The benchmark of ${group} failed.`);
  return figures;
}
