use crate::fmt::Debug;
use crate::fmt;
use crate::hash::{Hash, Hasher};

impl<T: ?Sized> *const T {
    pub fn is_null(self) -> bool;
    pub fn cast<U>(self) -> *const U;
    pub fn addr(self) -> usize;
    pub unsafe fn as_ref<'a>(self) -> Option<&'a T>;
}

impl<T> *const T {
    pub unsafe fn add(self, count: usize) -> *const T;
    pub unsafe fn sub(self, count: usize) -> *const T;
    pub unsafe fn offset(self, count: isize) -> *const T;
    pub fn wrapping_add(self, count: usize) -> *const T;
    pub fn wrapping_sub(self, count: usize) -> *const T;
    pub fn wrapping_offset(self, count: isize) -> *const T;
    pub unsafe fn offset_from(self, origin: *const T) -> isize;
    pub unsafe fn read(self) -> T;
    pub unsafe fn read_unaligned(self) -> T;
    pub unsafe fn read_volatile(self) -> T;
    pub unsafe fn copy_to(self, dest: *mut T, count: usize);
    pub unsafe fn copy_to_nonoverlapping(self, dest: *mut T, count: usize);
}
impl<T: ?Sized> Debug for *const T {}
impl<T: ?Sized> PartialEq for *const T {}
impl<T: ?Sized> Eq for *const T {}
impl<T: ?Sized> PartialOrd for *const T {}
impl<T: ?Sized> Ord for *const T {}
impl<T: ?Sized> Hash for *const T {}

impl<T: ?Sized> *mut T {
    pub fn is_null(self) -> bool;
    pub fn cast<U>(self) -> *mut U;
    pub fn addr(self) -> usize;
    pub unsafe fn as_ref<'a>(self) -> Option<&'a T>;
}

impl<T> *mut T {
    pub unsafe fn add(self, count: usize) -> *mut T;
    pub unsafe fn sub(self, count: usize) -> *mut T;
    pub unsafe fn offset(self, count: isize) -> *mut T;
    pub fn wrapping_add(self, count: usize) -> *mut T;
    pub fn wrapping_sub(self, count: usize) -> *mut T;
    pub fn wrapping_offset(self, count: isize) -> *mut T;
    pub unsafe fn offset_from(self, origin: *const T) -> isize;
    pub unsafe fn read(self) -> T;
    pub unsafe fn read_unaligned(self) -> T;
    pub unsafe fn read_volatile(self) -> T;
    pub unsafe fn copy_to(self, dest: *mut T, count: usize);
    pub unsafe fn copy_to_nonoverlapping(self, dest: *mut T, count: usize);
}
impl<T: ?Sized> Debug for *mut T {}
impl<T: ?Sized> PartialEq for *mut T {}
impl<T: ?Sized> Eq for *mut T {}
impl<T: ?Sized> PartialOrd for *mut T {}
impl<T: ?Sized> Ord for *mut T {}
impl<T: ?Sized> Hash for *mut T {}

impl<T: ?Sized> *const T {
    pub fn cast_mut(self) -> *mut T;
}

impl<T: ?Sized> *mut T {
    pub fn cast_const(self) -> *const T;
    pub unsafe fn as_mut<'a>(self) -> Option<&'a mut T>;
    pub unsafe fn drop_in_place(self);
}

impl<T> *mut T {
    pub unsafe fn write(self, val: T);
    pub unsafe fn write_unaligned(self, val: T);
    pub unsafe fn write_volatile(self, val: T);
    pub unsafe fn replace(self, src: T) -> T;
    pub unsafe fn swap(self, with: *mut T);
    pub unsafe fn copy_from(self, src: *const T, count: usize);
    pub unsafe fn copy_from_nonoverlapping(self, src: *const T, count: usize);
    pub unsafe fn write_bytes(self, val: u8, count: usize);
}
pub fn null<T>() -> *const T;
pub fn null_mut<T>() -> *mut T;
pub fn eq<T: ?Sized>(a: *const T, b: *const T) -> bool;
pub fn addr_eq<T: ?Sized, U: ?Sized>(p: *const T, q: *const U) -> bool;
pub fn from_ref<T: ?Sized>(r: &T) -> *const T;
pub fn from_mut<T: ?Sized>(r: &mut T) -> *mut T;
pub fn slice_from_raw_parts<T>(data: *const T, len: usize) -> *const [T];
pub fn slice_from_raw_parts_mut<T>(data: *mut T, len: usize) -> *mut [T];
pub unsafe fn read<T>(src: *const T) -> T;
pub unsafe fn read_unaligned<T>(src: *const T) -> T;
pub unsafe fn read_volatile<T>(src: *const T) -> T;
pub unsafe fn write<T>(dst: *mut T, src: T);
pub unsafe fn write_unaligned<T>(dst: *mut T, src: T);
pub unsafe fn write_volatile<T>(dst: *mut T, src: T);
pub unsafe fn write_bytes<T>(dst: *mut T, val: u8, count: usize);
pub unsafe fn replace<T>(dst: *mut T, src: T) -> T;
pub unsafe fn swap<T>(x: *mut T, y: *mut T);
pub unsafe fn copy<T>(src: *const T, dst: *mut T, count: usize);
pub unsafe fn copy_nonoverlapping<T>(src: *const T, dst: *mut T, count: usize);
pub unsafe fn drop_in_place<T: ?Sized>(to_drop: *mut T);

pub struct NonNull<T: ?Sized>(*const T);

impl<T> NonNull<T> {
    pub fn dangling() -> NonNull<T>;
    pub unsafe fn add(self, count: usize) -> NonNull<T>;
    pub unsafe fn sub(self, count: usize) -> NonNull<T>;
    pub unsafe fn offset(self, count: isize) -> NonNull<T>;
    pub unsafe fn read(self) -> T;
    pub unsafe fn write(self, val: T);
}

impl<T: ?Sized> NonNull<T> {
    pub fn new(ptr: *mut T) -> Option<NonNull<T>>;
    pub unsafe fn new_unchecked(ptr: *mut T) -> NonNull<T>;
    pub fn as_ptr(self) -> *mut T;
    pub fn cast<U>(self) -> NonNull<U>;
    pub unsafe fn as_ref<'a>(&self) -> &'a T;
    pub unsafe fn as_mut<'a>(&mut self) -> &'a mut T;
}
impl<T: ?Sized> !Send for NonNull<T> {}
impl<T: ?Sized> !Sync for NonNull<T> {}
impl<T: ?Sized> Clone for NonNull<T> {}
impl<T: ?Sized> Copy for NonNull<T> {}
impl<T: ?Sized> Debug for NonNull<T> {}
impl<T: ?Sized> PartialEq for NonNull<T> {}
impl<T: ?Sized> Eq for NonNull<T> {}
impl<T: ?Sized> PartialOrd for NonNull<T> {}
impl<T: ?Sized> Ord for NonNull<T> {}
impl<T: ?Sized> Hash for NonNull<T> {}
impl<T: ?Sized> fmt::Pointer for NonNull<T> {}
impl<T: ?Sized> From<&T> for NonNull<T> {}
impl<T: ?Sized> From<&mut T> for NonNull<T> {}
pub fn hash<T: ?Sized, S: Hasher>(hashee: *const T, into: &mut S);

impl<T> *const [T] {
    pub fn len(self) -> usize;
    pub fn is_empty(self) -> bool;
}

impl<T> *mut [T] {
    pub fn len(self) -> usize;
    pub fn is_empty(self) -> bool;
}
