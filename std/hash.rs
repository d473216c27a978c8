use crate::fmt::Debug;
use crate::marker::PhantomData;

pub trait Hash {
    fn hash<H: Hasher>(&self, state: &mut H);
    fn hash_slice<H: Hasher>(data: &[Self], state: &mut H) where Self: Sized;
}
impl Hash for AnyInt {}
impl Hash for bool {}
impl Hash for char {}
impl Hash for str {}
impl<T: ?Sized + Hash> Hash for &T {}
impl<T: ?Sized + Hash> Hash for &mut T {}

pub trait Hasher {
    fn finish(&self) -> u64;
    fn write(&mut self, bytes: &[u8]);
    fn write_i8(&mut self, i: i8);
    fn write_i16(&mut self, i: i16);
    fn write_i32(&mut self, i: i32);
    fn write_i64(&mut self, i: i64);
    fn write_i128(&mut self, i: i128);
    fn write_isize(&mut self, i: isize);
    fn write_u8(&mut self, i: u8);
    fn write_u16(&mut self, i: u16);
    fn write_u32(&mut self, i: u32);
    fn write_u64(&mut self, i: u64);
    fn write_u128(&mut self, i: u128);
    fn write_usize(&mut self, i: usize);
}
impl<H: ?Sized + Hasher> Hasher for &mut H {}

pub trait BuildHasher {
    type Hasher: Hasher;
    fn build_hasher(&self) -> Self::Hasher;
    fn hash_one<T: Hash>(&self, x: T) -> u64 where Self: Sized;
}

#[derive(Clone, Debug, Default)]
pub struct RandomState(u64);

impl RandomState {
    pub fn new() -> RandomState;
}

#[derive(Clone, Debug, Default)]
pub struct DefaultHasher(u64);

impl DefaultHasher {
    pub fn new() -> DefaultHasher;
}
impl BuildHasher for RandomState { type Hasher = DefaultHasher; }
impl Hasher for DefaultHasher {}

pub struct BuildHasherDefault<H>(PhantomData<fn() -> H>);
impl<H> Clone for BuildHasherDefault<H> {}
impl<H> Debug for BuildHasherDefault<H> {}
impl<H> Default for BuildHasherDefault<H> {}
impl<H> BuildHasher for BuildHasherDefault<H> where H: Default + Hasher { type Hasher = H; }
impl<H> PartialEq for BuildHasherDefault<H> {}
impl<H> Eq for BuildHasherDefault<H> {}
