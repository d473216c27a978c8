import { join } from "node:path";
import type { Knowledge } from "../knowledge/index.ts";
import type { ModelSettings } from "../settings/groups.ts";
import { ModelClient } from "./client.ts";
import { Embeddings } from "./embeddings.ts";
import { Meter, type ModelStore } from "./meter.ts";
import type { Model, ModelSession } from "./model.ts";
import { createSession, type Purpose } from "./session.ts";

export type { Model, ModelSession } from "./model.ts";

export interface ModelServices {
  knowledge: Pick<Knowledge, "articles" | "passages" | "search">;
  store: ModelStore;
  dataDir: string;
  logger: { warn(fields: { purpose: string; community: string; reason: string }, message: string): void };
}

/** Makes no request. This module loads the OpenAI SDK, so import it only when a model is configured. */
export function openModel(settings: ModelSettings, { knowledge, store, dataDir, logger }: ModelServices): Model {
  const client = new ModelClient(settings);
  const { embeddingModel } = settings;
  const embeddings =
    embeddingModel === null
      ? null
      : new Embeddings({
          knowledge,
          file: join(dataDir, "embeddings.bin"),
          model: `${embeddingModel} at ${settings.baseUrl === null ? "OpenAI" : new URL(settings.baseUrl).host}`,
          embed: async (texts) => (await client.embed(embeddingModel, texts)).value,
        });

  return {
    async session(community: string): Promise<ModelSession | null> {
      const onFailure = (purpose: Purpose, error: unknown): void => {
        const reason = error instanceof Error ? error.message : String(error);
        logger.warn({ purpose, community, reason }, "Going on without the language model");
      };
      try {
        if (!(await store.settings.allowsModel(community))) return null;
      } catch (error) {
        onFailure("opt-in", error);
        return null;
      }
      const meter = new Meter(store, community, settings.dailyTokens);
      return createSession({ settings, knowledge, client, embeddings, meter, onFailure });
    },
    close: () => client.close(),
  };
}
