import { messageOf, UsageError } from '../../common/errors.ts';
import { readTextFile } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { compileRules } from '../compile-rules.ts';
import { readSettings } from './read-settings.ts';
import type { Rules } from '../rules.ts';
import type { Redaction } from '../settings.ts';
import type { Environment } from './yaml-value.ts';

const POLL_MS = 500;
/** A change that was refused is tried again this often, since its fault may lie in another file, such as a certificate. */
const POLLS_BETWEEN_TRIES = 20;

type OnChange = (rules: Rules) => Promise<void>;

interface Version {
  text: string;
  redact: Redaction;
}

/** What is in force from each path. A watch starts from it, so a change made just after loading is not missed. */
const inForce = new Map<string, Version>();

const read = (path: string): string => readTextFile(path, 'the rules file');
const isEmpty = (text: string): boolean =>
  text.split('\n').every((line) => /^(?:#|---$|$)/.test(line.trim()));

/** Throws a `UsageError` that names the line of the first mistake. */
export async function loadRules(path: string, env: Environment): Promise<Rules> {
  const text = read(path);
  const settings = await readSettings(text, path, env);
  if (isEmpty(text))
    log.warn(
      `${path} is empty, so nothing is redacted, dropped or routed. If that is meant, write {} in it.`,
    );
  inForce.set(path, { text, redact: settings.redact });
  return compileRules(settings);
}

/** The redaction after a change. The first half of a file can be valid YAML, so silence never switches any off. */
function redactionAfter(old: Version, next: Version, path: string): Redaction {
  const { builtin = old.redact.builtin, patterns = old.redact.patterns } = next.redact;
  const sources = patterns?.map(({ source }) => source);
  if (
    old.text.startsWith(next.text) &&
    old.redact.patterns?.some(({ source }) => !sources?.includes(source))
  ) {
    throw new UsageError(
      `${path} looks cut short in its redact patterns. If it is whole, add a comment at its end.`,
    );
  }
  return { builtin, patterns };
}

async function takeUp(path: string, text: string, env: Environment, onChange: OnChange): Promise<void> {
  if (isEmpty(text)) {
    throw new UsageError(`${path} is empty. For no rules, write {} in it.`);
  }
  const settings = await readSettings(text, path, env);
  const old = inForce.get(path);
  const redact = old ? redactionAfter(old, { text, redact: settings.redact }, path) : settings.redact;
  await onChange(compileRules({ ...settings, redact }));
  inForce.set(path, { text, redact });
  log.info(`Took up the changed rules in ${path}.`);
  if (
    (redact.builtin && !settings.redact.builtin) ||
    (redact.patterns?.length && !settings.redact.patterns)
  ) {
    log.warn(
      `${path} no longer mentions some redaction, which stays on until a restart. To end it now, write builtin: false or patterns: [].`,
    );
  }
}

/**
 * Calls `onChange` with the rules of each good change, and warns of any other. Returns a function that ends the watch.
 * It compares the file's text, as times and inodes say little where files are renamed and links are swapped.
 */
export function watchRules(path: string, env: Environment, onChange: OnChange): () => void {
  let timer: NodeJS.Timeout | undefined;
  let seen: string | undefined;
  let pollsUnchanged = 0;
  let warned: string | undefined;

  async function poll(): Promise<void> {
    let text: string | undefined;
    let trouble: unknown;
    try {
      text = read(path);
    } catch (error) {
      trouble = error;
    }
    if (text !== seen) [seen, pollsUnchanged, warned] = [text, 0, undefined];
    // A file must read the same twice running, or it may be in the middle of being saved.
    if (pollsUnchanged++ % POLLS_BETWEEN_TRIES !== 1) return;
    if (text !== undefined && text !== inForce.get(path)?.text) {
      await takeUp(path, text, env, onChange).catch((error: unknown) => (trouble = error));
    }
    if (trouble === undefined || messageOf(trouble) === warned) return;
    warned = messageOf(trouble);
    log.warn(`${warned} The old rules stay in force.`);
  }

  function wait(): void {
    timer = setTimeout(() => void poll().then(() => timer && wait()), POLL_MS).unref();
  }

  wait();
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
