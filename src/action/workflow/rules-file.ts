// What a stage can tell of the input config without loading the rules.
import { isAbsolute, relative, sep } from 'node:path';
import { readTextFile } from '../../common/files.ts';
import { inWorkspace } from './output-env.ts';

export interface RulesFile {
  /** Absent if it cannot be read. */
  text?: string;
  /** The names that it quotes as `${env:NAME}`. */
  variables: string[];
}

export function peekAtRules(config: string): RulesFile {
  try {
    const text = readTextFile(inWorkspace(config), 'the rules file');
    return { text, variables: text.match(/(?<=\$\{env:)\w+/g) ?? [] };
  } catch {
    return { variables: [] };
  }
}

function isInWorkspace(config: string): boolean {
  if (!isAbsolute(config)) return true;
  const path = relative(process.env.GITHUB_WORKSPACE ?? '', config);
  return !isAbsolute(path) && path.split(sep)[0] !== '..';
}

/**
 * Whether the rules are whole, though our step has not come. Until then the workspace may be empty or hold what an
 * earlier job left there, and a step may yet write the file or set a variable that it quotes.
 */
export function areRulesReady(config: string): boolean {
  if (!config) return true;
  if (isInWorkspace(config)) return false;
  const { text, variables } = peekAtRules(config);
  return text !== undefined && variables.every((name) => process.env[name]);
}
