use crate::error::Error;
use crate::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout(usize);

impl Layout {
    pub fn new<T>() -> Layout;
    pub fn array<T>(n: usize) -> Result<Layout, LayoutError>;
    pub fn for_value<T: ?Sized>(t: &T) -> Layout;
    pub fn from_size_align(size: usize, align: usize) -> Result<Layout, LayoutError>;
    pub fn size(&self) -> usize;
    pub fn align(&self) -> usize;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LayoutError(());
impl Display for LayoutError {}
impl Error for LayoutError {}
pub unsafe fn alloc(layout: Layout) -> *mut u8;
pub unsafe fn alloc_zeroed(layout: Layout) -> *mut u8;
pub unsafe fn dealloc(ptr: *mut u8, layout: Layout);
pub unsafe fn realloc(ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8;
pub fn handle_alloc_error(layout: Layout) -> !;

pub unsafe trait GlobalAlloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8;
    unsafe fn dealloc(&self, ptr: *mut u8, layout: Layout);
}

#[derive(Clone, Copy, Debug, Default)]
pub struct System;
unsafe impl GlobalAlloc for System {}
