import { parseArgs, type ParseArgsConfig } from 'node:util';
import { UsageError } from '../common/errors.ts';
import { didYouMean } from '../common/suggest.ts';
import { parseSwitch } from '../common/units.ts';

const SEE_HELP = ' See --help.';

export interface Flag {
  /** The value's name in help, such as `DIR`. A flag without one is a switch. */
  value?: string;
  /** One letter, as in `-C 3` or `-C3`. Short flags cannot be run together. */
  short?: string;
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

const namesOf = (flags: Flags): string[] => Object.keys(flags).map((name) => `--${name}`);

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

type Grammar = Pick<Command, 'flags' | 'advice' | 'takesWords'>;

/** No argument can hold this character. Behind it, `-level:debug` is a word to Node, and not a run of short flags. */
const WORD_MARK = '\0';

function split(
  { flags, advice, takesWords }: Grammar,
  args: readonly string[],
): { given: Map<string, string[]>; words: string[] } {
  const options: ParseArgsConfig['options'] = {};
  for (const [name, { value, short }] of Object.entries(flags))
    options[name] = { type: value === undefined ? 'boolean' : 'string', ...(short && { short }) };
  const isShortFlag = (arg: string): boolean =>
    Object.values(flags).some(
      ({ short, value }) => short && (value ? arg.replace(/\d+$/, '') : arg) === `-${short}`,
    );
  // A pasted line, such as `--- FAIL: TestCart`, looks like no flag.
  const isPasted = (arg: string): boolean => takesWords === true && /^--(?:[^a-z]|[^=]*\s)/is.test(arg);
  const isWord = (arg: string): boolean => (/^-[^-]/.test(arg) ? !isShortFlag(arg) : isPasted(arg));
  const marked = args.map((arg) => (isWord(arg) ? WORD_MARK + arg : arg));

  const given = new Map<string, string[]>();
  const words: string[] = [];
  // Not strict, because our own messages can say what to type instead.
  for (const token of parseArgs({ args: marked, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') words.push(args[token.index]!);
    if (token.kind !== 'option') continue;
    const { name, inlineValue } = token;
    const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
    if (!flag) {
      const instead = advice?.[`--${name}`];
      const hint = instead
        ? ` ${instead}`
        : didYouMean(`--${name}`, [...namesOf(flags), '--help']) || SEE_HELP;
      throw new UsageError(`There is no flag --${name}.${hint}`);
    }
    const value = token.value?.replace(WORD_MARK, '') ?? (flag.value === undefined ? 'true' : '');
    if (!value || (!inlineValue && value.startsWith('--')))
      throw new UsageError(`--${name} needs a value: --${name} ${flag.value ?? 'true'}.`);
    given.set(name, [...(given.get(name) ?? []), value]);
  }
  return { given, words };
}

/** Reads flags from `args`, then from their variables, then from their defaults. */
export function parseFlags<F extends Flags>(
  grammar: Pick<Command<F>, keyof Grammar>,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
): { values: Values<F>; words: string[] } {
  const { flags, takesWords } = grammar;
  const { given, words } = split(grammar, args);
  const [extra] = words;
  if (extra !== undefined && !takesWords) {
    const hint = extra.startsWith('-')
      ? didYouMean(`-${extra}`, namesOf(flags)) || SEE_HELP
      : ' Quote a value that has spaces or a *.';
    throw new UsageError(`"${extra}" is not a flag, nor the value of one.${hint}`);
  }
  const entries = Object.entries(flags).map(([name, flag]) => [
    name,
    resolve(name, flag, given.get(name), env),
  ]);
  return { values: Object.fromEntries(entries) as Values<F>, words };
}

export function helpText(name: string, { usage, about, examples, flags }: Command): string {
  const rows = Object.entries(flags).map(([flagName, flag]) => ({
    left: `${flag.short ? `-${flag.short}, ` : ''}--${flagName} ${flag.choices?.join('|') ?? flag.value ?? ''}`.trimEnd(),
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
