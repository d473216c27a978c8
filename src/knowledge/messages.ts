/** Recognises compiler messages, whole or in part, whatever names they hold. */

export interface KnownMessage<Meaning> {
  text: string;
  meaning: Meaning;
}

/** Words that say too little to identify a message. */
const FILLERS = new Set(
  "a an and are as at be because but by can cannot error for here in is it no not of on or that the this to was".split(
    " ",
  ),
);

/** The message with the program's own names and counts blanked. Rust's own words in backticks (`&`, `Fn`, `?`) stay. */
export function messageTemplate(message: string): string {
  const vocabulary =
    /^(&|&mut|\?|\.\.|!|_|self|Self|Fn|FnMut|FnOnce|Copy|Drop|Debug|Sized|Rc|Arc|Result|Option|main|if|else|match|for|let|loop|while|break|continue|async|await|const|static|unsafe|extern|dyn|impl|impl Trait|typeof|'static|#!?\[[a-z_]+\])$/;
  return message
    .replace(/\b\d+\b/g, "N")
    .replace(/`([^`]*)`/g, (quoted: string, name: string): string => (vocabulary.test(name) ? quoted : "`…`"));
}

export interface Match<Meaning> {
  /** Several when the text is a part of more than one message. */
  meanings: Meaning[];
  /** Higher for more words in common; 0 when nothing fits. */
  score: number;
}

/** The known messages that fit best. One fits when the text holds all its words in order, or is a run of them. */
export function matchMessage<Meaning>(text: string, known: readonly KnownMessage<Meaning>[]): Match<Meaning> {
  const typed = words(text);
  let best: Match<Meaning> = { meanings: [], score: 0 };
  for (const { text, meaning } of known) {
    const score = agreement(typed, words(text));
    if (score > best.score) best = { meanings: [], score };
    if (score > 0 && score === best.score && !best.meanings.includes(meaning)) best.meanings.push(meaning);
  }
  return best;
}

function agreement(typed: string[], message: string[]): number {
  const shared = Math.min(informative(typed), informative(message));
  if (shared < 2) return 0;
  if (typed.join(" ") === message.join(" ")) return shared + 0.5;
  if (` ${message.join(" ")} `.includes(` ${typed.join(" ")} `)) return shared;
  // Names typed without their backticks may stand between the message's words.
  let next = 0;
  let skipped = 0;
  for (const word of typed) {
    if (word === message[next]) next++;
    else if (next > 0 && next < message.length) skipped++;
  }
  return next === message.length && skipped <= message.length ? shared : 0;
}

function informative(list: string[]): number {
  return list.filter((word) => !FILLERS.has(word)).length;
}

/** Without counts and plurals, which vary with the program as its names do. */
function words(text: string): string[] {
  const blanked = messageTemplate(text.replace(/^\s*error(\[\w+\])?:?\s/i, "")).replace(/\bN\b/g, "");
  const found =
    blanked
      .toLowerCase()
      .replace(/\bcan(['’]?t| not)\b/g, "cannot")
      .match(/[a-z]+/g) ?? [];
  return found.map((word) => (word === "were" ? "was" : FILLERS.has(word) ? word : word.replace(/s$/, "")));
}
