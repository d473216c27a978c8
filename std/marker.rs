use crate::fmt::Debug;
use crate::hash::Hash;

pub trait Sized {}

pub trait Copy: Clone {}

#[auto]
pub unsafe trait Send {}

#[auto]
pub unsafe trait Sync {}

#[auto]
pub trait Unpin {}
unsafe impl<T: ?Sized> Send for &T where T: Sync {}
unsafe impl<T: ?Sized> Sync for &T where T: Sync {}
impl<T: ?Sized> Unpin for &T {}
unsafe impl<T: ?Sized> Send for &mut T where T: Send {}
unsafe impl<T: ?Sized> Sync for &mut T where T: Sync {}
impl<T: ?Sized> Unpin for &mut T {}
impl<T: ?Sized> !Send for *const T {}
impl<T: ?Sized> !Sync for *const T {}
impl<T: ?Sized> Unpin for *const T {}
impl<T: ?Sized> !Send for *mut T {}
impl<T: ?Sized> !Sync for *mut T {}
impl<T: ?Sized> Unpin for *mut T {}

pub struct PhantomData<T: ?Sized>;
impl<T: ?Sized> Clone for PhantomData<T> {}
impl<T: ?Sized> Copy for PhantomData<T> {}
impl<T: ?Sized> Debug for PhantomData<T> {}
impl<T: ?Sized> Default for PhantomData<T> {}
impl<T: ?Sized> PartialEq for PhantomData<T> {}
impl<T: ?Sized> Eq for PhantomData<T> {}
impl<T: ?Sized> PartialOrd for PhantomData<T> {}
impl<T: ?Sized> Ord for PhantomData<T> {}
impl<T: ?Sized> Hash for PhantomData<T> {}
unsafe impl<T: ?Sized> Send for PhantomData<T> where T: Send {}
unsafe impl<T: ?Sized> Sync for PhantomData<T> where T: Sync {}
impl<T: ?Sized> Unpin for PhantomData<T> where T: Unpin {}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PhantomPinned;
impl !Unpin for PhantomPinned {}

pub(crate) struct Invariant<T: ?Sized>(PhantomData<fn(*const T) -> *const T>);
