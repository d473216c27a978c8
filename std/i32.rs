pub const MIN: i32;
pub const MAX: i32;
