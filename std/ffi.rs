use crate::borrow::{Borrow, Cow};
use crate::convert::Infallible;
use crate::error::Error;
use crate::fmt::Display;
use crate::ops::{Deref, DerefMut};
use crate::path::{Path, PathBuf};
use crate::str::{FromStr, Utf8Error};

pub type c_char = i8;
pub type c_schar = i8;
pub type c_uchar = u8;
pub type c_short = i16;
pub type c_ushort = u16;
pub type c_int = i32;
pub type c_uint = u32;
pub type c_long = i64;
pub type c_ulong = u64;
pub type c_longlong = i64;
pub type c_ulonglong = u64;
pub type c_float = f32;
pub type c_double = f64;

#[derive(Debug)]
pub enum c_void {}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OsStr([u8]);

impl OsStr {
    pub fn new<S: ?Sized + AsRef<OsStr>>(s: &S) -> &OsStr;
    pub fn to_str(&self) -> Option<&str>;
    pub fn to_string_lossy(&self) -> Cow<'_, str>;
    pub fn to_os_string(&self) -> OsString;
    pub fn to_ascii_lowercase(&self) -> OsString;
    pub fn to_ascii_uppercase(&self) -> OsString;
    pub fn as_encoded_bytes(&self) -> &[u8];
    pub fn eq_ignore_ascii_case<S: AsRef<OsStr>>(&self, other: S) -> bool;
    pub fn is_empty(&self) -> bool;
    pub fn len(&self) -> usize;
}
impl ToOwned for OsStr { type Owned = OsString; }
impl PartialEq<str> for OsStr {}
impl PartialEq<OsString> for OsStr {}
impl PartialEq<Path> for OsStr {}
impl PartialEq<PathBuf> for OsStr {}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OsString(Vec<u8>);

impl OsString {
    pub fn new() -> OsString;
    pub fn as_os_str(&self) -> &OsStr;
    pub fn into_string(self) -> Result<String, OsString>;
    pub fn push<T: AsRef<OsStr>>(&mut self, s: T);
    pub fn clear(&mut self);
}
impl Deref for OsString { type Target = OsStr; }
impl DerefMut for OsString {}
impl Borrow<OsStr> for OsString {}
impl From<String> for OsString {}
impl From<PathBuf> for OsString {}
impl<T: ?Sized + AsRef<OsStr>> From<&T> for OsString {}
impl FromStr for OsString { type Err = Infallible; }
impl PartialEq<str> for OsString {}
impl PartialEq<&str> for OsString {}
impl PartialEq<OsStr> for OsString {}
impl PartialEq<&OsStr> for OsString {}
impl PartialEq<OsString> for str {}
impl PartialEq<OsString> for &str {}
impl PartialEq<OsStr> for str {}
impl PartialEq<Path> for str {}
impl PartialEq<PathBuf> for str {}
impl PartialEq<Path> for String {}
impl PartialEq<PathBuf> for String {}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CStr([u8]);

impl CStr {
    pub unsafe fn from_ptr<'a>(ptr: *const c_char) -> &'a CStr;
    pub fn from_bytes_with_nul(bytes: &[u8]) -> Result<&CStr, FromBytesWithNulError>;
    pub fn as_ptr(&self) -> *const c_char;
    pub fn to_bytes(&self) -> &[u8];
    pub fn to_bytes_with_nul(&self) -> &[u8];
    pub fn to_str(&self) -> Result<&str, Utf8Error>;
    pub fn to_string_lossy(&self) -> Cow<'_, str>;
}
impl ToOwned for CStr { type Owned = CString; }
impl AsRef<CStr> for CStr {}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CString(Vec<u8>);

impl CString {
    pub fn new<T: Into<Vec<u8>>>(t: T) -> Result<CString, NulError>;
    pub unsafe fn from_raw(ptr: *mut c_char) -> CString;
    pub unsafe fn from_vec_unchecked(v: Vec<u8>) -> CString;
    pub fn into_raw(self) -> *mut c_char;
    pub fn into_string(self) -> Result<String, IntoStringError>;
    pub fn into_bytes(self) -> Vec<u8>;
    pub fn into_bytes_with_nul(self) -> Vec<u8>;
    pub fn as_bytes(&self) -> &[u8];
    pub fn as_bytes_with_nul(&self) -> &[u8];
    pub fn as_c_str(&self) -> &CStr;
}
impl Drop for CString {}
impl Deref for CString { type Target = CStr; }
impl Borrow<CStr> for CString {}
impl AsRef<CStr> for CString {}
impl From<&CStr> for CString {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NulError(Vec<u8>);
impl Display for NulError {}
impl Error for NulError {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntoStringError(Vec<u8>);
impl Display for IntoStringError {}
impl Error for IntoStringError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FromBytesWithNulError { InteriorNul { position: usize }, NotNulTerminated }
impl Display for FromBytesWithNulError {}
impl Error for FromBytesWithNulError {}
impl<'a> TryFrom<&'a OsStr> for &'a str { type Error = Utf8Error; }
