use crate::cmp::Ordering;
use crate::error::Error;
use crate::fmt::{Debug, Display};
use crate::hash::Hash;
use crate::ops::{Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign, Mul, MulAssign, Rem, RemAssign, Sub, SubAssign};
use crate::str::FromStr;

impl AnyInt {
    pub const MIN: AnyInt;
    pub const MAX: AnyInt;
    pub const BITS: u32;
    pub fn min_value() -> AnyInt;
    pub fn max_value() -> AnyInt;
    pub fn from_str_radix(src: &str, radix: u32) -> Result<AnyInt, ParseIntError>;
    pub fn count_ones(self) -> u32;
    pub fn count_zeros(self) -> u32;
    pub fn leading_zeros(self) -> u32;
    pub fn trailing_zeros(self) -> u32;
    pub fn leading_ones(self) -> u32;
    pub fn trailing_ones(self) -> u32;
    pub fn ilog2(self) -> u32;
    pub fn ilog10(self) -> u32;
    pub fn ilog(self, base: AnyInt) -> u32;
    pub fn pow(self, n: u32) -> AnyInt;
    pub fn wrapping_pow(self, n: u32) -> AnyInt;
    pub fn saturating_pow(self, n: u32) -> AnyInt;
    pub fn rotate_left(self, n: u32) -> AnyInt;
    pub fn rotate_right(self, n: u32) -> AnyInt;
    pub fn wrapping_shl(self, n: u32) -> AnyInt;
    pub fn wrapping_shr(self, n: u32) -> AnyInt;
    pub fn checked_pow(self, n: u32) -> Option<AnyInt>;
    pub fn checked_shl(self, n: u32) -> Option<AnyInt>;
    pub fn checked_shr(self, n: u32) -> Option<AnyInt>;
    pub fn swap_bytes(self) -> AnyInt;
    pub fn reverse_bits(self) -> AnyInt;
    pub fn to_be(self) -> AnyInt;
    pub fn to_le(self) -> AnyInt;
    pub fn isqrt(self) -> AnyInt;
    pub fn wrapping_neg(self) -> AnyInt;
    pub fn from_be(x: AnyInt) -> AnyInt;
    pub fn from_le(x: AnyInt) -> AnyInt;
    pub fn checked_add(self, rhs: AnyInt) -> Option<AnyInt>;
    pub fn checked_sub(self, rhs: AnyInt) -> Option<AnyInt>;
    pub fn checked_mul(self, rhs: AnyInt) -> Option<AnyInt>;
    pub fn checked_div(self, rhs: AnyInt) -> Option<AnyInt>;
    pub fn checked_rem(self, rhs: AnyInt) -> Option<AnyInt>;
    pub fn checked_div_euclid(self, rhs: AnyInt) -> Option<AnyInt>;
    pub fn checked_rem_euclid(self, rhs: AnyInt) -> Option<AnyInt>;
    pub fn checked_neg(self) -> Option<AnyInt>;
    pub fn checked_ilog2(self) -> Option<u32>;
    pub fn checked_ilog10(self) -> Option<u32>;
    pub fn strict_add(self, rhs: AnyInt) -> AnyInt;
    pub fn strict_sub(self, rhs: AnyInt) -> AnyInt;
    pub fn strict_mul(self, rhs: AnyInt) -> AnyInt;
    pub fn strict_div(self, rhs: AnyInt) -> AnyInt;
    pub fn strict_rem(self, rhs: AnyInt) -> AnyInt;
    pub fn wrapping_div_euclid(self, rhs: AnyInt) -> AnyInt;
    pub fn wrapping_rem_euclid(self, rhs: AnyInt) -> AnyInt;
    pub fn overflowing_rem(self, rhs: AnyInt) -> (AnyInt, bool);
    pub fn overflowing_neg(self) -> (AnyInt, bool);
    pub fn overflowing_pow(self, n: u32) -> (AnyInt, bool);
    pub fn overflowing_shl(self, n: u32) -> (AnyInt, bool);
    pub fn overflowing_shr(self, n: u32) -> (AnyInt, bool);
    pub fn wrapping_add(self, rhs: AnyInt) -> AnyInt;
    pub fn wrapping_sub(self, rhs: AnyInt) -> AnyInt;
    pub fn wrapping_mul(self, rhs: AnyInt) -> AnyInt;
    pub fn wrapping_div(self, rhs: AnyInt) -> AnyInt;
    pub fn wrapping_rem(self, rhs: AnyInt) -> AnyInt;
    pub fn saturating_add(self, rhs: AnyInt) -> AnyInt;
    pub fn saturating_sub(self, rhs: AnyInt) -> AnyInt;
    pub fn saturating_mul(self, rhs: AnyInt) -> AnyInt;
    pub fn saturating_div(self, rhs: AnyInt) -> AnyInt;
    pub fn div_euclid(self, rhs: AnyInt) -> AnyInt;
    pub fn rem_euclid(self, rhs: AnyInt) -> AnyInt;
    pub fn midpoint(self, rhs: AnyInt) -> AnyInt;
    pub fn overflowing_add(self, rhs: AnyInt) -> (AnyInt, bool);
    pub fn overflowing_sub(self, rhs: AnyInt) -> (AnyInt, bool);
    pub fn overflowing_mul(self, rhs: AnyInt) -> (AnyInt, bool);
    pub fn overflowing_div(self, rhs: AnyInt) -> (AnyInt, bool);
}

