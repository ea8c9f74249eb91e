import { UsageError } from '../common/errors.ts';
import { didYouMean } from '../common/suggest.ts';
import { parseSwitch } from '../common/units.ts';

const SEE_HELP = ' See --help.';

export interface Flag {
  /** The value's name in help, such as `DIR`. A flag without one is a switch. */
  value?: string;
  help: string;
  default?: string;
  choices?: readonly string[];
  /** May be given several times. Its variable holds the values, separated by commas. */
  repeat?: true;
}

export type Flags = Record<string, Flag>;

type ValueOf<F extends Flag> = F extends { repeat: true }
  ? string[]
  : F extends { choices: readonly (infer Choice)[]; default: string }
    ? Choice
    : F extends { default: string }
      ? string
      : F extends { value: string }
        ? string | undefined
        : boolean;

export type Values<F extends Flags> = { [Name in keyof F]: ValueOf<F[Name]> };

export interface Command<F extends Flags = Flags> {
  /** What follows the command's name in help, such as `QUERY [flags]`. */
  usage: string;
  about: string;
  examples: string[];
  flags: F;
  /** What to say of flags that people try, but that this command does not have. */
  advice?: Record<`--${string}`, string>;
  /** Without this, a word that is not a flag is refused. With it, `-word` counts as such a word. */
  takesWords?: true;
  /** Resolves to the exit code. */
  run(values: Values<F>, words: string[]): Promise<number>;
}

export function defineCommand<const F extends Flags>(command: Command<F>): Command<F> {
  return command;
}

export function variableOf(flagName: string): string {
  return `RUNNERTAP_${flagName.toUpperCase().replaceAll('-', '_')}`;
}

function resolve(name: string, flag: Flag, given: string[] | undefined, env: NodeJS.ProcessEnv): unknown {
  const what = given ? `--${name}` : variableOf(name);
  const variable = env[variableOf(name)]?.trim() || undefined;
  if (flag.repeat) return given ?? variable?.split(/\s*,\s*/).filter(Boolean) ?? [];
  const text = given?.at(-1) ?? variable ?? flag.default;
  if (flag.value === undefined) return text !== undefined && parseSwitch(text, what);
  if (text === undefined || !flag.choices) return text;
  const choice = flag.choices.find((candidate) => candidate === text.toLowerCase());
  if (choice === undefined)
    throw new UsageError(`${what} is "${text}". Choose one of ${flag.choices.join(', ')}.`);
  return choice;
}

/**
 * Reads flags from `args`, then from their variables, then from their defaults.
 * `util.parseArgs` would take a query such as `-level:debug` for a run of short options.
 */
export function parseFlags<F extends Flags>(
  { flags, advice, takesWords }: Pick<Command<F>, 'flags' | 'advice' | 'takesWords'>,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
): { values: Values<F>; words: string[] } {
  const given = new Map<string, string[]>();
  const words: string[] = [];
  const names = Object.keys(flags).map((name) => `--${name}`);
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (arg === '--') words.push(...rest.splice(0));
    else if (name === undefined) words.push(arg);
    else {
      const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
      if (!flag) {
        const instead = advice?.[`--${name}`];
        const hint = instead ? ` ${instead}` : didYouMean(`--${name}`, [...names, '--help']) || SEE_HELP;
        throw new UsageError(`There is no flag --${name}.${hint}`);
      }
      const value = inline ?? (flag.value === undefined ? 'true' : rest.shift());
      if (!value || (inline === undefined && value.startsWith('--'))) {
        throw new UsageError(`--${name} needs a value: --${name} ${flag.value ?? 'true'}.`);
      }
      given.set(name, [...(given.get(name) ?? []), value]);
    }
  }
  const [stray] = words;
  if (stray !== undefined && !takesWords) {
    const hint = stray.startsWith('-')
      ? didYouMean(`-${stray}`, names) || SEE_HELP
      : ' Quote a value that has spaces or a *.';
    throw new UsageError(`"${stray}" is not a flag, nor the value of one.${hint}`);
  }
  const entries = Object.entries(flags).map(([name, flag]) => [
    name,
    resolve(name, flag, given.get(name), env),
  ]);
  return { values: Object.fromEntries(entries) as Values<F>, words };
}

export function helpText(name: string, { usage, about, examples, flags }: Command): string {
  const rows = Object.entries(flags).map(([flagName, flag]) => ({
    left: `--${flagName} ${flag.choices?.join('|') ?? flag.value ?? ''}`.trimEnd(),
    right: flag.default === undefined ? flag.help : `${flag.help} Default: ${flag.default}.`,
  }));
  const width = Math.max(...rows.map(({ left }) => left.length));
  return [
    `Usage: runnertap ${name} ${usage}`,
    about,
    `Flags:\n${rows.map(({ left, right }) => `  ${left.padEnd(width)}  ${right}`).join('\n')}`,
    `Every flag has a variable, such as ${variableOf(Object.keys(flags)[0] ?? '')}.`,
    `Example${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  ${example}`).join('\n')}`,
  ].join('\n\n');
}
