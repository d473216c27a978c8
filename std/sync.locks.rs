pub struct Mutex<T: ?Sized>(UnsafeCell<T>);

pub struct RwLock<T: ?Sized>(UnsafeCell<T>);

impl<T> Mutex<T> {
    pub fn new(t: T) -> Mutex<T>;
    pub fn into_inner(self) -> LockResult<T>;
}

impl<T: ?Sized> Mutex<T> {
    pub fn get_mut(&mut self) -> LockResult<&mut T>;
    pub fn is_poisoned(&self) -> bool;
    pub fn clear_poison(&self);
}
unsafe impl<T: ?Sized> Send for Mutex<T> where T: Send {}
impl<T: ?Sized> Debug for Mutex<T> where T: Debug {}
impl<T: ?Sized> RefUnwindSafe for Mutex<T> {}
impl<T: ?Sized> UnwindSafe for Mutex<T> {}
impl<T> Default for Mutex<T> where T: Default {}
impl<T> From<T> for Mutex<T> {}

impl<T> RwLock<T> {
    pub fn new(t: T) -> RwLock<T>;
    pub fn into_inner(self) -> LockResult<T>;
}

impl<T: ?Sized> RwLock<T> {
    pub fn get_mut(&mut self) -> LockResult<&mut T>;
    pub fn is_poisoned(&self) -> bool;
    pub fn clear_poison(&self);
}
unsafe impl<T: ?Sized> Send for RwLock<T> where T: Send {}
impl<T: ?Sized> Debug for RwLock<T> where T: Debug {}
impl<T: ?Sized> RefUnwindSafe for RwLock<T> {}
impl<T: ?Sized> UnwindSafe for RwLock<T> {}
impl<T> Default for RwLock<T> where T: Default {}
impl<T> From<T> for RwLock<T> {}
unsafe impl<T: ?Sized + Send> Sync for Mutex<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for RwLock<T> {}

impl<T: ?Sized> Mutex<T> {
    pub fn lock(&self) -> LockResult<MutexGuard<'_, T>>;
    pub fn try_lock(&self) -> TryLockResult<MutexGuard<'_, T>>;
}

impl<T: ?Sized> RwLock<T> {
    pub fn read(&self) -> LockResult<RwLockReadGuard<'_, T>>;
    pub fn try_read(&self) -> TryLockResult<RwLockReadGuard<'_, T>>;
    pub fn write(&self) -> LockResult<RwLockWriteGuard<'_, T>>;
    pub fn try_write(&self) -> TryLockResult<RwLockWriteGuard<'_, T>>;
}

