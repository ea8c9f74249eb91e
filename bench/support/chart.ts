// Bars of speed and memory, as an SVG that carries its own background, and so reads on any page.
import { number, thousands } from './rows.ts';

export interface Bar {
  name: string;
  isOurs: boolean;
  linesPerCpuSecond: number;
  peakMiB: number;
}

interface Panel {
  title: string;
  key: 'linesPerCpuSecond' | 'peakMiB';
  x: number;
  width: number;
  format(value: number): string;
}

const WIDTH = 860;
const TOP = 48;
const ROW = 30;
const PANELS: Panel[] = [
  {
    title: 'Lines for each CPU second (more is better)',
    key: 'linesPerCpuSecond',
    x: 190,
    width: 300,
    format: thousands,
  },
  { title: 'Resident MiB (less is better)', key: 'peakMiB', x: 600, width: 200, format: number },
];
const STYLE = `
  text { font: 14px system-ui, sans-serif; fill: #1f2328 }
  .title { font-weight: 600 } .page { fill: #fff } .ours { fill: #0969da } .peer { fill: #8c959f }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 } .page { fill: #0d1117 } .ours { fill: #4493f8 } .peer { fill: #6e7681 }
  }`;

function panel({ title, key, x, width, format }: Panel, bars: Bar[]): string[] {
  const longest = Math.max(...bars.map((bar) => bar[key]));
  return [
    `<text class="title" x="${x}" y="28">${title}</text>`,
    ...bars.flatMap((bar, index) => {
      const [length, y] = [Math.round((bar[key] / longest) * width), TOP + index * ROW];
      return [
        `<rect class="${bar.isOurs ? 'ours' : 'peer'}" x="${x}" y="${y}" width="${length}" height="20" rx="2"/>`,
        `<text x="${x + length + 8}" y="${y + 15}">${format(bar[key])}</text>`,
      ];
    }),
  ];
}

export function chartOf(bars: Bar[]): string {
  const height = TOP + bars.length * ROW + 8;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    '<title>Lines for each CPU second, and resident memory, of each shipper</title>',
    `<style>${STYLE}\n</style>`,
    `<rect class="page" width="${WIDTH}" height="${height}" rx="6"/>`,
    ...bars.map(
      ({ name }, index) => `<text x="178" y="${TOP + index * ROW + 15}" text-anchor="end">${name}</text>`,
    ),
    ...PANELS.flatMap((each) => panel(each, bars)),
    '</svg>\n',
  ].join('\n');
}
