import { setMaxListeners } from "node:events";
import OpenAI from "openai";
import { z } from "zod";
import type { ModelSettings } from "../settings/groups.ts";

export interface ChatMessage {
  role: "system" | "user" | "assistant";
  content: string;
}

export type FailureKind = "timeout" | "rate-limited" | "refused" | "cut-off" | "malformed" | "rejected" | "unreachable";

/** Its message never holds a user's text or the server's, so it is safe to log. */
export class ModelFailure extends Error {
  readonly kind: FailureKind;
  /** What the call cost; null where that is unknown. */
  readonly tokens: number | null;

  constructor(kind: FailureKind, tokens: number | null, detail = "") {
    super(`${kind}${detail && ` (${detail})`}`);
    this.kind = kind;
    this.tokens = tokens;
  }
}

export interface Metered<Value> {
  value: Value;
  tokens: number | null;
}

const DEFAULT_PAUSE_MS = 10_000;
const MAX_PAUSE_MS = 600_000;

const usage = z.object({ total_tokens: z.int().nonnegative() }).nullish().catch(null);
const completion = z.object({
  choices: z.array(
    z.object({
      finish_reason: z.string().nullish(),
      message: z.object({ content: z.string().nullish(), refusal: z.string().nullish() }),
    }),
  ),
  usage,
});
const embeddings = z.object({
  data: z.array(z.object({ index: z.int(), embedding: z.array(z.number()).min(1) })),
  usage,
});

/** The two calls that we make. Both reject only with `ModelFailure`, and neither is retried: someone is waiting. */
export class ModelClient {
  readonly #openai: OpenAI;
  readonly #settings: ModelSettings;
  readonly #closed = new AbortController();
  #pausedUntil = 0;

  constructor(settings: ModelSettings) {
    this.#settings = settings;
    setMaxListeners(0, this.#closed.signal);
    this.#openai = new OpenAI({
      // The SDK insists on a key, and a local server wants none.
      apiKey: settings.apiKey ?? "none",
      ...(settings.apiKey === null && { defaultHeaders: { Authorization: null } }),
      baseURL: settings.baseUrl ?? "https://api.openai.com/v1",
      timeout: settings.timeoutMs,
      maxRetries: 0,
      logLevel: "off",
    });
  }

  /** Asks for one JSON object of the given shape. The model is offered no tools. */
  async complete<Reply>(
    messages: readonly ChatMessage[],
    shape: z.ZodType<Reply>,
    maxTokens: number,
  ): Promise<Metered<Reply>> {
    const { $schema: _, ...schema } = z.toJSONSchema(shape);
    const { choices, usage } = await this.#call(completion, (signal) =>
      this.#openai.chat.completions.create(
        {
          model: this.#settings.chatModel,
          messages: [...messages],
          max_completion_tokens: maxTokens,
          response_format: { type: "json_schema", json_schema: { name: "reply", strict: true, schema } },
          store: false,
        },
        { signal },
      ),
    );
    const tokens = usage?.total_tokens ?? null;
    const [choice] = choices;
    if (choice?.message.refusal || choice?.finish_reason === "content_filter")
      throw new ModelFailure("refused", tokens);
    if (choice?.finish_reason === "length") throw new ModelFailure("cut-off", tokens);
    const reply = shape.safeParse(parseJson(choice?.message.content ?? ""));
    if (!reply.success) throw new ModelFailure("malformed", tokens);
    return { value: reply.data, tokens };
  }

  /** One vector of length 1 for each text, in order. */
  async embed(model: string, texts: readonly string[]): Promise<Metered<Float32Array[]>> {
    // Left to itself the SDK asks for base64, which not every local server can give.
    const { data, usage } = await this.#call(embeddings, (signal) =>
      this.#openai.embeddings.create({ model, input: [...texts], encoding_format: "float" }, { signal }),
    );
    const tokens = usage?.total_tokens ?? null;
    const vectors = texts.map((_, at) => data.find(({ index }) => index === at)?.embedding ?? []);
    if (vectors.some((vector) => vector.length === 0 || vector.length !== vectors[0]?.length)) {
      throw new ModelFailure("malformed", tokens);
    }
    return { value: vectors.map(toUnitVector), tokens };
  }

  close(): void {
    this.#closed.abort();
  }

  async #call<Body>(shape: z.ZodType<Body>, send: (signal: AbortSignal) => Promise<unknown>): Promise<Body> {
    if (Date.now() < this.#pausedUntil) throw new ModelFailure("rate-limited", 0);
    if (this.#closed.signal.aborted) throw new ModelFailure("unreachable", 0, "closed");
    // The SDK's own time limit ends when the headers arrive; this one covers the body too.
    const request = new AbortController();
    const abort = (): void => request.abort();
    const timer = setTimeout(abort, this.#settings.timeoutMs);
    this.#closed.signal.addEventListener("abort", abort);
    try {
      return shape.parse(await send(request.signal));
    } catch (error) {
      throw request.signal.aborted ? new ModelFailure("timeout", null) : this.#classify(error);
    } finally {
      clearTimeout(timer);
      this.#closed.signal.removeEventListener("abort", abort);
    }
  }

  #classify(error: unknown): ModelFailure {
    if (error instanceof OpenAI.APIConnectionTimeoutError) return new ModelFailure("timeout", null);
    if (error instanceof OpenAI.APIConnectionError) return new ModelFailure("unreachable", 0);
    if (error instanceof OpenAI.RateLimitError) {
      const asked = Number.parseFloat(error.headers.get("retry-after") ?? "") * 1000;
      this.#pausedUntil = Date.now() + Math.min(MAX_PAUSE_MS, asked >= 0 ? asked : DEFAULT_PAUSE_MS);
      return new ModelFailure("rate-limited", 0);
    }
    if (error instanceof OpenAI.APIError) return new ModelFailure("rejected", 0, `HTTP ${error.status}`);
    return new ModelFailure("malformed", null);
  }
}

/** Servers that ignore the schema tend to put the object in a code fence, after the model's thinking. */
function parseJson(content: string): unknown {
  const bare = content.replace(/^\s*<think>[\s\S]*?<\/think>/, "").trim();
  try {
    return JSON.parse(/^```(?:json)?\n([\s\S]*)\n```$/.exec(bare)?.[1] ?? bare);
  } catch {
    return null;
  }
}

function toUnitVector(vector: number[]): Float32Array {
  const length = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0)) || 1;
  return Float32Array.from(vector, (value) => value / length);
}
