pub fn stdin() -> Stdin;

#[derive(Debug)]
pub struct Stdin(());

impl Stdin {
    pub fn lock(&self) -> StdinLock<'static>;
}
impl Read for Stdin {}
impl Read for &Stdin {}

#[derive(Debug)]
pub struct StdinLock<'a>(&'a ());
impl<'a> Drop for StdinLock<'a> {}
impl<'a> !Send for StdinLock<'a> {}
impl<'a> Read for StdinLock<'a> {}
impl<'a> BufRead for StdinLock<'a> {}
pub fn stdout() -> Stdout;

#[derive(Debug)]
pub struct Stdout(());

impl Stdout {
    pub fn lock(&self) -> StdoutLock<'static>;
}
impl Write for Stdout {}
impl Write for &Stdout {}

#[derive(Debug)]
pub struct StdoutLock<'a>(&'a ());
impl<'a> Drop for StdoutLock<'a> {}
impl<'a> !Send for StdoutLock<'a> {}
impl<'a> Write for StdoutLock<'a> {}
pub fn stderr() -> Stderr;

#[derive(Debug)]
pub struct Stderr(());

impl Stderr {
    pub fn lock(&self) -> StderrLock<'static>;
}
impl Write for Stderr {}
impl Write for &Stderr {}

#[derive(Debug)]
pub struct StderrLock<'a>(&'a ());
impl<'a> Drop for StderrLock<'a> {}
impl<'a> !Send for StderrLock<'a> {}
impl<'a> Write for StderrLock<'a> {}
impl<'a> !Sync for StdoutLock<'a> {}
impl<'a> !Sync for StderrLock<'a> {}

impl Stdin {
    pub fn read_line(&self, buf: &mut String) -> Result<usize>;
    pub fn lines(self) -> Lines<StdinLock<'static>>;
}
