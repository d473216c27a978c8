import type { Model } from "../llm/model.ts";
import type { LimitSettings } from "../settings/index.ts";
import { Answerer } from "./answerer.ts";
import type { Bot, Choice, Interaction, Platform, PlatformName } from "./chat.ts";
import { type Context, type Feature, parseAction, Refusal } from "./command.ts";
import { type Call, findCommand, parseCommandLine, resolveCall } from "./command-line.ts";
import { runHandler } from "./context.ts";
import type { Engine } from "./engine.ts";
import { describeFault } from "./faults.ts";
import { Listener } from "./listener.ts";
import { Memory } from "./memory.ts";
import type { Meter } from "./meter.ts";
import { pageButtons } from "./page-buttons.ts";
import type { BotParts } from "./parts.ts";
import { RateLimits } from "./rate-limits.ts";
import { SendBudget } from "./send-budget.ts";
import type { Services } from "./services.ts";

export interface BotOptions {
  features: readonly Feature[];
  services: Services;
  engine: Engine;
  model: Model | null;
  meter: Meter;
  limits: LimitSettings;
  /** How many requests are worked on at once. */
  concurrency: number;
  /** How long a diagnosis waits for its fixes. Infinite where a message cannot be edited. */
  patienceMs: number;
}

export interface RunningBot extends Bot {
  /** How many requests wait in the queue. */
  readonly waiting: number;
}

export function createBot(options: BotOptions): RunningBot {
  const { features, services, meter, limits } = options;
  const memory = new Memory(services.store, services.logger, meter);
  const commands = features.flatMap((feature) => feature.commands ?? []);
  const messageActions = features.flatMap((feature) => feature.messageActions ?? []);
  const buttons = [...pageButtons(memory), ...features.flatMap((feature) => feature.buttons ?? [])];
  const forms = features.flatMap((feature) => feature.forms ?? []);
  const platforms = new Map<PlatformName, Platform>();
  const parts: BotParts = {
    services,
    memory,
    meter,
    commands,
    answerer: new Answerer({ ...options, memory, queueLimit: limits.queue }),
    rateLimits: new RateLimits(limits),
    sendBudget: new SendBudget(),
    repeatMs: limits.repeatMinutes * 60_000,
    patienceMs: options.patienceMs,
    platform(name): Platform {
      const platform = platforms.get(name);
      if (!platform) throw new Error(`${name} delivered an event before it was attached.`);
      return platform;
    },
  };
  const listener = new Listener(parts);

  function runCommand(interaction: Interaction, call: Call): Promise<void> {
    const name = findCommand(commands, call.path) ? call.path.join(" ") : "unknown command";
    return runHandler(parts, interaction, name, async (context) => {
      const { run, options: values } = resolveCall(
        commands,
        call,
        context.platform.name === "slack" ? "/borrowbot " : "/",
      );
      await run(context, values);
    });
  }

  function runKnown<Handler extends { name: string }>(
    interaction: Interaction,
    handler: Handler | undefined,
    run: (handler: Handler, context: Context) => Promise<void>,
  ): Promise<void> {
    return runHandler(parts, interaction, handler?.name ?? "unknown action", async (context) => {
      if (!handler) throw new Refusal("That belongs to another release of mine, and no longer works.");
      await run(handler, context);
    });
  }

  return {
    commands,
    messageActions,
    get waiting(): number {
      return parts.answerer.waiting;
    },
    attach: (platform) => void platforms.set(platform.name, platform),
    message: (message) => listener.posted(message),
    messageEdited: (message) => listener.edited(message),
    messageDeleted: (platform, channel, id) => listener.deleted({ platform, channel, id }),
    command: (interaction, path, values) => runCommand(interaction, { path, options: values }),
    commandLine: (interaction, name, line) => runCommand(interaction, parseCommandLine(commands, name, line)),
    async complete(origin, path, option, typed): Promise<Choice[]> {
      try {
        return (await findCommand(commands, path)?.complete?.(services, origin, option, typed)) ?? [];
      } catch (error) {
        services.logger.warn({ fault: describeFault(error) }, "autocomplete failed");
        return [];
      }
    },
    messageAction: (interaction, id, target) =>
      runKnown(
        interaction,
        messageActions.find((each) => each.id === id),
        (handler, context) => handler.run(context, target),
      ),
    press(interaction, action): Promise<void> {
      const { name, parts: args } = parseAction(action);
      return runKnown(
        interaction,
        buttons.find((each) => each.name === name),
        (handler, context) => handler.run(context, args),
      );
    },
    submit(interaction, action, values): Promise<void> {
      const { name, parts: args } = parseAction(action);
      return runKnown(
        interaction,
        forms.find((each) => each.name === name),
        (handler, context) => handler.run(context, args, values),
      );
    },
  };
}
