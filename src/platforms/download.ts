/** Fetches an attachment. Its address comes with a message, so it is trusted no further than the message is. */

const MAX_REDIRECTS = 3;
const TIMEOUT_MS = 10_000;

export interface DownloadSource {
  name: string;
  url: string;
  /** As the platform states it. The bytes are counted all the same. */
  size: number | undefined;
  /** Asked of every hop, before anything is sent there. */
  isOwnHost(url: URL): boolean;
  /** Sent to the first host only. */
  authorization?: string;
}

class DownloadRefusal extends Error {}

/** Rejects with a sentence for the asker. */
export async function download(source: DownloadSource, maxBytes: number): Promise<Uint8Array> {
  try {
    if ((source.size ?? 0) > maxBytes) throw tooLarge(maxBytes);
    return await readCapped(await follow(source), maxBytes);
  } catch (error) {
    throw new Error(`${source.name} ${error instanceof DownloadRefusal ? error.message : "could not be downloaded."}`);
  }
}

/** Accepts HTTPS on the usual port at one of `hosts`, and the origin that the operator set for the API. */
export function ownHosts(hosts: readonly string[], apiUrl: string | null): (url: URL) => boolean {
  const origins = new Set(hosts.map((host) => `https://${host}`));
  if (apiUrl) origins.add(new URL(apiUrl).origin);
  return (url) => origins.has(url.origin) && url.protocol.startsWith("http") && !url.username && !url.password;
}

async function follow(source: DownloadSource): Promise<Response> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const first = new URL(source.url);
  let url = first;
  for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
    if (!source.isOwnHost(url)) throw new DownloadRefusal("is stored outside this chat, so it was not read.");
    const authorization = url.origin === first.origin ? source.authorization : undefined;
    const response = await fetch(url, { redirect: "manual", signal, headers: authorization ? { authorization } : {} });
    // Slack answers a request without the right scope with its sign-in page.
    if (response.ok && !response.headers.get("content-type")?.startsWith("text/html")) return response;
    await response.body?.cancel();
    const location = response.headers.get("location");
    if (!location || response.status < 300 || response.status > 399) break;
    url = new URL(location, url);
  }
  throw new Error("The file was not served.");
}

async function readCapped(response: Response, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function tooLarge(maxBytes: number): DownloadRefusal {
  const limit = maxBytes % 1024 === 0 ? `${maxBytes / 1024} KiB` : `${maxBytes} bytes`;
  return new DownloadRefusal(`is over the limit of ${limit}, so it was not read.`);
}
