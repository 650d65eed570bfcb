import type { JSX } from 'preact';

export function Brand(): JSX.Element {
  return (
    <span class="brand row nowrap">
      <img src="/icon/48.png" alt="" width={24} height={24} />
      Reelay
    </span>
  );
}
