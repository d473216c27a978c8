use crate::any::Any;
use crate::borrow::{Borrow, Cow};
use crate::fmt::{Debug, Display};
use crate::fmt;
use crate::hash::Hash;
use crate::marker::PhantomData;
use crate::mem::MaybeUninit;
use crate::ops::Deref;
use crate::pin::Pin;

pub struct Rc<T: ?Sized>(*const T, PhantomData<T>);

impl<T> Rc<T> {
    pub fn new(value: T) -> Rc<T>;
    pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(make: F) -> Rc<T>;
    pub fn pin(value: T) -> Pin<Rc<T>>;
    pub fn try_unwrap(this: Rc<T>) -> Result<T, Rc<T>>;
    pub fn into_inner(this: Rc<T>) -> Option<T>;
    pub fn unwrap_or_clone(this: Rc<T>) -> T where T: Clone;
    pub fn make_mut(this: &mut Rc<T>) -> &mut T where T: Clone;
}

impl<T: ?Sized> Rc<T> {
    pub fn downgrade(this: &Rc<T>) -> Weak<T>;
    pub fn strong_count(this: &Rc<T>) -> usize;
    pub fn weak_count(this: &Rc<T>) -> usize;
    pub fn get_mut(this: &mut Rc<T>) -> Option<&mut T>;
    pub fn ptr_eq(this: &Rc<T>, other: &Rc<T>) -> bool;
    pub fn as_ptr(this: &Rc<T>) -> *const T;
    pub fn into_raw(this: Rc<T>) -> *const T;
    pub unsafe fn from_raw(ptr: *const T) -> Rc<T>;
}

impl Rc<dyn Any> {
    pub fn downcast<T: Any>(self) -> Result<Rc<T>, Self>;
}
#[may_dangle]
impl<T: ?Sized> Drop for Rc<T> {}
impl<T: ?Sized> !Send for Rc<T> {}
impl<T: ?Sized> !Sync for Rc<T> {}
impl<T: ?Sized> Clone for Rc<T> {}
impl<T: ?Sized> Unpin for Rc<T> {}
impl<T: ?Sized> fmt::Pointer for Rc<T> {}
impl<T: ?Sized> Deref for Rc<T> { type Target = T; }
impl<T: ?Sized> AsRef<T> for Rc<T> {}
impl<T: ?Sized> Borrow<T> for Rc<T> {}
impl<T: ?Sized> Debug for Rc<T> where T: Debug {}
impl<T: ?Sized> Display for Rc<T> where T: Display {}
impl<T: ?Sized> PartialEq for Rc<T> where T: PartialEq {}
impl<T: ?Sized> Eq for Rc<T> where T: Eq {}
impl<T: ?Sized> PartialOrd for Rc<T> where T: PartialOrd {}
impl<T: ?Sized> Ord for Rc<T> where T: Ord {}
impl<T: ?Sized> Hash for Rc<T> where T: Hash {}
impl<T: ?Sized> From<Box<T>> for Rc<T> {}
impl<T> Default for Rc<T> where T: Default {}
impl<T> From<T> for Rc<T> {}
impl<T> Default for Rc<[T]> {}
impl<T> From<Vec<T>> for Rc<[T]> {}
impl<T, const N: usize> From<[T; N]> for Rc<[T]> {}
impl<T> From<&[T]> for Rc<[T]> where T: Clone {}
impl<T> FromIterator<T> for Rc<[T]> {}
impl Default for Rc<str> {}
impl From<&str> for Rc<str> {}
impl From<String> for Rc<str> {}

pub struct Weak<T: ?Sized>(*const T);

impl<T> Weak<T> {
    pub fn new() -> Weak<T>;
}

impl<T: ?Sized> Weak<T> {
    pub fn upgrade(&self) -> Option<Rc<T>>;
    pub fn strong_count(&self) -> usize;
    pub fn weak_count(&self) -> usize;
    pub fn ptr_eq(&self, other: &Weak<T>) -> bool;
    pub fn as_ptr(&self) -> *const T;
}
#[may_dangle]
impl<T: ?Sized> Drop for Weak<T> {}
impl<T: ?Sized> !Send for Weak<T> {}
impl<T: ?Sized> !Sync for Weak<T> {}
impl<T: ?Sized> Clone for Weak<T> {}
impl<T: ?Sized> Debug for Weak<T> {}
impl<T> Default for Weak<T> {}
impl From<&mut str> for Rc<str> {}
impl From<Cow<'_, str>> for Rc<str> {}
impl<T: Clone> From<&mut [T]> for Rc<[T]> {}
impl From<Rc<str>> for Rc<[u8]> {}

impl<T> Rc<T> {
    pub fn new_uninit() -> Rc<MaybeUninit<T>>;
}

impl<T> Rc<MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> Rc<T>;
}

impl<T: ?Sized> Weak<T> {
    pub fn into_raw(self) -> *const T;
    pub unsafe fn from_raw(ptr: *const T) -> Weak<T>;
}
