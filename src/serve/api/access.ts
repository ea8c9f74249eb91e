import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIPv4 } from 'node:net';
import { UsageError } from '../../common/errors.ts';
import type { Query } from '../../query/ast.ts';
import { FIELDS } from '../../query/fields.ts';
import { repositoryPattern } from '../../query/pattern.ts';
import { HttpError } from '../../common/http-error.ts';

const MIN_TOKEN_LENGTH = 16;

export interface AccessOptions {
  host: string;
  ingestTokens?: readonly string[];
  /** Each is `TOKEN`, or `TOKEN:acme/shop:acme/web-*` for some repositories only. */
  readTokens?: readonly string[];
  allowedHosts?: readonly string[];
  otelTable?: string;
}

type Grant = { may: 'ingest' } | { may: 'read'; scope?: Query };

function isLoopback(name: string): boolean {
  return (
    ['localhost', '::1', '[::1]'].includes(name.toLowerCase()) || (isIPv4(name) && name.startsWith('127.'))
  );
}

/** Tokens are looked up by hash, so the time that a look-up takes tells nothing of them. */
function digestOf(token: string): string {
  return createHash('sha256').update(token).digest('base64');
}

/** Decides who may do what. No message holds a token. */
export class Access {
  readonly #grants = new Map<string, Grant>();
  readonly #allowedHosts: string[];
  readonly #onLoopback: boolean;

  constructor({ host, ingestTokens = [], readTokens = [], allowedHosts = [], otelTable }: AccessOptions) {
    this.#onLoopback = isLoopback(host);
    this.#allowedHosts = allowedHosts.map((name) => {
      const hostname = URL.parse(name.includes('://') ? name : `http://${name}`)?.hostname;
      if (!hostname || hostname.includes('*'))
        throw new UsageError(`--allow-host is "${name}". Write a name like logs.example.com.`);
      return hostname;
    });
    for (const token of ingestTokens) this.#add(token, '--ingest-token', { may: 'ingest' });
    for (const setting of readTokens) {
      const [token, ...repositories] = setting.split(':');
      const terms = repositories.map((text): Query => ({
        kind: 'match',
        attribute: FIELDS.repo,
        pattern: repositoryPattern(text, '--read-token'),
      }));
      this.#add(token!, '--read-token', {
        may: 'read',
        scope: terms.length > 0 ? { kind: 'or', terms } : undefined,
      });
    }
    const missing = [
      ...(ingestTokens.length === 0 && otelTable === undefined ? ['--ingest-token'] : []),
      ...(readTokens.length === 0 ? ['--read-token'] : []),
    ];
    if (missing.length > 0 && (!this.#onLoopback || this.#grants.size > 0)) {
      const cause = this.#onLoopback
        ? 'With one token set, every request needs one'
        : `Others can reach ${host}`;
      throw new UsageError(
        `${cause}, so serve needs ${missing.join(' and ')}. Make a token with: openssl rand -hex 24`,
      );
    }
  }

  #add(token: string, flag: string, grant: Grant): void {
    if (token.length < MIN_TOKEN_LENGTH || !/^[\w.~+/=-]+$/.test(token)) {
      throw new UsageError(
        `${flag} must have at least ${MIN_TOKEN_LENGTH} characters, of letters, digits and -._~+/= only.`,
      );
    }
    if (this.#grants.has(digestOf(token)))
      throw new UsageError(`${flag} repeats a token. Give each use its own.`);
    this.#grants.set(digestOf(token), grant);
  }

  /** Keeps other sites' pages out, whether they ask across origins or point their own name at this address. */
  checkOrigin({ headers }: IncomingMessage): void {
    const host = URL.parse(`http://${headers.host ?? ''}`);
    const anyName = !this.#onLoopback && this.#allowedHosts.length === 0;
    if (!host || !(anyName || isLoopback(host.hostname) || this.#allowedHosts.includes(host.hostname))) {
      throw new HttpError(403, 'This server does not answer to that Host. Name it with --allow-host.');
    }
    if (headers.origin === undefined) return;
    const origin = URL.parse(headers.origin);
    if (!origin || !(origin.host === host.host || this.#allowedHosts.includes(origin.hostname))) {
      throw new HttpError(403, 'Requests from another Origin are refused.');
    }
  }

  /** Gives the query that limits what the request may read, if there is one. */
  authorize({ headers }: IncomingMessage, to: Grant['may']): Query | undefined {
    if (this.#grants.size === 0) return undefined;
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const wanted = to === 'read' ? 'a read token' : 'an ingest token';
    if (token === undefined)
      throw new HttpError(401, `This server needs ${wanted}, as Authorization: Bearer TOKEN.`);
    const grant = this.#grants.get(digestOf(token));
    if (!grant) throw new HttpError(401, 'This server does not know that token.');
    if (grant.may !== to) throw new HttpError(403, `That token may only ${grant.may}. This needs ${wanted}.`);
    return grant.may === 'read' ? grant.scope : undefined;
  }
}
