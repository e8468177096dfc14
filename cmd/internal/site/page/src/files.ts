// Files to and from the user's disk.
import { h } from "./dom";

export const fromBase64 = (text: string) => {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
};

export function download(name: string, content: BlobPart) {
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** Decodes as editors save: UTF-8, UTF-16 with its mark, or else Windows-1252. */
function decode(bytes: Uint8Array): string {
  const marked = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0)];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Lets the user choose a file. Its text is null if it is too large, or is not text. */
export function choose(accept: string, chosen: (name: string, text: string | null) => void) {
  const read = async (file: File) => {
    const text = file.size > 2_000_000 ? null : decode(new Uint8Array(await file.arrayBuffer()));
    chosen(file.name, text?.includes("\0") ? null : text);
  };
  const input = h("input", { type: "file", accept, change: () => void (input.files?.[0] && read(input.files[0])) });
  input.click();
}

/** Paints a picture at twice its size, or as large as a canvas allows. */
export async function toPNG(picture: BlobPart): Promise<Blob | null> {
  const image = h("img", { src: URL.createObjectURL(new Blob([picture], { type: "image/svg+xml" })) });
  await image.decode();
  const scale = Math.min(2, 16000 / image.width, 16000 / image.height, Math.sqrt(16e6 / (image.width * image.height)));
  const canvas = h("canvas", { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((done) => canvas.toBlob(done));
}
