// The lines with which the runner opens a step. None is proof: composite actions print them too, and so can a job.

export type Marker =
  /** `##[group]Run npm test`. */
  | { kind: 'header'; title: string; mayBeComposite?: boolean }
  /** `Post job cleanup.` */
  | { kind: 'post'; mayBeComposite?: boolean }
  /** The header of a runner's hook. It opens the steps that handle containers, and comes inside others. */
  | { kind: 'hook' }
  /** With debug logging, each step begins by weighing its condition. */
  | { kind: 'condition'; title: string }
  /** The opening of a step that the runner adds itself. */
  | { kind: 'built-in'; step: RegExp }
  /** The opening of a step that waits for background steps, or cancels them. */
  | { kind: 'wait'; names: string }
  /** All that a step prints if it cannot start. */
  | { kind: 'error' };

const BUILT_IN: [opening: RegExp, step: RegExp][] = [
  [/^A job started hook has been configured/, /^Set up runner$/],
  [/^A job completed hook has been configured/, /^Complete runner$/],
  [/^##\[group\]Checking docker version/, /^Initialize containers$/],
  [/^##\[group\]Pull down action image/, /^Pull /],
  [/^##\[group\]Build container for action use/, /^Build /],
  [/^(?:Stop and remove container|Print service container logs): /, /^Stop containers$/],
  [
    /^(?:##\[debug\]Starting: Complete job$|Evaluate and set (?:job outputs|environment url)|Uploading runner diagnostic logs|Cleaning up orphan processes)/,
    /^Complete job$/,
  ],
];

/** The first two characters of every line that `markerOf` or its caller looks for. */
const OPENINGS = new Set(
  ['##', 'A ', 'Ca', 'Cl', 'Ev', 'Po', 'Pr', 'St', 'Up', 'Wa'].map((text) =>
    Buffer.from(text).readUint16BE(),
  ),
);

export const mayBeMarker = (bytes: Buffer, at: number): boolean =>
  OPENINGS.has((bytes[at]! << 8) | bytes[at + 1]!);

/** A script may open a group named "Run tests" too. The runner's goes on with the script in colour, or with inputs. */
export const continuesHeader = (text: string, title: string): boolean =>
  /^(?:\x1b\[[36*]+;|with:$|env:$|shell: |##\[(?:endgroup|debug)\])/.test(text) ||
  `Run ${text.trim()}` === title;

export function markerOf(text: string): Marker | undefined {
  if (/^##\[group\]Run '[^']+'$/.test(text)) return { kind: 'hook' };
  if (text.startsWith('##[group]Run ')) return { kind: 'header', title: text.slice('##[group]'.length) };
  if (text === 'Post job cleanup.') return { kind: 'post' };
  if (/^##\[error\](?!Process completed with exit code)/.test(text)) return { kind: 'error' };
  const title = /^##\[debug\]Evaluating condition for step: '(.*)'$/.exec(text)?.[1];
  if (title !== undefined) return { kind: 'condition', title };
  const names = /^(?:Waiting for (?:all )?|Cancelling )background step\(s\)[^:]*: (.*)/.exec(text)?.[1];
  if (names !== undefined) return { kind: 'wait', names };
  const step = BUILT_IN.find(([opening]) => opening.test(text))?.[1];
  return step && { kind: 'built-in', step };
}
