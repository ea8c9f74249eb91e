import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Each folder of src, and the folders that it may import. Every folder may import `common`.
const MAY_IMPORT = {
  common: [],
  tail: [],
  runner: [],
  query: [],
  github: [],
  kubernetes: [],
  output: [],
  job: ['tail', 'runner'],
  pipeline: ['query'],
  store: ['query'],
  server: ['query', 'store'],
  web: ['query'],
  shipper: ['tail', 'runner', 'job', 'pipeline', 'output', 'github', 'kubernetes'],
  demo: ['output', 'shipper'],
  doctor: ['tail', 'runner', 'job', 'output', 'shipper'],
  action: ['runner', 'output', 'github', 'pipeline', 'shipper'],
};

// The bundle gives such an import only a default export, which no type check or test of the source would show.
const DYNAMIC_BUILTIN = {
  selector: 'ImportExpression[source.value=/^node:/]',
  message: 'Import a built-in module statically, or use process.getBuiltinModule.',
};

const importDirection = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const others = [...Object.keys(MAY_IMPORT), 'cli'].filter(
    (name) => ![folder, 'common', ...allowed].includes(name),
  );
  const message = `${folder}/ may import only ${['common', ...allowed].join(', ')}.`;
  const pattern = `^(\\.\\.\\x2F)+(${others.join('|')})\\x2F`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: pattern, message }] }],
      'no-restricted-syntax': [
        'error',
        DYNAMIC_BUILTIN,
        { selector: `ImportExpression[source.value=/${pattern}/]`, message },
      ],
    },
  };
});

export default defineConfig(
  { ignores: ['dist', 'test/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    // Logs are full of control characters, and matching them is our job.
    rules: { 'no-control-regex': 'off', eqeqeq: 'error' },
  },
  {
    files: ['src/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      'no-restricted-syntax': ['error', DYNAMIC_BUILTIN],
    },
  },
  // AssemblyScript has 64-bit integers.
  { files: ['src/**/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  importDirection,
);
