use crate::error::Error;
use crate::fmt::{Debug, Display};
use crate::iter::FusedIterator;
use crate::ops::{Index, IndexMut};
use crate::slice::SliceIndex;
use crate::str::pattern::Pattern;

use crate::str::pattern::DoubleEndedPattern;

impl str {
    pub fn len(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn is_ascii(&self) -> bool;
    pub fn is_char_boundary(&self, index: usize) -> bool;
    pub fn floor_char_boundary(&self, index: usize) -> usize;
    pub fn ceil_char_boundary(&self, index: usize) -> usize;
    pub fn from_utf8(v: &[u8]) -> Result<&str, Utf8Error>;
    pub fn as_bytes(&self) -> &[u8];
    pub unsafe fn as_bytes_mut(&mut self) -> &mut [u8];
    pub fn as_ptr(&self) -> *const u8;
    pub fn as_mut_ptr(&mut self) -> *mut u8;
    pub fn get<I: SliceIndex<str>>(&self, i: I) -> Option<&I::Output>;
    pub fn get_mut<I: SliceIndex<str>>(&mut self, i: I) -> Option<&mut I::Output>;
    pub unsafe fn get_unchecked<I: SliceIndex<str>>(&self, i: I) -> &I::Output;
    pub fn split_at(&self, mid: usize) -> (&str, &str);
    pub fn split_at_mut(&mut self, mid: usize) -> (&mut str, &mut str);
    pub fn split_at_checked(&self, mid: usize) -> Option<(&str, &str)>;
    pub fn chars(&self) -> Chars<'_>;
    pub fn char_indices(&self) -> CharIndices<'_>;
    pub fn bytes(&self) -> Bytes<'_>;
    pub fn split_whitespace(&self) -> SplitWhitespace<'_>;
    pub fn split_ascii_whitespace(&self) -> SplitAsciiWhitespace<'_>;
    pub fn lines(&self) -> Lines<'_>;
    pub fn encode_utf16(&self) -> EncodeUtf16<'_>;
    pub fn escape_debug(&self) -> EscapeDebug<'_>;
    pub fn escape_default(&self) -> EscapeDefault<'_>;
    pub fn contains<P: Pattern>(&self, pat: P) -> bool;
    pub fn starts_with<P: Pattern>(&self, pat: P) -> bool;
    pub fn ends_with<P: Pattern>(&self, pat: P) -> bool;
    pub fn find<P: Pattern>(&self, pat: P) -> Option<usize>;
    pub fn rfind<P: Pattern>(&self, pat: P) -> Option<usize>;
    pub fn split<P: Pattern>(&self, pat: P) -> Split<'_, P>;
    pub fn rsplit<P: Pattern>(&self, pat: P) -> RSplit<'_, P>;
    pub fn split_inclusive<P: Pattern>(&self, pat: P) -> SplitInclusive<'_, P>;
    pub fn split_terminator<P: Pattern>(&self, pat: P) -> SplitTerminator<'_, P>;
    pub fn rsplit_terminator<P: Pattern>(&self, pat: P) -> RSplitTerminator<'_, P>;
    pub fn matches<P: Pattern>(&self, pat: P) -> Matches<'_, P>;
    pub fn rmatches<P: Pattern>(&self, pat: P) -> RMatches<'_, P>;
    pub fn match_indices<P: Pattern>(&self, pat: P) -> MatchIndices<'_, P>;
    pub fn rmatch_indices<P: Pattern>(&self, pat: P) -> RMatchIndices<'_, P>;
    pub fn splitn<P: Pattern>(&self, n: usize, pat: P) -> SplitN<'_, P>;
    pub fn rsplitn<P: Pattern>(&self, n: usize, pat: P) -> RSplitN<'_, P>;
    pub fn split_once<P: Pattern>(&self, delimiter: P) -> Option<(&str, &str)>;
    pub fn rsplit_once<P: Pattern>(&self, delimiter: P) -> Option<(&str, &str)>;
    pub fn trim(&self) -> &str;
    pub fn trim_start(&self) -> &str;
    pub fn trim_end(&self) -> &str;
    pub fn trim_left(&self) -> &str;
    pub fn trim_right(&self) -> &str;
    pub fn trim_ascii(&self) -> &str;
    pub fn trim_ascii_start(&self) -> &str;
    pub fn trim_ascii_end(&self) -> &str;
    pub fn trim_matches<P: DoubleEndedPattern>(&self, pat: P) -> &str;
    pub fn trim_start_matches<P: Pattern>(&self, pat: P) -> &str;
    pub fn trim_end_matches<P: Pattern>(&self, pat: P) -> &str;
    pub fn trim_left_matches<P: Pattern>(&self, pat: P) -> &str;
    pub fn trim_right_matches<P: Pattern>(&self, pat: P) -> &str;
    pub fn strip_prefix<P: Pattern>(&self, pat: P) -> Option<&str>;
    pub fn strip_suffix<P: Pattern>(&self, pat: P) -> Option<&str>;
    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err>;
    pub fn eq_ignore_ascii_case(&self, other: &str) -> bool;
    pub fn make_ascii_uppercase(&mut self);
    pub fn make_ascii_lowercase(&mut self);
    pub fn replace<P: Pattern>(&self, from: P, to: &str) -> String;
    pub fn replacen<P: Pattern>(&self, pat: P, to: &str, count: usize) -> String;
    pub fn to_lowercase(&self) -> String;
    pub fn to_uppercase(&self) -> String;
    pub fn to_ascii_lowercase(&self) -> String;
    pub fn to_ascii_uppercase(&self) -> String;
    pub fn into_string(self: Box<Self>) -> String;
    pub fn into_boxed_bytes(self: Box<Self>) -> Box<[u8]>;
    pub fn repeat(&self, n: usize) -> String;
}
impl AsRef<str> for str {}
impl AsRef<[u8]> for str {}
impl AsMut<str> for str {}
impl ToOwned for str { type Owned = String; }
impl<I: SliceIndex<str>> Index<I> for str { type Output = I::Output; }
impl<I: SliceIndex<str>> IndexMut<I> for str {}

pub trait FromStr: Sized {
    type Err;
    fn from_str(s: &str) -> Result<Self, Self::Err>;
}
impl FromStr for bool { type Err = ParseBoolError; }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseBoolError(());
impl Display for ParseBoolError {}
impl Error for ParseBoolError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf8Error(());

impl Utf8Error {
    pub fn valid_up_to(&self) -> usize;
    pub fn error_len(&self) -> Option<usize>;
}
impl Display for Utf8Error {}
impl Error for Utf8Error {}
pub fn from_utf8(v: &[u8]) -> Result<&str, Utf8Error>;
pub fn from_utf8_mut(v: &mut [u8]) -> Result<&mut str, Utf8Error>;
pub unsafe fn from_utf8_unchecked(v: &[u8]) -> &str;

#[derive(Clone, Debug)]
pub struct Chars<'a>(&'a str);
impl<'a> Iterator for Chars<'a> { type Item = char; }
impl<'a> DoubleEndedIterator for Chars<'a> {}
impl<'a> FusedIterator for Chars<'a> {}

