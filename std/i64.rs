pub const MIN: i64;
pub const MAX: i64;
