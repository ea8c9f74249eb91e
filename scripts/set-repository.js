// Moves the project to another owner. `repository` in package.json is the one place that says where it lives; this
// sets it, and rewrites the copies of it that a reader pastes from the docs.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const [next = ''] = process.argv.slice(2);
if (!/^[\w-]+\/[\w.-]+$/.test(next)) {
  console.error('Usage: node scripts/set-repository.js OWNER/NAME');
  process.exit(2);
}
const current = JSON.parse(readFileSync('package.json', 'utf8')).repository.replace('github:', '');
// A path such as /etc/runnertap/runnertap.env can hold the same words.
const copies = new RegExp(`(?<=github:|github\\.com/|uses: |\`)${current.replaceAll('.', '\\.')}\\b`, 'g');
const paths = execFileSync('git', ['ls-files', '-z', '*.md', '*.yml', '*.yaml', 'package.json'], {
  encoding: 'utf8',
});
for (const path of paths.split('\0').filter(Boolean)) {
  const text = readFileSync(path, 'utf8');
  if (text.search(copies) >= 0) writeFileSync(path, text.replace(copies, next));
}
