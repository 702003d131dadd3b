/**
 * Runs in the page. Whatever the app plays comes back to its microphone through a simulated room, within the app's own
 * audio graph, so that a busy machine loses no samples. `response` is at 48 kHz.
 */
export function connectSimulatedRoom(response) {
  const { connect } = AudioNode.prototype;
  const Context = AudioContext;
  let loudspeakers;
  window.AudioContext = class extends Context {
    constructor(options) {
      super({ ...options, sampleRate: 48000 });
    }

    createMediaStreamSource() {
      const buffer = new AudioBuffer({ length: response.length, sampleRate: 48000 });
      buffer.copyToChannel(Float32Array.from(response), 0);
      const mono = { channelCount: 1, channelCountMode: "explicit" };
      return loudspeakers.connect(new ConvolverNode(this, { buffer, disableNormalization: true, ...mono }));
    }
  };
  AudioNode.prototype.connect = function (target, ...rest) {
    if (this instanceof ChannelMergerNode) loudspeakers = target;
    return connect.call(this, target, ...rest);
  };
}
