use crate::any::Any;
use crate::borrow::{Borrow, Cow};
use crate::cell::UnsafeCell;
use crate::error::Error;
use crate::fmt::{Debug, Display};
use crate::fmt;
use crate::hash::Hash;
use crate::marker::PhantomData;
use crate::mem::MaybeUninit;
use crate::ops::{Deref, DerefMut};
use crate::panic::{RefUnwindSafe, UnwindSafe};
use crate::pin::Pin;
use crate::time::Duration;

pub struct Arc<T: ?Sized>(*const T, PhantomData<T>);

impl<T> Arc<T> {
    pub fn new(value: T) -> Arc<T>;
    pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(make: F) -> Arc<T>;
    pub fn pin(value: T) -> Pin<Arc<T>>;
    pub fn try_unwrap(this: Arc<T>) -> Result<T, Arc<T>>;
    pub fn into_inner(this: Arc<T>) -> Option<T>;
    pub fn unwrap_or_clone(this: Arc<T>) -> T where T: Clone;
    pub fn make_mut(this: &mut Arc<T>) -> &mut T where T: Clone;
}

impl<T: ?Sized> Arc<T> {
    pub fn downgrade(this: &Arc<T>) -> Weak<T>;
    pub fn strong_count(this: &Arc<T>) -> usize;
    pub fn weak_count(this: &Arc<T>) -> usize;
    pub fn get_mut(this: &mut Arc<T>) -> Option<&mut T>;
    pub fn ptr_eq(this: &Arc<T>, other: &Arc<T>) -> bool;
    pub fn as_ptr(this: &Arc<T>) -> *const T;
    pub fn into_raw(this: Arc<T>) -> *const T;
    pub unsafe fn from_raw(ptr: *const T) -> Arc<T>;
}

impl Arc<dyn Any + Send + Sync> {
    pub fn downcast<T: Any + Send + Sync>(self) -> Result<Arc<T>, Self>;
}
#[may_dangle]
impl<T: ?Sized> Drop for Arc<T> {}
unsafe impl<T: ?Sized> Send for Arc<T> where T: Send + Sync {}
unsafe impl<T: ?Sized> Sync for Arc<T> where T: Send + Sync {}
impl<T: ?Sized> Clone for Arc<T> {}
impl<T: ?Sized> Unpin for Arc<T> {}
impl<T: ?Sized> fmt::Pointer for Arc<T> {}
impl<T: ?Sized> Deref for Arc<T> { type Target = T; }
impl<T: ?Sized> AsRef<T> for Arc<T> {}
impl<T: ?Sized> Borrow<T> for Arc<T> {}
impl<T: ?Sized> Debug for Arc<T> where T: Debug {}
impl<T: ?Sized> Display for Arc<T> where T: Display {}
impl<T: ?Sized> PartialEq for Arc<T> where T: PartialEq {}
impl<T: ?Sized> Eq for Arc<T> where T: Eq {}
impl<T: ?Sized> PartialOrd for Arc<T> where T: PartialOrd {}
impl<T: ?Sized> Ord for Arc<T> where T: Ord {}
impl<T: ?Sized> Hash for Arc<T> where T: Hash {}
impl<T: ?Sized> From<Box<T>> for Arc<T> {}
impl<T> Default for Arc<T> where T: Default {}
impl<T> From<T> for Arc<T> {}
impl<T> Default for Arc<[T]> {}
impl<T> From<Vec<T>> for Arc<[T]> {}
impl<T, const N: usize> From<[T; N]> for Arc<[T]> {}
impl<T> From<&[T]> for Arc<[T]> where T: Clone {}
impl<T> FromIterator<T> for Arc<[T]> {}
impl Default for Arc<str> {}
impl From<&str> for Arc<str> {}
impl From<String> for Arc<str> {}

pub struct Weak<T: ?Sized>(*const T);

impl<T> Weak<T> {
    pub fn new() -> Weak<T>;
}

impl<T: ?Sized> Weak<T> {
    pub fn upgrade(&self) -> Option<Arc<T>>;
    pub fn strong_count(&self) -> usize;
    pub fn weak_count(&self) -> usize;
    pub fn ptr_eq(&self, other: &Weak<T>) -> bool;
    pub fn as_ptr(&self) -> *const T;
}
#[may_dangle]
impl<T: ?Sized> Drop for Weak<T> {}
unsafe impl<T: ?Sized> Send for Weak<T> where T: Send + Sync {}
unsafe impl<T: ?Sized> Sync for Weak<T> where T: Send + Sync {}
impl<T: ?Sized> Clone for Weak<T> {}
impl<T: ?Sized> Debug for Weak<T> {}
impl<T> Default for Weak<T> {}
impl<T: ?Sized + Error> Error for Arc<T> {}
impl From<&mut str> for Arc<str> {}
impl From<Cow<'_, str>> for Arc<str> {}
impl<T: Clone> From<&mut [T]> for Arc<[T]> {}
impl From<Arc<str>> for Arc<[u8]> {}

impl<T> Arc<T> {
    pub fn new_uninit() -> Arc<MaybeUninit<T>>;
}

impl<T> Arc<MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> Arc<T>;
}

impl<T: ?Sized> Weak<T> {
    pub fn into_raw(self) -> *const T;
    pub unsafe fn from_raw(ptr: *const T) -> Weak<T>;
}
