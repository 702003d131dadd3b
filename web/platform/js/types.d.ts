// The boundary between the C++ modules and the page's script. Lengths on the canvas are in device pixels.

type Bytes = Uint8Array<ArrayBuffer>;
type Floats = Float32Array<ArrayBuffer>;
type Severity = "note" | "warning" | "error";

/** What browser.cpp calls. Typed arrays are views of the module's memory, valid only during the call. */
interface Host {
  sendToWorker(message: Bytes): void;
  notify(severity: Severity, text: string): void;
  announce(text: string): void;
  download(name: string, bytes: Bytes): void;
  openAudio(rateHz: number): void;
  playLoops(rateHz: number, raw: Floats, smoothed: Floats): void;
  setLoopGains(raw: number, smoothed: number): void;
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
  accepts(name: string, bytes: number): boolean;
  openFile(name: string, bytes: Bytes, asClip: boolean): void;
  openExample(key: string): void;
  receive(message: Bytes): void;
  workerDied(): void;
}

interface AppModule {
  App: new (host: Host) => App;
  key(name: string, control: boolean, shift: boolean): boolean;
  wheel(notchesX: number, notchesY: number): void;
}

/** worker.cpp. */
interface WorkerModule {
  Worker: new () => { handle(message: Bytes): Bytes };
}

// Emscripten's loaders, which the build puts in front of each script.
declare function createApp(options: object): Promise<AppModule>;
declare function createWorker(options: object): Promise<WorkerModule>;
