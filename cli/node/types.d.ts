// What scripts/pack-command.mjs puts ahead of the launcher.
declare const coreBase64: string;
declare function runCore(module: {
  wasmBinary: Uint8Array;
  holdStopSignals: () => void;
  freeInBackground: (path: string) => void;
}): Promise<{ _runStep(): boolean; _exitStatus(): number }>;