impl AnySigned {
    pub fn abs(self) -> AnySigned;
    pub fn signum(self) -> AnySigned;
    pub fn wrapping_abs(self) -> AnySigned;
    pub fn saturating_abs(self) -> AnySigned;
    pub fn saturating_neg(self) -> AnySigned;
    pub fn checked_abs(self) -> Option<AnySigned>;
    pub fn is_positive(self) -> bool;
    pub fn is_negative(self) -> bool;
}

impl AnyUnsigned {
    pub fn abs_diff(self, other: AnyUnsigned) -> AnyUnsigned;
    pub fn div_ceil(self, other: AnyUnsigned) -> AnyUnsigned;
    pub fn next_multiple_of(self, other: AnyUnsigned) -> AnyUnsigned;
    pub fn is_multiple_of(self, rhs: AnyUnsigned) -> bool;
    pub fn is_power_of_two(self) -> bool;
    pub fn next_power_of_two(self) -> AnyUnsigned;
    pub fn checked_next_power_of_two(self) -> Option<AnyUnsigned>;
}

impl i8 {
    pub fn unsigned_abs(self) -> u8;
    pub fn cast_unsigned(self) -> u8;
    pub fn abs_diff(self, other: i8) -> u8;
}

impl u8 {
    pub fn cast_signed(self) -> i8;
    pub fn checked_add_signed(self, rhs: i8) -> Option<u8>;
    pub fn wrapping_add_signed(self, rhs: i8) -> u8;
    pub fn saturating_add_signed(self, rhs: i8) -> u8;
}

impl i16 {
    pub fn unsigned_abs(self) -> u16;
    pub fn cast_unsigned(self) -> u16;
    pub fn abs_diff(self, other: i16) -> u16;
}

impl u16 {
    pub fn cast_signed(self) -> i16;
    pub fn checked_add_signed(self, rhs: i16) -> Option<u16>;
    pub fn wrapping_add_signed(self, rhs: i16) -> u16;
    pub fn saturating_add_signed(self, rhs: i16) -> u16;
}

impl i32 {
    pub fn unsigned_abs(self) -> u32;
    pub fn cast_unsigned(self) -> u32;
    pub fn abs_diff(self, other: i32) -> u32;
}

impl u32 {
    pub fn cast_signed(self) -> i32;
    pub fn checked_add_signed(self, rhs: i32) -> Option<u32>;
    pub fn wrapping_add_signed(self, rhs: i32) -> u32;
    pub fn saturating_add_signed(self, rhs: i32) -> u32;
}

impl i64 {
    pub fn unsigned_abs(self) -> u64;
    pub fn cast_unsigned(self) -> u64;
    pub fn abs_diff(self, other: i64) -> u64;
}

