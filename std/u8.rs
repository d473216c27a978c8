pub const MIN: u8;
pub const MAX: u8;
