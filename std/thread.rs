use crate::any::Any;
use crate::cell::{Cell, UnsafeCell};
use crate::error::Error;
use crate::fmt::{Debug, Display};
use crate::io;
use crate::marker::PhantomData;
use crate::num::NonZero;
use crate::sync::Arc;
use crate::time::Duration;

pub type Result<T> = crate::result::Result<T, Box<dyn Any + Send + 'static>>;
pub fn spawn<F, T>(f: F) -> JoinHandle<T> where F: FnOnce() -> T + Send + 'static, T: Send + 'static;
pub fn scope<'env, F, T>(f: F) -> T where F: for<'scope> FnOnce(&'scope Scope<'scope, 'env>) -> T;
pub fn sleep(dur: Duration);
pub fn park_timeout(dur: Duration);
pub fn sleep_ms(ms: u32);
pub fn yield_now();
pub fn park();
pub fn panicking() -> bool;
pub fn current() -> Thread;
pub fn available_parallelism() -> io::Result<NonZero<usize>>;

pub struct JoinHandle<T>(Arc<UnsafeCell<T>>);

impl<T> JoinHandle<T> {
    pub fn join(self) -> Result<T>;
    pub fn thread(&self) -> &Thread;
    pub fn is_finished(&self) -> bool;
}
impl<T> Drop for JoinHandle<T> {}
unsafe impl<T> Send for JoinHandle<T> {}
unsafe impl<T> Sync for JoinHandle<T> {}
impl<T> Debug for JoinHandle<T> {}

pub struct Scope<'scope, 'env: 'scope>(Arc<()>, PhantomData<&'scope mut &'scope ()>, PhantomData<&'env mut &'env ()>);

impl<'scope, 'env> Scope<'scope, 'env> {
    pub fn spawn<F, T>(&'scope self, f: F) -> ScopedJoinHandle<'scope, T> where F: FnOnce() -> T + Send + 'scope, T: Send + 'scope;
}

pub struct ScopedJoinHandle<'scope, T>(&'scope (), Arc<UnsafeCell<T>>);

impl<'scope, T> ScopedJoinHandle<'scope, T> {
    pub fn join(self) -> Result<T>;
    pub fn thread(&self) -> &Thread;
    pub fn is_finished(&self) -> bool;
}
impl<'scope, T> Drop for ScopedJoinHandle<'scope, T> {}
impl<'scope, T> Debug for ScopedJoinHandle<'scope, T> {}
unsafe impl<'scope, T> Send for ScopedJoinHandle<'scope, T> where T: Send {}
unsafe impl<'scope, T> Sync for ScopedJoinHandle<'scope, T> where T: Send {}

#[derive(Debug)]
pub struct Builder(Option<String>);

impl Builder {
    pub fn new() -> Builder;
    pub fn name(self, name: String) -> Builder;
    pub fn stack_size(self, size: usize) -> Builder;
    pub fn spawn<F, T>(self, f: F) -> io::Result<JoinHandle<T>> where F: FnOnce() -> T + Send + 'static, T: Send + 'static;
    pub fn spawn_scoped<'scope, 'env, F, T>(self, scope: &'scope Scope<'scope, 'env>, f: F) -> io::Result<ScopedJoinHandle<'scope, T>> where F: FnOnce() -> T + Send + 'scope, T: Send + 'scope;
}

#[derive(Clone, Debug)]
pub struct Thread(Arc<()>);

impl Thread {
    pub fn id(&self) -> ThreadId;
    pub fn name(&self) -> Option<&str>;
    pub fn unpark(&self);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ThreadId(u64);

pub struct LocalKey<T: 'static>(fn() -> *const T);

impl<T: 'static> LocalKey<T> {
    pub fn with<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> R;
    pub fn try_with<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> crate::result::Result<R, AccessError>;
}

impl<T: 'static> LocalKey<Cell<T>> {
    pub fn set(&'static self, value: T);
    pub fn get(&'static self) -> T where T: Copy;
    pub fn take(&'static self) -> T where T: Default;
    pub fn replace(&'static self, value: T) -> T;
}

impl<T: 'static> LocalKey<crate::cell::RefCell<T>> {
    pub fn with_borrow<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> R;
    pub fn with_borrow_mut<F: FnOnce(&mut T) -> R, R>(&'static self, f: F) -> R;
    pub fn set(&'static self, value: T);
    pub fn take(&'static self) -> T where T: Default;
    pub fn replace(&'static self, value: T) -> T;
}
impl<'scope, 'env> Debug for Scope<'scope, 'env> {}
impl<T: 'static> Debug for LocalKey<T> {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AccessError(());
impl Display for AccessError {}
impl Error for AccessError {}
