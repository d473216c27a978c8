import type { Line } from "./lines.ts";

/** What forums, Q&A sites and blog hosts put around what people wrote. */
const BOILERPLATE = new RegExp(
  `^(${[
    String.raw`\(?\d+ (likes?|answers?|replies|reply|comments?|views?|votes?)\)?`,
    String.raw`this topic was automatically closed\b.*`,
    String.raw`this question (already has|has been asked)\b.*`,
    String.raw`closed \d+ \w+ ago\.?`,
    String.raw`(asked|answered|edited|posted) (\w+ \d+|\d+ \w+ ago)\b.{0,40}`,
    String.raw`\d+ min read.{0,20}`,
    "photo by .{1,60}",
    String.raw`\(?(rust )?playground( link)?\)?[.:]?`,
    "(published in|share|follow|reply|sign (in|up)|log in|add a comment|improve this (answer|question))",
    "(skip to (main )?content|thanks( in advance)?|thank you)[.!]*",
    String.raw`(i hope|if you found) this (article|post)\b.*`,
    String.raw`feel free to contact\b.*`,
    "(copyright|©) .{0,80}",
    String.raw`(we use|this (web)?site uses) cookies\b.*`,
    String.raw`[-–—·•\s]+`,
  ].join("|")})$`,
  "i",
);

export function removeBoilerplate(lines: readonly Line[]): Line[] {
  return lines
    .filter((line) => line.kind === "code" || !BOILERPLATE.test(line.text.trim()))
    .map((line) =>
      line.kind === "heading" ? { ...line, text: line.text.replace(/( - rust| \[(duplicate|closed)\])+$/, "") } : line,
    );
}