#[derive(Clone, Debug)]
pub struct CharIndices<'a>(&'a str);
impl<'a> Iterator for CharIndices<'a> { type Item = (usize, char); }
impl<'a> DoubleEndedIterator for CharIndices<'a> {}
impl<'a> FusedIterator for CharIndices<'a> {}

#[derive(Clone, Debug)]
pub struct Bytes<'a>(&'a str);
impl<'a> Iterator for Bytes<'a> { type Item = u8; }
impl<'a> DoubleEndedIterator for Bytes<'a> {}
impl<'a> FusedIterator for Bytes<'a> {}

#[derive(Clone, Debug)]
pub struct SplitWhitespace<'a>(Split<'a, char>);
impl<'a> Iterator for SplitWhitespace<'a> { type Item = &'a str; }
impl<'a> DoubleEndedIterator for SplitWhitespace<'a> {}
impl<'a> FusedIterator for SplitWhitespace<'a> {}

#[derive(Clone, Debug)]
pub struct SplitAsciiWhitespace<'a>(&'a str);
impl<'a> Iterator for SplitAsciiWhitespace<'a> { type Item = &'a str; }
impl<'a> DoubleEndedIterator for SplitAsciiWhitespace<'a> {}
impl<'a> FusedIterator for SplitAsciiWhitespace<'a> {}

#[derive(Clone, Debug)]
pub struct Lines<'a>(Split<'a, char>);
impl<'a> Iterator for Lines<'a> { type Item = &'a str; }
impl<'a> DoubleEndedIterator for Lines<'a> {}
impl<'a> FusedIterator for Lines<'a> {}
impl<'a> ExactSizeIterator for Bytes<'a> {}

impl<'a> Chars<'a> {
    pub fn as_str(&self) -> &'a str;
}

impl<'a> CharIndices<'a> {
    pub fn as_str(&self) -> &'a str;
}

#[derive(Clone, Debug)]
pub struct EncodeUtf16<'a>(&'a str);
impl<'a> Iterator for EncodeUtf16<'a> { type Item = u16; }
impl<'a> FusedIterator for EncodeUtf16<'a> {}

#[derive(Clone, Debug)]
pub struct EscapeDebug<'a>(&'a str);
impl<'a> Iterator for EscapeDebug<'a> { type Item = char; }
impl<'a> FusedIterator for EscapeDebug<'a> {}
impl<'a> Display for EscapeDebug<'a> {}

