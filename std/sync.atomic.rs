pub mod atomic {
    use crate::cell::UnsafeCell;
    use crate::fmt::Debug;
    use crate::panic::RefUnwindSafe;

    #[non_exhaustive]

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub enum Ordering { Relaxed, Release, Acquire, AcqRel, SeqCst }
    pub fn fence(order: Ordering);
    pub fn compiler_fence(order: Ordering);

    #[derive(Debug, Default)]
    pub struct AtomicBool(UnsafeCell<bool>);

    impl AtomicBool {
        pub fn new(v: bool) -> AtomicBool;
        pub fn get_mut(&mut self) -> &mut bool;
        pub fn into_inner(self) -> bool;
        pub fn load(&self, order: Ordering) -> bool;
        pub fn store(&self, val: bool, order: Ordering);
        pub fn swap(&self, val: bool, order: Ordering) -> bool;
        pub fn fetch_and(&self, val: bool, order: Ordering) -> bool;
        pub fn fetch_or(&self, val: bool, order: Ordering) -> bool;
        pub fn fetch_xor(&self, val: bool, order: Ordering) -> bool;
        pub fn compare_exchange(&self, current: bool, new: bool, success: Ordering, failure: Ordering) -> Result<bool, bool>;
        pub fn compare_exchange_weak(&self, current: bool, new: bool, success: Ordering, failure: Ordering) -> Result<bool, bool>;
    }
    unsafe impl Sync for AtomicBool {}
    impl RefUnwindSafe for AtomicBool {}
    impl From<bool> for AtomicBool {}

    #[derive(Debug, Default)]
    pub struct AtomicI8(UnsafeCell<i8>);

    impl AtomicI8 {
        pub fn new(v: i8) -> AtomicI8;
        pub fn get_mut(&mut self) -> &mut i8;
        pub fn into_inner(self) -> i8;
        pub fn load(&self, order: Ordering) -> i8;
        pub fn store(&self, val: i8, order: Ordering);
        pub fn swap(&self, val: i8, order: Ordering) -> i8;
        pub fn fetch_and(&self, val: i8, order: Ordering) -> i8;
        pub fn fetch_or(&self, val: i8, order: Ordering) -> i8;
        pub fn fetch_xor(&self, val: i8, order: Ordering) -> i8;
        pub fn compare_exchange(&self, current: i8, new: i8, success: Ordering, failure: Ordering) -> Result<i8, i8>;
        pub fn compare_exchange_weak(&self, current: i8, new: i8, success: Ordering, failure: Ordering) -> Result<i8, i8>;
    }
    unsafe impl Sync for AtomicI8 {}
    impl RefUnwindSafe for AtomicI8 {}
    impl From<i8> for AtomicI8 {}

    #[derive(Debug, Default)]
    pub struct AtomicI16(UnsafeCell<i16>);

    impl AtomicI16 {
        pub fn new(v: i16) -> AtomicI16;
        pub fn get_mut(&mut self) -> &mut i16;
        pub fn into_inner(self) -> i16;
        pub fn load(&self, order: Ordering) -> i16;
        pub fn store(&self, val: i16, order: Ordering);
        pub fn swap(&self, val: i16, order: Ordering) -> i16;
        pub fn fetch_and(&self, val: i16, order: Ordering) -> i16;
        pub fn fetch_or(&self, val: i16, order: Ordering) -> i16;
        pub fn fetch_xor(&self, val: i16, order: Ordering) -> i16;
        pub fn compare_exchange(&self, current: i16, new: i16, success: Ordering, failure: Ordering) -> Result<i16, i16>;
        pub fn compare_exchange_weak(&self, current: i16, new: i16, success: Ordering, failure: Ordering) -> Result<i16, i16>;
    }
    unsafe impl Sync for AtomicI16 {}
    impl RefUnwindSafe for AtomicI16 {}
    impl From<i16> for AtomicI16 {}

    #[derive(Debug, Default)]
    pub struct AtomicI32(UnsafeCell<i32>);

    impl AtomicI32 {
        pub fn new(v: i32) -> AtomicI32;
        pub fn get_mut(&mut self) -> &mut i32;
        pub fn into_inner(self) -> i32;
        pub fn load(&self, order: Ordering) -> i32;
        pub fn store(&self, val: i32, order: Ordering);
        pub fn swap(&self, val: i32, order: Ordering) -> i32;
        pub fn fetch_and(&self, val: i32, order: Ordering) -> i32;
        pub fn fetch_or(&self, val: i32, order: Ordering) -> i32;
        pub fn fetch_xor(&self, val: i32, order: Ordering) -> i32;
        pub fn compare_exchange(&self, current: i32, new: i32, success: Ordering, failure: Ordering) -> Result<i32, i32>;
        pub fn compare_exchange_weak(&self, current: i32, new: i32, success: Ordering, failure: Ordering) -> Result<i32, i32>;
    }
    unsafe impl Sync for AtomicI32 {}
    impl RefUnwindSafe for AtomicI32 {}
    impl From<i32> for AtomicI32 {}

    #[derive(Debug, Default)]
    pub struct AtomicI64(UnsafeCell<i64>);

    impl AtomicI64 {
        pub fn new(v: i64) -> AtomicI64;
        pub fn get_mut(&mut self) -> &mut i64;
        pub fn into_inner(self) -> i64;
        pub fn load(&self, order: Ordering) -> i64;
        pub fn store(&self, val: i64, order: Ordering);
        pub fn swap(&self, val: i64, order: Ordering) -> i64;
        pub fn fetch_and(&self, val: i64, order: Ordering) -> i64;
        pub fn fetch_or(&self, val: i64, order: Ordering) -> i64;
        pub fn fetch_xor(&self, val: i64, order: Ordering) -> i64;
        pub fn compare_exchange(&self, current: i64, new: i64, success: Ordering, failure: Ordering) -> Result<i64, i64>;
        pub fn compare_exchange_weak(&self, current: i64, new: i64, success: Ordering, failure: Ordering) -> Result<i64, i64>;
    }
    unsafe impl Sync for AtomicI64 {}
    impl RefUnwindSafe for AtomicI64 {}
    impl From<i64> for AtomicI64 {}

    #[derive(Debug, Default)]
    pub struct AtomicIsize(UnsafeCell<isize>);

    impl AtomicIsize {
        pub fn new(v: isize) -> AtomicIsize;
        pub fn get_mut(&mut self) -> &mut isize;
        pub fn into_inner(self) -> isize;
        pub fn load(&self, order: Ordering) -> isize;
        pub fn store(&self, val: isize, order: Ordering);
        pub fn swap(&self, val: isize, order: Ordering) -> isize;
        pub fn fetch_and(&self, val: isize, order: Ordering) -> isize;
        pub fn fetch_or(&self, val: isize, order: Ordering) -> isize;
        pub fn fetch_xor(&self, val: isize, order: Ordering) -> isize;
        pub fn compare_exchange(&self, current: isize, new: isize, success: Ordering, failure: Ordering) -> Result<isize, isize>;
        pub fn compare_exchange_weak(&self, current: isize, new: isize, success: Ordering, failure: Ordering) -> Result<isize, isize>;
    }
    unsafe impl Sync for AtomicIsize {}
    impl RefUnwindSafe for AtomicIsize {}
    impl From<isize> for AtomicIsize {}

    #[derive(Debug, Default)]
    pub struct AtomicU8(UnsafeCell<u8>);

    impl AtomicU8 {
        pub fn new(v: u8) -> AtomicU8;
        pub fn get_mut(&mut self) -> &mut u8;
        pub fn into_inner(self) -> u8;
        pub fn load(&self, order: Ordering) -> u8;
        pub fn store(&self, val: u8, order: Ordering);
        pub fn swap(&self, val: u8, order: Ordering) -> u8;
        pub fn fetch_and(&self, val: u8, order: Ordering) -> u8;
        pub fn fetch_or(&self, val: u8, order: Ordering) -> u8;
        pub fn fetch_xor(&self, val: u8, order: Ordering) -> u8;
        pub fn compare_exchange(&self, current: u8, new: u8, success: Ordering, failure: Ordering) -> Result<u8, u8>;
        pub fn compare_exchange_weak(&self, current: u8, new: u8, success: Ordering, failure: Ordering) -> Result<u8, u8>;
    }
    unsafe impl Sync for AtomicU8 {}
    impl RefUnwindSafe for AtomicU8 {}
    impl From<u8> for AtomicU8 {}

    #[derive(Debug, Default)]
    pub struct AtomicU16(UnsafeCell<u16>);

    impl AtomicU16 {
        pub fn new(v: u16) -> AtomicU16;
        pub fn get_mut(&mut self) -> &mut u16;
        pub fn into_inner(self) -> u16;
        pub fn load(&self, order: Ordering) -> u16;
        pub fn store(&self, val: u16, order: Ordering);
        pub fn swap(&self, val: u16, order: Ordering) -> u16;
        pub fn fetch_and(&self, val: u16, order: Ordering) -> u16;
        pub fn fetch_or(&self, val: u16, order: Ordering) -> u16;
        pub fn fetch_xor(&self, val: u16, order: Ordering) -> u16;
        pub fn compare_exchange(&self, current: u16, new: u16, success: Ordering, failure: Ordering) -> Result<u16, u16>;
        pub fn compare_exchange_weak(&self, current: u16, new: u16, success: Ordering, failure: Ordering) -> Result<u16, u16>;
    }
    unsafe impl Sync for AtomicU16 {}
    impl RefUnwindSafe for AtomicU16 {}
    impl From<u16> for AtomicU16 {}

    #[derive(Debug, Default)]
    pub struct AtomicU32(UnsafeCell<u32>);

    impl AtomicU32 {
        pub fn new(v: u32) -> AtomicU32;
        pub fn get_mut(&mut self) -> &mut u32;
        pub fn into_inner(self) -> u32;
        pub fn load(&self, order: Ordering) -> u32;
        pub fn store(&self, val: u32, order: Ordering);
        pub fn swap(&self, val: u32, order: Ordering) -> u32;
        pub fn fetch_and(&self, val: u32, order: Ordering) -> u32;
        pub fn fetch_or(&self, val: u32, order: Ordering) -> u32;
        pub fn fetch_xor(&self, val: u32, order: Ordering) -> u32;
        pub fn compare_exchange(&self, current: u32, new: u32, success: Ordering, failure: Ordering) -> Result<u32, u32>;
        pub fn compare_exchange_weak(&self, current: u32, new: u32, success: Ordering, failure: Ordering) -> Result<u32, u32>;
    }
    unsafe impl Sync for AtomicU32 {}
    impl RefUnwindSafe for AtomicU32 {}
    impl From<u32> for AtomicU32 {}

    #[derive(Debug, Default)]
    pub struct AtomicU64(UnsafeCell<u64>);

    impl AtomicU64 {
        pub fn new(v: u64) -> AtomicU64;
        pub fn get_mut(&mut self) -> &mut u64;
        pub fn into_inner(self) -> u64;
        pub fn load(&self, order: Ordering) -> u64;
        pub fn store(&self, val: u64, order: Ordering);
        pub fn swap(&self, val: u64, order: Ordering) -> u64;
        pub fn fetch_and(&self, val: u64, order: Ordering) -> u64;
        pub fn fetch_or(&self, val: u64, order: Ordering) -> u64;
        pub fn fetch_xor(&self, val: u64, order: Ordering) -> u64;
        pub fn compare_exchange(&self, current: u64, new: u64, success: Ordering, failure: Ordering) -> Result<u64, u64>;
        pub fn compare_exchange_weak(&self, current: u64, new: u64, success: Ordering, failure: Ordering) -> Result<u64, u64>;
    }
    unsafe impl Sync for AtomicU64 {}
    impl RefUnwindSafe for AtomicU64 {}
    impl From<u64> for AtomicU64 {}

    #[derive(Debug, Default)]
    pub struct AtomicUsize(UnsafeCell<usize>);

    impl AtomicUsize {
        pub fn new(v: usize) -> AtomicUsize;
        pub fn get_mut(&mut self) -> &mut usize;
        pub fn into_inner(self) -> usize;
        pub fn load(&self, order: Ordering) -> usize;
        pub fn store(&self, val: usize, order: Ordering);
        pub fn swap(&self, val: usize, order: Ordering) -> usize;
        pub fn fetch_and(&self, val: usize, order: Ordering) -> usize;
        pub fn fetch_or(&self, val: usize, order: Ordering) -> usize;
        pub fn fetch_xor(&self, val: usize, order: Ordering) -> usize;
        pub fn compare_exchange(&self, current: usize, new: usize, success: Ordering, failure: Ordering) -> Result<usize, usize>;
        pub fn compare_exchange_weak(&self, current: usize, new: usize, success: Ordering, failure: Ordering) -> Result<usize, usize>;
    }
    unsafe impl Sync for AtomicUsize {}
    impl RefUnwindSafe for AtomicUsize {}
    impl From<usize> for AtomicUsize {}

    impl AtomicI8 {
        pub fn fetch_add(&self, val: i8, order: Ordering) -> i8;
        pub fn fetch_sub(&self, val: i8, order: Ordering) -> i8;
        pub fn fetch_max(&self, val: i8, order: Ordering) -> i8;
        pub fn fetch_min(&self, val: i8, order: Ordering) -> i8;
    }

    impl AtomicI16 {
        pub fn fetch_add(&self, val: i16, order: Ordering) -> i16;
        pub fn fetch_sub(&self, val: i16, order: Ordering) -> i16;
        pub fn fetch_max(&self, val: i16, order: Ordering) -> i16;
        pub fn fetch_min(&self, val: i16, order: Ordering) -> i16;
    }

    impl AtomicI32 {
        pub fn fetch_add(&self, val: i32, order: Ordering) -> i32;
        pub fn fetch_sub(&self, val: i32, order: Ordering) -> i32;
        pub fn fetch_max(&self, val: i32, order: Ordering) -> i32;
        pub fn fetch_min(&self, val: i32, order: Ordering) -> i32;
    }

    impl AtomicI64 {
        pub fn fetch_add(&self, val: i64, order: Ordering) -> i64;
        pub fn fetch_sub(&self, val: i64, order: Ordering) -> i64;
        pub fn fetch_max(&self, val: i64, order: Ordering) -> i64;
        pub fn fetch_min(&self, val: i64, order: Ordering) -> i64;
    }

    impl AtomicIsize {
        pub fn fetch_add(&self, val: isize, order: Ordering) -> isize;
        pub fn fetch_sub(&self, val: isize, order: Ordering) -> isize;
        pub fn fetch_max(&self, val: isize, order: Ordering) -> isize;
        pub fn fetch_min(&self, val: isize, order: Ordering) -> isize;
    }

    impl AtomicU8 {
        pub fn fetch_add(&self, val: u8, order: Ordering) -> u8;
        pub fn fetch_sub(&self, val: u8, order: Ordering) -> u8;
        pub fn fetch_max(&self, val: u8, order: Ordering) -> u8;
        pub fn fetch_min(&self, val: u8, order: Ordering) -> u8;
    }

    impl AtomicU16 {
        pub fn fetch_add(&self, val: u16, order: Ordering) -> u16;
        pub fn fetch_sub(&self, val: u16, order: Ordering) -> u16;
        pub fn fetch_max(&self, val: u16, order: Ordering) -> u16;
        pub fn fetch_min(&self, val: u16, order: Ordering) -> u16;
    }

    impl AtomicU32 {
        pub fn fetch_add(&self, val: u32, order: Ordering) -> u32;
        pub fn fetch_sub(&self, val: u32, order: Ordering) -> u32;
        pub fn fetch_max(&self, val: u32, order: Ordering) -> u32;
        pub fn fetch_min(&self, val: u32, order: Ordering) -> u32;
    }

    impl AtomicU64 {
        pub fn fetch_add(&self, val: u64, order: Ordering) -> u64;
        pub fn fetch_sub(&self, val: u64, order: Ordering) -> u64;
        pub fn fetch_max(&self, val: u64, order: Ordering) -> u64;
        pub fn fetch_min(&self, val: u64, order: Ordering) -> u64;
    }

    impl AtomicUsize {
        pub fn fetch_add(&self, val: usize, order: Ordering) -> usize;
        pub fn fetch_sub(&self, val: usize, order: Ordering) -> usize;
        pub fn fetch_max(&self, val: usize, order: Ordering) -> usize;
        pub fn fetch_min(&self, val: usize, order: Ordering) -> usize;
    }

    pub struct AtomicPtr<T>(UnsafeCell<*mut T>);

    impl<T> AtomicPtr<T> {
        pub fn new(p: *mut T) -> AtomicPtr<T>;
        pub fn load(&self, order: Ordering) -> *mut T;
        pub fn store(&self, ptr: *mut T, order: Ordering);
        pub fn swap(&self, ptr: *mut T, order: Ordering) -> *mut T;
        pub fn compare_exchange(&self, current: *mut T, new: *mut T, success: Ordering, failure: Ordering) -> Result<*mut T, *mut T>;
        pub fn compare_exchange_weak(&self, current: *mut T, new: *mut T, success: Ordering, failure: Ordering) -> Result<*mut T, *mut T>;
    }
    unsafe impl<T> Send for AtomicPtr<T> {}
    unsafe impl<T> Sync for AtomicPtr<T> {}
    impl<T> Debug for AtomicPtr<T> {}
    impl<T> Default for AtomicPtr<T> {}
}
