import type { JSX } from 'preact';
import { printable } from '../../../common/text.ts';
import { firstMatch, highlight, type Needle, type Run } from '../../../query/highlight.ts';

// Only printable ASCII, so that an address cannot look like another.
const ADDRESS = /\bhttps?:\/\/[\w[][\w!#$%&()*+,./:;=?@[\]~-]{0,2000}/gi;

/** Without the punctuation that ends its sentence, or the bracket that closes around it. */
function trimmed(address: string): string {
  const text = address.replace(/[.,:;!?]+$/, '');
  const opening = { ')': '(', ']': '[' }[text.at(-1)!];
  const isUnmatched = opening && text.split(opening).length < text.split(text.at(-1)!).length;
  return isUnmatched ? trimmed(text.slice(0, -1)) : text;
}

function addressesIn(text: string): { start: number; end: number }[] {
  return [...text.matchAll(ADDRESS)].flatMap(({ 0: found, index: start }) => {
    const address = trimmed(found);
    // A masked address leads nowhere, and in `https://github.com@host` the first name is not the host.
    const isWhole =
      !address.includes('***') && /^https?:\/\/[^/@]+(?:\/|$)/i.test(address) && URL.canParse(address);
    return isWhole ? [{ start, end: start + address.length }] : [];
  });
}

function marked(runs: Run[], start: number, end: number): (JSX.Element | string)[] {
  let at = 0;
  return runs.flatMap(({ text, matched }) => {
    const part = text.slice(Math.max(0, start - at), Math.max(0, end - at));
    at += text.length;
    const shown = part.split(/\r?\n/).map(printable).join('\n');
    return part ? [matched ? <mark>{shown}</mark> : shown] : [];
  });
}

interface Props {
  text: string;
  needles?: Needle[];
  /** Makes web addresses links. */
  links?: boolean;
}

/** Log text, with its matches marked and its control characters made visible. */
export function LogText({ text, needles = [], links }: Props): JSX.Element {
  const runs = highlight(text, needles);
  const addresses = links ? addressesIn(text) : [];
  return (
    <>
      {addresses.map(({ start, end }, index) => (
        <>
          {marked(runs, addresses[index - 1]?.end ?? 0, start)}
          <a class="address" href={text.slice(start, end)} target="_blank" rel="noreferrer">
            {marked(runs, start, end)}
          </a>
        </>
      ))}
      {marked(runs, addresses.at(-1)?.end ?? 0, text.length)}
    </>
  );
}

/** At most `length` characters of a line, cut so that its first match starts within the first `room`. */
export function aroundMatch(line: string, needles: Needle[], room: number, length: number): string {
  const match = firstMatch(line, needles);
  const start = match > room ? match - Math.floor(room / 2) : 0;
  const whole = line.slice(start, start + length).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return `${start > 0 ? '…' : ''}${whole}${start + length < line.length ? '…' : ''}`;
}
