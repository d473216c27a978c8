use crate::fmt::Debug;
use crate::hash::Hash;
use crate::ops::{Deref, DerefMut};

pub fn drop<T>(value: T);
pub fn forget<T>(value: T);
pub fn swap<T>(x: &mut T, y: &mut T);
pub fn replace<T>(dest: &mut T, src: T) -> T;
pub fn take<T: Default>(dest: &mut T) -> T;
pub fn size_of<T>() -> usize;
pub fn align_of<T>() -> usize;
pub fn size_of_val<T: ?Sized>(val: &T) -> usize;
pub fn align_of_val<T: ?Sized>(val: &T) -> usize;
pub fn needs_drop<T: ?Sized>() -> bool;
pub fn discriminant<T>(v: &T) -> Discriminant<T>;
pub unsafe fn transmute<Src, Dst>(src: Src) -> Dst;
pub unsafe fn transmute_copy<Src, Dst>(src: &Src) -> Dst;
pub unsafe fn zeroed<T>() -> T;
pub unsafe fn uninitialized<T>() -> T;

pub struct Discriminant<T>(crate::marker::Invariant<T>);
impl<T> Clone for Discriminant<T> {}
impl<T> Copy for Discriminant<T> {}
impl<T> Debug for Discriminant<T> {}
impl<T> PartialEq for Discriminant<T> {}
impl<T> Eq for Discriminant<T> {}
impl<T> Hash for Discriminant<T> {}

pub struct ManuallyDrop<T: ?Sized>(T);

impl<T> ManuallyDrop<T> {
    pub fn new(value: T) -> ManuallyDrop<T>;
    pub fn into_inner(slot: ManuallyDrop<T>) -> T;
    pub unsafe fn take(slot: &mut ManuallyDrop<T>) -> T;
}

impl<T: ?Sized> ManuallyDrop<T> {
    pub unsafe fn drop(slot: &mut ManuallyDrop<T>);
}
impl<T: ?Sized> Deref for ManuallyDrop<T> { type Target = T; }
impl<T: ?Sized> DerefMut for ManuallyDrop<T> {}
impl<T: ?Sized> Debug for ManuallyDrop<T> where T: Debug {}
impl<T: ?Sized> PartialEq for ManuallyDrop<T> where T: PartialEq {}
impl<T: ?Sized> Eq for ManuallyDrop<T> where T: Eq {}
impl<T: ?Sized> PartialOrd for ManuallyDrop<T> where T: PartialOrd {}
impl<T: ?Sized> Ord for ManuallyDrop<T> where T: Ord {}
impl<T: ?Sized> Hash for ManuallyDrop<T> where T: Hash {}
impl<T> Clone for ManuallyDrop<T> where T: Clone {}
impl<T> Copy for ManuallyDrop<T> where T: Copy {}
impl<T> Default for ManuallyDrop<T> where T: Default {}

pub struct MaybeUninit<T>(ManuallyDrop<T>);

impl<T> MaybeUninit<T> {
    pub fn new(val: T) -> MaybeUninit<T>;
    pub fn uninit() -> MaybeUninit<T>;
    pub fn zeroed() -> MaybeUninit<T>;
    pub fn write(&mut self, val: T) -> &mut T;
    pub fn as_ptr(&self) -> *const T;
    pub fn as_mut_ptr(&mut self) -> *mut T;
    pub unsafe fn assume_init(self) -> T;
    pub unsafe fn assume_init_read(&self) -> T;
    pub unsafe fn assume_init_ref(&self) -> &T;
    pub unsafe fn assume_init_mut(&mut self) -> &mut T;
    pub unsafe fn assume_init_drop(&mut self);
}
impl<T> Clone for MaybeUninit<T> where T: Copy {}
impl<T> Copy for MaybeUninit<T> where T: Copy {}
impl<T> Debug for MaybeUninit<T> {}
