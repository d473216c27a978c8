/** What one message may hold. docs/operating.md states these. */
export const MAX_CODE_BYTES = 64 * 1024;
export const MAX_NESTING = 200;
/** A text attachment holds compiler output and prose besides the code. */
export const MAX_TEXT_BYTES = 256 * 1024;
export const MAX_TEXT_LINES = 6000;
export const MAX_ATTACHMENTS = 4;
export const MAX_SNIPPETS = 4;
export const MAX_DIAGNOSTICS = 20;
export const MAX_CODES = 5;
