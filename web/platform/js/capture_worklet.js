// Runs on the audio thread, and hands one channel of the microphone to the page in chunks.

const chunkSamples = 4096;

registerProcessor(
  "capture",
  class extends AudioWorkletProcessor {
    chunk = new Float32Array(chunkSamples);
    filled = 0;

    /** @param {Float32Array[][]} inputs */
    process([[samples]]) {
      // Without input the chunk keeps its zeros, so that time goes on.
      if (samples) this.chunk.set(samples, this.filled);
      this.filled += samples?.length ?? 128;
      if (this.filled >= chunkSamples) {
        this.port.postMessage(this.chunk, [this.chunk.buffer]);
        this.chunk = new Float32Array(chunkSamples);
        this.filled = 0;
      }
      return true;
    }
  },
);
