// The boundary between the C++ modules and the page's script. Lengths on the canvas are in device pixels.

type Bytes = Uint8Array<ArrayBuffer>;
type Floats = Float32Array<ArrayBuffer>;
type Severity = "note" | "slip" | "warning" | "error";

/** What browser.cpp calls. Typed arrays are views of the module's memory, valid only during the call. */
interface Host {
  workers: number;
  sendToWorker(worker: number, message: Bytes[], attachedFile: number): void;
  notify(severity: Severity, text: string): void;
  announce(text: string): void;
  download(name: string, bytes: Bytes): void;
  openAudio(rateHz: number): void;
  playLoops(rateHz: number, raw: Floats, smoothed: Floats): void;
  setLoopGains(raw: number, smoothed: number): void;
  startStream(rateHz: number): void;
  streamSeconds(): number;
  closeAudio(): void;
  pickFiles(asClip: boolean): void;
  startTyping(x: number, y: number, width: number, height: number, name: string, text: string, numeric: boolean): void;
  showWelcome(shown: boolean): void;
  toggleTheme(): void;
  setCursor(cursor: string): void;
  resizeCanvas(width: number, height: number): void;
  capture(copy: boolean, fileName: string): void;
}

/** app.cpp. */
interface App {
  openGraphics(): boolean;
  loseGraphics(): void;
  setDark(dark: boolean): void;
  resize(width: number, height: number, scale: number): void;
  frame(nowSeconds: number): number;
  describe(nowSeconds: number): string;
  inputPending(): boolean;
  buildMs(): number;
  busy(): boolean;
  pointer(phase: number, fingerId: number, x: number, y: number): void;
  finishTyping(text: string | null): void;
  nextChunk(take: (channels: Floats[]) => void): void;
  openFile(name: string, bytes: number, handle: number, asClip: boolean): void;
  openExample(key: string): void;
  receive(worker: number, reply: Bytes, replaced: boolean): void;
  workerDied(worker: number): void;
}

interface AppModule {
  App: new (host: Host) => App;
  key(name: string, control: boolean, shift: boolean): boolean;
  wheel(notchesX: number, notchesY: number): void;
}

/** worker.cpp. */
interface WorkerModule {
  Worker: new () => {
    attach(fileBytes: number): Bytes;
    handle(message: Bytes, send: (reply: Bytes[]) => void): void;
  };
}

// Emscripten's loaders, which the build puts in front of each script.
declare function createApp(options: object): Promise<AppModule>;
declare function createWorker(options: object): Promise<WorkerModule>;
