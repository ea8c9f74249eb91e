import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { dirname, join, relative, sep } from 'node:path';
import typescript from 'typescript-eslint';

// Each folder of src, and the folders that it may import. A name stands for all that is under it too, and every
// folder may import `common`. docs/architecture.md has the same map, with each folder's job.
const MAY_IMPORT = {
  common: [],
  otlp: [],
  query: [],
  runner: [],
  github: [],
  kubernetes: [],
  analysis: ['runner'],
  rules: ['analysis', 'query'],
  'export/transport': ['otlp'],
  'export/spool': ['export/transport', 'otlp'],
  'export/queue': ['export/spool', 'export/transport', 'otlp'],
  'export/encode': ['rules', 'analysis', 'runner', 'otlp'],
  'export/records': ['export', 'rules', 'analysis', 'runner', 'otlp', 'github', 'kubernetes'],
  'ship/tail': [],
  'ship/checkpoint': [],
  'ship/job': ['ship/tail', 'export/records', 'runner'],
  'ship/folder': ['ship/job', 'ship/tail', 'export/records', 'runner'],
  'ship/monitor': ['export'],
  'ship/engine': [
    'ship/checkpoint',
    'ship/folder',
    'ship/job',
    'ship/tail',
    'ship/monitor',
    'export',
    'rules',
    'runner',
    'github',
    'kubernetes',
  ],
  import: ['ship/checkpoint', 'analysis', 'export', 'rules', 'runner', 'github', 'query'],
  'serve/store': ['analysis', 'query'],
  'serve/receive': ['serve/store', 'otlp', 'query'],
  'serve/api': ['serve/store', 'query'],
  'serve/operate': ['serve/store'],
  'serve/web': ['query'],
  serve: ['query'],
  mcp: ['query'],
  deploy: [],
  demo: ['ship', 'export', 'analysis', 'runner', 'otlp'],
  doctor: ['ship', 'export', 'runner', 'otlp'],
  action: ['ship', 'import', 'export', 'rules', 'analysis', 'runner', 'github'],
};

const sourceFolder = (file) => relative(join(import.meta.dirname, 'src'), dirname(file)).replaceAll(sep, '/');
const isWithin = (folder, name) => folder === name || folder.startsWith(`${name}/`);

const importDirection = {
  create(context) {
    const from = sourceFolder(context.filename);
    if (isWithin(from, 'cli')) return {};
    const own = Object.keys(MAY_IMPORT).find((name) => isWithin(from, name));
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const to = sourceFolder(join(dirname(context.filename), source.value));
      const allowed = ['common', ...(MAY_IMPORT[own] ?? [])];
      if ([own ?? from, ...allowed].some((name) => isWithin(to, name))) return;
      const message = own
        ? `${own}/ may import only ${allowed.join(', ')}.`
        : `Give ${from}/ its place in eslint.config.js.`;
      context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

// The bundle gives such an import only a default export, which no type check or test of the source would show.
const DYNAMIC_BUILTIN = {
  selector: 'ImportExpression[source.value=/^node:/]',
  message: 'Import a built-in module statically, or use process.getBuiltinModule.',
};

// With one anywhere, the bundler gives every lazily loaded module a second file.
const TOP_LEVEL_AWAIT = {
  selector: 'AwaitExpression:not(:function AwaitExpression)',
  message: 'Await inside a function.',
};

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
    plugins: { layout: { rules: { 'import-direction': importDirection } } },
    rules: {
      'layout/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      'no-restricted-syntax': ['error', DYNAMIC_BUILTIN, TOP_LEVEL_AWAIT],
    },
  },
  // AssemblyScript has 64-bit integers.
  { files: ['src/**/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
);
