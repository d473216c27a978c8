use crate::error::Error;
use crate::fmt::{Debug, Display};
use crate::ops::{Deref, DerefMut};

pub struct UnsafeCell<T: ?Sized>(T);

impl<T> UnsafeCell<T> {
    pub fn new(value: T) -> UnsafeCell<T>;
    pub fn into_inner(self) -> T;
}

impl<T: ?Sized> UnsafeCell<T> {
    pub fn get(&self) -> *mut T;
    pub fn get_mut(&mut self) -> &mut T;
}
impl<T: ?Sized> !Sync for UnsafeCell<T> {}
impl<T: ?Sized> Debug for UnsafeCell<T> {}
impl<T> Default for UnsafeCell<T> where T: Default {}
impl<T> From<T> for UnsafeCell<T> {}

pub struct Cell<T: ?Sized>(UnsafeCell<T>);

impl<T> Cell<T> {
    pub fn new(value: T) -> Cell<T>;
    pub fn set(&self, val: T);
    pub fn swap(&self, other: &Cell<T>);
    pub fn replace(&self, val: T) -> T;
    pub fn into_inner(self) -> T;
    pub fn get(&self) -> T where T: Copy;
    pub fn update(&self, f: impl FnOnce(T) -> T) where T: Copy;
    pub fn take(&self) -> T where T: Default;
}

impl<T: ?Sized> Cell<T> {
    pub fn as_ptr(&self) -> *mut T;
    pub fn get_mut(&mut self) -> &mut T;
    pub fn from_mut(t: &mut T) -> &Cell<T>;
}

impl<T> Cell<[T]> {
    pub fn as_slice_of_cells(&self) -> &[Cell<T>];
}
impl<T: ?Sized> !Sync for Cell<T> {}
impl<T: Copy> Clone for Cell<T> {}
impl<T: Copy> Debug for Cell<T> where T: Debug {}
impl<T: Copy> PartialEq for Cell<T> where T: PartialEq {}
impl<T: Copy> Eq for Cell<T> where T: Eq {}
impl<T: Copy> PartialOrd for Cell<T> where T: PartialOrd {}
impl<T: Copy> Ord for Cell<T> where T: Ord {}
impl<T> Default for Cell<T> where T: Default {}
impl<T> From<T> for Cell<T> {}

pub struct RefCell<T: ?Sized>(UnsafeCell<T>);

impl<T> RefCell<T> {
    pub fn new(value: T) -> RefCell<T>;
    pub fn into_inner(self) -> T;
    pub fn replace(&self, t: T) -> T;
    pub fn replace_with<F: FnOnce(&mut T) -> T>(&self, f: F) -> T;
    pub fn swap(&self, other: &RefCell<T>);
    pub fn take(&self) -> T where T: Default;
}

impl<T: ?Sized> RefCell<T> {
    pub fn borrow(&self) -> Ref<'_, T>;
    pub fn borrow_mut(&self) -> RefMut<'_, T>;
    pub fn try_borrow(&self) -> Result<Ref<'_, T>, BorrowError>;
    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, BorrowMutError>;
    pub fn as_ptr(&self) -> *mut T;
    pub fn get_mut(&mut self) -> &mut T;
}
impl<T: ?Sized> !Sync for RefCell<T> {}
impl<T: ?Sized> Debug for RefCell<T> where T: Debug {}
impl<T: ?Sized> PartialEq for RefCell<T> where T: PartialEq {}
impl<T: ?Sized> Eq for RefCell<T> where T: Eq {}
impl<T: ?Sized> PartialOrd for RefCell<T> where T: PartialOrd {}
impl<T: ?Sized> Ord for RefCell<T> where T: Ord {}
impl<T> Clone for RefCell<T> where T: Clone {}
impl<T> Default for RefCell<T> where T: Default {}
impl<T> From<T> for RefCell<T> {}

pub struct Ref<'b, T: ?Sized + 'b>(&'b T, *const ());

impl<'b, T: ?Sized> Ref<'b, T> {
    pub fn clone(orig: &Ref<'b, T>) -> Ref<'b, T>;
    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(orig: Ref<'b, T>, f: F) -> Ref<'b, U>;
    pub fn filter_map<U: ?Sized, F: FnOnce(&T) -> Option<&U>>(orig: Ref<'b, T>, f: F) -> Result<Ref<'b, U>, Self>;
    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&T) -> (&U, &V)>(orig: Ref<'b, T>, f: F) -> (Ref<'b, U>, Ref<'b, V>);
}
impl<'b, T: ?Sized> Drop for Ref<'b, T> {}
impl<'b, T: ?Sized> !Send for Ref<'b, T> {}
impl<'b, T: ?Sized> !Sync for Ref<'b, T> {}
impl<'b, T: ?Sized> Deref for Ref<'b, T> { type Target = T; }
impl<'b, T: ?Sized> Debug for Ref<'b, T> where T: Debug {}
impl<'b, T: ?Sized> Display for Ref<'b, T> where T: Display {}

pub struct RefMut<'b, T: ?Sized + 'b>(&'b mut T, *const ());

impl<'b, T: ?Sized> RefMut<'b, T> {
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(orig: RefMut<'b, T>, f: F) -> RefMut<'b, U>;
    pub fn filter_map<U: ?Sized, F: FnOnce(&mut T) -> Option<&mut U>>(orig: RefMut<'b, T>, f: F) -> Result<RefMut<'b, U>, Self>;
    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&mut T) -> (&mut U, &mut V)>(orig: RefMut<'b, T>, f: F) -> (RefMut<'b, U>, RefMut<'b, V>);
}
impl<'b, T: ?Sized> Drop for RefMut<'b, T> {}
impl<'b, T: ?Sized> !Send for RefMut<'b, T> {}
impl<'b, T: ?Sized> !Sync for RefMut<'b, T> {}
impl<'b, T: ?Sized> Deref for RefMut<'b, T> { type Target = T; }
impl<'b, T: ?Sized> DerefMut for RefMut<'b, T> {}
impl<'b, T: ?Sized> Debug for RefMut<'b, T> where T: Debug {}
impl<'b, T: ?Sized> Display for RefMut<'b, T> where T: Display {}

#[derive(Debug)]
pub struct BorrowError(());
impl Display for BorrowError {}
impl Error for BorrowError {}

#[derive(Debug)]
pub struct BorrowMutError(());
impl Display for BorrowMutError {}
impl Error for BorrowMutError {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OnceCell<T>(UnsafeCell<Option<T>>);

impl<T> OnceCell<T> {
    pub fn new() -> OnceCell<T>;
    pub fn get(&self) -> Option<&T>;
    pub fn get_mut(&mut self) -> Option<&mut T>;
    pub fn set(&self, value: T) -> Result<(), T>;
    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T;
    pub fn into_inner(self) -> Option<T>;
    pub fn take(&mut self) -> Option<T>;
}
impl<T> !Sync for OnceCell<T> {}
impl<T> Default for OnceCell<T> {}
impl<T> From<T> for OnceCell<T> {}

pub struct LazyCell<T, F = fn() -> T>(UnsafeCell<(T, F)>);

impl<T, F: FnOnce() -> T> LazyCell<T, F> {
    pub fn new(f: F) -> LazyCell<T, F>;
    pub fn force(this: &LazyCell<T, F>) -> &T;
}
impl<T, F: FnOnce() -> T> Deref for LazyCell<T, F> { type Target = T; }
impl<T, F: FnOnce() -> T> DerefMut for LazyCell<T, F> {}
impl<T, F> Debug for LazyCell<T, F> where T: Debug {}
