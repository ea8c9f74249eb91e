import { printable } from '../../common/text.ts';

export function wantsColour(
  { NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv,
  isTerminal: boolean,
): boolean {
  if (FORCE_COLOR) return FORCE_COLOR !== '0';
  return isTerminal && !NO_COLOR && TERM !== 'dumb';
}

const STYLES = { bold: '1', dim: '2', heading: '35', match: '1;30;43', red: '31', yellow: '33' };
export type Style = keyof typeof STYLES;

/** Makes text safe for a terminal, and colours it if that is wanted. */
export type Paint = (style: Style | undefined, text: string) => string;

export function painter(hasColour = wantsColour(process.env, process.stdout.isTTY)): Paint {
  return (style, text) =>
    hasColour && style ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m` : printable(text);
}
