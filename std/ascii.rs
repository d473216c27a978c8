// Old code still imports it. The methods that it once supplied are inherent now.
pub trait AsciiExt {}