impl u64 {
    pub fn cast_signed(self) -> i64;
    pub fn checked_add_signed(self, rhs: i64) -> Option<u64>;
    pub fn wrapping_add_signed(self, rhs: i64) -> u64;
    pub fn saturating_add_signed(self, rhs: i64) -> u64;
}

impl i128 {
    pub fn unsigned_abs(self) -> u128;
    pub fn cast_unsigned(self) -> u128;
    pub fn abs_diff(self, other: i128) -> u128;
}

impl u128 {
    pub fn cast_signed(self) -> i128;
    pub fn checked_add_signed(self, rhs: i128) -> Option<u128>;
    pub fn wrapping_add_signed(self, rhs: i128) -> u128;
    pub fn saturating_add_signed(self, rhs: i128) -> u128;
}

impl isize {
    pub fn unsigned_abs(self) -> usize;
    pub fn cast_unsigned(self) -> usize;
    pub fn abs_diff(self, other: isize) -> usize;
}

impl usize {
    pub fn cast_signed(self) -> isize;
    pub fn checked_add_signed(self, rhs: isize) -> Option<usize>;
    pub fn wrapping_add_signed(self, rhs: isize) -> usize;
    pub fn saturating_add_signed(self, rhs: isize) -> usize;
}

impl i8 {
    pub fn to_be_bytes(self) -> [u8; 1];
    pub fn to_le_bytes(self) -> [u8; 1];
    pub fn to_ne_bytes(self) -> [u8; 1];
    pub fn from_be_bytes(bytes: [u8; 1]) -> i8;
    pub fn from_le_bytes(bytes: [u8; 1]) -> i8;
    pub fn from_ne_bytes(bytes: [u8; 1]) -> i8;
}

impl u8 {
    pub fn to_be_bytes(self) -> [u8; 1];
    pub fn to_le_bytes(self) -> [u8; 1];
    pub fn to_ne_bytes(self) -> [u8; 1];
    pub fn from_be_bytes(bytes: [u8; 1]) -> u8;
    pub fn from_le_bytes(bytes: [u8; 1]) -> u8;
    pub fn from_ne_bytes(bytes: [u8; 1]) -> u8;
}

impl i16 {
    pub fn to_be_bytes(self) -> [u8; 2];
    pub fn to_le_bytes(self) -> [u8; 2];
    pub fn to_ne_bytes(self) -> [u8; 2];
    pub fn from_be_bytes(bytes: [u8; 2]) -> i16;
    pub fn from_le_bytes(bytes: [u8; 2]) -> i16;
    pub fn from_ne_bytes(bytes: [u8; 2]) -> i16;
}

impl u16 {
    pub fn to_be_bytes(self) -> [u8; 2];
    pub fn to_le_bytes(self) -> [u8; 2];
    pub fn to_ne_bytes(self) -> [u8; 2];
    pub fn from_be_bytes(bytes: [u8; 2]) -> u16;
    pub fn from_le_bytes(bytes: [u8; 2]) -> u16;
    pub fn from_ne_bytes(bytes: [u8; 2]) -> u16;
}

impl i32 {
    pub fn to_be_bytes(self) -> [u8; 4];
    pub fn to_le_bytes(self) -> [u8; 4];
    pub fn to_ne_bytes(self) -> [u8; 4];
    pub fn from_be_bytes(bytes: [u8; 4]) -> i32;
    pub fn from_le_bytes(bytes: [u8; 4]) -> i32;
    pub fn from_ne_bytes(bytes: [u8; 4]) -> i32;
}

impl u32 {
    pub fn to_be_bytes(self) -> [u8; 4];
    pub fn to_le_bytes(self) -> [u8; 4];
    pub fn to_ne_bytes(self) -> [u8; 4];
    pub fn from_be_bytes(bytes: [u8; 4]) -> u32;
    pub fn from_le_bytes(bytes: [u8; 4]) -> u32;
    pub fn from_ne_bytes(bytes: [u8; 4]) -> u32;
}

