use crate::ffi::OsString;
use crate::io::{Read, Seek, Write};
use crate::io;
use crate::path::{Path, PathBuf};
use crate::sync::Arc;
use crate::time::SystemTime;

pub fn read<P: AsRef<Path>>(path: P) -> io::Result<Vec<u8>>;
pub fn read_to_string<P: AsRef<Path>>(path: P) -> io::Result<String>;
pub fn write<P: AsRef<Path>, C: AsRef<[u8]>>(path: P, contents: C) -> io::Result<()>;
pub fn remove_file<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn remove_dir<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn remove_dir_all<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn create_dir<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn create_dir_all<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn metadata<P: AsRef<Path>>(path: P) -> io::Result<Metadata>;
pub fn symlink_metadata<P: AsRef<Path>>(path: P) -> io::Result<Metadata>;
pub fn canonicalize<P: AsRef<Path>>(path: P) -> io::Result<PathBuf>;
pub fn read_link<P: AsRef<Path>>(path: P) -> io::Result<PathBuf>;
pub fn exists<P: AsRef<Path>>(path: P) -> io::Result<bool>;
pub fn rename<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<()>;
pub fn hard_link<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<()>;
pub fn copy<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<u64>;
pub fn read_dir<P: AsRef<Path>>(path: P) -> io::Result<ReadDir>;
pub fn set_permissions<P: AsRef<Path>>(path: P, perm: Permissions) -> io::Result<()>;

#[derive(Debug)]
pub struct File(i32);

impl File {
    pub fn open<P: AsRef<Path>>(path: P) -> io::Result<File>;
    pub fn create<P: AsRef<Path>>(path: P) -> io::Result<File>;
    pub fn create_new<P: AsRef<Path>>(path: P) -> io::Result<File>;
    pub fn options() -> OpenOptions;
    pub fn sync_all(&self) -> io::Result<()>;
    pub fn sync_data(&self) -> io::Result<()>;
    pub fn set_len(&self, size: u64) -> io::Result<()>;
    pub fn metadata(&self) -> io::Result<Metadata>;
    pub fn try_clone(&self) -> io::Result<File>;
}
impl Drop for File {}
impl Read for File {}
impl Write for File {}
impl Seek for File {}
impl Read for &File {}
impl Write for &File {}
impl Seek for &File {}
impl Read for Arc<File> {}
impl Write for Arc<File> {}
impl Seek for Arc<File> {}

#[derive(Clone, Debug)]
pub struct OpenOptions(());

impl OpenOptions {
    pub fn new() -> OpenOptions;
    pub fn read(&mut self, enable: bool) -> &mut OpenOptions;
    pub fn write(&mut self, enable: bool) -> &mut OpenOptions;
    pub fn append(&mut self, enable: bool) -> &mut OpenOptions;
    pub fn truncate(&mut self, enable: bool) -> &mut OpenOptions;
    pub fn create(&mut self, enable: bool) -> &mut OpenOptions;
    pub fn create_new(&mut self, enable: bool) -> &mut OpenOptions;
    pub fn open<P: AsRef<Path>>(&self, path: P) -> io::Result<File>;
}

#[derive(Clone, Debug)]
pub struct Metadata(());

impl Metadata {
    pub fn is_dir(&self) -> bool;
    pub fn is_file(&self) -> bool;
    pub fn is_symlink(&self) -> bool;
    pub fn len(&self) -> u64;
    pub fn file_type(&self) -> FileType;
    pub fn permissions(&self) -> Permissions;
    pub fn modified(&self) -> io::Result<SystemTime>;
    pub fn accessed(&self) -> io::Result<SystemTime>;
    pub fn created(&self) -> io::Result<SystemTime>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileType(());

impl FileType {
    pub fn is_dir(&self) -> bool;
    pub fn is_file(&self) -> bool;
    pub fn is_symlink(&self) -> bool;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permissions(());

impl Permissions {
    pub fn readonly(&self) -> bool;
    pub fn set_readonly(&mut self, readonly: bool);
}

#[derive(Debug)]
pub struct ReadDir(Arc<()>);
impl Iterator for ReadDir { type Item = io::Result<DirEntry>; }

#[derive(Debug)]
pub struct DirEntry(Arc<()>);

impl DirEntry {
    pub fn path(&self) -> PathBuf;
    pub fn file_name(&self) -> OsString;
    pub fn metadata(&self) -> io::Result<Metadata>;
    pub fn file_type(&self) -> io::Result<FileType>;
}
