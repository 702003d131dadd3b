import { heldEntry } from "./held_files.js";
import { notify } from "./notices.js";

/**
 * The decoded sound as a float WAV file, which the core reads like any other.
 * @param {AudioBuffer} sound
 * @param {string} name
 */
function wavFile(sound, name) {
  const { length, numberOfChannels: channels, sampleRate } = sound;
  const frames = new Float32Array(length * channels);
  for (let channel = 0; channel < channels; channel++) {
    const samples = sound.getChannelData(channel);
    for (let i = 0; i < length; i++) frames[i * channels + channel] = samples[i];
  }
  const words = (/** @type {number[]} */ ...values) => new Uint32Array(values);
  const halves = (/** @type {number[]} */ ...values) => new Uint16Array(values);
  const [floatFormat, frameBytes] = [3, 4 * channels];
  const format = [halves(floatFormat, channels), words(sampleRate, sampleRate * frameBytes), halves(frameBytes, 32)];
  const data = ["data", words(frames.byteLength), frames];
  return new File(["RIFF", words(36 + frames.byteLength), "WAVEfmt ", words(16), ...format, ...data], name);
}

/**
 * Reads what phones record through the browser's own decoder, one file at a time.
 * @param {(files: File[], asClip?: boolean) => Promise<void>} open
 * @returns {{ decode: Host["decode"], pending: () => boolean }}
 */
export function connectDecoder(open) {
  let queue = Promise.resolve();
  let pending = 0;
  /** @type {Host["decode"]} */
  const decode = (name, handle, format, rateHz) => {
    const entry = heldEntry(handle);
    if (!entry) return;
    pending++;
    queue = queue.then(async () => {
      try {
        // The decoder resamples to its context's rate, so that is the file's own.
        const sound = await new OfflineAudioContext(1, 1, rateHz).decodeAudioData(await entry.file.arrayBuffer());
        await open([wavFile(sound, name)], entry.asClip);
      } catch {
        notify("error", `${name}: this browser cannot decode its ${format} audio. Convert it to WAV or FLAC.`);
      }
      pending--;
    });
  };
  return { decode, pending: () => pending > 0 };
}