impl f32 {
    pub fn to_be_bytes(self) -> [u8; 4];
    pub fn to_le_bytes(self) -> [u8; 4];
    pub fn to_ne_bytes(self) -> [u8; 4];
    pub fn from_be_bytes(bytes: [u8; 4]) -> f32;
    pub fn from_le_bytes(bytes: [u8; 4]) -> f32;
    pub fn from_ne_bytes(bytes: [u8; 4]) -> f32;
}

impl i64 {
    pub fn to_be_bytes(self) -> [u8; 8];
    pub fn to_le_bytes(self) -> [u8; 8];
    pub fn to_ne_bytes(self) -> [u8; 8];
    pub fn from_be_bytes(bytes: [u8; 8]) -> i64;
    pub fn from_le_bytes(bytes: [u8; 8]) -> i64;
    pub fn from_ne_bytes(bytes: [u8; 8]) -> i64;
}

impl u64 {
    pub fn to_be_bytes(self) -> [u8; 8];
    pub fn to_le_bytes(self) -> [u8; 8];
    pub fn to_ne_bytes(self) -> [u8; 8];
    pub fn from_be_bytes(bytes: [u8; 8]) -> u64;
    pub fn from_le_bytes(bytes: [u8; 8]) -> u64;
    pub fn from_ne_bytes(bytes: [u8; 8]) -> u64;
}

impl f64 {
    pub fn to_be_bytes(self) -> [u8; 8];
    pub fn to_le_bytes(self) -> [u8; 8];
    pub fn to_ne_bytes(self) -> [u8; 8];
    pub fn from_be_bytes(bytes: [u8; 8]) -> f64;
    pub fn from_le_bytes(bytes: [u8; 8]) -> f64;
    pub fn from_ne_bytes(bytes: [u8; 8]) -> f64;
}

impl isize {
    pub fn to_be_bytes(self) -> [u8; 8];
    pub fn to_le_bytes(self) -> [u8; 8];
    pub fn to_ne_bytes(self) -> [u8; 8];
    pub fn from_be_bytes(bytes: [u8; 8]) -> isize;
    pub fn from_le_bytes(bytes: [u8; 8]) -> isize;
    pub fn from_ne_bytes(bytes: [u8; 8]) -> isize;
}

impl usize {
    pub fn to_be_bytes(self) -> [u8; 8];
    pub fn to_le_bytes(self) -> [u8; 8];
    pub fn to_ne_bytes(self) -> [u8; 8];
    pub fn from_be_bytes(bytes: [u8; 8]) -> usize;
    pub fn from_le_bytes(bytes: [u8; 8]) -> usize;
    pub fn from_ne_bytes(bytes: [u8; 8]) -> usize;
}

impl i128 {
    pub fn to_be_bytes(self) -> [u8; 16];
    pub fn to_le_bytes(self) -> [u8; 16];
    pub fn to_ne_bytes(self) -> [u8; 16];
    pub fn from_be_bytes(bytes: [u8; 16]) -> i128;
    pub fn from_le_bytes(bytes: [u8; 16]) -> i128;
    pub fn from_ne_bytes(bytes: [u8; 16]) -> i128;
}

impl u128 {
    pub fn to_be_bytes(self) -> [u8; 16];
    pub fn to_le_bytes(self) -> [u8; 16];
    pub fn to_ne_bytes(self) -> [u8; 16];
    pub fn from_be_bytes(bytes: [u8; 16]) -> u128;
    pub fn from_le_bytes(bytes: [u8; 16]) -> u128;
    pub fn from_ne_bytes(bytes: [u8; 16]) -> u128;
}

