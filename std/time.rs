use crate::error::Error;
use crate::fmt::Display;
use crate::iter::Sum;
use crate::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration(u64);

impl Duration {
    pub const ZERO: Duration;
    pub const MAX: Duration;
    pub fn new(secs: u64, nanos: u32) -> Duration;
    pub fn from_secs(amount: u64) -> Duration;
    pub fn from_millis(amount: u64) -> Duration;
    pub fn from_micros(amount: u64) -> Duration;
    pub fn from_nanos(amount: u64) -> Duration;
    pub fn from_mins(amount: u64) -> Duration;
    pub fn from_hours(amount: u64) -> Duration;
    pub fn checked_mul(self, rhs: u32) -> Option<Duration>;
    pub fn checked_div(self, rhs: u32) -> Option<Duration>;
    pub fn from_secs_f32(secs: f32) -> Duration;
    pub fn as_secs_f32(&self) -> f32;
    pub fn mul_f32(self, rhs: f32) -> Duration;
    pub fn div_f32(self, rhs: f32) -> Duration;
    pub fn from_secs_f64(secs: f64) -> Duration;
    pub fn as_secs_f64(&self) -> f64;
    pub fn mul_f64(self, rhs: f64) -> Duration;
    pub fn div_f64(self, rhs: f64) -> Duration;
    pub fn as_secs(&self) -> u64;
    pub fn as_millis(&self) -> u128;
    pub fn as_micros(&self) -> u128;
    pub fn as_nanos(&self) -> u128;
    pub fn subsec_millis(&self) -> u32;
    pub fn subsec_micros(&self) -> u32;
    pub fn subsec_nanos(&self) -> u32;
    pub fn is_zero(&self) -> bool;
    pub fn checked_add(self, rhs: Duration) -> Option<Duration>;
    pub fn checked_sub(self, rhs: Duration) -> Option<Duration>;
    pub fn saturating_add(self, rhs: Duration) -> Duration;
    pub fn saturating_sub(self, rhs: Duration) -> Duration;
}
impl Add<Duration> for Duration { type Output = Duration; }
impl AddAssign<Duration> for Duration {}
impl Sub<Duration> for Duration { type Output = Duration; }
impl SubAssign<Duration> for Duration {}
impl Mul<u32> for Duration { type Output = Duration; }
impl MulAssign<u32> for Duration {}
impl Div<u32> for Duration { type Output = Duration; }
impl DivAssign<u32> for Duration {}
impl Mul<Duration> for u32 { type Output = Duration; }
impl Sum<Duration> for Duration {}
impl<'a> Sum<&'a Duration> for Duration {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(u64);

impl Instant {
    pub fn now() -> Instant;
    pub fn checked_add(&self, duration: Duration) -> Option<Instant>;
    pub fn checked_sub(&self, duration: Duration) -> Option<Instant>;
}
impl Add<Duration> for Instant { type Output = Instant; }
impl AddAssign<Duration> for Instant {}
impl Sub<Duration> for Instant { type Output = Instant; }
impl SubAssign<Duration> for Instant {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SystemTime(u64);

impl SystemTime {
    pub fn now() -> SystemTime;
    pub fn checked_add(&self, duration: Duration) -> Option<SystemTime>;
    pub fn checked_sub(&self, duration: Duration) -> Option<SystemTime>;
}
impl Add<Duration> for SystemTime { type Output = SystemTime; }
impl AddAssign<Duration> for SystemTime {}
impl Sub<Duration> for SystemTime { type Output = SystemTime; }
impl SubAssign<Duration> for SystemTime {}

impl Instant {
    pub fn elapsed(&self) -> Duration;
    pub fn checked_duration_since(&self, earlier: Instant) -> Option<Duration>;
    pub fn duration_since(&self, earlier: Instant) -> Duration;
    pub fn saturating_duration_since(&self, earlier: Instant) -> Duration;
}
impl Sub<Instant> for Instant { type Output = Duration; }

impl SystemTime {
    pub const UNIX_EPOCH: SystemTime;
    pub fn elapsed(&self) -> Result<Duration, SystemTimeError>;
    pub fn duration_since(&self, earlier: SystemTime) -> Result<Duration, SystemTimeError>;
}
pub const UNIX_EPOCH: SystemTime;

#[derive(Clone, Debug)]
pub struct SystemTimeError(Duration);
impl Display for SystemTimeError {}
impl Error for SystemTimeError {}
