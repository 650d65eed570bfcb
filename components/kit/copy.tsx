import { Check, Copy } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { Button } from './button.tsx';

export function CopyButton({ text, label }: { text: string; label: string }): JSX.Element {
  const [outcome, setOutcome] = useState<{ text: string; copied: boolean }>();
  const current = outcome?.text === text ? outcome : undefined;
  const copy = async (): Promise<void> => {
    const copied = await navigator.clipboard.writeText(text).then(
      () => true,
      () => false,
    );
    setOutcome({ text, copied });
  };
  return (
    <>
      <Button look="compact" icon={current?.copied ? Check : Copy} onClick={copy}>
        {label}
      </Button>
      <span role="status" class={current?.copied === false ? 'small bad' : 'unseen'}>
        {current && t(current.copied ? 'copy_done' : 'copy_failed')}
      </span>
    </>
  );
}

export function Copyable({ text, label }: { text: string; label: string }): JSX.Element {
  return (
    <div class="copyable row">
      <code class="grow">{text}</code>
      <CopyButton text={text} label={label} />
    </div>
  );
}
