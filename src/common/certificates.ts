import { messageOf, UsageError } from './errors.ts';
import { readTextFile } from './files.ts';

export interface PemFile {
  path: string;
  /** The setting that named it, for errors. */
  what: string;
}

export interface TlsFiles {
  ca?: PemFile;
  cert?: PemFile;
  key?: PemFile;
}

function readPem({ path, what }: PemFile, kind: 'CERTIFICATE' | 'PRIVATE KEY'): string {
  if (path.includes('-----BEGIN') || path.length > 1000) {
    throw new UsageError(`${what} must be the path of a PEM file, not its contents.`);
  }
  const text = readTextFile(path, what);
  if (!text.includes(`${kind}-----`)) {
    throw new UsageError(`${what} ${path} holds no ${kind.toLowerCase()} in PEM format.`);
  }
  if (kind === 'PRIVATE KEY' && /BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(text)) {
    throw new UsageError(`${what} ${path} is encrypted. Give a key with no passphrase.`);
  }
  const { createPrivateKey, X509Certificate } = process.getBuiltinModule('node:crypto');
  try {
    if (kind === 'CERTIFICATE') new X509Certificate(text);
    else createPrivateKey(text);
  } catch (error) {
    throw new UsageError(`${what} ${path} holds a damaged ${kind.toLowerCase()}: ${messageOf(error)}.`);
  }
  return text;
}

/** Reads and checks the files. Each new connection calls this, so renewed certificates need no restart. */
export function readTls({ ca, cert, key }: TlsFiles): { ca?: string; cert?: string; key?: string } {
  const authority = ca ? { ca: readPem(ca, 'CERTIFICATE') } : {};
  if (!cert && !key) return authority;
  if (!key) throw new UsageError(`${cert!.what} is set, but the client's key is not. Set both.`);
  if (!cert) throw new UsageError(`${key.what} is set, but the client's certificate is not. Set both.`);
  const client = { cert: readPem(cert, 'CERTIFICATE'), key: readPem(key, 'PRIVATE KEY') };
  const { createPrivateKey, X509Certificate } = process.getBuiltinModule('node:crypto');
  if (!new X509Certificate(client.cert).checkPrivateKey(createPrivateKey(client.key))) {
    throw new UsageError(`${key.what} ${key.path} is not the key of the certificate ${cert.path}.`);
  }
  return { ...authority, ...client };
}
