import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fingerprintOf } from '../../../src/analysis/failures/fingerprint.ts';
import { normalForm, stableParts } from '../../../src/analysis/failures/normal-form.ts';

const SAME: [string, string][] = [
  ['src/cart.ts(12,7): error TS2322: no', 'src/cart.ts(140,21): error TS2322: no'],
  ['cart.c:3:10: error: no', 'cart.c:404:1: error: no'],
  ['Cart.java:[3,16] cannot find symbol', 'Cart.java:[403,2] cannot find symbol'],
  ['cart.ts(403,7): error', 'cart.ts(502,7): error'],
  ['File "cart.py", line 404, in total', 'File "cart.py", line 9, in total'],
  ['404:7  error  unused', '12:10  error  unused'],
  ['403) Cart adds tax', '1) Cart adds tax'],
  ['took 12 ms', 'took 1.5s'],
  ['--- FAIL: TestTax (500ms)', '--- FAIL: TestTax (1m57.7s)'],
  ['Ran 404 tests', 'Ran 12 tests'],
  ['Tests: 412 passed, 500 total', 'Tests: 9 passed, 12 total'],
  ['at 2026-03-01T08:00:00.120Z it broke', 'at 2027-11-30T23:59:59.999Z it broke'],
  ['on Mon, 02 Mar 2026 08:00:00 GMT', 'on Fri, 27 Nov 2026 11:12:13 GMT'],
  ['job 3f2b8c1e-0a4d-4e6f-9b7a-1c2d3e4f5a6b', 'job AAAAAAAA-0000-4e6f-9b7a-ffffffffffff'],
  ['at 0x7ffe', 'at 0xA1'],
  ['commit 4e8932e is bad', 'commit 9c1d0aa2f3b4c5d6e7f8091a2b3c4d5e6f708192 is bad'],
  ['commit abcdefa is bad', 'commit 1234567 is bad'],
  ['Cart@1b6d3586 is null', 'Cart@4554617c is null'],
  ['[  9%] sha256:0123456789abcdef', '[100%] sha256:fedcba9876543210'],
  ['RequestID: 3HG0BBBLNF1PFMI7M5SGD4EVONVV4KQ', 'RequestID: TVBUBPLUVUCBBOACSONVVKQNSO5AEMV'],
  ['pod cart-7d4b9c8f6d-x2k9p is not ready', 'pod cart-5c6f7bd9c4-qwrtz is not ready'],
  ['dial tcp 10.1.0.4:40123: refused', 'dial tcp 172.17.0.12:5432: refused'],
  ['connect ECONNREFUSED [2607:f8b0:4004:806::1007]:443', 'connect ECONNREFUSED [2a00:1450::200e]:443'],
  ['/home/runner/work/_temp/ab.sh: no', 'C:\\Users\\me\\AppData\\Local\\Temp\\x.ps1: no'],
  ['/tmp/pip-install-x2otucyr/cart/setup.py failed', '/tmp/pip-install-a_b9zzqq/cart/setup.py failed'],
  ['cannot open /tmp/tmpab_cdxyz', 'cannot open /var/folders/zz/abc/T/tmpqrstuvwx'],
  ['/home/runner/work/shop/shop/src/a.ts: no', '/opt/actions-runner/_work/fork/fork/src/a.ts: no'],
  ['/__w/shop/shop/src/a.ts: no', '/github/workspace/src/a.ts: no'],
  ['/home/runner/work/shop/shop/src/a/b/c/d.ts: no', '/runner/_work/shop/shop/src/a/b/c/d.ts: no'],
  ['/opt/hostedtoolcache/Python/3.11.7/x64/bin/python: no', '/usr/bin/python: no'],
  ['GET https://example.com/a?sig=abc failed', 'GET https://example.com/a?sig=xyz&b=c failed'],
  ['runner-abc12-x: 13,928,704 bytes', 'runner-abc12-x: 9 bytes'],
];

const DIFFERENT: [string, string][] = [
  ['error TS2322: no', 'error TS2345: no'],
  ['error[E0308]: no', 'error[E0382]: no'],
  ['The requested URL returned error: 403', 'The requested URL returned error: 502'],
  ['403 Forbidden', '502 Forbidden'],
  ['Request failed (403)', 'Request failed (502)'],
  ['HTTP/1.1 403', 'HTTP/1.1 502'],
  ['{"status":403}', '{"status":502}'],
  ['statusCode=403', 'statusCode=502'],
  ['expected 200, got 403', 'expected 200, got 502'],
  ['Process completed with exit code 1.', 'Process completed with exit code 137.'],
  ['make: *** [all] Error 1', 'make: *** [all] Error 137'],
  ['exit status 1', 'exit status 2'],
  ['curl: (6) no', 'curl: (28) no'],
  ['[Errno 2] no', '[Errno 13] no'],
  ['exit code 0xC0000005', 'exit code 0xC0000135'],
  ['CVE-2024-5535 found', 'CVE-2023-0464 found'],
  ['ORA-00942: no', 'ORA-01017: no'],
  ['FAILED t.py::test_tax_1', 'FAILED t.py::test_tax_2'],
  ['FAILED t.py::test_tax[1-2]', 'FAILED t.py::test_tax[3-4]'],
  ['--- FAIL: TestS3UploadV2Sha256Sum', '--- FAIL: TestS3DeleteV2Sha256Sum'],
  ['GET /api/users failed', 'GET /api/orders failed'],
  ['/home/runner/work/shop/shop/web/index.ts: no', '/home/runner/work/shop/shop/api/index.ts: no'],
  ['/tmp/build/cart.c: no', '/tmp/build/tax.c: no'],
  ['No module named yaml', 'No module named toml'],
  ['ошибка сборки', 'ошибка сети'],
];

describe('the normal form and the fingerprint', () => {
  test.each(SAME)('are the same for "%s" and "%s"', (one, other) => {
    expect(normalForm(one)).toBe(normalForm(other));
    expect(fingerprintOf([one])).toBe(fingerprintOf([other]));
  });

  test.each(DIFFERENT)('differ for "%s" and "%s"', (one, other) => {
    expect(normalForm(one)).not.toBe(normalForm(other));
    expect(fingerprintOf([one])).not.toBe(fingerprintOf([other]));
  });
});

test.each([
  ['D:\\a\\shop\\shop\\src\\a.ts(1,2): no', 'src/a.ts:9:1 - no'],
  ['✕ adds tax (31 ms)', '✕ adds tax'],
])('the fingerprint is also the same for "%s" and "%s"', (one, other) => {
  expect(fingerprintOf([one])).toBe(fingerprintOf([other]));
});

test('stable parts stand in the line, in order', () => {
  const piece = fc.oneof(fc.constantFrom(...SAME.flat(), ...DIFFERENT.flat()), fc.string());
  const holds = (line: string): boolean => {
    let from = 0;
    return stableParts(line).every((part) => {
      const at = line.indexOf(part, from);
      from = at + part.length;
      return at >= 0;
    });
  };
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 3 }), (pieces) => holds(pieces.join(' '))),
    { seed: 1, numRuns: 1000 },
  );
});
