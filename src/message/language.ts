/** Whether code is Rust. `let a = 1; a = 2;` is an error in Rust and fine in JavaScript, so looking like it is not enough. */

import { scanText } from "./scan.ts";

const RUST_TAGS = /^(?:rust|rs|rustlang|ruts|rsut|compile_fail|no_run|should_panic|ignore|edition\d+)\b/;
/** These say nothing of the language: they are used for output, or for their colours. */
const PLAIN_TAGS =
  /^(?:text|txt|plain|plaintext|none|code|ansi|console|terminal|output|log|error|diff|patch|fix|md|markdown|sh|bash|shell|zsh|cmd|powershell|ps1?)$/;
const OTHER_TAGS =
  /^(?:c|h|cc|cpp|cxx|c\+\+|cs|c#|csharp|js|jsx|javascript|ts|tsx|typescript|py|python3?|go|golang|java|kt|kotlin|swift|zig|rb|ruby|php|lua|hs|haskell|ml|ocaml|fs|f#|fsharp|scala|dart|toml|ya?ml|json5?|xml|html|css|sql|ini|wgsl|glsl|asm|x86asm|cairo|move|sol|solidity|nix|r|dockerfile)$/;

export function isLanguageTag(tag: string): boolean {
  return RUST_TAGS.test(tag) || PLAIN_TAGS.test(tag) || OTHER_TAGS.test(tag);
}

const RUST_SIGNS = [
  /\bfn +[\p{L}_][\p{L}\p{N}_]* *[(<]/u,
  /\blet +mut\b/,
  /\b[a-z_]{3,}! ?[([]/,
  /&mut\b|&self\b|&str\b|[&<]'[a-z]+\b(?!')/,
  /\b(?:String|Vec|Box|Rc|Arc|Cell|RefCell|Mutex|HashMap)::[a-z<]|\b[A-Z]\w*::(?:new|default)\(/,
  /\bimpl(?:<| +[A-Z])/,
  /#!?\[\w/,
  /\buse +\w+::/,
  /(?::|->|\bas) *&?(?:[iu](?:8|16|32|64|128|size)|f32|f64)\b|\d_?[iu](?:8|16|32|64|size)\b/,
  /\.(?:unwrap|to_string|to_owned|into_iter|iter|iter_mut|as_ref|as_mut|as_str|borrow_mut)\(\)|\.push_str\(/,
  /\b(?:Vec|Box|Option|Rc|Arc|RefCell)</,
  /\blet +\w+ *= *&\w|\b(?:if|while) let +\w+\(|\bmove \||\bdrop\(\w+\);|= Some\(/,
  /\bmatch +[^\n{]{1,80}\{|\bfor +\w+ +in +(?:&|\w+\.\.)/,
  /\bpub +(?:struct|enum|trait|mod)\b|\bstruct +[A-Z]\w*(?:\(| *\{\s{0,20}\w+: [^\n;]{1,60}[,}])/,
];

const OTHER_SIGNS = [
  /\bconsole\.\w+\(|\bdocument\.\w|\brequire\(|===|!==|\bexport +(?:default|const|function)\b/,
  /\bfunction\b *\w* *\(|\bnew +[A-Z]\w*[(<]|\bthis\.\w/,
  /\b(?:var|val) +\w+ *[=:;]|(?<![*\w])const +[a-z]\w* *=/,
  /\.\w+\(\(?[\w, ]{0,60}\)? *=>|^ *let .{1,200} in$/m,
  /: *(?:number|string|boolean|Int)\b/,
  /^ *(?:def|func|fun|class|interface|namespace|package|module|template) +[\w(<]/m,
  /^ *(?:import +[\w{*("]|from +[\w.]+ +import\b|using +\w)/m,
  /^ *#(?:include|define|pragma)\b/m,
  /\bstd::(?:cout|endl|move|vector|unique_ptr|shared_ptr|make_\w+|string(?!::))\b|\bnullptr\b/,
  /^ *(?:const +)?(?:int|void|auto|double|float|char|long|bool|string|String)[ *&]+\w+ *[=(;]/m,
  /\b(?:public|private|protected) +\w|\bSystem\.\w|\bfmt\.P|\bprintf\(/,
  /\w +:= /,
  /\$\w+ *(?:=|->)|<\?php|\blet +(?:rec|mutable) +\w| \|> /,
];

/** Zig, WGSL and Cairo, which share `fn` and much else with Rust. */
const LOOK_ALIKES =
  /(?:^|[=(] ?)@[a-z]\w*\(|^ *@(?:vertex|fragment|compute)\b|\) +!?void *\{|\bvec[234](?:<f32>|f\b)|\bfelt252\b/m;

/** `maybe` is code with no mark of any language, which is Rust only where the message suggests so. */
export function judgeLanguage(code: string, tag: string): "rust" | "maybe" | "other" {
  const { bare } = scanText(code);
  const rust = RUST_SIGNS.filter((sign) => sign.test(bare)).length;
  const other = OTHER_SIGNS.filter((sign) => sign.test(bare)).length;
  if (LOOK_ALIKES.test(bare)) return "other";
  if (RUST_TAGS.test(tag)) return other > 0 && rust === 0 ? "other" : "rust";
  if (tag !== "" && !PLAIN_TAGS.test(tag)) return rust >= 2 && other === 0 ? "rust" : "other";
  if (rust > other) return "rust";
  return other === 0 && /[;{}]|\w\(|\blet /.test(bare) ? "maybe" : "other";
}

export function namesOtherLanguage(tag: string): boolean {
  return OTHER_TAGS.test(tag);
}

export function speaksOfRust(text: string): boolean {
  return /\brust(?:c|up|lings|-analyzer)?\b|\b(?:cargo|clippy|borrowck|borrow[ -]?checker)\b|\w\.rs\b|\brustcE\d/i.test(
    text,
  );
}

/** Other tools, and appliances, have codes of the same shape as rustc's. */
export function speaksOfOtherTools(text: string): boolean {
  return (
    /\b(?:pylint|flake8|pep8|pycodestyle|ruff|mypy|python|django|flask|javascript|typescript|js|eslint|swift|kotlin|java|golang|msvc|intellisense|visual studio(?! code)|delphi|matlab|cairo)\b|\bc(?:\+\+|#)|\w\.(?:py|cpp|hpp|cc|cs|js|ts|java)\b/i.test(
      text,
    ) ||
    /\b(?:printer|copier|washer|washing machine|dishwasher|dryer|oven|boiler|fridge|thermostat|router|xbox|playstation|tv|car|bios)\b/i.test(
      text,
    ) ||
    /\bE\d{4}\b(?:.{0,160}\([a-z]+(?:-[a-z]+)+\)|\W{1,4}(?:Undefined variable|identifier ".{1,60}" is undefined))/.test(
      text,
    )
  );
}
