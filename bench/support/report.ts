// The results as Markdown, for the terminal and for docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, release, totalmem } from 'node:os';
import { type Bar, chartOf } from './chart.ts';
import type { Bench, Result } from './scenario.ts';

interface Circumstances extends Pick<Bench, 'nodes' | 'runs'> {
  command: string;
  source: string;
  load: number;
}

const PAGE = new URL('../../docs/performance.md', import.meta.url);
const CHART = new URL('../../docs/images/performance.svg', import.meta.url);
const FIGURES = /(<!-- figures: .* -->\n)[^]*(\n<!-- end of figures -->)/;

/** Padded as Prettier would. */
function markdownTable([head = [], ...body]: string[][]): string {
  const widths = head.map((_, column) => Math.max(...[head, ...body].map((cells) => cells[column]!.length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n');
}

export function reportOf(results: Result[], { nodes, runs, command, source, load }: Circumstances): string {
  const targets = [
    ['What', 'Target', ...nodes.map(({ name }) => name), `Verdict on ${nodes[0].name}`],
    ...results
      .flatMap(({ rows }) => rows)
      .map(({ what, target, measured, verdict }) => [
        what,
        target,
        ...nodes.map((_, at) => measured[at] ?? ''),
        verdict,
      ]),
  ];
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Linux ${/[\d.]+/.exec(release())?.[0]}`;
  return [
    ...[targets, ...results.flatMap(({ table }) => (table ? [table] : []))].map(markdownTable),
    `Measured by \`${command}\` on ${source}, ${runs === 1 ? 'in one run' : `as medians of ${runs} runs`}, with Node ${nodes.map(({ version }) => version).join(' and ')}.\n` +
      `The machine: ${machine}, with a load of ${load.toFixed(1)} at the start.`,
  ].join('\n\n');
}

export function writeDocs(report: string, bars: Bar[]): void {
  const page = readFileSync(PAGE, 'utf8');
  if (!FIGURES.test(page)) throw new Error('docs/performance.md has lost the markers around its figures.');
  writeFileSync(
    PAGE,
    page.replace(FIGURES, (_, start, end) => `${start}\n${report}\n${end}`),
  );
  writeFileSync(CHART, chartOf(bars));
}
