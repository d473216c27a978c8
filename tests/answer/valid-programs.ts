/** Programs that surprise learners by compiling, each with a question as one might put it. */
export const VALID = {
  reborrow: {
    question: "how can there be two &mut to the same thing here?",
    code: `fn main() {
    let mut level = 1;
    let outer = &mut level;
    let inner = &mut *outer;
    *inner += 1;
    *outer += 1;
    println!("{level}");
}`,
  },
  reborrowInCall: {
    question: "isn't this a second &mut?",
    code: `fn main() {
    let mut word = String::new();
    let pen = &mut word;
    String::clear(&mut *pen);
    pen.push('a');
}`,
  },
  lentTwice: {
    question: "why is this allowed?",
    code: `fn main() {
    let mut word = String::new();
    String::clear(&mut word);
    String::clear(&mut word);
}`,
  },
  macroOnCopy: {
    question: "does println borrow it?",
    code: `fn main() {
    let age = 9;
    println!("{}", age);
}`,
  },
  implicitReborrow: {
    question: "&mut isn't Copy, so why can I pass it twice?",
    code: `fn bump(count: &mut u32) {
    *count += 1;
}

fn main() {
    let mut total = 0;
    let handle = &mut total;
    bump(handle);
    bump(handle);
}`,
  },
  macro: {
    question: "why doesn't println take ownership?",
    code: `fn main() {
    let city = String::from("Oslo");
    println!("{}", city);
    println!("{}", city);
}`,
  },
  shadowing: {
    question: "pair isn't mut, why can it change?",
    code: `fn main() {
    let pair = (1, "one");
    let (pair, word) = pair;
    println!("{pair} {word}");
}`,
  },
  sharedThenChanged: {
    question: "isn't it unsafe to take & of a mut variable?",
    code: `fn main() {
    let mut queue = vec![1];
    let view = &queue;
    println!("{view:?}");
    queue.push(2);
}`,
  },
  intoMutableVec: {
    question: "lamp is immutable, why can I edit it?",
    code: `struct Lamp {
    on: bool,
}

fn main() {
    let lamp = Lamp { on: false };
    let mut room = Vec::new();
    room.push(lamp);
    room[0].on = true;
}`,
  },
  intoMutableParameter: {
    question: "why can I pass an immutable variable to a mut parameter?",
    code: `fn shout(mut text: String) {
    text.push('!');
}

fn main() {
    let greeting = String::from("hi");
    shout(greeting);
}`,
  },
  twoMutable: {
    question: "two &mut in one scope, why does this compile?",
    code: `fn main() {
    let mut log = String::new();
    let first = &mut log;
    first.push('a');
    let second = &mut log;
    second.push('b');
}`,
  },
  aliasedStatic: {
    question: "why can I have two &'static mut?",
    code: `static mut HITS: u32 = 0;

fn hits() -> &'static mut u32 {
    unsafe { &mut *&raw mut HITS }
}

fn main() {
    let one = hits();
    let two = hits();
    *one += 1;
    *two += 1;
}`,
  },
  moveClosure: {
    question: "why can a move closure be called twice?",
    code: `fn main() {
    let motto = String::from("onward");
    let say = move || println!("{motto}");
    say();
    say();
}`,
  },
  mutex: {
    question: "how can a &self method change the map?",
    code: `use std::collections::HashMap;
use std::sync::Mutex;

struct Tally {
    counts: Mutex<HashMap<u32, u32>>,
}

impl Tally {
    fn record(&self, key: u32) {
        let mut counts = self.counts.lock().unwrap();
        counts.insert(key, 1);
    }
}`,
  },
  twoPhase: {
    question: "why does this compile?",
    code: `fn main() {
    let mut sizes = vec![0];
    sizes.push(sizes.len());
}`,
  },
  fields: {
    question: "why does this compile?",
    code: `struct Point {
    x: i32,
    y: i32,
}

fn main() {
    let mut point = Point { x: 0, y: 0 };
    let x = &mut point.x;
    let y = &mut point.y;
    *x += *y;
}`,
  },
  temporary: {
    question: "why does this compile?",
    code: `fn main() {
    let name = &String::from("Ada");
    println!("{name}");
}`,
  },
  promotion: {
    question: "why does this compile?",
    code: `fn limit() -> &'static u32 {
    &100
}`,
  },
  reinitialized: {
    question: "why does this compile?",
    code: `fn main() {
    let mut draft = String::from("a");
    let sent = draft;
    draft = String::from("b");
    println!("{sent} {draft}");
}`,
  },
  copy: {
    question: "why does this compile?",
    code: `fn main() {
    let laps = 3;
    let again = laps;
    println!("{laps} {again}");
}`,
  },
};
