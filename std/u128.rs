pub const MIN: u128;
pub const MAX: u128;