#[derive(Clone, Debug)]
pub struct EscapeDefault<'a>(&'a str);
impl<'a> Iterator for EscapeDefault<'a> { type Item = char; }
impl<'a> FusedIterator for EscapeDefault<'a> {}
impl<'a> Display for EscapeDefault<'a> {}

pub struct Split<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for Split<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for Split<'a, P> {}
impl<'a, P: Pattern> Debug for Split<'a, P> {}
impl<'a, P: Pattern> Clone for Split<'a, P> where P: Clone {}

pub struct RSplit<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for RSplit<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for RSplit<'a, P> {}
impl<'a, P: Pattern> Debug for RSplit<'a, P> {}
impl<'a, P: Pattern> Clone for RSplit<'a, P> where P: Clone {}

pub struct SplitInclusive<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for SplitInclusive<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for SplitInclusive<'a, P> {}
impl<'a, P: Pattern> Debug for SplitInclusive<'a, P> {}
impl<'a, P: Pattern> Clone for SplitInclusive<'a, P> where P: Clone {}

pub struct SplitTerminator<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for SplitTerminator<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for SplitTerminator<'a, P> {}
impl<'a, P: Pattern> Debug for SplitTerminator<'a, P> {}
impl<'a, P: Pattern> Clone for SplitTerminator<'a, P> where P: Clone {}

pub struct Matches<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for Matches<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for Matches<'a, P> {}
impl<'a, P: Pattern> Debug for Matches<'a, P> {}
impl<'a, P: Pattern> Clone for Matches<'a, P> where P: Clone {}

pub struct MatchIndices<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for MatchIndices<'a, P> { type Item = (usize, &'a str); }
impl<'a, P: Pattern> FusedIterator for MatchIndices<'a, P> {}
impl<'a, P: Pattern> Debug for MatchIndices<'a, P> {}
impl<'a, P: Pattern> Clone for MatchIndices<'a, P> where P: Clone {}

pub struct RSplitTerminator<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for RSplitTerminator<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for RSplitTerminator<'a, P> {}
impl<'a, P: Pattern> Debug for RSplitTerminator<'a, P> {}
impl<'a, P: Pattern> Clone for RSplitTerminator<'a, P> where P: Clone {}

pub struct RMatches<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for RMatches<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for RMatches<'a, P> {}
impl<'a, P: Pattern> Debug for RMatches<'a, P> {}
impl<'a, P: Pattern> Clone for RMatches<'a, P> where P: Clone {}

pub struct RMatchIndices<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for RMatchIndices<'a, P> { type Item = (usize, &'a str); }
impl<'a, P: Pattern> FusedIterator for RMatchIndices<'a, P> {}
impl<'a, P: Pattern> Debug for RMatchIndices<'a, P> {}
impl<'a, P: Pattern> Clone for RMatchIndices<'a, P> where P: Clone {}

pub struct SplitN<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for SplitN<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for SplitN<'a, P> {}
impl<'a, P: Pattern> Debug for SplitN<'a, P> {}
impl<'a, P: Pattern> Clone for SplitN<'a, P> where P: Clone {}

pub struct RSplitN<'a, P: Pattern>(P, crate::marker::Invariant<(&'a str, P)>);
impl<'a, P: Pattern> Iterator for RSplitN<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> FusedIterator for RSplitN<'a, P> {}
impl<'a, P: Pattern> Debug for RSplitN<'a, P> {}
impl<'a, P: Pattern> Clone for RSplitN<'a, P> where P: Clone {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for Split<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for RSplit<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for SplitInclusive<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for SplitTerminator<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for RSplitTerminator<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for Matches<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for RMatches<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for MatchIndices<'a, P> {}
impl<'a, P: DoubleEndedPattern> DoubleEndedIterator for RMatchIndices<'a, P> {}

pub mod pattern {
    pub trait Pattern: Sized {}
    impl Pattern for &str {}
    impl Pattern for &&str {}
    impl Pattern for &String {}

    // Stands for std's bound on the pattern's searcher, which strings do not meet.
    pub(crate) trait DoubleEndedPattern: Pattern {}
    impl Pattern for char {}
    impl DoubleEndedPattern for char {}
    impl Pattern for &[char] {}
    impl DoubleEndedPattern for &[char] {}
    impl<const N: usize> Pattern for [char; N] {}
    impl<const N: usize> DoubleEndedPattern for [char; N] {}
    impl<const N: usize> Pattern for &[char; N] {}
    impl<const N: usize> DoubleEndedPattern for &[char; N] {}
    impl<F: FnMut(char) -> bool> Pattern for F {}
    impl<F: FnMut(char) -> bool> DoubleEndedPattern for F {}
}

impl<'a> CharIndices<'a> {
    pub fn offset(&self) -> usize;
}
