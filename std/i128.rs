pub const MIN: i128;
pub const MAX: i128;
