import type { webApi } from "@slack/bolt";
import { request } from "undici";

type FetchInit = Parameters<webApi.FetchFunction>[1];
type FetchResponse = Awaited<ReturnType<webApi.FetchFunction>>;

export const TIMEOUT_MS = 10_000;

/**
 * The part of `fetch` that the Web API client uses, without the web streams and abort signals that are a large share
 * of what a reply costs. It follows no redirect.
 */
export async function leanFetch(url: string | URL, init: FetchInit = {}): Promise<FetchResponse> {
  // Only a form that holds a file is not text.
  if (typeof init.body !== "string") return fetch(url, init);
  const {
    statusCode: status,
    statusText,
    headers,
    body,
  } = await request(url, {
    method: "POST",
    headers: init.headers,
    body: init.body,
    headersTimeout: TIMEOUT_MS,
    bodyTimeout: TIMEOUT_MS,
  });
  const bytes = await body.arrayBuffer();
  const text = async (): Promise<string> => Buffer.from(bytes).toString();
  return {
    ok: status >= 200 && status < 300,
    status,
    statusText,
    url: String(url),
    headers: {
      get: (name) => headers[name.toLowerCase()]?.toString() ?? null,
      entries: () => Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
    },
    arrayBuffer: async () => bytes,
    json: async () => JSON.parse(await text()),
    text,
  };
}
