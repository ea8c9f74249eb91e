import type { Pattern, Tools } from '../pattern.ts';
import { C } from './c.ts';
import { CONTAINERS } from './containers.ts';
import { DOTNET } from './dotnet.ts';
import { ELIXIR } from './elixir.ts';
import { GENERAL } from './general.ts';
import { GO } from './go.ts';
import { HARMLESS } from './harmless.ts';
import { JAVASCRIPT_TESTS } from './javascript-tests.ts';
import { JAVASCRIPT } from './javascript.ts';
import { JVM } from './jvm.ts';
import { LINTERS } from './linters.ts';
import { OTHER_LANGUAGES } from './other-languages.ts';
import { PHP } from './php.ts';
import { PYTHON } from './python.ts';
import { RUBY } from './ruby.ts';
import { RUNNER } from './runner.ts';
import { RUST } from './rust.ts';
import { SWIFT } from './swift.ts';
import { SYSTEM } from './system.ts';

/** The first entry that matches a line takes it, so the tables that hold for any tool come last. */
export const TABLES: readonly Tools[] = [
  RUNNER,
  HARMLESS,
  JAVASCRIPT_TESTS,
  JAVASCRIPT,
  PYTHON,
  GO,
  RUST,
  JVM,
  DOTNET,
  SWIFT,
  RUBY,
  PHP,
  ELIXIR,
  OTHER_LANGUAGES,
  C,
  LINTERS,
  CONTAINERS,
  SYSTEM,
  GENERAL,
];

export const PATTERNS: readonly Pattern[] = TABLES.flatMap((tools) => Object.values(tools).flat());
