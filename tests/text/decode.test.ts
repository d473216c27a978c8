import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { decodeText, NotTextError } from "../../src/text/decode.ts";

const text = 'fn main() {\n    let price = "café – 5 €";\n}\n';

describe("decodeText", () => {
  it.each([
    ["utf-8", false],
    ["utf-8", true],
    ["utf-16le", true],
    ["utf-16be", true],
    ["utf-16le", false],
    ["utf-16be", false],
    ["utf-32le", true],
    ["utf-32be", true],
    ["windows-1252", false],
  ])("reads %s (mark: %s) with any line ends", (encoding, addBOM) => {
    for (const end of ["\n", "\r\n", "\r", "\r\r\n"]) {
      expect(decodeText(iconv.encode(text.replaceAll("\n", end), encoding, { addBOM }))).toBe(text);
    }
  });

  it("keeps a UTF-8 file with one damaged byte as UTF-8", () => {
    expect(decodeText(Buffer.concat([Buffer.from("日本語 "), Buffer.from([0xff])]))).toBe("日本語 \uFFFD");
  });

  it("reads an empty file", () => expect(decodeText(new Uint8Array())).toBe(""));

  it.each([
    ["a PNG", [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d, 0x49, 0x48, 0x44, 0x52, 0, 0, 0, 1]],
    ["zeros", new Array(64).fill(0)],
    ["controls", Array.from({ length: 200 }, (_, at) => 1 + (at % 40))],
  ])("refuses %s", (_, bytes) => expect(() => decodeText(Uint8Array.from(bytes))).toThrow(NotTextError));
});
