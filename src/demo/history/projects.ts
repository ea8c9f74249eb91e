// The made-up repositories: their jobs, what those print, and how they can fail.
export interface JobKind {
  name: string;
  /** The step that does its work. */
  command: string;
  /** How long it usually takes. */
  seconds: number;
  prints: string[];
}

export interface Project {
  name: string;
  branches: string[];
  jobs: JobKind[];
}

const PARTS = [
  'cart',
  'checkout',
  'catalog',
  'coupon',
  'invoice',
  'ledger',
  'refund',
  'session',
  'shipping',
  'tax',
];
const each = (line: (part: string, index: number) => string): string[] => PARTS.map(line);

const IMAGE: JobKind = {
  name: 'image',
  command: 'docker build .',
  seconds: 150,
  prints: [
    '#1 [internal] load build definition from Dockerfile',
    '#1 DONE 0.1s',
    '#2 [internal] load metadata for debian:12-slim',
  ],
};

export const SHOP: Project = {
  name: 'shop',
  branches: ['gift-cards', 'faster-cart', 'dark-mode', 'address-form', 'wishlist', 'new-footer'],
  jobs: [
    {
      name: 'build',
      command: 'npm run build',
      seconds: 70,
      prints: [
        '> shop@4.2.0 build',
        '> tsc --build --verbose',
        '',
        ...each((part) => `Building project 'packages/${part}/tsconfig.json'...`),
      ],
    },
    {
      name: 'test',
      command: 'npm test',
      seconds: 260,
      prints: [
        '> shop@4.2.0 test',
        '> vitest run',
        '',
        ...each((part, index) => ` ✓ test/${part}.test.ts (${7 + index * 3} tests) ${210 + index * 97}ms`),
      ],
    },
    IMAGE,
  ],
};

export const BILLING: Project = {
  name: 'billing',
  branches: ['proration', 'vat-ids', 'retry-webhooks', 'credit-notes'],
  jobs: [
    {
      name: 'test',
      command: 'go test ./...',
      seconds: 190,
      prints: each((part, index) => `ok  \texample.com/billing/${part}\t${(0.4 + index * 1.3).toFixed(3)}s`),
    },
    IMAGE,
  ],
};

export const RANKING: Project = {
  name: 'ranking',
  branches: ['synonyms', 'typo-tolerance', 'reindex-job'],
  jobs: [
    {
      name: 'test',
      command: 'pytest',
      seconds: 420,
      prints: [
        'collected 140 items',
        '',
        ...each(
          (part, index) => `tests/test_${part}.py .............. [${String(index * 10 + 10).padStart(3)}%]`,
        ),
      ],
    },
    IMAGE,
  ],
};

export const PROJECTS = [SHOP, BILLING, RANKING];

/** What a step prints last when it fails. */
export const FAILURES = {
  typeError: [
    "packages/cart/src/total.ts(48,7): error TS2322: Type 'string' is not assignable to type 'number'.",
    "packages/cart/src/total.ts(61,23): error TS2339: Property 'currency' does not exist on type 'LineItem'.",
    '',
    'Found 2 errors in the same file, starting at: packages/cart/src/total.ts:48',
  ],
  missingModule: [
    "packages/catalog/src/images.ts(3,24): error TS2307: Cannot find module './thumbnail' or its corresponding type declarations.",
  ],
  slowPayment: [
    '',
    ' FAIL  test/checkout.test.ts > checkout > confirms a payment after a redirect',
    'Error: Test timed out in 5000ms.',
    ' ❯ test/checkout.test.ts:88:3',
    '',
    ' Test Files  1 failed | 10 passed (11)',
  ],
  rounding: [
    '--- FAIL: TestInvoiceTotal (0.01s)',
    '    invoice_test.go:74: total = 119.99, want 120.00',
    'FAIL',
    'FAIL\texample.com/billing/invoice\t2.114s',
  ],
  staleFixture: [
    '=========================== short test summary info ============================',
    "FAILED tests/test_catalog.py::test_boosts_titles - KeyError: 'title_weight'",
    '======================== 1 failed, 139 passed in 402.10s =======================',
  ],
  pullLimit: [
    '#2 ERROR: toomanyrequests: You have reached your pull rate limit',
    'ERROR: failed to solve: debian:12-slim: toomanyrequests: You have reached your pull rate limit',
  ],
  fullDisk: [
    '#2 DONE 0.6s',
    '#7 exporting layers',
    'ERROR: failed to solve: write /var/lib/docker/tmp/layer.tar: no space left on device',
  ],
  noDns: [
    '',
    'Error: getaddrinfo EAI_AGAIN payments.test.internal',
    '    at GetAddrInfoReqWrap.onlookupall [as oncomplete] (node:dns:120:26)',
  ],
  noCredentials: ['Unable to locate credentials. You can configure credentials by running "aws configure".'],
};
