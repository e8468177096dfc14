// The worker that runs cmd/lucarne-web.
import { decompress, initSync } from "brotli-dec-wasm/web";
import * as decoder from "brotli-dec-wasm/web/bg.wasm";
import "go-runtime";
import type { FromWorker, ToWorker } from "./protocol";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare function lucarneAsk(request: string, reply: (json: string) => void): void;
declare function lucarneStop(): void;

const post = (message: FromWorker) => postMessage(message);

async function run(packed: ArrayBuffer) {
  initSync({ module: (decoder as unknown as { default: BufferSource }).default }); // The bundler gives its bytes.
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(decompress(new Uint8Array(packed)) as BufferSource, go.importObject);
  const exit = go.run(instance);
  post({ ready: true });
  await exit;
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  const fail = () => post({ failed: true });
  if ("engine" in data) run(data.engine).then(fail, fail);
  else if ("stop" in data) lucarneStop();
  else lucarneAsk(data.request, (reply) => post({ reply }));
};
