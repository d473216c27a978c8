use crate::borrow::{Borrow, Cow};
use crate::convert::Infallible;
use crate::error::Error;
use crate::ffi::{OsStr, OsString};
use crate::fmt;
use crate::fs;
use crate::io;
use crate::iter::FusedIterator;
use crate::ops::{Deref, DerefMut};
use crate::rc::Rc;
use crate::str::FromStr;
use crate::sync::Arc;

pub const MAIN_SEPARATOR: char;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Path([u8]);

impl Path {
    pub fn new<S: ?Sized + AsRef<OsStr>>(s: &S) -> &Path;
    pub fn as_os_str(&self) -> &OsStr;
    pub fn to_str(&self) -> Option<&str>;
    pub fn to_string_lossy(&self) -> Cow<'_, str>;
    pub fn to_path_buf(&self) -> PathBuf;
    pub fn into_path_buf(self: Box<Self>) -> PathBuf;
    pub fn is_absolute(&self) -> bool;
    pub fn is_relative(&self) -> bool;
    pub fn has_root(&self) -> bool;
    pub fn exists(&self) -> bool;
    pub fn is_file(&self) -> bool;
    pub fn is_dir(&self) -> bool;
    pub fn is_symlink(&self) -> bool;
    pub fn try_exists(&self) -> io::Result<bool>;
    pub fn parent(&self) -> Option<&Path>;
    pub fn file_name(&self) -> Option<&OsStr>;
    pub fn file_stem(&self) -> Option<&OsStr>;
    pub fn extension(&self) -> Option<&OsStr>;
    pub fn strip_prefix<P: AsRef<Path>>(&self, base: P) -> Result<&Path, StripPrefixError>;
    pub fn starts_with<P: AsRef<Path>>(&self, part: P) -> bool;
    pub fn ends_with<P: AsRef<Path>>(&self, part: P) -> bool;
    pub fn join<P: AsRef<Path>>(&self, path: P) -> PathBuf;
    pub fn with_file_name<S: AsRef<OsStr>>(&self, part: S) -> PathBuf;
    pub fn with_extension<S: AsRef<OsStr>>(&self, part: S) -> PathBuf;
    pub fn ancestors(&self) -> Ancestors<'_>;
    pub fn components(&self) -> Components<'_>;
    pub fn iter(&self) -> Iter<'_>;
    pub fn display(&self) -> Display<'_>;
    pub fn metadata(&self) -> io::Result<fs::Metadata>;
    pub fn symlink_metadata(&self) -> io::Result<fs::Metadata>;
    pub fn canonicalize(&self) -> io::Result<PathBuf>;
    pub fn read_link(&self) -> io::Result<PathBuf>;
    pub fn read_dir(&self) -> io::Result<fs::ReadDir>;
}
impl ToOwned for Path { type Owned = PathBuf; }

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PathBuf(Vec<u8>);

