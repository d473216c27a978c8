use crate::collections::TryReserveError;
use crate::fmt::{Debug, Display};
use crate::fmt;
use crate::fs;

pub type Result<T> = crate::result::Result<T, Error>;

pub mod prelude {
    pub use crate::io::{BufRead, Read, Seek, Write};
}

#[derive(Debug)]
pub struct Error(Box<dyn crate::error::Error + Send + Sync>);

impl Error {
    pub fn new<E: Into<Box<dyn crate::error::Error + Send + Sync>>>(kind: ErrorKind, error: E) -> Error;
    pub fn other<E: Into<Box<dyn crate::error::Error + Send + Sync>>>(error: E) -> Error;
    pub fn last_os_error() -> Error;
    pub fn from_raw_os_error(code: i32) -> Error;
    pub fn raw_os_error(&self) -> Option<i32>;
    pub fn kind(&self) -> ErrorKind;
    pub fn get_ref(&self) -> Option<&(dyn crate::error::Error + Send + Sync + 'static)>;
    pub fn into_inner(self) -> Option<Box<dyn crate::error::Error + Send + Sync>>;
}
impl Display for Error {}
impl crate::error::Error for Error {}
impl From<ErrorKind> for Error {}
impl From<crate::ffi::NulError> for Error {}
impl From<TryReserveError> for Error {}
impl<W> From<IntoInnerError<W>> for Error {}

#[non_exhaustive]

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ErrorKind {
    NotFound, PermissionDenied, ConnectionRefused, ConnectionReset, ConnectionAborted, NotConnected, AddrInUse,
    AddrNotAvailable, BrokenPipe, AlreadyExists, WouldBlock, NotADirectory, IsADirectory, DirectoryNotEmpty,
    InvalidInput, InvalidData, TimedOut, WriteZero, Interrupted, Unsupported, UnexpectedEof, OutOfMemory, Other,
}
impl Display for ErrorKind {}

pub trait Read {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize>;
    fn read_to_end(&mut self, buf: &mut Vec<u8>) -> Result<usize>;
    fn read_to_string(&mut self, buf: &mut String) -> Result<usize>;
    fn read_exact(&mut self, buf: &mut [u8]) -> Result<()>;
    fn by_ref(&mut self) -> &mut Self where Self: Sized;
    fn bytes(self) -> Bytes<Self> where Self: Sized;
    fn chain<R: Read>(self, next: R) -> Chain<Self, R> where Self: Sized;
    fn take(self, limit: u64) -> Take<Self> where Self: Sized;
}

pub trait Write {
    fn write(&mut self, buf: &[u8]) -> Result<usize>;
    fn flush(&mut self) -> Result<()>;
    fn write_all(&mut self, buf: &[u8]) -> Result<()>;
    fn write_fmt(&mut self, args: fmt::Arguments<'_>) -> Result<()>;
    fn by_ref(&mut self) -> &mut Self where Self: Sized;
}

pub trait BufRead: Read {
    fn fill_buf(&mut self) -> Result<&[u8]>;
    fn consume(&mut self, amount: usize);
    fn read_until(&mut self, byte: u8, buf: &mut Vec<u8>) -> Result<usize>;
    fn read_line(&mut self, buf: &mut String) -> Result<usize>;
    fn skip_until(&mut self, byte: u8) -> Result<usize>;
    fn split(self, byte: u8) -> Split<Self> where Self: Sized;
    fn lines(self) -> Lines<Self> where Self: Sized;
}

pub trait Seek {
    fn seek(&mut self, pos: SeekFrom) -> Result<u64>;
    fn rewind(&mut self) -> Result<()>;
    fn stream_position(&mut self) -> Result<u64>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekFrom { Start(u64), End(i64), Current(i64) }
impl<T: ?Sized> Read for &mut T where T: Read {}
impl<T: ?Sized> Write for &mut T where T: Write {}
impl<T: ?Sized> BufRead for &mut T where T: BufRead {}
impl<T: ?Sized> Seek for &mut T where T: Seek {}
impl<T: ?Sized> Read for Box<T> where T: Read {}
impl<T: ?Sized> Write for Box<T> where T: Write {}
impl<T: ?Sized> BufRead for Box<T> where T: BufRead {}
impl<T: ?Sized> Seek for Box<T> where T: Seek {}
impl Read for &[u8] {}
impl BufRead for &[u8] {}
impl Write for &mut [u8] {}
impl Write for Vec<u8> {}
pub fn copy<R: ?Sized + Read, W: ?Sized + Write>(reader: &mut R, writer: &mut W) -> Result<u64>;
pub fn read_to_string<R: Read>(reader: R) -> Result<String>;

#[derive(Debug)]
pub struct Bytes<R>(R);
impl<R: Read> Iterator for Bytes<R> { type Item = Result<u8>; }

#[derive(Debug)]
pub struct Lines<R>(R);
impl<R: BufRead> Iterator for Lines<R> { type Item = Result<String>; }

#[derive(Debug)]
pub struct Split<R>(R);
impl<R: BufRead> Iterator for Split<R> { type Item = Result<Vec<u8>>; }

#[derive(Debug)]
pub struct Chain<T, U>(T, U);
impl<T, U> Read for Chain<T, U> where T: Read, U: Read {}
impl<T, U> BufRead for Chain<T, U> where T: BufRead, U: BufRead {}

#[derive(Debug)]
pub struct Take<T>(T);
impl<T> Read for Take<T> where T: Read {}
impl<T> BufRead for Take<T> where T: BufRead {}
pub fn empty() -> Empty;

#[derive(Clone, Copy, Debug, Default)]
pub struct Empty(());
impl Read for Empty {}
impl BufRead for Empty {}
impl Write for Empty {}
impl Seek for Empty {}
pub fn sink() -> Sink;

#[derive(Clone, Copy, Debug, Default)]
pub struct Sink(());
impl Write for Sink {}

impl<T> Take<T> {
    pub fn limit(&self) -> u64;
    pub fn into_inner(self) -> T;
    pub fn get_ref(&self) -> &T;
    pub fn get_mut(&mut self) -> &mut T;
}
pub fn repeat(byte: u8) -> Repeat;

#[derive(Debug)]
pub struct Repeat(u8);
impl Read for Repeat {}

pub trait IsTerminal {
    fn is_terminal(&self) -> bool;
}
impl IsTerminal for Stdin {}
impl IsTerminal for Stdout {}
impl IsTerminal for Stderr {}
impl IsTerminal for fs::File {}

impl<T, U> Chain<T, U> {
    pub fn into_inner(self) -> (T, U);
}
