// The `key=value,key=value` lists of OTEL_EXPORTER_OTLP_HEADERS and OTEL_RESOURCE_ATTRIBUTES.
import { UsageError } from '../../common/errors.ts';
import { HEADER_NAME } from '../../common/output-config.ts';

const SET_BY_US =
  /^(content-(type|length|encoding)|transfer-encoding|connection|keep-alive|upgrade|te|expect)$/;

/** A `%` that begins no valid escape stands for itself, since people paste keys as they are. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Errors give an entry's position and never its text, which may be a secret. */
export function parsePairs(text: string, what: string): [string, string][] {
  const entries = text.split(/[,\r\n]/).filter((entry) => entry.trim());
  return entries.map((entry, index) => {
    const equals = entry.indexOf('=');
    const key = entry.slice(0, Math.max(0, equals)).trim();
    if (!key) {
      throw new UsageError(
        `Entry ${index + 1} of ${what} is not name=value. Separate entries with commas, and write a comma in a value as %2C.`,
      );
    }
    return [percentDecoded(key), percentDecoded(entry.slice(equals + 1).trim())];
  });
}

/** Returns the headers with their names in lower case. */
export function checkHeaders(pairs: [string, string][], what: string): Record<string, string> {
  const checked = pairs.map(([name, value], index) => {
    const entry = `Entry ${index + 1} of ${what}`;
    if (!HEADER_NAME.test(name)) {
      throw new UsageError(
        `${entry} does not begin with a header's name. Write it like authorization=Bearer TOKEN.`,
      );
    }
    if (/[^\t\x20-\x7e]/.test(value.trim())) {
      throw new UsageError(
        `${entry} has a line break, or another character that is not printable ASCII, in its value.`,
      );
    }
    return [name.toLowerCase(), value.trim()] as const;
  });
  return Object.fromEntries(checked.filter(([name]) => !SET_BY_US.test(name)));
}

/** Reads `name=value` entries, separated by commas or line breaks. `what` names the setting in errors. */
export function parseHeaders(text: string, what: string): Record<string, string> {
  return checkHeaders(parsePairs(text, what), what);
}

/** The value of an authorization header for the user and password in `url`, if it has them. */
export function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(`${percentDecoded(username)}:${percentDecoded(password)}`).toString('base64')}`;
}
