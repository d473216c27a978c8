import { stemmer } from "stemmer";

/** One word or piece of Rust syntax. */
export interface Token {
  /** In lower case, as typed. */
  word: string;
  /** What is indexed: the stem. */
  term: string;
  /** The terms inside a compound: `split_at_mut`, `JoinHandle`, `&mut`. */
  parts: string[];
  /** Too common to search by. Kept because phrases hold such words. */
  stop: boolean;
}

const STOP_WORDS = new Set(
  `a about actually again also am an and any anybody anyone anything anyway are arent as at basically be because been
  being but by can cannot cant come could couldnt did didnt do does doesnt doing dont either else etc even ever for from
  get gets getting got had has hasnt have havent having he hello help her here hey hi him his how however i id if ill im
  in into is isnt it its itself ive just kind kinda know like lol me mean means might mine much must my myself need needs no nor not
  of oh ok okay on or our please pls plz pretty quite rather really say says see seem seems she should shouldnt so some
  somehow someone something sort such sure than thank thanks that thats the their them then there theres these they
  theyre thing things think this tho those though thought to too tried tries try trying u ur us very vs wanna want wants was
  wasnt way we well were what whats when whenever where whether which who whom why will with wont would wouldnt yes yet you
  youre your between difference differences differ versus compare compared explain understand confused confusing wonder
  wondering weird strange annoying exactly supposed possible rust fix`.split(/\s+/),
);

/** Forms that the stemmer leaves apart, and words that it would confuse with others. */
const IRREGULAR: Record<string, string> = {
  gave: "give",
  given: "give",
  took: "take",
  taken: "take",
  held: "hold",
  kept: "keep",
  lent: "lend",
  sent: "send",
  made: "make",
  wrote: "write",
  written: "write",
  built: "build",
  ran: "run",
  freed: "free",
  indices: "index",
  children: "child",
  mutexes: "mutex",
  generic: "generic",
  generics: "generic",
  sized: "sized",
  unsized: "unsized",
};

const TOKEN =
  /&\s?(?:'\w+\s)?mut\b|&(?:self|str)\b|&(?=\[)|(?<![&\w])&(?!&)|\*(?:mut|const)\b|(?<![\w'])'(?:static|[a-z_])(?![\w'])|\bc(?:\+\+|#)|(?<=^|[\s`])\?(?=`|\s+(?:operator|and|do|mean|on|in|after)\b)|[\p{L}\p{N}_]+(?:'(?:t|s|re|ve|ll|d|m)\b)?/giu;

const MAX_WORD_LENGTH = 48;
const MAX_CACHED = 50_000;
const cache = new Map<string, Token>();

export function tokenize(text: string): Token[] {
  const plain = text
    .normalize("NFKC")
    .replace(/[‘’]/g, "'")
    .replace(/\bhttps?:\/\/\S+/g, " ");
  const tokens: Token[] = [];
  for (const raw of plain.match(TOKEN) ?? []) {
    if (raw.length > MAX_WORD_LENGTH) continue;
    let token = cache.get(raw);
    if (token === undefined) {
      if (cache.size >= MAX_CACHED) cache.clear();
      token = readToken(raw);
      cache.set(raw, token);
    }
    tokens.push(token);
  }
  return tokens;
}

/** Every term under which a text is indexed. */
export function termsOf(tokens: readonly Token[]): string[] {
  const terms: string[] = [];
  for (const token of tokens) if (!token.stop) terms.push(token.term, ...token.parts);
  return terms;
}

/** Neighbouring terms as one, which tells `Rc<RefCell<T>>` from a text that merely names both. */
export function pairsOf(tokens: readonly Token[]): string[] {
  const terms = tokens.filter((token) => !token.stop).map((token) => token.term);
  return terms.slice(1).map((term, at) => `${terms[at]} ${term}`);
}

export function stem(word: string): string {
  const irregular = Object.hasOwn(IRREGULAR, word) ? IRREGULAR[word] : undefined;
  if (irregular !== undefined) return irregular;
  // "initialise" and "initialize", "behaviour" and "behavior".
  const american = word.replace(/(?<=[a-z]{3})is(?=e[sdr]?$|ing$|ations?$)/, "iz").replace(/(?<=[a-z]{3})our$/, "or");
  return /^[a-z]+$/.test(american) ? stemmer(american) : american;
}

function readToken(raw: string): Token {
  const word = raw.toLowerCase();
  const syntax = (term: string, ...parts: string[]): Token => ({ word, term, parts, stop: false });
  if (word === "&") return syntax("&");
  if (word.startsWith("&")) return word.endsWith("mut") ? syntax("&mut", "mut") : syntax(word, word.slice(1));
  if (word.startsWith("*")) return syntax(word, "raw", "pointer");
  if (word === "'static") return syntax(word, "static");
  if (word.startsWith("'")) return syntax("'a");
  const bare = word.replace(/'s$/, "").replace("'", "");
  const pieces = raw.replace(/'\w+$/, "").split(/_+|(?<=[a-z\d])(?=[A-Z][a-z])/);
  const parts = pieces.length > 1 ? pieces.map((piece) => piece.toLowerCase()).filter(isSearchable) : [];
  return { word: bare, term: stem(bare), parts: parts.map(stem), stop: !isSearchable(bare) };
}

/** Single letters are variable names, except the language that FFI questions are about. */
function isSearchable(word: string): boolean {
  return !STOP_WORDS.has(word) && (word.length > 1 || word === "c" || word === "?") && !/^[\d_]+$/.test(word);
}