impl AnyFloat {
    pub const MIN: AnyFloat;
    pub const MAX: AnyFloat;
    pub const MIN_POSITIVE: AnyFloat;
    pub const EPSILON: AnyFloat;
    pub const INFINITY: AnyFloat;
    pub const NEG_INFINITY: AnyFloat;
    pub const NAN: AnyFloat;
    pub fn floor(self) -> AnyFloat;
    pub fn ceil(self) -> AnyFloat;
    pub fn round(self) -> AnyFloat;
    pub fn round_ties_even(self) -> AnyFloat;
    pub fn trunc(self) -> AnyFloat;
    pub fn fract(self) -> AnyFloat;
    pub fn abs(self) -> AnyFloat;
    pub fn signum(self) -> AnyFloat;
    pub fn sqrt(self) -> AnyFloat;
    pub fn cbrt(self) -> AnyFloat;
    pub fn exp(self) -> AnyFloat;
    pub fn exp2(self) -> AnyFloat;
    pub fn exp_m1(self) -> AnyFloat;
    pub fn ln(self) -> AnyFloat;
    pub fn ln_1p(self) -> AnyFloat;
    pub fn log2(self) -> AnyFloat;
    pub fn log10(self) -> AnyFloat;
    pub fn sin(self) -> AnyFloat;
    pub fn cos(self) -> AnyFloat;
    pub fn tan(self) -> AnyFloat;
    pub fn asin(self) -> AnyFloat;
    pub fn acos(self) -> AnyFloat;
    pub fn atan(self) -> AnyFloat;
    pub fn sinh(self) -> AnyFloat;
    pub fn cosh(self) -> AnyFloat;
    pub fn tanh(self) -> AnyFloat;
    pub fn asinh(self) -> AnyFloat;
    pub fn acosh(self) -> AnyFloat;
    pub fn atanh(self) -> AnyFloat;
    pub fn recip(self) -> AnyFloat;
    pub fn to_degrees(self) -> AnyFloat;
    pub fn to_radians(self) -> AnyFloat;
    pub fn powf(self, other: AnyFloat) -> AnyFloat;
    pub fn log(self, other: AnyFloat) -> AnyFloat;
    pub fn hypot(self, other: AnyFloat) -> AnyFloat;
    pub fn atan2(self, other: AnyFloat) -> AnyFloat;
    pub fn max(self, other: AnyFloat) -> AnyFloat;
    pub fn min(self, other: AnyFloat) -> AnyFloat;
    pub fn copysign(self, other: AnyFloat) -> AnyFloat;
    pub fn div_euclid(self, other: AnyFloat) -> AnyFloat;
    pub fn rem_euclid(self, other: AnyFloat) -> AnyFloat;
    pub fn midpoint(self, other: AnyFloat) -> AnyFloat;
    pub fn powi(self, n: i32) -> AnyFloat;
    pub fn mul_add(self, a: AnyFloat, b: AnyFloat) -> AnyFloat;
    pub fn clamp(self, a: AnyFloat, b: AnyFloat) -> AnyFloat;
    pub fn sin_cos(self) -> (AnyFloat, AnyFloat);
    pub fn is_nan(self) -> bool;
    pub fn is_infinite(self) -> bool;
    pub fn is_finite(self) -> bool;
    pub fn is_normal(self) -> bool;
    pub fn is_sign_positive(self) -> bool;
    pub fn is_sign_negative(self) -> bool;
    pub fn total_cmp(&self, other: &AnyFloat) -> Ordering;
}

impl f32 {
    pub fn to_bits(self) -> u32;
    pub fn from_bits(v: u32) -> f32;
}

impl f64 {
    pub fn to_bits(self) -> u64;
    pub fn from_bits(v: u64) -> f64;
}

