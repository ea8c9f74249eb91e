import { expect, test } from 'vitest';
import { endpointCredentials, headerCredentials } from '../../../src/action/workflow/secrets.ts';

const RANDOM = 'q7Zk2Lp9Xw4Tb8Rn';
const masksOf = (headers: string) => [...new Set(headerCredentials(headers))];

test.each(
  `api-key dd-api-key x-honeycomb-team signoz-ingestion-key signoz-access-token X-SF-Token uptrace-dsn Cookie
   x-apikey apiKey X-License-Key CF-Access-Client-Secret x-sentry-auth Proxy-Authorization X-ClickHouse-Key
   x-password x-project-key`.split(/\s+/),
)('the value of %s is masked', (name) => {
  expect(masksOf(`${name}=acme`)).toEqual(['acme']);
});

test.each(
  `X-Scope-OrgID x-honeycomb-dataset x-axiom-dataset AccountID ProjectID x-tenant stream-name organization
   x-greptime-db-name VL-Stream-Fields x-team x-author x-auth-user x-routing-key x-keyspace x-passthrough
   x-greptime-log-extract-keys User-Agent x-anything`.split(/\s+/),
)('the value of %s is not masked', (name) => {
  expect(masksOf(`${name}=acme-production-eu1`)).toEqual([]);
});

test.each<[string, string[]]>([
  ['authorization=Bearer%20abc', ['Bearer%20abc', 'Bearer abc', 'abc']],
  ['Authorization: Basic YTpi', ['Basic YTpi', 'YTpi']],
  ['authorization=Bearer \napi-key=\nx-honeycomb-dataset=', []],
  ['authorization=Bearer%20', []],
  [`x-anything=${RANDOM}`, [RANDOM]],
  ['x-anything=Bearer abc', ['Bearer abc', 'abc']],
  [`X-Scope-OrgID=${RANDOM}`, []],
  ['VL-Stream-Fields=service.name,github.repository', []],
  ['a-key-with-no-name', ['a-key-with-no-name']],
  [`${RANDOM}==`, [`${RANDOM}==`]],
])('%j masks %j', (headers, masks) => {
  expect(masksOf(headers)).toEqual(masks);
});

test.each<[string, string[]]>([
  ['https://acme:p%40ss@logs.example.com', ['p%40ss', 'p@ss']],
  [`https://${RANDOM}@logs.example.com`, [RANDOM]],
  ['https://acme@logs.example.com:4318/?tenant=acme&token=abc', ['abc']],
])('the endpoint %s masks %j', (endpoint, masks) => {
  expect([...new Set(endpointCredentials(endpoint))]).toEqual(masks);
});
