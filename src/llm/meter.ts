import { type Metered, ModelFailure } from "./client.ts";

/** The part of the store that the model needs. */
export interface ModelStore {
  settings: { allowsModel(community: string): Promise<boolean> };
  budget: {
    take(community: string, tokens: number, limit: number): Promise<boolean>;
    adjust(community: string, tokens: number): Promise<void>;
  };
}

/** On the high side: code and compiler output run at about three bytes a token, prose at four. */
export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 3);
}

/** The one way by which a community's text reaches the model. */
export class Meter {
  readonly #store: ModelStore;
  readonly #community: string;
  readonly #limit: number;

  constructor(store: ModelStore, community: string, limit: number) {
    this.#store = store;
    this.#community = community;
    this.#limit = limit;
  }

  /**
   * Takes the most that the call can cost before making it, so that calls at the same moment cannot overspend, and
   * gives back the rest afterwards. A call of unknown cost keeps the estimate. Consent is read again each time, since
   * an administrator may withdraw it between two rounds.
   */
  async spend<Value>(estimate: number, call: () => Promise<Metered<Value>>): Promise<Value> {
    const { settings, budget } = this.#store;
    if (!(await settings.allowsModel(this.#community))) throw new Error("the community has opted out");
    if (!(await budget.take(this.#community, estimate, this.#limit))) throw new Error("the daily budget is spent");
    let cost: number | null = null;
    try {
      const { value, tokens } = await call();
      cost = tokens;
      return value;
    } catch (error) {
      if (error instanceof ModelFailure) cost = error.tokens;
      throw error;
    } finally {
      if (cost !== null) await budget.adjust(this.#community, cost - estimate);
    }
  }
}
