use crate::any::Any;
use crate::cell::UnsafeCell;
use crate::fmt::Display;
use crate::ops::{Deref, DerefMut};
use crate::rc::Rc;
use crate::sync::Arc;
use crate::thread;

#[auto]
pub trait UnwindSafe {}

#[auto]
pub trait RefUnwindSafe {}
impl<T: ?Sized> !UnwindSafe for &mut T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for &T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for *const T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for *mut T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for Rc<T> {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for Arc<T> {}
impl<T: ?Sized> !RefUnwindSafe for UnsafeCell<T> {}

#[derive(Debug, Default)]
pub struct AssertUnwindSafe<T>(pub T);
impl<T> UnwindSafe for AssertUnwindSafe<T> {}
impl<T> RefUnwindSafe for AssertUnwindSafe<T> {}
impl<T> Deref for AssertUnwindSafe<T> { type Target = T; }
impl<T> DerefMut for AssertUnwindSafe<T> {}
impl<R, F: FnOnce() -> R> FnOnce<()> for AssertUnwindSafe<F> { type Output = R; }
pub fn catch_unwind<F: FnOnce() -> R + UnwindSafe, R>(f: F) -> thread::Result<R>;
pub fn resume_unwind(payload: Box<dyn Any + Send>) -> !;
pub fn panic_any<M: Any + Send>(msg: M) -> !;
pub fn set_hook(hook: Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync + 'static>);
pub fn take_hook() -> Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync + 'static>;

#[derive(Debug)]
pub struct PanicHookInfo<'a>(&'a (dyn Any + Send));

impl<'a> PanicHookInfo<'a> {
    pub fn payload(&self) -> &(dyn Any + Send);
    pub fn location(&self) -> Option<&Location<'_>>;
}
impl<'a> Display for PanicHookInfo<'a> {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location<'a>(&'a str);

impl<'a> Location<'a> {
    pub fn caller() -> &'static Location<'static>;
    pub fn file(&self) -> &'a str;
    pub fn line(&self) -> u32;
    pub fn column(&self) -> u32;
}
impl<'a> Display for Location<'a> {}
