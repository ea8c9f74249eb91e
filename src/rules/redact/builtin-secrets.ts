// What `redact: { builtin: true }` finds. These run on V8's backtracking engine for its speed, so each is written to
// be linear: an unbounded run either ends the pattern, or cannot hold the start of another attempt.
import { findPrivateKeys, KEY_LITERAL } from './private-key.ts';
import type { Detector, Finder, Range } from './redact.ts';

const IS = String.raw`\\?["']?(?: {0,8}(?:=>|[:=]) {0,8}| )\[?\\?["']?`;
const VALUE = String.raw`[^\s"'\\,;&<>\]}]`;
/** Tells a credential from a word of prose, as in "authorization: failed". */
const OPAQUE = String.raw`(?=${VALUE}{20}|(?=${VALUE}{6})[a-z_.-]{0,19}[\d+/=])${VALUE}+`;
const SCHEMES = 'bearer|basic|token|negotiate|ntlm|api-?key|splunk|bot';
const AUTHORIZATION = String.raw`(?:authorization|x-api-key)\\?["']?(?: {0,8}(?:=>|[:=]) {0,8})\[?\\?["']?`;

interface Secret {
  /** Each match holds one of these, in some letter case, or is followed by one. */
  literals: string[];
  /** Where a pattern has a group, that is the secret, and it ends the match. */
  patterns: RegExp[];
}

export const SECRETS: Secret[] = [
  // GitHub
  {
    literals: ['ghp_', 'gho_', 'ghu_', 'ghs_', 'ghr_', 'github_pat_'],
    patterns: [/gh[pousr]_[A-Za-z0-9]{30,}|ghs_\d{1,20}_[\w.-]{30,}|github_pat_\w{30,}/g],
  },
  // AWS
  {
    literals: ['akia', 'asia', 'abia', 'acca'],
    patterns: [/(?:AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}(?![A-Z0-9])/g],
  },
  {
    literals: [
      ...['accesskey', 'access_key', 'access key', 'access-key', 'aws_secret_key'],
      ...['sessiontoken', 'session_token', 'x-amz-s'],
    ],
    patterns: [
      new RegExp(
        String.raw`(?:secret[_ -]?access[_ -]?key|aws_secret_key|session_?token|x-amz-(?:security-token|signature))${IS}([A-Za-z0-9/+=%]{30,})`,
        'gi',
      ),
    ],
  },
  // Google
  {
    literals: ['aiza', 'ya29.', 'gocspx-', '1//0'],
    patterns: [/AIza[\w-]{35,}|ya29\.[\w.-]{20,}|GOCSPX-[\w-]{20,}|\b1\/\/0[\w-]{40,}/g],
  },
  // npm
  {
    literals: ['npm_', '_auth', '_password'],
    patterns: [/npm_[A-Za-z0-9]{36,}/g, /\b_(?:authToken|auth|password) ?= ?"?([\w+/=.-]{8,})/g],
  },
  // Slack
  {
    literals: [...[...'abceoprs'].map((letter) => `xox${letter}-`), 'xapp-', 'hooks.slack.com/'],
    patterns: [
      /(?:xoxe\.)?(?:xox[abceoprs]|xapp)-[A-Za-z0-9-]{10,}/g,
      /hooks\.slack\.com\/(?:services|workflows|triggers)\/([\w/-]{20,})/g,
    ],
  },
  // JWTs, signed or encrypted, also after an escape such as %3D or \n
  {
    literals: ['eyj'],
    patterns: [/eyJ(?<=(?:^|[^\w-]|%[\dA-F]{2}|\\[nrt])eyJ)[\w-]{8,}\.[\w-]*\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g],
  },
  // Passwords in URLs, also with a raw @ or /. What follows a port or an image's tag is none.
  {
    literals: ['@'],
    patterns: [
      /:\/\/[^\s:/"]*:(?!\d{1,5}[/?#,])([^\s/"]+)(?=@(?!sha256:))/g,
      /:\/\/[^\s:/"@]*:(?!\d{0,5}[/?#,])([^\s"@:]+)(?=@(?!sha256:)\w)/g,
      /:\/\/(\w{32,})(?=@)/g,
    ],
  },
  // Authorization headers
  {
    literals: ['authorization', 'x-api-key'],
    patterns: [
      new RegExp(String.raw`${AUTHORIZATION}(?:${SCHEMES}) {1,8}([^\s"'\\]+)`, 'gi'),
      new RegExp(String.raw`${AUTHORIZATION}(?:digest|oauth|signature|aws4-[\w-]{1,30}) (.+)`, 'gi'),
      new RegExp(String.raw`${AUTHORIZATION}(?:[a-z-]{1,19} )?(${OPAQUE})`, 'gi'),
    ],
  },
  { literals: ['bearer '], patterns: [/\bBearer (?=[\w.~+/-]{0,64}\d)([\w.~+/-]{20,}=*)/g] },
  // A PEM private key that is encoded once more, as in a kubeconfig or a Kubernetes Secret
  {
    literals: ['ls0tls1crudjtib'],
    patterns: [
      /LS0tLS1CRUdJTiB(?:SU0EgUFJJVkFURS|QUklWQVRFIEtFW|FQyBQUklWQVRF|PUEVOU1NIIFBSSVZBVEU)[A-Za-z0-9+/=]*/g,
    ],
  },
];

function finderOf(patterns: RegExp[]): Finder {
  return (text, found) => {
    for (let at = 0; at < patterns.length; at++) {
      const pattern = patterns[at]!;
      for (let match; (match = pattern.exec(text));) {
        found.push([pattern.lastIndex - (match[1] ?? match[0]).length, pattern.lastIndex]);
      }
    }
  };
}

function detectorOf(literals: string[], find: Finder): Detector {
  function test(text: string): boolean {
    const found: Range[] = [];
    find(text, found);
    return found.length > 0;
  }
  return { literals, find, test };
}

export const BUILTIN_DETECTORS = [
  ...SECRETS.map(({ literals, patterns }) => detectorOf(literals, finderOf(patterns))),
  detectorOf([KEY_LITERAL], findPrivateKeys),
];
