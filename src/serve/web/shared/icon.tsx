import type { JSX } from 'preact';

const ICONS = {
  search: 'M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10zm3.6-1.4L14 14',
  close: 'M4 4l8 8M12 4l-8 8',
  check: 'M4.5 8.5l2.5 2.5 4.5-5.5',
  cross: 'M5.5 5.5l5 5M10.5 5.5l-5 5',
  dash: 'M5 8h6',
  dot: 'M8 8h.01',
  chevron: 'M6 4l4 4-4 4',
  external: 'M6.5 3.5h-3v9h9v-3M9.5 2.5h4v4M13.5 2.5L8 8',
  history: 'M2.5 8a5.5 5.5 0 1 0 1.7-4L2.5 5.5M2.5 2.5v3h3M8 5v3.2l2 1.3',
  theme: 'M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a4.8 4.8 0 0 0 7 7z',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  download: 'M8 2.5v8M4.8 7.5L8 10.7l3.2-3.2M3 13.5h10',
  wrap: 'M2.5 4h11M2.5 8H11a2.2 2.2 0 0 1 0 4.4H8m1.4-1.6l-1.6 1.6 1.6 1.6M2.5 12.4H5',
  unfold: 'M5 6l3-3 3 3M5 10l3 3 3-3',
  filter: 'M2.5 4h11M4.5 8h7M6.5 12h3',
  keys: 'M1.5 4h13v8.5h-13zM4.5 7h.01M7 7h.01M9.3 7h.01M11.6 7h.01M5.5 10h5',
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

export function GitHubLink({ url }: { url: string | undefined }): JSX.Element | null {
  return url ? (
    <a class="button" href={url} target="_blank" rel="noreferrer">
      GitHub <Icon name="external" />
    </a>
  ) : null;
}
