use crate::error::Error;
use crate::ffi::{OsStr, OsString};
use crate::fmt::Display;
use crate::io;
use crate::path::{Path, PathBuf};

pub fn var<K: AsRef<OsStr>>(key: K) -> Result<String, VarError>;
pub fn var_os<K: AsRef<OsStr>>(key: K) -> Option<OsString>;
pub unsafe fn set_var<K: AsRef<OsStr>, V: AsRef<OsStr>>(key: K, value: V);
pub unsafe fn remove_var<K: AsRef<OsStr>>(key: K);
pub fn current_dir() -> io::Result<PathBuf>;
pub fn current_exe() -> io::Result<PathBuf>;
pub fn set_current_dir<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn temp_dir() -> PathBuf;
pub fn home_dir() -> Option<PathBuf>;
pub fn args() -> Args;

#[derive(Debug)]
pub struct Args(Vec<OsString>);
impl !Send for Args {}
impl !Sync for Args {}
impl Iterator for Args { type Item = String; }
pub fn args_os() -> ArgsOs;

#[derive(Debug)]
pub struct ArgsOs(Vec<OsString>);
impl !Send for ArgsOs {}
impl !Sync for ArgsOs {}
impl Iterator for ArgsOs { type Item = OsString; }
pub fn vars() -> Vars;

#[derive(Debug)]
pub struct Vars(Vec<OsString>);
impl !Send for Vars {}
impl !Sync for Vars {}
impl Iterator for Vars { type Item = (String, String); }
pub fn vars_os() -> VarsOs;

#[derive(Debug)]
pub struct VarsOs(Vec<OsString>);
impl !Send for VarsOs {}
impl !Sync for VarsOs {}
impl Iterator for VarsOs { type Item = (OsString, OsString); }
impl DoubleEndedIterator for Args {}
impl ExactSizeIterator for Args {}
impl DoubleEndedIterator for ArgsOs {}
impl ExactSizeIterator for ArgsOs {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VarError { NotPresent, NotUnicode(OsString) }
impl Display for VarError {}
impl Error for VarError {}

pub mod consts {
    pub const ARCH: &'static str;
    pub const OS: &'static str;
    pub const FAMILY: &'static str;
}
