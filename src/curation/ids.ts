import type { Origin, PlatformName } from "../bot/chat.ts";
import { Refusal } from "../bot/command.ts";
import { excerpt } from "./fields.ts";
import { code } from "./wording.ts";

type Kind = "channel" | "role" | "member";

const ANY = /^[\w.-]{1,40}$/;
const SNOWFLAKE = /^\d{1,20}$/;

const SHAPES: Record<PlatformName, Record<Kind, RegExp>> = {
  discord: { channel: SNOWFLAKE, role: SNOWFLAKE, member: SNOWFLAKE },
  slack: { channel: /^[CG][A-Z0-9]{1,30}$/, role: ANY, member: /^[UW][A-Z0-9]{1,30}$/ },
  terminal: { channel: ANY, role: ANY, member: ANY },
};

/** A name that was typed out, not picked, arrives as text. Stored as an id it would silently match nothing. */
export function requireId({ platform }: Origin, kind: Kind, text: string): string {
  if (SHAPES[platform][kind].test(text)) return text;
  throw new Refusal(
    code(excerpt(text, 60)),
    ` is not a ${kind}. Type ${kind === "channel" ? "#" : "@"} and pick one from the list.`,
  );
}
