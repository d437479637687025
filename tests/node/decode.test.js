import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { decodeTable } from "../../www/data/decode.js";

const TABLE = "Größe;价格 €\r\n1,5;−2\r\n";

/** @param {string} characters One a byte. */
const raw = (characters) => Buffer.from(characters, "latin1");

test("UTF-8 and UTF-16 decode with or without a byte-order mark", () => {
  for (const text of [TABLE, `\ufeff${TABLE}`]) {
    assert.equal(decodeTable(Buffer.from(text)), TABLE);
    assert.equal(decodeTable(Buffer.from(text, "utf16le")), TABLE);
    assert.equal(decodeTable(Buffer.from(text, "utf16le").swap16()), TABLE);
  }
});

test("other text is Windows-1252, with its euro sign, dash and apostrophe", () => {
  assert.equal(decodeTable(raw("Gr\xf6\xdfe \x80\n\x961\x92234")), "Größe €\n–1’234");
});

test("an empty file, a stray NUL and a DOS end-of-file mark are still text", () => {
  assert.equal(decodeTable(raw("city,x\nOslo\0,1\n")), "city,x\nOslo\0,1\n");
  assert.equal(decodeTable(new Uint8Array()), "");
  assert.equal(decodeTable(raw("1\r\n\x1a")), "1\r\n\x1a");
});

test("a workbook is refused with the way out", () => {
  assert.throws(() => decodeTable(raw("PK\x03\x04\x14\0")), /workbook \(\.xlsx.*as CSV/);
  assert.throws(() => decodeTable(raw("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")), /workbook \(\.xls\).*as CSV/);
  assert.throws(() => decodeTable(raw('<?xml version="1.0"?><Workbook>')), /XML workbook.*as CSV/);
});

test("other files that are not text are refused by kind", () => {
  assert.throws(() => decodeTable(raw("\x89PNG\r\n\x1a\n\0\0\0\rIHDR")), /binary data/);
  assert.throws(() => decodeTable(new Uint8Array(new Float64Array([1, 2.5]).buffer)), /binary data/);
  assert.throws(() => decodeTable(gzipSync(TABLE)), /gzip.*Unpack/);
  assert.throws(() => decodeTable(raw("\xff\xfe\0\x001\0\0\0")), /UTF-32.*UTF-8/);
});

test("50 MB is read and one byte more is refused by name", () => {
  const limit = 50 * 1024 * 1024;
  const bytes = Buffer.alloc(limit + 1, "1\n");
  assert.equal(decodeTable(bytes.subarray(0, limit)).length, limit);
  assert.throws(() => decodeTable(bytes), /limit of 50 MB/);
});