impl PathBuf {
    pub fn new() -> PathBuf;
    pub fn with_capacity(capacity: usize) -> PathBuf;
    pub fn as_path(&self) -> &Path;
    pub fn push<P: AsRef<Path>>(&mut self, path: P);
    pub fn pop(&mut self) -> bool;
    pub fn set_file_name<S: AsRef<OsStr>>(&mut self, file_name: S);
    pub fn set_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool;
    pub fn into_os_string(self) -> OsString;
    pub fn into_boxed_path(self) -> Box<Path>;
    pub fn clear(&mut self);
}
impl Deref for PathBuf { type Target = Path; }
impl DerefMut for PathBuf {}
impl Borrow<Path> for PathBuf {}
impl From<String> for PathBuf {}
impl From<OsString> for PathBuf {}
impl From<Cow<'_, Path>> for PathBuf {}
impl From<Box<Path>> for PathBuf {}
impl<T: ?Sized + AsRef<OsStr>> From<&T> for PathBuf {}
impl FromStr for PathBuf { type Err = Infallible; }
impl<P: AsRef<Path>> FromIterator<P> for PathBuf {}
impl<P: AsRef<Path>> Extend<P> for PathBuf {}
impl AsRef<Path> for Path {}
impl AsRef<OsStr> for Path {}
impl AsRef<Path> for PathBuf {}
impl AsRef<OsStr> for PathBuf {}
impl AsRef<Path> for str {}
impl AsRef<OsStr> for str {}
impl AsRef<Path> for String {}
impl AsRef<OsStr> for String {}
impl AsRef<Path> for OsStr {}
impl AsRef<OsStr> for OsStr {}
impl AsRef<Path> for OsString {}
impl AsRef<OsStr> for OsString {}
impl AsRef<Path> for Component<'_> {}
impl AsRef<OsStr> for Component<'_> {}
impl AsRef<Path> for Components<'_> {}
impl AsRef<OsStr> for Components<'_> {}
impl PartialEq<Path> for PathBuf {}
impl PartialEq<&Path> for PathBuf {}
impl PartialEq<str> for PathBuf {}
impl PartialEq<String> for PathBuf {}
impl PartialEq<OsStr> for PathBuf {}
impl PartialEq<&OsStr> for PathBuf {}
impl PartialEq<OsString> for PathBuf {}
impl PartialEq<PathBuf> for Path {}
impl PartialEq<str> for Path {}
impl PartialEq<String> for Path {}
impl PartialEq<OsStr> for Path {}
impl PartialEq<OsString> for Path {}
impl PartialEq<PathBuf> for &Path {}
impl<'a> From<&'a Path> for Cow<'a, Path> {}
impl<'a> From<PathBuf> for Cow<'a, Path> {}
impl<'a> From<&'a PathBuf> for Cow<'a, Path> {}
impl<'a> IntoIterator for &'a Path { type Item = &'a OsStr; type IntoIter = Iter<'a>; }
impl<'a> IntoIterator for &'a PathBuf { type Item = &'a OsStr; type IntoIter = Iter<'a>; }

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Component<'a> { Prefix(PrefixComponent<'a>), RootDir, CurDir, ParentDir, Normal(&'a OsStr) }

impl<'a> Component<'a> {
    pub fn as_os_str(self) -> &'a OsStr;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PrefixComponent<'a>(&'a OsStr);

#[derive(Clone, Debug)]
pub struct Components<'a>(&'a Path);

impl<'a> Components<'a> {
    pub fn as_path(&self) -> &'a Path;
}
impl<'a> Iterator for Components<'a> { type Item = Component<'a>; }
impl<'a> DoubleEndedIterator for Components<'a> {}
impl<'a> FusedIterator for Components<'a> {}

#[derive(Clone, Debug)]
pub struct Iter<'a>(&'a Path);

impl<'a> Iter<'a> {
    pub fn as_path(&self) -> &'a Path;
}
impl<'a> Iterator for Iter<'a> { type Item = &'a OsStr; }
impl<'a> DoubleEndedIterator for Iter<'a> {}
impl<'a> FusedIterator for Iter<'a> {}

#[derive(Clone, Copy, Debug)]
pub struct Ancestors<'a>(&'a Path);
impl<'a> Iterator for Ancestors<'a> { type Item = &'a Path; }
impl<'a> FusedIterator for Ancestors<'a> {}

#[derive(Debug)]
pub struct Display<'a>(&'a Path);
impl<'a> fmt::Display for Display<'a> {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StripPrefixError(());
impl fmt::Display for StripPrefixError {}
impl Error for StripPrefixError {}
impl<'a> PartialEq for Components<'a> {}
impl<'a> Eq for Components<'a> {}
impl<'a> PartialOrd for Components<'a> {}
impl<'a> Ord for Components<'a> {}
pub fn absolute<P: AsRef<Path>>(path: P) -> io::Result<PathBuf>;
impl<'a> AsRef<Path> for Cow<'a, OsStr> {}
impl Clone for Box<Path> {}
impl From<&Path> for Box<Path> {}
impl From<PathBuf> for Box<Path> {}
impl From<&Path> for Rc<Path> {}
impl From<PathBuf> for Rc<Path> {}
impl From<&Path> for Arc<Path> {}
impl From<PathBuf> for Arc<Path> {}
