pub const MIN: u64;
pub const MAX: u64;
