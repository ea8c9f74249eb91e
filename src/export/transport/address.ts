/** Node's 250 ms for each of a name's addresses is too short for a far back end. */
const ATTEMPT_TIMEOUT_MS = 1000;

/** The options that connect a socket to a URL's server. */
export function addressOf({ hostname, port, protocol }: URL): {
  host: string;
  port: number;
  autoSelectFamilyAttemptTimeout: number;
} {
  return {
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port) || (protocol === 'https:' ? 443 : 80),
    autoSelectFamilyAttemptTimeout: ATTEMPT_TIMEOUT_MS,
  };
}
