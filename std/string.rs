use crate::borrow::{Borrow, BorrowMut, Cow};
use crate::collections::TryReserveError;
use crate::convert::Infallible;
use crate::error::Error;
use crate::fmt::Display;
use crate::fmt;
use crate::iter::FusedIterator;
use crate::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut, RangeBounds};
use crate::slice::SliceIndex;
use crate::str::{FromStr, Utf8Error};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct String(Vec<u8>);

impl String {
    pub fn new() -> String;
    pub fn with_capacity(capacity: usize) -> String;
    pub fn from_utf8(vec: Vec<u8>) -> Result<String, FromUtf8Error>;
    pub fn from_utf8_lossy(v: &[u8]) -> Cow<'_, str>;
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String;
    pub fn from_utf16(v: &[u16]) -> Result<String, FromUtf16Error>;
    pub fn from_utf16_lossy(v: &[u16]) -> String;
    pub fn into_bytes(self) -> Vec<u8>;
    pub fn into_boxed_str(self) -> Box<str>;
    pub fn into_raw_parts(self) -> (*mut u8, usize, usize);
    pub unsafe fn from_raw_parts(buf: *mut u8, length: usize, capacity: usize) -> String;
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, src: R);
    pub fn as_str(&self) -> &str;
    pub fn as_mut_str(&mut self) -> &mut str;
    pub fn as_bytes(&self) -> &[u8];
    pub unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8>;
    pub fn push_str(&mut self, string: &str);
    pub fn push(&mut self, ch: char);
    pub fn len(&self) -> usize;
    pub fn capacity(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn reserve(&mut self, amount: usize);
    pub fn reserve_exact(&mut self, amount: usize);
    pub fn shrink_to(&mut self, amount: usize);
    pub fn truncate(&mut self, amount: usize);
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError>;
    pub fn shrink_to_fit(&mut self);
    pub fn clear(&mut self);
    pub fn pop(&mut self) -> Option<char>;
    pub fn remove(&mut self, idx: usize) -> char;
    pub fn retain<F: FnMut(char) -> bool>(&mut self, f: F);
    pub fn insert(&mut self, idx: usize, ch: char);
    pub fn insert_str(&mut self, idx: usize, string: &str);
    pub fn split_off(&mut self, at: usize) -> String;
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_>;
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, with: &str);
    pub fn leak<'a>(self) -> &'a mut str;
}
impl Display for String {}
impl Deref for String { type Target = str; }
impl DerefMut for String {}
impl AsRef<str> for String {}
impl AsRef<[u8]> for String {}
impl AsMut<str> for String {}
impl Borrow<str> for String {}
impl BorrowMut<str> for String {}
impl Add<&str> for String { type Output = String; }
impl AddAssign<&str> for String {}
impl FromStr for String { type Err = Infallible; }
impl fmt::Write for String {}
impl TryFrom<Vec<u8>> for String { type Error = FromUtf8Error; }
impl<I: SliceIndex<str>> Index<I> for String { type Output = I::Output; }
impl<I: SliceIndex<str>> IndexMut<I> for String {}
impl From<&str> for String {}
impl From<&mut str> for String {}
impl From<&String> for String {}
impl From<char> for String {}
impl From<Box<str>> for String {}
impl From<Cow<'_, str>> for String {}
impl FromIterator<char> for String {}
impl Extend<char> for String {}
impl FromIterator<String> for String {}
impl Extend<String> for String {}
impl FromIterator<Box<str>> for String {}
impl Extend<Box<str>> for String {}
impl<'a> FromIterator<&'a char> for String {}
impl<'a> Extend<&'a char> for String {}
impl<'a> FromIterator<&'a str> for String {}
impl<'a> Extend<&'a str> for String {}
impl<'a> FromIterator<Cow<'a, str>> for String {}
impl<'a> Extend<Cow<'a, str>> for String {}
impl PartialEq<str> for String {}
impl PartialEq<&str> for String {}
impl PartialEq<Cow<'_, str>> for String {}
impl PartialEq<String> for str {}
impl PartialEq<Cow<'_, str>> for str {}
impl PartialEq<String> for &str {}
impl PartialEq<Cow<'_, str>> for &str {}

pub trait ToString {
    fn to_string(&self) -> String;
}
impl<T: ?Sized + Display> ToString for T {}
pub type ParseError = Infallible;

#[derive(Debug)]
pub struct Drain<'a>(&'a str);
impl<'a> Drop for Drain<'a> {}
impl<'a> Iterator for Drain<'a> { type Item = char; }
impl<'a> DoubleEndedIterator for Drain<'a> {}
impl<'a> FusedIterator for Drain<'a> {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromUtf8Error(Vec<u8>);

impl FromUtf8Error {
    pub fn as_bytes(&self) -> &[u8];
    pub fn into_bytes(self) -> Vec<u8>;
    pub fn utf8_error(&self) -> Utf8Error;
}
impl Display for FromUtf8Error {}
impl Error for FromUtf8Error {}

#[derive(Debug)]
pub struct FromUtf16Error(());
impl Display for FromUtf16Error {}
impl Error for FromUtf16Error {}