pub struct MutexGuard<'a, T: ?Sized + 'a>(&'a Mutex<T>);
impl<'a, T: ?Sized> Deref for MutexGuard<'a, T> { type Target = T; }
impl<'a, T: ?Sized> Drop for MutexGuard<'a, T> {}
impl<'a, T: ?Sized> !Send for MutexGuard<'a, T> {}
impl<'a, T: ?Sized> DerefMut for MutexGuard<'a, T> {}
unsafe impl<'a, T: ?Sized> Sync for MutexGuard<'a, T> where T: Sync {}
impl<'a, T: ?Sized> Debug for MutexGuard<'a, T> where T: Debug {}
impl<'a, T: ?Sized> Display for MutexGuard<'a, T> where T: Display {}

pub struct RwLockReadGuard<'a, T: ?Sized + 'a>(&'a T);
impl<'a, T: ?Sized> Deref for RwLockReadGuard<'a, T> { type Target = T; }
impl<'a, T: ?Sized> Drop for RwLockReadGuard<'a, T> {}
impl<'a, T: ?Sized> !Send for RwLockReadGuard<'a, T> {}
unsafe impl<'a, T: ?Sized> Sync for RwLockReadGuard<'a, T> where T: Sync {}
impl<'a, T: ?Sized> Debug for RwLockReadGuard<'a, T> where T: Debug {}
impl<'a, T: ?Sized> Display for RwLockReadGuard<'a, T> where T: Display {}

pub struct RwLockWriteGuard<'a, T: ?Sized + 'a>(&'a RwLock<T>);
impl<'a, T: ?Sized> Deref for RwLockWriteGuard<'a, T> { type Target = T; }
impl<'a, T: ?Sized> Drop for RwLockWriteGuard<'a, T> {}
impl<'a, T: ?Sized> !Send for RwLockWriteGuard<'a, T> {}
impl<'a, T: ?Sized> DerefMut for RwLockWriteGuard<'a, T> {}
unsafe impl<'a, T: ?Sized> Sync for RwLockWriteGuard<'a, T> where T: Sync {}
impl<'a, T: ?Sized> Debug for RwLockWriteGuard<'a, T> where T: Debug {}
impl<'a, T: ?Sized> Display for RwLockWriteGuard<'a, T> where T: Display {}
pub type LockResult<T> = Result<T, PoisonError<T>>;
pub type TryLockResult<T> = Result<T, TryLockError<T>>;

pub struct PoisonError<T>(T);

impl<T> PoisonError<T> {
    pub fn into_inner(self) -> T;
    pub fn get_ref(&self) -> &T;
    pub fn get_mut(&mut self) -> &mut T;
}
impl<T> Debug for PoisonError<T> {}
impl<T> Display for PoisonError<T> {}
impl<T> Error for PoisonError<T> {}

pub enum TryLockError<T> { Poisoned(PoisonError<T>), WouldBlock }
impl<T> Debug for TryLockError<T> {}
impl<T> Display for TryLockError<T> {}
impl<T> Error for TryLockError<T> {}
impl<T> From<PoisonError<T>> for TryLockError<T> {}

#[derive(Debug, Default)]
pub struct Condvar(());

impl Condvar {
    pub fn new() -> Condvar;
    pub fn wait<'a, T>(&self, guard: MutexGuard<'a, T>) -> LockResult<MutexGuard<'a, T>>;
    pub fn wait_while<'a, T, F: FnMut(&mut T) -> bool>(&self, guard: MutexGuard<'a, T>, condition: F) -> LockResult<MutexGuard<'a, T>>;
    pub fn wait_timeout<'a, T>(&self, guard: MutexGuard<'a, T>, dur: Duration) -> LockResult<(MutexGuard<'a, T>, WaitTimeoutResult)>;
    pub fn notify_one(&self);
    pub fn notify_all(&self);
    pub fn wait_timeout_while<'a, T, F: FnMut(&mut T) -> bool>(&self, guard: MutexGuard<'a, T>, dur: Duration, condition: F) -> LockResult<(MutexGuard<'a, T>, WaitTimeoutResult)>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WaitTimeoutResult(bool);

impl WaitTimeoutResult {
    pub fn timed_out(&self) -> bool;
}

#[derive(Debug)]
pub struct Barrier(());

impl Barrier {
    pub fn new(n: usize) -> Barrier;
    pub fn wait(&self) -> BarrierWaitResult;
}

#[derive(Debug)]
pub struct BarrierWaitResult(bool);

impl BarrierWaitResult {
    pub fn is_leader(&self) -> bool;
}

#[derive(Debug)]
pub struct Once(());

impl Once {
    pub fn new() -> Once;
    pub fn call_once<F: FnOnce()>(&self, f: F);
    pub fn is_completed(&self) -> bool;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OnceLock<T>(UnsafeCell<T>);

impl<T> OnceLock<T> {
    pub fn new() -> OnceLock<T>;
    pub fn get(&self) -> Option<&T>;
    pub fn get_mut(&mut self) -> Option<&mut T>;
    pub fn set(&self, value: T) -> Result<(), T>;
    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T;
    pub fn into_inner(self) -> Option<T>;
    pub fn take(&mut self) -> Option<T>;
}
#[may_dangle]
impl<T> Drop for OnceLock<T> {}
unsafe impl<T> Sync for OnceLock<T> where T: Send + Sync {}
impl<T> Default for OnceLock<T> {}
impl<T> From<T> for OnceLock<T> {}

pub struct LazyLock<T, F = fn() -> T>(UnsafeCell<(T, F)>);

impl<T, F: FnOnce() -> T> LazyLock<T, F> {
    pub fn new(f: F) -> LazyLock<T, F>;
    pub fn force(this: &LazyLock<T, F>) -> &T;
}
impl<T, F> Drop for LazyLock<T, F> {}
unsafe impl<T, F> Sync for LazyLock<T, F> where T: Send + Sync, F: Send {}
impl<T, F> Debug for LazyLock<T, F> where T: Debug {}
impl<T, F: FnOnce() -> T> Deref for LazyLock<T, F> { type Target = T; }
impl<T, F: FnOnce() -> T> DerefMut for LazyLock<T, F> {}
