import type { DiscordStandIn } from "../../tests/support/discord.ts";
import type { SlackStandIn } from "../../tests/support/slack.ts";

/** At 40 messages a second, each channel gets one in five seconds: under both platforms' limits for a channel. */
const CHANNELS = 200;
const MEMBERS = 1000;

interface Post {
  to?: string;
  thread?: string;
  body: object;
  files?: unknown[];
}

/** Sends messages through one stand-in, and times each from its event to the arrival of its first reply. */
export class Traffic {
  readonly name: string;
  readonly latencies: number[] = [];
  sent = 0;
  doubled = 0;
  readonly #withFix: Set<Post> = new Set();
  readonly #withPicture: Set<object> = new Set();
  readonly #waiting: Map<string, number> = new Map();
  readonly #server: DiscordStandIn | SlackStandIn;
  readonly #channels: string[];
  readonly #members: object[];

  constructor(name: string, server: DiscordStandIn | SlackStandIn) {
    this.name = name;
    this.#server = server;
    this.#channels = Array.from({ length: CHANNELS }, () => server.addChannel());
    this.#members = Array.from({ length: MEMBERS }, (_, number) => server.newUser(`member${number}`));
    server.on("post", (post: Post) => {
      const cause = post.to ?? post.thread ?? "";
      const since = this.#waiting.get(cause);
      if (since === undefined) this.doubled++;
      else this.latencies.push(performance.now() - since);
      this.#waiting.delete(cause);
      this.#count(post);
    });
    server.on("edit", (post: Post) => this.#count(post));
    server.on("picture", (file: { bytes: unknown }) => {
      this.#withPicture.add(file);
      file.bytes = null;
    });
  }

  get unanswered(): number {
    return this.#waiting.size;
  }

  get fixes(): number {
    return this.#withFix.size;
  }

  get pictures(): number {
    return this.#withPicture.size;
  }

  /** `due` is when it should have gone out, so a stall in this process counts against the result and hides nothing. */
  send(text: string, due: number): void {
    const where = { channel: this.#channels[this.sent % CHANNELS], user: this.#members[this.sent % MEMBERS] };
    this.#waiting.set(this.#server.say(text, where).id, due);
    this.sent++;
  }

  /** The contents are then let go, or a long run would fill this process. */
  #count(post: Post): void {
    if (/```diff|"language":"diff"/.test(JSON.stringify(post.body))) this.#withFix.add(post);
    if (post.files?.length) this.#withPicture.add(post);
    Object.assign(post, { body: {}, files: [] });
  }
}
