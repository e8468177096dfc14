// The worker that runs cmd/lucarne-web.
import "go-runtime";
import type { FromWorker, ToWorker } from "./protocol";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare function lucarneAsk(request: string, reply: (json: string) => void): void;
declare function lucarneStop(): void;

const post = (message: FromWorker) => postMessage(message);

async function run(bytes: ArrayBuffer) {
  let code = new Blob([bytes]).stream();
  // A host may have unpacked it on the way.
  if (new Uint8Array(bytes)[0] === 0x1f) code = code.pipeThrough(new DecompressionStream("gzip"));
  const go = new Go();
  const response = new Response(code, { headers: { "content-type": "application/wasm" } });
  const exit = go.run((await WebAssembly.instantiateStreaming(response, go.importObject)).instance);
  post({ ready: true });
  await exit;
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  const fail = () => post({ failed: true });
  if ("engine" in data) run(data.engine).then(fail, fail);
  else if ("stop" in data) lucarneStop();
  else lucarneAsk(data.request, (reply) => post({ reply }));
};