impl bool {
    pub fn then<T, F: FnOnce() -> T>(self, f: F) -> Option<T>;
    pub fn then_some<T>(self, t: T) -> Option<T>;
}
impl FromStr for AnyInt { type Err = ParseIntError; }
impl FromStr for AnyFloat { type Err = ParseFloatError; }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseIntError(());
impl Display for ParseIntError {}
impl Error for ParseIntError {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseFloatError(());
impl Display for ParseFloatError {}
impl Error for ParseFloatError {}

impl ParseIntError {
    pub fn kind(&self) -> &IntErrorKind;
}

#[non_exhaustive]

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntErrorKind { Empty, InvalidDigit, PosOverflow, NegOverflow, Zero }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromIntError(());
impl Display for TryFromIntError {}
impl Error for TryFromIntError {}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wrapping<T>(pub T);
impl<T> Display for Wrapping<T> where T: Display {}
impl Add<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl Add<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl AddAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl AddAssign<AnyInt> for Wrapping<AnyInt> {}
impl Sub<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl Sub<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl SubAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl SubAssign<AnyInt> for Wrapping<AnyInt> {}
impl Mul<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl Mul<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl MulAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl MulAssign<AnyInt> for Wrapping<AnyInt> {}
impl Div<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl Div<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl DivAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl DivAssign<AnyInt> for Wrapping<AnyInt> {}
impl Rem<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl Rem<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl RemAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl RemAssign<AnyInt> for Wrapping<AnyInt> {}
impl BitAnd<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl BitAnd<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl BitAndAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl BitAndAssign<AnyInt> for Wrapping<AnyInt> {}
impl BitOr<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl BitOr<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl BitOrAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl BitOrAssign<AnyInt> for Wrapping<AnyInt> {}
impl BitXor<Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl BitXor<&Wrapping<AnyInt>> for Wrapping<AnyInt> { type Output = Wrapping<AnyInt>; }
impl BitXorAssign<Wrapping<AnyInt>> for Wrapping<AnyInt> {}
impl BitXorAssign<AnyInt> for Wrapping<AnyInt> {}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Saturating<T>(pub T);
impl<T> Display for Saturating<T> where T: Display {}
impl Add<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl Add<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl AddAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl AddAssign<AnyInt> for Saturating<AnyInt> {}
impl Sub<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl Sub<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl SubAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl SubAssign<AnyInt> for Saturating<AnyInt> {}
impl Mul<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl Mul<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl MulAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl MulAssign<AnyInt> for Saturating<AnyInt> {}
impl Div<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl Div<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl DivAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl DivAssign<AnyInt> for Saturating<AnyInt> {}
impl Rem<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl Rem<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl RemAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl RemAssign<AnyInt> for Saturating<AnyInt> {}
impl BitAnd<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl BitAnd<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl BitAndAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl BitAndAssign<AnyInt> for Saturating<AnyInt> {}
impl BitOr<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl BitOr<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl BitOrAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl BitOrAssign<AnyInt> for Saturating<AnyInt> {}
impl BitXor<Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl BitXor<&Saturating<AnyInt>> for Saturating<AnyInt> { type Output = Saturating<AnyInt>; }
impl BitXorAssign<Saturating<AnyInt>> for Saturating<AnyInt> {}
impl BitXorAssign<AnyInt> for Saturating<AnyInt> {}

pub struct NonZero<T>(T);

impl<T: ZeroablePrimitive> NonZero<T> {
    pub fn new(n: T) -> Option<NonZero<T>>;
    pub unsafe fn new_unchecked(n: T) -> NonZero<T>;
    pub fn get(self) -> T;
}

pub trait ZeroablePrimitive: Copy {}
impl ZeroablePrimitive for AnyInt {}
impl From<NonZero<AnyInt>> for AnyInt {}
impl Clone for NonZero<AnyInt> {}
impl Copy for NonZero<AnyInt> {}
impl Debug for NonZero<AnyInt> {}
impl Display for NonZero<AnyInt> {}
impl PartialEq for NonZero<AnyInt> {}
impl Eq for NonZero<AnyInt> {}
impl PartialOrd for NonZero<AnyInt> {}
impl Ord for NonZero<AnyInt> {}
impl Hash for NonZero<AnyInt> {}
impl FromStr for NonZero<AnyInt> { type Err = ParseIntError; }
impl TryFrom<AnyInt> for NonZero<AnyInt> { type Error = TryFromIntError; }
pub type NonZeroI8 = NonZero<i8>;
pub type NonZeroU8 = NonZero<u8>;
pub type NonZeroI16 = NonZero<i16>;
pub type NonZeroU16 = NonZero<u16>;
pub type NonZeroI32 = NonZero<i32>;
pub type NonZeroU32 = NonZero<u32>;
pub type NonZeroI64 = NonZero<i64>;
pub type NonZeroU64 = NonZero<u64>;
pub type NonZeroI128 = NonZero<i128>;
pub type NonZeroU128 = NonZero<u128>;
pub type NonZeroIsize = NonZero<isize>;
pub type NonZeroUsize = NonZero<usize>;
