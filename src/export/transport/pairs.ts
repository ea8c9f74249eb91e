// The `key=value,key=value` lists of OTEL_EXPORTER_OTLP_HEADERS and OTEL_RESOURCE_ATTRIBUTES.
import { messageOf, UsageError } from '../../common/errors.ts';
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

type Pair = [name: string, value: string];

const entriesOf = (text: string): string[] => text.split(/[,\r\n]/).filter((entry) => entry.trim());

/** Errors give an entry's position and never its text, which may be a secret. */
function parsePair(entry: string, index: number, what: string): Pair {
  const equals = entry.indexOf('=');
  const key = entry.slice(0, Math.max(0, equals)).trim();
  if (!key) {
    throw new UsageError(
      `Entry ${index + 1} of ${what} is not name=value. Separate entries with commas, and write a comma in a value as %2C.`,
    );
  }
  return [percentDecoded(key), percentDecoded(entry.slice(equals + 1).trim())];
}

export function parsePairs(text: string, what: string): Pair[] {
  return entriesOf(text).map((entry, index) => parsePair(entry, index, what));
}

/** Gives the header with its name in lower case, or nothing for one that only we may set. */
function checkHeader([name, value]: Pair, index: number, what: string): Pair[] {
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
  return SET_BY_US.test(name.toLowerCase()) ? [] : [[name.toLowerCase(), value.trim()]];
}

export function checkHeaders(pairs: Pair[], what: string): Record<string, string> {
  return Object.fromEntries(pairs.flatMap((pair, index) => checkHeader(pair, index, what)));
}

/**
 * Reads `name=value` entries, separated by commas or line breaks. `what` names the setting in errors.
 * With `onFault`, a bad entry is reported there and left out.
 */
export function parseHeaders(
  text: string,
  what: string,
  onFault?: (message: string) => void,
): Record<string, string> {
  const headers = entriesOf(text).flatMap((entry, index) => {
    try {
      return checkHeader(parsePair(entry, index, what), index, what);
    } catch (error) {
      if (!onFault) throw error;
      onFault(messageOf(error));
      return [];
    }
  });
  return Object.fromEntries(headers);
}

/** The value of an authorization header for the user and password in `url`, if it has them. */
export function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(`${percentDecoded(username)}:${percentDecoded(password)}`).toString('base64')}`;
}
