/** Arbitrary views, made mostly of the characters that mean something to Discord or Slack. */

import fc from "fast-check";

const MARKUP = [
  ...["`", "``", "```", "```rust\n", "\\", "*", "**", "_", "~~", "||", "[", "](", ")", "> ", "# ", "-# ", "1. "],
  ...[
    "@",
    "everyone",
    "@everyone",
    "@here",
    "<@1>",
    "<@&1>",
    "<#1>",
    "<!channel>",
    "<@U1>",
    "<",
    ">",
    "|",
    "&",
    "&lt;",
  ],
  ...["https://a.example/", ":thread:", "\n", "\r\n", " ", "\t", "\u200b", "\ud83d", "🦀", "漢", "─", "x"],
];

const short = fc.string({ unit: fc.oneof(fc.constantFrom(...MARKUP), fc.string({ unit: "binary", maxLength: 2 })) });
const long = fc.tuple(short, fc.nat(1500)).map(([text, times]) => text.repeat(times));
export const anyText = fc.oneof({ arbitrary: short, weight: 25 }, { arbitrary: long, weight: 1 });

const tagged = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
const url = fc.oneof(
  short,
  short.map((path) => `https://a.example/${path}`),
);
const inlines = fc.array(
  fc.oneof(
    anyText,
    tagged("code", { text: anyText }),
    tagged("strong", { text: short }),
    tagged("link", { text: short, url }),
  ),
  { maxLength: 5 },
);
const block = fc.oneof(
  ...["paragraph", "quote", "note"].map((kind) => tagged(kind, { text: inlines })),
  tagged("heading", { text: anyText }),
  tagged("code", { language: fc.constantFrom("rust", "diff", "text"), text: anyText }),
  tagged("list", { ordered: fc.boolean(), items: fc.array(inlines, { maxLength: 3 }) }),
);
const button = fc.record({ label: anyText, action: fc.nat(40).map((number) => `press|${number}`) });

export const anyView = fc.record(
  {
    blocks: fc.oneof({ arbitrary: fc.array(block, { maxLength: 6 }), weight: 9 }, fc.array(block, { minLength: 50 })),
    buttons: fc.array(button, { maxLength: 40, size: "max" }),
    picture: fc.record({ png: fc.constant(Uint8Array.of(1)), alt: anyText }),
  },
  { requiredKeys: ["blocks", "buttons"] },
);

export const SEEDED = { seed: 382, numRuns: 300 };
