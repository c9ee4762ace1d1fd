// A project in the fragment of the page's address, which a browser sends to no server. It is gzip in Base64, and gzip's
// checksum is what shows that a link has been cut short or changed.

import { asProject, type Project } from "./project.ts";

const PREFIX = "#project=";
/** A short link can unpack to gigabytes. */
const MOST_BYTES = 16 << 20;
/** Chromium opens no longer address. */
const LONGEST_LINK = 2_000_000;

/** Nothing if the project is too large for a link. */
export async function fragmentFor(project: Project): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(project)]);
  if (json.size > MOST_BYTES) return undefined;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return fragment.length > LONGEST_LINK ? undefined : fragment;
}

function limited(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("the link holds too much");
      controller.enqueue(chunk);
    },
  });
}

/** Nothing if the fragment is damaged. */
export async function projectIn(fragment: string): Promise<Project | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
    return asProject(
      await new Response(packed.pipeThrough(new DecompressionStream("gzip")).pipeThrough(limited())).json(),
    );
  } catch {
    return undefined;
  }
}
